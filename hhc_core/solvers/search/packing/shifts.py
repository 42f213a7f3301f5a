"""The tables of shifts, people and days."""

from collections.abc import Hashable
from dataclasses import replace

import numpy as np

from hhc_core.model.clock import WEEK, day_number
from hhc_core.solvers.search.engine.case import DAY, NEVER, NONE, PERSON, SHIFT, Table
from hhc_core.solvers.search.packing.layout import Layout, table
from hhc_core.solvers.search.packing.profiles import Profiles


def shift_table(layout: Layout, profiles: Profiles, is_personal: bool) -> Table:
    """`is_personal` says that a rule ties a person's days together, so that no two people are interchangeable."""
    problem, promises, rows = layout.problem, layout.promises, []
    groups: dict[Hashable, int] = {}
    kinds: dict[Hashable, int] = {}
    for day, rounds in layout.rounds_on.items():
        used = sorted(
            {profiles.of_task[task] for task, job in enumerate(layout.task_jobs) if problem.jobs[job].day == day}
        )
        marks, prices = profiles.marks[used].T, profiles.prices[used].T
        for slot, number in enumerate(rounds):
            shift, leave = problem.shifts[number], layout.leaves[number]
            likeness = shift if is_personal else replace(shift, staff="", skills=frozenset())
            rows.append(
                {
                    "leave": leave,
                    "back": leave + 1,
                    "end_break": leave + 2 + len(layout.breaks[number]),
                    "staff": layout.staff[shift.staff],
                    "day": day_number(day),
                    "mode": problem.modes.index(shift.mode),
                    "group": groups.setdefault((day, shift.group), len(groups)),
                    "max_minutes": layout.ticks(min(shift.max_minutes, shift.closes - shift.opens)),
                    "short_wait": layout.ticks(shift.short_wait),
                    "long_wait": layout.ticks(shift.long_wait),
                    "slot": slot,
                    "kind": kinds.setdefault((likeness, marks[slot].tobytes(), prices[slot].tobytes()), len(kinds)),
                    "resumes": layout.ticks(promises.now_on(day)) or NONE,
                    "heading": _heading(layout, number),
                    "wage": problem.weights["cost"] * shift.hourly_cost / 60 / problem.ticks_per_minute,
                    "scale": problem.scales[number],
                }
            )
    return table(SHIFT, rows)


def people_table(layout: Layout) -> Table:
    """A weekly limit that all of a person's shifts together cannot reach is no limit."""
    people = np.zeros(len(layout.staff), PERSON)
    reach = np.zeros(len(layout.staff))
    for shift in layout.problem.shifts:
        people[layout.staff[shift.staff]] = (layout.ticks(shift.max_week_minutes), shift.max_days)
        reach[layout.staff[shift.staff]] += layout.ticks(min(shift.max_minutes, shift.closes - shift.opens))
    people["max_minutes"][reach <= people["max_minutes"]] = NEVER
    return people


def day_table(layout: Layout) -> Table:
    days = np.zeros(len(WEEK), DAY)
    for day, rounds in layout.rounds_on.items():
        if rounds:
            days[day_number(day)] = (rounds[0], rounds[-1] + 1)
    return days


def week_table(layout: Layout) -> Table:
    week = np.full((len(layout.staff), len(WEEK)), NONE, np.int32)
    for number, shift in enumerate(layout.problem.shifts):
        week[layout.staff[shift.staff], day_number(shift.day)] = number
    return week


def _heading(layout: Layout, number: int) -> int:
    """A job's number, or a break's node negated."""
    shift = layout.problem.shifts[number]
    stop = layout.promises.heading_for(shift.day, shift.staff)
    if stop is None:
        return NEVER
    if stop.kind == "visit":
        return layout.problem.job_index.get((shift.day, stop.id), NEVER)
    return -(layout.break_node(number, stop.id) or NEVER)
