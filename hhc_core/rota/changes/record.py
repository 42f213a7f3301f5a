"""Writes what happens into the standing caseload, as dated rows, so that every later plan knows of it."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date, timedelta

from hhc_core.model.caseload import Caseload
from hhc_core.model.demand import days_apart, times_wanted
from hhc_core.model.rows import Away, Staff, Visit
from hhc_core.rota.absences import with_absences
from hhc_core.rota.dates import ONE_DAY, ONE_WEEK, first_date, holds_between
from hhc_core.rota.naming import copy_id, original_id, with_rows
from hhc_core.rota.proposal import State
from hhc_core.rota.reach import Reach

Rewrite = Callable[[Visit], Visit | None]  # None cancels it


def without_weekday(caseload: Caseload, week: Caseload, staff: str, day: str) -> Caseload:
    """From that day on the carer's pattern has no such weekday."""
    first, _ = Reach.WEEKDAY.dates(week, day)

    def parts(row: Staff) -> Iterator[Staff]:
        if row.id != staff or not holds_between(row, first, None) or day not in (row.days or (day,)):
            yield row
            return
        others = tuple(other for other in row.days or week.week.order if other != day)
        is_new = row.first_date is not None and row.first_date >= first
        if others:
            yield replace(row, days=others)
        if not is_new:
            yield replace(row, days=(day,), last_date=first - ONE_DAY)

    return replace(caseload, staff=tuple(part for row in caseload.staff for part in parts(row)))


def rewritten(caseload: Caseload, week: State, visit: str, day: str, reach: Reach, rewrite: Rewrite) -> Caseload:
    """Changes or cancels a visit over that reach, with every copy of it that an earlier change made."""
    if not day:  # the one unnamed day has no other days to keep apart from it
        row = caseload.visit_by_id[visit]
        on, new = first_date(week.caseload), rewrite(row)
        return with_rows(caseload, row.id, [new]) if new else with_absences(caseload, [_called_off(row, on, on)])
    first, last = reach.dates(week.caseload, day)
    for row in _copies(caseload, visit):
        if row.times_per_week and week.caseload.days_of(row):
            caseload = _with_days_fixed(caseload, week, row, day)
    for row in _copies(caseload, visit):
        # One whose days the planner picks has had this week taken out of it.
        since = max(first, first_date(week.caseload) + ONE_WEEK) if row.times_per_week else first
        if since <= (last or date.max) and holds_between(row, since, last):
            parts = _on_weekday(row, week.caseload, day, rewrite) if reach is Reach.WEEKDAY else [rewrite(row)]
            if parts != [row]:
                caseload = _split(caseload, week.caseload, row, since, last, [part for part in parts if part])
    return caseload


def dated(visit: Visit, week: Caseload, day: str, reach: Reach) -> Visit:
    """A new visit, for no longer than that reach."""
    if not day:
        return visit
    first, last = reach.dates(week, day)
    days = (day,) if reach is Reach.WEEKDAY else visit.days
    return replace(visit, days=days, first_date=visit.first_date or first, last_date=visit.last_date or last)


def _copies(caseload: Caseload, visit: str) -> list[Visit]:
    return [row for row in caseload.visits if original_id(row.id) == original_id(visit)]


def _called_off(row: Visit, first: date, last: date | None, reason: str = "cancelled") -> Away:
    return Away(visit=row.id, first_date=first, last_date=last, reason=reason)


def _on_weekday(row: Visit, week: Caseload, day: str, rewrite: Rewrite) -> list[Visit | None]:
    days = row.days or week.days
    if day not in days:
        return [row]
    others = tuple(other for other in days if other != day)
    times = row.times_per_week and row.times_per_week - 1
    rest = replace(row, days=others, times_per_week=times) if others and times != 0 else None
    return [rest, rewrite(replace(row, days=(day,), times_per_week=None, min_days_apart=None))]


def _with_days_fixed(caseload: Caseload, week: State, row: Visit, day: str) -> Caseload:
    """For this week the days that were picked become the visit's own, or a cancelled one would be made up for."""
    allowed, number = week.caseload.days_of(row), week.caseload.day_number
    days = [one for one in allowed if (one, row.id) in week.plan.attendances]
    for apart in (days_apart(week.caseload, row), 1):  # one that is left out gets a day too
        for one in sorted(allowed, key=lambda one: one != day):
            if len(days) < times_wanted(week.caseload, row) and all(
                abs(number(one) - number(d)) >= apart for d in days
            ):
                days.append(one)
    runs_as = dict.fromkeys(week.caseload.week.runs_as.get(one, one) for one in sorted(days, key=number))
    fixed = replace(row, days=tuple(runs_as), times_per_week=None, min_days_apart=None)
    first = first_date(week.caseload)
    return _split(caseload, week.caseload, row, first, first + timedelta(6), [fixed])


def _split(
    caseload: Caseload, week: Caseload, row: Visit, first: date, last: date | None, parts: list[Visit]
) -> Caseload:
    """`parts` stand for the row between these dates. Each is a copy with the row's links, series and cancellations."""
    first = max(first, row.first_date or first)
    last = min(last or date.max, row.last_date or date.max) if last or row.last_date else None
    is_whole = first == row.first_date and last == row.last_date
    if is_whole and len(parts) == 1:
        return with_rows(caseload, row.id, parts)
    taken, copies = set(caseload.visit_by_id), []
    for part in parts:
        since = _first_due(row, week, first)
        taken.add(name := copy_id(row.id, first, taken))
        if since <= (last or since):
            copies.append(
                replace(part, id=name, first_date=since, last_date=last, series=row.series or original_id(row.id))
            )
    inherited = [
        replace(absence, visit=copy.id)
        for copy in copies
        for absence in caseload.absences
        if absence.visit == row.id and holds_between(absence, first, last)
    ]
    caseload = with_absences(caseload, inherited)
    if last is None and first != row.first_date:
        return with_rows(caseload, row.id, [replace(row, last_date=first - ONE_DAY), *copies])
    stand_in = _called_off(row, first, last, "changed" if copies else "cancelled")
    return with_absences(with_rows(caseload, row.id, [row, *copies]), [stand_in])


def _first_due(row: Visit, week: Caseload, first: date) -> date:
    """A copy of a visit that comes every few weeks must begin in a week in which it is due."""
    if not row.first_date or not row.every_weeks:
        return first
    start = first_date(week)
    own, wanted = ((on - start).days // 7 for on in (row.first_date, first))
    ahead = (own - wanted) % row.every_weeks
    return start + ONE_WEEK * (wanted + ahead) if ahead else first
