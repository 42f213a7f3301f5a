"""What opens over the board. A form that gives a change has it worked out, and shown before anything is saved."""

from collections.abc import Callable
from typing import Literal, NamedTuple

import streamlit as st

from hhc_core.rota.in_use import Week
from hhc_core.ui.board.desk import Change, Desk
from hhc_core.ui.board.dialogs import forms, reports
from hhc_core.ui.board.dialogs.delays import show_reliability
from hhc_core.ui.board.dialogs.offers import offers_form
from hhc_core.ui.board.dialogs.preview import show_preview
from hhc_core.ui.board.dialogs.telling import show_untold
from hhc_core.ui.shared.errors import clear_errors


class Dialog(NamedTuple):
    title: str
    body: Callable[[Desk, Week], Change | None]  # a change, on the run in which she asks to see its effect
    width: Literal["small", "medium", "large"] = "medium"
    icon: str = ""  # of those that are under Tools


def _hand_out(desk: Desk, week: Week) -> None:
    from hhc_core.ui.board.dialogs.handouts import show_handouts  # the board need not wait for the PDF library to load

    show_handouts(week, desk.day)


DIALOGS = {
    "carer_off": Dialog("A carer is off", forms.carer_off),
    "carer_back": Dialog("A carer can work after all", forms.carer_back),
    "patient_away": Dialog("A patient is away", forms.patient_away),
    "cancel_visit": Dialog("Cancel a visit", forms.cancel),
    "change_visit": Dialog("Change a visit", forms.amend),
    "new_visit": Dialog("A new visit", offers_form, "large"),
    "make_room": Dialog("Make room for a visit", forms.make_room),
    "again": Dialog("Your change, on the plan as it is now", forms.again),
    "hand_out": Dialog("Hand out", _hand_out, "large"),
    "tell": Dialog("Whom to tell", show_untold, "large"),
    "warnings": Dialog("Please check", reports.show_warnings),
    "patient_week": Dialog("A patient's week", reports.show_patient_week, "large"),
    "week": Dialog("The carers' week", reports.show_week, "large", "calendar_view_week"),
    "figures": Dialog("Workloads and figures", reports.show_figures, "large", "bar_chart"),
    "reliability": Dialog("Will it hold?", show_reliability, "large", "timer"),
    "tidy_up": Dialog("Tidy up this day", forms.tidy_up, icon="auto_fix_high"),
    "back_to_usual": Dialog("Back to the usual rota", forms.back_to_usual, icon="event_repeat"),
    "time_now": Dialog("Set the time now", reports.set_time_now, "small", "schedule"),
    "history": Dialog("History", reports.show_history, icon="history"),
}


def show_dialog(desk: Desk, week: Week) -> None:
    if dialog := DIALOGS.get(desk.dialog or ""):
        st.dialog(dialog.title, width=dialog.width, on_dismiss=lambda: desk.open(None))(_contents)(dialog, desk, week)


def _contents(dialog: Dialog, desk: Desk, week: Week) -> None:
    with st.container(key="dialog_form"), clear_errors():  # hidden under a preview, so Back finds it as she left it
        if change := dialog.body(desk, week):
            with st.spinner("Working it out…"):
                desk.pending = change, change(week)
    if desk.pending:
        with st.container(key="preview"), clear_errors():
            show_preview(desk, week, *desk.pending)
