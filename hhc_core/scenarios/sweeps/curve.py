"""Plans every point of a sweep. Neighbours share their plans, so that the curve shows the trade-off and not chance."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from hhc_core import rules
from hhc_core.explain import remarks, why_left_out
from hhc_core.model.plan import Plan
from hhc_core.model.report import Report, Result
from hhc_core.model.variations import Variation
from hhc_core.scenarios import runner
from hhc_core.scenarios.run import Run
from hhc_core.scenarios.sweeps.kinds import SWEEPS, Point
from hhc_core.solvers import planner
from hhc_core.solvers.contract import Budget
from hhc_core.solvers.problem import Problem
from hhc_core.workspace import Workspace
from hhc_core.workspace.records import SavedCaseload

Curve = list[tuple[Point, Result]]


def submit_sweep(
    workspace: Workspace,
    saved: SavedCaseload,
    sweep: str,
    points: Sequence[Point],
    budget: Budget,
    start: Plan | None = None,
    variations: tuple[Variation, ...] = (),
) -> Run:
    """`variations` are those that the points' caseloads began with. The curve is saved each time it grows."""

    def save(curve: Curve) -> None:
        stored = [(point.name, point.value, result, variations + point.variations) for point, result in curve]
        workspace.save_sweep(saved, sweep, stored)

    work = partial(solve_curve, points, SWEEPS[sweep].measure, start=start, on_curve=save)
    return runner.submit_task(SWEEPS[sweep].title, work, budget, saved.id)


def solve_curve(
    points: Sequence[Point],
    measure: str,
    budget: Budget,
    start: Plan | None = None,
    on_curve: Callable[[Curve], None] = lambda _: None,
) -> Curve:
    """`points` go from tight to loose. They are planned from the loosest to the tightest, and then back."""
    best: dict[int, Result] = {}
    order, latest = [*reversed(range(len(points))), *range(1, len(points))], None
    for turn, index in enumerate(order):
        if index in best and budget.is_spent and budget.iterations is None:
            continue
        share = budget.share(1 / (len(order) - turn))
        first = best[index].plan if index in best else _better_start(points[index], start, latest)
        _adopt(points, best, index, _planned(points[index], share, first))
        latest = best[index].plan
        if turn < len(points):
            on_curve(_never_worse(points, best, measure))
        if budget.should_stop():
            break
    curve = _never_worse(points, best, measure)
    on_curve(curve)
    return curve


def _better_start(point: Point, given: Plan | None, neighbours: Plan | None) -> Plan | None:
    """So that no point is worse than the plan that she began with, however little time it gets."""
    if given is None or neighbours is None:
        return given or neighbours
    hers, other = (rules.check(point.caseload, plan) for plan in (given, neighbours))
    return given if not hers.faults and (other.faults or hers.rank < other.rank) else neighbours


def _planned(point: Point, budget: Budget, start: Plan | None) -> Result:
    """`auto` has the better search for a large week. Anything smaller would lose its time to a bound."""
    from hhc_core.solvers import weeks  # it loads the search

    method = "auto" if weeks.suits(Problem(point.caseload)) else "search"
    return planner.plan(point.caseload, budget, method=method, start=start, explain=False)


def _adopt(points: Sequence[Point], best: dict[int, Result], index: int, result: Result) -> None:
    """Keeps the result if it is this point's best, and passes plans on for as long as a neighbour gains by them."""
    if index in best and best[index].report.rank <= result.report.rank:
        return
    best[index] = result
    offers = [pair for other in (index - 1, index + 1) for pair in ((index, other), (other, index))]
    while offers:
        giver, taker = offers.pop()
        if giver in best and taker in best:
            report = rules.check(points[taker].caseload, best[giver].plan)
            if not report.faults and report.rank < best[taker].report.rank:
                best[taker] = _borrowed(points[taker], best[giver], report)
                offers += [(taker, taker - 1), (taker, taker + 1)]


def _never_worse(points: Sequence[Point], best: dict[int, Result], measure: str) -> Curve:
    """A score may trade the drawn figure for something else. Then the looser point shows the tighter one's plan,
    unless its own leaves fewer visits out, needs fewer stand-ins or is nearer the threshold."""
    curve: Curve = []
    for index in sorted(best):
        result = best[index]
        if curve and (tighter := curve[-1][1]).report.indicators[measure] < result.report.indicators[measure]:
            report = rules.check(points[index].caseload, tighter.plan)
            if not report.faults and report.rank.before("score") <= result.report.rank.before("score"):
                result = _borrowed(points[index], tighter, report)
        curve.append((points[index], result))
    return curve


def _borrowed(point: Point, lender: Result, report: Report) -> Result:
    return replace(
        lender,
        caseload=point.caseload,
        report=report,
        left_out=why_left_out(point.caseload, lender.plan, report),
        notes=remarks(point.caseload, report),
        lower_bound=None,
        optimal=False,
    )
