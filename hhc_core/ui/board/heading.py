"""The sentence above the board, what shaped the plan, and the buttons beside them."""

from collections.abc import Callable

import streamlit as st

from hhc_core.rota.in_use import Week
from hhc_core.scenarios import runner
from hhc_core.scenarios.differences import made_with
from hhc_core.scenarios.run import Run
from hhc_core.ui.board.desk import Desk
from hhc_core.ui.board.dialogs import DIALOGS
from hhc_core.ui.shared import session
from hhc_core.ui.shared.downloads import download_buttons
from hhc_core.views.escaping import markdown_text
from hhc_core.views.headline import headline, quality, why_unproven

LOOSE_BOUND = 1.25  # a wider gap says more of the bound than of the plan, so it is kept behind the question mark
AIM = ("objective", "balance", "continuity_penalty")


def show_heading(desk: Desk, week: Week, plan_again: Callable[[], None]) -> None:
    with st.container(key="headline", horizontal=True, vertical_alignment="center", gap="xsmall"):
        with st.container(gap=None):
            st.header(markdown_text(headline(week.result, session.baseline(week.rota.saved))), anchor=False)
            _origin(week)
        st.button("New visit", icon=":material/add:", on_click=desk.open, args=("new_visit",))
        st.button("Hand out", icon=":material/print:", on_click=desk.open, args=("hand_out",))
        with st.popover("Download", icon=":material/download:"), st.container(gap="xsmall"):
            download_buttons(week.result, week.rota.saved.name)
        plan_again()
        _menu(desk, week)


def _origin(week: Week) -> None:
    """A bound is of the plan as it was made, so it is not claimed once that has been changed."""
    saved = week.rota.saved
    bounding = [run for run in runner.runs(saved.id) if run.state == "bounding" and run.scenario_id == week.scenario_id]
    scenario = next((it for it in session.workspace().scenarios(saved.id) if it.id == week.scenario_id), None)
    # The aim in the caseload may have been changed since, without a new plan.
    aim = week.rota.weeks.book.week(week.first) or week.rota.weeks.book.usual(week.first)
    made = aim.result.caseload.settings
    said = [f"{saved.name}.", made_with(week.caseload.with_settings(**{name: getattr(made, name) for name in AIM}))]
    why = ""
    if scenario and not bounding and not scenario.is_stale:
        result = scenario.result
        if result.optimal or result.report.score <= LOOSE_BOUND * (result.lower_bound or 0):
            said.append(quality(result))
        else:
            why = why_unproven(result) or quality(result)
    with st.container(key="origin", gap=None):
        st.caption(markdown_text(" ".join(said)), help=markdown_text(why) or None)
        if bounding:
            _await_bound(bounding[0])


@st.fragment(run_every=2)
def _await_bound(run: Run) -> None:
    if run.state != "bounding":
        st.rerun()


def _menu(desk: Desk, week: Week) -> None:
    def choose(dialog: str) -> None:
        st.session_state["board.menu"] = False
        desk.open(dialog)

    menu = st.popover("Tools", key="board.menu", on_change="rerun")
    if menu.open:
        with menu, st.container(gap="xxsmall"):
            for dialog, (label, _, _, icon) in DIALOGS.items():
                if icon:
                    st.button(label, type="tertiary", icon=f":material/{icon}:", on_click=choose, args=(dialog,))
