"""The Caseload page: forms for patients, carers and places, and an editor for every table."""

from functools import partial

import streamlit as st

from hhc_core import files
from hhc_core.model.words import counted
from hhc_core.ui.caseload.editor import show_editor
from hhc_core.ui.caseload.form import show_form
from hhc_core.ui.caseload.listing import show_listing
from hhc_core.ui.caseload.start import VIEW, form_of
from hhc_core.ui.caseload.unsaved import draft_of, remind
from hhc_core.ui.shared import session
from hhc_core.ui.shared.downloads import download
from hhc_core.ui.shared.fields import pick_tab
from hhc_core.ui.shared.notices import show_notices
from hhc_core.ui.shared.settings_form import settings_form
from hhc_core.ui.shared.warnings import warn_of_unlocated
from hhc_core.views.escaping import markdown_text
from hhc_core.views.wording import caseload_summary
from hhc_core.workspace.records import SavedCaseload

VIEWS = {"patients": "Patients", "staff": "Carers", "places": "Offices and homes", "tables": "All tables"}


def caseload_page(saved: SavedCaseload) -> None:
    view = _heading(saved)
    if view == "tables":
        show_editor(saved)
    else:
        with st.container():
            if edited := draft_of(saved.id).edited:
                remind(edited, "Save or discard them under All tables.")
        if form := form_of(saved, view):
            show_form(saved, form)
            return
        warn_of_unlocated(saved.caseload)
        if view == "places":
            _dispatch(saved)
        show_listing(saved, view)
    if saved.warnings:
        with st.expander(
            f"{counted(len(saved.warnings), 'thing')} to check",
            icon=":material/warning:",
            expanded=len(saved.warnings) < 4,
        ):
            show_notices(saved.warnings, "Please check")


def _heading(saved: SavedCaseload) -> str:
    with st.container(horizontal=True, vertical_alignment="center", gap="small"):
        view = pick_tab("Show", VIEWS, VIEW)
        summary = caseload_summary(saved.caseload) if saved.caseload.visits else "no calls yet"
        st.markdown(f"**{markdown_text(saved.name)}**: {summary}", width="stretch")
        download("Excel", partial(files.caseload_workbook, saved.caseload), saved.name, ".xlsx", "As last saved.")
        download("CSV files", partial(files.caseload_zip, saved.caseload), saved.name, ".zip", "As last saved.")
    return view


def _dispatch(saved: SavedCaseload) -> None:
    settings = saved.caseload.settings
    with st.container(width=300):
        chosen = settings_form(
            settings, ["dispatch"], f"caseload.{saved.id}.{saved.revision}", ["Rounds go from and to"]
        )
    st.caption("A change here counts from the next plan that you make.")
    if chosen and chosen != settings:
        session.replace_caseload(saved, saved.caseload.with_settings(dispatch=chosen.dispatch))
        st.rerun()
