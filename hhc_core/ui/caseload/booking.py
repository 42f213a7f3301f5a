"""The form that asks what a new patient, or a known one, needs."""

from typing import Any

import streamlit as st

from hhc_core.model.caseload import Caseload
from hhc_core.model.columns import columns
from hhc_core.model.errors import PlannerError
from hhc_core.model.rows import Patient, Visit
from hhc_core.rota.offers import Booking
from hhc_core.ui.caseload import fields, people
from hhc_core.ui.caseload.whereabouts import whereabouts
from hhc_core.ui.shared.fields import pick_one

# The dates follow from how long the visit is for, which she is asked in her own words.
_NOT_ASKED = ("visit", "patient", "status", "first_date", "last_date", "every_weeks")


def booking_form(caseload: Caseload, days: tuple[str, ...], key: str) -> Booking | None:
    """None until it is filled in. The boxes are those of the Caseload page, and the same reader checks them."""
    with st.container(horizontal=True, vertical_alignment="bottom"):
        kind = st.segmented_control("Patient", ["New", "Known"], default="New", required=True, key=f"{key}.kind")
        known, own = (None, _newcomer(caseload, key)) if kind == "New" else (_known(caseload, key), {})
    where = whereabouts(caseload, people.Whereabouts(), key) if kind == "New" else None
    declared = [
        column for column in columns(Visit) if column.name not in _NOT_ASKED and (any(days) or column.name != "days")
    ]
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        first: dict[str, Any] = {"minutes": 30, "days": days}
        call = fields.boxes(caseload, declared, first, fields.CALL, f"{key}.call")
    if any(days) and not call["days"]:
        raise PlannerError("Choose at least one day.")
    if known:
        return Booking(people.new_rows(caseload, known, {}, call)[1])
    if not own.get("name") or where is None or not (where.point or where.beside):
        st.caption("First give the patient’s name and, for a new one, their position.")
        return None
    patient, visit = people.new_rows(caseload, "", own | where.cells, call)
    return Booking(visit, patient, where.beside)


def _newcomer(caseload: Caseload, key: str) -> people.Cells:
    declared = [
        column for column in columns(Patient) if column.attribute not in ("id", "address", "lat", "lon", "status")
    ]
    return fields.boxes(caseload, declared, {}, {"name": 240, "phone": 170, "access": 260}, f"{key}.patient")


def _known(caseload: Caseload, key: str) -> str | None:
    return pick_one("Name", {row.id: row.label for row in caseload.patients}, key=f"{key}.known", width=300)
