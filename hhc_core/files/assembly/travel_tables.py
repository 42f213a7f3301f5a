"""Square tables of minutes."""

import math
from contextlib import suppress
from functools import lru_cache

import numpy as np

from hhc_core.files import limits
from hhc_core.files.applying.layout import Layout
from hhc_core.files.applying.record import Record
from hhc_core.files.cells import numbers, words
from hhc_core.files.directory import Directory
from hhc_core.files.notices import MOST_LISTED, listing, quote
from hhc_core.model.caseload import TravelTable
from hhc_core.model.words import counted

_UNUSUAL_LEG = 180


def read_travel(layout: Layout, sites: Directory, office: str) -> TravelTable | None:
    """`office` is the made-up office's id where there is no places table; one unknown id is taken for it."""
    rows = layout.sheet.rows
    top = next((number for number, row in rows.items() if sum(map(bool, row)) > 1), min(rows))
    header, body = rows[top], {number: row for number, row in rows.items() if number > top}
    side = min((next(n for n, cell in enumerate(row) if cell) for row in body.values()), default=0)
    tops = {position: cell for position, cell in enumerate(header) if cell and position > side}
    sides = {number: row[side] for number, row in body.items() if any(row[side : side + 1])}
    known = _identify([*tops.values(), *sides.values()], sites, office, layout)
    column_of, row_of = (_positions(labels, known, layout) for labels in (tops, sides))
    if lopsided := column_of.keys() ^ row_of.keys():
        message = f"These stand along the top or down the side, but not both: {listing(sorted(lopsided))}."
        layout.refuse(message, "Give each a row and a column.")
    if not (ids := tuple(site for site in column_of if site in row_of)):
        remedy = "Put the ids of patients and places along the top and down the side."
        layout.refuse("This is not a square table of travel minutes.", remedy)
        return None
    limits.refuse_above(limits.MOST_CELLS, len(ids) ** 2, "cells", layout.where)
    for number in (row_of[site] for site in ids if any(body[row_of[site]][len(header) :])):
        layout.refuse("This row has more cells than the header.", "Remove the extra ones.", number)
    padded, positions = (body[row_of[site]] + [""] * len(header) for site in ids), [column_of[site] for site in ids]
    minutes = np.array([np.array([_minutes(cells[position]) for position in positions]) for cells in padded])
    np.fill_diagonal(minutes, 0)
    for row, site in ((row_of[ids[a]], ids[b]) for a, b in np.argwhere(minutes < 0)[: MOST_LISTED + 1]):
        remedy = "Write 0 or more, or leave it blank for an estimate."
        layout.refuse("This is not a number of minutes.", remedy, row, site, body[row][column_of[site]])
    if np.count_nonzero(minutes > _UNUSUAL_LEG) > 0.75 * len(ids) * (len(ids) - 1):
        message = f"Most legs take over {_UNUSUAL_LEG} minutes. These may be seconds or metres."
        layout.warn(message, "The table must hold minutes.")
    return TravelTable(ids, minutes)


def review_coverage(table: TravelTable, layout: Layout, needed: dict[str, Record], office: str) -> None:
    """Every site in use needs its row and column. A blank leg is estimated, which takes coordinates."""
    listed, unlocated = set(table.ids), {site: it for site, it in needed.items() if "lat" not in it}
    if absent := [it for it in needed if it not in listed and "address" not in unlocated.get(it, ())]:
        remedy = "Give each a row and a column. Cells left blank are estimated from the coordinates."
        layout.refuse(f"The table has no times for {listing(absent)}.", remedy)
    used, lost = (np.array([site in among for site in table.ids]) for among in (needed, unlocated))
    blank = np.isnan(table.minutes) & used[:, None] & used[None, :]
    unknown = blank & (lost[:, None] | lost[None, :])
    if (legs := unknown if unknown.any() else blank).any():
        origin, destination = (quote(table.ids[index]) for index in np.unravel_index(legs.argmax(), legs.shape))
        what = f"The table leaves {counted(int(legs.sum()), 'leg')} blank, such as {origin} to {destination}"
        if unknown.any():
            layout.refuse(f"{what}, with no coordinates to estimate from.", "Fill them in.")
        else:
            layout.warn(f"{what}. They are estimated from the distance.", "Fill them in to use your own times.")
    remedy = "Add a row and a column called office."
    if office and office not in listed and unlocated:
        message = f"The table has no office, and there are no coordinates to estimate from for {listing(unlocated)}."
        layout.refuse(message, remedy)
    elif office and office not in listed:
        layout.warn("The table has no office, so legs to and from it are estimated.", remedy)


@lru_cache(maxsize=100_000)
def _minutes(text: str) -> float:
    """Not a number for a blank, and negative for what cannot be read."""
    if text.isascii() and len(text) < 20 and text.replace(".", "", 1).isdigit():
        return float(text)
    with suppress(words.Unreadable):
        if len(text) < 40 and words.fold(text) not in words.NOTHING:
            return numbers.parse_minutes(text, keep_fractions=True)
    return math.nan if words.fold(text[:20]) in words.NOTHING else -1


def _identify(labels: list[str], sites: Directory, office: str, layout: Layout) -> dict[str, str]:
    known = {it: site for it in labels if (site := sites.find(it) or (office if words.fold(it) == office else ""))}
    strangers = [label for label in dict.fromkeys(labels) if label not in known]
    if office and office not in known.values() and len(strangers) == 1:
        message = f"'{quote(strangers[0])}' is no patient, and was taken for the office."
        layout.warn(message, "If it is not, add a places table.")
        return known | {strangers[0]: office}
    if strangers:
        message = f"These are neither patients nor places, and were not used: {listing(strangers)}."
        layout.warn(message, "Correct any that are misspelt.")
    return known


def _positions(labels: dict[int, str], known: dict[str, str], layout: Layout) -> dict[str, int]:
    positions: dict[str, int] = {}
    for position, label in labels.items():
        if label in known and positions.setdefault(known[label], position) != position:
            layout.refuse("This id comes twice.", "Keep one row and one column for it.", None, "", label)
    return positions
