"""By team type and day, largest day first, fixing assignments as it goes (Aguiar, 2017, chapter 5).

The thesis hands each day to a MIP solver; here the search solves it. Rounds already planned stay in the problem,
locked. So under weekly loyalty a visit keeps the team of its earlier days, and gives it up only to be made at all.
"""

from collections import defaultdict

from hhc_core.model.commitments import Commitments
from hhc_core.model.grouping import connected, grouped
from hhc_core.model.plan import Occurrence, Plan
from hhc_core.solvers.contract import Budget, Outcome
from hhc_core.solvers.forms.kinds import Gap
from hhc_core.solvers.problem import Job, Problem
from hhc_core.solvers.studies.stages import before_rescue, only_visits, rescue, solve_stage

LOOSENED = "Some visits did not fit beside the rounds planned before them, so those rounds were loosened."


def solve(problem: Problem, budget: Budget, start: Plan | None = None) -> Outcome:
    """Builds its plan from nothing: `start` is not used."""
    plan, reached, budget = Plan(), set[Occurrence](), before_rescue(problem, budget)
    for jobs in stages(problem):
        fraction = len(jobs) / (len(problem.jobs) - len(reached))
        reached |= {(job.day, job.visit.id) for job in jobs}
        plan = solve_stage(problem, only_visits(problem.caseload, reached), _fix(plan, jobs), plan, budget, fraction)
    return rescue(problem, plan, budget, LOOSENED)


def stages(problem: Problem) -> list[tuple[Job, ...]]:
    """The jobs of each team type and day. Within a type, the day with the most visits comes first.

    Carers who could do the same visit, or two linked visits, are of one type.
    """
    able: dict[str, set[str]] = defaultdict(set)
    for job in problem.jobs:
        able[job.visit.id].update(shift.staff for shift in problem.shifts if problem.may_attend(job, shift))
    for link in problem.forms(Gap):
        first, second = problem.jobs[link.first].visit.id, problem.jobs[link.second].visit.id
        able[first] = able[second] = able[first] | able[second]
    types = connected(problem.jobs, lambda job: able[job.visit.id] or [None])  # those that nobody may do are one type
    days = (grouped((job.day, job) for job in jobs).values() for jobs in types)
    return [jobs for own in days for jobs in sorted(own, key=len, reverse=True)]


def _fix(plan: Plan, jobs: tuple[Job, ...]) -> Commitments:
    if not plan.routes:
        return Commitments()
    rounds = tuple((route.day, route.staff) for route in plan.routes)
    return Commitments(reference=plan, locked_rounds=rounds, open_days=(jobs[0].day,))
