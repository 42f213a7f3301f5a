"""The tables of a web page, which is what many agency systems export under the name .xls."""

import re
from contextlib import suppress
from html.parser import HTMLParser

from hhc_core.files import limits
from hhc_core.files.cells.words import tidy
from hhc_core.files.notices import refusal
from hhc_core.files.sheets.sheet import Sheet

_CELL = re.compile(r"(?i)<t[dh][ >]")
_WIDEST_SPAN = 100


def is_page(text: str) -> bool:
    return text[:200].lstrip().startswith("<") and bool(_CELL.search(text[:200_000]))


def read_page(name: str, text: str, allowance: limits.Allowance) -> Sheet:
    """All rows in one sheet: such pages put their titles in tables too."""
    limits.refuse_above(limits.MOST_PAGE_MB, len(text) / limits.MEGABYTE, "MB in a web page", name)
    parser = _Rows(name)
    with suppress(AssertionError):  # how the parser reports a broken declaration
        parser.feed(text)
        if not _CELL.search(parser.rawdata):  # what an unclosed comment or tag has swallowed
            return Sheet(name, allowance.rows(enumerate(parser.rows), tidy, name))
    raise refusal("The page is damaged.", "Open it in your spreadsheet, and save it as .xlsx.", name)


class _Rows(HTMLParser):
    """A merged cell is read as CSV would have it: its text once, and then blanks."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.name, self.rows, self._cells = name, [list[str]()], 0
        self._open: int | None = None  # the position of the cell that is being read
        self._covered_until: dict[int, int] = {}  # the last row of a merged cell, by column

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        row, before = self.rows[-1], len(self.rows[-1])
        if tag == "tr":
            self.rows.append([])
            self._open = None
        elif tag in ("td", "th"):
            while self._covered_until.get(len(row), -1) >= len(self.rows):
                row.append("")
            self._open, (height, width) = len(row), (_span(dict(attrs).get(name)) for name in ("rowspan", "colspan"))
            self._covered_until |= dict.fromkeys(range(len(row), len(row) + width), len(self.rows) + height - 1)
            row += [""] * width
            self._cells += len(row) - before
            limits.refuse_above(limits.MOST_CELLS, self._cells, "cells", self.name)
        elif tag in ("br", "p", "div") and self._open is not None:
            row[self._open] += "\n"

    def handle_endtag(self, tag: str) -> None:
        self._open = None if tag in ("td", "th", "tr", "table") else self._open

    def handle_data(self, data: str) -> None:
        if self._open is not None and len(self.rows[-1][self._open]) <= limits.MOST_CELL_LENGTH:
            self.rows[-1][self._open] += data.replace("\n", " ")


def _span(text: str | None) -> int:
    return min(int(text), _WIDEST_SPAN) if text and re.fullmatch("[1-9][0-9]{0,5}", text) else 1
