"""Headers that the vocabulary lacks. Each match made here is a `NEAR` one, and gets a warning."""

import re
from dataclasses import replace
from difflib import get_close_matches
from functools import cache, lru_cache

from hhc_core.files.cells.days import misspelt_day
from hhc_core.files.cells.parsing import SLOT
from hhc_core.files.cells.words import fold
from hhc_core.files.headers.layouts import accepted
from hhc_core.files.headers.matched import NEAR, ROWS_SAMPLED, UNUSED, ColumnMatch, Layout
from hhc_core.files.headers.slots import slot_of
from hhc_core.files.headers.vocabulary import CONTRARY_WORDS, PLAIN_ENDS, VAGUE_WORDS
from hhc_core.files.headers.words import (
    COLUMNS_MATCHED,
    bare_key_of,
    column_words,
    is_known_header,
    key_of,
    loose_meanings_of,
    unit_of,
)
from hhc_core.model.clock import WEEK

_NEAR_ENOUGH = 0.83  # one wrong letter in six
_MOST_GUESSES = 50
_TICKS = {*WEEK, SLOT}
TIME_COLUMNS = frozenset(["windows", "earliest", "latest", "start", "end"])
# A column is told by its cells only where none of these says the same.
_TOLD_BY_CELLS = {
    "coordinates": {"coordinates", "lat", "lon"},
    "minutes": {"minutes"},
    "windows": {*TIME_COLUMNS, SLOT},
    "days": {"days", "date", *_TICKS},
}
_SHAPES = {
    "coordinates": re.compile(r"\d[.,]\d{3}.*\d[.,]\d{3}|°"),
    "minutes": re.compile(r"(?i)^\d+ ?min"),
    "windows": re.compile(r"\d[:.h]\d\d\D+\d\d?[:.h]\d\d"),
    "days": re.compile(r"\w.*[-,;/ ].*\w"),
}


def add_guesses(layout: Layout, matches: list[ColumnMatch]) -> None:
    for guess in (_by_spelling, _by_cells):
        taken = {match.column for match in matches}
        unused = [(n, match.header) for n, match in enumerate(matches[:COLUMNS_MATCHED]) if match.how == UNUSED]
        for position, header in unused[:_MOST_GUESSES]:
            if name := guess(layout, position, header, taken):
                matches[position] = ColumnMatch(header, name, NEAR)
                taken.add(name)


def find_lengths(layout: Layout) -> Layout:
    """Visits without a column of minutes may have them in their times, unless an unused column could hold them."""
    matches = layout.matches[:COLUMNS_MATCHED]
    if layout.table != "visits" or "minutes" not in layout.missing:
        return layout
    ticks = [n for n, match in enumerate(matches) if match.column in _TICKS]
    values = [value for n in ticks for value in layout.sample(n, SLOT, lacks_minutes=True) if value]
    if any(type(value) is int for value in values):
        return replace(layout, has_lengths_in_times=True)
    if any(match.how == UNUSED and _may_be_minutes(layout, n) for n, match in enumerate(matches)):
        return layout
    ends = {n: match for n, match in enumerate(matches) if match.column in ("earliest", "latest")}
    if (
        len(ends) == 2
        and "start" not in layout.present
        and all(key_of(it.header) in PLAIN_ENDS for it in ends.values())
    ):
        own = {n: ColumnMatch(it.header, "start" if it.column == "earliest" else "end", NEAR) for n, it in ends.items()}
        return replace(layout, matches=tuple(own.get(n, match) for n, match in enumerate(layout.matches)))
    values += [value for n, it in enumerate(matches) if it.column == "start" for value in layout.sample(n, "start")]
    has_two_columns_a_day = any((slot := slot_of(matches[n].header)) and slot.side for n in ticks)
    return replace(layout, has_lengths_in_times=has_two_columns_a_day or any(map(_is_range, values)))


def _may_be_minutes(layout: Layout, position: int) -> bool:
    lengths = [minutes for minutes in layout.sample(position, "minutes") if minutes and minutes % 5 == 0]
    return 2 * len(lengths) > len(layout.cells(position, ROWS_SAMPLED))


def _is_range(value: object) -> bool:
    return isinstance(value, tuple) and None not in value[0] and value[0][0] != value[0][1]


def _by_spelling(layout: Layout, position: int, header: str, taken: set[str]) -> str:
    key, table = bare_key_of(header), layout.table
    if len(key) < 3 or sum(map(str.isdigit, key)) > 1 or key in column_words(table) or is_known_header(key):
        return ""
    names = [misspelt_day(key)] if taken.intersection(WEEK) else []
    for meanings in (loose_meanings_of(header, table), *map(column_words(table).get, _close_words(key, table))):
        names += meanings if meanings and taken.union(WEEK).isdisjoint(meanings) else []
    return next(
        (name for name in names if name and name not in taken and layout.fits(position, name, unit_of(header))), ""
    )


@lru_cache(maxsize=1_000)
def _close_words(key: str, table: str) -> list[str]:
    """A slip leaves the first letter or the last two right, which spares most comparisons."""
    alike = [
        word
        for word in _words_by_ends(table).get(key[0], []) + _words_by_ends(table).get(key[-2:], [])
        if abs(len(word) - len(key)) < 3
    ]
    shuffled = [word for word in alike if word[0] == key[0] and sorted(word) == sorted(key)]
    return shuffled + get_close_matches(key, set(alike), 3, _NEAR_ENOUGH)


@cache
def _words_by_ends(table: str) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for word in column_words(table):
        for end in (word[0], word[-2:]) if len(word) > 3 and word not in VAGUE_WORDS else ():
            found.setdefault(end, []).append(word)
    return found


def _by_cells(layout: Layout, position: int, header: str, taken: set[str]) -> str:
    """For a column that is filled in most rows, and whose cells can hardly be anything else."""
    cells = layout.cells(position, ROWS_SAMPLED)
    rows = min(ROWS_SAMPLED, len(layout.sheet.rows) - layout.header_index - 1)
    if layout.table not in ("visits", "patients") or "patient" not in taken or 2 * len(cells) <= rows:
        return ""
    if CONTRARY_WORDS.intersection(re.findall("[a-z]+", fold(header))):
        return ""
    for name, rivals in _TOLD_BY_CELLS.items():
        if name in accepted(layout.table) and taken.isdisjoint(rivals) and any(map(_SHAPES[name].search, cells[:5])):
            values = layout.sample(position, name)
            if len(values) == len(cells) and (name != "days" or any(it and len(it.days) > 1 for it in values)):
                return name
    return ""
