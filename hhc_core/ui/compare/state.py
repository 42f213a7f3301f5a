"""What the parts of the Compare page tell each other."""

import streamlit as st

from hhc_core.solvers.contract import Budget

TAB = "compare.tab"
_NEXT_TAB = "compare.next_tab"
QUESTION = "compare.question"
TICKED = "compare.ticked"  # by plan, where she has said whether to show it
LOOKED_AT = "compare.looked_at"  # the name of the plan to draw on the right
SECONDS = "compare.seconds"
SOURCE = "compare.source"  # the scenario that a what-if starts from


def go_to_tab(tab: str) -> None:
    """Takes effect when the tabs are next drawn."""
    st.session_state[_NEXT_TAB] = tab


def follow_tab_request() -> None:
    if tab := st.session_state.pop(_NEXT_TAB, None):
        st.session_state[TAB] = tab


def budget() -> Budget:
    return Budget(seconds=st.session_state.get(SECONDS, Budget().seconds))
