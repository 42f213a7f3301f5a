"""Why a regular carer does not make a visit that a stand-in makes."""

from dataclasses import replace

from hhc_core.explain.obstacles import at_limit, committed, gaps_in, unsuited
from hhc_core.model.clock import DAY, format_time, overlaps
from hhc_core.model.demand import end_site
from hhc_core.model.report import Result, StandIn
from hhc_core.model.words import hours, length, on_day, why_off_duty
from hhc_core.rules.review import Booking, Review
from hhc_core.shifts import Shift

REGULARS_NAMED = 3


def why_stand_ins(result: Result) -> tuple[StandIn, ...]:
    """The report's stand-ins, in the same order, each with its cause."""
    if not result.report.stand_ins:
        return ()
    review = Review(result.caseload, result.plan, result.report.commitments)
    return tuple(replace(entry, cause=_cause(review, entry)) for entry in result.report.stand_ins)


def _cause(review: Review, entry: StandIn) -> str:
    booking = review.bookings[entry.day, entry.visit]
    away = [regular for regular in entry.regulars if regular not in booking.starts]
    causes = [f"{review.carer(regular)} {_why_not(review, regular, booking)}" for regular in away[:REGULARS_NAMED]]
    return f"{'; '.join(causes) or 'The visit has more carers than the patient has regular ones'}."


def _why_not(review: Review, staff: str, booking: Booking) -> str:
    """Why this carer does not make a visit at the time that it has in the plan."""
    shift = review.shifts.get((booking.day, staff))
    if shift is None or any(overlaps(span, (booking.start, booking.end)) for span in shift.away):
        return why_off_duty(review.caseload, staff, booking.day)
    return (
        committed(review, shift)
        or unsuited(review.caseload, shift, booking.visit)
        or _outside_shift(shift, booking)
        or _partner(review, shift, booking)
        or _busy(review, shift, booking)
        or at_limit(review, shift, booking.visit)
        or _resting(review, shift, booking)
        or _out_of_reach(review, shift, booking)
        or _too_long(review, shift, booking)
        or f"has no other stop at {format_time(booking.start)}, but the visit was not fitted into their day"
    )


def _outside_shift(shift: Shift, booking: Booking) -> str:
    inside = shift.opens <= booking.start and booking.end <= shift.latest_back
    return "" if inside else f"is on duty only {hours([(shift.opens, shift.closes)])}"


def _partner(review: Review, shift: Shift, booking: Booking) -> str:
    for link in review.caseload.links_of.get(booking.visit.id, ()):
        other = review.bookings.get((booking.day, link.other_than(booking.visit.id)))
        if other and link.staff == "different" and shift.staff in other.starts:
            return f"makes {review.visit(other.visit.id)}, which must have a different carer"
    return ""


def _busy(review: Review, shift: Shift, booking: Booking) -> str:
    own = review.round_of.get((shift.day, shift.staff))
    for stop in own.stops[1:-1] if own else ():
        if stop.start < booking.end and booking.start < stop.end:
            return f"is busy then, with {review.stop(stop)}"
    return ""


def _resting(review: Review, shift: Shift, booking: Booking) -> str:
    if booking.start < shift.earliest_leave:
        return "would have too little rest after last week"
    for other in review.weeks.get(shift.staff, ()):
        offset = (review.caseload.day_number(other.shift.day) - review.caseload.day_number(shift.day)) * DAY
        rest = max(booking.start - other.back - offset, other.left + offset - booking.end)
        if offset and rest < review.settings.min_rest:
            return f"would have too little rest next to the round{on_day(other.shift.day)}"
    return ""


def _out_of_reach(review: Review, shift: Shift, booking: Booking) -> str:
    """The carer has no stop at that time, so it lies in one of their gaps."""
    gaps = gaps_in(review, shift)
    previous, free, following, due = next((gap for gap in gaps if booking.end <= gap[-1]), gaps[-1])
    if free + review.doors.to(booking.visit.patient, previous, shift.mode) > booking.start:
        return f"cannot be there by {format_time(booking.start)}"
    if booking.end + review.doors.onward(end_site(booking.visit), following, shift.mode) > due:
        return f"could not get from there to the next stop by {format_time(due)}"
    return ""


def _too_long(review: Review, shift: Shift, booking: Booking) -> str:
    own = review.round_of.get((shift.day, shift.staff))
    if own and max(own.back, booking.end) - min(own.left, booking.start) > shift.max_minutes:
        return f"would be out for longer than {length(shift.max_minutes)}"
    return ""
