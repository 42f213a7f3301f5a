"""What keeps one carer from one visit. Each function gives the end of a sentence about the carer, or nothing."""

from math import inf

from hhc_core.model.caseload import Caseload
from hhc_core.model.demand import end_site, skills_needed
from hhc_core.model.rows import Visit
from hhc_core.model.words import counted, length, listing, on_day
from hhc_core.rules.review import Review
from hhc_core.shifts import Shift

Gap = tuple[str, float, str, float]  # where and when a carer is free, and where and when they are due next


def unsuited(caseload: Caseload, shift: Shift, visit: Visit) -> str:
    """By skills, exclusions and fixed carers."""
    patient = caseload.patient_by_id.get(visit.patient)
    if lacking := [f"'{skill}'" for skill in skills_needed(caseload, visit) if skill not in shift.skills]:
        return f"lacks the skill {listing(lacking)}"
    if patient and shift.staff in patient.excluded_staff:
        return "is excluded for this patient"
    if shift.staff not in visit.fixed_staff and len(visit.fixed_staff) >= visit.staff_needed:
        return "is not the carer fixed for this visit"
    return ""


def committed(review: Review, shift: Shift) -> str:
    """By what a re-plan must respect: such a carer takes on nothing new that day."""
    return "has a locked round" if (shift.day, shift.staff) in review.commitments.locked_rounds else ""


def at_limit(review: Review, shift: Shift, visit: Visit) -> str:
    """By the visits of the day, or the days or hours of the week."""
    week = review.weeks.get(shift.staff, ())
    own = review.round_of.get((shift.day, shift.staff))
    if len(own.figures.visits if own else ()) >= shift.max_visits:
        return f"may make only {counted(int(shift.max_visits), 'visit')}{on_day(shift.day) or ' a day'}"
    if not own and len(week) >= shift.max_days:
        return f"may work only {counted(shift.max_days, 'day')} a week"
    if shift.max_week_minutes == inf:
        return ""
    # Time that is spent waiting is paid already, so a visit that fills it costs nothing.
    unused = shift.max_week_minutes - sum(round_.paid for round_ in week) + (own.figures.waiting if own else 0)
    if unused < visit.minutes + (0 if own else sum(round_trip(review, shift, visit))):
        return f"has too little left of {length(shift.max_week_minutes)} a week"
    return ""


def round_trip(review: Review, shift: Shift, visit: Visit) -> tuple[float, float]:
    out = review.doors.to(visit.patient, shift.origin, shift.mode)
    return out, review.doors.onward(end_site(visit), shift.destination, shift.mode)


def gaps_in(review: Review, shift: Shift) -> list[Gap]:
    """Before each stop of the carer's round, and after the last."""
    own = review.round_of.get((shift.day, shift.staff))
    stops = own.path[1:-1] if own else ()
    frees = [(shift.origin, shift.earliest_leave), *((stop.end_site, stop.end) for stop in stops)]
    dues = [*((stop.site, stop.start) for stop in stops), (shift.destination, shift.latest_back)]
    return [(*free, *due) for free, due in zip(frees, dues, strict=True)]
