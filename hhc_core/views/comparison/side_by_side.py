"""What makes two plans' pictures comparable: one colour per carer, one extent and one time axis."""

from dataclasses import dataclass

from hhc_core.model.clock import Span
from hhc_core.model.report import Result
from hhc_core.views.base_map import Extent, caseload_extent, extent_of
from hhc_core.views.colours import carer_colours
from hhc_core.views.timeline import time_axis
from hhc_core.views.wording import rounds_of


@dataclass(frozen=True)
class Frame:
    colours: dict[str, str]
    extent: Extent | None
    axis: Span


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
