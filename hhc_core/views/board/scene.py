"""The parts of the board that stay while she selects: days, tray, timeline and map."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from typing import Any

from hhc_core.model.words import visit_name
from hhc_core.rota.in_use import Week
from hhc_core.views.base_map import Extent, base_map
from hhc_core.views.board.day import BoardDay
from hhc_core.views.board.needs import Need
from hhc_core.views.colours import GRID
from hhc_core.views.map_layer import MapLayer
from hhc_core.views.markup import render
from hhc_core.views.route_map import day_layer, rounds_extent
from hhc_core.views.street_lines import street_lines
from hhc_core.views.timeline import bars, round_traces
from hhc_core.views.wording import rounds_of, short_name, stop_lines, visit_windows, windows_text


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


def days_of(week: Week, board: BoardDay, needs: Sequence[Need]) -> str:
    trouble = {day: Counter(need.kind for need in needs if need.day == day) for day in board.caseload.days}
    return render("scene", "days", week, board.day, board.visits_by_day, trouble)


def scene_of(week: Week, board: BoardDay, leaflet: str, *, tiles: bool) -> dict[str, Any]:
    """`leaflet` is the address of that library's folder."""
    lanes = groupby(_blocks(board), lambda block: block.row)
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
        "figure": _figure(board),
        "map": _map(board, leaflet, tiles),
    }


def _blocks(board: BoardDay) -> Iterator[Block]:
    caseload = board.caseload
    for number, row in enumerate(board.rows.values()):
        for stop in row.route.visits if row.route else ():
            states = {
                "shared": ("Shared with a colleague", len(board.crew(stop.id)) > 1),
                "pinned": ("Pinned", stop.id in board.pinned),
            }
            marks = {mark: words for mark, (words, holds) in states.items() if holds}
            tip = "\n".join([*stop_lines(caseload, stop), row.name, *marks.values()])
            label, minutes = short_name(caseload, stop.site), stop.end - stop.start
            yield Block(stop.id, stop.site, row.staff, number, stop.start, minutes, label, tip, " ".join(marks))


def _tray(board: BoardDay) -> Iterator[Block]:
    caseload = board.caseload
    for entry in board.left_out:
        start = min(visit_windows(caseload, entry.visit), default=board.hours)[0]
        label = f"{visit_name(caseload, entry.visit)} · {windows_text(caseload, entry.visit)}"
        minutes = caseload.visit_by_id[entry.visit].minutes
        yield Block(entry.visit, entry.patient, "", 0, start, minutes, label, f"{label}\nLeft out. {entry.reason}")


def _figure(board: BoardDay) -> dict[str, Any]:
    """For Plotly. Names are laid over it as buttons, so it has no text and no margins."""
    rows = list(enumerate(board.rows.values()))
    shifts = [(number, row.shift.opens, row.shift.closes) for number, row in rows if row.shift]
    rounds = round_traces({number: row.route for number, row in rows if row.route}, board.colours, 0.78)
    hidden = {"showticklabels": False, "zeroline": False, "fixedrange": True}
    layout = {
        "margin": dict.fromkeys("lrtb", 0),
        "barmode": "overlay",
        "showlegend": False,
        "paper_bgcolor": "rgba(0,0,0,0)",
        "plot_bgcolor": "rgba(0,0,0,0)",
        "xaxis": {"range": board.hours, "tick0": 0, "dtick": 60, "gridcolor": GRID, **hidden},
        "yaxis": {"range": [len(rows) - 0.5, -0.5], "showgrid": False, **hidden},
    }
    return {"data": [bars("Shift", shifts, 0.92, color="rgba(31,45,46,0.05)"), *rounds.values()], "layout": layout}


def _map(board: BoardDay, leaflet: str, tiles: bool) -> dict[str, Any] | None:
    """The page is the same all week, so that the map keeps her view of it from day to day."""
    result = board.result
    if (extent := rounds_extent(result)) is None:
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
