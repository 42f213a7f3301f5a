"""The calendar: from the standing record and a date to one ordinary week.

No row is rewritten or dropped. The week's facts come from `Caseload.days`, `Caseload.days_of`, `demand` and `shifts`,
which is all that the checker and the methods read.
"""

from dataclasses import replace
from datetime import date, timedelta

from hhc_core.model.caseload import Caseload
from hhc_core.model.errors import Notice
from hhc_core.model.plan import Plan
from hhc_core.model.week import CarryOver, first_date_of

WEEKS_SEARCHED = 53  # for one that has visits


def in_week(caseload: Caseload, on: date, after: Plan | None = None) -> Caseload:
    """The caseload in the week that holds this date. `after` is the plan of the week before it."""
    first = first_date_of(on, caseload.settings.week_starts)
    week = caseload.with_settings(week_of=first)
    if week.days == ("",):  # a single unnamed day falls on the very date
        return caseload.with_settings(week_of=on)
    return week if after is None else replace(week, carry_over=_carry_over(week, after, first))


def with_default_week(caseload: Caseload, today: date) -> tuple[Caseload, Notice | None]:
    """Dates need a week. Where none is given this picks one, and the notice says so."""
    if caseload.settings.week_of or not caseload.has_dates:
        return caseload, None
    coming = first_date_of(today + timedelta(6), caseload.settings.week_starts)
    first, why = _default_week(caseload, coming)
    message = f"The caseload has dates but names no week, so the week of {first} is taken: {why}."
    return in_week(caseload, first), Notice(message, "Set week_of to plan another.", "settings")


def _default_week(caseload: Caseload, coming: date) -> tuple[date, str]:
    live = [visit for visit in caseload.visits if not caseload.is_paused(visit)]
    ahead = [max(coming, visit.first_date or coming) for visit in live if (visit.last_date or coming) >= coming]
    if live and not ahead:
        last = max(visit.last_date for visit in live if visit.last_date)
        return first_date_of(last, caseload.settings.week_starts), "the last that has visits"
    soonest = first_date_of(min(ahead, default=coming), caseload.settings.week_starts)
    for first in (soonest + timedelta(weeks=number) for number in range(WEEKS_SEARCHED)):
        week = in_week(caseload, first)
        if any(map(week.days_of, live)):
            return first, "the coming week" if first == coming else "the first to come that has visits"
    return coming, "the coming week"


def _carry_over(week: Caseload, before: Plan, first: date) -> CarryOver:
    returns: dict[str, tuple[str, int, float]] = {}
    visits: dict[str, tuple[str, int, float]] = {}
    for route in sorted(before.routes, key=lambda route: week.day_number(route.day)):
        day = week.day_number(route.day) - 7
        returns[route.staff] = (route.staff, day, route.stops[-1].start)
        visits |= {stop.id: (stop.id, day, stop.start) for stop in route.visits}
    return CarryOver(first_date=first, returns=tuple(sorted(returns.values())), visits=tuple(sorted(visits.values())))
