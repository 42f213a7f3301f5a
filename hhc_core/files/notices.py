"""Collects what is wrong while reading, so that all of it can be shown at once."""

from collections.abc import Iterable
from dataclasses import replace

from rapidfuzz import fuzz, process

from hhc_core.files.grouping import grouped
from hhc_core.model import words
from hhc_core.model.errors import InputError, Notice

MOST_LISTED = 200
LONGEST_QUOTE = 80


class Notices:
    def __init__(self) -> None:
        self.problems: list[Notice] = []
        self.warnings: list[Notice] = []

    def raise_problems(self) -> None:
        """In the order in which she meets them, going down each table."""
        if self.problems:
            tables = list(dict.fromkeys(problem.table for problem in self.problems))
            ordered = sorted(self.problems, key=lambda problem: (tables.index(problem.table), problem.row or 0))
            raise InputError(abridged(ordered), abridged(self.warnings))

    def suggestion(self, text: str, known: Iterable[str]) -> str:
        """`Did you mean …? `, or nothing. Searching is slow, so it stops once the list is too long to be shown."""
        is_shown = len(self.problems) + len(self.warnings) <= MOST_LISTED
        close = is_shown and process.extractOne(text[:LONGEST_QUOTE], list(known), scorer=fuzz.ratio, score_cutoff=70)
        return f"Did you mean '{close[0]}'? " if close else ""


def refusal(message: str, remedy: str, where: str, row: int | None = None) -> InputError:
    """For a fault after which nothing more can be read."""
    return InputError([Notice(message, remedy, where, row)])


def abridged(notices: Iterable[Notice]) -> tuple[Notice, ...]:
    """Each notice once, also where it holds for a sheet a day, and no more of them than anyone would read."""
    alike = grouped(dict.fromkeys(notices), lambda it: it if it.row else replace(it, table=it.table.split(" (")[0]))
    distinct = tuple(shared if same[1:] else same[0] for shared, same in alike.items())
    more = Notice(f"There are {len(distinct) - MOST_LISTED:,} more.", "They show once these are dealt with.")
    return distinct if len(distinct) <= MOST_LISTED else (*distinct[:MOST_LISTED], more)


def quote(text: str) -> str:
    """Short enough for a message."""
    return text if len(text) <= LONGEST_QUOTE else text[:LONGEST_QUOTE] + "…"


def listing(names: Iterable[str], most: int = 8) -> str:
    """Each name once."""
    return words.listing(map(quote, dict.fromkeys(names)), most=most)


def quoted(texts: Iterable[str]) -> str:
    return listing((f"'{text}'" for text in texts), 4)
