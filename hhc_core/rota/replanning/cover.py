"""What the search is told beyond the caseload when it looks for cover: known faces, and the waiting list."""

from collections.abc import Collection
from dataclasses import replace
from datetime import date

from hhc_core.model.caseload import Caseload
from hhc_core.model.demand import continuity_of
from hhc_core.model.plan import Plan
from hhc_core.model.rows import History, Visit

STRANGER_MINUTES = 500  # what a new face is worth: more than any detour, yet it ranks below one more change


def attendances(caseload: Caseload, plan: Plan) -> list[tuple[str, str]]:
    """The patient and the carer, each time that one comes to the other."""
    visits = ((caseload.visit_by_id.get(name), crew) for (_, name), crew in plan.attendances.items())
    return [
        (visit.patient, staff)
        for visit, crew in visits
        if visit and visit.patient in caseload.patient_by_id
        for staff in crew
    ]


def known_faces(caseload: Caseload, *plans: Plan) -> set[tuple[str, str]]:
    """Each patient with each carer who has been there before, or comes in one of these plans."""
    past = {(patient, staff) for patient, counts in caseload.past_visits.items() for staff in counts}
    return past.union(*(attendances(caseload, plan) for plan in plans))


def preferring_known_faces(caseload: Caseload, *plans: Plan) -> Caseload:
    """Every known face counts the same. Who stands in under hard continuity is still decided by the real history."""
    strict = {
        visit.patient
        for visit in caseload.visits
        if continuity_of(caseload, visit) == "hard" and visit.patient in caseload.past_visits
    }

    def with_continuity(visit: Visit) -> Visit:
        is_kept = visit.continuity == "none" or (visit.patient in strict and continuity_of(caseload, visit) == "hard")
        return visit if is_kept else replace(visit, continuity="soft")

    known = known_faces(caseload, *plans)
    history = tuple(
        History(patient=patient, staff=staff)
        for patient, staff in sorted(known)
        if patient not in strict or staff in caseload.past_visits[patient]
    )
    visits = tuple(map(with_continuity, caseload.visits))
    asked = replace(caseload.with_settings(weight_unfamiliar=STRANGER_MINUTES), visits=visits, history=history)
    wanted = {visit.patient for visit in visits if caseload.days_of(visit)} & caseload.patient_by_id.keys()
    return preferring_few_faces(asked) if wanted - {patient for patient, _ in known} - caseload.waiting_list else asked


def preferring_few_faces(caseload: Caseload) -> Caseload:
    """For a new patient, who knows nobody yet and would otherwise get whoever passes nearest, call by call."""
    return caseload.with_settings(weight_extra_carers=STRANGER_MINUTES)


def taking_nobody_on(caseload: Caseload, plan: Plan) -> Caseload:
    """Room that an exception leaves for a week is no place for someone on the waiting list."""
    served = {patient for patient, _ in attendances(caseload, plan)}
    patients = (
        replace(patient, status="paused") if patient.status == "waiting" and patient.id not in served else patient
        for patient in caseload.patients
    )
    return replace(caseload, patients=tuple(patients))


def off_the_list(caseload: Caseload, patients: Collection[str], since: date | None = None) -> Caseload:
    """They are ordinary patients, whose calls begin no earlier than `since`."""
    rows = tuple(replace(row, status="") if row.id in patients else row for row in caseload.patients)
    visits = (
        # A call that comes every few weeks counts them from its own first date.
        replace(row, first_date=max(since, row.first_date or since))
        if since and row.patient in patients and not (row.first_date and row.every_weeks)
        else row
        for row in caseload.visits
    )
    return replace(caseload, patients=rows, visits=tuple(visits))
