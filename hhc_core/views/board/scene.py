"""The parts of the board that stay while she selects: days, tray, timeline and map."""

import re
from collections import Counter
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from typing import Any

from hhc_core.model.words import site_name, visit_name
from hhc_core.rota.in_use import Week
from hhc_core.views.base_map import Extent, base_map, caseload_extent, extent_of
from hhc_core.views.board.day import BoardDay
from hhc_core.views.board.figure import board_figure
from hhc_core.views.board.markup import render
from hhc_core.views.board.needs import LATE, Need
from hhc_core.views.map_layer import MapLayer
from hhc_core.views.route_map import day_layer
from hhc_core.views.street_lines import street_lines
from hhc_core.views.wording import rounds_of, stop_lines, visit_windows, windows_text

# Only a few letters fit on a visit, and "Mrs" tells nobody apart.
_TITLE = re.compile(r"^(?:(?:Mrs?|Ms|Miss|Dr|Dra|Sra?|Mme|Herr|Frau)\.?|D\.)\s+")


@dataclass(frozen=True)
class Block:
    """A visit that she can pick up: on a round, or in the tray."""

    visit: str
    patient: str
    staff: str
    row: int
    start: float
    minutes: float
    label: str
    tip: str
    marks: str = ""  # CSS classes

    @property
    def initials(self) -> str:
        """For a visit too short for a name. Of a code such as P531, the digits tell more than the letter."""
        first, *others = self.label.split() or [""]
        return first[:1] + others[-1][0] if others else first[-3:] if first[-3:].isdigit() else first[:2]


def days_of(week: Week, board: BoardDay, needs: Sequence[Need]) -> str:
    trouble = {day: Counter(need.kind for need in needs if need.day == day) for day in board.caseload.days}
    return render("scene", "days", week, board.day, board.visits_by_day, trouble)


def scene_of(week: Week, board: BoardDay, late: Container[str], leaflet: str, *, tiles: bool) -> dict[str, Any]:
    """`leaflet` is the address of that library's folder."""
    lanes = groupby(_blocks(board, late), lambda block: block.row)
    opens, closes = board.hours
    return {
        "slots": {
            "history": render("scene", "history", week.rota.undo_label, week.rota.redo_label),
            "tray": render("scene", "tray", list(_tray(board))),
            "hours": render("scene", "hours", board, range(-int(-opens // 60) * 60, int(closes), 60)),
            "names": render("scene", "names", board),
            "backdrop": render("scene", "backdrop", board),
        },
        "lanes": [render("scene", "lane", row, list(blocks)) for row, blocks in lanes],
        "day": board.day,
        "grid": {"opens": opens, "span": closes - opens, "rows": max(1, len(board.rows))},
        "figure": board_figure(board).to_plotly_json(),
        "map": _map(board, leaflet, tiles),
    }


def _blocks(board: BoardDay, late: Container[str]) -> Iterator[Block]:
    caseload = board.caseload
    for number, row in enumerate(board.rows.values()):
        for stop in row.route.stops if row.route else ():
            if stop.kind == "visit":
                states = {
                    "shared": ("Shared with a colleague", len(board.crew(stop.id)) > 1),
                    "pinned": ("Pinned", stop.id in board.pinned),
                    "late": (LATE, stop.id in late),
                }
                marks = {mark: words for mark, (words, holds) in states.items() if holds}
                tip = "\n".join([*stop_lines(caseload, stop), row.name, *marks.values()])
                label, minutes = _TITLE.sub("", site_name(caseload, stop.site)), stop.end - stop.start
                yield Block(stop.id, stop.site, row.staff, number, stop.start, minutes, label, tip, " ".join(marks))


def _tray(board: BoardDay) -> Iterator[Block]:
    caseload = board.caseload
    for entry in board.left_out:
        start = min(visit_windows(caseload, entry.visit), default=board.hours)[0]
        label = f"{visit_name(caseload, entry.visit)} · {windows_text(caseload, entry.visit)}"
        minutes = caseload.visit_by_id[entry.visit].minutes
        yield Block(entry.visit, entry.patient, "", 0, start, minutes, label, f"{label}\nLeft out. {entry.reason}")


def _map(board: BoardDay, leaflet: str, tiles: bool) -> dict[str, Any] | None:
    """The page is the same all week, so that the map keeps her view of it from day to day."""
    result, sites = board.result, board.caseload.sites
    visited = {stop.site for route in result.report.routes for stop in route.stops}
    extent = extent_of(sites[site].point for site in visited & sites.keys()) or caseload_extent(board.caseload)
    if extent is None:
        return None
    streets = street_lines(result.caseload, rounds_of(result, board.day))
    layer = day_layer(result, board.day, colours=board.colours, streets=streets.legs)
    return {"page": _map_page(extent, leaflet, tiles), "lines": layer.lines, "pins": layer.pins, "note": streets.note}


@lru_cache(maxsize=4)
def _map_page(extent: Extent, leaflet: str, tiles: bool) -> str:
    chart = base_map(extent, tiles=tiles)
    # By address, or the library would travel again with every change.
    chart.default_js, chart.default_css = [("leaflet", f"{leaflet}leaflet.js")], [("css", f"{leaflet}leaflet.css")]
    MapLayer([], []).add_to(chart)
    return chart.get_root().render()
