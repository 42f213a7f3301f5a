"""A sheet that is tried as one table, with what all proposers of columns need to know of it."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from hhc_core.files import schema
from hhc_core.files.applying.grid import Field, Grid
from hhc_core.files.cells import dates, phrases
from hhc_core.files.grouping import grouped
from hhc_core.files.proposals.headers import meanings_of
from hhc_core.files.proposals.shapes import are_degrees, is_one_period, is_ticked, looks_like
from hhc_core.files.proposals.slots import Slot, calls_of, slots_of
from hhc_core.files.proposals.survey import Survey
from hhc_core.files.recipe import FOR_PATIENT
from hhc_core.files.vocabulary import OTHER, UNKNOWN

Scores = Iterator[tuple[str, float]]  # columns that a field may be
GUESS = 0.3  # with cells that fit, just enough to be taken and asked about
_CLOCK_TIME = r"\d:[0-5]\d|\d ?[ap]m\b"  # a bare 8 may be an id
_MOST_FIELDS = 400  # a year of dates


def holds_dates(column: Field) -> bool:
    return looks_like(column, "date") and column.most(r"\d{4}") and not column.most(dates.has_date_and_time)


class Trial:
    """`points` and `slots` are the fields that hold coordinates, and those headed with a day or a call."""

    def __init__(self, grid: Grid, table: str, survey: Survey) -> None:
        self.grid, self.table, self.survey, self.accepted = grid, table, survey, schema.accepted(table)
        self.fields = grid.fields[: min(grid.width, _MOST_FIELDS)] + grid.fields[grid.width :]
        self.is_ours = grid.sheet.is_edited or schema.is_in_our_words(table, grid.headers)
        self.points = {} if self.is_ours else _points_in(grid)
        self.slots = self._slots() if "mark" in self.accepted and not grid.sheet.is_edited else {}
        is_round = (it.numbers and all(14 < n <= 720 and n % 5 == 0 for n in it.numbers) for it in grid.columns)
        self.has_length = grid.says("length", "minute", "hour") or any(is_round)
        self.has_day_slots = any(slot.day for slot in self.slots.values())

    def _slots(self) -> dict[Field, Slot]:
        """Beside a visit's own time, ticks under Lunch and Tea say what is done, not when."""
        real, patients = self.fields[: min(self.grid.width, _MOST_FIELDS)], self.survey.listed("patient", self.grid)
        real = [it for it in real if it not in self.points and (self.table == "absences" or not holds_dates(it))]
        named = (it for it in real if self.table == "visits" and patients.find(it.title))
        on_top = {it: Slot(call=FOR_PATIENT + it.title) for it in named}
        slots = slots_of(self.grid, real, self.table == "absences") or (on_top if len(on_top) > 1 else {})
        if self.table == "visits" and not (self.is_ours or on_top or any(slot.day for slot in slots.values())):
            slots |= calls_of(self.grid.columns, self.survey.legend)
        if self.table == "visits" and not slots:  # Day 1, Day 2 and Day 3 each name one of the row's days
            numbered = (it for it in real if re.search(r"\d", it.title) and it.mentions("day", UNKNOWN))
            alike = grouped((it for it in numbered if not it.mentions(OTHER, "week")), lambda it: _unnumbered(it.title))
            runs = ([it for it in same if looks_like(it, "days")] for same in alike.values())
            slots = {it: Slot(call=f"#{n}") for run in runs for n, it in enumerate(run, 1) if run[1:]}
            if slots:
                return slots
        is_timed = any(looks_like(it, "start") or it.mentions("window") for it in self.grid.columns if it not in slots)
        is_tasks = is_timed and not any(it.most(r"\d") for it, slot in slots.items() if not slot.day)
        return {it: slot for it, slot in slots.items() if it.title not in self.accepted and (slot.day or not is_tasks)}

    def meanings(self, column: Field) -> dict[str, float]:
        """Our own `ends_at` says where an escort ends. Over times, it says when the visit does."""
        meanings = meanings_of(column.title, self.table)
        return {"end": 1} if "ends_at" in meanings and column.most(_CLOCK_TIME) else meanings

    def clarity(self, column: Field) -> float:
        """The score of the likeliest meaning of its header."""
        return max(self.meanings(column).values(), default=0)

    def names_days(self, besides: Field) -> bool:
        others = (it for it in self.grid.columns if it is not besides)
        telling = (it for it in others if not it.mentions(OTHER) and not is_ticked(it))  # unlike All day event
        return any(it.mentions("day", "frequency") or looks_like(it, "every_weeks", "days") for it in telling)

    def is_stamp_of_series(self, column: Field) -> bool:
        """Beside `Mon, Wed` or a calendar's rule, a date with a time says when the row began or was typed."""
        if self.table != "visits" or not column.most(dates.has_date_and_time):
            return False
        others = [it for it in self.grid.columns if it is not column and not it.mentions(OTHER)]
        is_weak = self.clarity(column) < 1
        cells = (cell for it in others if looks_like(it, "days") for cell in it.sample)
        calls = (call for cell in cells for call in phrases.scan(cell).calls)
        rules = Counter(cell for it in others if it.most("FREQ=") for cell in it.cells)
        is_unexpanded = any(rows <= rule.count(",") for rule, rows in rules.items())  # fewer rows than it has days
        has_rules = bool(rules) and (is_weak or is_unexpanded or not is_one_period(column, 15))
        return has_rules or (is_weak and any(len(call.get("days", ())) > 1 for call in calls))

    def beside(self, column: Field, step: int) -> Field:
        """An empty field stands in at the edge."""
        position = (column.position or 0) + step
        return self.grid.fields[position] if 0 <= position < self.grid.width else Field("", [])


def _points_in(grid: Grid) -> dict[Field, str]:
    """The fields whose cells can only be coordinates. Latitude comes first, unless range or header differ."""
    found = {it: "coordinates" for it in grid.columns if looks_like(it, "coordinates")}
    pairs = [pair for pair in pairwise(grid.columns) if are_degrees(*pair)]
    for pair in sorted(pairs, key=lambda pair: -sum(it.mentions("lat", "lon") for it in pair))[:1]:
        is_reversed = abs(pair[0].numbers[0]) > 90 or pair[0].mentions("lon", "x")
        found |= dict(zip(pair, ("lon", "lat") if is_reversed else ("lat", "lon"), strict=True))
    return dict(sorted(found.items(), key=lambda it: -len(it[0].distinct)))


def _unnumbered(title: str) -> str:
    return re.sub(r"\d+(st|nd|rd|th)?", "", title)
