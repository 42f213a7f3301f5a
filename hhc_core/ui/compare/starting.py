"""The one-click sets of scenarios, and the queue that they join."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from hhc_core.model.caseload import Caseload
from hhc_core.scenarios import presets, runner
from hhc_core.scenarios.differences import unusual_settings
from hhc_core.scenarios.run import Run
from hhc_core.ui.compare.context import Context
from hhc_core.ui.compare.state import SECONDS, budget, go_to_tab
from hhc_core.ui.shared.errors import clear_errors
from hhc_core.ui.shared.progress import show_progress
from hhc_core.views.escaping import markdown_text
from hhc_core.workspace.records import SavedCaseload


def one_click_buttons(context: Context) -> None:
    is_busy = any(run.is_active for run in runner.runs(context.saved.id))
    no_costs = "" if presets.has_costs(context.caseload) else " Lowest cost is left out, since nothing has a price."
    one_day = " With a single day, loyalty changes little." if len(context.caseload.days) == 1 else ""
    each = f"A plan for each thing that may matter most, beginning with the best all round.{no_costs}"
    four = f"Least travel or even workloads, each with and without the same carers all week.{one_day}"
    button = partial(st.button, on_click=_submit, icon=":material/play_arrow:", disabled=is_busy)
    button("Try each objective", help=each, args=(context, presets.each_objective), type="primary")
    button("Run the four scenarios", help=four, args=(context, presets.four_scenarios))


def time_box() -> None:
    st.selectbox(
        "Time for each search",
        (1, 3, 10, 30, 60, 300),
        index=2,
        format_func=lambda seconds: f"{seconds} s for each search",
        key=SECONDS,
        label_visibility="collapsed",
        width=190,
        persist_state="session",
    )


def say_settings(context: Context) -> None:
    """Before she presses: nothing shapes a scenario unseen."""
    settings = context.caseload.settings
    phrases = ["no balance threshold"] * (settings.balance is None) + unusual_settings(settings)
    st.caption(markdown_text(f"New plans stay on this page until you use one. They start from: {'; '.join(phrases)}."))


def show_queue(saved: SavedCaseload) -> None:
    runs = runner.runs(saved.id)
    for run in runs:
        if run.state == "failed":
            show_progress(run)
    active = [run for run in runs if run.is_active]
    if active:
        show_progress(active[0])
    if waiting := active[1:]:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption(markdown_text(f"Next: {' · '.join(run.label for run in waiting)}. You may close this tab."))
            st.button("Cancel these", type="tertiary", on_click=_cancel, args=(waiting,))


def _cancel(runs: list[Run]) -> None:
    for run in runs:
        run.stop()


@clear_errors()
def _submit(context: Context, trials: Callable[[Caseload], list[presets.Trial]]) -> None:
    start = context.week.plan if context.week else None
    presets.submit_all(context.rota.workspace, context.saved, trials(context.caseload), budget(), start)
    go_to_tab("Figures")
