"""The rows under a header: which are data, and which are headings, totals or notes."""

import re

from hhc_core.files.assembly.record import Record
from hhc_core.files.cells.dates import possible_dates
from hhc_core.files.cells.days import lone_day
from hhc_core.files.cells.words import fold
from hhc_core.files.headers.layouts import accepted
from hhc_core.files.headers.matching import Layout
from hhc_core.files.headers.recognition import stem
from hhc_core.files.notices import Notices, quote
from hhc_core.model.clock import WEEK
from hhc_core.model.errors import Notice

Positions = dict[str, list[int]]  # by column name

_TOTAL = re.compile(r"(grand |sub-?)?(totals?|totais|totale|sum|soma|summe|gesamt)( geral)?:?( ?\(?\d+\D*)?")
_UNIT = re.compile(r"-+|[(\[].*[)\]]|min(s|utes|utos)?|h|hours|hh:mm|deg(rees)?|°|text")
_JOINED = {"task": ", ", "name": " ", "address": ", ", "skills": ";"}  # several columns may add up to these


def where_is(layout: Layout) -> str:
    if stem(layout.sheet) == layout.table:
        return layout.table
    return f"{'schedule' if layout.table == 'current_plan' else layout.table} ({quote(layout.sheet.name)})"


def typed_records(layout: Layout, positions: Positions, is_one_of_many: bool, notices: Notices) -> list[Record]:
    """Without a column for days, a day or date alone in a row, or as a sheet's name, applies to the rows below."""
    sheet, where, first = layout.sheet, where_is(layout), layout.header_index + 1
    headers = {name: layout.matches[found[0]].header for name, found in positions.items()}
    day_column = "day" if layout.table == "current_plan" else "days"
    has_no_days = day_column in accepted(layout.table) and positions.keys().isdisjoint([day_column, "date", *WEEK])
    takes_headings = has_no_days and len(positions) > 1 and not sheet.is_edited
    under: list[tuple[dict[str, str], Record]] = []
    heading: dict[str, str] = {}
    for number, row in zip(sheet.numbers[first:], sheet.rows[first:], strict=True):
        record = Record(where, number, headers)
        if first and row == sheet.rows[first - 1] and not sheet.is_edited:  # the header again, on a new page
            continue
        if takes_headings and (found := _heading(row, day_column)):
            heading = found
        elif _is_data(record, layout, row, positions, notices):
            _fill(record, layout, row, positions, notices)
            under.append((heading, record))
    opening = _heading([stem(sheet)], day_column) if takes_headings and is_one_of_many else {}
    if first > 1 and any(heading for heading, _ in under):
        opening = _heading(sheet.rows[first - 2], day_column) or opening
    for heading, record in under:
        if heading or opening:
            record.typed |= heading or opening
            source = "the headings between the rows" if heading or not is_one_of_many else "the sheet's name"
            notices.warn(Notice(f"The days were taken from {source}.", "To say otherwise, add a column 'days'.", where))
    return [record for _, record in under]


def _heading(row: list[str], day_column: str) -> dict[str, str]:
    cells = list(filter(None, row))
    if len(cells) != 1 or len(cells[0]) > 60:
        return {}
    if possible_dates(cells[0]) and not cells[0].isdigit():
        return {"date": cells[0]}
    return {day_column: day} if (day := lone_day(cells[0])) else {}


def _is_data(record: Record, layout: Layout, row: list[str], positions: Positions, notices: Notices) -> bool:
    cells = list(filter(None, row))
    if any(row[len(layout.matches) :]):
        remedy = f"Put quotation marks around a cell that holds '{layout.sheet.separator}', or add the missing header."
        notices.refuse(
            Notice("This row has more cells than the header.", remedy, record.where, record.row, "", quote(cells[-1]))
        )
        return False
    is_used = any(position < len(row) and row[position] for found in positions.values() for position in found)
    if not is_used or (not layout.sheet.is_edited and _is_remark(layout.table, cells, len(positions))):
        message = "This row looks like a note or a total, and was not used."
        notices.warn(Notice(message, "Fill it in if it is more.", record.where, record.row, "", quote(cells[0])))
        return False
    return True


def _is_remark(table: str, cells: list[str], columns_used: int) -> bool:
    if _TOTAL.fullmatch(fold(cells[0][:40])) and not any(re.search("[a-zA-Z]", cell) for cell in cells[2:]):
        return True
    if len(cells) > 1:
        return all(_UNIT.fullmatch(cell.lower()) for cell in cells)
    needs_several = table in ("visits", "current_plan") and columns_used > 3
    return needs_several or (cells[0].startswith(("# ", "* ")) and columns_used > 1)


def _fill(record: Record, layout: Layout, row: list[str], positions: Positions, notices: Notices) -> None:
    for name, found in positions.items():
        cells = {row[position]: position for position in found if position < len(row) and row[position]}
        if cells:
            record.typed[name] = _JOINED[name].join(cells) if name in _JOINED else next(iter(cells))
        if len(cells) > 1 and name not in _JOINED:
            both = " and ".join(f"'{quote(layout.matches[position].header)}'" for position in cells.values())
            message = f"The columns {both} both mean '{name}', and differ."
            notices.refuse(record.column_notice(name, message, "Rename or remove one of them."))
