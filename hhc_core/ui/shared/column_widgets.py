"""A widget for any declared column or setting. It gives text as a file would hold it, for the reader to check."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import streamlit as st

from hhc_core import files
from hhc_core.model.clock import WEEK
from hhc_core.model.columns import Column, Kind
from hhc_core.model.settings import OBJECTIVES
from hhc_core.ui.shared.fields import DATE
from hhc_core.views.escaping import markdown_text

_NUMBERS = (Kind.WHOLE, Kind.MINUTES, Kind.NUMBER)


def column_widget(
    column: Column, value: Any, key: str, known: Mapping[str, str] | None = None, width: int | None = None
) -> str:
    """Starts from `value`; a new `key` starts afresh. `known` has the label of each id that the column may name."""
    common: dict[str, Any] = {"key": key, "help": markdown_text(column.help), "persist_state": "session"}
    common |= {"width": width} if width else {}
    if known is not None:
        return files.format_cell(column, _pick(column, value, known, common))
    if column.kind in (Kind.TEXT, Kind.LIST, Kind.TIME, Kind.WINDOWS, Kind.MINUTES_OR_ANY):
        placeholder = "hh:mm" if column.kind is Kind.TIME else None
        text = files.format_cell(column, value)
        box = st.text_area if "\n" in text else st.text_input  # a single line would swallow the line breaks
        return str(box(column.label, text, placeholder=placeholder, **common)).strip()
    return files.format_cell(column, _chosen(column, value, common))


def _chosen(column: Column, value: Any, common: dict[str, Any]) -> Any:
    if column.kind in _NUMBERS:
        return _number(column, value, common)
    if column.kind is Kind.YES_NO:
        return st.toggle(column.label, bool(value), **common)
    if column.kind is Kind.DATE:
        return st.date_input(column.label, value, format=DATE, **common)
    if column.kind is Kind.DAYS:
        chosen = st.pills(column.label, WEEK, selection_mode="multi", default=value, **common)
        return tuple(day for day in WEEK if day in chosen)
    choices = column.choices or WEEK
    options = choices if column.default else ("", *choices)
    label = partial(_choice_label, blank="Active" if column.name == "status" else "Not set")
    return st.selectbox(column.label, options, options.index(value or options[0]), label, **common)


def _pick(column: Column, value: Any, known: Mapping[str, str], common: dict[str, Any]) -> Any:
    """What the row names already stays on offer, known or not, so that opening a form drops nothing."""
    held = value if column.kind is Kind.LIST else filter(None, [value])
    options = list(dict.fromkeys([*known, *held]))

    def label(option: str) -> str:
        return known.get(option, option)

    if column.kind is not Kind.LIST:
        options = ["", *options]
        return st.selectbox(column.label, options, options.index(value or ""), label, **common)
    is_open = "skills" in column.refers_to  # a skill exists by being named
    placeholder = "Choose or type" if is_open else "Nobody"
    return tuple(
        st.multiselect(
            column.label, options, value, label, placeholder=placeholder, accept_new_options=is_open, **common
        )
    )


def _number(column: Column, value: float | None, common: dict[str, Any]) -> float | None:
    is_whole = column.kind is not Kind.NUMBER and float(value or 0).is_integer()
    number = int if is_whole else float
    low, high, start = (None if limit is None else number(limit) for limit in (column.low, column.high, value))
    says_minutes = column.kind is not Kind.MINUTES or "minutes" in column.label.lower()
    # Streamlit lets a box be emptied only if it started out empty, so the value goes in through the state.
    st.session_state.setdefault(common["key"], start)
    step = number(5) if column.kind is Kind.MINUTES else 0.1 if not is_whole and (high or 0) <= 10 else number(1)
    return st.number_input(
        column.label + ("" if says_minutes else " (minutes)"),
        low,
        high,
        None,
        step,
        None if is_whole else "%g",
        placeholder="Not set" if column.default is None else str(column.default),
        **common,
    )


def _choice_label(choice: str, blank: str) -> str:
    if choice in OBJECTIVES:
        return OBJECTIVES[choice][0]
    return choice.replace("_", " ").replace("-", " to ").capitalize() or blank
