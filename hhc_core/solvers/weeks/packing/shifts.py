"""The tables of shifts, their breaks, and people."""

import numpy as np

from hhc_core.solvers.forms import kinds
from hhc_core.solvers.forms.kinds import Measure
from hhc_core.solvers.jit.records import Table, numbers, table, zeros
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.weeks.kernel.week import NEVER, NONE, Absence, Pause, Person, Shift
from hhc_core.solvers.weeks.packing.columns import set_ranges, whole

FROM_DUTY = {
    "mode": "mode",
    "origin": "origin",
    "destination": "destination",
    "opens": "opens",
    "closes": "closes",
    "leaves_by": "last_departure",
    "longest": "longest",
    "most_visits": "most_visits",
    "overtime_from": "overtime_after",
    "most_stretch": "most_stretch",
    "short_wait": "short_wait",
    "long_wait": "long_wait",
}


def person_numbers(problem: Problem) -> dict[str, int]:
    return {staff: number for number, staff in enumerate(problem.shifts_of)}


def shifts_and_pauses(problem: Problem) -> tuple[Table[Shift], Table[Pause]]:
    duties, shifts, person_of = problem.duties, zeros(Shift, len(problem.shifts)), person_numbers(problem)
    shifts["person"] = [person_of[shift.staff] for shift in problem.shifts]
    shifts["day"] = [problem.caseload.days.index(shift.day) for shift in problem.shifts]
    for column, term in FROM_DUTY.items():
        shifts[column] = whole(getattr(duty, term) for duty in duties)
    shifts["wage"], shifts["scale"] = [duty.wage for duty in duties], problem.scales
    shifts["overtime_price"] = [duty.overtime_price for duty in duties]
    shifts["has_side_rules"] = (shifts["short_wait"] < shifts["long_wait"]) | (shifts["most_stretch"] < NEVER)
    shifts["has_side_rules"] |= problem.price(Measure.KM) > 0 or bool(problem.forms(kinds.Merge))
    for rest in sorted(problem.forms(kinds.Rest), key=lambda form: -form.later):  # the next shift matters most
        shifts[rest.earlier].rests_until, shifts[rest.earlier].rest = rest.later, round(rest.least)
    set_ranges(shifts, "pause", [len(duty.pauses) for duty in duties])
    listed = [pause for duty in duties for pause in duty.pauses]
    pauses = zeros(Pause, len(listed))
    pauses["owed_after"], pauses["is_off"] = whole(p.owed_after for p in listed), [p.is_off for p in listed]
    return shifts, pauses


def absences(problem: Problem, shifts: Table[Shift]) -> Table[Absence]:
    set_ranges(shifts, "absence", [len(duty.away) for duty in problem.duties])
    spans = (whole((away.begins, away.ends)) for duty in problem.duties for away in duty.away)
    return table(Absence, [{"begins": begins, "ends": ends} for begins, ends in spans])


def by_day(shifts: Table[Shift], days: int) -> tuple[Table[int], Table[int]]:
    """Returns each person's shift on each day, and each day's first shift."""
    shift_on = np.full((shifts["person"].max() + 1, days), NONE)
    shift_on[shifts["person"], shifts["day"]] = np.arange(len(shifts))
    return numbers(shift_on), numbers(np.searchsorted(shifts["day"], np.arange(days + 1)))


def people(problem: Problem) -> Table[Person]:
    person_of = person_numbers(problem)
    found = zeros(Person, len(person_of))
    for limit in problem.forms(kinds.WeekLimit):
        found["most_paid" if limit.measure is Measure.PAID else "most_rounds"][person_of[limit.staff]] = limit.most
    for contract in problem.forms(kinds.Contract):
        person = found[person_of[contract.staff]]
        person.contract, person.contract_price = round(contract.minutes), contract.price
    for group, fair in enumerate(problem.forms(kinds.FairShares), 1):
        for staff, share in fair.shares.items():
            person = found[person_of[staff]]
            person.group, person.share, person.share_price = group, share, fair.price
    return found
