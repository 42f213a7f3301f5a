"""A sheet's rows as values, each remembering where it came from and how it was typed."""

import re
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from hhc_core.files.cells.dates import has_date_and_time, possible_dates
from hhc_core.files.cells.days import parse_recurrence
from hhc_core.files.cells.parsing import CellReader
from hhc_core.files.cells.words import Unreadable, fold
from hhc_core.files.headers.layouts import accepted
from hhc_core.files.headers.matching import NEAR, UNUSED, Layout, unit_of
from hhc_core.files.headers.recognition import day_named, stem
from hhc_core.files.notices import Notices, listing, quote
from hhc_core.files.options import ReadingOptions
from hhc_core.model.columns import Kind, columns
from hhc_core.model.errors import Notice

Row = TypeVar("Row")

_TOTAL = re.compile(r"(grand |sub-?)?(totals?|totais|totale|sum|soma|summe|gesamt)( geral)?:?( ?\(?\d+\D*)?")
_WINDOW_ENDS = ("earliest", "latest", "end")


@dataclass
class Record:
    """`values` holds the cells that were filled and could be read, by column name."""

    where: str
    row: int
    headers: dict[str, str]
    typed: dict[str, str] = field(default_factory=dict)
    values: dict[str, Any] = field(default_factory=dict)

    def get(self, column: str, default: Any = None) -> Any:
        return self.values.get(column, default)

    def notice(self, column: str, message: str, remedy: str = "") -> Notice:
        header = self.headers.get(column, column)
        return Notice(message, remedy, self.where, self.row, quote(header), quote(self.typed.get(column, "")))

    def first_typed(self, *names: str) -> str:
        """Which of several columns that say the same thing she used."""
        return next((name for name in names if name in self.typed), names[0])

    def changed(self, **values: Any) -> "Record":
        return replace(self, values=self.values | values)

    def build(self, row_type: type[Row]) -> Row:
        filled = (column for column in columns(row_type) if self.values.get(column.name) is not None)
        return row_type(**{column.attribute: self.values[column.name] for column in filled})


def where_is(layout: Layout) -> str:
    if stem(layout.sheet) == layout.table:
        return layout.table
    return f"{'schedule' if layout.table == 'current_plan' else layout.table} ({quote(layout.sheet.name)})"


def read_records(layout: Layout, options: ReadingOptions, notices: Notices) -> list[Record]:
    _review_headers(layout, notices)
    positions = _positions(layout)
    headers = {name: layout.matches[found[0]].header for name, found in positions.items()}
    records = _typed_records(layout, positions, headers, notices)
    for name in [*headers, *({"date", "days", "day"} & accepted(layout.table).keys() - headers.keys())]:
        reader = CellReader(accepted(layout.table)[name], options, [r.typed[name] for r in records if name in r.typed])
        reader.unit = unit_of(headers.get(name, ""))
        _read_column(reader, records, name in headers, notices)
    return records


def _review_headers(layout: Layout, notices: Notices) -> None:
    where, row = where_is(layout), layout.sheet.numbers[layout.header_index]
    unused = [match.header for n, match in enumerate(layout.matches) if match.how == UNUSED and layout.cells(n)]
    for name in layout.missing:
        remedy = f"Add a column headed '{name}', or match one of yours to it." + (
            f" Not recognised: {listing(unused)}." if unused else ""
        )
        notices.refuse(Notice("This column is needed, and was not found.", remedy, where, row, name))
    for match in layout.matches:
        if match.how == NEAR:
            message = f"'{match.header}' was read as '{match.column}'."
            notices.warn(Notice(message, "Rename it if that is not what it means.", where, row, match.header))
    if unused and not layout.missing:
        remedy = "If one matters to the plan, rename it or match it to a column."
        notices.warn(Notice(f"These columns were not used: {listing(unused, 40)}.", remedy, where))


def _positions(layout: Layout) -> dict[str, list[int]]:
    """Where each column stands. A cell with a date and a time serves for both."""
    positions: dict[str, list[int]] = {}
    for position, match in enumerate(layout.matches):
        if match.column:
            positions.setdefault(match.column, []).append(position)
    stamped = [
        name
        for name in ("date", "start", "earliest", "shift_start")
        if name in positions and any(map(has_date_and_time, layout.cells(positions[name][0], 200)))
    ]
    if stamped and "date" in accepted(layout.table):
        positions.setdefault("date", positions[stamped[0]])
        if "start" in accepted(layout.table) and not {"start", "earliest", "windows"} & positions.keys():
            positions["start"] = positions["date"]
    return positions


def _typed_records(
    layout: Layout, positions: dict[str, list[int]], headers: dict[str, str], notices: Notices
) -> list[Record]:
    sheet, where, first = layout.sheet, where_is(layout), layout.header_index + 1
    day_column = "day" if layout.table == "current_plan" else "days"
    takes_days = day_column in accepted(layout.table) and not {day_column, "date", "Mon", "Tue"} & positions.keys()
    heading = {day_column: day} if takes_days and (day := day_named(sheet)) else {}
    if takes_days and first > 1:
        heading = _heading(sheet.rows[first - 2], day_column) or heading
    records = []
    for number, row in zip(sheet.numbers[first:], sheet.rows[first:], strict=True):
        record = Record(where, number, headers)
        if first and row == sheet.rows[first - 1]:  # the header again, on a new page
            continue
        if takes_days and len(positions) > 1 and (found := _heading(row, day_column)):
            heading = found
        elif _is_remark(layout, row, positions):
            message = "This row looks like a note or a total, and was not used."
            notices.warn(
                Notice(message, "Fill it in if it is more.", where, number, "", quote(next(filter(None, row))))
            )
        elif any(row[len(layout.matches) :]) and sheet.separator:
            remedy = f"Put quotation marks around a cell that holds '{sheet.separator}', or add the missing header."
            notices.refuse(
                Notice("This row has more cells than the header.", remedy, where, number, "", quote(row[-1]))
            )
        else:
            _fill(record, layout, row, positions, notices)
            record.typed |= heading
            records.append(record)
    return records


def _fill(record: Record, layout: Layout, row: list[str], positions: dict[str, list[int]], notices: Notices) -> None:
    for name, found in positions.items():
        cells = {row[position]: position for position in found if position < len(row) and row[position]}
        if cells:
            record.typed[name] = next(iter(cells))
        if len(cells) > 1 and name in ("task", "name", "address"):
            record.typed[name] = ", ".join(cells)
        elif len(cells) > 1:
            both = " and ".join(f"'{quote(layout.matches[position].header)}'" for position in cells.values())
            message = f"The columns {both} both mean '{name}', and differ."
            notices.refuse(record.notice(name, message, "Rename or remove one of them."))


def _heading(row: list[str], day_column: str) -> dict[str, str]:
    """A day or a date alone in a row applies to the rows below it."""
    cells = list(filter(None, row))
    if len(cells) != 1 or not 2 < len(cells[0]) < 60:
        return {}
    if possible_dates(cells[0]):
        return {"date": cells[0]}
    try:
        return {day_column: cells[0]} if len(parse_recurrence(cells[0]).days) == 1 else {}
    except Unreadable:
        return {}


def _is_remark(layout: Layout, row: list[str], positions: dict[str, list[int]]) -> bool:
    cells = list(filter(None, row))
    if not any(position < len(row) and row[position] for found in positions.values() for position in found):
        return True
    if _TOTAL.fullmatch(fold(cells[0][:40])) and (
        len(cells) <= 2 or not any(re.search("[a-zA-Z]", cell) for cell in cells[1:])
    ):
        return True
    if len(cells) > 1 or layout.sheet.numbers[0] == 0:  # an edited table has no notes
        return False
    needs_more = layout.table in ("visits", "current_plan") and len(positions) > 3
    return needs_more or (cells[0].startswith(("# ", "* ")) and len(positions) > 1)


def _read_column(reader: CellReader, records: list[Record], has_header: bool, notices: Notices) -> None:
    name = reader.column.name
    read = {text: _read_cell(reader, text) for text in set(reader.texts)}
    for record in records:
        value = read.get(record.typed.get(name, ""))
        if isinstance(value, Unreadable):
            notices.refuse(record.notice(name, value.message, value.remedy))
        elif value is not None:
            record.values[name] = value
        elif reader.column.required and has_header and not (name == "minutes" and "end" in record.typed):
            notices.refuse(
                record.notice(name, "This is blank, and every row needs it.", f"Fill it in. {reader.column.help}")
            )
    if reader.column.kind == Kind.DATE and reader.date_order[1]:
        message = f"The dates were read {reader.date_order[0]}, since that puts them close together."
        notices.warn(
            Notice(
                message, "Set date_order if that is wrong.", records[0].where, None, records[0].headers.get(name, "")
            )
        )


def _read_cell(reader: CellReader, text: str) -> Any:
    """The value, or why there is none. Under From or To there may be a whole window, or `morning`."""
    try:
        return reader.read(text)
    except Unreadable as error:
        if reader.column.name in _WINDOW_ENDS:
            return _as_window(reader, text) or error
        return error


def _as_window(reader: CellReader, text: str) -> Any:
    try:
        return CellReader(accepted("visits")["windows"], reader.options).read(text)
    except Unreadable:
        return None
