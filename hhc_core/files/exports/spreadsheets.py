"""CSV, Excel and zip files in which text stays text."""

import csv
import io
import math
import re
import zipfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from numbers import Real
from textwrap import wrap
from typing import Any

Rows = Iterable[Mapping[str, Any]] | Iterable[Sequence[Any]]

_FORMULA = re.compile(r"'*\s*[=+\-@＝＋－＠]|'*[\t\r]")
_NEGATIVE_NUMBER = re.compile(r"-[0-9]+(\.[0-9]+)?(e-?[0-9]+)?")
_HEADER_STYLE = {"bold": True, "font_color": "white", "bg_color": "#1F4E5F", "valign": "vcenter"}
_WIDEST_COLUMN = 60
_WIDEST_HEADING = 26  # a longer one, such as a scenario's name, wraps
_FILTER_BUTTON = 6
_LINE_POINTS = 15
_MOST_LINES = 26  # Excel's tallest row


def guard(text: str) -> str:
    """An apostrophe goes before what a spreadsheet would run as a formula."""
    return f"'{text}" if _FORMULA.match(text) and not _NEGATIVE_NUMBER.fullmatch(text) else text


def unguard(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def csv_bytes(rows: Rows) -> bytes:
    """Rows are dicts, or lists with the header first. A byte-order mark is added only where Excel needs one."""
    text = io.StringIO()
    csv.writer(text).writerows([_csv_cell(value) for value in row] for row in as_grid(rows))
    return text.getvalue().encode("utf-8" if text.getvalue().isascii() else "utf-8-sig", errors="replace")


def workbook_bytes(sheets: Mapping[str, Rows]) -> bytes:
    content = io.BytesIO()
    with open_workbook(content) as workbook:
        for name, rows in sheets.items():
            add_sheet(workbook, name, as_grid(rows))
    return content.getvalue()


def zip_bytes(files: Mapping[str, bytes]) -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def as_grid(rows: Rows) -> list[list[Any]]:
    listed: list[Any] = list(rows)
    if listed and isinstance(listed[0], Mapping):
        header = list(dict.fromkeys(key for row in listed for key in row))
        return [header, *([row.get(key) for key in header] for row in listed)]
    return [list(row) for row in listed]


@contextmanager
def open_workbook(content: io.BytesIO) -> Iterator[Any]:
    import xlsxwriter

    with xlsxwriter.Workbook(content, {"in_memory": True}) as workbook:  # no patient data in temporary files
        yield workbook


def add_sheet(workbook: Any, name: str, grid: list[list[Any]], as_text: bool = False) -> Any:
    """A sheet with a frozen header and fitted columns. With `as_text`, a typed 007 or 9.30 stays as typed."""
    sheet = workbook.add_worksheet(_sheet_name(name, [other.name.lower() for other in workbook.worksheets()]))
    widths = []
    for position, title in enumerate(grid[0] if grid else []):
        values = [row[position] for row in grid[1:1000] if position < len(row)]
        longest = max(map(len, map(_shown, values)), default=0)
        heading = min(len(_shown(title)) + _FILTER_BUTTON, _WIDEST_HEADING)
        widths.append(min(_WIDEST_COLUMN, max(longest + 2, heading, 14 if as_text else 8)))
        # Centred figures stand under their heading, and clear of the text in the next column.
        style = {"align": "center" if any(map(_is_number, values)) else "left", "valign": "top", "text_wrap": True}
        cells = workbook.add_format(style | {"num_format": "@" if as_text else "General"})
        sheet.set_column(position, position, widths[-1], cells)
        _write_text(sheet, 0, position, _shown(title), workbook.add_format(style | _HEADER_STYLE))
    for number, row in enumerate(grid[1:], 1):
        for position, value in enumerate(row):
            if _is_number(value):
                sheet.write_number(number, position, value)
            elif text := _shown(value):
                _write_text(sheet, number, position, text, None)
        if (lines := _lines(row, widths)) > 1:  # not every program fits a row's height on opening
            sheet.set_row(number, _LINE_POINTS * lines)
    if grid and grid[0]:
        sheet.set_row(0, _LINE_POINTS * _lines(grid[0], [width - 3 for width in widths]) + 6)
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, len(grid) - 1, len(grid[0]) - 1)
        sheet.repeat_rows(0)
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    return sheet


def _lines(row: list[Any], widths: list[int]) -> int:
    cells = zip(map(_shown, row), widths, strict=False)
    return min(
        _MOST_LINES, max((len(wrap(text[:2000], width)) for text, width in cells if len(text) > width), default=1)
    )


def _write_text(sheet: Any, row: int, column: int, text: str, style: Any) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would take this for its own markup
        sheet.write_rich_string(row, column, text[0], text[1], text[2:])
    else:
        sheet.write_string(row, column, text, style)


def _sheet_name(name: str, taken: list[str]) -> str:
    base = re.sub(r"[\[\]:*?/\\\x00-\x1f]", " ", name)[:31].strip("' ") or "Sheet"
    found, number = base, 1
    while found.lower() in (*taken, "history"):  # Excel reserves that name
        number += 1
        found = f"{base[:26]} {number}"
    return found


def _is_number(value: Any) -> bool:
    return not isinstance(value, str | bool) and isinstance(value, Real) and math.isfinite(value)


def _shown(value: Any) -> str:
    if isinstance(value, float):
        return "" if math.isnan(value) else f"{value:.15g}"
    return "" if value is None else str(value)


def _csv_cell(value: Any) -> str:
    return _shown(value) if _is_number(value) else guard(_shown(value))
