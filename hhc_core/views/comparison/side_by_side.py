"""What makes two plans' pictures comparable: one colour per carer, one extent and one time axis."""

from collections.abc import Collection
from dataclasses import dataclass

import plotly.graph_objects as go

from hhc_core.model.clock import Span
from hhc_core.model.report import Result
from hhc_core.views.base_map import Extent, caseload_extent, extent_of
from hhc_core.views.colours import carer_colours
from hhc_core.views.timeline import LETTERS_ACROSS, time_axis, timeline
from hhc_core.views.wording import rounds_of


@dataclass(frozen=True)
class Frame:
    colours: dict[str, str]
    extent: Extent | None
    axis: Span

    def timeline(self, result: Result, day: str, carers: Collection[str] = ()) -> go.Figure:
        """Half a page wide, so only every other hour is named, and names are cut shorter."""
        figure = timeline(result, day, carers=carers, colours=self.colours, axis=self.axis, letters=LETTERS_ACROSS // 2)
        hours = figure.layout.xaxis
        return figure.update_xaxes(tickvals=hours.tickvals[::2], ticktext=hours.ticktext[::2])


def shared_frame(day: str, *results: Result) -> Frame:
    caseloads = [result.caseload for result in results]
    visited = extent_of(
        site.point
        for result in results
        for route in rounds_of(result, day)
        for stop in route.stops
        if (site := result.caseload.sites.get(stop.site))
    )
    return Frame(carer_colours(*caseloads), visited or caseload_extent(*caseloads), time_axis(day, *results))
