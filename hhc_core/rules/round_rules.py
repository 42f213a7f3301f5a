"""A carer's day: the shift, travel, waits and breaks."""

from collections.abc import Iterator
from itertools import pairwise
from math import isinf

from hhc_core.model.clock import format_time
from hhc_core.model.report import Fault
from hhc_core.model.words import counted, hours, length
from hhc_core.rules.register import rule
from hhc_core.rules.review import Review
from hhc_core.rules.timing import break_starts, is_owed


@rule
def inside_the_shift(review: Review) -> Iterator[Fault]:
    """The round leaves and returns within the shift, or up to `overtime_minutes` after it."""
    for round_ in review.rounds:
        shift = round_.shift
        if round_.left < shift.opens - review.tolerance:
            early = length(shift.opens - round_.left)
            yield review.carer_fault(shift, f"leaves {early} before the shift starts at {format_time(shift.opens)}.")
        if round_.back > shift.latest_back + review.tolerance:
            late = length(round_.back - shift.closes)
            overtime = shift.latest_back - shift.closes
            allowed = f"; the most overtime is {length(overtime)}" if overtime else ""
            message = f"is back {late} after the shift ends at {format_time(shift.closes)}{allowed}."
            yield review.carer_fault(shift, message)


@rule
def round_is_not_too_long(review: Review) -> Iterator[Fault]:
    """A round lasts at most `max_minutes`, breaks included."""
    for round_ in review.rounds:
        shift, duration = round_.shift, round_.figures.duration
        has_own_limit = shift.max_minutes != shift.latest_back - shift.opens  # else `inside_the_shift` has said it
        if has_own_limit and duration > shift.max_minutes + review.tolerance:
            yield review.carer_fault(shift, f"is out for {length(duration)}; the most is {length(shift.max_minutes)}.")


@rule
def not_too_many_visits(review: Review) -> Iterator[Fault]:
    """A round has at most `max_visits` visits."""
    for round_ in review.rounds:
        if (visits := len(round_.figures.visits)) > (most := round_.shift.max_visits):
            yield review.carer_fault(round_.shift, f"has {counted(visits, 'visit')}; the most is {most}.")


@rule
def departure_is_on_time(review: Review) -> Iterator[Fault]:
    """A round leaves just in time for its first stop, or at shift start with `departure` `fixed`."""
    for round_ in review.rounds:
        shift, first = round_.shift, round_.stops[1]
        if round_.left == review.replan.left_at(shift):  # that cannot be undone
            continue
        if review.settings.departure == "fixed":
            is_called_out = shift.opens < review.replan.now_on(shift.day) <= round_.left
            if abs(round_.left - shift.opens) > review.tolerance and not is_called_out:
                yield review.carer_fault(shift, f"does not leave when the shift starts at {format_time(shift.opens)}.")
        elif first.wait > review.tolerance:
            message = f"leaves {length(first.wait)} earlier than needed for {review.stop(first)}."
            yield review.carer_fault(shift, message, first.id)


@rule
def time_to_travel(review: Review) -> Iterator[Fault]:
    """No stop starts before the previous one has ended and the leg is travelled."""
    for round_ in review.rounds:
        for stop, spare in round_.steps():
            if spare < -review.tolerance:
                due, arrival = format_time(stop.start), format_time(stop.start - spare)
                message = f"is due at {review.stop(stop)} at {due}, but cannot be there before {arrival}."
                yield review.carer_fault(round_.shift, message, stop.id)


@rule
def returns_straight_away(review: Review) -> Iterator[Fault]:
    """The way back starts when the last stop ends, or by now if that is later."""
    for round_ in review.rounds:
        home = round_.stops[-1]
        if home.wait > review.tolerance and home.start - home.travel > review.replan.now_on(round_.shift.day):
            yield review.carer_fault(round_.shift, f"is back {length(home.wait)} later than the way back takes.")


@rule
def waits_are_short_or_long(review: Review) -> Iterator[Fault]:
    """Each wait is at most `short_wait` or at least `long_wait`."""
    for round_ in review.rounds:
        short, long = round_.shift.short_wait, round_.shift.long_wait
        for stop in round_.stops[:-1]:
            if short + review.tolerance < stop.wait < long - review.tolerance:
                allowed = f"at most {length(short)}" + ("" if isinf(long) else f" or at least {length(long)}")
                message = f"waits {length(stop.wait)} before {review.stop(stop)}; a wait must be {allowed}."
                yield review.carer_fault(round_.shift, message, stop.id)


@rule
def buffer_between_visits(review: Review) -> Iterator[Fault]:
    """The wait is at least `buffer_minutes` where a visit directly follows one at another address."""
    buffer, door_of = review.settings.buffer_minutes, review.caseload.door_of
    for round_ in review.rounds if buffer else ():
        for before, stop in pairwise(round_.stops):
            moves_on = before.kind == stop.kind == "visit" and door_of[before.end_site] != door_of[stop.site]
            if moves_on and stop.wait < buffer - review.tolerance:
                spare = f"has {length(stop.wait)} to spare before {review.stop(stop)}"
                yield review.carer_fault(round_.shift, f"{spare}; the buffer is {length(buffer)}.", stop.id)


@rule
def owed_breaks_are_taken(review: Review) -> Iterator[Fault]:
    """Each owed break is taken, at its place."""
    for round_ in review.rounds:
        taken = {stop.id for stop in round_.stops if stop.kind == "break"}
        for break_ in round_.shift.breaks:
            if break_.id not in taken and is_owed(break_, round_.shift, round_.left, round_.back):
                when = f"{length(break_.minutes)}, to start {hours([break_starts(break_)])}"
                message = f"misses the break '{break_.id}' ({when})."
                yield review.carer_fault(round_.shift, message, break_.id)


@rule
def break_is_inside_its_window(review: Review) -> Iterator[Fault]:
    """Each break starts inside its window."""
    for round_ in review.rounds:
        windows = {break_.id: break_starts(break_) for break_ in round_.shift.breaks}
        for stop in round_.stops:
            if stop.kind == "break" and not windows[stop.id][0] <= stop.start <= windows[stop.id][1]:
                when = f"at {format_time(stop.start)}; it should start {hours([windows[stop.id]])}"
                yield review.carer_fault(round_.shift, f"takes {review.stop(stop)} {when}.", stop.id)


@rule
def stretch_is_not_too_long(review: Review) -> Iterator[Fault]:
    """No more than `max_unbroken` minutes pass without a break; waiting is not a break."""
    most = review.settings.max_unbroken
    if most is None:
        return
    for round_ in review.rounds:
        for rest, next_rest in pairwise(stop for stop in round_.stops if stop.kind != "visit"):
            if (stretch := next_rest.start - rest.end) > most + review.tolerance:
                message = f"goes {length(stretch)} without a break until {format_time(next_rest.start)}"
                yield review.carer_fault(round_.shift, f"{message}; the most is {length(most)}.", next_rest.id)
