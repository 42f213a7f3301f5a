"""The week: what ties its days together."""

from collections.abc import Iterator
from itertools import pairwise

from hhc_core.model.clock import DAY, format_time
from hhc_core.model.demand import days_apart, is_too_soon_after_last_week
from hhc_core.model.report import Fault
from hhc_core.model.rows import Visit
from hhc_core.model.words import counted, length, on_day
from hhc_core.rules.register import rule
from hhc_core.rules.review import Review


@rule
def visit_is_not_too_often(review: Review) -> Iterator[Fault]:
    """A visit is planned at most `times_per_week` times."""
    for visit in _picking_days(review):
        if visit.times_per_week and len(days := review.days_planned(visit)) > visit.times_per_week:
            message = f"{review.visit(visit.id)} is planned {len(days)} times a week, not {visit.times_per_week}."
            yield review.bookings[days[-1], visit.id].fault(message)


@rule
def visit_days_are_spread(review: Review) -> Iterator[Fault]:
    """The days picked for a visit are at least `min_days_apart` apart, from last week's too."""
    for visit in _picking_days(review):
        apart = days_apart(review.caseload, visit)
        for before, after in pairwise(review.days_planned(visit)) if apart > 1 else ():
            if review.caseload.day_number(after) - review.caseload.day_number(before) < apart:
                message = f"{review.visit(visit.id)} is on {before} and {after}; it must be {apart} days apart or more."
                yield review.bookings[after, visit.id].fault(message)
    for (day, name), booking in review.bookings.items() if review.caseload.carried_over else ():
        if is_too_soon_after_last_week(review.caseload, booking.visit, day):
            yield booking.fault(f"{review.visit(name)} is planned{on_day(day)}, too few days after last week's.")


@rule
def weekly_hours_are_kept(review: Review) -> Iterator[Fault]:
    """A carer's rounds, less owed breaks, add up to at most `max_week_minutes`."""
    for week in review.weeks.values():
        shift, paid = week[-1].shift, sum(round_.paid for round_ in week)
        if paid > shift.max_week_minutes + review.tolerance:
            most = length(shift.max_week_minutes)
            yield review.carer_fault(shift, f"works {length(paid)} in the week; the most is {most}.")


@rule
def working_days_are_kept(review: Review) -> Iterator[Fault]:
    """A carer works at most `max_days` days."""
    for week in review.weeks.values():
        shift, days = week[-1].shift, len({round_.shift.day for round_ in week})
        if days > shift.max_days:
            yield review.carer_fault(shift, f"works {counted(days, 'day')} in the week; the most is {shift.max_days}.")


@rule
def rest_between_rounds(review: Review) -> Iterator[Fault]:
    """A carer has `min_rest` minutes between rounds, and after last week's last."""
    least = review.settings.min_rest
    for week in review.weeks.values():
        for round_ in week:
            if round_.shift.earliest_leave > max(round_.shift.opens, round_.left + review.tolerance):
                leaves, rested = format_time(round_.left), format_time(round_.shift.earliest_leave)
                message = f"leaves at {leaves}, but after last week's round may not before {rested}."
                yield review.carer_fault(round_.shift, message)
        for before, after in pairwise(week):
            nights = review.caseload.day_number(after.shift.day) - review.caseload.day_number(before.shift.day)
            rest = nights * DAY + after.left - before.back
            if nights and rest < 0:
                yield review.carer_fault(after.shift, f"leaves before being back from {before.shift.day}'s round.")
            elif nights and rest < least - review.tolerance:
                message = f"has {length(rest)} of rest after {before.shift.day}'s round; the least is {length(least)}."
                yield review.carer_fault(after.shift, message)


def _picking_days(review: Review) -> list[Visit]:
    return [first.visit for first, *_ in review.bookings_of.values() if first.visit.times_per_week]
