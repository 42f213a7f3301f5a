"""Puts patients on the map, and gets travel times along the roads."""

import streamlit as st

from hhc_core.ui.frame import open_page
from hhc_core.ui.roads.addresses_check import check_addresses
from hhc_core.ui.roads.addresses_find import find_addresses
from hhc_core.ui.roads.road_times import road_times
from hhc_core.ui.shared import session
from hhc_core.ui.shared.errors import clear_errors

open_page("Addresses and roads")

with clear_errors():
    saved = session.require_caseload()
    addresses, roads = st.tabs(["Addresses", "Road times"], key="roads.tab", on_change="rerun")
    if addresses.open:
        with addresses:
            with clear_errors():
                find_addresses(saved)
            check_addresses(session.require_caseload())
    if roads.open:
        with roads:
            road_times(saved)
