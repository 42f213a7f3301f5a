"""Shifts that differ in nothing but the carer's name."""

from collections.abc import Hashable
from dataclasses import replace

from hhc_core.solvers.problem import Problem


def twin_shifts(problem: Problem) -> list[tuple[int, ...]]:
    """Every shift's number, in groups that could swap rounds if the day stood alone."""
    caseload = problem.caseload
    named = {staff for visit in caseload.visits for staff in visit.fixed_staff}
    named |= {staff for patient in caseload.patients for staff in (*patient.preferred_staff, *patient.excluded_staff)}
    named |= {staff for past in caseload.past_visits.values() for staff in past}
    standings = {staff: _standing(problem, staff) for staff in named}
    groups: dict[Hashable, list[int]] = {}
    for number, shift in enumerate(problem.shifts):
        groups.setdefault((replace(shift, staff=""), standings.get(shift.staff, ())), []).append(number)
    return [tuple(group) for group in groups.values()]


def _standing(problem: Problem, staff: str) -> Hashable:
    """How each visit treats this carer otherwise than someone whom no table names."""
    found = []
    for visit in problem.caseload.visits:
        patient = problem.caseload.patient_by_id.get(visit.patient)
        terms = (
            staff in visit.fixed_staff,
            patient is not None and staff in patient.excluded_staff,
            problem.is_stranger(visit, staff) != problem.is_stranger(visit, ""),
            problem.attendance_cost(visit, staff) - problem.attendance_cost(visit, ""),
        )
        if any(terms):
            found.append((visit.id, terms))
    return tuple(found)
