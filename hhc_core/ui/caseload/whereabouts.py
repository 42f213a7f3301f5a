"""An address and its position: typed, clicked on the map, looked up, or taken from a neighbour."""

import streamlit as st

from hhc_core.model.caseload import Caseload
from hhc_core.model.rows import Patient
from hhc_core.travel.addresses import lookup
from hhc_core.ui.caseload.people import Whereabouts
from hhc_core.ui.roads.addresses_find import choose_finder
from hhc_core.ui.shared.errors import clear_errors
from hhc_core.ui.shared.fields import parse_point, pick_one
from hhc_core.ui.shared.pictures import clicked_point
from hhc_core.views.base_map import Point
from hhc_core.views.escaping import markdown_text

ON_MAP, LOOK_UP, BESIDE = "Click on a map", "Look up the address", "Beside someone"
POSITION_HELP = (
    "Latitude and longitude, as a map service copies them. You can leave it, and find all addresses at once later."
)


def whereabouts(caseload: Caseload, before: Whereabouts, key: str, label: str = "Address") -> Whereabouts | None:
    """None while the position is mistyped."""
    with st.container(horizontal=True, vertical_alignment="bottom"):
        address = st.text_input(label, before.address, key=f"{key}.address", width=380, persist_state="session").strip()
        box = st.container(width=210)
        ways = [ON_MAP, LOOK_UP, *([BESIDE] if caseload.patients else [])]
        way = st.segmented_control("Or find the position", ways, key=f"{key}.way")
    found, beside = _find(caseload, way, address, key)
    position = f"{key}.position"
    st.session_state.setdefault(position, _text(before.point))
    if found and found != st.session_state.get(f"{key}.found"):  # only once, so that she can type over it
        st.session_state[position], st.session_state[f"{key}.found"] = _text(found), found
    typed = box.text_input(
        "Position", key=position, placeholder="Latitude, longitude", help=POSITION_HELP, persist_state="session"
    )
    point = parse_point(typed)
    if typed.strip() and not point:
        st.error("For the position, type two numbers, latitude first, such as 38.7223, -9.1393.")
        return None
    if before.address and address != before.address and point and point == before.point:
        st.warning("The address has changed, but not the position. If they have moved, change or empty that too.")
    return Whereabouts(address, point, beside)


def _text(point: Point | None) -> str:
    return f"{point[0]!r}, {point[1]!r}" if point else ""


def _find(caseload: Caseload, way: str | None, address: str, key: str) -> tuple[Point | None, str]:
    if way == BESIDE:
        sites = caseload.sites.values()
        labels = {site.id: " · ".join(filter(None, (site.label, site.address))) for site in sites}
        tip = "They get the same position and travel times."
        neighbour = pick_one("Lives beside", labels, key=f"{key}.beside", help=tip, width=380)
        return (caseload.sites[neighbour].point, neighbour) if neighbour else (None, "")
    if way == ON_MAP:
        clicked = clicked_point(caseload, f"{key}.map")
        return (round(clicked[0], 5), round(clicked[1], 5)) if clicked else None, ""
    return _looked_up(address) if way == LOOK_UP else None, ""


@clear_errors()
def _looked_up(address: str) -> Point | None:
    site = Patient(id="", address=address)
    open_finder = choose_finder([site])
    if not st.button("Look it up", disabled=not (open_finder and address)) or not open_finder:
        return None
    with st.spinner("Looking it up…"):
        ((_, match),) = lookup.look_up([site], open_finder())
    said = markdown_text(f"{f'Found: {match.found}.' if match.point else ''} {match.doubt}")
    (st.warning if match.doubt else st.success)(said)
    return (round(match.point[0], 6), round(match.point[1], 6)) if match.point else None
