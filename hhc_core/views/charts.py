"""The look that all Plotly charts share."""

from collections.abc import Iterable
from typing import Any

import plotly.graph_objects as go

from hhc_core.views.colours import GRID, INK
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


def row_axis(labels: Iterable[str]) -> dict[str, Any]:
    """Rows numbered from the top. Names are only their labels, so two carers of one name keep a row each."""
    texts = [html_text(shortened(label)) + " " for label in labels]
    rows = list(range(len(texts)))
    return {
        "tickvals": rows,
        "ticktext": texts,
        "range": [len(rows) - 0.4, -0.6],
        "showgrid": False,
        "fixedrange": True,
    }


def shortened(label: str, length: int = LONGEST_LABEL) -> str:
    return label if len(label) <= length else label[: length - 1].rstrip() + "…"
