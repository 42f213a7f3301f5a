"""The tables of shifts, people and days."""

from collections.abc import Hashable

import numpy as np

from hhc_core.model.clock import WEEK
from hhc_core.model.grouping import grouped
from hhc_core.solvers.forms.kinds import Contract, FairShares, Measure, WeekLimit
from hhc_core.solvers.jit.records import Table, numbers, table, zeros
from hhc_core.solvers.search.engine.case import NEVER, NONE, Absence, Day, Person, Shift
from hhc_core.solvers.search.packing.node_index import NodeIndex
from hhc_core.solvers.search.packing.profiles import Profiles


def shift_table(index: NodeIndex, profiles: Profiles, people: Table[Person], is_personal: bool) -> Table[Shift]:
    """With `is_personal`, each shift is of a kind of its own."""
    problem, rows, absences = index.problem, [], 0
    groups = {shift: group for group, peers in enumerate(problem.peers) for shift in peers}
    used = grouped(
        (problem.jobs[job].day, profile) for job, profile in zip(index.task_jobs, profiles.of_task, strict=True)
    )
    kinds: dict[Hashable, int] = {}
    for day, rounds in index.rounds_on.items():
        own = sorted(set(used.get(day, ())))
        flags, prices = profiles.flags[own].T, profiles.prices[own].T
        for slot, number in enumerate(rounds):
            duty, leave, staff = index.duties[number], index.leaves[number], index.staff[problem.shifts[number].staff]
            terms = groups[number], duty, problem.scales[number], people[staff : staff + 1].tobytes()
            likeness = number if is_personal else (*terms, flags[slot].tobytes(), prices[slot].tobytes())
            rows.append(
                {
                    "leave": leave,
                    "back": leave + 1,
                    "end_break": leave + 2 + len(duty.pauses),
                    "staff": staff,
                    "day": index.day_numbers[day],
                    "mode": duty.mode,
                    "group": groups[number],
                    "max_minutes": index.ticks(duty.longest),
                    "max_visits": min(duty.most_visits, NEVER),
                    "first_absence": absences,
                    "end_absence": absences + len(duty.away),
                    "short_wait": index.ticks(duty.short_wait),
                    "long_wait": index.ticks(duty.long_wait),
                    "slot": slot,
                    "kind": kinds.setdefault(likeness, len(kinds)),
                    "resumes": index.ticks(index.promises.now_on(day)) or NONE,
                    "wage": duty.wage / problem.ticks_per_minute,
                    "per_overtime": duty.overtime_price / problem.ticks_per_minute,
                    "scale": problem.scales[number],
                    **_heading(index, number),
                }
            )
            absences += len(duty.away)
    return table(Shift, rows)


def absence_table(index: NodeIndex) -> Table[Absence]:
    spans = (away for duty in index.problem.duties for away in duty.away)
    return table(Absence, [{"begins": index.ticks(away.begins), "ends": index.ticks(away.ends)} for away in spans])


def people_table(index: NodeIndex) -> Table[Person]:
    problem, people = index.problem, zeros(Person, len(index.staff))
    for limit in problem.forms(WeekLimit):
        person = people[index.staff[limit.staff]]
        if limit.measure is Measure.PAID:
            person.max_minutes = min(person.max_minutes, index.ticks(limit.most))
        else:
            person.max_days = min(person.max_days, int(limit.most))
    for contract in problem.forms(Contract):
        person = people[index.staff[contract.staff]]
        person.contract = contract.minutes * problem.ticks_per_minute
        person.per_unused = contract.price / problem.ticks_per_minute
    for sharing, form in enumerate(problem.forms(FairShares), start=1):
        for staff, share in form.shares.items():
            person = people[index.staff[staff]]
            person.sharing, person.share, person.per_uneven = sharing, share, form.price / problem.ticks_per_minute
    return people


def day_table(index: NodeIndex) -> Table[Day]:
    days = zeros(Day, len(WEEK))
    for day, rounds in index.rounds_on.items():
        if rounds:
            days[index.day_numbers[day]] = (rounds[0], rounds[-1] + 1)
    return days


def week_table(index: NodeIndex) -> Table[int]:
    week = np.full((len(index.staff), len(WEEK)), NONE, np.int32)
    for number, shift in enumerate(index.problem.shifts):
        week[index.staff[shift.staff], index.day_numbers[shift.day]] = number
    return numbers(week)


def _heading(index: NodeIndex, number: int) -> dict[str, int]:
    shift = index.problem.shifts[number]
    stop = index.promises.heading_for(shift.day, shift.staff)
    if stop is None:
        return {"heading": NEVER}
    job, pause = index.problem.job_index.get((shift.day, stop.id), NEVER), index.break_node(number, stop.id) or NEVER
    return {"heading": job if stop.kind == "visit" else -pause, "expected": index.ticks(stop.start)}
