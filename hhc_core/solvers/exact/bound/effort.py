"""Which way of bounding suits a caseload's size, and how much of the planning time it deserves."""

import math
from collections import Counter

from hhc_core.solvers.contract import Budget
from hhc_core.solvers.exact.bound.pricing.records import MEMORY_BITS
from hhc_core.solvers.problem import Problem

MOST_VISITS_A_DAY = 600  # beyond this, neither way gets anywhere in minutes
MOST_LEGS = 8_000_000  # in all fleets' graphs, at 16 bytes each
MOST_CELLS = 30_000_000  # in all grids, at 8 bytes each

DAY_SHARE, WEEK_SHARE = 0.25, 0.06  # of the planning time
TASKS_PER_SECOND = 36  # that column generation copes with
STEPS_PER_SECOND = 6e9  # as `sweep_seconds` counts them; most of them are never taken
FEWEST_SWEEPS = 4  # in that share. The bound also gets the time held back for reasons, when none is needed


def seconds_wanted(problem: Problem, budget: Budget) -> float:
    """Time is set aside only where a bound is likely to be of use."""
    if problem.is_replan or problem.settings.late_minutes or budget.iterations is not None:
        return 0
    if suits_columns(problem, DAY_SHARE * budget.seconds):
        return DAY_SHARE * budget.seconds
    is_week = len(problem.caseload.days) > 1 and not is_too_large(problem)
    seconds = WEEK_SHARE * budget.seconds
    return seconds if is_week and FEWEST_SWEEPS * sweep_seconds(problem) <= seconds else 0


def suits_columns(problem: Problem, seconds: float) -> bool:
    return sum(job.visit.staff_needed for job in problem.jobs) <= TASKS_PER_SECOND * seconds


def is_too_large(problem: Problem) -> bool:
    nodes = {day: sum(len(problem.starts[job]) for job in jobs) for day, jobs in problem.jobs_on.items()}
    if max(nodes.values(), default=0) > MOST_VISITS_A_DAY:
        return True
    legs = sum(nodes.get(day, 0) ** 2 * fleets for day, fleets in _fleets_on(problem).items())
    return legs > MOST_LEGS or any(len(duty.pauses) > MEMORY_BITS for duty in problem.duties)


def sweep_seconds(problem: Problem) -> float:
    """An estimate. Infinite where times are finer than minutes, or the grids would not fit in memory."""
    if problem.ticks_per_minute != 1 or not problem.duties:
        return math.inf
    opens, closes = min(duty.opens for duty in problem.duties), max(duty.closes for duty in problem.duties)
    fleets, cells, steps = _fleets_on(problem), 0.0, 0.0
    for job, windows in zip(problem.jobs, problem.starts, strict=True):
        if windows:
            span = min(closes, max(it.closes for it in windows)) - max(opens, min(it.opens for it in windows))
            cells += (own := max(0, span + 1) * fleets[job.day])
            steps += own * len(problem.jobs_on[job.day])
    return steps / STEPS_PER_SECOND if cells <= MOST_CELLS else math.inf


def _fleets_on(problem: Problem) -> Counter[str]:
    return Counter(problem.shifts[first].day for first, *_ in problem.twins)
