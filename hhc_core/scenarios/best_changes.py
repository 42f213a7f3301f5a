"""What are the best five changes? The best plan within so many changes of a rota, and the steps that lead there."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from hhc_core import rules
from hhc_core.model.caseload import Caseload
from hhc_core.model.commitments import Commitments
from hhc_core.model.differences import Change, changes
from hhc_core.model.grouping import connected
from hhc_core.model.plan import Plan, Route
from hhc_core.model.report import Report, Result
from hhc_core.rota.replanning.settling import settled
from hhc_core.solvers import planner
from hhc_core.solvers.contract import Budget

Round = tuple[str, str]  # day and carer

USUAL_LIMITS = (0, 1, 2, 3, 5, 10, 20)
WANTED_WEIGHT = 4  # her own number gets this many shares of the time, and each other point of the curve one


def best_within(caseload: Caseload, reference: Plan, max_changes: int, budget: Budget, method: str = "auto") -> Result:
    """A reference that breaks rules can force more changes than that. The result's notes then say so."""
    commitments = Commitments(reference=reference, max_changes=max_changes)
    return _solve(caseload, commitments, budget, reference, explain=True, method=method)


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


def _solve(
    caseload: Caseload,
    commitments: Commitments,
    budget: Budget,
    start: Plan | None,
    explain: bool,
    method: str = "auto",
) -> Result:
    caseload = settled(caseload, commitments.reference or Plan())
    result = planner.plan(caseload, budget, method=method, start=start, commitments=commitments, explain=explain)
    if result.report.rank.over_max_changes:
        needed = result.report.indicators["changes"]
        note = f"The present plan breaks rules, and mending it took {needed} changes, which is more than was allowed."
        return replace(result, notes=(note, *result.notes))
    return result


@dataclass(frozen=True)
class Step:
    """Changes that only work together, such as a swap. With no changes, it is the shifts of 15 minutes or less."""

    changes: tuple[Change, ...]
    before: Report
    after: Report
    shifted: int = 0  # visits that start up to 15 minutes earlier or later

    @property
    def gain(self) -> float:
        return self.before.score - self.after.score


def steps_between(reference: Plan, result: Result, retimed: Plan | None = None) -> list[Step]:
    """The small shifts, and then the changes, most gained first. Each is measured on top of those before it, so
    their gains add up to the whole. `retimed` is the best plan with no changes, if it is known."""
    caseload, old, new = result.caseload, reference.route_of, result.plan.route_of
    groups = _grouped(changes(reference, result.plan, caseload, added=True))
    touched = {key for keys, _ in groups for key in keys}
    retimed_rounds = (retimed or reference).route_of
    shifted = {key: route for key, route in retimed_rounds.items() if _same_visits(route, old.get(key))}
    rounds = {key: route for key, route in new.items() if key not in touched}
    rounds |= {key: shifted.get(key, old[key]) for key in touched & old.keys()}

    at_first = rules.check(caseload, reference)

    def measured(routes: Mapping[Round, Route]) -> Report:
        """Halfway, two carers of one visit may be out of step. The step that ends that has mended nothing of hers."""
        report = rules.check(caseload, Plan(tuple(routes.values())))
        hers = {(fault.rule, fault.day, fault.visit) for fault in at_first.faults}
        return replace(report, faults=tuple(it for it in report.faults if (it.rule, it.day, it.visit) in hers))

    def taking(keys: set[Round]) -> dict[Round, Route]:
        kept = {key: route for key, route in rounds.items() if key not in keys}
        return kept | {key: new[key] for key in sorted(keys & new.keys())}

    was, now = reference.attendances, Plan(tuple(rounds.values())).attendances
    steps = [Step((), at_first, measured(rounds), sum(now.get(key) != crew for key, crew in was.items()))]
    for keys, found in sorted(groups, key=lambda group: measured(taking(group[0])).rank):
        rounds = taking(keys)
        steps.append(Step(found, steps[-1].after, measured(rounds)))
    return steps


def _same_visits(one: Route, other: Route | None) -> bool:
    return other is not None and {stop.id for stop in one.stops} == {stop.id for stop in other.stops}


def _grouped(found: Sequence[Change]) -> list[tuple[set[Round], tuple[Change, ...]]]:
    """Changes belong together where they share a round, or take one visit to another day."""
    dropped, added = ({change.visit for change in found if change.kind == kind} for kind in ("left out", "added"))

    def rounds_of(change: Change) -> set[Round]:
        return {(change.day, staff) for staff in (*change.old_staff, *change.new_staff)}

    def ties(change: Change) -> list[Round | str]:
        is_other_day = change.kind in ("left out", "added") and change.visit in dropped & added
        return [*rounds_of(change), *[change.visit] * is_other_day]

    return [(set().union(*map(rounds_of, group)), group) for group in connected(found, ties)]
