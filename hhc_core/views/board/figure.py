"""The board's Plotly timeline. Names are laid over it as buttons, so it has no text and no margins."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import plotly.graph_objects as go

from hhc_core.views.board.day import BoardDay
from hhc_core.views.colours import GRID, tint

Stretch = tuple[int, float, float]  # row, start and end


def board_figure(board: BoardDay) -> go.Figure:
    rows = list(enumerate(board.rows.values()))
    steps = [(at, before, stop) for at, row in rows if row.route for before, stop in pairwise(row.route.stops)]
    visits = [(at, stop.start, stop.end) for at, _, stop in steps if stop.kind == "visit"]
    colours = [rows[at][1].colour for at, _, _ in visits]
    shifts = [(at, row.shift.opens, row.shift.closes) for at, row in rows if row.shift]
    breaks = [(at, stop.start, stop.end) for at, _, stop in steps if stop.kind == "break"]
    travel = [(at, before.end, before.end + stop.travel) for at, before, stop in steps if stop.travel]
    waiting = [(at, stop.start - stop.wait, stop.start) for at, _, stop in steps if stop.wait > 0]
    traces = [
        _bars("Shift", shifts, 0.92, color="rgba(31,45,46,0.05)"),
        _bars("Break", breaks, 0.6, color="#FFFFFF", pattern={"shape": "/", "size": 5, "fgcolor": "#7C8A8B"}),
        _bars("Care", visits, 0.78, color=list(map(tint, colours)), line={"color": colours, "width": 1}),
        _lines("Travel", travel, color="#4A5859", width=2),
        _lines("Waiting", waiting, color="#B08A10", width=2, dash="2px,2px"),
    ]
    hidden = {"showticklabels": False, "zeroline": False, "fixedrange": True}
    layout = {
        "template": "none",
        "margin": dict.fromkeys("lrtb", 0),
        "barmode": "overlay",
        "showlegend": False,
        "paper_bgcolor": "rgba(0,0,0,0)",
        "plot_bgcolor": "rgba(0,0,0,0)",
        "xaxis": {"range": board.hours, "tick0": 0, "dtick": 60, "gridcolor": GRID, **hidden},
        "yaxis": {"range": [len(rows) - 0.5, -0.5], "showgrid": False, **hidden},
    }
    # Plotly's check of each bar's colour would take a second on a large day.
    return go.Figure(traces, layout, _validate=False)


def _bars(name: str, stretches: Sequence[Stretch], thickness: float, **marker: Any) -> dict[str, Any]:
    return {
        "type": "bar",
        "name": name,
        "orientation": "h",
        "y": [row for row, _, _ in stretches],
        "base": [start for _, start, _ in stretches],
        "x": [end - start for _, start, end in stretches],
        "width": thickness,
        "marker": marker,
    }


def _lines(name: str, stretches: Sequence[Stretch], **line: Any) -> dict[str, Any]:
    return {
        "type": "scatter",
        "name": name,
        "mode": "lines",
        "x": [time for _, start, end in stretches for time in (start, end, None)],
        "y": [place for row, _, _ in stretches for place in (row, row, row)],
        "line": line,
    }
