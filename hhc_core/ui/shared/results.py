"""The parts of a result, for any page that shows one."""

from collections.abc import Sequence

import streamlit as st

from hhc_core.model.grouping import grouped
from hhc_core.model.report import Result
from hhc_core.model.words import counted, visit_name
from hhc_core.rules import INDICATORS
from hhc_core.ui.shared.fields import pick_tab
from hhc_core.ui.shared.pictures import show_chart
from hhc_core.views import plan_tables
from hhc_core.views.escaping import markdown_text
from hhc_core.views.indicators import format_change, format_indicator, leading_indicators
from hhc_core.views.wording import rounds_of
from hhc_core.views.workload import MEASURES, workload_bars

MOST_AS_SENTENCES = 100  # a table cuts long reasons short, so it is kept for very many
MOST_UNSCROLLED = 4
DETAILS = ("Workload", "Rounds", "Stops", "Stand-ins", "All figures")


def show_indicators(result: Result, baseline: Result | None = None) -> None:
    before = baseline.report.indicators if baseline else None
    with st.grid(6, min_column_width=112, gap="xsmall"):
        for name in leading_indicators(result):
            indicator, value = INDICATORS[name], result.report.indicators[name]
            change = format_change(name, before[name], value) if before else ""
            better = indicator.lower_is_better
            st.metric(
                indicator.label,
                format_indicator(name, value),
                change or ("the same" if before else None),
                "off" if better is None or not change else "inverse" if better else "normal",
                help=indicator.help
                + (" The small figure is the difference from the current plan in your file." if before else ""),
                border=True,
                delta_arrow="off",
            )


def show_left_out(result: Result) -> None:
    """One line for the days of a visit that have the same reason."""
    days = grouped(((entry.visit, f"{entry.reason} {entry.remedy}"), entry.day) for entry in result.left_out)
    lines = [(", ".join(filter(None, (visit_name(result.caseload, it), *on))), why) for (it, why), on in days.items()]
    show_reasons(f"**{counted(len(result.left_out), 'visit')} left out**", lines, "event_busy")


def show_reasons(title: str, reasons: Sequence[tuple[str, str]], icon: str) -> None:
    """A red list of what and why, if there is any. `title` is Markdown, and the rest is text."""
    if len(reasons) > MOST_AS_SENTENCES:
        st.error(title, icon=f":material/{icon}:")
        show_rows([{"What": what, "Why": why} for what, why in reasons], height=250)
    elif reasons:
        lines = [f"- {f'**{markdown_text(what)}**: ' if what else ''}{markdown_text(why)}" for what, why in reasons]
        with st.container(height=260 if len(lines) > MOST_UNSCROLLED else "content", border=False):
            st.error("\n".join([title, "", *lines]), icon=f":material/{icon}:")


def show_rows(rows: Sequence[plan_tables.Row], height: int = 420, empty: str = "There is no round to show.") -> None:
    if rows:
        st.dataframe(rows, hide_index=True, height="content" if 35 * (len(rows) + 1) <= height else height)
    else:
        st.caption(empty)


def show_details(result: Result, day: str, carers: list[str], key: str, baseline: Result | None) -> None:
    caseload, routes = result.caseload, rounds_of(result, day, carers)
    match pick_tab("Show", {name: name for name in DETAILS}, f"{key}.details"):
        case "Workload":
            is_scaled = any(route.scale != 1 for route in rounds_of(result, day))
            scaling = " A part-timer's bar is scaled up to a full shift." if is_scaled else ""
            st.caption(f"{MEASURES[caseload.settings.balance_on]}, for each carer.{scaling}")
            show_chart(workload_bars(result, day), f"{key}.workload")
        case "Rounds":
            show_rows(plan_tables.round_rows(caseload, routes), height=950)
        case "Stops":
            show_rows(plan_tables.stop_rows(caseload, routes), height=600)
        case "Stand-ins":
            show_rows(plan_tables.stand_in_rows(result), empty="No visit that needs its regular carer has a stand-in.")
        case _:
            show_rows(plan_tables.indicator_rows(result, baseline), height=950)
