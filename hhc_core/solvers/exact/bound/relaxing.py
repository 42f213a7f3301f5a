"""Sets up the relaxation for one aim: its fleets, and the rows that say which visits must be made."""

import math
from collections import defaultdict
from itertools import combinations

from hhc_core.solvers.contract import Budget
from hhc_core.solvers.exact.bound.aim import Aim
from hhc_core.solvers.exact.bound.fleet import Fleet
from hhc_core.solvers.exact.bound.relaxation import Choice, Relaxation
from hhc_core.solvers.exact.order import priority_weights
from hhc_core.solvers.forms.kinds import Demand, Package, Together


def relax(aim: Aim, budget: Budget) -> Relaxation | None:
    """None if time runs out first. Fleets get no visit whose crew cannot be found, nor one barred to strangers."""
    able: dict[int, set[str]] = defaultdict(set)  # by job
    for shifts in aim.problem.twins:
        if budget.is_spent:
            return None
        carers = [aim.problem.shifts[number].staff for number in shifts]
        for spot in aim.reach.spots(shifts[0]):
            able[spot.job].update(carers)
    staffing, bars_strangers, fleets = aim.problem.staffing, aim.most("stand_ins") == 0, []
    staffed = {
        job
        for job, carers in able.items()
        if job >= 0 and len(carers) >= staffing[job].size and carers.issuperset(staffing[job].required)
    }
    for shifts in aim.problem.twins:
        if budget.is_spent:
            return None
        carer, spots = aim.problem.shifts[shifts[0]].staff, aim.reach.spots(shifts[0])
        visits = [spot for spot in spots if spot.job in staffed]
        if visits := [spot for spot in visits if not (bars_strangers and staffing[spot.job].is_stranger(carer))]:
            fleets.append(Fleet(aim, shifts, visits + [spot for spot in spots if spot.pause]))
    relaxation = Relaxation(aim, fleets)
    _add_demand(relaxation)
    _limit_strangers(relaxation)
    return relaxation


def _add_demand(relaxation: Relaxation) -> None:
    """No more is left out, by the weights of the priorities, than the plan to beat leaves out."""
    aim, problem, weights = relaxation.aim, relaxation.problem, priority_weights(relaxation.problem)
    needed = [(demand, _within_reach(relaxation, demand)) for demand in problem.demands if not demand.is_optional]
    hopeless = sum(weights[demand.visit.priority] * max(0, demand.wanted - len(jobs)) for demand, jobs in needed)
    is_the_goal, spare = aim.goal == "left_out", aim.counts["left_out"] - hopeless
    relaxation.floor = hopeless * is_the_goal
    missing, planned = [], _add_packages(relaxation)
    for demand, jobs in needed:
        times, weight = min(demand.wanted, len(jobs)), weights[demand.visit.priority]
        if times == len(jobs):
            relaxation.expected.update(jobs)
        if weight > spare and times == len(jobs):
            for job in jobs:
                _staff(relaxation, job, problem.staffing[job].size)
        elif jobs:
            planned |= _pick_days(relaxation, demand)
            missing.append((relaxation.choice(min(times, int(spare // weight)), weight * is_the_goal), weight))
            relaxation.row(times, times, (missing[-1][0], 1), *((planned[job], 1) for job in jobs))
    relaxation.row(-math.inf, spare, *missing)
    relaxation.most_missing = int(spare // min((weight for _, weight in missing), default=math.inf))
    for together in problem.forms(Together):
        for first, second in combinations((job for job in together.jobs if job in planned), 2):
            relaxation.row(0, 0, (planned[first], 1), (planned[second], -1))


def _limit_strangers(relaxation: Relaxation) -> None:
    if most := relaxation.aim.most("stand_ins"):  # where it is 0, the fleets have no such visits
        row, staffing = relaxation.row(-math.inf, most), relaxation.problem.staffing
        for number, fleet in enumerate(relaxation.fleets):
            for job in fleet.jobs:
                if staffing[job].is_stranger(fleet.staff):
                    relaxation.count(number, job, row)


def _add_packages(relaxation: Relaxation) -> dict[int, Choice]:
    """Each is met in full or declined. Returns whether each of their jobs is planned."""
    aim, planned, refusals = relaxation.aim, dict[int, Choice](), []
    for package in aim.problem.forms(Package):
        refusals.append(refused := relaxation.choice(1, aim.goal == "declined"))
        for demand in (aim.problem.demands[number] for number in package.demands):
            planned |= (days := _pick_days(relaxation, demand))
            relaxation.row(demand.wanted, demand.wanted, (refused, demand.wanted), *((day, 1) for day in days.values()))
    if refusals and (most := aim.most("declined")) is not None:
        relaxation.row(-math.inf, most, *((refused, 1) for refused in refusals))
    return planned


def _within_reach(relaxation: Relaxation, demand: Demand) -> list[int]:
    return [job for job in demand.jobs if job in relaxation.fleets_of]


def _staff(relaxation: Relaxation, job: int, attendances: int, *entries: tuple[Choice, float]) -> None:
    relaxation.job_row[job] = relaxation.row(attendances, attendances, *entries)
    for fleet in relaxation.fleets_of[job]:
        relaxation.count(fleet, job, relaxation.job_row[job])


def _pick_days(relaxation: Relaxation, demand: Demand) -> dict[int, Choice]:
    problem, planned = relaxation.problem, {job: relaxation.choice(1) for job in _within_reach(relaxation, demand)}
    days = {job: problem.caseload.day_number(problem.jobs[job].day) for job in planned}
    for job, choice in planned.items():
        _staff(relaxation, job, 0, (choice, -problem.staffing[job].size))
    for first, second in combinations(planned, 2):
        if days[second] - days[first] < demand.apart:
            relaxation.row(-math.inf, 1, (planned[first], 1), (planned[second], 1))
    return planned
