"""Any schedule, held against the caseload's rules."""

from dataclasses import replace
from datetime import date

import streamlit as st

from hhc_core import files, schedules
from hhc_core.explain import why_left_out
from hhc_core.model.errors import Notice
from hhc_core.model.plan import Occurrence
from hhc_core.model.report import Result
from hhc_core.model.words import counted
from hhc_core.rota.going_home import as_worked
from hhc_core.rota.in_use import Rota
from hhc_core.rota.replanning.rework import judged
from hhc_core.scenarios.baseline import TITLE
from hhc_core.scenarios.differences import made_with
from hhc_core.travel.sources import describe
from hhc_core.ui.shared import session
from hhc_core.ui.shared.downloads import download
from hhc_core.ui.shared.notices import show_notices
from hhc_core.ui.shared.pictures import show_rounds
from hhc_core.ui.shared.results import show_details, show_indicators, show_left_out, show_reasons
from hhc_core.ui.shared.week_picker import chosen_week
from hhc_core.views.escaping import markdown_text
from hhc_core.views.headline import plan_summary
from hhc_core.views.plan_tables import fault_rows

IN_USE, CURRENT, UPLOADED = "Plan in use", TITLE, "A schedule from a file"


def choose_schedule(rota: Rota) -> Result | None:
    """In the chosen week."""
    first, current = chosen_week(rota), session.baseline(rota.saved)
    sources = [*([CURRENT] if current else []), UPLOADED, *([IN_USE] if rota.has_plan else [])]
    source = (
        st.radio("Which schedule?", sources, horizontal=True, label_visibility="collapsed") if sources[1:] else UPLOADED
    )
    if current and source == CURRENT:
        st.caption(current.made_with)
        return _explained(current.result)
    if source == IN_USE and (week := rota.week(first)):
        return as_worked(week.result)
    file = st.file_uploader(
        "A schedule with the columns `day`, `staff`, `visit` and `start`, or one that you downloaded"
    )
    if not file:
        return None
    result, doubts = _checked(rota.saved.digest, first, (file.name, file.getvalue()), rota)
    show_notices(doubts, "Please check")
    return result


def show_verdict(result: Result) -> None:
    faults = result.report.faults
    with st.container(key="headline", gap=None):
        verdict = f"{counted(len(faults), 'broken rule')}" if faults else "No rule is broken"
        st.header(verdict, anchor=False)
        st.caption(markdown_text(f"{plan_summary(result.report)}. Settings: {made_with(result.caseload)}"))
    if rows := fault_rows(result):
        places = (", ".join(str(row[part]) for part in ("Day", "Carer", "Time") if row.get(part)) for row in rows)
        show_reasons("**What is wrong**", [(at, it.message) for at, it in zip(places, faults, strict=True)], "rule")
        download("Broken rules (CSV)", lambda: files.csv_bytes(rows), "broken rules", ".csv")
    show_left_out(result)
    show_indicators(result)
    marked: dict[Occurrence, str] = {}
    for fault in faults:
        marked[fault.day, fault.visit] = f"{marked.get((fault.day, fault.visit), '')} {fault.message}".strip()
    filters, pictures = st.container(horizontal=True, vertical_alignment="center"), st.container()
    with filters:
        day, carers = show_rounds([result], "check", [pictures], marked)
    st.caption(markdown_text(describe(result.caseload)))
    show_details(result, day, carers, "check", None)


def _explained(result: Result) -> Result:
    return replace(result, left_out=why_left_out(result.caseload, result.plan, result.report))


@st.cache_resource(max_entries=2, ttl="1h", show_spinner="Checking the schedule")
def _checked(digest: str, first: date, file: tuple[str, bytes], _rota: Rota) -> tuple[Result, list[Notice]]:
    caseload, doubts = _rota.to_plan(first), list[Notice]()
    return judged(
        caseload, schedules.complete(caseload, files.read_schedule(file, caseload, warn=doubts.extend))
    ), doubts
