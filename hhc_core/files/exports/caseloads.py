"""A caseload, or blank templates for one, as a workbook or a zip of CSV files."""

import io
from typing import Any

from hhc_core.files.exports.formatting import format_cell
from hhc_core.files.exports.spreadsheets import add_sheet, as_grid, csv_bytes, open_workbook, zip_bytes
from hhc_core.files.exports.tables import to_tables
from hhc_core.files.options import ReadingOptions
from hhc_core.files.schema import HELP_SHEET, SettingRow
from hhc_core.model.caseload import TABLES, Caseload
from hhc_core.model.columns import Column, Kind, columns
from hhc_core.model.settings import Settings

Grids = dict[str, list[list[Any]]]

TABLE_HELP = {
    "visits": "A row for each visit. It may carry the patients' columns too, and is then the only table needed.",
    "patients": "A row for each patient: where they live, and whom they prefer.",
    "places": "Offices and carers' homes. The first is the main office.",
    "staff": "A row for each carer or fixed team. Without it there are identical teams with every skill.",
    "breaks": "Lunch, meetings and the gap in a split shift.",
    "links": "Two visits that are tied in time, or by who attends.",
    "history": "Who has been to whom before, for continuity.",
    "absences": "Leave, sickness and hospital stays. A row names one carer, one patient or one visit.",
    "holidays": "Dates that run like another day of the week.",
    "current_plan": "The plan in use today, to compare with.",
    "settings": "Two columns, setting and value.",
    "travel": "Your own travel minutes: ids along the top and down the side, a row for each origin. "
    "travel_walk and travel_bike are the same for those ways of travelling.",
}
FORMS = {
    Kind.TEXT: "text",
    Kind.LIST: "list: a;b",
    Kind.WHOLE: "whole number",
    Kind.NUMBER: "number",
    Kind.MINUTES: "minutes: 45 or 1h15",
    Kind.MINUTES_OR_ANY: "minutes, or any",
    Kind.TIME: "time: 09:30",
    Kind.WINDOWS: "window: 09:00-11:00",
    Kind.DAYS: "days: Mon;Wed or Mon-Fri",
    Kind.DAY: "day: Mon",
    Kind.YES_NO: "yes or no",
    Kind.DATE: "date: 2026-03-02",
}
_ROW_TYPES: dict[str, type] = {**TABLES, "settings": SettingRow}
_SHEET_NAMES = {"history": "past visits"}  # Excel keeps the name History for itself
_GUIDED_ROWS = 5000


def caseload_workbook(caseload: Caseload) -> bytes:
    return _workbook(_grids(caseload))


def caseload_zip(caseload: Caseload) -> bytes:
    return zip_bytes({f"{table}.csv": csv_bytes(grid) for table, grid in _grids(caseload).items()})


def template_workbook() -> bytes:
    return _workbook(_blank_grids())


def template_zip() -> bytes:
    grids = _blank_grids() | {HELP_SHEET: _help()}
    return zip_bytes({f"{table}.csv": csv_bytes(grid) for table, grid in grids.items()})


def form_of(column: Column) -> str:
    """What may be typed in a column, in a few words."""
    if column.kind == Kind.CHOICE:
        return ", ".join(column.choices)
    has_useful_range = column.low is not None and column.high is not None and column.high <= 1000
    return FORMS[column.kind] + (f", {column.low:g} to {column.high:g}" if has_useful_range else "")


def _grids(caseload: Caseload) -> Grids:
    return {table: as_grid(rows) for table, rows in to_tables(caseload).items() if rows}


def _blank_grids() -> Grids:
    grids: Grids = {table: [[column.name for column in columns(row_type)]] for table, row_type in _ROW_TYPES.items()}
    grids["settings"] += [[column.name, ""] for column in columns(Settings)]
    return grids


def _help() -> list[list[Any]]:
    rows: list[list[Any]] = [["table", "column", "needed", "what to type", "meaning"]]
    for table, about in TABLE_HELP.items():
        rows.append([table, "", "yes" if table == "visits" else "", "", about])
        declared = columns(TABLES[table]) if table in TABLES else ()
        if table == "settings":
            declared = (*columns(Settings), *columns(ReadingOptions))
        for column in declared:
            default = format_cell(column, column.default)
            meaning = column.help + (f" Blank: {default}." if default else "")
            rows.append(["", column.name, "yes" if column.required else "", form_of(column), meaning])
    return rows


def _workbook(grids: Grids) -> bytes:
    content = io.BytesIO()
    with open_workbook(content) as workbook:
        for table, grid in grids.items():
            sheet = add_sheet(workbook, _SHEET_NAMES.get(table, table), grid, as_text=True)

            if table == "settings":
                declared = {column.name: column for column in (*columns(Settings), *columns(ReadingOptions))}
                for row, (name, _) in enumerate(grid[1:], 1):
                    sheet.data_validation(row, 1, row, 1, _guidance(declared[name]))
            for position, column in enumerate(columns(TABLES[table]) if table in TABLES else ()):
                sheet.data_validation(1, position, max(_GUIDED_ROWS, len(grid)), position, _guidance(column))
        add_sheet(workbook, HELP_SHEET, _help())
    return content.getvalue()


def _guidance(column: Column) -> dict[str, Any]:
    """A prompt on entering the cell, and a dropdown where the choices are fixed."""
    choices = list(column.choices)
    if column.kind == Kind.YES_NO:
        choices = ["yes", "no"]
    elif column.name == "priority":
        choices = ["1", "2", "3"]
    prompt = {"input_title": column.label[:32], "input_message": f"{column.help} ({form_of(column)})"[:255]}
    return prompt | (
        {"validate": "list", "source": choices, "error_type": "warning"} if choices else {"validate": "any"}
    )
