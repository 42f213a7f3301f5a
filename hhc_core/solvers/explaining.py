"""Adds reasons, remedies and remarks to a result, within the time that is left."""

from dataclasses import replace
from functools import partial

from hhc_core.explain import remarks, why_declined, why_left_out
from hhc_core.explain.remedies import Remedies
from hhc_core.model.caseload import Caseload
from hhc_core.model.commitments import Commitments
from hhc_core.model.plan import Plan
from hhc_core.model.report import Result
from hhc_core.solvers.contract import Budget
from hhc_core.solvers.problem import Problem

# Shares of the budget that are held back from the method.
SHARE, OVERLOADED_SHARE, LARGEST_SHARE = 0.05, 0.15, 0.25
OVERLOADED = 0.75  # with more care than this share of the time on duty, many visits will need a reason
LEAST_SECONDS, MOST_SECONDS = 0.5, 4  # held back; remedies never take more than the most
REASON_SECONDS = 0.25  # reasons get these even after Stop, or after a method that overran
CHECK_SECONDS_PER_JOB, REPAIR_SECONDS_PER_JOB = 1e-4, 3e-4  # estimates
NO_TIME = "There was no time to look for a remedy for every visit left out."


def seconds_to_explain(problem: Problem, budget: Budget) -> float:
    """What to hold back for checking a plan and explaining it."""
    care = sum(demand.wanted * demand.visit.minutes * demand.visit.staff_needed for demand in problem.demands)
    share = OVERLOADED_SHARE if care > OVERLOADED * sum(duty.longest for duty in problem.duties) else SHARE
    explaining = min(max(LEAST_SECONDS, share * budget.seconds), MOST_SECONDS)
    return min(explaining + CHECK_SECONDS_PER_JOB * len(problem.jobs), LARGEST_SHARE * budget.seconds)


def explained(problem: Problem, result: Result, budget: Budget, *, with_remedies: bool) -> Result:
    """Under `iterations` the clock decides nothing, so that the result repeats."""
    caseload, least = result.caseload, Budget(seconds=REASON_SECONDS).restarted()
    notes = (*remarks(caseload, result.report), *result.notes)

    def is_out_of_time() -> bool:
        return budget.iterations is None and budget.is_spent and least.is_spent

    left_out = why_left_out(caseload, result.plan, result.report, problem.commitments, is_out_of_time)
    declined = why_declined(caseload, result.plan, result.report, problem.commitments, is_out_of_time)
    if with_remedies and left_out:
        repair = partial(_repair, problem, budget.at_most(MOST_SECONDS))
        remedies = Remedies(caseload, result.plan, problem.commitments, repair)
        left_out = remedies.added_to(left_out)
        notes += (NO_TIME,) * remedies.was_cut_short
    return replace(result, left_out=left_out, declined=declined, notes=notes, seconds=budget.elapsed)


def _repair(problem: Problem, budget: Budget, changed: Caseload, plan: Plan, commitments: Commitments) -> Plan:
    """It cannot be cut short, so none is begun unless there is time for it."""
    from hhc_core.solvers import search

    trial = Problem(changed, commitments)
    needed = REPAIR_SECONDS_PER_JOB * len(trial.jobs)
    if budget.should_stop() or (budget.iterations is None and budget.remaining <= needed):
        raise TimeoutError
    trial.reuse_travel(problem)
    return search.solve(trial, Budget(iterations=0), plan).plan
