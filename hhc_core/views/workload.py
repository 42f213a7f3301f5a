"""One day's loads as bars, against the balance threshold."""

from itertools import groupby
from typing import Any

import plotly.graph_objects as go

from hhc_core import rules
from hhc_core.model.clock import format_duration
from hhc_core.model.report import Result
from hhc_core.views.charts import chart, hovering, row_axis
from hhc_core.views.colours import ACCENT, ALERT, MUTED, carer_colours, text_colour_on
from hhc_core.views.escaping import tooltip

MEASURES = {"workload": "Travel and care", "care": "Care", "duration": "Time from leaving to returning"}


def workload_bars(result: Result, day: str) -> go.Figure:
    """A band from each group's lightest load shows how far the others may reach."""
    caseload = result.caseload
    measure, threshold = caseload.settings.balance_on, caseload.settings.balance
    loads = sorted((load for load in rules.loads(caseload, result.report) if load.day == day), key=_group)
    colours = carer_colours(caseload)
    fills = [colours.get(load.staff, MUTED) for load in loads]
    names = [caseload.staff_label(load.staff) for load in loads]
    minutes = [load.on(measure) for load in loads]
    bars = {
        "type": "bar",
        "orientation": "h",
        "showlegend": False,
        "x": minutes,
        "y": list(range(len(loads))),
        "width": 0.66,
        "marker": {"color": fills},
        "text": [format_duration(value) if value else "" for value in minutes],
        "textposition": "inside",
        "textangle": 0,
        "constraintext": "none",
        "insidetextanchor": "start",
        "textfont": {"color": [text_colour_on(fill) for fill in fills]},
        **hovering([_tip(name, load, measure) for name, load in zip(names, loads, strict=True)]),
    }
    bands = [] if threshold is None else _bands(loads, measure, threshold)
    hours = list(range(0, int(max(minutes, default=0) + (threshold or 0)) + 60, 60))
    several_groups = len({load.group for load in loads}) > 1
    labels = [
        f"{name} · {load.group}" if several_groups and load.group else name
        for name, load in zip(names, loads, strict=True)
    ]
    return chart(
        [bars, *bands],
        height=105 + 26 * len(loads),
        showlegend=bool(bands),
        xaxis={
            "tickvals": hours,
            "ticktext": [f"{hour // 60} h" for hour in hours],
            "side": "top",
            "rangemode": "tozero",
        },
        yaxis=row_axis(labels),
    )


def _group(load: rules.Load) -> str:
    return load.group


def _tip(name: str, load: rules.Load, measure: str) -> str:
    scaled = f"Counted as {format_duration(load.on(measure))}, for a shorter shift" if load.scale != 1 else ""
    return tooltip(name, load.group, f"{MEASURES[measure]}: {format_duration(load.on(measure) / load.scale)}", scaled)


def _bands(loads: list[rules.Load], measure: str, threshold: int) -> list[dict[str, Any]]:
    bands: list[dict[str, Any]] = []
    top = -0.45
    for _, members in groupby(loads, _group):
        minutes = [load.on(measure) for load in members]
        low, high, bottom = min(minutes), min(minutes) + threshold, top + len(minutes) - 0.1
        is_met = max(minutes) <= high + 1e-6
        name = f"Threshold of {format_duration(threshold)}: {'met' if is_met else 'missed'}"
        bands.append(
            {
                "type": "scatter",
                "mode": "lines",
                "name": name,
                "showlegend": all(band["name"] != name for band in bands),
                "x": [low, high, high, low, low],
                "y": [top, top, bottom, bottom, top],
                "fill": "toself",
                "fillcolor": "rgba(15,107,107,0.10)" if is_met else "rgba(179,38,30,0.10)",
                "line": {"color": ACCENT if is_met else ALERT, "width": 1.5, "dash": "dot"},
                "hoverinfo": "skip",
            }
        )
        top += len(minutes)
    return bands
