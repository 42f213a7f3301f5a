"""Rest and spacing across the join of two weeks. The calendar holds a week to the one before; this looks ahead."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import timedelta

from hhc_core.model.calendar import in_week
from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import DAY
from hhc_core.model.demand import days_apart
from hhc_core.model.plan import Plan
from hhc_core.model.remembering import once
from hhc_core.model.rows import Staff
from hhc_core.rota.absences import away_on
from hhc_core.rota.dates import ONE_DAY, ONE_WEEK, date_of, first_date
from hhc_core.shifts import Shift, roster

WEEK_MINUTES = 7 * DAY


@once
def join_can_bind(week: Caseload) -> bool:
    """Whether any plan of the week before could limit this one. If not, there is no need to work that week out."""
    before = in_week(week, first_date(week) - ONE_WEEK)
    gap = week.day_number(week.days[0]) + 7 - before.day_number(before.days[-1])
    if any(days_apart(week, visit) > gap for visit in week.visits if visit.times_per_week):
        return True
    backs = {key[1]: _moment(before, key[0], shift.latest_back) - WEEK_MINUTES for key, shift in roster(before).items()}
    leaves = [(staff, _moment(week, day, shift.opens)) for (day, staff), shift in roster(week).items()]
    if not backs or not leaves:
        return False
    spacing = max([week.settings.min_spacing, *(visit.min_spacing or 0 for visit in week.visits)])
    if max(backs.values()) + spacing > min(leave for _, leave in leaves):
        return True
    return any(staff in backs and backs[staff] + week.settings.min_rest > leave for staff, leave in leaves)


def days_are_coupled(caseload: Caseload) -> bool:
    """Whether a change on one day can make room on another."""
    has_limits = any(row.max_week_minutes is not None or row.max_days is not None for row in caseload.staff)
    return has_limits or any(visit.times_per_week for visit in caseload.visits) or _rest_can_bind(caseload)


def _rest_can_bind(week: Caseload) -> bool:
    """Whether anyone's shift may end too late for the rest before their next, within the week."""
    backs: dict[str, float] = {}
    for (day, staff), shift in roster(week).items():
        if staff in backs and backs[staff] + week.settings.min_rest > _moment(week, day, shift.opens):
            return True
        backs[staff] = _moment(week, day, shift.latest_back)
    return False


def leaving_room_for(week: Caseload, following: Plan) -> Caseload:
    """With the end of the week narrowed, so that no plan of it upsets the start of the next."""
    leaves: dict[str, float] = {}
    first_days: dict[str, int] = {}
    for route in sorted(following.routes, key=lambda route: week.day_number(route.day), reverse=True):
        leaves[route.staff] = _moment(week, route.day, route.stops[0].start) + WEEK_MINUTES
        first_days |= {stop.id: week.day_number(route.day) + 7 for stop in route.stops if stop.kind == "visit"}
    staff = week.staff
    for (day, who), shift in roster(week).items():
        if who in leaves and (back := leaves[who] - week.settings.min_rest - _moment(week, day, 0)) < shift.latest_back:
            staff = tuple(part for row in staff for part in _ending_by(week, row, shift, back))
    too_near = tuple(
        away_on(week, day, visit=visit.id)
        for visit in week.visits
        if visit.times_per_week and visit.id in first_days
        for day in week.days_of(visit)
        if first_days[visit.id] - week.day_number(day) < days_apart(week, visit)
    )
    return (
        week if (staff, too_near) == (week.staff, ()) else replace(week, staff=staff, absences=week.absences + too_near)
    )


def _moment(week: Caseload, day: str, time: float) -> float:
    return week.day_number(day) * DAY + time


def _ending_by(week: Caseload, row: Staff, shift: Shift, back: float) -> Iterator[Staff]:
    """The row, with that one day's shift cut short."""
    if row.id != shift.staff or shift.day not in week.days_of(row):
        yield row
        return
    on, weekly = date_of(week, shift.day), replace(row, every_weeks=None)
    yield replace(weekly, last_date=on - ONE_DAY)
    yield replace(weekly, first_date=on + ONE_DAY, last_date=row.last_date or on + timedelta(6))
    if back > shift.opens:
        closes = min(back, shift.closes)
        hours = replace(weekly, shift_start=shift.opens, shift_end=closes, overtime_minutes=int(back - closes))
        yield replace(hours, first_date=on, last_date=on)
