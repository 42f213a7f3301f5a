"""How jobs and shifts become numbered nodes: the tasks first, unit by unit; then each shift's ends and breaks."""

from collections.abc import Iterable, Sized
from itertools import accumulate

from hhc_core.model.grouping import grouped
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.search.engine.case import NEVER
from hhc_core.solvers.search.packing.promises import Promises


class NodeIndex:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.promises = Promises(problem)
        self.task_jobs = [job for unit in problem.units for job in unit for _ in range(problem.staffing[job].size)]
        self.tasks_of: dict[int, range] = {}
        for task, job in enumerate(self.task_jobs):
            self.tasks_of.setdefault(job, range(task, task + problem.staffing[job].size))
        sizes = (2 + len(duty.pauses) for duty in problem.duties)
        *self.leaves, self.size = accumulate(sizes, initial=len(self.task_jobs))
        self.staff = {name: number for number, name in enumerate(problem.shifts_of)}
        self.day_numbers = {day: problem.caseload.day_number(day) for day in problem.caseload.days}
        rounds_on = grouped((shift.day, number) for number, shift in enumerate(problem.shifts))
        self.rounds_on = {day: rounds_on.get(day, ()) for day in problem.caseload.days}

    def ticks(self, minutes: float) -> int:
        """Infinity is NEVER."""
        ticks = minutes * self.problem.ticks_per_minute
        return NEVER if ticks >= NEVER else -NEVER if ticks <= -NEVER else round(ticks)

    def break_node(self, number: int, name: str) -> int | None:
        names = [rule.id for rule in self.problem.duties[number].pauses]
        return self.leaves[number] + 2 + names.index(name) if name in names else None


def ranges(lists: Iterable[Sized]) -> tuple[list[int], list[int]]:
    """Where each list begins and ends, once they are joined into one."""
    bounds = list(accumulate(map(len, lists), initial=0))
    return bounds[:-1], bounds[1:]
