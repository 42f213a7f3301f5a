"""Which plans are compared, and with which of them."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import streamlit as st

from hhc_core.model.demand import times_wanted
from hhc_core.model.report import Result
from hhc_core.model.settings import OBJECTIVES
from hhc_core.rota.going_home import as_worked
from hhc_core.rota.in_use import Week
from hhc_core.scenarios.comparison import Comparison, Contender, Figures
from hhc_core.scenarios.comparison.figures import MANY_VISITS
from hhc_core.scenarios.differences import made_with
from hhc_core.ui.compare.context import IN_USE, Context
from hhc_core.ui.compare.state import TICKED
from hhc_core.ui.shared import session
from hhc_core.views.escaping import markdown_text
from hhc_core.workspace.records import Scenario

SHOWN_UNASKED = len(OBJECTIVES)  # the newest: all that "Try each objective" makes
SHOWN_UNASKED_IF_LARGE = 2  # each takes a second or more to measure
CURRENT = "current"


class _Option(NamedTuple):
    name: str
    contender: Callable[[], Contender]
    is_of_this_week: bool = True


def choose(context: Context) -> Comparison | None:
    options = _options(context)
    if len(options) < 2:
        return None
    first = st.selectbox(
        "Compare with",
        options,
        format_func=lambda key: f"Compared with: {options[key].name}",
        key=f"compare.baseline.{context.saved.id}.{next(iter(options))}",
        label_visibility="collapsed",
        width=320,
        persist_state="session",
    )
    caseload = context.caseload
    is_large = sum(times_wanted(caseload, visit) for visit in caseload.visits) > MANY_VISITS
    ticked = _tick(options, first, SHOWN_UNASKED_IF_LARGE if is_large else SHOWN_UNASKED)
    return Comparison(options[first].contender(), tuple(options[key].contender() for key in ticked)) if ticked else None


def _options(context: Context) -> dict[str, _Option]:
    """The others are compared with the first until she picks another: the current plan, or else the plan in use."""
    options, week = {}, context.week
    if current := session.baseline(context.saved):
        options[CURRENT] = _Option(current.name, lambda: current)
    if week:
        name = f"Plan in use: {week.label}" if week.scenario_id else "Plan in use"
        options[IN_USE] = _Option(name, partial(_in_use, name, week))
    for scenario in context.scenarios:
        if week is None or scenario.id != week.scenario_id:
            other = context.other_week(scenario)
            name = f"{scenario.name} ({other})" if other else scenario.name
            options[scenario.id] = _Option(name, partial(_scenario, name, scenario, context), not other)
    return options


def _tick(options: dict[str, _Option], first: str, unasked: int) -> list[str]:
    """A new scenario joins by itself and the oldest makes way, except where she has chosen. The plan in use stays."""
    hers: dict[str, bool] = st.session_state.setdefault(TICKED, {})
    candidates = [key for key in options if key != first]
    usual = [IN_USE, CURRENT, *[key for key in candidates if options[key].is_of_this_week][-unasked:]]
    ticked = [key for key in candidates if hers.get(key, key in usual)]

    def remember(key: str) -> None:
        hers[key] = st.session_state[f"compare.tick.{key}"]

    with st.popover(f"Plans shown: {len(ticked)} of {len(candidates)}", key="compare.chooser"):
        for key in candidates:
            st.session_state[f"compare.tick.{key}"] = key in ticked
            st.checkbox(markdown_text(options[key].name), key=f"compare.tick.{key}", on_change=remember, args=(key,))
    return ticked


def _in_use(name: str, week: Week) -> Contender:
    return Contender(name, _figures(week.key, week.result), made_with(week.caseload))


def _scenario(name: str, scenario: Scenario, context: Context) -> Contender:
    figures = _figures(".".join(scenario.digests), scenario.result)
    how = made_with(figures.result.caseload, scenario.variations, context.caseload)
    return Contender(name, figures, how, scenario.is_stale)


@st.cache_resource(max_entries=32, ttl="4h", show_spinner=False)
def _figures(key: str, _result: Result) -> Figures:
    return Figures(as_worked(_result))
