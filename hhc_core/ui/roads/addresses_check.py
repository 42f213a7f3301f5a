"""Lists the doubtful and failed addresses, and lets her place any site by clicking on the map."""

from pathlib import Path

import streamlit as st

from hhc_core.model.caseload import Caseload
from hhc_core.model.errors import PlannerError
from hhc_core.model.rows import Site
from hhc_core.travel.addresses import lookup
from hhc_core.travel.addresses.gazetteer import streets_around
from hhc_core.travel.legs import Legs
from hhc_core.travel.roads.network import Point
from hhc_core.travel.roads.tables import has_road_times
from hhc_core.travel.sources import exceptions
from hhc_core.ui.roads.addresses_find import save_sites
from hhc_core.ui.roads.inputs import MAP_FILE
from hhc_core.ui.shared import session
from hhc_core.ui.shared.fields import parse_point
from hhc_core.ui.shared.navigation import page_link
from hhc_core.ui.shared.pictures import clicked_point
from hhc_core.views.escaping import markdown_text
from hhc_core.views.placing_map import Street
from hhc_core.workspace.records import SavedCaseload

QUICK_TO_READ = 20_000_000  # bytes of map file


def check_addresses(saved: SavedCaseload) -> None:
    sites = lookup.own_sites(saved.caseload)
    queries = {query.site.id: query for query in lookup.to_check(saved.caseload)}
    _summary(saved.caseload, list(queries.values()))
    if not sites:
        return
    left, right = st.columns([2, 3])  # side by side on a tablet too: Save must stay next to the map
    with left:
        site = _choose(saved, sites, queries)
        query = queries.get(site.id)
    with right:
        key = f"addresses.map {saved.id} {saved.revision} {site.id}"
        click = clicked_point(saved.caseload, key, site.id, queries.keys(), _backdrop(saved, site))
    with left:
        _actions(saved, site, query, click)
    if queries:
        st.subheader("To check", anchor=False)
        rows = [
            {"Who": one.site.label, "Address": one.site.address, "Why": one.reason, "Placed at": one.found}
            for one in queries.values()
        ]
        st.dataframe(rows, hide_index=True)


def _summary(caseload: Caseload, queries: list[lookup.Query]) -> None:
    sites = lookup.own_sites(caseload)
    text = f"**On the map: {sum(site.point is not None for site in sites):,} of {len(sites):,} patients and places.**"
    if Legs(caseload).unlocated:
        text += " No round can reach the rest until they are placed."
    if doubtful := sum(query.site.point is not None for query in queries):
        text += f" Please check {doubtful:,} that may be in the wrong spot."
    if queries:
        st.warning(text, icon=":material/wrong_location:")
    else:
        st.success(f"{text} Nothing is left to check.", icon=":material/check_circle:")
        page_link("Plan", "Go to the plan")
    if has_road_times(caseload) and exceptions(caseload):
        st.caption("Some trips have no road time, and are estimated. See the tab Road times.")


def _choose(saved: SavedCaseload, sites: tuple[Site, ...], queries: dict[str, lookup.Query]) -> Site:
    """Those to check come first, and settling one moves on to the next."""
    labels = {site.id: site.label if site.label == site.id else f"{site.label} ({site.id})" for site in sites}
    for site, query in queries.items():
        labels[site] += " · to check" if query.site.point else " · not on the map"
    order = list(dict.fromkeys([*queries, *labels]))
    key = f"addresses.site {saved.id} {len(queries)}"
    return saved.caseload.sites[st.selectbox("Patient or place", order, format_func=labels.__getitem__, key=key)]


def _actions(saved: SavedCaseload, site: Site, query: lookup.Query | None, click: Point | None) -> None:
    if query:
        st.markdown(markdown_text(query.reason + (f" Placed at {query.found}." if query.found else "")))
    st.caption("Press Save to put it at the cross." if click else "Click on the map where the front door is.")
    with st.container(horizontal=True):
        if st.button("Save the spot I clicked", type="primary", disabled=not click) and click:
            _place(saved, site, click)
        if query and site.point and st.button("It is right as it is"):
            lookup.settle(site, site.point)
            save_sites(saved, saved.caseload)
            st.rerun()
    key = f"{saved.id} {saved.revision} {site.id}"
    with st.form(f"addresses.correct {key}"):
        address = st.text_input("Address", site.address).strip()
        pasted = st.text_input("Or its coordinates", placeholder="Latitude, longitude, such as 38.7223, -9.1393")
        if st.form_submit_button("Save the correction"):
            _correct(saved, site, address, pasted)


def _correct(saved: SavedCaseload, site: Site, address: str, pasted: str) -> None:
    """A new address without coordinates goes back to being looked up."""
    if not pasted.strip() and address == site.address.strip():
        return
    point = parse_point(pasted)
    if pasted.strip() and not point:
        raise PlannerError(f"'{pasted}' is not a pair of coordinates. Write latitude, longitude: 38.7223, -9.1393.")
    lat, lon = point or (None, None)
    caseload = lookup.with_changes(saved.caseload, {site.id: {"address": address, "lat": lat, "lon": lon}})
    if point:
        lookup.settle(caseload.sites[site.id], point)
    save_sites(saved, caseload)
    st.rerun()


def _place(saved: SavedCaseload, site: Site, point: Point) -> None:
    lookup.settle(site, point)
    save_sites(saved, lookup.with_points(saved.caseload, {site.id: point}))
    st.toast(f"{markdown_text(site.label)} is placed.")
    st.rerun()


def _backdrop(saved: SavedCaseload, site: Site) -> list[Street]:
    """With no internet the map has no pictures, and she needs streets to click by."""
    path = Path(str(session.workspace().preference(MAP_FILE, "")).strip('"'))
    if not path.name.endswith(".pbf") or not path.is_file():
        return []
    if not st.toggle("Draw the map file's streets", value=path.stat().st_size < QUICK_TO_READ):
        return []
    centre = site.point or lookup.middle(lookup.own_sites(saved.caseload))
    try:
        with st.spinner("Reading the streets"):
            return [(street.name, street.points) for street in streets_around(path, centre)]
    except PlannerError as error:
        st.caption(markdown_text(str(error)))
        return []
