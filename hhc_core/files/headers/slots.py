"""Headers that say when: a date, a part of the day, or a day with a part or with Start and End."""

from functools import lru_cache
from typing import NamedTuple

from hhc_core.files.cells.dates import is_date
from hhc_core.files.cells.days import lone_day
from hhc_core.files.cells.times import part_of_day
from hhc_core.files.cells.words import squash
from hhc_core.files.headers.words import meanings_of
from hhc_core.files.options import ReadingOptions

_OPTIONS = ReadingOptions()


class Slot(NamedTuple):
    """The first three are as they would be typed in the columns of those names."""

    date: str = ""
    days: str = ""
    windows: str = ""
    side: str = ""  # shift_start or shift_end, where the hours take two columns


@lru_cache(maxsize=20_000)
def slot_of(header: str) -> Slot | None:
    if len(header) > 40:
        return None
    if is_date(header):
        return Slot(date=header)
    if part_of_day(header, _OPTIONS):
        return Slot(windows=header)
    first, _, last = header.rpartition(" ")
    day = day_of(first.strip(" -,"))
    if day and part_of_day(last, _OPTIONS):
        return day._replace(windows=last)
    sides = {"in": ["shift_start"], "out": ["shift_end"]}.get(squash(last)) or meanings_of(last, "staff") if day else []
    return day._replace(side=sides[0]) if day and sides[:1] in (["shift_start"], ["shift_end"]) else None


@lru_cache(maxsize=20_000)
def day_of(text: str) -> Slot | None:
    """For a date, or the name of a day."""
    if is_date(text):
        return Slot(date=text)
    return Slot(days=day) if (day := lone_day(text)) else None


def slot_columns(headers: list[str]) -> dict[int, Slot]:
    """It takes two, all different and of one form: one date alone is more likely a title."""
    forms: dict[tuple[bool, ...], dict[int, Slot]] = {}
    for position, header in enumerate(headers):
        if header and (slot := slot_of(header.replace("\n", " "))):
            forms.setdefault(tuple(map(bool, slot)), {})[position] = slot
    slots = max(forms.values(), key=len, default={})
    return slots if 1 < len(slots) == len(set(slots.values())) else {}
