"""Totals that a sheet states, against its rows as they were read. Where they differ, one of the two is wrong."""

import re
from bisect import bisect
from contextlib import suppress

from hhc_core.files.applying.grid import Field
from hhc_core.files.applying.layout import Layout
from hhc_core.files.applying.record import Record
from hhc_core.files.cells import numbers, words
from hhc_core.files.grouping import grouped
from hhc_core.files.questions import Harm
from hhc_core.files.recipe import GAPS
from hhc_core.model.clock import WEEK

_FIGURE = re.compile(r"(?<![\w/.,:-])(\d{1,7}(?:[.,]\d+)*)(?:(?::| ?h[a-z]* ?)([0-5]?\d)(?::00)?)?(?![\d/:-])")
_MOST_TOTALS = 200


def check_totals(layout: Layout, visits: list[Record]) -> None:
    """A total may count rows, people or visits, or add up minutes or hours, so any of these may bear it out."""
    doubted = _total_rows(layout, visits)
    for column in layout.columns:
        if layout.roles.get(column) == "weekly_minutes" or (column not in layout.roles and column.mentions("total")):
            doubted += _total_column(layout, column, visits)
    for text in doubted[:_MOST_TOTALS]:
        reason = "Some totals differ from their rows. Is a row missing, or mistyped?"
        visits[0].ask((GAPS, "(total)", text), "the rows are right", reason, harm=Harm.WHO)


def _total_rows(layout: Layout, visits: list[Record]) -> list[str]:
    """One may sum up all rows, those since the total or the heading before it, or those that follow it."""
    edges = [-1, *sorted(layout.notes), len(layout.rows)]
    totals = [n for n in edges[1:-1] if words.TOTAL.match(line := words.fold(layout.line(n))) or line == line.upper()]
    totals = [n for n in totals if n not in layout.lone or not any(it.cells[n] for it in layout.used("start"))]
    rows = grouped(visits if totals else [], lambda it: it.row)
    doubted, whole = [], _sums(layout, range(len(layout.rows)), rows) if totals else set()
    for before, index in zip([-1, *totals[:_MOST_TOTALS]], totals, strict=False):
        cells = [it.cells[index] for it in layout.used("minutes", "weekly_minutes") if _figures(it.cells[index])]
        stated, place = set().union(*map(_figures, cells or layout.rows[index])), bisect(edges, index)
        parts = range(before + 1, index), range(edges[place - 2] + 1, index), range(index + 1, edges[place])
        if stated and not _agree(stated, whole.union(*(_sums(layout, part, rows) for part in set(parts)))):
            doubted.append(layout.line(index))
    return doubted


def _total_column(layout: Layout, column: Field, visits: list[Record]) -> list[str]:
    """A total of the row or of its patient. An unused column is taken for one only if most of it adds up."""
    rows, patients = grouped(visits, lambda it: it.row), grouped(visits, lambda it: it.get("patient"))
    sums = {patient: _care(own) for patient, own in patients.items()}
    cells = zip(layout.numbers, column.cells, strict=True)
    stated = {row: cell for row, cell in cells if row in rows and _figures(cell)}
    possible = {row: _care(rows[row]) | sums[rows[row][0].get("patient")] for row in stated}
    wrong = [row for row, cell in stated.items() if not _agree(_figures(cell), possible[row])]
    is_total = column in layout.roles or 2 * len(wrong) < len(stated)
    return [f"{rows[row][0].who}: {stated[row]}" for row in wrong if is_total]


def _sums(layout: Layout, indexes: range, visits: dict[int, list[Record]]) -> set[float]:
    """With the rows that are skipped, and without them."""
    body = [n for n in indexes if n not in layout.notes]
    own, found = [it for n in body for it in visits.get(layout.numbers[n], ())], set[float]()
    live = [n for n in body if not layout.fates.get(layout.numbers[n], "").startswith(("skipped", "kept"))]
    for rows in (body, live):
        for cells in (list(filter(None, (column.cells[n] for n in rows))) for column in layout.columns):
            found |= {len(cells), len(set(cells)), sum(min(_figures(cell), default=0) for cell in cells)}
    days = ([it.changed(days=(day,)) for it in own if day in it.get("days", ())] for day in WEEK)
    return found.union(_care(own), *map(_care, days))


def _care(visits: list[Record]) -> set[float]:
    """Visits and minutes: of the week or of a day, for the patient or for all the carers who go."""
    found = set[float]()
    for times in ([1] * len(visits), [it.get("times_per_week") or len(it.get("days", "1")) for it in visits]):
        crews = [
            n * it.get("staff_needed", 2 if it.get("double_up") else 1) for n, it in zip(times, visits, strict=True)
        ]
        for counts in (times, crews, [n / (it.get("every_weeks") or 1) for n, it in zip(times, visits, strict=True)]):
            found |= {sum(counts), sum(n * it.get("minutes", 0) for n, it in zip(counts, visits, strict=True))}
    return found


def _figures(text: str) -> set[float]:
    """`12:30` and `12 h 30` count as 12.5."""
    with suppress(words.Unreadable):
        return {numbers.parse_decimal(whole) + int(part or 0) / 60 for whole, part in _FIGURE.findall(text[:200])}
    return set()


def _agree(stated: set[float], sums: set[float]) -> bool:
    """As they stand, or as hours and minutes. `1,200` may have been read as 1.2."""
    written = [total * unit for total in sums for unit in (1, 60, 1 / 60)] + [it / 1000 for it in sums if it > 999]
    return any(abs(figure - total) <= 0.051 for figure in stated for total in written)
