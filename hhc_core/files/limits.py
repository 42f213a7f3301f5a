"""Every limit on input. The reference page lists them from here."""

from collections.abc import Callable, Iterable
from functools import lru_cache
from itertools import islice

from hhc_core.files.notices import refusal

MEGABYTE = 1024 * 1024

MOST_VISITS_A_DAY = 5_000
MOST_VISITS_A_WEEK = 20_000
MOST_STAFF = 1_000
MOST_SITES = 6_000  # travel times are held for every pair
MOST_UPLOAD_MB = 50
MOST_UNPACKED_MB = 200
MOST_PAGE_MB = 5  # HTML is slow to read
MOST_FILES = 100
MOST_ROWS = 100_000
MOST_COLUMNS = MOST_SITES + 1
MOST_CELLS = 10_000_000
MOST_CELL_LENGTH = 2_000
WORKBOOK_SECONDS = 30
WORKBOOK_MEMORY_MB = 1_200


def refuse_above(limit: int, count: float, what: str, where: str = "") -> None:
    if count > limit:
        remedy = "Remove what is not needed, or split the caseload by area and plan each part."
        raise refusal(f"This is more than the planner takes: the limit is {limit:,} {what}.", remedy, where)


class Allowance:
    """Counts what one reading has taken in, over all of its files."""

    def __init__(self) -> None:
        self._taken: dict[str, float] = {}
        self._limits = {"MB of files": MOST_UPLOAD_MB, "MB once unpacked": MOST_UNPACKED_MB}
        self._limits |= {"files and sheets": MOST_FILES, "rows": MOST_ROWS, "cells": MOST_CELLS}

    def add(self, what: str, count: float, where: str) -> None:
        self._taken[what] = self._taken.get(what, 0) + count
        refuse_above(self._limits[what], self._taken[what], what, where)

    def rows(
        self, rows: Iterable[tuple[int, list[str]]], clean: Callable[[str], str], where: str
    ) -> dict[int, list[str]]:
        """The rows that hold something once they are cleaned, by their numbers."""
        found, clean = dict[int, list[str]](), lru_cache(maxsize=100_000)(clean)  # so equal cells share memory too
        filled = (it for it in rows if "".join(it[1]).strip())
        while batch := dict(islice(filled, 200)):
            refuse_above(MOST_COLUMNS, max(map(len, batch.values())), "columns", where)
            self.add("rows", len(batch), where)
            self.add("cells", sum(map(len, batch.values())), where)
            found |= {number: list(map(clean, row)) for number, row in batch.items()}
        return {number: row for number, row in found.items() if any(row)}
