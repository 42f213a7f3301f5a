"""A grid of text, from whatever kind of file."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from hhc_core.files.cells.words import tidy
from hhc_core.files.exports.spreadsheets import as_grid


@dataclass(frozen=True)
class Sheet:
    name: str  # the file's, or the sheet's in a workbook
    rows: dict[int, list[str]]  # by the number that a spreadsheet shows, without the empty ones
    separator: str = ""  # of a text file
    hidden: bool = False
    is_edited: bool = False  # a table from the dashboard: it has no titles, totals or notes
    styles: dict[tuple[int, int], str] = field(default_factory=dict)  # by row and position: STRUCK, or a colour
    comments: dict[int, str] = field(default_factory=dict)  # by row
    hidden_rows: Iterable[int] = ()
    is_filtered: bool = False  # so its hidden rows may only be out of view

    @property
    def stem(self) -> str:
        return re.sub(r"(?i)\.(csv|tsv|txt|xls.?|ods)$", "", self.name)


def typed_sheet(name: str, rows: Iterable[Mapping[str, Any]]) -> Sheet:
    """A table from the dashboard. Its header is row 0."""
    texts = enumerate(list(map(_text, row)) for row in as_grid(rows))
    return Sheet(name, {number: row for number, row in texts if any(row)}, is_edited=True)


def _text(value: Any) -> str:
    if isinstance(value, float):
        return "" if math.isnan(value) else repr(float(value)).removesuffix(".0")
    return "" if value is None else tidy(str(value))
