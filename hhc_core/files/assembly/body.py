"""The rows under a header: which are data, and which are headings, totals or notes."""

import re

from hhc_core.files import limits
from hhc_core.files.assembly.carrying import carry_down
from hhc_core.files.assembly.record import Record
from hhc_core.files.assembly.slots import columns_of, unfold
from hhc_core.files.cells.parsing import SLOT
from hhc_core.files.cells.words import fold
from hhc_core.files.headers.layouts import accepted
from hhc_core.files.headers.matched import Layout
from hhc_core.files.headers.recognition import stem
from hhc_core.files.headers.slots import day_of
from hhc_core.files.notices import Notices, quote
from hhc_core.model.clock import WEEK
from hhc_core.model.errors import Notice

Positions = dict[str, list[int]]  # by column name

_TOTAL_WORDS = "totals?|totais|totale[sn]?|totali|totaux|totaal|summe|gesamt[a-z]*|insgesamt"
_TOTAL = re.compile(
    rf"(grand |sub-? ?|sous-|zwischen|weekly |daily )?(?:(sum|soma|suma|somme):?( ?\(?\d+\D*)?|({_TOTAL_WORDS})\b.*)"
)
_AMOUNT = re.compile(r"[\W\d]*(\d ?[^\W\d]+\.? ?[\d:.,]* ?(m|mins?)?)?")  # 12, 3 h 20 or 14 visits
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
    slots = columns_of(layout, positions.get(SLOT, []), where, notices)
    takes_headings &= not any(slot.date or slot.days for slot in slots)
    under: list[tuple[dict[str, str], Record, list[str]]] = []
    heading: dict[str, str] = {}
    for number, row in zip(sheet.numbers[first:], sheet.rows[first:], strict=True):
        record = Record(where, number, headers)
        if first and row == sheet.rows[first - 1] and not sheet.is_edited:  # the header again, on a new page
            continue
        if takes_headings and (found := _heading(row, day_column)):
            heading = found
        elif _is_data(record, layout, row, positions, notices):
            _fill(record, layout, row, positions, notices)
            under.append((heading, record, row))
    if layout.table == "visits" and not sheet.is_edited:
        carry_down([record for _, record, _ in under], notices)
    opening = _heading([stem(sheet)], day_column) if takes_headings and is_one_of_many else {}
    if first > 1 and any(heading for heading, _, _ in under):
        opening = _heading(sheet.rows[first - 2], day_column) or opening
    records: list[Record] = []
    for heading, record, row in under:
        if heading or opening:
            record.typed |= heading or opening
            source = "the headings between the rows" if heading or not is_one_of_many else "the sheet's name"
            notices.warn(Notice(f"The days were taken from {source}.", "To say otherwise, add a column 'days'.", where))
        records += unfold(record, row, slots, layout, notices) if slots else [record]
        limits.refuse_above(limits.MOST_ROWS, len(records), "rows", where)
    return records


def _heading(row: list[str], day_column: str) -> dict[str, str]:
    cells = set(filter(None, row))
    day = day_of(cells.pop()) if len(cells) == 1 else None
    if day is None:
        return {}
    return {"date": day.date} if day.date else {day_column: day.days}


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
    if _is_total(cells) or (len(cells) == 2 and cells[0].endswith(":") and table != "settings"):
        return True
    if len(cells) > 1:
        return all(_UNIT.fullmatch(cell.lower()) for cell in cells)
    needs_several = table in ("visits", "current_plan") and columns_used > 3
    return needs_several or (cells[0].startswith(("# ", "* ")) and columns_used > 1)


def _is_total(cells: list[str]) -> bool:
    """`Total care` is a task, if it comes with a patient and her street or point."""
    found = _TOTAL.fullmatch(fold(cells[0][:60]))
    if not found or any(re.search(r"\d[.,]\d{3,5}$", cell[:20]) and cell[0] != "0" for cell in cells[1:]):
        return False
    return all(_AMOUNT.fullmatch(cell[:30]) for cell in cells[1 if " " in cells[0].strip(" :") else 2 :])


def _fill(record: Record, layout: Layout, row: list[str], positions: Positions, notices: Notices) -> None:
    for name, found in positions.items():
        cells = {row[position]: position for position in found if position < len(row) and row[position]}
        if name == SLOT:
            continue
        if cells:
            record.typed[name] = _JOINED[name].join(cells) if name in _JOINED else next(iter(cells))
        if len(cells) > 1 and name not in _JOINED:
            both = " and ".join(f"'{quote(layout.matches[position].header)}'" for position in cells.values())
            message = f"The columns {both} both mean '{name}', and differ."
            notices.refuse(record.column_notice(name, message, "Rename or remove one of them."))
