"""CSV and other separated text."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from hhc_core.files import limits
from hhc_core.files.cells.words import tidy
from hhc_core.files.exports.spreadsheets import unguard
from hhc_core.files.notices import refusal
from hhc_core.files.sheets.sheet import Sheet
from hhc_core.files.vocabulary import is_known_header

SEPARATORS = ",;\t|"
_SAMPLE_ROWS = 60
_SAMPLE_LENGTH = 200_000
_ROWS_IN_A_SPREADSHEET = 1_048_577
_QUOTE_REMEDY = 'Close or remove the quotation mark (") in this row.'


def read_text(name: str, text: str, allowance: limits.Allowance) -> Sheet:
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    _refuse_other_formats(name, text)
    text = _unwrapped(text)
    if hint := re.match(r'"?sep=([^\r\n"])"?[,;]*(\r\n?|\n)', text, re.IGNORECASE):
        separator, text = hint[1], text[hint.end() :]
    else:
        separator = max(SEPARATORS, key=lambda mark: _fitness(text[:_SAMPLE_LENGTH], mark))
    _refuse_oversize(name, text, separator)
    return Sheet(name, allowance.rows(_numbered_rows(name, text, separator), _clean, name), separator)


def _refuse_other_formats(name: str, text: str) -> None:
    is_binary = text[:2000].count("\x00") > 2
    if is_binary or re.match(r"\s*(%PDF|<\?xml|<!doctype|<html|<table|\{\\rtf)", text[:200], re.IGNORECASE):
        raise refusal("This is not a table.", "Save it from your spreadsheet as .xlsx or CSV.", name)
    if "\x00" in text:
        line = text.count("\n", 0, text.index("\x00")) + 1
        raise refusal("There is a zero byte here, so the file may be damaged.", "Save it again.", name, line)


def _unwrapped(text: str) -> str:
    """Excel puts each line of a CSV with another separator into one cell, and saves it again in quotation marks."""
    lines = [line.rstrip(",;") for line in text[:_SAMPLE_LENGTH].splitlines()[:_SAMPLE_ROWS] if line.strip(",;")]
    is_quoted = lines and all(re.fullmatch(r'"(?:[^"]|"")*+"', line) for line in lines[:-1] or lines)
    if not is_quoted or not any(_fitness(lines[0].replace('"', ""), mark)[0] for mark in SEPARATORS):
        return text
    return re.sub(r'(?m)^"(.*)"[,;]*\r?$', lambda line: line[1].replace('""', '"'), text)


def _refuse_oversize(name: str, text: str, separator: str) -> None:
    """A quick count before the slow reading. It is lenient with empty cells, since Excel pads a sheet with them."""
    cells, empty = text.count(separator), 2 * text.count(separator * 2)
    limits.refuse_above(limits.MOST_CELLS, max(cells - empty, cells / 3), "cells", name)
    if max(text.count("\n"), text.count("\r") / 2) > _ROWS_IN_A_SPREADSHEET:
        limits.refuse_above(limits.MOST_ROWS, _ROWS_IN_A_SPREADSHEET, "rows", name)


def _clean(cell: str) -> str:
    """Without the apostrophe or `="007"` that keeps a cell text in Excel."""
    cell = tidy(cell)
    kept_as_text = cell.startswith("=") and re.fullmatch(r'="([^"]*)"', cell)
    return kept_as_text[1] if kept_as_text else unguard(cell)


def _rows(text: str, separator: str) -> Iterator[list[str]]:
    lines = io.StringIO(text.replace("\r\r\n", "\n"), newline="")
    return csv.reader(lines, delimiter=separator, skipinitialspace=separator != " ")


def _numbered_rows(name: str, text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    number = width = 0
    try:
        for number, row in enumerate(_rows(text, separator), 1):
            has_breaks = width > 1 and re.search(r"[\r\n]", "".join(row))
            if has_breaks and any(_holds_rows(cell, row, width, separator) for cell in row):
                message = "A quotation mark is not closed, so the rows after it would be lost."
                raise refusal(message, _QUOTE_REMEDY, name, number)
            width = len(row) if any(row) else width
            yield number, row
    except csv.Error:
        raise refusal("A cell here never ends.", _QUOTE_REMEDY, name, number + 1) from None


def _fitness(text: str, separator: str) -> tuple[int, int, int]:
    """The right separator uncovers headers that we know; failing that, it gives rows of one width."""
    rows: list[list[str]] = []
    with suppress(csv.Error):
        rows.extend(islice(filter(any, _rows(text, separator)), _SAMPLE_ROWS))
    tops = ({cell for cell in row[:40] if not re.search(f"[{SEPARATORS}]", cell)} for row in rows[:10])
    known = max((sum(map(is_known_header, cells)) for cells in tops), default=0)
    widths = Counter(len(row) for row in rows if len(row) > 1)
    width, count = max(widths.items(), key=lambda entry: entry[::-1], default=(0, 0))
    return known if known > 1 else 0, count, width


def _holds_rows(cell: str, row: list[str], width: int, separator: str) -> bool:
    """A stray quotation mark swallows the rows after it into one cell, and their visits with them."""
    breaks, separators = len(re.findall(r"\r\n?|\n", cell)), cell.count(separator)
    is_torn = len(row) != width or cell.endswith(("\r", "\n")) or cell.startswith(separator)
    return breaks > 0 and separators >= width - 1 and (is_torn or (width > 3 and separators == breaks * (width - 1)))
