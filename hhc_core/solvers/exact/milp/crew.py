"""The variables of one network: which legs are travelled, the waits between, and what the rounds add up to."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hhc_core.solvers.exact.cbc import Expression, Variable, weighted
from hhc_core.solvers.exact.milp.logic import Logic
from hhc_core.solvers.exact.milp.network import ShiftNetwork
from hhc_core.solvers.exact.reach import Reach, Spot
from hhc_core.solvers.forms.kinds import Measure
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.terms import Duty


class Arc(NamedTuple):
    tail: Spot
    head: Spot
    taken: Variable
    travel: float
    buffer: float  # the least wait at its head

    @property
    def gap(self) -> float:
        """From the start of its tail to the arrival at its head."""
        return self.tail.minutes + self.travel


@dataclass(frozen=True)
class RoundLoads:
    used: Expression
    loads: Mapping[Measure, Expression]  # 0 unless used


class Crew:
    """One carer's day, or that of all the identical teams."""

    def __init__(self, problem: Problem, reach: Reach, logic: Logic, network: ShiftNetwork) -> None:
        self.network, first = network, network.shifts[0]
        self.staff, self.duty, self.scale = problem.shifts[first].staff, reach.duties[first], problem.scales[first]
        self.used = logic.integer(0, len(network.shifts), "rounds")
        self.stops_at = {spot: logic.binary(spot.kind) for spot in network.spots[1:-1]}
        self.attends = {spot.job: stops for spot, stops in self.stops_at.items() if spot.kind == "visit"}
        self.arcs = _arcs(problem, logic, network)
        self.into: dict[Spot, list[Arc]] = {spot: [] for spot in network.spots}
        self.out_of: dict[Spot, list[Arc]] = {spot: [] for spot in network.spots}
        for arc in self.arcs:
            self.into[arc.head].append(arc)
            self.out_of[arc.tail].append(arc)
        node = {spot: number for number, spot in enumerate(network.spots)} | {network.spots[-1]: 0}
        passes = {0: self.used} | {node[spot]: stops for spot, stops in self.stops_at.items()}
        logic.tours([(node[arc.tail], node[arc.head], arc.taken) for arc in self.arcs], passes)

        self.travel = weighted((arc.taken, arc.travel) for arc in self.arcs)
        self.care = weighted((attends, problem.jobs[job].visit.minutes) for job, attends in self.attends.items())
        # The rest is filled in by the model that times the rounds.
        self.clocks: dict[Spot, Expression] = {}  # when each stop starts; leave and return only for one carer
        self.duration: Expression = 0
        self.owed_breaks: Expression = 0  # minutes
        self.rounds: list[RoundLoads] = []

    @property
    def paid(self) -> Expression:
        return self.duration - self.owed_breaks

    @property
    def workload(self) -> Expression:
        return self.travel + self.care

    @property
    def left(self) -> Expression:
        return self.clocks[self.network.spots[0]]

    @property
    def back(self) -> Expression:
        return self.clocks[self.network.spots[-1]]


def _arcs(problem: Problem, logic: Logic, network: ShiftNetwork) -> list[Arc]:
    ticks = problem.travel[problem.duties[network.shifts[0]].mode]
    arcs = []
    for first, second in np.argwhere(network.open_legs).tolist():
        tail, head = network.spots[first], network.spots[second]
        travel = int(ticks[tail.site, head.site]) / problem.ticks_per_minute
        slack = int(problem.slack[tail.site, head.site]) if tail.kind == head.kind == "visit" else 0
        arcs.append(Arc(tail, head, logic.binary("leg"), travel, slack / problem.ticks_per_minute))
    return arcs


def limit_wait(logic: Logic, duty: Duty, cases: Iterable[tuple[Expression, Sequence[Expression]]]) -> None:
    """The wait before one stop. Each case gives its minutes, and the conditions under which they are the wait."""
    if duty.short_wait >= duty.long_wait:
        return
    is_long = logic.binary("long_wait") if math.isfinite(duty.long_wait) else 0
    for wait, conditions in cases:
        logic.require(wait <= duty.short_wait, "short_wait", 1 - is_long, *conditions)
        if math.isfinite(duty.long_wait):
            logic.require(wait >= duty.long_wait, "long_wait", is_long, *conditions)
