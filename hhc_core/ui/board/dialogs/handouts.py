"""Sheets and calendars of the plan in use, to print or send."""

from functools import partial

import streamlit as st

from hhc_core.model.report import Result
from hhc_core.rota.going_home import as_worked
from hhc_core.rota.in_use import Rota, Week
from hhc_core.ui.shared.actions import attempt
from hhc_core.ui.shared.downloads import download
from hhc_core.ui.shared.fields import distinct_labels, pick_one
from hhc_core.views import handouts
from hhc_core.views.escaping import markdown_text
from hhc_core.views.handouts import Edition
from hhc_core.views.handouts.calendars import zone_of
from hhc_core.views.wording import day_name


def show_handouts(week: Week, day: str) -> None:
    # A dialog is drawn again with its first arguments, which know nothing of a version published in it.
    week = Rota(week.rota.workspace, week.rota.saved).week(week.first) or week
    result = as_worked(week.result)
    if not result.plan.routes and not week.versions:
        st.info("The plan in use has no rounds, so there is nothing to hand out.")
        return
    version = _version(week)
    for_carers, for_patients = st.container(key="stacks").columns(2, border=True)
    with for_carers:
        st.markdown("**For carers**")
        edition = Edition(
            service=week.rota.saved.id,
            version=version,
            earlier=[published.result for published in week.versions],
            shows_codes=st.checkbox("Show key-safe codes", help="On each carer's own sheet. Never in a calendar."),
        )
        _carers(result, day, edition)
    with for_patients:
        st.markdown("**For patients**")
        _patients(result, edition)
    everything = partial(handouts.handouts_zip, result, edition)
    download("Everything, a file per person (zip)", everything, f"hand-outs {week.first} {edition.label}", ".zip")


def _version(week: Week) -> int | None:
    """That of the plan as it stands, once she has published it."""
    if week.versions and week.versions[-1].result.plan == week.plan:
        st.success(f"This is version {week.versions[-1].version}, as published.", icon=":material/verified:")
        return week.versions[-1].version
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button(f"Publish version {len(week.versions) + 1}", type="primary", on_click=attempt(week.publish))
        st.caption("Until then the sheets say “draft”, and there are no calendars.")
    return None


def _carers(result: Result, day: str, edition: Edition) -> None:
    plans = (*edition.earlier, result)  # someone who has lost every round must be told so
    names = {route.staff: one.caseload.staff_label(route.staff) for one in plans for route in one.plan.routes}
    staff, name = _choose("Carer", names, "carers")
    stem, is_week = f"{name} {edition.label}", len(result.caseload.days) > 1
    sheets = partial(handouts.carer_sheets_pdf, result, staff, edition=edition)
    with st.container(horizontal=True):
        if is_week and (staff or any(route.day == day for route in result.plan.routes)):
            download(f"{day_name(day)} (PDF)", partial(sheets, day=day), f"{stem} {day}", ".pdf")
        if staff or result.plan.routes:
            download("All days (PDF)" if is_week else "Sheets (PDF)", sheets, stem, ".pdf")
        if staff and edition.version:
            download("Calendar", partial(handouts.calendar_ics, result, staff, edition), stem, ".ics")
    st.caption(
        "A sheet holds only that carer's patients. Choose one carer for a calendar, in "
        f"{markdown_text(str(zone_of(result.caseload)))} time; importing a newer one updates the old."
    )


def _patients(result: Result, edition: Edition) -> None:
    seen = {stop.site for route in result.report.routes for stop in route.visits}
    seen |= {entry.patient for entry in result.left_out}
    names = {patient.id: patient.label for patient in result.caseload.patients if patient.id in seen}
    patient, name = _choose("Patient", names, "patients")
    if names:
        weeks = partial(handouts.patient_weeks_pdf, result, patient, edition)
        download("Week sheet (PDF)", weeks, f"{name} {edition.label}", ".pdf")
    st.caption("Who comes when, one sheet per patient.")


def _choose(label: str, names: dict[str, str], everyone: str) -> tuple[str | None, str]:
    """The id, or None for all; and what to call the file."""
    chosen = pick_one(label, dict(sorted(names.items(), key=lambda item: item[1])), placeholder="Everyone")
    return chosen, distinct_labels(names)[chosen] if chosen else everyone
