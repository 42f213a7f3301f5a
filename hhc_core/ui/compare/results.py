"""The comparison itself: figures, day by day, maps and timelines, and the files to take away."""

from functools import partial

import streamlit as st

from hhc_core.model.words import counted
from hhc_core.scenarios.comparison import MEASURES, Comparison, Contender, sentences
from hhc_core.ui.compare.curves import saved_curves
from hhc_core.ui.compare.state import LOOKED_AT
from hhc_core.ui.shared.downloads import download
from hhc_core.ui.shared.fields import pick_tab
from hhc_core.ui.shared.pictures import show_rounds
from hhc_core.ui.shared.results import show_rows
from hhc_core.views.comparison import tables
from hhc_core.views.comparison.report import Pair, report_html, table_html
from hhc_core.views.comparison.workbook import comparison_workbook
from hhc_core.views.escaping import markdown_text
from hhc_core.views.headline import plan_summary
from hhc_core.views.wording import day_name, shared_days
from hhc_core.workspace.records import SavedCaseload


def show_figures(comparison: Comparison) -> None:
    with st.container(key="verdict"):
        st.markdown(f"**{markdown_text(sentences.summary(comparison))}**")
    if cautions := sentences.cautions(comparison):
        st.warning(" ".join(map(markdown_text, cautions)), icon=":material/warning:")
    st.html(table_html("figures", comparison))


def show_days(comparison: Comparison) -> None:
    labels = {name: MEASURES[name].label for name in tables.day_measures(comparison)}
    measure = pick_tab("Figure", labels, "compare.measure", "travel")
    st.caption(f"{MEASURES[measure].help} Small figures are differences from the first column.")
    st.html(table_html("days", comparison, measure))


def show_side_by_side(comparison: Comparison) -> Pair:
    filters = st.container(horizontal=True, vertical_alignment="center")
    left, right = st.columns(2)
    with left:
        before = _pick("Plan on the left", comparison, 0)
    with right:
        names = [it.name.removeprefix("Plan in use: ") for it in comparison.contenders]
        wanted = st.session_state.get(LOOKED_AT)
        after = _pick("Plan on the right", comparison, names.index(wanted) if wanted in names[1:] else 1)
    left.caption(plan_summary(before.result.report))
    right.caption(plan_summary(after.result.report))
    with filters:
        day, _ = show_rounds([before.result, after.result], "compare", [left, right])
    _show_changes(before, after, day)
    return Pair(before, after, day)


def export_buttons(saved: SavedCaseload, comparison: Comparison, pair: Pair | None) -> None:
    """`pair` is what the maps show, if they are open."""
    stem = f"{saved.name} - comparison"
    pair = pair or Pair(comparison.baseline, comparison.others[0], comparison.baseline.result.caseload.days[0])
    curves = saved_curves(saved)

    def report(with_pair: Pair | None) -> bytes:
        return report_html(saved.name, comparison, curves(), with_pair)

    shown = f"{day_name(pair.day)}, as chosen under Maps and timelines"
    with st.popover("Download", icon=":material/download:"), st.container(width=340, gap="xsmall"):
        download("Report", partial(report, None), stem, ".html")
        st.caption("One file to send or print. It names no patient.")
        download("With maps", partial(report, pair), f"{stem} with maps", ".html")
        st.caption(f"Adds maps, timelines and changed visits ({shown}). It names patients.")
        download("Excel", lambda: comparison_workbook(comparison, curves()), stem, ".xlsx")
        st.caption("Every figure, and the visits that change. It names patients.")


def _pick(label: str, comparison: Comparison, usual: int) -> Contender:
    names = [it.name for it in comparison.contenders]
    chosen = st.selectbox(label, range(len(names)), usual, names.__getitem__, label_visibility="collapsed")
    return comparison.contenders[chosen]


def _show_changes(before: Contender, after: Contender, day: str) -> None:
    rows = tables.change_rows(before, after)
    that_day = [row for row in rows if row["Day"] == day]
    is_week = len(shared_days(before.result, after.result)) > 1
    title = f"{counted(len(that_day), 'visit')} with another carer or time"
    st.subheader(f"{day_name(day)}: {title}" if is_week else title, anchor=False)
    st.caption("From the plan on the left to the one on the right. A move of up to 15 minutes does not count.")
    if is_week and st.toggle(f"Show the whole week’s {len(rows):,}"):
        that_day = rows
    if that_day:
        show_rows([{name: text for name, text in row.items() if is_week or name != "Day"} for row in that_day])
