"""Asks the proposers about each cell that is odd or may mislead."""

from collections import Counter
from collections.abc import Iterator

from hhc_core.files import schema
from hhc_core.files.applying.grid import day_in
from hhc_core.files.applying.layout import Layout
from hhc_core.files.applying.texts import DITTO
from hhc_core.files.cells import parsing
from hhc_core.files.cells.words import Unreadable
from hhc_core.files.proposals.survey import Survey
from hhc_core.files.proposals.values import any_cell, by_column, marks
from hhc_core.files.proposals.values.cell import NEEDED, Cell
from hhc_core.files.questions import SURE, Harm, Proposal
from hhc_core.files.recipe import PAUSED, SKIP, VALUES
from hhc_core.model.columns import Kind

_MAY_MISLEAD = ("start", "windows", "minutes", "part", "days", "mark", "entry", "priority", "times_per_week")
_OF_ODD_CELLS = any_cell.by_legend, marks.by_state, any_cell.by_trimming, any_cell.by_leaving_out
_OF_COLUMN = {"minutes": by_column.of_length, "days": by_column.of_days}
_OF_COLUMN |= {"mark": marks.by_look, "entry": marks.by_cancelled_line}
_MOST_ODD = 300  # in a column; with more it is not what it was taken for


def propose_values(layout: Layout, survey: Survey) -> Iterator[Proposal]:
    """Only for the rows that are planned. The columns of a grid share their values."""
    dropped, counts = layout.rows_ruled(SKIP, PAUSED), dict[str, Counter[str]]()
    free = {name for name, it in schema.accepted(layout.table).items() if it.kind in (Kind.TEXT, Kind.LIST)}
    free = (free - NEEDED - {"away", "period", "rotation"}) | {"status"}
    columns = [it for it, role in layout.roles.items() if role not in free]
    for column in columns:
        live = Counter(column.cells) - Counter(column.cells[index] for index in dropped)
        counts.setdefault(layout.key_of(column), Counter()).update(live)
    for column in columns:
        key, values = layout.key_of(column), layout.values(column)
        texts = [text for text in column.distinct if counts[key][text] and text.lower() not in DITTO]
        odd = [text for text in texts if isinstance(values[text], Unreadable)][:_MOST_ODD]
        may_mislead = column.position is None or (not layout.is_ours and layout.roles[column] in _MAY_MISLEAD)
        for text in dict.fromkeys(odd + (texts if may_mislead else [])):
            yield from _proposals(Cell(layout, column, text, survey), counts[key].pop(text))


def _proposals(cell: Cell, count: int) -> Iterator[Proposal]:
    """Whatever is proposed, she can type what an unreadable cell means."""
    if cell.column.position is None and cell.role in ("date", "day", "days"):  # Mon 18 is not six o'clock
        yield Proposal((VALUES, cell.column.header, cell.text), day_in(cell.text), SURE)
        return
    proposers, is_foreign = list(_OF_ODD_CELLS) if cell.is_odd else [], not cell.layout.is_ours
    proposers += [by_column.of_frequency] if is_foreign and cell.role in ("days", "times_per_week") else []
    proposers += [any_cell.by_overruling] if is_foreign and cell.role in parsing.WHEN else []
    proposers += [_OF_COLUMN.get(cell.role, by_column.of_other)] if is_foreign or cell.is_mark else []
    doubts = [doubt for propose in proposers for doubt in propose(cell)]
    doubts += [("These cells cannot be read. What do they mean?", {None: 0.01})] if cell.is_odd else []
    topic, options = (VALUES, cell.layout.key_of(cell.column), cell.text), ("x", "off") if cell.is_mark else ("",)
    harm = Harm.WHO if cell.is_mark else Harm.WHEN if cell.role in NEEDED else Harm.DETAIL
    for reason, meanings in doubts:
        readable = (it for it in meanings if it is None or not isinstance(cell.values[it], Unreadable))
        yield from (Proposal(topic, it, meanings[it], reason, harm, options, count) for it in readable)
