"""Matches each of a sheet's headers to a column of a table."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import cached_property

from hhc_core.files.cells.days import misspelt_day
from hhc_core.files.cells.parsing import CellReader
from hhc_core.files.cells.words import Unreadable
from hhc_core.files.headers.header_row import COLUMNS_MATCHED, find_headers, tick_columns
from hhc_core.files.headers.layouts import KEYS, TICKED_TABLES, accepted, missing_columns
from hhc_core.files.headers.vocabulary import FIRST_NAMES, ID_WORDS, VAGUE_WORDS
from hhc_core.files.headers.words import bare_key_of, column_words, is_known_header, key_of, meanings_of, unit_of
from hhc_core.files.sheets.sheet import Sheet
from hhc_core.model.clock import WEEK
from hhc_core.model.columns import Kind

CHOSEN, EXACT, KNOWN, NEAR = _TRUST = ("your choice", "same name", "common name", "near miss")
UNUSED, IGNORED = "unused", "ignored"
_ROWS_SAMPLED = 30
_NEAR_ENOUGH = 0.83  # one wrong letter in six


@dataclass(frozen=True)
class ColumnMatch:
    header: str
    column: str = ""
    how: str = UNUSED


@dataclass(frozen=True)
class Layout:
    """A sheet read as one table."""

    sheet: Sheet
    table: str
    header_index: int = 0
    matches: tuple[ColumnMatch, ...] = ()

    @property
    def present(self) -> set[str]:
        return {match.column for match in self.matches if match.column}

    @property
    def missing(self) -> tuple[str, ...]:
        return missing_columns(self.table, self.present) if self.table else ()

    @cached_property
    def filled(self) -> set[int]:
        """The positions that have anything under their header."""
        return {n for row in self.sheet.rows[self.header_index + 1 :] for n, cell in enumerate(row) if cell}

    def cells(self, position: int, most_rows: int | None = None) -> list[str]:
        """The filled cells under a header."""
        first = self.header_index + 1
        rows = self.sheet.rows[first : most_rows and first + most_rows]
        return [row[position] for row in rows if position < len(row) and row[position]]


def lay_out(sheet: Sheet, table: str, chosen: Mapping[str, str]) -> Layout:
    choices = {key_of(header) or header: column for header, column in chosen.items()}
    index, headers = find_headers(sheet, table, choices)
    layout = Layout(sheet, table, index)
    ticks = tick_columns(headers) if table in TICKED_TABLES else {}
    matches = []
    for position, cell in enumerate(headers):
        header = cell.replace("\n", " ") or f"(column {position + 1})"
        choice = choices.get(key_of(header) or header) if choices else None
        if choice == "" or choice in accepted(table):
            matches.append(ColumnMatch(header, choice or "", CHOSEN if choice else IGNORED))
        elif position in ticks:
            matches.append(ColumnMatch(header, ticks[position], KNOWN))
        else:
            matches.append(_by_vocabulary(layout, position, header))
    if table in KEYS:
        _settle_surname(table, matches)
        _settle_key(layout, matches)
    _add_near_misses(layout, matches)
    return replace(layout, matches=tuple(_without_rivals(matches)))


def _by_vocabulary(layout: Layout, position: int, header: str) -> ColumnMatch:
    """Where a word has several meanings, or a vague one, the cells under it decide."""
    names = meanings_of(header, layout.table) if position < COLUMNS_MATCHED else []
    is_vague = key_of(header) in VAGUE_WORDS and key_of(header) not in accepted(layout.table)
    if is_vague or len(names) > 1:
        fitting = [name for name in names if _fits(layout, position, name, unit_of(header))]
        fitting.sort(key=lambda name: name in ("address", "name"))  # free text fits anything
        names = fitting if fitting or is_vague else names
    if not names:
        return ColumnMatch(header)
    return ColumnMatch(header, names[0], EXACT if key_of(header) == key_of(names[0]) else KNOWN)


def _fits(layout: Layout, position: int, name: str, unit: float = 1) -> bool:
    """Whether most cells under a header can be read as this column."""
    cells = layout.cells(position, _ROWS_SAMPLED)
    reader = CellReader(accepted(layout.table)[name], texts=cells, unit=unit)
    readable = 0
    for cell in cells:
        with suppress(Unreadable):
            reader.read(cell)
            readable += 1
    if reader.column.kind == Kind.DATE and not readable:  # it may only be unclear whether day or month comes first
        return any(re.search(r"\d[-/.]\d\d?[-/.]\d", cell) for cell in cells)
    return readable * 2 > len(cells) or not cells


def _settle_surname(table: str, matches: list[ColumnMatch]) -> None:
    """Beside a first name, "Name" is the surname; and a surname alone is the name."""
    first_names = {key_of(word) for word in FIRST_NAMES.split(",")}
    found = [match.column for match in matches]
    others = [n for n, name in enumerate(found) if name == "name" and key_of(matches[n].header) not in first_names]
    if "surname" in found and "name" not in found and KEYS[table] not in found:
        matches[found.index("surname")] = ColumnMatch(matches[found.index("surname")].header, "name", KNOWN)
    elif "surname" not in found and "surname" in accepted(table) and found.count("name") == 2 and len(others) == 1:
        matches[others[0]] = ColumnMatch(matches[others[0]].header, "surname", KNOWN)


def _settle_key(layout: Layout, matches: list[ColumnMatch]) -> None:
    """Shares out "ID", "Client", "Client no" and "Name" between the ids and the name."""
    key = KEYS[layout.table]

    def holding(column: str) -> list[int]:
        return [position for position, match in enumerate(matches) if match.column == column]

    def assign(position: int, column: str) -> None:
        if matches[position].how != CHOSEN:
            matches[position] = replace(matches[position], column=column, how=KNOWN)

    def has_repeats(position: int) -> bool:
        return len(set(cells := layout.cells(position))) < len(cells)

    keys, names = holding(key), holding("name")
    bare_id = next(
        (n for n, match in enumerate(matches) if match.how == UNUSED and key_of(match.header) in ID_WORDS), None
    )
    if len(keys) == 2 and not names and "name" in accepted(layout.table):
        worded = [n for n in keys if not _says_id(matches[n].header)]
        if len(worded) == 1:
            assign(worded[0], "name")
    elif bare_id is not None:
        numbers_rows = layout.table == "visits" and not holding("visit") and not has_repeats(bare_id)
        if numbers_rows and (keys or (names and not holding("surname") and has_repeats(names[0]))):
            assign(bare_id, "visit")
        elif not keys:
            assign(bare_id, key)
    if not holding(key) and names:
        assign(names[0], key)


def _says_id(header: str) -> bool:
    return key_of(header).endswith(ID_WORDS) or key_of(header).startswith(ID_WORDS)


def _add_near_misses(layout: Layout, matches: list[ColumnMatch]) -> None:
    for position, match in enumerate(matches[:COLUMNS_MATCHED]):
        key = bare_key_of(match.header)
        if (
            match.how != UNUSED
            or len(key) < 3
            or sum(map(str.isdigit, key)) > 1
            or key in column_words(layout.table)
            or is_known_header(key)
        ):
            continue
        taken = {match.column for match in matches[:COLUMNS_MATCHED]}
        day = misspelt_day(key) if taken.intersection(WEEK) else ""
        if day and day not in taken and _fits(layout, position, day):
            matches[position] = ColumnMatch(match.header, day, NEAR)
            continue
        taken.update(WEEK)
        free = {word: names[0] for word, names in column_words(layout.table).items() if taken.isdisjoint(names)}
        alike = [word for word in free if len(word) > 3 and abs(len(word) - len(key)) < 3 and word not in VAGUE_WORDS]
        close = [word for word in alike if word[0] == key[0] and sorted(word) == sorted(key)]
        close += get_close_matches(key, alike, 1, _NEAR_ENOUGH)
        if close and _fits(layout, position, free[close[0]], unit_of(match.header)):
            matches[position] = ColumnMatch(match.header, free[close[0]], NEAR)


def _without_rivals(matches: list[ColumnMatch]) -> list[ColumnMatch]:
    """Where headers mean one column, the surest keeps it. Equally sure ones stay, for the reader to compare."""
    surest: dict[str, int] = {}
    for match in matches:
        if match.column:
            surest[match.column] = min(surest.get(match.column, len(_TRUST)), _TRUST.index(match.how))
    return [
        match if not match.column or _TRUST.index(match.how) == surest[match.column] else ColumnMatch(match.header)
        for match in matches
    ]
