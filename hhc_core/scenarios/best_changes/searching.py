"""The best plan within each of several limits on the number of changes."""

from collections.abc import Sequence
from dataclasses import replace

from hhc_core.model.caseload import Caseload
from hhc_core.model.commitments import Commitments
from hhc_core.model.plan import Plan
from hhc_core.model.report import Result
from hhc_core.rota.replanning.settling import settled
from hhc_core.solvers.contract import Budget

USUAL_LIMITS = (0, 1, 2, 3, 5, 10, 20)
WANTED_WEIGHT = 4  # her own number gets this many shares of the time, and each other point of the curve one


def best_within(caseload: Caseload, reference: Plan, max_changes: int, budget: Budget) -> Result:
    """A reference that breaks rules can force more changes than that. The result's notes then say so."""
    return _solve(caseload, Commitments(reference=reference, max_changes=max_changes), budget, reference, explain=True)


def limits_around(wanted: int) -> list[int]:
    """Enough below and above her number to show where more changes stop paying."""
    return sorted({*USUAL_LIMITS, wanted, 2 * wanted})


def solve_limits(
    caseload: Caseload, commitments: Commitments, limits: Sequence[int], budget: Budget, wanted: int | None = None
) -> dict[int, Result]:
    """`commitments` holds the reference. Each limit starts from the plan of the one below, so gains never fall."""
    found: dict[int, Result] = {}
    start = commitments.reference
    weights = {limit: WANTED_WEIGHT if limit == wanted else 1 for limit in sorted(limits)}
    for limit, weight in weights.items():
        share = budget.share(weight / sum(weights[later] for later in weights if later >= limit))
        found[limit] = _solve(caseload, replace(commitments, max_changes=limit), share, start, explain=False)
        start = found[limit].plan
        if budget.should_stop():
            break
    return found


def _solve(caseload: Caseload, commitments: Commitments, budget: Budget, start: Plan | None, explain: bool) -> Result:
    from hhc_core.solvers import planner

    caseload = settled(caseload, commitments.reference or Plan())
    result = planner.plan(caseload, budget, method="search", start=start, commitments=commitments, explain=explain)
    if result.report.rank.over_max_changes:
        needed = result.report.indicators["changes"]
        note = f"The present plan breaks rules, and mending it took {needed} changes, which is more than was allowed."
        return replace(result, notes=(note, *result.notes))
    return result
