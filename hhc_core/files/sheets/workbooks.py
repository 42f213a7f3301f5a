"""Excel and OpenDocument workbooks."""

import json
import re
import subprocess
import sys
from collections.abc import Iterator

from hhc_core.files import limits
from hhc_core.files.cells.words import tidy
from hhc_core.files.grouping import grouped
from hhc_core.files.notices import refusal
from hhc_core.files.sheets import workbook_cells
from hhc_core.files.sheets.sheet import Sheet

_TOO_LARGE = (
    f"The workbook is larger than the planner takes: the limit is {limits.MOST_CELLS:,} cells, empty ones included.",
    "Look for a stray cell far down or to the right (Ctrl+End), or copy the table into a new workbook.",
)


def read_workbook(name: str, data: bytes, allowance: limits.Allowance) -> Iterator[Sheet]:
    for line in _cells(name, data).splitlines():
        allowance.add("files and sheets", 1, name)
        title, is_hidden, rows, look = json.loads(line)
        styles = {(row, position): style for row, position, style in look["styles"]}
        notes = grouped(look["comments"], lambda it: it[0])
        comments = {row: tidy(" ".join(text for _, text in texts)) for row, texts in notes.items()}
        looks = styles, comments, look["hidden_rows"], look["is_filtered"]
        yield Sheet(tidy(title), allowance.rows(rows, tidy, name), "", is_hidden, False, *looks)


def _cells(name: str, data: bytes) -> bytes:
    bounds = [str(limits.MOST_CELLS), str(limits.WORKBOOK_MEMORY_MB * limits.MEGABYTE)]
    command = [sys.executable, "-P", workbook_cells.__file__, *bounds]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=limits.WORKBOOK_SECONDS)
    except subprocess.TimeoutExpired:
        raise refusal(*_TOO_LARGE, name) from None
    if done.returncode == workbook_cells.LOCKED:
        raise refusal("The workbook is protected by a password.", "Save a copy without it.", name)
    if done.returncode == workbook_cells.TOO_LARGE or re.search(b"memory allocation|limit exceeded", done.stderr):
        raise refusal(*_TOO_LARGE, name)
    if done.returncode:
        raise refusal("The workbook is damaged, or is not a spreadsheet.", "Open it and save it as .xlsx or CSV.", name)
    limits.refuse_above(limits.MOST_UNPACKED_MB, len(done.stdout) / limits.MEGABYTE, "MB once unpacked", name)
    return done.stdout
