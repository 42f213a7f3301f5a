"""The Rota page: twelve weeks at a glance, and below them the chosen week, who is away, and timesheets."""

from importlib.resources import files

import streamlit as st

from hhc_core.rota.in_use import Rota, Week
from hhc_core.ui.rota.away import show_away
from hhc_core.ui.rota.one_week import show_week
from hhc_core.ui.rota.strip import show_strip
from hhc_core.ui.rota.timesheets import show_timesheets
from hhc_core.ui.shared.actions import attempt
from hhc_core.ui.shared.errors import clear_errors
from hhc_core.ui.shared.navigation import point_to
from hhc_core.views.escaping import markdown_text

TABS = {"The week": show_week, "Leave and hospital stays": show_away, "Timesheets": show_timesheets}


def rota_page(week: Week) -> None:
    if not week.rota.is_weekly:
        point_to(
            "Caseload",
            "Go to the Caseload page",
            "This caseload is a single day, so it has no weeks. Give its visits their days, and plan again.",
        )
        return
    st.html(f"<style>{(files('hhc_core.ui.rota') / 'style.css').read_text(encoding='utf-8')}</style>")
    with st.container(horizontal=True, vertical_alignment="center", key="title_line"):
        st.subheader("Twelve weeks", anchor=False, width="content")
        st.caption("Green bars are each day's spare hours. Red days have a visit left out.")
        _undo_and_redo(week.rota)
    with st.container(key="strip"), clear_errors():
        show_strip(week)
    for tab, show in zip(st.tabs(list(TABS), key="rota.tab", on_change="rerun"), TABS.values(), strict=True):
        if tab.open:
            with tab, clear_errors():
                show(week)


def _undo_and_redo(rota: Rota) -> None:
    for name, label, action in (("Undo", rota.undo_label, rota.undo), ("Redo", rota.redo_label, rota.redo)):
        st.button(
            name,
            key=f"rota.{name}",
            help=label and markdown_text(label),
            on_click=attempt(action),
            icon=f":material/{name.lower()}:",
            disabled=label is None,
        )
