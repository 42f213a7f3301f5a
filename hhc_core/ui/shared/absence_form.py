"""The form that asks when someone is away."""

from datetime import date
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from hhc_core.model.rows import Away
from hhc_core.rota.dates import ONE_DAY, ONE_WEEK
from hhc_core.rota.in_use import Week
from hhc_core.ui.shared.fields import DATE, read_time, time_box
from hhc_core.ui.shared.week_picker import date_limits


def absence_form(week: Week, first: date, key: str, top: DeltaGenerator, *, is_open: bool = False) -> Away:
    """Its dates and hours, for nobody yet. The reason is asked in `top`. `is_open`: at first it has no end."""
    with st.container(horizontal=True, vertical_alignment="bottom"):
        first = st.date_input("First day", first, *date_limits(week.rota), format=DATE, key=f"{key}.first.{first}")
        start = time_box("From", "All day", key=f"{key}.start")
        is_open = st.session_state.setdefault(f"{key}.is_open", is_open)
        sunday = max(first, week.rota.start(first) + ONE_WEEK - ONE_DAY)
        last = st.date_input("Last day", sunday, format=DATE, key=f"{key}.last.{sunday}", disabled=is_open)
        end = "" if is_open else time_box("Until", "All day", key=f"{key}.end")
        st.checkbox("No end yet", key=f"{key}.is_open")
    reason = top.text_input("Why", placeholder="Such as leave or hospital", key=f"{key}.reason").strip()
    ending: dict[str, Any] = {} if is_open else {"last_date": last, "end": read_time(end)}
    return Away(first_date=first, start=read_time(start), reason=reason, **ending)
