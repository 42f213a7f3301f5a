"""Sets of scenarios that take one click."""

from collections.abc import Iterable
from typing import NamedTuple

from hhc_core.model.caseload import Caseload
from hhc_core.model.plan import Plan
from hhc_core.model.settings import OBJECTIVES
from hhc_core.scenarios import runner
from hhc_core.scenarios.run import Run
from hhc_core.solvers.contract import Budget
from hhc_core.workspace import Workspace
from hhc_core.workspace.records import SavedCaseload


class Trial(NamedTuple):
    name: str
    caseload: Caseload
    loosens_previous: bool = False  # it then starts from that plan, so that chance never makes it the worse one


def four_scenarios(caseload: Caseload) -> list[Trial]:
    """Those of Aguiar's thesis on APOIO: travel or balance, each with and without weekly loyalty."""
    return [
        Trial(
            f"{OBJECTIVES[objective][0]}, {'same carers all week' if is_loyal else 'any carer'}",
            caseload.with_settings(objective=objective, weekly_loyalty=is_loyal),
            loosens_previous=not is_loyal,
        )
        for objective in ("travel", "balance")
        for is_loyal in (True, False)
    ]


def each_objective(caseload: Caseload) -> list[Trial]:
    """Lowest cost is among them only if something has a price."""
    return [
        Trial(label, caseload.with_settings(objective=objective))
        for objective, (label, _) in OBJECTIVES.items()
        if objective != "cost" or has_costs(caseload)
    ]


def has_costs(caseload: Caseload) -> bool:
    settings = caseload.settings
    return bool(settings.travel_cost or settings.km_cost or any(row.hourly_cost for row in caseload.staff))


def submit_all(
    workspace: Workspace, saved: SavedCaseload, trials: Iterable[Trial], budget: Budget, in_use: Plan | None = None
) -> list[Run]:
    """They start from the plan in use, so that a short search never ends behind it on a trial's own objective."""
    runs: list[Run] = []
    for trial in trials:
        start = runs[-1] if trial.loosens_previous else in_use
        runs.append(runner.submit(workspace, saved, trial.name, trial.caseload, budget=budget, start=start))
    return runs
