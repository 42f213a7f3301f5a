"""Commitments, restated job by job and shift by shift."""

from dataclasses import dataclass

from hhc_core.model.plan import Stop
from hhc_core.replan import Replan
from hhc_core.solvers.problem import Problem


@dataclass(frozen=True)
class Promise:
    staff: tuple[str, ...]
    start: float | None
    pinned: bool  # it stays just as the reference has it


class Promises:
    def __init__(self, problem: Problem) -> None:
        commitments = self._commitments = problem.commitments
        self.replan = Replan(problem.caseload, commitments)
        self.reference = self.replan.reference
        self._locked_rounds = set(commitments.locked_rounds)
        self.jobs = {
            problem.job_index[lock.day, lock.visit]: Promise(lock.staff, lock.start, pinned=False)
            for lock in commitments.locks
            if (lock.day, lock.visit) in problem.job_index
        }
        self.reference_starts: dict[int, float] = {}  # by job
        for (day, visit), starts in self.reference.attendances.items():
            if (job := problem.job_index.get((day, visit))) is not None:
                self.reference_starts[job] = min(starts.values())
                if (day, visit) not in self.replan.released and (staff := self._staying(day, starts)):
                    self.jobs[job] = Promise(staff, self.reference_starts[job], pinned=True)

    def now_on(self, day: str) -> float:
        """The time of the re-plan on that day's clock; 0 where it holds nothing back."""
        return max(0, self.replan.now_on(day))

    def is_closed(self, day: str, staff: str) -> bool:
        """Whether the round takes nothing but its pinned visits."""
        open_days = self._commitments.open_days
        return (day, staff) in self._locked_rounds or (bool(open_days) and day not in open_days)

    def pinned_breaks(self, day: str, staff: str) -> dict[str, float]:
        is_frozen, now = self.is_closed(day, staff), self.now_on(day)
        stops = self.reference.agendas.get((day, staff), ())
        return {stop.id: stop.start for stop in stops if stop.kind == "break" and (is_frozen or stop.start < now)}

    def heading_for(self, day: str, staff: str) -> Stop | None:
        stops = self.reference.agendas.get((day, staff), ())
        return next((stop for stop in stops if stop.start >= self.now_on(day)), None)

    def _staying(self, day: str, starts: dict[str, float]) -> tuple[str, ...]:
        """Those who keep this visit of the reference, at its time."""
        return tuple(staff for staff, start in starts.items() if start < self.now_on(day) or self.is_closed(day, staff))
