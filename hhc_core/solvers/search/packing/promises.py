"""Commitments, restated job by job and shift by shift."""

from dataclasses import dataclass, replace

from hhc_core.model.plan import Plan, Stop
from hhc_core.replan import Replan
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.terms import Duty


@dataclass(frozen=True)
class Promise:
    staff: tuple[str, ...]
    start: float | None
    pinned: bool  # it stays just as the reference has it


class Promises:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        commitments = self._commitments = problem.commitments
        self.reference = commitments.reference or Plan()
        self._replan = Replan(problem.caseload, commitments)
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
                if (day, visit) not in self._replan.released and (staff := self._staying(day, starts)):
                    self.jobs[job] = Promise(staff, self.reference_starts[job], pinned=True)

    def now_on(self, day: str) -> float:
        """The time of the re-plan on that day's clock; 0 where it holds nothing back."""
        return max(0, self._replan.now_on(day))

    def is_closed(self, day: str, staff: str) -> bool:
        """Whether the round takes nothing but its pinned visits."""
        open_days = self._commitments.open_days
        return (day, staff) in self._locked_rounds or (bool(open_days) and day not in open_days)

    def pinned_breaks(self, day: str, staff: str) -> dict[str, float]:
        is_frozen, now = self.is_closed(day, staff), self.now_on(day)
        stops = self.reference.agendas.get((day, staff), ())
        return {stop.id: stop.start for stop in stops if stop.kind == "break" and (is_frozen or stop.start < now)}

    def heading_for(self, day: str, staff: str) -> Stop | None:
        return next(
            (stop for stop in self.reference.agendas.get((day, staff), ()) if stop.start >= self.now_on(day)), None
        )

    def duty(self, number: int) -> Duty:
        """A round that leaves at the start of its shift, and has not left yet, leaves now."""
        shift, duty = self._problem.shifts[number], self._problem.duties[number]
        now, has_left = self.now_on(shift.day), self._replan.left_at(shift) is not None
        return replace(duty, opens=now) if duty.is_departure_fixed and duty.opens < now and not has_left else duty

    def _staying(self, day: str, starts: dict[str, float]) -> tuple[str, ...]:
        """Those who keep this visit of the reference, at its time."""
        return tuple(staff for staff, start in starts.items() if start < self.now_on(day) or self.is_closed(day, staff))
