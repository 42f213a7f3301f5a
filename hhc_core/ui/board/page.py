"""Lays the board out, and answers its script."""

from collections.abc import Callable

import streamlit as st

from hhc_core.rota.in_use import Week
from hhc_core.ui.board.answers import answer
from hhc_core.ui.board.component import Request, show_answer, show_scene
from hhc_core.ui.board.desk import Desk, desk_of
from hhc_core.ui.board.dialogs import show_dialog
from hhc_core.ui.board.dialogs.reports import comparable_baseline
from hhc_core.ui.board.drawn import drawn
from hhc_core.ui.board.heading import show_heading
from hhc_core.ui.board.requests import carry_out
from hhc_core.ui.shared import session
from hhc_core.ui.shared.errors import clear_errors
from hhc_core.ui.shared.results import show_indicators


def board_page(week: Week, plan_again: Callable[[], None]) -> None:
    """`plan_again` draws the button with which she makes a new plan."""
    desk = desk_of(week)
    _follow_link(desk, week)
    week = week.at(desk.now) if desk.now else week
    shown = drawn(week, desk.day, session.tiles_on())
    show_heading(desk, week, plan_again)
    with st.container(key="board", gap=None):
        show_scene(shown.scene)
        _answering(desk, week)
    show_indicators(shown.board.result, comparable_baseline(week))
    show_dialog(desk, week)


@st.fragment
def _answering(desk: Desk, shown: Week) -> None:
    """Selecting and searching run this alone. `shown` is the week as the screen has it."""

    def receive(request: Request) -> None:
        desk.request = request

    week = shown
    if request := desk.request:
        desk.request, desk.answered, must_redraw = None, request, False
        with clear_errors():
            if (fresh := session.week(session.require_caseload())) is None:
                st.rerun()
            week, is_stale = fresh.at(desk.now) if desk.now else fresh, fresh.rota.revision != shown.rota.revision
            must_redraw = carry_out(desk, drawn(week, desk.day, session.tiles_on()), request, is_stale=is_stale)
        if must_redraw:
            st.rerun()
    show_answer(answer(desk, drawn(week, desk.day, session.tiles_on())), receive)


def _follow_link(desk: Desk, week: Week) -> None:
    """Other pages and old addresses say in the address what to open."""
    asked = {key: st.query_params.pop(key) for key in ("day", "patient", "carer", "show") if key in st.query_params}
    if (day := asked.pop("day", None)) in week.caseload.days:
        desk.day = day
    if (dialog := asked.pop("show", None)) == "week":
        desk.open(dialog)
    desk.selection = asked or desk.selection
