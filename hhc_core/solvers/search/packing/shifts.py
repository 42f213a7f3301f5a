"""The tables of shifts, people and days."""

from collections.abc import Hashable

import numpy as np

from hhc_core.model.clock import WEEK
from hhc_core.model.grouping import grouped
from hhc_core.solvers.forms.kinds import Contract, FairShares, Measure, Rest, WeekLimit
from hhc_core.solvers.jit.records import Table, numbers, table, zeros
from hhc_core.solvers.search.engine.case import NEVER, NONE, Absence, Day, Node, Person, Shift, Stop
from hhc_core.solvers.search.packing.node_index import NodeIndex, ranges
from hhc_core.solvers.search.packing.profiles import Profiles
from hhc_core.solvers.search.packing.task_sets import CARER_SETS


def shift_table(index: NodeIndex, profiles: Profiles, people: Table[Person], nodes: Table[Node]) -> Table[Shift]:
    problem, rows, is_personal = index.problem, [], _is_personal(index, nodes, people)
    groups = {shift: group for group, peers in enumerate(problem.peers) for shift in peers}
    used = grouped(zip((problem.jobs[job].day for job in index.task_jobs), profiles.of_task, strict=True))
    kinds: dict[Hashable, int] = {}
    for day, rounds in index.rounds_on.items():
        own = sorted(set(used.get(day, ())))
        flags, prices = profiles.flags[own].T, profiles.prices[own].T
        for slot, number in enumerate(rounds):
            duty, leave, staff = (
                index.problem.duties[number],
                index.leaves[number],
                index.staff[problem.shifts[number].staff],
            )
            terms = groups[number], duty, problem.scales[number], people[staff : staff + 1].tobytes()
            likeness = number if is_personal else (*terms, flags[slot].tobytes(), prices[slot].tobytes())
            rows.append(
                {
                    "leave": leave,
                    "back": leave + 1,
                    "end_break": leave + 2 + len(duty.pauses),
                    "staff": staff,
                    "mode": duty.mode,
                    "group": groups[number],
                    "max_minutes": index.ticks(duty.longest),
                    "max_visits": min(duty.most_visits, NEVER),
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
    shifts = table(Shift, rows)
    shifts["first_absence"], shifts["end_absence"] = ranges(duty.away for duty in problem.duties)
    return shifts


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
        return {"heading": NEVER, "is_back": index.promises.replan.is_back(shift)}
    job, pause = index.problem.job_index.get((shift.day, stop.id), NEVER), index.break_node(number, stop.id) or NEVER
    return {"heading": job if stop.kind == "visit" else -pause, "expected": index.ticks(stop.start)}


def empty_stops(index: NodeIndex, nodes: Table[Node], shifts: Table[Shift]) -> Table[Stop]:
    stops = zeros(Stop, len(nodes))
    stops["site"], stops["minutes"] = nodes["site"], nodes["minutes"]
    leaves, backs, duties = shifts["leave"], shifts["back"], index.problem.duties
    stops["next"][leaves], stops["prev"][backs] = backs, leaves
    for field in ("start", "floor"):
        stops[field][leaves] = stops[field][backs] = [index.ticks(duty.opens) for duty in duties]
    for field in ("ceiling", "latest", "latest_free"):
        stops[field][leaves] = [index.ticks(duty.last_departure) for duty in duties]
        stops[field][backs] = [index.ticks(min(duty.closes, duty.last_departure + duty.longest)) for duty in duties]
    stops["due"][backs] = [index.ticks(duty.overtime_after) for duty in duties]
    stops["delayed"][backs] = stops["due"][backs] < stops["ceiling"][backs]
    stops["latest_free"][backs] = np.minimum(stops["due"][backs], stops["ceiling"][backs])
    return stops


def _is_personal(index: NodeIndex, nodes: Table[Node], people: Table[Person]) -> bool:
    """Whether a rule ties a person's days together, so that no two people are interchangeable."""
    problem = index.problem
    counts_carers = any((nodes[field] != NONE).any() for field in CARER_SETS)
    has_weekly_price = people["sharing"].any() or people["contract"].any()
    has_weekly_rule = len(problem.forms(WeekLimit)) + len(problem.forms(Rest))
    return len(problem.caseload.days) > 1 and bool(counts_carers or has_weekly_price or has_weekly_rule)
