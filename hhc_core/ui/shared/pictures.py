"""Puts maps and charts on a page."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

import folium
import plotly.graph_objects as go
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from hhc_core.model.caseload import Caseload
from hhc_core.model.plan import Occurrence
from hhc_core.model.report import Result
from hhc_core.ui.shared import session
from hhc_core.ui.shared.fields import one_page, pick_carers, pick_day
from hhc_core.views.base_map import Point
from hhc_core.views.escaping import markdown_text
from hhc_core.views.placing_map import Placing, Street
from hhc_core.views.route_map import caseload_map, rounds_extent, route_map
from hhc_core.views.street_lines import street_lines
from hhc_core.views.timeline import timeline
from hhc_core.views.wording import rounds_of, shared_days

# The toolbar keeps only what works on this computer.
CHART_TOOLS = {"displaylogo": False, "modeBarButtons": [["zoom2d", "pan2d", "resetScale2d", "toImage"]]}
ROUNDS_PER_PAGE = 40


def show_chart(figure: go.Figure, key: str) -> None:
    figure.update_layout(margin={"t": 52})  # or the toolbar covers the hours
    st.plotly_chart(figure, key=key, theme=None, config=CHART_TOOLS, height=figure.layout.height or "content")


def show_map(chart: folium.Map, key: str, height: int, *, clicks: bool = False) -> Point | None:
    """With `clicks`, returns the point last clicked. Without, nothing done on the map reruns the page."""
    from streamlit_folium import st_folium  # registers a component, which needs a running app

    returned = ["last_clicked"] if clicks else []
    state: dict[str, Any] = st_folium(
        chart, key=key, height=height, use_container_width=True, returned_objects=returned, wrap_longitude=True
    )
    click = (state or {}).get("last_clicked")
    return (click["lat"], click["lng"]) if click else None


def clicked_point(
    caseload: Caseload, key: str, chosen: str = "", doubtful: Collection[str] = (), streets: Sequence[Street] = ()
) -> Point | None:
    """Shows everyone on a map, for her to click where someone lives."""
    chart = caseload_map(caseload, chosen, doubtful, (points[0] for _, points in streets), tiles=session.tiles_on())
    Placing(streets).add_to(chart)
    return show_map(chart, key, 400, clicks=True)


def show_rounds(
    results: Sequence[Result],
    key: str,
    places: Sequence[DeltaGenerator],
    broken: Mapping[Occurrence, str] | None = None,
) -> tuple[str, list[str]]:
    """Asks for a day and carers, which it returns, and puts each plan's map and timeline in its place."""
    day = pick_day(shared_days(*results), f"{key}.day")
    working = list(dict.fromkeys(route.staff for result in results for route in rounds_of(result, day)))
    carers = pick_carers(results[-1].caseload, working, f"{key}.carers")
    drawn = one_page(carers or working, ROUNDS_PER_PAGE, f"{key}.page")
    for number, (result, place) in enumerate(zip(results, places, strict=True)):
        with place:
            if rounds_extent(result):
                streets, tiles = street_lines(result.caseload, rounds_of(result, day, drawn)), session.tiles_on()
                chart = route_map(result, day, carers=drawn, among=results, streets=streets.legs, tiles=tiles)
                show_map(chart, f"{key}.map.{number}", 380)
                if streets.note:
                    st.caption(markdown_text(streets.note))
            else:
                st.info("This caseload has travel times but no coordinates, so there is no map.", icon=":material/map:")
            if rounds_of(result, day, drawn):
                show_chart(timeline(result, day, carers=drawn, among=results, broken=broken), f"{key}.chart.{number}")
            else:
                st.info("There is no round to show. Choose another day, or other carers.", icon=":material/info:")
    return day, carers
