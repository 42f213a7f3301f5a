"""What every page does first. A deep link skips app.py, so each page calls `open_page` itself."""

from importlib.resources import files

import streamlit as st

from hhc_core.ui.caseload.unsaved import draft_of, remind
from hhc_core.ui.shared import session
from hhc_core.ui.shared.access import require_access, sign_out_button
from hhc_core.ui.shared.engine import start_engine
from hhc_core.ui.shared.errors import clear_errors, keep_names_out_of_logs
from hhc_core.ui.shared.navigation import IN_THE_BAR, PAGES, note_arrival, page_link, page_links
from hhc_core.ui.shared.week_picker import week_picker
from hhc_core.views.escaping import markdown_text
from hhc_core.workspace import WorkspaceError

# An emoji or a Material icon here would be fetched from a CDN.
ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="7" fill="#0F6B6B"/>'
    '<path d="M16 6 5 16h3v10h6v-7h4v7h6V16h3z" fill="#fff"/></svg>'
)


def open_page(title: str, lead: str = "") -> None:
    """Sets the page up, ends it unless the visitor may see it, and draws the navigation and `lead`."""
    keep_names_out_of_logs()
    st.set_page_config(page_title=f"{title} · HHC Planner", page_icon=ICON, layout="wide")
    st.html(f"<style>{(files('hhc_core.ui.shared') / 'style.css').read_text(encoding='utf-8')}</style>")
    require_access()
    start_engine()
    note_arrival(title)
    bar = st.container(key="navigation", horizontal=True, vertical_alignment="center", gap="xxsmall")
    with bar:
        st.html('<span class="brand">HHC Planner</span>', width="content")
        page_links(dict.fromkeys([*IN_THE_BAR, title]), title)
    try:
        with bar:
            _right_of_bar()
        if title != "Caseload":  # that page has its own reminder, beside Save
            _remind_of_edits()
    except WorkspaceError as error:
        if title != "Workspace":  # that page offers the way out
            st.error(markdown_text(str(error)), icon=":material/error:")
            page_link("Workspace", "Go to the Workspace page")
            st.stop()
    if lead:
        st.caption(lead)


def _remind_of_edits() -> None:
    if (saved := session.saved_caseload()) and (tables := draft_of(saved.id).edited):
        remind(tables, "Your changes count once you save them on the Caseload page.")


def _right_of_bar() -> None:
    st.space("stretch")
    if saved := session.saved_caseload():
        week_picker(session.rota(saved))
    st.session_state["options.tiles"] = session.tiles_on()
    with st.popover("More", type="tertiary", icon=":material/menu:"), st.container(width=300, gap="xsmall"):
        page_links((title for title in PAGES if title not in IN_THE_BAR), current="")
        st.divider()
        st.toggle("Street map behind the rounds", key="options.tiles", on_change=_save_tiles)
        st.caption("Its pictures come from OpenStreetMap, which sees the area that you look at, and no names.")
        sign_out_button()


@clear_errors()
def _save_tiles() -> None:
    session.workspace().set_preference("tiles", st.session_state["options.tiles"])
