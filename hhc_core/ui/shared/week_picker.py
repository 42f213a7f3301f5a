"""Which week this tab is looking at. It is in the page's address too, so a refresh stays on it."""

from contextlib import suppress
from datetime import date

import streamlit as st

from hhc_core.rota.dates import ONE_WEEK, week_in_words
from hhc_core.rota.in_use import Rota
from hhc_core.ui.shared.fields import DATE

YEARS_EITHER_SIDE = 5
_IN_ADDRESS = "week"


def chosen_week(rota: Rota) -> date:
    """Its first date."""
    if _key(rota) not in st.session_state:
        st.session_state[_key(rota)] = None
        with suppress(ValueError):
            choose_week(rota, date.fromisoformat(st.query_params.get(_IN_ADDRESS, "")))
    return rota.start(st.session_state[_key(rota)] if rota.is_weekly else None)


def choose_week(rota: Rota, on: date | None) -> None:
    """None follows the calendar."""
    earliest, latest = date_limits(rota)
    st.session_state[_key(rota)] = on and min(max(on, earliest), latest)


def date_limits(rota: Rota) -> tuple[date, date]:
    dates, margin = (rota.start(), rota.now.date()), ONE_WEEK * 52 * YEARS_EITHER_SIDE
    return min(dates) - margin, max(dates) + margin


def week_picker(rota: Rota) -> None:
    if not rota.is_weekly:
        return
    first, home = chosen_week(rota), rota.start()
    if first != home:
        st.query_params[_IN_ADDRESS] = first.isoformat()
    elif _IN_ADDRESS in st.query_params:
        del st.query_params[_IN_ADDRESS]
    with st.container(key="week_picker", horizontal=True, vertical_alignment="center", gap=None, width="content"):
        _step(rota, "‹", "Week before", first - ONE_WEEK)  # noqa: RUF001
        with st.popover(f"**{week_in_words(first)}**", type="tertiary", key=f"week.choose.{first}"):
            box = f"week.date.{rota.saved.id}.{first}"
            st.date_input(
                "Go to the week of",
                first,
                *date_limits(rota),
                key=box,
                format=DATE,
                on_change=lambda: choose_week(rota, st.session_state[box]),
            )
            name = "this week" if home == rota.start(rota.now.date()) else "the first week"
            st.button(
                f"Back to {name}", key="week.home", disabled=first == home, on_click=choose_week, args=(rota, None)
            )
        _step(rota, "›", "Next week", first + ONE_WEEK)  # noqa: RUF001


def _step(rota: Rota, sign: str, name: str, to: date) -> None:
    key = f"week_{name.lower().replace(' ', '_')}"
    st.button(f"**{sign}**", key=key, help=name, type="tertiary", width=32, on_click=choose_week, args=(rota, to))


def _key(rota: Rota) -> str:
    return f"week.chosen.{rota.saved.id}"
