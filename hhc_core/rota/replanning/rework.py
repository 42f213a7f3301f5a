"""The step that every change shares: plan again under commitments, and say what came of it."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from hhc_core import rules, schedules
from hhc_core.explain import why_declined, why_left_out
from hhc_core.model.caseload import Caseload
from hhc_core.model.commitments import Commitments
from hhc_core.model.plan import Occurrence, Plan
from hhc_core.model.report import Report, Result
from hhc_core.model.words import on_day, visit_name
from hhc_core.rota.proposal import Proposal, holds
from hhc_core.rota.replanning.past import Brief, eased, restored
from hhc_core.rules.as_it_stands import as_it_stands
from hhc_core.solvers import compilation
from hhc_core.solvers.contract import Budget
from hhc_core.solvers.explaining import explained, seconds_to_explain
from hhc_core.solvers.planner import RuleBroken
from hhc_core.solvers.problem import Problem

STILL_BROKEN = "What is past, locked or on another day stays as it was, so a rule is still broken"


def rework(caseload: Caseload, commitments: Commitments, budget: Budget, start: Plan | None = None) -> Result:
    """`commitments` holds the reference and the open days. A lock that cannot be kept is left for `propose` to lift."""
    compilation.warm_up("search")
    brief, budget = Brief(caseload, commitments), budget.restarted()
    plan = searched(brief, budget.less(seconds_to_explain(Problem(caseload, commitments), budget)), start)
    report = checked(brief, plan)
    # The search knows nothing of a past that had to be eased for it, and may break a rule that `start` kept.
    if report.faults and start and len((before := checked(brief, start)).faults) < len(report.faults):
        plan, report = start, before
    return concluded(brief, plan, report, budget)


def searched(brief: Brief, budget: Budget, start: Plan | None = None, anyway: Collection[Occurrence] = ()) -> Plan:
    from hhc_core.rota.replanning.room import with_room_made  # it loads the search

    asked = eased(brief)
    if start is None or asked is not brief:
        start, budget = with_room_made(asked, budget, anyway)
    found = asked.solve(budget, start)
    return schedules.from_now(brief.caseload, found if asked is brief else restored(brief, found), brief.commitments)


def checked(brief: Brief, plan: Plan) -> Report:
    return rules.check(brief.caseload, plan, keeping_locks(brief.caseload, plan, brief.commitments)[0])


def concluded(brief: Brief, plan: Plan, report: Report, budget: Budget) -> Result:
    """With reasons for what is left out. A fault that the reference had already is reported, and any other raised."""
    if report.faults and not brief.faults:
        reasons = " ".join(fault.message for fault in report.faults[:3])
        raise RuleBroken(f"No valid plan keeps all that is locked or has begun. {reasons}")
    notes = tuple(f"{STILL_BROKEN}{on_day(fault.day)}: {fault.message}" for fault in report.faults)
    result = Result(
        caseload=brief.caseload, plan=plan, report=report, left_out=(), method="search", seconds=0, notes=notes
    )
    return explained(Problem(brief.caseload, brief.commitments), result, budget, with_remedies=not report.faults)


def judged(
    caseload: Caseload, plan: Plan, commitments: Commitments | None = None, report: Report | None = None
) -> Result:
    """Any plan as a result, with its faults and the reasons for what it leaves out.

    Why a waiting patient is not taken on takes seconds to work out, so a week borrows that from the usual rota.
    """
    report = report or as_it_stands(caseload, plan, commitments.now if commitments else None)
    left_out = why_left_out(caseload, plan, report, commitments)
    declined = why_declined(caseload, plan, report, commitments, is_out_of_time=lambda: True)
    return Result(
        caseload=caseload, plan=plan, report=report, left_out=left_out, declined=declined, method="search", seconds=0
    )


def keeping_locks(caseload: Caseload, plan: Plan, commitments: Commitments) -> tuple[Commitments, list[str]]:
    """Without the locks that the plan does not keep, and a sentence for each of those."""
    lifted = [lock for lock in commitments.locks if not holds(lock, plan)]
    said = [f"The lock on {visit_name(caseload, lock.visit)}{on_day(lock.day)} is lifted." for lock in lifted]
    return replace(commitments, locks=tuple(lock for lock in commitments.locks if lock not in lifted)), said


def propose(title: str, result: Result, commitments: Commitments, notes: Iterable[str] = ()) -> Proposal:
    """Lifts the locks that could not be kept, saying so."""
    commitments, said = keeping_locks(result.caseload, result.plan, commitments)
    # A proof or bound for fewest changes says nothing about the plan among all plans.
    result = replace(result, notes=(*notes, *said, *result.notes), lower_bound=None, optimal=False)
    return Proposal(title=title, result=result, commitments=replace(commitments, reference=result.plan, open_days=()))
