"""A visit is cancelled, or gets another length or window."""

from typing import Any

import streamlit as st

from hhc_core.model.clock import DAY, format_time
from hhc_core.model.errors import PlannerError
from hhc_core.model.words import listing, on_day, visit_name
from hhc_core.rota import changes
from hhc_core.rota.changes.visits import inseparable
from hhc_core.rota.in_use import Week
from hhc_core.ui.board.desk import Change, Desk
from hhc_core.ui.board.dialogs.asking import ask_reach, wants_effect
from hhc_core.ui.shared.fields import read_time, time_box
from hhc_core.views.escaping import markdown_text
from hhc_core.views.wording import windows_text


def cancel(desk: Desk, week: Week) -> Change | None:
    day, visit = desk.day, _named(desk, week)
    partners = [visit_name(week.caseload, name) for name in inseparable(week.caseload, day, visit)]
    both = not partners or st.checkbox(markdown_text(f"Cancel {listing(partners)} too, which goes with it"), True)
    reach = ask_reach(week, day)
    return (lambda week: changes.cancel(week, visit, day, reach, with_partners=both)) if wants_effect() else None


def amend(desk: Desk, week: Week) -> Change | None:
    day, visit = desk.day, week.caseload.visit_by_id[_named(desk, week)]
    hours = {"earliest": visit.earliest, "latest": visit.latest}
    with st.container(horizontal=True):
        minutes = st.number_input("Minutes", 1, 7 * DAY, max(1, round(visit.minutes)), 5, width=150)
        typed = {
            side: time_box(side.capitalize(), "Any time", value="" if time is None else format_time(time))
            for side, time in hours.items()
        }
    if visit.windows:
        st.caption(f"Its windows are {windows_text(week.caseload, visit.id)}. Times typed here take their place.")
    reach = ask_reach(week, day)
    if not wants_effect():
        return None
    fields: dict[str, Any] = {} if minutes == round(visit.minutes) else {"minutes": minutes}
    if (asked := {side: read_time(text) for side, text in typed.items()}) != hours:
        fields |= asked | {"windows": (), "preferred_start": None}
    if not fields:
        raise PlannerError("That is how it is now. Change its minutes or its window.")
    return lambda week: changes.amend(week, visit.id, day, reach, **fields)


def _named(desk: Desk, week: Week) -> str:
    visit: str = desk.about["visit"]
    st.markdown(f"**{markdown_text(visit_name(week.caseload, visit))}**{on_day(desk.day)}")
    return visit
