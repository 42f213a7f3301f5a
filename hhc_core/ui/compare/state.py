"""What the parts of the Compare page tell each other."""

import streamlit as st

from hhc_core.solvers.contract import Budget

TABS = ("Figures", "Day by day", "Maps and timelines", "Trade-off curves", "New what-if", "Scenarios")
TAB = "compare.tab"
SECONDS = "compare.seconds"
SOURCE = "compare.source"  # the scenario that a what-if starts from


def go_to_tab(tab: str) -> None:
    """Only from a callback, which runs before the tabs are drawn."""
    st.session_state[TAB] = tab


def budget(plans: float = 1) -> Budget:
    return Budget(seconds=plans * st.session_state.get(SECONDS, Budget().seconds))
