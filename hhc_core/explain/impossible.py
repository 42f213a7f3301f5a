"""Why a visit cannot be made on a day, whatever the rest of the plan is."""

from collections.abc import Iterable
from functools import cache
from math import inf

from hhc_core.explain.obstacles import committed, round_trip, unsuited
from hhc_core.model.clock import Span, clear_of, format_time
from hhc_core.model.demand import (
    closed_spans,
    end_site,
    finish_by,
    is_too_soon_after_last_week,
    skills_needed,
    windows_of,
)
from hhc_core.model.grouping import grouped
from hhc_core.model.rows import Visit
from hhc_core.model.words import (
    carers,
    hours,
    length,
    listing,
    on_day,
    site_name,
    who_is_absent,
    why_off_duty,
)
from hhc_core.rules.review import Review
from hhc_core.rules.timing import allowed_starts
from hhc_core.shifts import Shift, shift_of
from hhc_core.travel.legs import UNREACHABLE

FAR = 60  # minutes there and back


class Impossible(Exception):
    """Its message is the reason."""


class Candidates:
    """Narrows the carers on duty down to those who could make a visit if they had nothing else to do."""

    def __init__(self, review: Review) -> None:
        self.review, self.caseload = review, review.caseload
        self._allowed = cache(self._allowed_starts)
        self._away = cache(self._shifts_lost_to_absence)
        self._on_duty = grouped((shift.day, shift) for shift in review.shifts.values())

    def of(self, day: str, visit: Visit) -> list[Shift]:
        """Raises `Impossible` at the first step that leaves too few."""
        self.check_the_visit(day, visit)
        shifts = list(self._on_duty.get(day, ()))
        present = {shift.staff for shift in shifts}
        off = next((why_off_duty(self.caseload, it, day) for it in visit.fixed_staff if it not in present), "")
        self._require(day, visit, shifts, off, f"No one is on duty{on_day(day)}.")
        for narrow in (self._suited, self._uncommitted, self._on_duty_then, self._near_enough):
            shifts = narrow(day, visit, shifts)
        return shifts

    def check_the_visit(self, day: str, visit: Visit) -> None:
        for site in (visit.patient, end_site(visit)):
            if site in self.review.legs.unlocated:
                raise Impossible(f"{site_name(self.caseload, site)} has no location on the map.")
        if reason := _why_no_time(self.review, visit, day):
            raise Impossible(reason)

    def starts(self, day: str, visit: Visit, closed: Iterable[Span] = ()) -> list[Span]:
        """The starts that the visit allows, and that keep it clear of these spans too."""
        return clear_of(self._allowed(day, visit.id), closed, visit.minutes)

    def absent(self, day: str, visit: Visit) -> str:
        """A sentence on the carers who could have made it, were they not away; or nothing."""
        missed = [
            f"{self.review.carer(shift.staff)} {why_off_duty(self.caseload, shift.staff, day)}"
            for shift in self._away(day)
            if shift.staff not in visit.fixed_staff and not unsuited(self.caseload, shift, visit)
            if (day, shift.staff) not in self.review.shifts or not self._fits(shift, visit, shift.away)
            if self._fits(shift, visit, ())
        ]
        return f"Of those who could otherwise make it, {listing(missed, most=3)}." if missed else ""

    def _allowed_starts(self, day: str, visit_id: str) -> list[Span]:
        visit = self.caseload.visit_by_id[visit_id]
        closed = (*closed_spans(self.caseload, visit, day), (-inf, self.review.replan.now_on(day)))
        return clear_of(allowed_starts(self.caseload, visit), closed, visit.minutes)

    def _shifts_lost_to_absence(self, day: str) -> list[Shift]:
        week = self.caseload.week
        rows = (row for row in self.caseload.staff if week.holds(row, day) and week.away(day, ("staff", row.id)))
        return [shift_of(self.caseload, day, row) for row in rows]

    def _fits(self, shift: Shift, visit: Visit, away: tuple[Span, ...]) -> bool:
        return _has_room(self.starts(shift.day, visit), visit.minutes, (shift.earliest_leave, shift.latest_back), away)

    def _suited(self, day: str, visit: Visit, shifts: list[Shift]) -> list[Shift]:
        needed, patient = skills_needed(self.caseload, visit), self.caseload.patient_by_id.get(visit.patient)
        if not (needed or visit.fixed_staff or (patient and patient.excluded_staff)):
            return shifts
        skilled = [shift for shift in shifts if shift.skills.issuperset(needed)]
        unheard_of = [skill for skill in needed if not any(skill in shift.skills for shift in shifts)]
        named = unheard_of or needed
        names = listing((f"'{skill}'" for skill in named), "or" if unheard_of else "and")
        skills = f"the skill {names}" if len(named) == 1 or unheard_of else f"all of {names}"
        asked = listing(f"'{skill}'" for skill in named if skill not in visit.skills)
        whose = f" The patient asks {asked} of every carer." if asked else ""
        unskilled = f"No one on duty{on_day(day)} has {skills}.{whose}"
        self._require(day, visit, skilled, "lacks a skill it needs", unskilled)
        suited = [shift for shift in skilled if not unsuited(self.caseload, shift, visit)]
        nobody = f"Everyone on duty{on_day(day)} who could make it is excluded for this patient."
        return self._require(day, visit, suited, "is excluded for this patient", nobody)

    def _uncommitted(self, day: str, visit: Visit, shifts: list[Shift]) -> list[Shift]:
        if not self.review.commitments.locked_rounds:
            return shifts
        causes = {shift.staff: cause for shift in shifts if (cause := committed(self.review, shift))}
        who = listing(f"{self.review.carer(staff)} {cause}" for staff, cause in causes.items())
        cause = next((causes[staff] for staff in visit.fixed_staff if staff in causes), "")
        free = [shift for shift in shifts if shift.staff not in causes]
        return self._require(day, visit, free, cause, f"{who}, and no one else on duty may make it.")

    def _on_duty_then(self, day: str, visit: Visit, shifts: list[Shift]) -> list[Shift]:
        allowed = self.starts(day, visit)
        then = [it for it in shifts if _has_room(allowed, visit.minutes, (it.earliest_leave, it.latest_back), it.away)]
        if self._are_enough(visit, then):
            return then
        when = f"{length(visit.minutes)} in its window ({hours(windows_of(self.caseload, visit))})"
        shift_hours = hours(sorted({(shift.opens, shift.closes) for shift in shifts}))
        nobody = f"No one who could make it is on duty{on_day(day)} for {when}; their shifts are {shift_hours}."
        cause = f"is not on duty for {when}"
        for shift in (shift for shift in shifts if shift.staff in visit.fixed_staff and shift not in then):
            cause = why_off_duty(self.caseload, shift.staff, day) if self._fits(shift, visit, ()) else cause
        return self._require(day, visit, then, cause, nobody + _resting(self.review, shifts))

    def _near_enough(self, day: str, visit: Visit, shifts: list[Shift]) -> list[Shift]:
        allowed, now = self.starts(day, visit), self.review.replan.now_on(day)
        trips = [round_trip(self.review, shift, visit) for shift in shifts]

        def is_near(shift: Shift, out: float, home: float) -> bool:
            must_wait = now > shift.earliest_leave and self.review.replan.left_at(shift) is None
            there = (now if must_wait else shift.earliest_leave) + out, shift.latest_back - home
            is_short_enough = out + visit.minutes + home <= shift.max_minutes
            return is_short_enough and _has_room(allowed, visit.minutes, there, shift.away)

        near = [shift for shift, trip in zip(shifts, trips, strict=True) if is_near(shift, *trip)]
        out, home = min(trips, key=sum)
        why = "It is too far" if out + home > FAR else "There is no time for the journey"
        nobody = f"{why}: {length(out)} there and {length(home)} back do not fit its window and anyone's hours."
        if max(out, home) >= UNREACHABLE:
            nobody = "No way there and back is known: look at the locations of the patient and the office."
        return self._require(day, visit, near, "cannot get there and back within their hours", nobody)

    def _are_enough(self, visit: Visit, shifts: list[Shift]) -> bool:
        return len(shifts) >= visit.staff_needed and {shift.staff for shift in shifts}.issuperset(visit.fixed_staff)

    def _require(self, day: str, visit: Visit, shifts: list[Shift], of_fixed: str, of_nobody: str) -> list[Shift]:
        present = [shift.staff for shift in shifts]
        if lacking := [staff for staff in visit.fixed_staff if staff not in present]:
            raise Impossible(f"It must be made by {self.review.carer(lacking[0])}, who {of_fixed}.")
        if not present:
            raise Impossible(of_nobody)
        if len(present) < visit.staff_needed:
            only = carers(self.caseload, present)
            raise Impossible(f"It needs {visit.staff_needed} carers together, and only {only} could come{on_day(day)}.")
        return shifts


def _has_room(starts: list[Span], minutes: float, free: Span, away: tuple[Span, ...]) -> bool:
    """Whether one of these starts keeps the whole visit inside the free span and clear of the absences."""
    return any(max(first, free[0]) <= min(last, free[1] - minutes) for first, last in clear_of(starts, away, minutes))


def _resting(review: Review, shifts: list[Shift]) -> str:
    late = (shift for shift in shifts if shift.earliest_leave > shift.opens)
    who = listing(f"{review.carer(shift.staff)} until {format_time(shift.earliest_leave)}" for shift in late)
    return f" Still resting after last week: {who}." if who else ""


def _why_no_time(review: Review, visit: Visit, day: str) -> str:
    """Whoever might come. A sentence, or nothing if some time is open."""
    caseload, open_days, now = review.caseload, review.commitments.open_days, review.commitments.now
    spans, window = allowed_starts(caseload, visit), f"window ({hours(windows_of(caseload, visit))})"
    lasting = f"a visit of {length(visit.minutes)}"
    if not spans:
        return f"Its {window} is too short to finish {lasting}."
    if not clear_of(spans, [(latest := finish_by(caseload, visit), inf)], visit.minutes):
        return f"It must be over by {format_time(latest)}, which leaves no time for {lasting} in its {window}."
    if is_too_soon_after_last_week(caseload, visit, day):
        return f"It would be too few days after last week's visit{on_day(day)}."
    if not (spans := clear_of(spans, closed_spans(caseload, visit, day), visit.minutes)):
        cause = who_is_absent(caseload, visit, day) or "last week's last visit ends too late"
        return f"No time is left for {lasting} in its {window}: {cause}."
    if open_days and day not in open_days:
        return f"The plan{on_day(day)} was to stay as it is."
    if now and max(last for _, last in spans) < review.replan.now_on(day):
        over = f"Its {window} was over by {format_time(now[1])}."
        return over if day == now[0] else f"The plan{on_day(day)} is in the past."
    return ""
