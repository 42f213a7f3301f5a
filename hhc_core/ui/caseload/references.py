"""The cells of a caseload's tables that name a carer, patient, place, visit or skill."""

from collections.abc import Collection
from dataclasses import replace
from typing import Any

from hhc_core.model.caseload import TABLES, Caseload
from hhc_core.model.columns import Column, Kind, columns
from hhc_core.model.rows import Break
from hhc_core.ui.shared.fields import distinct_labels


def known_to(caseload: Caseload, column: Column) -> dict[str, str] | None:
    """The label of each id that the column may name. None if it names nothing."""
    if not column.refers_to:
        return None
    return distinct_labels({name: label for table in column.refers_to for name, label in _labels(caseload, table)})


def _labels(caseload: Caseload, table: str) -> list[tuple[str, str]]:
    if table == "skills":
        lists = (row.skills for rows in (caseload.staff, caseload.visits, caseload.patients) for row in rows)
        return [(skill, skill) for skill in sorted(set().union(*lists))]
    if table == "staff":
        return [(row.id, caseload.staff_label(row.id)) for row in caseload.staff]
    return [(row.id, getattr(row, "label", row.id)) for row in getattr(caseload, table)]


def forgetting(caseload: Caseload, of_table: str, gone: Collection[str]) -> Caseload:
    """Without any mention of these carers, patients, places or visits in other rows."""
    tables: dict[str, Any] = {}
    for table, row_type in TABLES.items():
        naming = [column for column in columns(row_type) if of_table in column.refers_to]
        kept = (_forgetting(row, naming, gone) for row in getattr(caseload, table))
        tables[table] = tuple(row for row in kept if row is not None)
    return replace(caseload, **tables)


def _forgetting(row: Any, naming: list[Column], gone: Collection[str]) -> Any:
    """None where the row was only about them: a link, an absence, a break that nobody else takes."""
    for column in naming:
        value = getattr(row, column.attribute)
        if column.kind is Kind.LIST:
            left = tuple(name for name in value if name not in gone)
            if value and not left and isinstance(row, Break):  # with nobody named, it would become everyone's
                return None
            row = replace(row, **{column.attribute: left})
        elif value in gone:
            if column.required or not hasattr(row, "id"):
                return None
            row = replace(row, **{column.attribute: ""})
    return row
