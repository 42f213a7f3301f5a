"""What differs in a week from the usual rota, and why."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import DAY_NAMES
from hhc_core.model.differences import Change, caseload_has, changes
from hhc_core.model.plan import Plan
from hhc_core.model.rows import Away, Visit
from hhc_core.rota.absences import absentee
from hhc_core.rota.dates import date_of
from hhc_core.rota.proposal import State
from hhc_core.rota.replanning.carrying import renamed
from hhc_core.shifts import roster

MAKING_ROOM = "To make room"
AS_PLANNED = "As planned for this week"


@dataclass(frozen=True, kw_only=True)
class Difference(Change):
    kind: str  # type: ignore[assignment]  # also "not wanted"
    patient: str
    why: str


def differences(week: State, usual: Plan, new_usual: Plan | None = None) -> tuple[Difference, ...]:
    """In the order of the week. The free slot of a visit that is not due is no difference.

    `new_usual` is the usual rota from this week on, where packages have joined it or left it.
    """
    caseload, causes = week.caseload, _Causes(week, new_usual or usual)
    found = []
    for change in changes(renamed(caseload, usual), week.plan, added=True):
        if visit := caseload.visit_by_id.get(change.visit):
            is_wanted = caseload_has(caseload, change.day, change.visit)
            why = causes.of(visit, change) if is_wanted else causes.not_wanted(visit, change.day)
            kind = change.kind if is_wanted else "not wanted"
            found.append(replace(Difference(**vars(change), patient=visit.patient, why=why), kind=kind))
    troubled = {one.day for one in found if one.why} | set(caseload.week.runs_as)
    explained = (
        replace(one, why=one.why or (MAKING_ROOM if one.day in troubled else AS_PLANNED))
        for one in found
        if one.why or one.kind != "not wanted"
    )
    return tuple(sorted(explained, key=lambda one: (caseload.day_number(one.day), one.old_start or one.new_start or 0)))


def absent_in_words(caseload: Caseload, absence: Away) -> str:
    """`Ana: leave`."""
    if absence.visit:
        return absence.reason.capitalize() or "Cancelled"
    who = absentee(caseload, absence)
    return f"{who}: {absence.reason}" if absence.reason else f"{who} is {'off' if absence.staff else 'away'}"


class _Causes:
    def __init__(self, week: State, usual: Plan) -> None:
        self.usual = usual
        self.caseload, self.shifts = week.caseload, roster(week.caseload)
        self.locked = {(lock.day, lock.visit) for lock in week.commitments.locks}

    def of(self, visit: Visit, change: Change) -> str:
        """Blank where the visit has no cause of its own."""
        return next(self._candidates(visit, change), "")

    def not_wanted(self, visit: Visit, day: str) -> str:
        if self.caseload.is_paused(visit):
            return "Paused"
        if visit.last_date and visit.last_date < date_of(self.caseload, day):
            return "Ended"
        return next(self._absent(day, ("patient", visit.patient), ("visit", visit.id)), "") or self._holiday(day)

    def _candidates(self, visit: Visit, change: Change) -> Iterator[str]:
        day, replaced = change.day, [staff for staff in change.old_staff if staff not in change.new_staff]
        yield from self._absent(day, *(("staff", staff) for staff in replaced))
        if (day, visit.id) in self.locked:
            yield "Your own change"
        yield from self._absent(day, *(("staff", staff) for staff in change.old_staff))
        yield from self._absent(day, ("patient", visit.patient), ("visit", visit.id))
        if holiday := self._holiday(day):
            yield holiday
        for staff in replaced:
            if (day, staff) not in self.shifts:
                yield f"{self.caseload.staff_label(staff)} is not on duty"
        if visit.first_date and visit.last_date:
            yield "An extra visit" if change.kind == "added" else "The visit was changed"
        if change.kind == "added" and (day, visit.id) in self.usual.attendances:
            yield "New in the usual rota"

    def _absent(self, day: str, *who: tuple[str, str]) -> Iterator[str]:
        return (absent_in_words(self.caseload, absence) for _, absence in self.caseload.week.away(day, *who))

    def _holiday(self, day: str) -> str:
        on = date_of(self.caseload, day)
        holidays = (holiday for holiday in self.caseload.holidays if holiday.on == on and holiday.like)
        return next((f"{one.name or 'A holiday'}, run as a {DAY_NAMES[one.like]}" for one in holidays), "")
