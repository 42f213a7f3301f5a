"""Can Ana have that week off? The answer comes first, and the easier weeks as they are found."""

from collections.abc import Callable

import streamlit as st

from hhc_core.model.rows import Away
from hhc_core.model.words import on_date, visit_name
from hhc_core.rota.reports import leave
from hhc_core.rota.weeks.working_out import Weeks
from hhc_core.ui.shared.results import show_reasons
from hhc_core.views.escaping import markdown_text


def show_answer(weeks: Weeks, absence: Away, enter: Callable[[Away], Callable[[], None]]) -> None:
    with st.spinner("Finding cover…"):
        answer = leave.ask(weeks, absence)
    say = st.warning if answer.left_out else st.success
    say("  \n".join([f"**{markdown_text(answer.sentence)}**", *map(markdown_text, answer.details)]))
    missed = [(f"{visit_name(answer.caseload, it.visit)}, {on_date(on)}", it.reason) for on, it in answer.left_out]
    show_reasons("**These would be left out**", missed, "event_busy")
    found = False
    with st.container(gap="xxsmall"), st.spinner("Looking at the weeks nearby…"):
        for other in leave.easier(weeks, answer):
            found = True
            with st.container(horizontal=True, vertical_alignment="center"):
                st.markdown(f"**{other.dates} would be easier:** {other.cost}.", width="stretch")
                st.button("Enter these dates instead", key=f"away.instead.{other.dates}", on_click=enter(other.absence))
    if answer.visits and not found:
        st.caption(leave.NONE_EASIER)
