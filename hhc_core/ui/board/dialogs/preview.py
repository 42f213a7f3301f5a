"""A change before she accepts it."""

import streamlit as st

from hhc_core.rota.in_use import Draft, Week
from hhc_core.ui.board.desk import Change, Desk
from hhc_core.ui.board.dialogs.telling import show_calls
from hhc_core.ui.shared.results import show_reasons
from hhc_core.views.board.effect import effect, newly_left_out
from hhc_core.views.escaping import markdown_text

# The button that she pressed is hidden now, and took the keyboard's focus with it. Esc and Tab need that.
_FOCUS = "<script>document.querySelector('[role=dialog]').focus()</script>"


def show_preview(desk: Desk, week: Week, change: Change, draft: Draft) -> None:
    def go_back() -> None:
        desk.pending = None

    with st.container(gap=None):
        st.subheader(markdown_text(draft.title), anchor=False)
        st.html(_FOCUS, unsafe_allow_javascript=True)
    if draft.broken:
        show_reasons("**Not possible**", [("", reason) for reason in draft.broken], "block")
        st.button("Back", on_click=go_back)
        return
    st.markdown(markdown_text(effect(week.result, draft.week.result)))
    lost = newly_left_out(week.result, draft.week.result)
    show_reasons("**These would wait in the tray**", lost, "event_busy")
    for note in draft.notes:
        st.info(markdown_text(note), icon=":material/info:")
    with st.container(horizontal=True, vertical_alignment="center"):
        is_accepted = st.button("Accept", type="primary", icon=":material/check:")
        st.button("Back", on_click=go_back)
        st.caption("Nothing is saved until you accept.")
    if is_accepted:
        desk.save(change, draft)
        desk.open(None)
        desk.selection = {} if lost else desk.selection  # which uncovers the list of what needs her
        st.rerun()
    show_calls(draft.calls, desk.day, week)
