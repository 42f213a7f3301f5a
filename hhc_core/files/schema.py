"""The columns that each table accepts: its declared ones, and the other ways in which people keep the same facts."""

from collections.abc import Iterable, Set
from dataclasses import dataclass, replace
from datetime import date
from functools import cache

from hhc_core.files.cells.words import word_set
from hhc_core.model.caseload import TABLES, TRAVEL_TABLES
from hhc_core.model.clock import DAY, Span
from hhc_core.model.columns import Column, Kind, columns, declare
from hhc_core.model.rows import Patient

TABLE_NAMES = (*TABLES, "settings", *TRAVEL_TABLES)
HELP_SHEET = "help"
SCHEDULE_COLUMNS = "day,staff,kind,visit,start,end,patient,name,task,address,travel,km,wait,late,staff_name"


@dataclass(frozen=True, kw_only=True)
class SettingRow:
    setting: str = declare(Kind.TEXT, "Setting", "Its name.")
    value: str = declare(Kind.TEXT, "Value", "Blank: the default.", "")


@dataclass(frozen=True, kw_only=True)
class Alternatives:
    start: tuple[Span, ...] = declare(Kind.WINDOWS, "Start time", "Exact, unless end, before or after widen it.", ())
    end: float | None = declare(Kind.TIME, "End time", "Closes the window or, with no minutes, ends the visit.", None)
    before: int = declare(Kind.MINUTES, "Minutes before", "How much earlier than start is fine.", 0, low=-DAY, high=DAY)
    after: int = declare(Kind.MINUTES, "Minutes after", "How much later than start is fine.", 0, low=0, high=DAY)
    tolerance: int = declare(Kind.MINUTES, "Minutes either way", "Both before and after.", 0, low=0, high=DAY)
    on: date | None = declare(Kind.DATE, "Date", "For a row per date, in place of days.", None, name="date")
    shift: tuple[Span, ...] = declare(Kind.WINDOWS, "Hours", "Start and end in one cell, such as 08:00-16:00.", ())
    days_off: tuple[str, ...] = declare(Kind.DAYS, "Days off", "The carer works on the other days.", ())
    double_up: bool = declare(Kind.YES_NO, "Double up", "yes: two carers are needed.", False)
    coordinates: str = declare(Kind.TEXT, "Coordinates", "Latitude and longitude in one cell.", "")
    surname: str = declare(Kind.TEXT, "Surname", "Joined to the name.", "")
    house_number: str = declare(Kind.TEXT, "House number", "Joined to the address.", "")
    postcode: str = declare(Kind.TEXT, "Postcode", "Joined to the address.", "")
    town: str = declare(Kind.TEXT, "Town", "Joined to the address.", "")
    patient: str = declare(Kind.TEXT, "Patient", "In place of the visit's id: their visit nearest in time.", "")
    name: str = declare(Kind.TEXT, "Name", "The carer or the patient who is away.", "")
    part: str = declare(Kind.TEXT, "Part of the day", "AM, Lunch, Tea or Bed. It gives the window if no time does.", "")
    hours: int = declare(Kind.WHOLE, "Whole hours", "Added to the minutes.", 0, low=0, high=24)
    per_day: int = declare(Kind.WHOLE, "Visits a day", "Spread over the parts of the day.", 1, low=1, high=6)
    weekly_minutes: int = declare(Kind.MINUTES, "Hours a week", "Shared among visits with no length.", 0, low=1)
    rotation: str = declare(Kind.TEXT, "Week of the cycle", "Such as A or B. You are asked which week is A.", "")
    week: int = declare(Kind.WHOLE, "Week of the year", "The row holds in that week only.", 1, low=1, high=53)
    period: str = declare(Kind.TEXT, "First and last date", "In one cell, such as 18 Jan - 3 Mar.", "")
    schedule: str = declare(Kind.TEXT, "Days, times and lengths", "All in one cell: Mon-Fri 8am 45 mins.", "")
    mark: str = declare(Kind.TEXT, "Cell of a grid", "Under a day, date or call: a tick, or a time and a length.", "")
    entry: str = declare(Kind.TEXT, "Cell of a timetable", "Under a day or a carer: the patients who are seen.", "")
    carer: str = declare(Kind.TEXT, "Who goes now", "It binds nothing. Two at one time make a visit for two.", "")
    pair: str = declare(Kind.TEXT, "Double number", "Rows of one time that share it are one visit for two carers.", "")
    skill: bool = declare(Kind.YES_NO, "A skill, ticked", "The header names the skill.", False)
    avoids: tuple[str, ...] = declare(Kind.LIST, "Must not visit", "The patients to whom this carer does not go.", ())
    status: str = declare(Kind.TEXT, "Status", "A row marked left, cancelled or the like is skipped.", "")
    away: str = declare(Kind.TEXT, "Dates away", "Such as 18-22 Jan; 3 Feb.", "")
    away_from: date | None = declare(Kind.DATE, "Away from", "The first date of leave or of a hospital stay.", None)
    away_to: date | None = declare(Kind.DATE, "Away until", "Its last date.", None)
    back: date | None = declare(Kind.DATE, "Back on", "The day after the last date away.", None)


_WHERE = "coordinates house_number postcode town"
_AWAY = "away away_from away_to back"
ALTERNATIVES = {
    "visits": "start end before after tolerance date double_up part hours per_day schedule mark entry carer pair "
    f"weekly_minutes rotation week period skill surname {_WHERE} {_AWAY}",
    "patients": f"surname skill double_up {_WHERE} {_AWAY}",
    "places": _WHERE,
    "staff": f"shift date rotation days_off mark skill avoids status surname {_WHERE} {_AWAY}",
    "breaks": "shift end mark",
    "absences": "name surname away back mark status",
    "current_plan": "date patient",
}
# What a sheet of patients may say for all of a patient's visits.
FOR_ALL_VISITS = ("minutes", "staff_needed", "double_up", "priority", "first_date", "last_date")
_BORROWED = {
    "visits": list(columns(Patient)),
    "patients": [it for it in columns(TABLES["visits"]) if it.name in FOR_ALL_VISITS],
    "staff": [it for it in columns(Patient) if it.name in ("address", "lat", "lon")],
}
TIME_COLUMNS = frozenset(["windows", "earliest", "latest", "start", "end"])
HOUR_COLUMNS = TIME_COLUMNS | {"shift", "shift_start", "schedule"}
DAY_COLUMNS = frozenset(["days", "day", "date", "times_per_week", "schedule"])
WHEN_COLUMNS = TIME_COLUMNS | DAY_COLUMNS - {"day"} | {"mark", "entry", "part"}
# A row with several visits or shifts may repeat these for each.
PER_CALL = TIME_COLUMNS | word_set(
    "mark entry minutes task staff_needed double_up carer days part notes shift shift_start shift_end visit"
)
NAMING = ("patient", "staff", "name", "surname")
WHO = (*NAMING, "address", "lat", "lon", *_WHERE.split())
# Several columns may add up to one of these, with this between them.
JOINTS = dict.fromkeys(["task", "address", "town", "phone"], ", ") | dict.fromkeys(["name", "surname"], " ")
JOINTS |= dict.fromkeys(["skills", "status", "carer", "notes", "access", "away", "windows"], "; ")
# The column that says who or what a row is about. A name can stand in for it.
KEYS = {"visits": "patient", "patients": "patient", "places": "place", "staff": "staff", "breaks": "break"}
# Columns that may take the place of a required one.
_STAND_INS = {"patient": "name surname entry", "staff": "name surname", "place": "name", "first_date": "away mark"}
_ONE_OF = {"current_plan": "visit patient", "settings": "value", "absences": "staff patient visit name"}


@cache
def accepted(table: str) -> dict[str, Column]:
    if table not in (*TABLES, "settings"):
        return {}
    found = {it.name: it for it in columns(SettingRow if table == "settings" else TABLES[table])}
    alternatives = [it for it in columns(Alternatives) if it.name in ALTERNATIVES.get(table, "").split()]
    borrowed = [replace(it, required=False) for it in _BORROWED.get(table, ())]
    return found | {it.name: it for it in borrowed + alternatives if it.name not in found}


def column_choices(table: str) -> dict[str, str]:
    """The label of every column that a header of this table can be matched to."""
    return {name: column.label for name, column in accepted(table).items()}


def table_label(table: str) -> str:
    return table.replace("_", " ").capitalize()


def missing_columns(table: str, present: Set[str]) -> tuple[str, ...]:
    """A visit's length may come from so many places that only its rows can tell whether it is missing."""
    needs = [f"{name} {_STAND_INS.get(name, '')}".split() for name, it in accepted(table).items() if it.required]
    needs += [_ONE_OF[table].split()] if table in _ONE_OF else []
    is_timed = table == "visits" or {"earliest", "end"} <= present
    return tuple(names[0] for names in needs if present.isdisjoint(names) and not (is_timed and names[0] == "minutes"))


def is_our_header(name: str, cells: Iterable[str]) -> bool:
    """Whether a sheet is named and headed as the reference says. No other reading can then outbid that."""
    headers = set(cells)
    return name in TABLE_NAMES and is_in_our_words(name, headers) and not missing_columns(name, headers)


def is_in_our_words(table: str, headers: Set[str]) -> bool:
    """Whoever heads the required columns exactly as we do has read the reference, and means what it says."""
    return bool(table) and all(name in headers for name, column in accepted(table).items() if column.required)
