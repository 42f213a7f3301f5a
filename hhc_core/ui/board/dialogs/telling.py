"""The list of whom to tell what."""

from collections.abc import Sequence

import streamlit as st

from hhc_core import files
from hhc_core.model.words import counted
from hhc_core.rota.calls import Call, call_rows
from hhc_core.rota.in_use import Week
from hhc_core.ui.board.desk import Desk
from hhc_core.ui.shared.downloads import download
from hhc_core.views.markup import render


def show_untold(desk: Desk, week: Week) -> None:
    """Since the week was handed out, or else what the last change means for people."""
    calls = week.untold if week.versions else desk.calls
    if not week.versions:
        st.caption("This week has not been handed out, so this is what your last change means for people.")
    show_calls(calls, "", week)  # with their days, since Rota opens this too and shows no one day
    with st.container(horizontal=True):
        if week.untold and st.button("I have told them", type="primary", icon=":material/check:"):
            week.publish()
            desk.status = None
            desk.open(None)
            st.rerun()
        download("The list (CSV)", lambda: files.csv_bytes(call_rows(calls)), "whom to tell", ".csv")


def show_calls(calls: Sequence[Call], day: str, week: Week) -> None:
    """Messages about other days than `day` say so."""
    needed, minor = ([call for call in calls if call.is_minor == flag] for flag in (False, True))
    name_days = any(call.day != day for call in calls)
    if needed:
        st.html(render("panel", "calls", needed, name_days, _phones(week)))
    else:
        st.caption("Nobody needs a call.")
    if minor:
        with st.expander(f"{counted(len(minor), 'smaller point')}, with no need for a call"):
            st.html(render("panel", "calls", minor, name_days, {}))


def _phones(week: Week) -> dict[tuple[str, str], str]:
    patients = {("patient", row.id): row.phone for row in week.caseload.patients}
    return patients | {("carer", row.id): row.phone for row in week.caseload.staff if row.phone}
