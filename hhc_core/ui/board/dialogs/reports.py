"""The dialogs that change no plan."""

import streamlit as st

from hhc_core.model.clock import format_time
from hhc_core.model.report import Result
from hhc_core.model.words import on_day
from hhc_core.rota import changes
from hhc_core.rota.going_home import as_worked
from hhc_core.rota.in_use import Week
from hhc_core.travel.sources import describe
from hhc_core.ui.board.desk import Desk
from hhc_core.ui.shared import session
from hhc_core.ui.shared.fields import one_page, pick_day, read_time, time_box
from hhc_core.ui.shared.navigation import page_link
from hhc_core.ui.shared.notices import show_notices
from hhc_core.ui.shared.results import show_details, show_indicators, show_rows
from hhc_core.ui.shared.warnings import warnings_of
from hhc_core.views.board.needs import to_check
from hhc_core.views.escaping import markdown_text
from hhc_core.views.week import carers_of, carers_week, patient_week

CARERS_PER_PAGE = 40


def show_patient_week(desk: Desk, week: Week) -> None:
    st.html(patient_week(as_worked(week.result), desk.about["patient"]))


def show_week(desk: Desk, week: Week) -> None:
    worked = as_worked(week.result)
    st.caption("When each carer is out, their visits, and their time on travel and care.")
    st.html(carers_week(worked, one_page(carers_of(worked), CARERS_PER_PAGE, "week.page")))


def show_figures(desk: Desk, week: Week) -> None:
    worked, before = as_worked(week.result), comparable_baseline(week)
    show_indicators(worked, before)
    day = pick_day(week.caseload.days, f"figures.{desk.day}", desk.day)
    show_details(worked, day, [], "figures", before)
    st.caption(markdown_text(describe(week.caseload)))


def show_warnings(desk: Desk, week: Week) -> None:
    for note in to_check(week.result):
        st.info(markdown_text(note), icon=":material/info:")
    show_notices(warnings_of(week.rota.saved, week.caseload), "In your caseload")
    page_link("Caseload", "Go to the caseload")


def comparable_baseline(week: Week) -> Result | None:
    found = session.baseline(week.rota.saved)
    return found.result if found and found.travel_against(week.result) else None


def show_history(desk: Desk, week: Week) -> None:
    show_rows([{"When": f"{step.made.astimezone():%a %d %b %H:%M}", "Step": step.label} for step in week.rota.history])
    st.caption("Undo takes them back one by one, newest first. Earlier plans are on the Compare page.")


def set_time_now(desk: Desk, week: Week) -> None:
    st.markdown(f"Visits that begin before this time{on_day(desk.day)} stay as they are.")
    st.caption("It is saved with your next change if it is ahead of the clock.")
    typed = time_box("Time now", "The clock", value=format_time(desk.now[1]) if desk.now else "")
    if st.button("Set the time", type="primary"):
        time = read_time(typed)
        desk.now = None if time is None else (desk.day, time)
        saved = week.rota.week(week.first)
        if time is None and saved and saved.commitments.now != week.rota.weeks.now_in(week.first):
            desk.save(changes.follow_the_clock, changes.follow_the_clock(saved))
        desk.open(None)
        st.rerun()
