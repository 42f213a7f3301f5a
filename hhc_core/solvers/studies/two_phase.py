"""Nurses first, then aides around their fixed times (Decerle, Grunder, Hajjam El Hassani and Barakat, 2016).

The paper hands each phase to a MIP solver. Here the search solves it, so that a phase of any size ends on time.
"""

from collections import Counter
from dataclasses import replace

from hhc_core.model.commitments import Commitments, Lock
from hhc_core.model.plan import Occurrence, Plan
from hhc_core.model.rows import Staff
from hhc_core.solvers.contract import Budget, Outcome
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.studies.stages import before_rescue, only_visits, rescue, solve_stage

ONE_PHASE = "No visit needs a kind of carer that the others cannot stand in for, so there was only one phase."
LOOSENED = "Some visits did not fit around the nurses' fixed times, so those times were loosened."


def solve(problem: Problem, budget: Budget, start: Plan | None = None) -> Outcome:
    """Builds its plan from nothing: `start` is not used."""
    caseload, nurses = problem.caseload, nurses_among(problem.caseload.staff)
    nursing = nursing_visits(problem, nurses)
    if not nursing:
        return Outcome(solve_stage(problem, caseload, Commitments(), Plan(), budget, 1), notes=(ONE_PHASE,))

    budget = before_rescue(problem, budget)
    nurses_alone = replace(only_visits(caseload, nursing), staff=tuple(s for s in caseload.staff if s.id in nurses))
    first = solve_stage(problem, nurses_alone, Commitments(), Plan(), budget, len(nursing) / len(problem.jobs))

    locks = tuple(
        Lock(day, visit, tuple(starts), min(starts.values())) for (day, visit), starts in first.attendances.items()
    )
    second = solve_stage(problem, caseload, Commitments(locks=locks), first, budget, 1)
    outcome = rescue(problem, second, budget, LOOSENED)
    names = ", ".join(caseload.staff_label(nurse) for nurse in sorted(nurses))
    return replace(outcome, notes=(f"Planned first, as the nurses: {names}.", *outcome.notes))


def nurses_among(staff: tuple[Staff, ...]) -> set[str]:
    """Those with the skill `nurse`; else the better paid, which is the paper's reason; else the rarest skill's."""
    if named := {row.id for row in staff if "nurse" in map(str.casefold, row.skills)}:
        return named
    wages = {row.hourly_cost for row in staff}
    if len(wages) > 1:
        return {row.id for row in staff if row.hourly_cost > (min(wages) + max(wages)) / 2}
    holders = Counter(skill for row in staff for skill in row.skills)
    rarest = min(holders, key=holders.__getitem__, default=None)
    return {row.id for row in staff if rarest in row.skills}


def nursing_visits(problem: Problem, nurses: set[str]) -> set[Occurrence]:
    """Every day of each visit that no aide may ever attend; none if there are no aides."""
    aides = [shift for shift in problem.shifts if shift.staff not in nurses]
    for_aides = {job.visit.id for job in problem.jobs if any(problem.may_attend(job, shift) for shift in aides)}
    if not aides or not nurses:
        return set()
    return {(job.day, job.visit.id) for job in problem.jobs if job.visit.id not in for_aides}
