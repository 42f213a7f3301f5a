"""Twelve weeks side by side. A click on one chooses it."""

import time
from collections.abc import Iterator
from datetime import date, timedelta
from itertools import count

import streamlit as st

from hhc_core.rota.absences import describe_absence
from hhc_core.rota.dates import ONE_WEEK, dates_in_words
from hhc_core.rota.in_use import Week
from hhc_core.rota.reports.ahead import WEEKS_AHEAD, Glance, glance
from hhc_core.ui.shared.week_picker import choose_week, chosen_week
from hhc_core.views.escaping import markdown_text
from hhc_core.views.weeks_ahead import week_card

MOST_NAMED = 8
FEW_VISITS = 300  # twelve such weeks take no time
SECONDS_BETWEEN_DRAWINGS = 0.5
_FAILED = "strip.failed"


def show_strip(week: Week) -> None:
    """Each week has to be planned, so the page opens without them and they are filled in one by one."""
    dates = [_first_shown(week) + ONE_WEEK * number for number in range(WEEKS_AHEAD)]
    known = _glances(week.rota.key)
    if len(week.plan.attendances) <= FEW_VISITS or st.session_state.pop(_FAILED, False):
        known |= {first: glance(week.rota.weeks, first) for first in dates if first not in known}
    if known.keys() >= set(dates):
        _cards(week, dates, known)
    else:
        _filling_in(week, dates, known, count())


@st.fragment(run_every=0.1)
def _filling_in(week: Week, dates: list[date], known: dict[date, Glance], turns: Iterator[int]) -> None:
    """Its first turn is part of opening the page, and works nothing out."""
    if chosen_week(week.rota) != week.first:  # a click on a week runs only this function
        st.rerun()
    deadline = time.monotonic() + SECONDS_BETWEEN_DRAWINGS * bool(next(turns))
    for first in dates:
        if first not in known and time.monotonic() < deadline:
            try:
                known[first] = glance(week.rota.weeks, first)
            except Exception:  # the page meets it again and says it once, where this would try for ever
                st.session_state[_FAILED] = True
                st.rerun()
    if known.keys() >= set(dates):
        st.rerun()
    _cards(week, dates, known)


def _cards(week: Week, dates: list[date], known: dict[date, Glance]) -> None:
    with st.grid(WEEKS_AHEAD, min_column_width=96, gap="xxsmall"):
        for first in dates:
            with st.container(key=f"week_{'chosen' if first == week.first else 'card'}_{first}"):
                seen = known.get(first)
                st.html(week_card(first, seen, is_published=bool(week.rota.versions(first))))
                away = [describe_absence(week.caseload, row) for row in seen.absences[:MOST_NAMED]] if seen else []
                st.button(
                    dates_in_words(first, first + timedelta(6)),
                    key=f"strip.{first}",
                    help="  \n".join(map(markdown_text, away)) or None,
                    on_click=choose_week,
                    args=(week.rota, first),
                    width="stretch",
                )


def _first_shown(week: Week) -> date:
    """The present week, or as many dozens of weeks from it as it takes to show the chosen one."""
    home, span = week.rota.start(), ONE_WEEK * WEEKS_AHEAD
    first = home + span * ((week.first - home) // span)
    return max(first, min(week.first, week.rota.weeks.earliest))


@st.cache_resource(max_entries=10, ttl="1h", show_spinner=False)
def _glances(rota_key: str) -> dict[date, Glance]:
    return {}
