"""Planning as a choice of rounds: the fleets that make them, and the rows that a choice must meet."""

import math
from collections import Counter
from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hhc_core.model.clock import day_number
from hhc_core.model.demand import days_apart, times_wanted
from hhc_core.model.rows import Visit
from hhc_core.solvers.bound.aim import Aim
from hhc_core.solvers.bound.fleet import Fleet
from hhc_core.solvers.contract import Budget
from hhc_core.solvers.exact.order import priority_weights
from hhc_core.solvers.exact.reach import Reach, Spot
from hhc_core.solvers.problem import Problem


class Column(NamedTuple):
    """A round."""

    fleet: int
    stops: tuple[int, ...]  # nodes, between leaving and returning
    cost: float
    workload: float


@dataclass
class Choice:
    """A whole number besides the rounds: whether a job is planned, or how often a visit is left out."""

    most: int
    cost: float = 0
    entries: dict[int, float] = field(default_factory=dict)  # by row


class Relaxation:
    """Raises `TimeoutError` if the budget runs out while it is set up."""

    def __init__(self, aim: Aim, reach: Reach, twins: list[tuple[int, ...]], budget: Budget) -> None:
        self.aim, self.problem = aim, aim.problem
        self.rows: list[tuple[float, float]] = []  # the least and the most
        self.choices: list[Choice] = []
        self.fleets: list[Fleet] = []
        spots = _usable_spots(aim, reach, twins)
        for shifts, own in zip(twins, spots, strict=True):
            if budget.is_spent:
                raise TimeoutError
            if any(spot.kind == "visit" for spot in own):
                self.fleets.append(Fleet(aim, reach, shifts, own))
        for fleet in self.fleets:  # so a fleet's row has the fleet's number
            self._row(-math.inf, len(fleet.shifts))
        self.stand_in_row = self._row(-math.inf, math.inf if aim.most_stand_ins is None else aim.most_stand_ins)
        self.job_row = {
            job: self._row(0, 0) for job in sorted({j for fleet in self.fleets for j in fleet.jobs.tolist()})
        }
        self._visit_rows = [np.array([self.job_row[job] for job in fleet.jobs]) for fleet in self.fleets]
        self._rows_at = [self._rows_by_node(fleet) for fleet in self.fleets]
        self._add_demand()

    def entries(self, column: Column) -> Counter[int]:
        rows_at = self._rows_at[column.fleet]
        return Counter([column.fleet, *(row for node in column.stops for row in rows_at[node])])

    def prices(self, fleet: int, duals: NDArray[np.float64]) -> NDArray[np.float64]:
        """What each of the fleet's visits is worth to it."""
        prices: NDArray[np.float64] = duals[self._visit_rows[fleet]]
        return prices + duals[self.stand_in_row] * self.fleets[fleet].strangers

    def lagrangian(self, duals: NDArray[np.float64], cheapest: list[float]) -> float:
        """A lower bound at any duals of the right signs, given each fleet's least cost less prices (at most 0)."""
        rows = list(zip(duals.tolist(), self.rows, strict=True))[len(self.fleets) :]
        bound = sum(dual * most for dual, (_, most) in rows if dual)
        for choice in self.choices:
            worth = sum(duals[row] * factor for row, factor in choice.entries.items())
            bound += choice.most * min(0, choice.cost - worth)
        return float(bound + sum(len(fleet.shifts) * cost for fleet, cost in zip(self.fleets, cheapest, strict=True)))

    def _row(self, least: float, most: float, *entries: tuple[Choice, float]) -> int:
        """Either an equation, or with no least."""
        for choice, factor in entries:
            choice.entries[len(self.rows)] = factor
        self.rows.append((least, most))
        return len(self.rows) - 1

    def _choice(self, most: int, cost: float = 0) -> Choice:
        self.choices.append(Choice(most, cost))
        return self.choices[-1]

    def _rows_by_node(self, fleet: Fleet) -> list[list[int]]:
        return [
            [self.job_row[fleet.jobs[visit]], *[self.stand_in_row] * int(fleet.strangers[visit])] if visit >= 0 else []
            for visit in fleet.graph.nodes["visit"].tolist()
        ]

    def _add_demand(self) -> None:
        """No more is left out, by the weights of the priorities, than the plan to beat leaves out."""
        problem, weights = self.problem, priority_weights(self.problem)
        jobs_of: dict[str, list[int]] = {visit.id: [] for visit in problem.caseload.visits}
        for job in self.job_row:
            jobs_of[problem.jobs[job].visit.id].append(job)
        wanted = {visit: times_wanted(problem.caseload, visit) for visit in problem.caseload.visits}
        possible = {visit: min(times, len(jobs_of[visit.id])) for visit, times in wanted.items()}
        hopeless = sum(weights[visit.priority] * (wanted[visit] - possible[visit]) for visit in wanted)
        self.floor = hopeless if self.aim.goal == "left_out" else 0  # to be added to the cost of any choice
        spare, missing, planned = self.aim.counts.left_out - hopeless, [], dict[int, Choice]()
        for visit, times in possible.items():
            jobs, weight = jobs_of[visit.id], weights[visit.priority]
            if weight > spare and times == len(jobs):
                for job in jobs:
                    self.rows[self.job_row[job]] = visit.staff_needed, visit.staff_needed
                continue
            planned |= self._pick_days(visit, jobs)
            missing.append(
                (self._choice(min(times, int(spare // weight)), weight * (self.aim.goal == "left_out")), weight)
            )
            self._row(times, times, (missing[-1][0], 1), *((planned[job], 1) for job in jobs))
        self._row(-math.inf, spare, *missing)
        for tie in problem.ties:
            if tie.link.staff == "different" and tie.first in planned and tie.second in planned:
                self._row(0, 0, (planned[tie.first], 1), (planned[tie.second], -1))

    def _pick_days(self, visit: Visit, jobs: list[int]) -> dict[int, Choice]:
        planned = {job: self._choice(1) for job in jobs}
        for job, choice in planned.items():
            choice.entries[self.job_row[job]] = -visit.staff_needed
        for first, second in combinations(jobs, 2):
            apart = day_number(self.problem.jobs[second].day) - day_number(self.problem.jobs[first].day)
            if apart < days_apart(self.problem.caseload, visit):
                self._row(-math.inf, 1, (planned[first], 1), (planned[second], 1))
        return planned


def _usable_spots(aim: Aim, reach: Reach, twins: list[tuple[int, ...]]) -> list[list[Spot]]:
    """Without the visits that cannot get their carers together, and without strangers where none may be sent."""
    problem = aim.problem
    staff: dict[int, set[str]] = {}
    for shifts in twins:
        for spot in reach.spots(shifts[0]):
            staff.setdefault(spot.job, set()).update(problem.shifts[number].staff for number in shifts)
    staffed = {job for job, able in staff.items() if job >= 0 and _can_be_staffed(problem, job, able)}

    def is_usable(spot: Spot, carer: str) -> bool:
        if spot.kind != "visit":
            return True
        is_barred = aim.most_stand_ins == 0 and problem.is_stranger(problem.jobs[spot.job].visit, carer)
        return spot.job in staffed and not is_barred

    return [
        [spot for spot in reach.spots(first) if is_usable(spot, problem.shifts[first].staff)] for first, *_ in twins
    ]


def _can_be_staffed(problem: Problem, job: int, able: set[str]) -> bool:
    visit = problem.jobs[job].visit
    return len(able) >= visit.staff_needed and able.issuperset(visit.fixed_staff)
