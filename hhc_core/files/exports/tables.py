"""A caseload as tables of text, for editing and for download."""

import math

from hhc_core.files.exports.formatting import format_cell, format_number
from hhc_core.model.caseload import TABLES, TRAVEL_TABLES, Caseload, TravelTable
from hhc_core.model.columns import columns
from hhc_core.model.settings import Settings

TextTables = dict[str, list[dict[str, str]]]


def to_tables(caseload: Caseload, travel: bool = True) -> TextTables:
    """Every table with all of its columns, and the settings that differ from their defaults."""
    tables: TextTables = {
        table: [
            {column.name: format_cell(column, getattr(row, column.attribute)) for column in columns(row_type)}
            for row in getattr(caseload, table)
        ]
        for table, row_type in TABLES.items()
    }
    defaults = settings_text(Settings())
    changed = {name: text for name, text in settings_text(caseload.settings).items() if text != defaults[name]}
    if caseload.is_benchmark:
        changed["benchmark"] = "yes"
    tables["settings"] = [{"setting": name, "value": text} for name, text in changed.items()]
    for name, mode in TRAVEL_TABLES.items():
        if travel and mode in caseload.travel:
            tables[name] = _travel_rows(caseload, caseload.travel[mode])
    return tables


def settings_text(settings: Settings) -> dict[str, str]:
    """Every setting as it could be typed."""
    return {column.name: format_cell(column, getattr(settings, column.attribute)) for column in columns(Settings)}


def _leg_text(minutes: float) -> str:
    return "" if math.isnan(minutes) else format_number(minutes)


def _travel_rows(caseload: Caseload, table: TravelTable) -> list[dict[str, str]]:
    """A site on the map that the table lacks gets blank cells, which read back as legs to be estimated."""
    row_of = table.rows_for(caseload.sites)
    listed = sorted(row_of, key=row_of.__getitem__)
    others = [site.id for site in caseload.sites.values() if site.point and site.id not in row_of]
    corner = "from"
    while corner in caseload.sites:
        corner += "_"
    blank = dict.fromkeys([corner, *listed, *others], "")
    positions = [row_of[site] for site in listed]
    rows = [
        blank
        | {corner: site}
        | dict(zip(listed, map(_leg_text, table.minutes[row_of[site], positions].tolist()), strict=True))
        for site in listed
    ]
    return rows + [blank | {corner: site} for site in others]
