"""The time of a re-plan: what has begun stays, and nothing new happens before it."""

from collections.abc import Iterator

from hhc_core.model.clock import format_time
from hhc_core.model.plan import Stop
from hhc_core.model.report import Fault, StopFigures
from hhc_core.rules.register import rule
from hhc_core.rules.review import Review
from hhc_core.shifts import Shift


@rule
def begun_stops_stay(review: Review) -> Iterator[Fault]:
    """Visits and breaks begun before now keep their carer and start."""
    planned, replan = review.plan.agendas, review.replan
    for (day, staff), before in replan.reference.agendas.items() if review.commitments.now else ():
        for stop in before:
            # A break cannot outlive its round, and a round needs a visit.
            binding = (day, stop.id) not in replan.released if stop.kind == "visit" else (day, staff) in planned
            if binding and stop.start < replan.now_on(day) and stop not in planned.get((day, staff), ()):
                message = f"{review.carer(staff)} began {_name(review, stop)} at {format_time(stop.start)}"
                yield Fault("", f"{message}, so it cannot change.", day, staff, stop.id)


@rule
def nothing_new_starts_in_the_past(review: Review) -> Iterator[Fault]:
    """Nothing else starts before now, and a carer who is sent somewhere new sets off no earlier."""
    for round_ in review.rounds if review.commitments.now else ():
        now = review.replan.now_on(round_.shift.day)
        before = review.replan.reference.agendas.get((round_.shift.day, round_.shift.staff), [])
        begun = {(stop.kind, stop.id, stop.start) for stop in before if stop.start < now}
        heading_for = next(((stop.kind, stop.id) for stop in before if stop.start >= now), None)
        has_left = review.replan.left_at(round_.shift) is not None
        ahead = [stop for stop in round_.stops[1:-1] if (stop.kind, stop.id, stop.start) not in begun]
        for stop in ahead:
            is_on_the_way = has_left and (stop.kind, stop.id) == heading_for
            soonest = now + (_way_to(review, round_.shift, stop) if stop is ahead[0] and not is_on_the_way else 0)
            if stop.start < soonest - review.tolerance:
                why = "which is past" if stop.start < now else f"but cannot be there before {format_time(soonest)}"
                message = f"is due at {review.stop(stop)} at {format_time(stop.start)}, {why}."
                yield review.carer_fault(round_.shift, message, stop.id)


@rule
def no_new_departure_in_the_past(review: Review) -> Iterator[Fault]:
    """A round leaves before now only at the time when it did leave."""
    for round_ in review.rounds if review.commitments.now else ():
        is_past = round_.left < review.replan.now_on(round_.shift.day) - review.tolerance
        if is_past and round_.left != review.replan.left_at(round_.shift):
            message = f"would have to set off at {format_time(round_.left)}, which is past."
            yield review.carer_fault(round_.shift, message)


@rule
def no_new_return_in_the_past(review: Review) -> Iterator[Fault]:
    """A carer who is still out is not back before now, unless they have been taken off."""
    for round_ in review.rounds if review.commitments.now else ():
        is_past = round_.back < review.replan.now_on(round_.shift.day) - review.tolerance
        if is_past and review.replan.is_still_out(round_.shift):
            yield review.carer_fault(round_.shift, f"is still out, so cannot be back at {format_time(round_.back)}.")


def _way_to(review: Review, shift: Shift, stop: StopFigures) -> float:
    """The round still counts the leg from the stop before, but someone who is back sets off from where it ended."""
    from_the_end = review.doors.to(stop.site, shift.destination, shift.mode) if review.replan.is_back(shift) else 0
    return max(stop.travel, from_the_end)


def _name(review: Review, stop: Stop) -> str:
    return review.visit(stop.id) if stop.kind == "visit" else f"the break '{stop.id}'"
