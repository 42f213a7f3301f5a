"""Cells that stand for the one above: ditto marks, and merged cells, which CSV saves as blanks."""

from itertools import pairwise

from hhc_core.files.assembly.record import Record
from hhc_core.files.cells.days import lone_day
from hhc_core.files.cells.words import word_set
from hhc_core.files.notices import Notices, listing
from hhc_core.model.clock import WEEK

_DITTO = word_set("\" '' ” “ 〃 -\"- -||- idem ditto dito")
_WHO = ("patient", "name", "surname", "address", "house_number", "postcode", "town", "lat", "lon", "coordinates")
_RECURS = ("days", "times_per_week", *WEEK)
_WHAT_AND_WHEN = ("task", "start", "earliest", "latest", "windows", "days", "date", *WEEK)


def carry_down(records: list[Record], notices: Notices) -> None:
    dittos, nameless = [], []
    for above, record in pairwise(records):
        if record.row != above.row + 1:  # an empty row or a heading ends a group
            continue
        if marks := [name for name, text in record.typed.items() if text.lower() in _DITTO and name in above.typed]:
            record.typed |= {name: above.typed[name] for name in marks}
            dittos.append(record)
        if _continues(record, above):
            record.typed |= {name: above.typed[name] for name in _WHO if name in above.typed}
            nameless.append(record)
    _say(dittos, "", "Ditto marks were read as the cell above", notices)
    _say(nameless, "patient", "A row with no patient was taken for another visit to the patient above", notices)
    for name in ("date", "days"):
        if _heads_groups(records, name):
            blank = [record for record in records if name not in record.typed]
            for above, record in pairwise(records):
                record.typed.setdefault(name, above.typed[name])
            _say(blank, name, "A row with no day was given the day above", notices)


def _continues(record: Record, above: Record) -> bool:
    """A row of numbers only may be a total, and one with another address is someone whose name was forgotten."""
    if "patient" in record.typed or "patient" not in above.typed:
        return False
    is_visit = any(not record.typed[name].isdigit() for name in _WHAT_AND_WHEN if name in record.typed)
    return is_visit and all(record.typed[name] == above.typed.get(name) for name in _WHO if name in record.typed)


def _heads_groups(records: list[Record], name: str) -> bool:
    """Whether each day is typed once, on the first of its rows. Under `days` a blank means every day."""
    cells = [record.typed[name] for record in records if name in record.typed]
    if not 1 < len(set(cells)) == len(cells) < len(records) or name not in records[0].typed:
        return False
    if any(name not in it.typed and not it.typed.keys().isdisjoint(_RECURS) for it in records):
        return False
    is_one_day = records[0].headers.get(name, "").lower() in ("day", "dia", "día", "jour", "tag", "giorno", "dag")
    return name == "date" or (is_one_day and all(map(lone_day, cells)))


def _say(records: list[Record], column: str, message: str, notices: Notices) -> None:
    if records:
        rows = f"{'rows' if len(records) > 1 else 'row'} {listing((str(record.row) for record in records), 20)}"
        notices.warn(records[0].column_notice(column, f"{message}: {rows}.", "Fill in any that differs."))
