"""Says where the travel times come from, and gets them from a road network."""

from collections.abc import Callable

import streamlit as st

from hhc_core.model.caseload import Caseload
from hhc_core.travel import sources
from hhc_core.travel.cache import clear_cache
from hhc_core.travel.progress import Progress
from hhc_core.travel.roads import engines, tables
from hhc_core.travel.roads.embedded import missing_engine
from hhc_core.travel.roads.network import RoadNetwork
from hhc_core.ui.roads.inputs import progress_with_stop, remembered_text
from hhc_core.ui.roads.region import choose_map
from hhc_core.ui.shared import session
from hhc_core.ui.shared.navigation import page_link
from hhc_core.views.escaping import markdown_text
from hhc_core.workspace.records import SavedCaseload

MAP_FILE, SERVER = "A map on this computer", "An OSRM server"

OpenNetworks = Callable[[Progress], dict[str, RoadNetwork]]


def road_times(saved: SavedCaseload) -> None:
    caseload = saved.caseload
    _present_source(caseload)
    with st.container(border=True):
        way = st.radio("Take road times from", [MAP_FILE, SERVER], horizontal=True, key="roads.way")
        open_networks = _map_file(caseload) if way == MAP_FILE else _servers()
        replace_own = bool(tables.modes_with_own_table(caseload)) and st.checkbox(
            "Replace my own travel table", help="This is done in a copy of the caseload. The original keeps your table."
        )
        with st.container(horizontal=True):
            asked = st.button("Work out the road times", type="primary", disabled=open_networks is None)
            if tables.has_road_times(caseload) and st.button("Remove the road times"):
                session.replace_caseload(saved, tables.without_road_times(caseload))
                st.rerun()
        st.caption("Times are for free-flowing traffic; the Traffic setting slows them. © OpenStreetMap contributors.")
    if asked and open_networks:
        _measure(saved, open_networks, replace_own)
    else:
        _forget_button()


def _present_source(caseload: Caseload) -> None:
    has_roads = tables.has_road_times(caseload)
    if sources.exceptions(caseload):
        box, icon = st.warning, ":material/warning:"
    else:
        box, icon = (st.success, ":material/route:") if has_roads else (st.info, ":material/straighten:")
    box(markdown_text(sources.describe(caseload)), icon=icon)
    if has_roads:
        page_link("Plan", "Make a plan with these times")


def _map_file(caseload: Caseload) -> OpenNetworks | None:
    if problem := missing_engine():
        st.warning(markdown_text(problem), icon=":material/extension:")
        return None
    path = choose_map()
    modes = tables.modes_to_measure(caseload)
    return (lambda progress: engines.from_map_file(path, modes, progress)) if path else None


def _servers() -> OpenNetworks | None:
    with st.container(horizontal=True):
        typed = {
            mode: remembered_text(f"Server for trips {words}", f"osrm_{mode}", placeholder="Blank: estimated")
            for mode, words in sources.MODE_WORDS.items()
        }
    urls = {mode: url for mode, url in typed.items() if url}
    st.caption("Write each in full, such as `http://localhost:5000`. A server knows one way of travelling.")
    agreed = st.checkbox(
        "I agree to send the coordinates, without names or addresses, to these servers: for the times and for the map",
        key=f"roads.agreed {urls}",
    )
    return (lambda _: engines.from_servers(urls)) if urls and agreed else None


def _measure(saved: SavedCaseload, open_networks: OpenNetworks, replace_own: bool) -> None:
    with progress_with_stop() as progress:
        networks = open_networks(progress)
        caseload = tables.with_road_times(saved.caseload, networks, replace_own=replace_own, progress=progress)
    if replace_own:
        session.add_caseload(f"{saved.name} with road times", caseload, saved.warnings)
    else:
        session.replace_caseload(saved, caseload)
    st.rerun()


def _forget_button() -> None:
    with st.popover("Forget earlier look-ups", type="tertiary", icon=":material/delete:"):
        st.write(
            "This removes the addresses, doubts, routes and maps that this computer remembers. "
            "Caseloads and plans keep their coordinates and times."
        )
        if st.button("Forget them"):
            clear_cache()
            st.toast("Earlier look-ups are forgotten.")
