"""How visits, carers and lists are named in messages."""

from calendar import month_name
from collections.abc import Iterable
from datetime import date
from math import isinf

from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import DAY_NAMES, Span, format_duration, format_time
from hhc_core.model.rows import Away, Recurring, Visit
from hhc_core.model.week import MADE_UP_YEAR

MONTHS = month_name[1:]


def visit_name(caseload: Caseload, visit_id: str) -> str:
    """`Maria Silva (insulin)`. The id is added only where that could mean two visits; a series is one."""
    visit = caseload.visit_by_id.get(visit_id)
    if visit is None:
        return visit_id
    alike = {other.series or other.id for other in caseload.visits_at[visit.patient] if other.task == visit.task}
    details = ", ".join(filter(None, [visit.task, (visit.series or visit.id) if len(alike) > 1 else ""]))
    label = site_name(caseload, visit.patient)
    return f"{label} ({details})" if details else label


def site_name(caseload: Caseload, site: str) -> str:
    return caseload.sites[site].label if site in caseload.sites else site


def listing(words: Iterable[str], joint: str = "and", most: int = 6) -> str:
    """`a, b and c`. A long list ends with how many more there are."""
    items = list(words)
    if len(items) > most:
        items[most - 1 :] = [f"{len(items) - most + 1} more"]
    return f"{', '.join(items[:-1])} {joint} {items[-1]}" if len(items) > 1 else "".join(items)


def carers(caseload: Caseload, staff: Iterable[str], joint: str = "and") -> str:
    return listing(map(caseload.staff_label, staff), joint)


def on_day(day: str) -> str:
    """` on Tuesday`, or nothing for the unnamed day."""
    return f" on {DAY_NAMES.get(day, day)}" if day else ""


def on_date(on: date) -> str:
    return f"{on.day} {MONTHS[on.month - 1]} {on.year}"


def absence(row: Away) -> str:
    """`away (leave) from 4 March 2027 to 7 March 2027`, or with its times."""
    start, end = ("" if time is None else f" {format_time(time)}" for time in (row.start, row.end))
    if row.first_date.year == MADE_UP_YEAR:
        when = f"{start and ' from' + start}{end and ' until' + end}"
    elif row.last_date == row.first_date:
        when = f" on {on_date(row.first_date)}{start and ' from' + start}{end and ' until' + end}"
    else:
        when = f" from {on_date(row.first_date)}{start}" + (
            f" to {on_date(row.last_date)}{end}" if row.last_date else ""
        )
    return f"{'called off' if row.visit else 'away'}{f' ({row.reason})' if row.reason else ''}{when}"


def _why_not_on(caseload: Caseload, row: Recurring, day: str) -> str:
    """What keeps a visit, shift or break off this day by its own row, as a clause; nothing if it holds then."""
    on, like = caseload.date_of(day), caseload.week.runs_as.get(day, day)
    if caseload.week.holds(row, day):
        return ""
    if on and row.first_date and on < row.first_date:
        return f"it starts on {on_date(row.first_date)}"
    if on and row.last_date and on > row.last_date:
        return f"it ended on {on_date(row.last_date)}"
    if row.days and like not in row.days:
        holiday = f", and that holiday runs like a {DAY_NAMES[like]}" if like != day else ""
        return f"its days are {listing(row.days, most=7)}{holiday}"
    return f"it comes every {row.every_weeks} weeks, and not in this one"


def why_not_wanted(caseload: Caseload, visit: Visit, day: str) -> str:
    """As a clause; nothing if the visit is wanted on this day."""
    if day in caseload.days_of(visit):
        return ""
    if caseload.is_paused(visit):
        return "it is paused"
    if cause := _why_not_on(caseload, visit, day):
        return cause
    return who_is_absent(caseload, visit, day) or "that day is not being planned"


def why_off_duty(caseload: Caseload, staff: str, day: str) -> str:
    """The end of a sentence about a carer who has no shift on this day."""
    absences = caseload.week.away(day, ("staff", staff))
    if not absences:
        return f"is not on duty{on_day(day)}"
    _, row = absences[0]
    return f"is {absence(row)}{on_day(day) if row.first_date.year == MADE_UP_YEAR else ''}"


def who_is_away(caseload: Caseload, row: Away) -> str:
    name = caseload.staff_label(row.staff) if row.staff else "it" if row.visit else site_name(caseload, row.patient)
    return f"{name} is {absence(row)}"


def who_is_absent(caseload: Caseload, visit: Visit, day: str) -> str:
    """As a clause: the absences of the visit's patient, or of the visit itself, on this day."""
    return listing(who_is_away(caseload, row) for _, row in caseload.week.calling_off(day, visit))


def counted(number: float, noun: str) -> str:
    return f"{number:,.0f} {noun}{'' if number == 1 else 's'}"


def capitalised(text: str) -> str:
    """Unlike `str.capitalize`, it leaves the names inside as they are."""
    return text[:1].upper() + text[1:]


def length(minutes: float) -> str:
    """A duration that never reads as nothing when it is a benchmark's fraction of a minute."""
    return f"{minutes:.3g} min" if 0 < abs(minutes) < 1 else format_duration(minutes)


def hours(spans: Iterable[Span]) -> str:
    """`08:00-10:00 or from 17:00`."""
    return listing((_one_span(*span) for span in spans), "or")


def _one_span(opens: float, closes: float) -> str:
    if opens == closes:
        return f"at {format_time(opens)}"
    if isinf(closes):
        return f"from {format_time(opens)}" if opens else "any time"
    return f"{format_time(opens)}-{format_time(closes)}" if opens else f"until {format_time(closes)}"
