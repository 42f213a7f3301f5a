"""Who is on duty, when and from where. Default hours depend on travel times, which is why this is not in `model`."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import DAY, Span, span
from hhc_core.model.demand import end_site, windows_of
from hhc_core.model.grouping import grouped
from hhc_core.model.remembering import once
from hhc_core.model.rows import Break, Patient, Staff, Visit, has_dates
from hhc_core.travel.legs import DOOR, Legs

USUAL_HOURS = (8 * 60, 17 * 60)
MOST_TEAMS = 1000


@dataclass(frozen=True)
class Shift:
    """One carer on one day, with every blank of their row filled in."""

    day: str
    staff: str
    skills: frozenset[str]
    opens: float
    closes: float  # overtime counts from here
    earliest_leave: float  # `opens`, or later while the rest after last week's round lasts
    latest_back: float  # `closes` and the overtime allowed
    away: tuple[Span, ...]  # absences, which no visit may overlap
    max_minutes: float  # the longest round allowed, overtime included
    duty_minutes: float  # the same without overtime: the size of the shift, for balance and fair shares
    max_visits: float  # infinity if none
    contract_minutes: float  # of the person's whole week, shortened by days of absence; 0 if none
    max_week_minutes: float  # the lowest of the person's rows; infinity if none
    max_days: int
    office: str
    origin: str  # a place, or `DOOR`
    destination: str
    mode: str
    hourly_cost: float
    group: str
    week_group: str  # for fair shares: that of the person's first row that is on duty this week
    short_wait: float  # infinity if none
    long_wait: float
    breaks: tuple[Break, ...]  # those that apply to this person on this day, owed or not
    row: Staff = field(compare=False, repr=False)  # for a column that has no blank to fill in


class WeeklyTerms(NamedTuple):
    """What holds for a person's whole week, whichever of their rows gives the day's shift."""

    max_minutes: float
    max_days: int
    contract_minutes: float
    group: str
    rested_at: float  # on the clock of the week's first day


Shifts = Mapping[tuple[str, str], Shift]  # by day and carer
Rows = tuple[Staff, ...]
Rota = dict[tuple[str, str], Staff]  # the row that holds, by day and carer


@once
def legs_of(caseload: Caseload) -> Legs:
    return Legs(caseload)


@once
def roster(caseload: Caseload) -> Shifts:
    """Every shift by day and carer, in the order of the days and then of the staff table."""
    rows, week = staff_rows(caseload), caseload.week
    rostered = {(day, row.id): row for day in caseload.days for row in rows if week.holds(row, day)}
    on_duty = {(day, staff): row for (day, staff), row in rostered.items() if not _is_away(caseload, day, row)}
    terms = _weekly_terms(caseload, rostered, on_duty)
    return {(day, staff): _shift(caseload, day, row, terms[staff]) for (day, staff), row in on_duty.items()}


def shift_of(caseload: Caseload, day: str, row: Staff) -> Shift:
    """The shift that this row would give on this day, whether or not it holds then."""
    return _shift(caseload, day, row, _terms(caseload, (row,), (row,), 1))


def fair_shares(shifts: Iterable[Shift]) -> dict[str, dict[str, float]]:
    """By group, the part of its week's work that is each carer's: by contract if any has one, else by time on duty."""
    weeks = grouped((shift.staff, shift) for shift in shifts)
    by_contract = {first.week_group for first, *_ in weeks.values() if first.contract_minutes}
    sizes: dict[str, dict[str, float]] = {}
    for staff, week in weeks.items():
        group, limits = week[0].week_group, (_first_given(shift.row.max_week_minutes) for shift in week)
        on_duty = min(sum(shift.duty_minutes for shift in week), *limits)
        sizes.setdefault(group, {})[staff] = week[0].contract_minutes if group in by_contract else on_duty
    totals = {group: sum(own.values()) or 1 for group, own in sizes.items()}
    return {group: {staff: size / totals[group] for staff, size in own.items()} for group, own in sizes.items()}


@once
def staff_rows(caseload: Caseload) -> Rows:
    """The staff table, or else identical teams with every skill: `teams` of them, or as many as could ever be used."""
    if caseload.staff:
        return caseload.staff
    count = caseload.settings.teams or min(MOST_TEAMS, sum(visit.staff_needed for visit in caseload.visits))
    asking: tuple[Visit | Patient, ...] = (*caseload.visits, *caseload.patients)
    skills = tuple(sorted({skill for row in asking for skill in row.skills}))
    return tuple(Staff(id=f"Team {number}", skills=skills) for number in range(1, count + 1))


@once
def default_hours(caseload: Caseload) -> Span:
    """Shift start and end for rows that give none."""
    settings = caseload.settings
    opens, closes = USUAL_HOURS if caseload.staff else _hours_covering_windows(caseload)
    return _first_given(settings.shift_start, opens), _first_given(settings.shift_end, closes)


def _hours_covering_windows(caseload: Caseload) -> Span:
    """The usual hours, widened to the quarter hour so that any visit can start anywhere in its window."""
    legs = legs_of(caseload)
    visits = [visit for visit in caseload.visits if visit.patient not in legs.unlocated]
    office = np.array([legs.index[caseload.main_office.id]])
    doors = np.array([legs.index[visit.patient] for visit in visits], dtype=np.intp)
    ends = np.array([legs.index[end_site(visit)] for visit in visits], dtype=np.intp)
    outward, homeward = legs.minutes_between(office, doors, "car"), legs.minutes_between(ends, office, "car")
    opens, closes = map(float, USUAL_HOURS)
    for visit, out, home in zip(visits, outward, homeward, strict=True):
        if max(out, home) > DAY / 4:  # a misplaced point must not stretch everyone's day
            continue
        overrun = visit.minutes if caseload.settings.window_rule == "start" else 0
        for earliest, latest in windows_of(caseload, visit):
            last_end = earliest + visit.minutes if math.isinf(latest) else latest + overrun
            opens = min(opens, (earliest or latest + overrun - visit.minutes) - out)
            closes = max(closes, last_end + home)
    return max(0, math.floor(opens / 15) * 15), math.ceil(closes / 15) * 15


def _first_given(*values: float | None) -> float:
    return next((value for value in values if value is not None), math.inf)


def _hours_of(caseload: Caseload, row: Staff) -> Span:
    opens, closes = default_hours(caseload)
    return span(_first_given(row.shift_start, opens), _first_given(row.shift_end, closes))


def _is_away(caseload: Caseload, day: str, row: Staff) -> bool:
    opens, closes = _hours_of(caseload, row)
    return any(start <= opens and closes <= end for (start, end), _ in caseload.week.away(day, ("staff", row.id)))


def _weekly_terms(caseload: Caseload, rostered: Rota, on_duty: Rota) -> dict[str, WeeklyTerms]:
    days_rostered = Counter(staff for _, staff in rostered)
    worked = grouped((staff, row) for (_, staff), row in on_duty.items())
    # A limit holds even where its row is for a day that is not planned, but not once the row has ended.
    in_force = grouped((row.id, row) for row in caseload.staff if not has_dates(row) or caseload.days_of(row))
    return {
        staff: _terms(caseload, in_force.get(staff, rows), rows, len(rows) / days_rostered[staff])
        for staff, rows in worked.items()
    }


def _terms(caseload: Caseload, in_force: Rows, worked: Rows, share_present: float) -> WeeklyTerms:
    returns = caseload.carried_over.returns if caseload.carried_over else ()
    last_back = next((day * DAY + back for staff, day, back in returns if staff == worked[0].id), -math.inf)
    return WeeklyTerms(
        max_minutes=min(_first_given(row.max_week_minutes) for row in in_force),
        max_days=min(7 if row.max_days is None else row.max_days for row in in_force),
        contract_minutes=max(row.contract_minutes or 0 for row in worked) * share_present,
        group=next((row for row in in_force if row in worked), worked[0]).group,
        rested_at=last_back + caseload.settings.min_rest,
    )


def _shift(caseload: Caseload, day: str, row: Staff, terms: WeeklyTerms) -> Shift:
    settings, week = caseload.settings, caseload.week
    opens, closes = _hours_of(caseload, row)
    latest_back = closes + row.overtime_minutes
    absences = sorted(away for away, _ in week.away(day, ("staff", row.id)))
    office = row.office or caseload.main_office.id
    origin, destination = (
        {"office": office, "home": row.home or office, "door": DOOR}[end] for end in settings.dispatch.split("-")
    )
    return Shift(
        row=row,
        day=day,
        staff=row.id,
        skills=frozenset(row.skills),
        opens=opens,
        closes=closes,
        earliest_leave=max(opens, terms.rested_at - caseload.day_number(day) * DAY),
        latest_back=latest_back,
        away=tuple((start, end) for start, end in absences if start < latest_back and opens < end),
        max_minutes=row.max_minutes or latest_back - opens,
        duty_minutes=row.max_minutes or closes - opens,
        max_visits=_first_given(row.max_visits),
        contract_minutes=terms.contract_minutes,
        max_week_minutes=terms.max_minutes,
        max_days=terms.max_days,
        office=office,
        origin=origin,
        destination=destination,
        mode=row.mode,
        hourly_cost=row.hourly_cost,
        group=row.group,
        week_group=terms.group,
        short_wait=_first_given(row.short_wait, settings.short_wait),
        long_wait=_first_given(row.long_wait, settings.long_wait),
        breaks=tuple(
            rule for rule in caseload.breaks if week.holds(rule, day) and (not rule.staff or row.id in rule.staff)
        ),
    )
