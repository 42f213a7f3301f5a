"""Someone is off, back at work, or away from home."""

import streamlit as st

from hhc_core.model.errors import PlannerError
from hhc_core.model.rows import Away
from hhc_core.model.words import on_day, site_name
from hhc_core.rota import changes
from hhc_core.rota.in_use import Week
from hhc_core.rota.replanning.settling import settled
from hhc_core.shifts import staff_rows
from hhc_core.ui.board.desk import Change, Desk
from hhc_core.ui.board.dialogs.asking import ask_reach, wants_effect
from hhc_core.ui.shared.fields import read_time, time_box
from hhc_core.ui.shared.filters import distinct_labels
from hhc_core.ui.shared.navigation import PAGES, page_link
from hhc_core.views.escaping import markdown_text

SINCE_HELP = "They keep the visits before this time."


def carer_off(desk: Desk, week: Week) -> Change | None:
    day, caseload = desk.day, settled(week.caseload, week.plan)
    names = distinct_labels({row.id: caseload.staff_label(row.id) for row in staff_rows(caseload)})
    with st.container(horizontal=True):
        staff = st.multiselect(f"Who is off{on_day(day)}?", names, [desk.about["carer"]], names.__getitem__)
        typed = time_box("From", "All day", SINCE_HELP)
        reason = st.text_input("Why", placeholder="Such as sick", width=150).strip()
    reach = ask_reach(week, day)
    if week.rota.is_weekly:
        page_link(PAGES["Rota"], "Leave between two dates", icon=":material/arrow_forward:")
    if not wants_effect(ready=bool(staff)):
        return None
    since = read_time(typed)
    return lambda week: changes.take_off(week, staff, day, reach, since=since, reason=reason)


def carer_back(desk: Desk, week: Week) -> Change | None:
    day, staff = desk.day, desk.about["carer"]
    st.markdown(f"**{markdown_text(week.caseload.staff_label(staff))}** is at work{on_day(day)} after all.")
    reach = ask_reach(week, day)
    return (lambda week: changes.bring_back(week, staff, day, reach)) if wants_effect() else None


def patient_away(desk: Desk, week: Week) -> Change | None:
    patient = desk.about["patient"]
    st.markdown(f"**{markdown_text(site_name(week.caseload, patient))}** needs no visits on these days.")
    with st.container(horizontal=True):
        first = st.date_input("First day", week.date_of(desk.day), format="YYYY-MM-DD")
        last = st.date_input("Last day", None, format="YYYY-MM-DD", help="Blank: until further notice.")
        reason = st.text_input("Why", placeholder="Such as hospital").strip()
    if not wants_effect():
        return None
    if last and last < first:
        raise PlannerError("The last day is before the first. Correct one of them.")
    return lambda week: changes.away(week, Away(patient=patient, first_date=first, last_date=last, reason=reason))
