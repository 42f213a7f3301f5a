"""CSV and other separated text."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import islice

from hhc_core.files import limits
from hhc_core.files.cells.words import tidy
from hhc_core.files.exports.spreadsheets import unguard
from hhc_core.files.headers.vocabulary import is_known_header
from hhc_core.files.sheets.sheet import Allowance, Sheet
from hhc_core.model.errors import InputError, Notice

SEPARATORS = ",;\t|"
_SAMPLE_ROWS = 60
_SAMPLE_LENGTH = 200_000
_ROWS_IN_A_SPREADSHEET = 1_048_577
_QUOTE_REMEDY = 'Close or remove the quotation mark (") in this row.'


def read_text(name: str, text: str, allowance: Allowance) -> Sheet:
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    if "\x00" in text or re.match(r"\s*(%PDF|<\?xml|<!doctype|<html|<table|\{\\rtf)", text[:200], re.IGNORECASE):
        raise InputError([Notice("This is not a table.", "Save it from your spreadsheet as .xlsx or CSV.", name)])
    if hint := re.match(r'"?sep=([^\r\n"])"?[,;]*(\r\n?|\n)', text, re.IGNORECASE):
        separator, text = hint[1], text[hint.end() :]
    else:
        separator = max(SEPARATORS, key=lambda mark: _fitness(text[:_SAMPLE_LENGTH], mark))
    # Excel pads a sheet with empty cells, so these two only stop what would take long to find empty.
    limits.refuse_above(limits.MOST_CELLS, text.count(separator) / 3, "cells", name)
    if max(text.count("\n"), text.count("\r") / 2) > _ROWS_IN_A_SPREADSHEET:
        limits.refuse_above(limits.MOST_ROWS, _ROWS_IN_A_SPREADSHEET, "rows", name)
    sheet = Sheet(name, [], [], separator)
    clean = lru_cache(maxsize=100_000)(_clean)  # also makes equal cells share their memory
    for number, row in _numbered_rows(name, text, separator):
        if "".join(row).strip():
            allowance.add_row(len(row), name)
            _refuse_runaway_quote(sheet, number, row)
            sheet.rows.append(list(map(clean, row)))
            sheet.numbers.append(number)
    return sheet


def _clean(cell: str) -> str:
    """Without the apostrophe or `="007"` that keeps a cell text in Excel."""
    cell = tidy(cell)
    kept_as_text = re.fullmatch(r'="([^"]*)"', cell)
    return kept_as_text[1] if kept_as_text else unguard(cell)


def _rows(text: str, separator: str) -> Iterator[list[str]]:
    lines = io.StringIO(text.replace("\r\r\n", "\n"), newline="")
    return csv.reader(lines, delimiter=separator, skipinitialspace=separator != " ")


def _numbered_rows(name: str, text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    number = 0
    try:
        for number, row in enumerate(_rows(text, separator), 1):
            yield number, row
    except csv.Error:
        raise InputError([Notice("A cell here never ends.", _QUOTE_REMEDY, name, number + 1)]) from None


def _fitness(text: str, separator: str) -> tuple[int, int, int]:
    """The right separator uncovers headers that we know; failing that, it gives rows of one width."""
    rows: list[list[str]] = []
    with suppress(csv.Error):
        rows.extend(islice(filter(any, _rows(text, separator)), _SAMPLE_ROWS))
    known = max((sum(map(is_known_header, set(row[:100]))) for row in rows if len(row) > 1), default=0)
    widths = Counter(len(row) for row in rows if len(row) > 1)
    width, count = max(widths.items(), key=lambda entry: entry[::-1], default=(0, 0))
    return known if known > 1 else 0, count, width


def _refuse_runaway_quote(sheet: Sheet, number: int, row: list[str]) -> None:
    """An unclosed quotation mark swallows the rows after it into one cell, and their visits with them."""
    if not sheet.rows or not re.search(r"[\r\n]", "".join(row)):
        return
    width = len(sheet.rows[-1])
    for cell in row:
        if width > 1 and any(line.count(sheet.separator) >= width - 1 for line in cell.splitlines()[1:]):
            message = "A quotation mark is not closed, so the rows after it would be lost."
            raise InputError([Notice(message, _QUOTE_REMEDY, sheet.name, number)])
