"""Every scenario, with what can be done to it."""

from functools import partial

import streamlit as st

from hhc_core.scenarios.differences import made_with
from hhc_core.ui.compare.adopting import adopt_scenario
from hhc_core.ui.compare.context import IN_USE, Context, source_of
from hhc_core.ui.compare.state import LOOKED_AT, SOURCE, TICKED, go_to_tab
from hhc_core.ui.compare.what_if import plan_variation
from hhc_core.ui.shared import session
from hhc_core.ui.shared.actions import attempt, rename_button
from hhc_core.ui.shared.fields import one_page
from hhc_core.views.escaping import markdown_text
from hhc_core.views.headline import plan_summary
from hhc_core.workspace.records import Scenario

PER_PAGE = 8
_DELETED = "compare.deleted"


def show_scenarios(context: Context) -> None:
    with st.container():
        _offer_undo(context.rota.workspace.deleted_scenarios(context.saved.id))
    if not context.scenarios:
        st.info("No scenarios yet. Every plan that you make is saved here.", icon=":material/info:")
    for scenario in one_page(context.scenarios[::-1], PER_PAGE, "compare.list"):
        with st.container(border=True, key=f"scenario_{scenario.id}", gap="xsmall"):
            _describe(context, scenario)
            with st.container(horizontal=True, gap="xsmall"):
                _buttons(context, scenario)


def _offer_undo(deleted: list[Scenario]) -> None:
    if last := next((it for it in deleted if it.id == st.session_state.get(_DELETED)), None):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.info(markdown_text(f"“{last.name}” was deleted."), icon=":material/delete:")
            undo = attempt(session.workspace().undelete_scenario, last.id)
            st.button("Undo", on_click=undo, icon=":material/undo:")


def _describe(context: Context, scenario: Scenario) -> None:
    badges = " :green-badge[Plan in use]" if context.week and context.week.scenario_id == scenario.id else ""
    badges += f" :gray-badge[Made for {other}]" if (other := context.other_week(scenario)) else ""
    badges += " :orange-badge[The caseload has changed since]" if scenario.is_stale else ""
    st.markdown(f"**{markdown_text(scenario.name)}**{badges}")
    result, made = scenario.result, scenario.made
    how = made_with(result.caseload, scenario.variations, context.caseload)
    st.caption(markdown_text(f"{plan_summary(result.report)}. {how} Made on {made.day} {made:%B at %H:%M}."))


def _buttons(context: Context, scenario: Scenario) -> None:
    workspace, key = context.rota.workspace, f"scenario.{scenario.id}"
    adopt_scenario(context, scenario, f"{key}.use")
    st.button("Look at it", f"{key}.open", on_click=partial(_look_at, context, scenario), icon=":material/map:")
    st.button("Duplicate and change", f"{key}.copy", on_click=partial(_copy, scenario), icon=":material/content_copy:")
    if scenario.is_stale or context.other_week(scenario):
        source = source_of(scenario)
        again = attempt(plan_variation, context, source, source.name, source.settings, source.variations)
        st.button(
            "Plan again",
            f"{key}.again",
            "With today’s caseload, for the week chosen above.",
            again,
            icon=":material/update:",
        )
    rename_button(key, scenario.name, lambda name: workspace.rename_scenario(scenario.id, name, scenario.revision))
    st.button("Delete", key=f"{key}.delete", on_click=attempt(_delete, scenario), icon=":material/delete:")


def _look_at(context: Context, scenario: Scenario) -> None:
    is_in_use = context.week is not None and context.week.scenario_id == scenario.id
    st.session_state.setdefault(TICKED, {})[IN_USE if is_in_use else scenario.id] = True
    st.session_state[LOOKED_AT] = scenario.name
    go_to_tab("Maps and timelines")


def _copy(scenario: Scenario) -> None:
    st.session_state[SOURCE] = scenario.id
    go_to_tab("New what-if")


def _delete(scenario: Scenario) -> None:
    session.workspace().delete_scenario(scenario.id)
    st.session_state[_DELETED] = scenario.id
