"""Reads a cell as its column is declared."""

import math
import re
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Any

from hhc_core.files.cells import choices, dates, days, numbers, points, times
from hhc_core.files.cells.phrases import Calls, parse_phrase, scan
from hhc_core.files.cells.words import EVERY, NOTHING, WORDS, Unreadable, fold, meanings, squash, word_set
from hhc_core.files.limits import MOST_CELL_LENGTH
from hhc_core.files.options import ReadingOptions
from hhc_core.model.columns import Column, Kind

# Under these, a cell may be a phrase. Its value is then a list, with the facts of each call.
WHEN = frozenset(["days", "times_per_week", "every_weeks", "per_day", "start", "windows", "minutes", "part", "shift"])
_HOW_OFTEN = ("days", "times_per_week", "every_weeks", "every_days", "per_day", "part")
_PARSED = word_set("coordinates part schedule mark entry away period rotation")  # though they are declared as text
_UNLIMITED = meanings({"any": WORDS["cells"]["unlimited"]})
_SPREADSHEET_ERRORS = tuple(word_set(WORDS["cells"]["errors"]))
_CELLS_SAMPLED = 300
_LARGEST = 1_000_000  # where a column declares no highest value


@dataclass(eq=False)
class CellReader(dict[str, Any]):
    """The value of each text, read once; or the `Unreadable` that says why it has none.

    `texts` are the column's cells, which together show its language.
    """

    column: Column
    options: ReadingOptions = field(default_factory=ReadingOptions)
    texts: Collection[str] = ()
    unit: str = "minutes"  # of a bare number; blank in a grid where that may be a time
    near: date = field(default_factory=date.today)  # gives a date its year, if it has none

    def __missing__(self, text: str) -> Any:
        try:
            return self.setdefault(text, self.read(text))
        except Unreadable as error:
            return self.setdefault(text, error.with_traceback(None))

    def read(self, text: str) -> Any:
        """The value, or None for a cell that says nothing. Raises `Unreadable`."""
        if len(text) > MOST_CELL_LENGTH:
            raise Unreadable(f"This is longer than {MOST_CELL_LENGTH:,} characters.", "Shorten it.")
        is_text = self.column.kind == Kind.TEXT and self.column.name not in _PARSED
        if is_text and text[:1].isalnum() and "\n" not in text:
            return text
        word = fold(text)
        if word.startswith(_SPREADSHEET_ERRORS):
            raise Unreadable("The spreadsheet has an error here.", "Mend the formula, or type the value.")
        if not word or (word in NOTHING and self._may_say_nothing(word)):
            return None
        try:
            value = self._by_name(text.ljust(5, "0") if self._holds_day_fractions else text)
        except Unreadable:
            if found := self._otherwise(text):
                return found
            if text.startswith("="):
                remedy = "Open the workbook in a spreadsheet and save it again, or type the value."
                raise Unreadable("This formula has no stored result.", remedy) from None
            raise
        self._check_range(value)
        return value

    def _otherwise(self, text: str) -> Any:
        """Under From or To there may be a whole window, and under Days or Time a phrase."""
        with suppress(Unreadable):
            if self.column.name in ("earliest", "latest", "end"):
                return times.parse_windows(text, self.options)
            if self.column.name in WHEN and self.column.kind != Kind.TIME and not days.TICKS.fullmatch(text):
                calls = parse_phrase(text, self.options)
                is_misplaced = len(calls) == 1 and calls[0].keys() in ({"start"}, {"minutes"})
                if self.column.name in ("days", "times_per_week"):
                    has_times = len(calls) > 1 and re.search(r"\d:\d|\d ?[ap]m", text)
                    is_misplaced = not has_times and all(call.keys().isdisjoint(_HOW_OFTEN) for call in calls)
                return None if is_misplaced else calls
        return [{"days": found[0]}] if len(found := self.initials(text)) == 1 else None

    def initials(self, text: str) -> list[tuple[str, ...]]:
        """The days that a run such as `LMXJV` may be, in the language of its column."""
        return days.from_initials(text, self._languages) if self.column.name in ("days", "times_per_week") else []

    @cached_property
    def _sample(self) -> list[str]:
        return [text for text in dict.fromkeys(self.texts) if len(text) <= MOST_CELL_LENGTH][:_CELLS_SAMPLED]

    @cached_property
    def _languages(self) -> list[str]:
        return days.languages_of(self._sample)

    @cached_property
    def _holds_day_fractions(self) -> bool:
        """Alone, 0.25 may be 00:25. In a column of such numbers it is a spreadsheet's 06:00."""
        if self.column.kind not in (Kind.TIME, Kind.WINDOWS) or len(self._sample) < 2:
            return False
        minutes = (text[:2] in ("0.", "0,") and numbers.day_fraction(text.ljust(5, "0")) for text in self._sample)
        return all(time and time % 5 == 0 for time in minutes)

    def _may_say_nothing(self, word: str) -> bool:
        if self.column.name == "mark":  # NA may be a code
            return word != "na"
        if self.column.kind == Kind.TEXT:  # Na and Nil are names
            return word.startswith(("-", "<")) and not self.column.required
        return word not in self.column.choices and not (self.column.kind == Kind.LIST and word in ("na", "nan", "nil"))

    def _by_name(self, text: str) -> Any:
        """The few columns that take more than their kind does."""
        match self.column.name:
            case "lat" | "lon":
                degrees = points.parse_degrees(text)
                return -abs(degrees) if self.unit in ("south", "west") else degrees
            case "coordinates":
                return points.parse_point(text)
            case "priority":
                return numbers.parse_whole(choices.PRIORITIES.get(squash(text), text))
            case "staff_needed" if text in ("S", "D"):  # single or double
                return 1 + (text == "D")
            case "staff_needed":
                return choices.crew_of(text) or numbers.parse_whole(re.sub("(?i)^[x×] ?| ?[x×]$", "", text))
            case "days" if squash(text) in ("any", "anyday", "flexible"):
                return None
            case "times_per_week" | "days" if self.column.name == "days" or any(map(str.isalpha, text)):
                if "every_days" in scan(text).names:
                    return parse_phrase(text, self.options)
                found = days.parse_recurrence(text, self._languages)
                if (found.times or 0) > 7:
                    raise Unreadable("This is more than one visit a day.", "Give each of the day's visits a row.")
                return [found.facts]
            case "part":  # any other text only names the visit
                calls = scan(text, False).calls
                return [{"part": part} for part in dict.fromkeys(it.get("part") for it in calls) if part] or None
            case "schedule":
                return parse_phrase(text, self.options)
            case "mark":
                return self._mark(text)
            case "entry":
                return self._entries(text)
            case "rotation" if not days.week_of_cycle(text) and fold(text).split()[0] not in EVERY:
                raise Unreadable("This is no week of a cycle.", "Write A, B, odd or even, or leave it blank.")
            case "rotation":
                return days.week_of_cycle(text)
            case "away":
                return dates.parse_periods(text, self.options.date_order, self.near)
            case "period":
                periods = dates.parse_periods(text, self.options.date_order, self.near)
                return [{"first_date": first, "last_date": last} for first, last in periods]
        return self._by_kind(text)

    def _by_kind(self, text: str) -> Any:
        column, exact = self.column, self.options.benchmark
        match column.kind:
            case Kind.TEXT:
                return text.replace("\n", {"address": ", ", "notes": "\n", "access": "\n"}.get(column.name, " "))
            case Kind.LIST:
                return choices.parse_list(text)
            case Kind.WHOLE:
                return numbers.parse_whole(text)
            case Kind.NUMBER:
                return numbers.parse_number(text, may_be_thousands=(column.high or math.inf) >= 1000)
            case Kind.MINUTES_OR_ANY if squash(text) in _UNLIMITED:
                return math.inf
            case Kind.MINUTES | Kind.MINUTES_OR_ANY:
                return numbers.parse_minutes(text, self.unit, exact)
            case Kind.TIME:
                return None if squash(text) in times.ANY_TIME else times.parse_time(text, exact)
            case Kind.WINDOWS:
                return times.parse_windows(text, self.options) or None
            case Kind.DAYS | Kind.DAY:
                return self._days(text)
            case Kind.CHOICE:
                return choices.parse_choice(text, column.choices)
            case Kind.YES_NO if choices.is_tick(text) is None:
                raise Unreadable("This is neither yes nor no.", "Write yes or no.")
            case Kind.YES_NO:
                return choices.is_tick(text)
            case Kind.DATE:
                return dates.parse_date(text, self.options.date_order, self.near)

    def _days(self, text: str) -> tuple[str, ...] | str:
        found = days.parse_recurrence(text, self._languages)
        if found.times is not None:
            raise Unreadable("This says how often, not on which days.", "Name the days, such as Mon-Fri.")
        if self.column.kind == Kind.DAY and len(found.days) != 1:
            raise Unreadable("This is not one day.", "Give each day a row of its own.")
        return found.days[0] if self.column.kind == Kind.DAY else found.days

    def _mark(self, text: str) -> Calls | None:
        """A cell of a grid holds a tick, or what is to be done then."""
        if self.unit and numbers.PLAIN.fullmatch(text):
            return [{"minutes": minutes}] if (minutes := numbers.parse_minutes(text, self.unit)) > 0 else None
        if (tick := choices.is_tick(text)) is not None:
            return [{}] if tick else None
        return [{}] if squash(text) in times.ANY_TIME else parse_phrase(text, self.options, has_days=False)

    def _entries(self, text: str) -> Calls | None:
        """A cell of a timetable names a patient on each line. A line without a name belongs to the one beside it."""
        entries: Calls = []
        for line in re.split(r"[\n;]|(?<=[^\W\d])[,/] ?(?=\d\d?[:.]\d\d)", text):
            phrase = scan(line, False, self.options)
            facts = (phrase.calls[0] if phrase.calls else {}) | ({"patient": phrase.rest} if phrase.rest else {})
            if entries and entries[-1].keys().isdisjoint(facts):
                entries[-1] |= facts
            else:
                entries.append(dict(facts))
        if not all("patient" in entry for entry in entries):
            raise Unreadable("This names no patient.", "Write the patient's name, with a time and a length.")
        return entries

    def _check_range(self, value: Any) -> None:
        if not isinstance(value, int | float) or value == math.inf or self.column.name in ("lat", "lon"):
            return  # coordinates are judged as a pair
        low, high = self.column.low or 0, _LARGEST if self.column.high is None else self.column.high
        if not low <= value <= high:
            raise Unreadable(f"{value:g} is out of range.", f"Write a number from {low:g} to {high:,.0f}.")
