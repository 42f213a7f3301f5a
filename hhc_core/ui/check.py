"""Any schedule, held against the caseload's rules."""

from collections.abc import Iterable

import streamlit as st

from hhc_core import files, rules
from hhc_core.model.caseload import Caseload
from hhc_core.model.plan import Occurrence
from hhc_core.model.report import Result
from hhc_core.model.rows import Appointment
from hhc_core.scenarios.records import SavedCaseload
from hhc_core.ui.downloads import download
from hhc_core.ui.results import show_indicators, show_left_out, show_rounds, show_rows
from hhc_core.views.headline import plan_summary
from hhc_core.views.plan_tables import fault_rows
from hhc_core.views.wording import count

CURRENT, UPLOADED = "The caseload's current plan", "A schedule from a file"


def choose_schedule(saved: SavedCaseload) -> Result | None:
    caseload = saved.caseload
    if caseload.current_plan:
        source = st.radio("Which schedule?", [CURRENT, UPLOADED], horizontal=True, label_visibility="collapsed")
        if source == CURRENT:
            return current_plan_result(saved.digest, caseload)
    file = st.file_uploader(
        "A schedule with the columns `day`, `staff`, `visit` and `start`, or one that you downloaded"
    )
    return _uploaded_result(saved.digest, file.name, file.getvalue(), caseload) if file else None


def show_verdict(result: Result) -> None:
    faults = result.report.faults
    with st.container(key="headline", gap=None):
        verdict = f"{count(len(faults), 'broken rule')}" if faults else "No rule is broken"
        st.header(verdict, anchor=False)
        st.caption(f"{plan_summary(result.report)}. The rules are those of the settings that you last planned with.")
    if rows := fault_rows(result):
        show_rows(rows, height=290)
        download("Broken rules (CSV)", lambda: files.csv_bytes(rows), "broken rules", ".csv")
    show_left_out(result)
    show_indicators(result)
    marked: dict[Occurrence, str] = {}
    for fault in faults:
        marked[fault.day, fault.visit] = f"{marked.get((fault.day, fault.visit), '')} {fault.message}".strip()
    show_rounds(result, "check", marked=marked)


@st.cache_resource(max_entries=4, ttl="1h", show_spinner=False)
def current_plan_result(digest: str, _caseload: Caseload) -> Result | None:
    """`digest` is the workspace's for the caseload with its settings."""
    return _checked(_caseload, _caseload.current_plan) if _caseload.current_plan else None


@st.cache_resource(max_entries=2, ttl="1h", show_spinner="Checking the schedule")
def _uploaded_result(digest: str, name: str, content: bytes, _caseload: Caseload) -> Result:
    return _checked(_caseload, files.read_schedule((name, content), _caseload))


def _checked(caseload: Caseload, appointments: Iterable[Appointment]) -> Result:
    plan = rules.complete(caseload, tuple(appointments))
    report = rules.check(caseload, plan)
    left_out = rules.why_left_out(caseload, plan, report)
    return Result(caseload=caseload, plan=plan, report=report, left_out=left_out, method="given", seconds=0)
