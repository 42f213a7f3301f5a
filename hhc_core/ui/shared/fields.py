"""The questions that several pages ask: a day, people, a time, a place, and how long something holds."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeVar

import streamlit as st

from hhc_core import files
from hhc_core.model.caseload import Caseload
from hhc_core.model.errors import InputError, PlannerError
from hhc_core.rota.in_use import Rota
from hhc_core.rota.reach import Reach
from hhc_core.shifts import staff_rows

Item = TypeVar("Item")

DATE = "DD/MM/YYYY"
TIME_WIDTH = 130
_COORDINATES = re.compile(r"\s*\(?(-?\d+(?:[.,]\d+)?)(?:\s*[;,]\s+|\s*;|\s+|,(?=-?\d+\.))(-?\d+(?:[.,]\d+)?)\)?\s*")


def pick_tab(label: str, options: Mapping[Item, str], key: str, first: Item | None = None) -> Item:
    """One of a row of buttons. It is remembered, and other pages may set it by its key."""
    if st.session_state.get(key) not in options:
        st.session_state[key] = first or next(iter(options))
    chosen = st.segmented_control(
        label,
        options,
        required=True,
        format_func=options.__getitem__,
        key=key,
        label_visibility="collapsed",
        persist_state="session",
    )
    return chosen or next(iter(options))


def pick_day(days: Sequence[str], key: str, first: str = "") -> str:
    return pick_tab("Day", {day: day for day in days}, key, first) if len(days) > 1 else days[0]


def pick_one(label: str, names: Mapping[str, str], **options: Any) -> str | None:
    """The id of one of them, in a list that she can type into. Nobody is chosen at first."""
    labels = distinct_labels(names)
    chosen: str | None = st.selectbox(label, labels, None, labels.__getitem__, **options)
    return chosen


def pick_carers(caseload: Caseload, carers: Iterable[str], key: str) -> list[str]:
    """None chosen means all."""
    labels = carer_labels(caseload, carers)
    looks: dict[str, Any] = {"placeholder": "All carers", "width": 380, "label_visibility": "collapsed"}
    return st.multiselect("Carers", labels, None, labels.__getitem__, key, **looks)


def carer_labels(caseload: Caseload, carers: Iterable[str] | None = None) -> dict[str, str]:
    ids = (row.id for row in staff_rows(caseload)) if carers is None else carers
    return distinct_labels({carer: caseload.staff_label(carer) for carer in ids})


def distinct_labels(labels: Mapping[str, str]) -> dict[str, str]:
    """Adds the id to a name that several have."""
    times = Counter(labels.values())
    return {key: label if times[label] == 1 else f"{label} ({key})" for key, label in labels.items()}


def one_page(items: list[Item], size: int, key: str) -> list[Item]:
    """A long list would make the browser slow."""
    pages = -(-len(items) // size)
    page = st.pagination(pages, key=f"{key}.{pages}") if pages > 1 else 1
    return items[(page - 1) * size : page * size]


def ask_reach(rota: Rota, day: str, choices: Sequence[Reach] = tuple(Reach)) -> Reach:
    """A plan for a single day is not asked, and gets the first."""
    if not rota.is_weekly:
        return choices[0]
    return st.radio("For how long?", choices, format_func=lambda reach: reach.label(day), horizontal=True)


def time_box(label: str, blank: str, help: str | None = None, *, value: str = "", key: str | None = None) -> str:
    """Typed, since that is quicker than a list and can say 01:00+1. `read_time` reads it."""
    return st.text_input(label, value, key=key, placeholder=blank, help=help, width=TIME_WIDTH)


def read_time(text: str) -> float | None:
    if not text.strip():
        return None
    try:
        return float(files.parse_settings({"shift_start": text})["shift_start"])
    except InputError as error:
        raise PlannerError(f"'{text}' is not a time of day. Write it like 09:30.") from error


def parse_point(text: str) -> tuple[float, float] | None:
    """Latitude and longitude as map services copy them, with decimal points or commas."""
    if not (match := _COORDINATES.fullmatch(text)):
        return None
    lat, lon = (float(part.replace(",", ".")) for part in match.groups())
    return (lat, lon) if abs(lat) <= 90 and abs(lon) <= 180 else None
