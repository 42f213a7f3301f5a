"""What she should check in a week's caseload: doubts from reading it, and whatever in it has no effect."""

import streamlit as st

from hhc_core.explain import cautions
from hhc_core.files.assembly.locations import FIND_THEM
from hhc_core.model.caseload import Caseload
from hhc_core.model.errors import Notice
from hhc_core.shifts import legs_of
from hhc_core.travel.sources import name_some
from hhc_core.ui.shared.navigation import page_link
from hhc_core.views.escaping import markdown_text
from hhc_core.workspace.records import SavedCaseload


def warnings_of(saved: SavedCaseload, week: Caseload) -> list[Notice]:
    """Who is not on the map is left to the page, which says it from the caseload as it is now."""
    from_reading = [notice for notice in saved.warnings if notice.remedy != FIND_THEM]
    return list(dict.fromkeys([*from_reading, *_cautions((saved.digest, week.settings.week_of), week)]))


def warn_of_unlocated(caseload: Caseload) -> None:
    unlocated = legs_of(caseload).unlocated
    if sites := [site for site in (*caseload.places, *caseload.patients) if site.id in unlocated]:
        names = markdown_text(name_some(sites))
        with st.container(horizontal=True, vertical_alignment="center"):
            st.warning(f"Not on the map yet, so no round can go there: {names}.", icon=":material/wrong_location:")
            page_link("Addresses and roads", "Put them on the map")


@st.cache_resource(max_entries=4, ttl="1h", show_spinner=False)
def _cautions(key: object, _week: Caseload) -> tuple[Notice, ...]:
    return cautions(_week)
