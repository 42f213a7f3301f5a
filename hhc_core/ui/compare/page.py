"""The Compare page, from top to bottom."""

from collections.abc import Callable

import streamlit as st

from hhc_core.rota.in_use import Rota
from hhc_core.scenarios import runner
from hhc_core.scenarios.comparison import Comparison
from hhc_core.ui.compare import curves, results, scenario_list, starting, what_if
from hhc_core.ui.compare.best_changes import show_best_changes
from hhc_core.ui.compare.choosing import choose
from hhc_core.ui.compare.context import Context
from hhc_core.ui.compare.state import QUESTION, TAB, follow_tab_request, go_to_tab
from hhc_core.ui.compare.waiting_list import show_waiting_list
from hhc_core.ui.shared.errors import clear_errors
from hhc_core.ui.shared.fields import pick_tab
from hhc_core.ui.shared.navigation import point_to
from hhc_core.views.comparison.report import Pair
from hhc_core.views.markup import styles

QUESTIONS = {
    "plans": "Which plan is better?",
    "changes": "What are the best five changes?",
    "waiting": "Whom can we take on?",
}
OF_THE_PLANS: dict[str, Callable[[Comparison], Pair | None]] = {
    "Figures": results.show_figures,
    "Day by day": results.show_days,
    "Maps and timelines": results.show_side_by_side,
}
OF_THE_CASELOAD = {
    "Trade-off curves": curves.show_sweeps,
    "New what-if": what_if.what_if_form,
    "Scenarios": scenario_list.show_scenarios,
}
TABS = [*OF_THE_PLANS, *OF_THE_CASELOAD]


def compare_page(rota: Rota) -> None:
    if not rota.caseload.visits:
        point_to("Caseload", "Add patients and their calls", "There is nothing to plan yet.")
        return
    st.html(f"<style>{styles('comparison')}</style>")
    context = Context(rota)
    if (asked := st.query_params.pop("ask", None)) in QUESTIONS:  # a link from another page
        st.session_state[QUESTION] = asked
    top = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
    with top:
        question = pick_tab("Question", QUESTIONS, QUESTION)
    if question == "waiting":
        show_waiting_list(context)
        return
    with top:
        st.space("stretch")
        if question == "plans":
            starting.one_click_buttons(context)
        starting.time_box()
    # The queue is read first: a run that ends in between then shows twice for a moment, and never not at all.
    with st.container():
        starting.show_queue(context.saved)
    (_show_plans if question == "plans" else show_best_changes)(context)


def _show_plans(context: Context) -> None:
    starting.say_settings(context)
    bar = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
    with bar:
        comparison = choose(context)
    pair = None
    follow_tab_request()
    tab, name = next(one for one in zip(st.tabs(TABS, key=TAB, on_change="rerun"), TABS, strict=True) if one[0].open)
    with tab, clear_errors():
        if name in OF_THE_CASELOAD:
            OF_THE_CASELOAD[name](context)
        elif comparison:
            pair = OF_THE_PLANS[name](comparison)
        else:
            st.info(_nothing_to_compare(context), icon=":material/info:")
    if comparison:
        with bar:
            if context.scenarios:
                st.button("Use one of them…", on_click=go_to_tab, args=("Scenarios",), icon=":material/check_circle:")
            results.export_buttons(context.saved, comparison, pair)


def _nothing_to_compare(context: Context) -> str:
    if any(run.is_active for run in runner.runs(context.saved.id)):
        return "The plans are compared here as they are made."
    if len(context.scenarios) > 1:
        return "Tick at least one plan under **Plans shown**, or make new ones for this week."
    return "It takes two plans to compare. Press **Try each objective**, or try an idea under **New what-if**."
