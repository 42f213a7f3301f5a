"""The pages, and the bar that leads to them."""

from collections.abc import Iterable
from contextlib import suppress

import streamlit as st
from streamlit.errors import StreamlitPageNotFoundError

PAGES = {
    "Plan": "app.py",
    "Rota": "pages/2_Rota.py",
    "Caseload": "pages/1_Caseload.py",
    "Compare": "pages/3_Compare.py",
    "Check a schedule": "pages/5_Check_a_schedule.py",
    "Addresses and roads": "pages/6_Addresses_and_roads.py",
    "Workspace": "pages/7_Workspace.py",
}
HAS_ARRIVED, _PAGE = "page.has_arrived", "page.title"
IN_THE_BAR = ("Plan", "Rota", "Caseload", "Compare")  # the others are under More


def note_arrival(title: str) -> None:
    if st.session_state.get(_PAGE) != title:
        st.session_state[_PAGE], st.session_state[HAS_ARRIVED] = title, True


def page_link(title: str, label: str, icon: str | None = ":material/arrow_forward:") -> None:
    with suppress(StreamlitPageNotFoundError):  # a page that is run on its own has no others beside it
        st.page_link(PAGES[title], label=label, icon=icon)


def point_to(title: str, label: str, reason: str) -> None:
    """Says why there is nothing to show here, and links to the page that mends that."""
    st.info(reason, icon=":material/info:")
    page_link(title, label)


def page_links(titles: Iterable[str], current: str) -> None:
    for title in titles:
        with st.container(width="content", key="current_page" if title == current else None):
            page_link(title, title, None)
