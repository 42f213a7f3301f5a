"""A timetable as a plan, and a plan as a timetable."""

import numpy as np

from hhc_core.model.plan import Plan, Route, Stop
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.weeks.annealer import Annealer, Choices
from hhc_core.solvers.weeks.kernel.week import NEVER, NONE, Week
from hhc_core.solvers.weeks.packing.commitments import seats_and_starts


def plan_of(problem: Problem, annealer: Annealer) -> Plan:
    """It breaks the rules in which the timetable has excess."""
    rounds, starts, routes = annealer.table.rounds, annealer.starts().tolist(), []
    first_pauses = (len(problem.jobs) + annealer.week.shifts["first_pause"]).tolist()
    for number, (size, leaves, back) in enumerate(rounds[["size", "leaves", "back"]].tolist()):
        jobs, pauses = annealer.table.stops[number, :size].tolist(), problem.duties[number].pauses
        stops = [Stop("visit", problem.jobs[job].visit.id, starts[job]) for job in jobs]
        stops += [Stop("break", pause.id, starts[slot]) for slot, pause in enumerate(pauses, first_pauses[number])]
        made = sorted((stop for stop in stops if stop.start != NONE), key=lambda stop: stop.start)
        if jobs:
            shift = problem.shifts[number]
            routes.append(Route(shift.day, shift.staff, (Stop("leave", "", leaves), *made, Stop("return", "", back))))
    return Plan(tuple(routes))


def choices_of(problem: Problem, week: Week, plan: Plan) -> Choices:
    """Each series' usual time is the one that suits its starts best: the median of the ends of their tolerances."""
    seats, starts = seats_and_starts(problem, plan)
    own = np.where(week.job_on == NONE, NONE, starts[week.job_on])
    ends = np.concatenate([own - week.prices.tolerance, own + week.prices.tolerance], axis=1)
    ends = np.sort(np.where(np.tile(own == NONE, 2), NEVER, ends))
    count, rows = np.count_nonzero(own != NONE, axis=1), np.arange(len(own))
    middle = np.where(count > 0, (ends[rows, count - 1] + ends[rows, count]) // 2, 0)
    usual = np.where(week.series["preferred"] == NONE, middle, week.series["preferred"]).astype(np.int32)
    return Choices(seats, np.where(starts == NONE, usual[week.jobs["series"]], starts), usual)
