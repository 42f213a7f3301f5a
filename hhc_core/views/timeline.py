"""One day as a Plotly chart: a row per round, with care, travel, waiting and breaks."""

import math
from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise
from typing import Any

import plotly.graph_objects as go

from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import format_duration, format_time
from hhc_core.model.plan import Occurrence
from hhc_core.model.report import Result, RouteFigures
from hhc_core.model.words import site_name
from hhc_core.views.charts import chart, hovering, row_axis
from hhc_core.views.colours import ALERT, MUTED, carer_colours, tint
from hhc_core.views.escaping import html_text, tooltip
from hhc_core.views.wording import initials, rounds_of, short_name, stop_lines, time_span, visit_windows

ROW_PIXELS = 34
THICKNESS = 0.56  # of a bar, in rows
LETTERS_ACROSS = 150  # about this many fit the width of a page
WINDOW_LANES = (0.36, 0.44, 0.52)  # under the bar, in rows; neighbours' windows overlap

Stretch = tuple[float, float, float]  # row, start and end
Trace = dict[str, Any]


def timeline(
    result: Result,
    day: str,
    *,
    carers: Collection[str] = (),
    among: Sequence[Result] = (),
    broken: Mapping[Occurrence, str] | None = None,
) -> go.Figure:
    """No `carers` means all. The plans of `among` share their colours and hours, and `broken` flags visits."""
    caseload, among, broken = result.caseload, among or [result], broken or {}
    routes = rounds_of(result, day, carers)
    times = [stop.end for one in among for route in rounds_of(one, day) for stop in route.stops] or [480, 1020]
    opens, closes = math.floor(min(times) / 60) * 60, math.ceil(max(times) / 60) * 60
    traces = round_traces(dict(enumerate(routes)), carer_colours(*(one.caseload for one in among)), THICKNESS)
    visits = [(row, stop) for row, route in enumerate(routes) for stop in route.visits]
    per_letter = len(among) * (closes - opens) / LETTERS_ACROSS  # minutes; the plans share the page's width
    names = [(short_name(caseload, stop.site), stop.end - stop.start) for _, stop in visits]
    traces["Care"] |= {
        "text": [html_text(name if minutes >= per_letter * len(name) else initials(name)) for name, minutes in names],
        "textposition": "inside",
        "insidetextanchor": "middle",
        "textangle": 0,
        "textfont": {"size": 11},
        **hovering([tooltip(*stop_lines(caseload, stop), broken.get((day, stop.id), "")) for _, stop in visits]),
    }
    traces["Between"] = _between_visits(caseload, routes)
    flags = [(row - 0.3, stop.start, stop.start) for row, stop in visits if (day, stop.id) in broken]
    traces["Flags"] = _lines("Broken rule", flags) | {"mode": "markers"}
    traces["Flags"]["marker"] = {"symbol": "triangle-down", "size": 13, "color": ALERT}
    traces["Window"] = _lines("Window", _windows(caseload, routes, closes), color="#93A1A1", width=1)
    ticks = list(range(opens, closes + 1, 60 if len(among) * (closes - opens) <= 18 * 60 else 120))
    return chart(
        [trace for trace in traces.values() if trace["x"]],
        height=105 + ROW_PIXELS * max(len(routes), 1),
        barmode="overlay",
        showlegend=True,
        xaxis={"range": [opens, closes], "tickvals": ticks, "ticktext": list(map(format_time, ticks)), "side": "top"},
        yaxis=row_axis(caseload.staff_label(route.staff) for route in routes),
    )


def round_traces(routes: Mapping[int, RouteFigures], colours: Mapping[str, str], thickness: float) -> dict[str, Trace]:
    """By name, for the rounds on these rows. They hold no text."""
    steps = [(row, before, stop) for row, route in routes.items() for before, stop in pairwise(route.stops)]
    visits = [(row, stop.start, stop.end) for row, _, stop in steps if stop.kind == "visit"]
    breaks = [(row, stop.start, stop.end) for row, _, stop in steps if stop.kind == "break"]
    travel = [(row, before.end, before.end + stop.travel) for row, before, stop in steps if stop.travel]
    waiting = [(row, stop.start - stop.wait, stop.start) for row, _, stop in steps if stop.wait > 0]
    own = [colours.get(routes[row].staff, MUTED) for row, _, _ in visits]
    traces = [
        bars("Break", breaks, 0.77 * thickness, color="#FFFFFF", pattern={"shape": "/", "size": 5, "fgcolor": MUTED}),
        bars("Care", visits, thickness, color=list(map(tint, own)), line={"color": own, "width": 1}),
        _lines("Travel", travel, color="#4A5859", width=2),
        _lines("Waiting", waiting, color="#B08A10", width=2, dash="2px,2px"),
    ]
    return {trace["name"]: trace for trace in traces}


def bars(name: str, stretches: Sequence[Stretch], thickness: float, **marker: Any) -> Trace:
    return {
        "type": "bar",
        "name": name,
        "orientation": "h",
        "y": [row for row, _, _ in stretches],
        "base": [start for _, start, _ in stretches],
        "x": [end - start for _, start, end in stretches],
        "width": thickness,
        "marker": marker,
        "hoverinfo": "skip",
    }


def _lines(name: str, stretches: Sequence[Stretch], **line: Any) -> Trace:
    return {
        "type": "scatter",
        "name": name,
        "mode": "lines",
        "x": [time for _, start, end in stretches for time in (start, end, None)],
        "y": [row for row, _, _ in stretches for _ in range(3)],
        "line": line,
        "hoverinfo": "skip",
    }


def _between_visits(caseload: Caseload, routes: Sequence[RouteFigures]) -> Trace:
    """Unseen bars over travel, waiting and breaks, since a line has a tooltip only at its ends."""
    tips: dict[Stretch, str] = {}
    for row, route in enumerate(routes):
        for before, stop in pairwise(route.stops):
            parts = (
                (f"Travel to {site_name(caseload, stop.site)}", before.end, stop.travel),
                ("Waiting", stop.start - stop.wait, stop.wait),
                (f"Break: {stop.id}", stop.start, stop.end - stop.start if stop.kind == "break" else 0),
            )
            for title, start, minutes in parts:
                if minutes > 0:
                    end = start + minutes
                    tips[row, start, end] = tooltip(title, f"{time_span(start, end)}, {format_duration(minutes)}")
    unseen = bars("Between visits", list(tips), THICKNESS, opacity=0)
    return unseen | {"showlegend": False, **hovering(list(tips.values()))}


def _windows(caseload: Caseload, routes: Sequence[RouteFigures], last: float) -> list[Stretch]:
    """Under each visit, the window that it was planned in."""
    found = []
    for row, route in enumerate(routes):
        for number, stop in enumerate(route.stops):
            if stop.kind == "visit" and (windows := visit_windows(caseload, stop.id)):
                opens, closes = max((window for window in windows if window[0] <= stop.start), default=min(windows))
                found.append((row + WINDOW_LANES[number % len(WINDOW_LANES)], opens, min(closes, last)))
    return found
