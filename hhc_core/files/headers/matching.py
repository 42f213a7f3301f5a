"""Finds a sheet's header row, and matches each header to a column of a table."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from difflib import get_close_matches
from itertools import groupby, zip_longest

from hhc_core.files.cells.days import day_run, is_day_word
from hhc_core.files.cells.parsing import CellReader
from hhc_core.files.cells.words import Unreadable, fold
from hhc_core.files.headers.layouts import KEYS, TICKED_TABLES, accepted, missing_columns
from hhc_core.files.headers.vocabulary import PLAIN_IDS, column_words, key_of
from hhc_core.files.sheets.sheet import Sheet
from hhc_core.model.clock import WEEK
from hhc_core.model.columns import Kind

CHOSEN, EXACT, KNOWN, NEAR, UNUSED, IGNORED = (
    "your choice",
    "same name",
    "common name",
    "near miss",
    "unused",
    "ignored",
)
_TRUST = (CHOSEN, EXACT, KNOWN, NEAR)
_ROWS_SEARCHED = 30
_ROWS_SAMPLED = 30
_COLUMNS_MATCHED = 200
_BRACKETS = re.compile(r"\(.*?\)|\[.*?\]")
_UNIT = re.compile(r"(?:[ _](?:in|em))?[ _](?:min|mins|minutes|minutos|h|hrs|hours|horas|hh:mm|sec|seconds)\.?$")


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

    def cells(self, position: int, most: int | None = None) -> list[str]:
        """The filled cells under a header."""
        rows = self.sheet.rows[self.header_index + 1 :][:most]
        return [row[position] for row in rows if position < len(row) and row[position]]


def lay_out(sheet: Sheet, table: str, chosen: Mapping[str, str]) -> Layout:
    choices = {key_of(header) or header: column for header, column in chosen.items()}
    index, headers = _header_row(sheet, table, choices)
    layout = Layout(sheet, table, index)
    ticks = _tick_columns(headers) if table in TICKED_TABLES else {}
    matches = [_match(layout, position, header, choices, ticks) for position, header in enumerate(headers)]
    _settle_key(layout, matches)
    _add_near_misses(layout, matches)
    return replace(layout, matches=tuple(_without_rivals(matches)))


def unit_of(header: str) -> float:
    """The minutes in a bare number under this header."""
    words = set(re.findall("[a-z]+", fold(header)))
    if words & {"h", "hr", "hrs", "hour", "hours", "horas"} and not words & {"min", "mm", "minutes", "minutos"}:
        return 60
    return 1 / 60 if words & {"sec", "secs", "seconds", "segundos"} else 1


def _meanings(header: str, table: str) -> list[str]:
    """By the whole header, or else by what is left without a remark in brackets or a unit."""
    words, bare = column_words(table), _BRACKETS.sub("", fold(header[:200])).strip(" *:")
    found = words.get(key_of(header)) or words.get(key_of(bare)) or words.get(key_of(_UNIT.sub("", bare)), [])
    return ["minutes"] if "minutes" in found and re.search(r"\bmin", fold(header)) else found


def _header_row(sheet: Sheet, table: str, choices: Mapping[str, str]) -> tuple[int, list[str]]:
    """The row that names most columns. A header in two rows takes the upper one where the lower is blank."""
    best: tuple[int, int, int] = (-1, 0, 0)
    found: tuple[int, list[str]] = (0, [])
    for index, row in enumerate(sheet.rows[:_ROWS_SEARCHED]):
        above = sheet.rows[index - 1] if index and sheet.numbers[index - 1] + 1 == sheet.numbers[index] else []
        joined = [cell or upper for cell, upper in zip_longest(row, above, fillvalue="")]
        for headers in [row] if joined == row else [row, joined]:
            cells = list(filter(None, headers[:_COLUMNS_MATCHED]))
            named = {choices.get(key_of(cell)) or next(iter(_meanings(cell, table)), "") for cell in cells} - {""}
            score = (
                len(named) + (len(_tick_columns(headers).keys()) > 0) - bool(named & set(WEEK)) * len(named & set(WEEK))
            )
            # With one known word or none, the header is the first row as wide as the table.
            rank = (score if score > 1 else 0, len(cells) if score <= 1 and headers is row else 0, score)
            if rank > best:
                best, found = rank, (index, headers)
    if best[0] == 0 and (lone := _lone_header(sheet, table)) is not None:
        found = lone, sheet.rows[lone]
    width = max(map(len, sheet.rows[found[0] :])) if not sheet.separator else len(found[1])
    return found[0], found[1] + [""] * (width - len(found[1]))


def _lone_header(sheet: Sheet, table: str) -> int | None:
    """A row that is as full as the next one, and names one column."""
    rows = sheet.rows[:_ROWS_SEARCHED]
    for index, (row, below) in enumerate(zip(rows, [*rows[1:], []], strict=True)):
        is_title = sum(map(bool, row)) == 1 < sum(map(bool, below))
        if not is_title and any(set(_meanings(cell, table)) - set(WEEK) for cell in row[:_COLUMNS_MATCHED]):
            return index
    return None


def _tick_columns(headers: list[str]) -> dict[int, str]:
    """The longest run of neighbouring headers that are days; one alone could be Sex or Mar."""
    words = [re.sub(r"[ ,(]+[\d/.()-]+$", "", header[:40]) for header in headers[:_COLUMNS_MATCHED]]
    found: dict[int, str] = {}
    for is_day, group in groupby(range(len(words)), key=lambda position: is_day_word(words[position])):
        run = list(group)[:9] if is_day else []
        for part in (run, run[1:], run[:-1]):
            if len(part) > max(1, len(found)) and (days := day_run([words[position] for position in part])):
                found = dict(zip(part, days, strict=True))
    return found


def _match(
    layout: Layout, position: int, header: str, choices: Mapping[str, str], ticks: dict[int, str]
) -> ColumnMatch:
    header = header.replace("\n", " ") or f"(column {position + 1})"
    choice = choices.get(key_of(header) or header)
    if choice == "" or choice in accepted(layout.table):
        return ColumnMatch(header, choice or "", CHOSEN if choice else IGNORED)
    if position in ticks:
        return ColumnMatch(header, ticks[position], KNOWN)
    names = _meanings(header, layout.table) if position < _COLUMNS_MATCHED else []
    fitting = [name for name in names if len(names) == 1 or _fits(layout, position, name)]
    if key_of(header) in ("staff", "carers", "x", "y") and layout.table == "visits" and names:  # names, or ticks
        fitting = names = [name for name in names if _fits(layout, position, name)]
    # Free text fits anything, so it comes last.
    name = min(fitting or names[:1], key=lambda name: name in ("address", "name") and len(fitting) > 1, default="")
    return ColumnMatch(header, name, UNUSED if not name else EXACT if key_of(header) == key_of(name) else KNOWN)


def _fits(layout: Layout, position: int, name: str) -> bool:
    """Whether most cells under a header can be read as this column."""
    cells = layout.cells(position, _ROWS_SAMPLED)
    reader = CellReader(
        accepted(layout.table)[name],
        texts=cells,
        unit=60 if name == "minutes" and any("." in cell for cell in cells) else 1,
    )
    readable = 0
    for cell in cells:
        with suppress(Unreadable):
            reader.read(cell)
            readable += 1
    if reader.column.kind == Kind.DATE and not readable:
        return any(re.search(r"\d[-/.]\d+[-/.]\d", cell) for cell in cells)
    return readable * 2 > len(cells) or not cells


def _settle_key(layout: Layout, matches: list[ColumnMatch]) -> None:
    """Shares out "ID", "Client", "Client no" and "Name" between the id and the name."""
    key = KEYS.get(layout.table)
    if key is None:
        return

    def holding(column: str) -> list[int]:
        return [position for position, match in enumerate(matches) if match.column == column]

    def assign(position: int, column: str) -> None:
        matches[position] = replace(matches[position], column=column, how=KNOWN)

    plain = [n for n, match in enumerate(matches) if match.how == UNUSED and key_of(match.header) in PLAIN_IDS]
    keys = holding(key)
    if len(keys) == 2 and not holding("name") and "name" in accepted(layout.table):
        worded = [
            n
            for n in keys
            if not any(
                mark in key_of(matches[n].header)[-6:] + " " + key_of(matches[n].header)[:6] for mark in PLAIN_IDS
            )
        ]
        if len(worded) == 1 and matches[worded[0]].how != CHOSEN:
            assign(worded[0], "name")
    elif plain and not keys:
        assign(plain[0], key)
    elif plain and layout.table == "visits" and not holding("visit"):
        ids = layout.cells(plain[0])
        if len(set(ids)) == len(ids):
            assign(plain[0], "visit")
    if not holding(key) and holding("name") and matches[holding("name")[0]].how != CHOSEN:
        assign(holding("name")[0], key)


def _add_near_misses(layout: Layout, matches: list[ColumnMatch]) -> None:
    for position, match in enumerate(matches[:_COLUMNS_MATCHED]):
        key = key_of(_BRACKETS.sub("", match.header[:200]))
        if match.how != UNUSED or len(key) < 3:
            continue
        taken = {match.column for match in matches} | set(WEEK)
        free = {word: names[0] for word, names in column_words(layout.table).items() if not taken.intersection(names)}
        close = [word for word in free if len(key) > 3 and word[0] == key[0] and sorted(word) == sorted(key)]
        close += get_close_matches(
            key, [word for word in free if len(word) > 3 and abs(len(word) - len(key)) < 3], 1, 0.83
        )
        if close and _fits(layout, position, free[close[0]]):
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
