"""The tables of a web page, which is what many agency systems export under the name .xls."""

import re
from html.parser import HTMLParser

from hhc_core.files import limits
from hhc_core.files.cells.words import tidy
from hhc_core.files.sheets.sheet import Allowance, Sheet
from hhc_core.model.errors import InputError, Notice

_CELL = re.compile(r"(?i)<t[dh][ >]")
_WIDEST_SPAN = 100


def is_page(text: str) -> bool:
    return text[:200].lstrip().startswith("<") and bool(_CELL.search(text[:200_000]))


def read_page(name: str, text: str, allowance: Allowance) -> Sheet:
    """All rows in one sheet: such pages put their titles in tables too."""
    limits.refuse_above(limits.MOST_PAGE_MB, len(text) / limits.MEGABYTE, "MB in a web page", name)
    parser = _Rows(Sheet(name, [], []), allowance)
    try:
        parser.feed(text)
        is_whole = not _CELL.search(parser.rawdata)  # what an unclosed comment or tag has swallowed
    except AssertionError:  # how the parser reports a broken declaration
        is_whole = False
    if not is_whole:
        raise InputError([Notice("The page is damaged.", "Open it in your spreadsheet, and save it as .xlsx.", name)])
    parser.end_row()
    return parser.sheet


class _Rows(HTMLParser):
    """A merged cell is read as CSV would have it: its text once, and then blanks."""

    def __init__(self, sheet: Sheet, allowance: Allowance) -> None:
        super().__init__()
        self.sheet, self._allowance = sheet, allowance
        self._number = 0
        self._row: list[list[str]] = []
        self._cell: list[str] | None = None
        self._covered_until: dict[int, int] = {}  # the last row of a merged cell, by column

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "tr":
            self.end_row()
            self._number += 1
        elif tag in ("td", "th"):
            while self._covered_until.get(len(self._row), -1) >= self._number:
                self._row.append([])
            height, width = (_span(dict(attrs).get(name)) for name in ("rowspan", "colspan"))
            for column in range(len(self._row), len(self._row) + width):
                self._covered_until[column] = self._number + height - 1
            self._cell = []
            self._row += [self._cell, *[[]] * (width - 1)]
            limits.refuse_above(limits.MOST_COLUMNS, len(self._row), "columns", self.sheet.name)
        elif tag in ("br", "p", "div") and self._cell is not None:
            self._cell.append("\n")

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th", "tr", "table"):
            self._cell = None

    def handle_data(self, data: str) -> None:
        if self._cell is not None:
            self._cell.append(data.replace("\n", " "))

    def end_row(self) -> None:
        row, self._row, self._cell = [tidy("".join(cell)) for cell in self._row], [], None
        self._allowance.add_row(len(row), self.sheet.name)
        if any(row):
            self.sheet.rows.append(row)
            self.sheet.numbers.append(self._number)


def _span(text: str | None) -> int:
    return min(int(text), _WIDEST_SPAN) if text and re.fullmatch("[1-9][0-9]{0,5}", text) else 1
