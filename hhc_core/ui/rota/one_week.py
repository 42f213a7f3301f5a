"""The chosen week: whether it is published, whom to tell, and what differs from usual."""

from collections import Counter

import streamlit as st

from hhc_core.model.words import counted, on_date
from hhc_core.rota.dates import week_in_words
from hhc_core.rota.in_use import Week
from hhc_core.rota.writing import differences_csv
from hhc_core.ui.board.desk import desk_of
from hhc_core.ui.board.dialogs import show_dialog
from hhc_core.ui.shared.actions import attempt
from hhc_core.ui.shared.downloads import download
from hhc_core.ui.shared.navigation import page_link
from hhc_core.ui.shared.results import show_left_out, show_rows
from hhc_core.views.escaping import markdown_text
from hhc_core.views.weeks_ahead import difference_rows

MOST_CAUSES = 10


def show_week(week: Week) -> None:
    desk = desk_of(week)
    with st.container(horizontal=True, vertical_alignment="center"):
        with st.container(gap=None):
            st.markdown(f"**{week_in_words(week.first)}: {_sentence(week)}**")
            st.caption(_standing(week))
        if week.untold and not week.is_past:
            people = len({(call.role, call.id) for call in week.untold if not call.is_minor})
            st.button(f"Whom to tell ({people})", type="primary", on_click=desk.open, args=("tell",))
        elif not week.versions and not week.is_past:
            st.button("Publish this week", on_click=attempt(week.publish), type="primary", icon=":material/check:")
        st.button("Hand out", icon=":material/print:", on_click=desk.open, args=("hand_out",))
        page_link("Plan", "Open on the board")
    show_left_out(week.result)
    if week.differences:
        _differences(week)
    show_dialog(desk, week)


def _sentence(week: Week) -> str:
    figures = week.result.report.indicators
    left_out = f"{figures['unplanned']:,} left out" if figures["unplanned"] else "none left out"
    usual = f"{counted(len(week.differences), 'difference')} from usual" if week.differences else "all as usual"
    return f"{counted(len(week.plan.attendances), 'visit')}, {left_out}, {usual}."


def _standing(week: Week) -> str:
    if week.is_past:
        return "This week is over, and is kept as it was worked."
    if not week.versions:
        return "Not published yet. Once it is, every change lists whom to tell."
    last = week.versions[-1]
    since = "It has changed since." if week.untold else "Nothing has changed since."
    return f"Version {last.version} was published on {on_date(last.made.date())} at {last.made:%H:%M}. {since}"


def _differences(week: Week) -> None:
    causes = dict(Counter(one.why for one in week.differences).most_common(MOST_CAUSES))
    with st.container(horizontal=True, vertical_alignment="center"):
        chosen = st.pills(
            "Why it differs from usual",
            causes,
            format_func=lambda why: markdown_text(f"{why} ({causes[why]})"),
            key=f"rota.cause.{week.key}",
            label_visibility="collapsed",
            width="stretch",
        )
        download(
            "Differences (CSV)",
            lambda: differences_csv(week.caseload, week.differences),
            f"differences {week.first}",
            ".csv",
        )
    show_rows(difference_rows(week.caseload, (one for one in week.differences if chosen in (None, one.why))))
