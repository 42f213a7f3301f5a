"""The only way from this page to the plan in use: she says so."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from hhc_core.model.variations import describe
from hhc_core.rota import changes
from hhc_core.rota.in_use import Draft
from hhc_core.rota.reach import Reach
from hhc_core.scenarios.differences import describe_settings
from hhc_core.ui.compare.context import Context, settings_of
from hhc_core.ui.shared.actions import attempt
from hhc_core.views.escaping import markdown_text
from hhc_core.workspace.records import Scenario


def adopt_scenario(context: Context, scenario: Scenario, key: str) -> None:
    def draft(reach: Reach) -> Draft:
        made = scenario.result, scenario.name, reach, scenario.variations, scenario.id
        return changes.adopt(context.rota, *made, on=context.first)

    settings = context.varied(settings_of(scenario), ()).settings
    differences = describe_settings(context.caseload.settings, settings)
    differences += [phrase for variation in scenario.variations for phrase in describe(context.caseload, variation)]
    note = f"From now on, this also goes into your caseload: {'; '.join(differences)}." if differences else ""
    is_in_use = context.week is not None and context.week.scenario_id == scenario.id
    adopt_button(context, "Use this plan", draft, key, note, disabled=is_in_use)


def adopt_button(
    context: Context,
    label: str,
    draft: Callable[[Reach], Draft],
    key: str,
    note: str = "",
    *,
    disabled: bool = False,
    may_last: bool = True,
) -> None:
    rota = context.rota
    reaches = {Reach.ONWARD: "From now on" if rota.is_weekly else "Use it"} if may_last else {}
    reaches |= {Reach.WEEK: "This week"} if rota.is_weekly and rota.has_plan else {}
    with st.popover(label, icon=":material/check_circle:", disabled=disabled, key=f"{key}.{rota.revision}"):
        st.caption(
            markdown_text(f"It becomes the plan on every page. Undo on the Plan page takes that back. {note}"),
            width=380,
        )
        with st.container(horizontal=True):
            for reach, words in reaches.items():
                st.button(words, f"{key}.{reach}", on_click=attempt(save, partial(draft, reach)), type="primary")


def save(work_out: Callable[[], Draft]) -> None:
    draft = work_out()
    draft.save()
    st.toast(markdown_text(" ".join((f"Now in use: {draft.title}.", *draft.notes))), icon=":material/check:")
