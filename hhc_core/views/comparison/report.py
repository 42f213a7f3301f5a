"""The comparison as one HTML file for a board. It asks for nothing from the network, and prints on A4."""

from collections.abc import Sequence
from datetime import date
from typing import Any, NamedTuple

from plotly.offline import get_plotlyjs

from hhc_core.model.caseload import Caseload
from hhc_core.scenarios.comparison import MEASURES, Comparison, Contender, sentences
from hhc_core.views.comparison import curves, tables
from hhc_core.views.comparison.curves import Curve
from hhc_core.views.comparison.tables import change_rows
from hhc_core.views.markup import Templates, styles
from hhc_core.views.route_map import rounds_extent, route_map
from hhc_core.views.timeline import timeline
from hhc_core.views.wording import caseload_summary, day_name

CHARTED = (
    "unplanned",
    "travel",
    "time_spread",
    "mean_carers",
    "workload_gap",
    "waiting",
    "loyalty_breaks",
    "handovers",
)
MOST_CHARTS = 4
TEMPLATES = Templates(MEASURES=MEASURES, tables=tables, sentences=sentences, curves=curves)


class Pair(NamedTuple):
    before: Contender
    after: Contender
    day: str


def table_html(name: str, *arguments: object) -> str:
    """One of the report's tables, for a page: `figures`, `days` or `curve`."""
    return TEMPLATES.render("comparison", name, *arguments)


def report_html(title: str, comparison: Comparison, sweeps: Sequence[Curve] = (), pair: Pair | None = None) -> bytes:
    """It names patients only with a `pair`, whose maps, timelines and changed visits it then shows."""
    caseload, today = comparison.baseline.result.caseload, date.today()
    return TEMPLATES.page(
        "report",
        title=title,
        comparison=comparison,
        sweeps=sweeps,
        charted=[name for name in CHARTED if any(it.value(name) for it in comparison.contenders)][:MOST_CHARTS],
        scope=caseload_summary(caseload),
        today=f"{today.day} {today:%B %Y}",
        travel_source=_travel_source(caseload),
        pictures=pair and _pictures(pair),
        styles=styles("comparison") + styles("report"),
    ).encode()


def _travel_source(caseload: Caseload) -> str:
    """`travel.sources.describe` says more, but names patients."""
    if any(table.network for table in caseload.travel.values()):
        return "Travel times come from a road map."
    return f"Travel times {'come from a table' if caseload.travel else 'are estimated from straight-line distances'}."


def _pictures(pair: Pair) -> dict[str, Any]:
    before, after, day = pair
    results = before.result, after.result
    maps = [route_map(it, day, among=results, tiles=False) for it in results]
    timelines = [timeline(it, day, among=results) for it in results]
    quiet = {"displayModeBar": False, "responsive": True}
    return {
        "day": day_name(day),
        "names": [before.name, after.name],
        "maps": [chart.get_root().render() for chart in maps] if rounds_extent(*results) else [],
        "timelines": [figure.to_html(config=quiet, include_plotlyjs=False, full_html=False) for figure in timelines],
        "script": get_plotlyjs(),
        "changes": change_rows(before, after, day),
    }
