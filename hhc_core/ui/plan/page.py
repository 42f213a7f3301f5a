"""The Plan page of an open caseload: its patients and the choices, then the run, then the board."""

from functools import partial

import streamlit as st

from hhc_core import rules
from hhc_core.model.caseload import Caseload
from hhc_core.model.plan import Plan
from hhc_core.model.words import counted
from hhc_core.rota.in_use import Rota
from hhc_core.rota.reach import Reach
from hhc_core.scenarios import runner
from hhc_core.travel.sources import describe
from hhc_core.ui.board.page import board_page
from hhc_core.ui.plan.controls import FORM, PLANNING, plan_controls
from hhc_core.ui.plan.welcome import open_another_button
from hhc_core.ui.shared import session
from hhc_core.ui.shared.engine import announce_warm_up
from hhc_core.ui.shared.errors import clear_errors
from hhc_core.ui.shared.navigation import point_to
from hhc_core.ui.shared.notices import show_notices
from hhc_core.ui.shared.pictures import show_map
from hhc_core.ui.shared.progress import show_progress
from hhc_core.ui.shared.warnings import warn_of_unlocated, warnings_of
from hhc_core.ui.shared.week_picker import chosen_week
from hhc_core.views.escaping import markdown_text
from hhc_core.views.headline import plan_summary
from hhc_core.views.route_map import caseload_map
from hhc_core.views.wording import caseload_summary
from hhc_core.workspace.records import SavedCaseload

PLAN_AGAIN = "plan_again"
MOST_CHECKED_LIVE = 1000  # visits; checking a larger plan twice a second would take time from planning it


def plan_page(saved: SavedCaseload) -> None:
    # What-ifs run on Compare. The state is noted before the plan is read, or one that arrives in between is missed.
    run = next((run for run in reversed(runner.runs(saved.id)) if run.label.startswith(PLANNING)), None)
    is_running = bool(run and run.is_active)
    rota = session.rota(saved)
    with st.container(key="notices"):  # always there, so that the board under it is not mounted anew
        if run and (is_running or run.state == "failed"):
            show_progress(run, partial(_describe_best, rota.to_plan(chosen_week(rota), Reach.ONWARD)))
            if is_running and not run.is_active:
                st.rerun()
        warn_of_unlocated(rota.caseload)
    if week := rota.week(chosen_week(rota)):
        board_page(week, partial(_plan_again, rota, is_running))
    else:
        _before_the_plan(rota, is_running)


def _plan_again(rota: Rota, is_running: bool) -> None:
    if is_running:
        st.session_state[PLAN_AGAIN] = False
    folded = st.popover("Plan again", icon=":material/route:", key=PLAN_AGAIN, on_change="rerun", disabled=is_running)
    if not folded.open:
        st.session_state.pop(FORM, None)  # what was typed and not planned with is forgotten
        return
    with folded, st.container(width=720, key="controls", gap="xsmall"), clear_errors():
        plan_controls(rota, is_running)
        open_another_button()


def _before_the_plan(rota: Rota, is_running: bool) -> None:
    caseload = rota.to_plan(chosen_week(rota))
    with st.container(horizontal=True, vertical_alignment="center", key="title_line"):
        st.subheader(markdown_text(rota.saved.name), anchor=False, width="content")
        st.caption(caseload_summary(caseload))
        open_another_button()
    if not caseload.visits:
        point_to("Caseload", "Add patients and their calls", "There are no visits to plan yet.")
        return
    with st.container(key="stacks"):
        controls, main = st.columns([1, 2.6], gap="medium")
    with controls, st.container(border=True, key="controls", gap="xsmall"), clear_errors():
        plan_controls(rota, is_running)
        announce_warm_up()
    with main:
        if not is_running:
            show_notices(warnings_of(rota.saved, caseload), "Please check")
        if any(site.point for site in caseload.sites.values()):
            show_map(caseload_map(caseload, tiles=session.tiles_on()), "plan.patients", 520)
            st.caption("Check that the patients are where you expect. " + markdown_text(describe(caseload)))
        else:
            st.caption(markdown_text(describe(caseload)))


def _describe_best(caseload: Caseload, plan: Plan) -> str:
    if len(plan.attendances) > MOST_CHECKED_LIVE:
        return f"{counted(len(plan.attendances), 'visit')} planned in {counted(len(plan.routes), 'round')}"
    return plan_summary(rules.check(caseload, plan))
