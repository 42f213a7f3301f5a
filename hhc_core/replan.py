"""What the plan in use says has happened by the time of a re-plan, and which of its visits cannot stay."""

from functools import cached_property
from math import inf

from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import DAY, overlaps
from hhc_core.model.commitments import Commitments
from hhc_core.model.differences import caseload_has
from hhc_core.model.plan import Occurrence, Plan
from hhc_core.shifts import Shift


class Replan:
    def __init__(self, caseload: Caseload, commitments: Commitments) -> None:
        self._caseload, self._commitments = caseload, commitments
        self.reference = commitments.reference or Plan()
        self._routes = self.reference.route_of

    def now_on(self, day: str) -> float:
        """Now on this day's clock: negative for a later day, and past midnight for an earlier one."""
        if not self._commitments.now:
            return -inf
        today, time = self._commitments.now
        return time + (self._caseload.day_number(today) - self._caseload.day_number(day)) * DAY

    def left_at(self, shift: Shift) -> float | None:
        """When the carer set off, if they have."""
        route = self._routes.get((shift.day, shift.staff))
        return route.stops[0].start if route and route.stops[0].start < self.now_on(shift.day) else None

    def due_back(self, shift: Shift) -> float | None:
        route = self._routes.get((shift.day, shift.staff))
        return route.stops[-1].start if route else None

    def is_back(self, shift: Shift) -> bool:
        due = self.due_back(shift)
        return due is not None and due < self.now_on(shift.day)

    def is_still_out(self, shift: Shift) -> bool:
        """Whoever is taken off goes home when they are, and that may be before now."""
        now, due = self.now_on(shift.day), self.due_back(shift)
        is_away = any(start <= now < end for start, end in shift.away)
        return self.left_at(shift) is not None and due is not None and now <= due and not is_away

    @cached_property
    def released(self) -> set[Occurrence]:
        """Visits of the reference that cannot stay as they were: cancelled since, or those of someone who is off."""
        return {occurrence for occurrence in self.reference.attendances if not self._can_stay(*occurrence)}

    def _can_stay(self, day: str, visit_id: str) -> bool:
        caseload = self._caseload
        if not caseload_has(caseload, day, visit_id):
            return False
        if not caseload.week.absences:
            return True
        visit, starts = caseload.visit_by_id[visit_id], self.reference.attendances[day, visit_id]
        absences = caseload.week.calling_off(day, visit) + caseload.week.away(day, *(("staff", it) for it in starts))
        start = min(starts.values())
        return not any(overlaps((start, start + visit.minutes), span) for span, _ in absences)
