"""The look that all Plotly charts share."""

from collections.abc import Iterable
from typing import Any

import plotly.graph_objects as go

from hhc_core.views.colours import GRID, INK, MUTED
from hhc_core.views.escaping import html_text

LONGEST_LABEL = 24


def chart(traces: list[dict[str, Any]], height: int, **layout: Any) -> go.Figure:
    usual = {
        "template": "none",
        "height": height,
        "margin": {"l": 8, "r": 16, "t": 8, "b": 8},
        "font": {"family": "Source Sans, system-ui, sans-serif", "size": 13, "color": INK},
        "paper_bgcolor": "rgba(0,0,0,0)",
        "plot_bgcolor": "rgba(0,0,0,0)",
        "hoverlabel": {"bgcolor": "white", "font": {"color": INK}, "align": "left"},
        "legend": {"orientation": "h", "x": 0, "y": 0, "yref": "container", "yanchor": "bottom"},
        "xaxis": {"gridcolor": GRID, "zeroline": False, "automargin": True},
        "yaxis": {"gridcolor": GRID, "zeroline": False, "automargin": True},
    }
    return go.Figure(traces, usual).update_layout(layout)


def hovering(tips: list[str]) -> dict[str, Any]:
    """For a trace: a tooltip for each point, already escaped."""
    return {"customdata": tips, "hovertemplate": "%{customdata}<extra></extra>", "hoverinfo": None}


def dots_chart(
    places: list[Any], heights: list[float], texts: list[str], tips: list[str], marker: dict[str, Any], **layout: Any
) -> go.Figure:
    """A few labelled points on a line, which cannot be zoomed."""
    trace = {
        "type": "scatter",
        "mode": "lines+markers+text",
        "x": places,
        "y": heights,
        "text": texts,
        "textposition": "top center",
        "cliponaxis": False,
        "line": {"color": MUTED, "width": 2},
        "marker": marker,
        "unselected": {"marker": {"opacity": 1}, "textfont": {"color": MUTED}},
        **hovering(tips),
    }
    fixed = {"fixedrange": True, "title_standoff": 12}
    return chart([trace], 340, showlegend=False, dragmode=False, **layout).update_xaxes(fixed).update_yaxes(fixed)


def row_axis(labels: Iterable[str]) -> dict[str, Any]:
    """Rows numbered from the top. Names are only their labels, so two carers of one name keep a row each."""
    texts = [html_text(_shortened(label)) + " " for label in labels]
    rows = list(range(len(texts)))
    return {
        "tickvals": rows,
        "ticktext": texts,
        "range": [len(rows) - 0.4, -0.6],
        "showgrid": False,
        "fixedrange": True,
    }


def _shortened(label: str) -> str:
    return label if len(label) <= LONGEST_LABEL else label[: LONGEST_LABEL - 1].rstrip() + "…"
