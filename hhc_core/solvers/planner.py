"""From a caseload to a checked and explained result, by any method."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date

from hhc_core import rules, schedules
from hhc_core.model.calendar import with_default_week
from hhc_core.model.caseload import Caseload
from hhc_core.model.commitments import Commitments
from hhc_core.model.errors import PlannerError
from hhc_core.model.plan import Plan
from hhc_core.model.report import UNPROVEN, Result
from hhc_core.solvers import compilation, methods
from hhc_core.solvers.contract import Budget, Outcome
from hhc_core.solvers.explaining import explained, seconds_to_explain
from hhc_core.solvers.methods import Method, method_named
from hhc_core.solvers.numbering import without_gaps
from hhc_core.solvers.problem import Problem

METHODS = {name: method.description for name, method in methods.METHODS.items()}
SEARCHING = ("auto", "search")


class RuleBroken(PlannerError):
    """A method gave a plan that the rules reject. It is never shown."""


def plan(
    caseload: Caseload,
    budget: Budget | None = None,
    *,
    method: str = "auto",
    start: Plan | None = None,
    commitments: Commitments | None = None,
    on_result: Callable[[Result], None] | None = None,
    explain: bool = True,
) -> Result:
    """The clock starts once the engine is compiled, and the budget covers all that follows.

    `on_result` gets the plan before `auto` works on its bound. `explain` tries remedies for what is left out.
    """
    chosen = method_named(method)
    compilation.warm_up(method)
    chosen.warm_up()
    budget = (budget or Budget()).restarted()
    caseload, week_taken = with_default_week(caseload, date.today())
    if not caseload.staff and caseload.settings.teams is None and start is None and commitments is None:
        from hhc_core.solvers.search.team_count import with_enough_teams

        caseload, first_plan = with_enough_teams(caseload, budget)
        start = first_plan if method in SEARCHING else None
    problem = Problem(caseload, commitments)
    notes: tuple[str, ...] = (week_taken.message,) if week_taken else ()

    before_bound = budget.less(_seconds_for_bound(problem, budget) if method == "auto" else 0)
    rival = _as_a_result(problem, start, method) if method in SEARCHING else None
    outcome = _solve(chosen, problem, before_bound.less(seconds_to_explain(problem, budget)), start)
    notes += outcome.notes
    checked = _checked(problem, outcome, method)
    if rival and rival.report.rank < checked.report.rank:
        checked = rival
    result = explained(problem, replace(checked, notes=notes), before_bound, with_remedies=explain)
    if on_result:
        on_result(result)
    if method != "auto":
        return result
    proof = _bound(problem, budget, result)
    if proof.plan != result.plan:
        checked = _checked(problem, proof, method)
        result = explained(problem, replace(checked, notes=notes), budget, with_remedies=explain)
    notes = (*result.notes, *proof.notes)
    return replace(result, seconds=budget.elapsed, lower_bound=proof.lower_bound, optimal=proof.optimal, notes=notes)


def _solve(method: Method, problem: Problem, budget: Budget, start: Plan | None) -> Outcome:
    outcome = method.solve(problem, budget, start)
    if method.name != "auto" and outcome.lower_bound is None and not outcome.says_why_unproven:
        why = "that is not worked out for a re-plan" if problem.is_replan else "only auto, milp and cpsat work that out"
        return replace(outcome, notes=(*outcome.notes, f"{UNPROVEN}{why}."))
    return outcome


def _as_a_result(problem: Problem, start: Plan | None, method: str) -> Result | None:
    """Loading a plan times it anew, which now and then loses something that the search does not win back."""
    try:
        return None if start is None or problem.is_replan else _checked(problem, Outcome(start), method)
    except RuleBroken:
        return None


def _checked(problem: Problem, outcome: Outcome, method: str) -> Result:
    """In a re-plan, teams are out under their names already, and what is locked or has begun may break a rule."""
    caseload, found, commitments = problem.caseload, outcome.plan, problem.commitments if problem.is_replan else None
    found = schedules.from_now(caseload, found, commitments) if commitments else without_gaps(caseload, found)
    report = rules.check(caseload, found, commitments)
    if report.faults and not problem.is_replan:
        faults = " ".join(fault.message for fault in report.faults[:3])
        raise RuleBroken(f"The method '{method}' gave a plan that breaks a rule, so it is not shown. {faults}")
    return Result(
        caseload=caseload,
        plan=found,
        report=report,
        left_out=report.missing,
        method=method,
        seconds=0,
        lower_bound=outcome.lower_bound,
        optimal=outcome.optimal,
    )


def _seconds_for_bound(problem: Problem, budget: Budget) -> float:
    from hhc_core.solvers.exact import bound

    return bound.seconds_wanted(problem, budget)


def _bound(problem: Problem, budget: Budget, found: Result) -> Outcome:
    from hhc_core.solvers.exact import bound

    if budget.iterations is not None:
        return Outcome(found.plan, notes=(f"{UNPROVEN}that runs on the clock, and a repeatable result was asked for.",))
    return bound.lower_bound(problem, budget, found.plan, found.report)
