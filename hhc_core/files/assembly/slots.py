"""A row with a column for each date or part of the day becomes a row for each cell that is filled."""

from dataclasses import replace

from hhc_core.files.assembly.record import Record
from hhc_core.files.cells.choices import says_no
from hhc_core.files.cells.parsing import SLOT
from hhc_core.files.headers.matched import Layout
from hhc_core.files.headers.slots import Slot, slot_of
from hhc_core.files.notices import Notices, listing, quote
from hhc_core.model.errors import Notice

Columns = dict[Slot, list[int]]  # two positions where start and end stand apart


def columns_of(layout: Layout, positions: list[int], where: str, notices: Notices) -> Columns:
    found: Columns = {}
    for position in positions:
        header = layout.matches[position].header
        if slot := slot_of(header):
            found.setdefault(slot._replace(side=""), []).insert(slot.side == "shift_end", position)
        else:
            message, remedy = "This header is no date or part of the day.", "Write it like 2026-03-16, or Morning."
            notices.refuse(Notice(message, remedy, where, None, quote(header)))
    if any(slot.windows for slot in found):
        headers = listing(layout.matches[position].header for position in positions)
        message = f"Each filled cell under {headers} was read as a visit in that part of the day."
        notices.warn(Notice(message, "Set morning, midday and the others to change their hours.", where))
    return found


def unfold(record: Record, row: list[str], columns: Columns, layout: Layout, notices: Notices) -> list[Record]:
    unfolded = []
    for slot, positions in columns.items():
        cells = [row[position] for position in positions if position < len(row) and not says_no(row[position])]
        if cells:
            typed = record.typed | {name: text for name, text in slot._asdict().items() if text}
            typed[SLOT] = " - ".join(cells)
            if slot.windows and "visit" in typed:
                typed["visit"] += f"-{slot.windows}"
            headers = record.headers | {SLOT: layout.matches[positions[0]].header}
            unfolded.append(replace(record, typed=typed, headers=headers, values={}))
    if not unfolded:
        notices.warn(record.unticked_notice())
    return unfolded
