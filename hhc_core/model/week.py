"""One week of the calendar: its dates, and what the dated rows of a caseload mean in it.

Times are those on the clock, so a night on which the clocks change is as long as any other.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from math import inf

from hhc_core.model.clock import DAY, WEEK, Span
from hhc_core.model.grouping import grouped
from hhc_core.model.rows import Away, Recurring, Visit, has_dates

MADE_UP_YEAR = 1  # of the dates given to a caseload that has none, so that it can hold an absence; never shown


def days_from(week_starts: str) -> tuple[str, ...]:
    first = WEEK.index(week_starts)
    return WEEK[first:] + WEEK[:first]


def first_date_of(on: date, week_starts: str) -> date:
    """The first date of the week that holds this one."""
    return on - timedelta((on.weekday() - WEEK.index(week_starts)) % 7)


@dataclass(frozen=True, kw_only=True)
class CarryOver:
    """What the week before leaves behind. Days count from `first_date`, so the last day of that week is -1."""

    first_date: date  # of the week that it reaches into; any other week ignores it
    returns: tuple[tuple[str, int, float], ...] = ()  # each carer's last round: the carer, its day, when it was back
    visits: tuple[tuple[str, int, float], ...] = ()  # each visit's last time: the visit, its day, when it started


@dataclass(frozen=True, kw_only=True)
class Week:
    order: tuple[str, ...]  # all seven days
    dates: Mapping[str, date]  # of those, and of the unnamed day; empty in a caseload without dates
    runs_as: Mapping[str, str]  # the weekday that each holiday is like
    absences: Mapping[tuple[str, str], tuple[Away, ...]]  # those in or near the week, by `Away.who`

    @property
    def first_date(self) -> date | None:
        return self.dates.get(self.order[0])

    def holds(self, row: Recurring, day: str) -> bool:
        """Whether a visit, shift or break falls on this day, absences aside."""
        if row.days and self.runs_as.get(day, day) not in row.days:
            return False
        if not has_dates(row):
            return True
        on = self.dates[day]
        if not (row.first_date or on) <= on <= (row.last_date or on):
            return False
        if row.first_date and row.every_weeks:
            since = first_date_of(on, self.order[0]) - first_date_of(row.first_date, self.order[0])
            return since.days // 7 % row.every_weeks == 0
        return True

    def away(self, day: str, *who: tuple[str, str]) -> list[tuple[Span, Away]]:
        """Each absence of these (such as `("staff", "ana")`) on this day, with its span on that day's clock."""
        rows = (row for key in who for row in self.absences.get(key, ()))
        return [(span, row) for row in rows if (span := _span_on(row, self.dates[day]))]

    def calling_off(self, day: str, visit: Visit) -> list[tuple[Span, Away]]:
        """The absences of a visit's patient, and of the visit itself."""
        return self.away(day, ("patient", visit.patient), ("visit", visit.id))


def absences_near(absences: Iterable[Away], first: date) -> dict[tuple[str, str], tuple[Away, ...]]:
    """A night or a live-in shift reaches past the week's last date, so the week after counts as near."""
    begun = (row for row in absences if (row.first_date - first).days < 14)
    return grouped((row.who, row) for row in begun if (first - (row.last_date or first)).days < 7)


def _span_on(row: Away, on: date) -> Span | None:
    """A night belongs to the day on which it begins: only an absence that gives a time reaches into another's."""
    to_first, to_last = (row.first_date - on).days, inf if row.last_date is None else (row.last_date - on).days
    start = -inf if row.start is None else row.start
    end = inf if row.end is None else row.end
    if row.first_date == row.last_date and end < start:
        end += DAY
    if to_first > 0:
        # With no time given it ends with its last night, which is over by the next midnight.
        return None if row.start is None else (start + to_first * DAY, min(end, 2 * DAY) + to_last * DAY)
    if to_last < 0:
        return (-inf, end + to_last * DAY) if row.end is not None and end + to_last * DAY > 0 else None
    return start if to_first == 0 else -inf, end if to_last == 0 else inf
