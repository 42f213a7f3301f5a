"""Shifts that differ in nothing but the carer's name."""

from collections.abc import Hashable
from dataclasses import replace

from hhc_core.model.grouping import grouped
from hhc_core.solvers.problem import Problem


def twin_shifts(problem: Problem) -> list[tuple[int, ...]]:
    """Every shift's number, in groups that could swap rounds if the day stood alone."""
    standings: dict[str, list[Hashable]] = {}  # how each job treats a carer otherwise than someone unnamed
    for number, staffing in enumerate(dict.fromkeys(problem.staffing)):
        for staff in staffing.named:
            terms = staff in staffing.required, staff in staffing.barred, staffing.is_stranger(staff)
            standings.setdefault(staff, []).append((number, *terms, staffing.cost(staff)))
    likenesses = (
        (replace(shift, staff=""), duty, *standings.get(shift.staff, ()))
        for shift, duty in zip(problem.shifts, problem.duties, strict=True)
    )
    return list(grouped((likeness, number) for number, likeness in enumerate(likenesses)).values())
