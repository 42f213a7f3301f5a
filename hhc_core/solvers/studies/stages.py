"""What the studies' methods share: planning a part of the caseload, and mending a plan in which a visit did not fit."""

from collections.abc import Collection
from dataclasses import replace
from functools import partial

from hhc_core import rules
from hhc_core.model.caseload import Caseload
from hhc_core.model.commitments import Commitments
from hhc_core.model.plan import Occurrence, Plan
from hhc_core.shifts import default_hours, staff_rows
from hhc_core.solvers import search
from hhc_core.solvers.contract import Budget, Outcome
from hhc_core.solvers.problem import Problem

TRY_AUTO = "This method can leave out visits that the method auto would fit in."
RESCUE_SECONDS_PER_JOB, LARGEST_SHARE = 7e-4, 0.3  # an estimate, for two checks and a repair


def only_visits(caseload: Caseload, wanted: Collection[Occurrence]) -> Caseload:
    """The caseload cut down to these visits and days. Defaults that depend on the visits keep their values."""
    visits = []
    for visit in caseload.visits:
        days = tuple(day for day in caseload.days if (day, visit.id) in wanted)
        if days:
            visits.append(visit if days == caseload.days_of(visit) else replace(visit, days=days))
    kept = {visit.id for visit in visits}
    links = tuple(link for link in caseload.links if link.first in kept and link.second in kept)
    opens, closes = default_hours(caseload)
    return replace(caseload, visits=tuple(visits), links=links, current_plan=()).with_settings(
        plan_days=tuple(filter(None, caseload.days)),
        shift_start=opens,
        shift_end=closes,
        teams=None if caseload.staff else len(staff_rows(caseload)),
        balance_over=caseload.balance_over,
    )


def solve_stage(
    whole: Problem, part: Caseload, fixed: Commitments, start: Plan, budget: Budget, fraction: float
) -> Plan:
    """Searches one part, with this fraction of the time that is left."""
    report = partial(report_if_valid, whole, budget)
    share = replace(budget.share(fraction), on_plan=report if budget.on_plan else None)
    plan = search.solve(Problem(part, fixed), share, start if start.routes else None).plan
    report(plan)
    return plan


def before_rescue(problem: Problem, budget: Budget) -> Budget:
    """A repair cannot be cut short, so its time is held back."""
    return budget.less(min(RESCUE_SECONDS_PER_JOB * len(problem.jobs), LARGEST_SHARE * budget.seconds))


def rescue(problem: Problem, plan: Plan, budget: Budget, note: str) -> Outcome:
    """The plan as it is, unless a repair mends a fault or fits in a visit left out; then `note` says so.

    The papers assume that every visit fits. The repair drops what breaks a rule and inserts what is missing.
    It does not search for a better plan.
    """
    report = rules.check(problem.caseload, plan)
    if not report.faults and not report.missing:
        return Outcome(plan)
    mended = search.solve(problem, Budget(seed=budget.seed, iterations=0, workers=1), plan).plan
    after = rules.check(problem.caseload, mended)
    advice = (TRY_AUTO,) if after.missing else ()
    if report.faults or after.rank.left_out < report.rank.left_out:
        return Outcome(mended, notes=(note, *advice))
    return Outcome(plan, notes=(TRY_AUTO,))


def report_if_valid(problem: Problem, budget: Budget, plan: Plan) -> None:
    """A plan of part of the visits can break a rule of the whole, such as a link that wants both or neither."""
    if budget.on_plan and not rules.check(problem.caseload, plan).faults:
        budget.on_plan(plan)
