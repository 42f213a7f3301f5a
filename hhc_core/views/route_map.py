"""The rounds of one day on a map, and a caseload's patients before there is a plan."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import folium

from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import format_duration
from hhc_core.model.demand import times_wanted
from hhc_core.model.report import Result, RouteFigures
from hhc_core.model.words import counted, visit_name
from hhc_core.views.base_map import Extent, Point, base_map, caseload_extent, extent_of
from hhc_core.views.colours import MUTED, carer_colours, text_colour_on
from hhc_core.views.escaping import html_text, tooltip
from hhc_core.views.map_layer import Line, MapLayer, Pin
from hhc_core.views.wording import rounds_of, sites_along, stop_lines

# By day and carer, the points of each leg, as in `street_lines.StreetLines.legs`.
Streets = Mapping[tuple[str, str], Sequence[Sequence[Point]]]


def route_map(
    result: Result,
    day: str,
    *,
    carers: Collection[str] = (),
    among: Sequence[Result] = (),
    streets: Streets | None = None,
    tiles: bool = True,
) -> folium.Map:
    """No `carers` means all of them. The plans of `among` share their colours and their view."""
    chart = base_map(rounds_extent(*among or [result]), tiles=tiles)
    colours = carer_colours(*(one.caseload for one in among or [result]))
    day_layer(result, day, colours, carers, streets).add_to(chart)
    return chart


def rounds_extent(*results: Result) -> Extent | None:
    """Of where the rounds go, since one misplaced patient who is left out must not shrink them to a dot."""
    points = [
        _point(one.caseload, site)
        for one in results
        for site in {stop.site for route in one.report.routes for stop in route.stops}
    ]
    return extent_of(points) or caseload_extent(*(one.caseload for one in results))


def day_layer(
    result: Result, day: str, colours: Mapping[str, str], carers: Collection[str] = (), streets: Streets | None = None
) -> MapLayer:
    caseload = result.caseload
    routes = rounds_of(result, day, carers)
    lines = [_line(caseload, route, colours.get(route.staff, MUTED), streets or {}) for route in routes]
    ends = {route.stops[end].site for route in routes for end in (0, -1)} or {caseload.main_office.id}
    places = ends - caseload.patient_by_id.keys()  # a round may begin at its first door
    return MapLayer(lines, _place_pins(caseload, places) + _left_out_pins(result, day))


def caseload_map(
    caseload: Caseload, chosen: str = "", doubtful: Collection[str] = (), around: Iterable[Point] = (), *, tiles: bool
) -> folium.Map:
    """It shows the chosen site if that is in doubt; else all sites, or failing those the points `around`."""
    visits = Counter(visit.patient for visit in caseload.visits for _ in range(times_wanted(caseload, visit)))
    pins = [
        Pin("patient", row.point, tooltip(row.label, row.address, counted(visits[row.id], "visit")), site=row.id)
        for row in caseload.patients
        if row.point
    ]
    pins += _place_pins(caseload, {caseload.main_office.id, *(place.id for place in caseload.places)})
    close_up = extent_of([_point(caseload, chosen)] if chosen in doubtful else [])
    chart = base_map(close_up or caseload_extent(caseload) or extent_of(around), tiles=tiles)
    MapLayer([], [replace(pin, kind="doubtful") if pin.site in doubtful else pin for pin in pins], chosen).add_to(chart)
    return chart


def _line(caseload: Caseload, route: RouteFigures, colour: str, streets: Streets) -> Line:
    name = caseload.staff_label(route.staff)
    points = [point for site in sites_along(route) if (point := _point(caseload, site))]
    straight = [(here, there) for here, there in pairwise(points) if here != there]
    legs = [list(leg) for leg in streets.get((route.day, route.staff), straight) if len(leg) > 1]
    stops = [
        Pin(
            "stop",
            point,
            tooltip(*stop_lines(caseload, stop), f"{name}, stop {number}"),
            str(number),
            stop.site,
            stop.id,
        )
        for number, stop in enumerate(route.visits, start=1)
        if (point := _point(caseload, stop.site))
    ]
    tip = tooltip(name, f"{counted(len(route.visits), 'visit')}, {format_duration(route.travel)} of travel")
    ends = route.stops[0].site, route.stops[-1].site
    return Line(route.staff, html_text(name), tip, colour, text_colour_on(colour), legs, stops, ends)


def _place_pins(caseload: Caseload, ids: Collection[str]) -> list[Pin]:
    homes = {row.home for row in caseload.staff} - {row.office for row in caseload.staff} - {caseload.main_office.id}
    return [
        Pin("home" if site.id in homes else "office", site.point, tooltip(site.label, site.address), site=site.id)
        for site in caseload.sites.values()
        if site.id in ids and site.point
    ]


def _left_out_pins(result: Result, day: str) -> list[Pin]:
    return [
        Pin(
            "left-out",
            point,
            tooltip(visit_name(result.caseload, missed.visit), "Left out"),
            "",
            missed.patient,
            missed.visit,
        )
        for missed in result.left_out
        if missed.day in (day, "") and (point := _point(result.caseload, missed.patient))
    ]


def _point(caseload: Caseload, site: str) -> Point | None:
    return caseload.sites[site].point if site in caseload.sites else None
