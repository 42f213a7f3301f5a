"""Finds the row of headers under any titles, and the tick columns in it."""

import re
from collections.abc import Iterator, Mapping
from itertools import groupby, zip_longest

from hhc_core.files.cells.days import day_run, is_day_word, without_day_number
from hhc_core.files.headers.slots import day_of, slot_columns, slot_of
from hhc_core.files.headers.words import COLUMNS_MATCHED, key_of, may_be_known, meanings_of, rows_searched
from hhc_core.files.sheets.sheet import Sheet
from hhc_core.model.clock import WEEK


def find_headers(sheet: Sheet, table: str, choices: Mapping[str, str]) -> tuple[int, list[str]]:
    """The index of the row that names most columns, and its headers."""

    def named(headers: list[str]) -> int:
        cells = filter(None if choices else may_be_known, headers[:COLUMNS_MATCHED])
        found = {(choices and choices.get(key_of(cell))) or next(iter(meanings_of(cell, table)), "") for cell in cells}
        days = found.intersection(WEEK)
        known = len(found - days - {""})
        return known + (2 if known and slot_columns(headers[:COLUMNS_MATCHED]) else len(days) > 1)

    index, headers = max(_candidates(sheet), key=lambda candidate: named(candidate[1]))
    if sheet.is_edited:
        index, headers = 0, sheet.rows[0]
    elif named(headers) < 2:  # one word proves little: it may be a title, or a patient
        top = list(rows_searched(sheet.rows))
        index = _first_full_row(top, list(map(named, top)))
        headers = sheet.rows[index]
    width = len(headers) if sheet.separator else max(map(len, sheet.rows[index:]))
    return index, headers + [""] * (width - len(headers))


def tick_columns(headers: list[str]) -> dict[int, str]:
    """The headers that are different days in one language. It takes two: one alone could be Sex or Mar."""
    words = [without_day_number(header) for header in headers[:COLUMNS_MATCHED]]
    groups = groupby(range(len(words)), key=lambda position: is_day_word(words[position]))
    runs = [list(group) for is_day, group in groups if is_day]
    scattered = [
        position
        for run in runs
        for position in run
        if len(run) > 1 or len(words[position]) > 3 or words[position].title() in WEEK
    ]
    for part in sorted(
        [scattered, *(part for run in runs for part in (run, run[1:], run[:-1]))], key=len, reverse=True
    ):
        if 1 < len(part) <= len(WEEK) and (days := day_run([words[position] for position in part])):
            return dict(zip(part, days, strict=True))
    return {}


def _candidates(sheet: Sheet) -> Iterator[tuple[int, list[str]]]:
    """Each row; and, for a header in two rows, each row with its blanks filled from the one above."""
    for index, row in enumerate(rows_searched(sheet.rows)):
        yield index, row
        is_right_below = index and sheet.numbers[index - 1] + 1 == sheet.numbers[index]
        if is_right_below and not any(re.match(r"-?\d+([:.,h]|$)", cell) for cell in row[:COLUMNS_MATCHED]):
            yield index, list(_joined(sheet.rows[index - 1], row))


def _joined(upper_row: list[str], row: list[str]) -> Iterator[str]:
    """A day above holds for each of the columns under it, such as AM and PM."""
    over = ""
    for position, (upper, cell) in enumerate(zip_longest(upper_row, row, fillvalue="")):
        over = upper or over
        is_slot = cell and position < COLUMNS_MATCHED and day_of(over) and slot_of(f"{over} {cell}")
        yield f"{over} {cell}" if is_slot else cell or upper


def _first_full_row(rows: list[list[str]], named: list[int]) -> int:
    """The first row that is no title, preferring one with a known word."""
    filled = [sum(map(bool, row)) for row in rows]
    below = [*filled[1:], 0]
    known = (index for index in range(len(rows)) if named[index] and (filled[index] > 1 or below[index] <= 1))
    full = (index for index in range(len(rows)) if 2 * filled[index] > max(filled))
    first_full = next(full, 0)
    return next((index for index in known if index <= first_full or filled[first_full] == 1), first_full)
