"""What the cells of a column look like, whatever its header says."""

import re
from datetime import date
from typing import Any

from hhc_core.files.applying.grid import Field
from hhc_core.files.cells import choices, dates, days, numbers, parsing, times, words
from hhc_core.files.cells.phrases import scan
from hhc_core.files.options import ReadingOptions
from hhc_core.files.schema import accepted
from hhc_core.model.columns import Column, Kind

_VISITS = accepted("visits")
_TESTED_TEXTS = words.word_set("address away carer coordinates name pair part period rotation schedule surname visit")
# Cells that fit one of these columns and have this look can hardly be anything else.
_TELLING = {
    "coordinates": r"\d[.,]\d{3}.*\d[.,]\d{3}|°",
    "minutes": r"^\d+ ?min|^pt\d|^\dh \d+m|^0?0:\d\d",
    "windows": r"\d ?(?:[:.]\d\d|h|[ap]m|uhr)\D+\d|\d[ap]?-\d+ ?[ap]m?\b|\d[ap]-\d",
    "start": r"\d:\d\d|\d[hu]\d\d|\d ?[ap]m|^([4-9]|1\d|2[0-3])\.[0-5][05]$",
    "period": r"\d.*(-|–| \w\w )\s*\d",
    "days": r"[^\W\d]{3}|\w[-,;/ ]+\w|[^\x00-\x7f]",
    "date": r"\d[-/.]\d\d?[-/.]\d|^20\d{6}$|\d[- ][a-z]{3}[- ]\d\d",
    "part": r"^\S+( \S+){0,3}$",
    "every_weeks": r"[^\W\d]",
    "schedule": r"\d",
}


def looks_like(column: Field, *roles: str) -> bool:
    """Any of them."""
    return any(column.most(f"(?i){_TELLING[role]}") and fits(column, _VISITS[role]) for role in roles)


def is_ticked(column: Field) -> bool:
    return bool(fits(column, _VISITS["skill"]))


def is_one_period(column: Field, days: int = 63) -> bool:
    """Dates of visits lie close together; those of birth or of a package's start do not."""
    found = [readings.values() for cell in column.sample if (readings := dates.possible_dates(cell, date.today()))]
    return bool(found) and (max(map(min, found)) - min(map(max, found))).days < days and len(column.cells) > 1


def are_degrees(*pair: Field) -> bool:
    """Two columns of finely given numbers that hardly vary."""
    is_narrow = all(len(it.numbers) > len(it.distinct[:500]) / 2 and _spread(it.numbers) < 4 for it in pair)
    is_fine = any(re.search(r"[.,]\d{3}", cell) for it in pair for cell in it.sample)
    have_fractions = all(any(number % 1 for number in it.numbers) for it in pair)
    return is_narrow and is_fine and have_fractions and 10 < max(abs(it.numbers[0]) for it in pair) <= 180


def _spread(numbers: list[float]) -> float:
    """Without the outermost, which may be mistyped."""
    inner = sorted(numbers)[len(numbers) // 5 : len(numbers) - len(numbers) // 5]
    return inner[-1] - inner[0]


def holds_names(column: Field) -> bool:
    is_wordy = column.most(r"^([^\W\d][^\d]{0,50}|[^\W\d]{1,4}-?\d+)$") and not column.most("(?i)^(true|false)$")
    return is_wordy and not looks_like(column, "days", "part")


def fits(column: Field, declared: Column) -> bool | None:
    """Whether most cells can be read as this column, and make sense so. None where any text would."""
    is_text = declared.kind in (Kind.TEXT, Kind.LIST) and declared.name not in _TESTED_TEXTS
    if declared.name == "status":
        return column.most(lambda cell: choices.state_in(cell)[0]) or None
    if is_text or not column.telling:
        return None
    if declared not in column.fitting:
        column.fitting[declared] = bool(_fits(column, declared))
    return column.fitting[declared]


def _fits(column: Field, declared: Column) -> object:
    match declared.name, declared.kind:
        case "address", _:
            return not looks_like(column, "coordinates", "part")
        case "period", _:
            return column.most(_is_period)
        case "name" | "surname", _:
            return not looks_like(column, "date", "start")
        case "visit", _:
            return 2 * len(column.distinct) >= column.filled and not looks_like(column, "part", "start", "every_weeks")
        case "away", _:
            return column.most(lambda cell: any(dates.is_date(cell[-size:]) for size in (5, 6, 8, 10, 11, 60)))
        case "carer", _:
            return not fits(column, _VISITS["staff_needed"]) or min(column.numbers, default=0) > 3
        case "hours", _:
            return all(cell.isdecimal() and len(cell) == 1 for cell in column.distinct[:-1])
        case "pair", _:  # numbers that come twice each
            is_paired = all(column.cells.count(cell) % 2 == 0 for cell in column.sample)
            return is_paired and column.most(r"\d") and column.distinct != ["2"]
        case "part", _:
            has_numbers = re.search(r"\d\d|[2-9]", "".join(column.sample))
            return not has_numbers and column.most(lambda cell: "part" in scan(cell, False).names)
        case "schedule", _:
            return column.most(_says_much)
        case "every_weeks", _:
            return column.most(_says_how_often) or column.most(str.isdecimal)
        case "rotation", _:
            is_counted = "1" in column.distinct or not column.most(str.isdecimal)
            names_weeks = len(column.distinct) > 1 and any(map(days.week_of_cycle, column.sample))
            return is_counted and names_weeks and _read(column, declared)
        case "days", _:
            return _read(column, declared) and not (column.most(times.part_named) or column.most(r"^\d\d?[:.]\d\d"))
        case _, Kind.TIME | Kind.WINDOWS:
            return _are_times(column) and (declared.name != "shift" or column.most(r"\d\D{1,8}\d|[^\W\d]{2}"))
        case _, Kind.MINUTES:
            is_number = column.most(rf"^({numbers.PLAIN.pattern}|\d+ ?(-|/|to) ?\d*[05]( ?m\w*)?)$")
            is_clock = declared.name == "minutes" and column.most(r"^(0?[5-9]|[12]\d):")
            if is_clock or (declared.low and column.numbers and not any(column.numbers)):
                return False
            return is_number or any(_read(column, declared, unit) for unit in numbers.UNITS)
        case _, Kind.DATE:  # the order of day and month may be unclear as yet
            is_stamped = declared.name != "date" and column.most(dates.has_date_and_time)
            return not is_stamped and column.most(lambda it: dates.is_date(it) or (it[4:] and dates.possible_dates(it)))
    is_other_way = is_ticked(column) if declared.name == "mode" else declared.name == "priority" and any(column.numbers)
    is_dated = declared.name == "times_per_week" and looks_like(column, "date")
    return is_other_way or (_read(column, declared) and not is_dated)


def _read(column: Field, declared: Column, unit: str = "minutes") -> list[Any]:
    """The values of the sample; none, unless most of it has one."""
    reader = parsing.CellReader(declared, ReadingOptions(), column.sample, unit)
    values = [reader[cell] for cell in column.telling if not isinstance(reader[cell], words.Unreadable)]
    return values if 2 * len(values) > len(column.telling) else []


def _are_times(column: Field) -> bool:
    """`0:30` and `15` can be read as times, but are lengths."""
    values = _read(column, _VISITS["windows"])
    opens = [value[0][0] or value[0][1] or 0 for value in values if isinstance(value, tuple)]
    is_short = bool(opens) and max(opens) < 240 and (min(opens) < 60 or column.most(str.isdecimal))
    is_dated = column.most(lambda cell: dates.is_date(cell[:10]) and not dates.has_date_and_time(cell))
    return bool(values) and not (is_short or is_dated or column.most(r"^(0{0,2}(15|[2-9][05])|\d of \d)$"))


def _is_period(cell: str) -> bool:
    """`8.10-9.10` is a window."""
    periods = dates.periods_by_order(cell, "", date.today())
    return bool(re.search(r"[a-z]{3}|/|\d{4}|\d\.\d\d?\.", cell.lower())) and any(a < b for a, b in periods)


def _says_much(cell: str) -> bool:
    calls, understood, rest = scan(cell)
    is_date = re.search(r"\d[-/.]\d\d?[-/.]\d{2,4}\b(?![:.])", cell) or dates.is_date(cell)
    is_codes = re.fullmatch(r"[\d|;, ]+|\w+", cell)
    return not (is_date or is_codes) and bool(calls) and len(calls[0]) > 1 and len(understood) > len(rest)


def _says_how_often(cell: str) -> bool:
    phrase = scan(cell)
    return not phrase.rest and bool(phrase.names & {"every_weeks", "every_days", "times_per_week", "per_day"})
