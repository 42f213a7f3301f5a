"""What a re-plan must keep. A day that is under way is frozen whole: only the general search knows where people are."""

from dataclasses import replace
from itertools import accumulate

from hhc_core.model.plan import Plan
from hhc_core.solvers.forms.kinds import Window
from hhc_core.solvers.jit.records import Table, numbers
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.search.packing.promises import Promises
from hhc_core.solvers.terms import Staffing
from hhc_core.solvers.weeks.kernel.week import NONE


def frozen_shifts(problem: Problem) -> list[bool]:
    promises = Promises(problem)
    begun = {shift.day for shift in problem.shifts if shift.opens < promises.now_on(shift.day)}
    return [shift.day in begun or promises.is_closed(shift.day, shift.staff) for shift in problem.shifts]


def is_at_stake(problem: Problem) -> bool:
    """Whether any round of the plan in use may change."""
    routes, frozen = (problem.commitments.reference or Plan()).routes, _frozen_rounds(problem)
    return any((route.day, route.staff) not in frozen for route in routes)


def _frozen_rounds(problem: Problem) -> set[tuple[str, str]]:
    return {key for key, is_frozen in zip(problem.shift_index, frozen_shifts(problem), strict=True) if is_frozen}


def narrowed(problem: Problem, start: Plan) -> tuple[list[tuple[Window, ...]], list[Staffing]]:
    """When each job may start and who may attend it, given the locks and the frozen rounds."""
    starts, staffings = list(problem.starts), list(problem.staffing)
    locks = {(lock.day, lock.visit): lock for lock in problem.commitments.locks}
    frozen = _frozen_rounds(problem)
    for (day, visit), crew in start.attendances.items():
        job, lock, time = problem.job_index[day, visit], locks.get((day, visit)), min(crew.values())
        if (lock and lock.start is not None) or any((day, staff) in frozen for staff in crew):
            due = min((window.due for window in starts[job] if window.opens <= time <= window.closes), default=time)
            starts[job] = (Window(time, due, time),)
        if lock and lock.staff and crew.keys() >= set(lock.staff):
            required = tuple(dict.fromkeys((*staffings[job].required, *lock.staff)))
            staffings[job] = replace(staffings[job], required=required)
    return starts, staffings


def seats_and_starts(problem: Problem, plan: Plan | None) -> tuple[Table[int], Table[int]]:
    """The round in each seat and the start of each job, or NONE. A crew of the wrong size fills no seat."""
    first_seats = [0, *accumulate(staffing.size for staffing in problem.staffing)]
    seats, starts = [NONE] * first_seats[-1], [NONE] * len(problem.jobs)
    for (day, visit), crew in (plan or Plan()).attendances.items():
        if (job := problem.job_index.get((day, visit))) is not None:
            starts[job] = round(min(crew.values()))
            if len(crew) == problem.staffing[job].size:
                rounds = [problem.shift_index.get((day, staff), NONE) for staff in crew]
                seats[first_seats[job] : first_seats[job + 1]] = rounds
    return numbers(seats), numbers(starts)
