"""Identical shifts as one fleet: its graph for pricing, and what each step of a round costs.

A round costs here no more than it adds to any plan's score. Rules that tie it to other rounds are left out.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from hhc_core.solvers.exact.bound.aim import Aim
from hhc_core.solvers.exact.bound.pricing.graphs import all_successors, neighbourhoods
from hhc_core.solvers.exact.bound.pricing.records import PERIODS, Graph, Node, OwedBreak
from hhc_core.solvers.exact.reach import ANYWHERE, NOISE, Spot
from hhc_core.solvers.forms.kinds import Measure
from hhc_core.solvers.jit.records import Table, table

NEVER = 2**30  # ticks

Row = dict[str, float]


class Fleet:
    def __init__(self, aim: Aim, shifts: tuple[int, ...], spots: list[Spot]) -> None:
        problem = self._problem = aim.problem
        self._aim, self.shifts, self.duty = aim, shifts, aim.reach.duties[shifts[0]]
        self.staff, self.scale = problem.shifts[shifts[0]].staff, problem.scales[shifts[0]]
        self.visits = [spot for spot in spots if spot.kind == "visit"]
        self.jobs = [spot.job for spot in self.visits]
        self.busiest_share = aim.busiest_shares[shifts[0]]
        self._wage = aim.counted(self.duty.wage)
        self._stops = spots

    @cached_property
    def spots(self) -> list[Spot]:
        """By node."""
        return [spot for spot, _ in self._spots_and_rows]

    @cached_property
    def costs(self) -> NDArray[np.float64]:
        """By node, before prices."""
        return np.array([row.get("cost", 0) for _, row in self._spots_and_rows], np.float64)

    @cached_property
    def graph(self) -> Graph:
        return self._graph(table(Node, [row for _, row in self._spots_and_rows]))

    def priced(self, prices: NDArray[np.float64]) -> Graph:
        """`prices` are by visit. The other nodes have the number -1, and so get the 0 at the end."""
        self.graph.nodes["cost"] = self.costs - np.append(prices, 0)[self.graph.nodes["visit"]]
        return self.graph

    def ticks(self, minutes: float) -> int:
        return round(min(minutes * self._problem.ticks_per_minute, NEVER))

    @cached_property
    def _spots_and_rows(self) -> list[tuple[Spot, Row]]:
        return list(self._nodes(*self._aim.reach.ends(self.shifts[0])))

    def _nodes(self, leave: Spot, back: Spot) -> Iterator[tuple[Spot, Row]]:
        aim, duty = self._aim, self.duty
        yield leave, self._row(leave) | {"cost": aim.price(Measure.ROUNDS)}
        for visit, spot in enumerate(self._stops):
            if spot.pause:
                yield spot, self._row(spot) | {"break_bit": 1 << duty.pauses.index(spot.pause)}
            for opens, due, closes in spot.windows:
                copy = replace(spot, earliest=max(opens, spot.earliest), latest=min(closes, spot.latest))
                if copy.earliest <= copy.latest + NOISE:
                    # Lateness counts once for a visit, however many attend.
                    late_cost = aim.price(Measure.LATE) / self._problem.staffing[spot.job].size
                    cost = aim.attendance(spot.job, self.staff) + (self._wage + self.busiest_share) * spot.minutes
                    yield copy, self._row(copy, due, late_cost) | {"visit": visit, "cost": cost}
        yield back, self._row(back, duty.overtime_after, aim.counted(duty.overtime_price))

    def _row(self, spot: Spot, due: float = math.inf, late_cost: float = 0) -> Row:
        times = {"length": spot.minutes, "opens": spot.earliest, "due": due, "latest": spot.latest}
        row: Row = {name: self.ticks(minutes) for name, minutes in times.items()}
        return row | {"late_cost": late_cost / self._problem.ticks_per_minute, "anywhere": spot.site == ANYWHERE}

    def _graph(self, nodes: Table[Node]) -> Graph:
        problem, duty, is_visit = self._problem, self.duty, nodes["visit"] >= 0
        tick, sites = 1 / problem.ticks_per_minute, np.array([spot.site for spot in self.spots])
        travel = gap = problem.travel[duty.mode][np.ix_(sites, sites)]
        # A break in between does away with the buffer, and a label does not know what came before its break.
        if problem.buffer and not nodes["anywhere"].any():
            gap = travel + problem.slack[np.ix_(sites, sites)] * np.outer(is_visit, is_visit)
        wait_cost = (self._aim.price(Measure.WAITING) + self._wage) * tick
        leg_cost = self._leg_costs(sites, travel * tick) + wait_cost * (gap - travel)
        last_start = np.zeros(len(self.jobs), np.int32)
        np.maximum.at(last_start, nodes["visit"][is_visit], nodes["latest"][is_visit])
        heaviest = self._aim.heaviest(self.shifts[0])
        duration_matters = duty.longest < duty.closes - duty.opens or any(
            pause.owed_after or pause.is_off for pause in duty.pauses
        )
        return Graph(
            nodes,
            self._owed_breaks(),
            travel,
            gap,
            leg_cost,
            all_successors(nodes, gap, leg_cost),
            last_start,
            *neighbourhoods(nodes, gap, len(self.jobs)),
            period=(nodes[-1].latest - nodes[0].opens) // PERIODS + 1,
            wait_cost=float(wait_cost),
            longest=self.ticks(duty.longest),
            heaviest=math.floor(min(heaviest / tick, NEVER)),
            compares_duration=duration_matters and not duty.is_departure_fixed,
            compares_load=heaviest < duty.longest,
        )

    def _leg_costs(self, sites: NDArray[np.intp], minutes: NDArray[np.floating]) -> NDArray[np.float64]:
        costs = minutes.astype(np.float64) * (self._aim.price(Measure.TRAVEL) + self._wage + self.busiest_share)
        if per_km := self._aim.price(Measure.KM):
            costs += per_km * self._problem.km[self.duty.mode][np.ix_(sites, sites)].astype(np.float64)
        np.fill_diagonal(costs, np.inf)
        costs[0, -1] = np.inf
        return costs

    def _owed_breaks(self) -> Table[OwedBreak]:
        rows = []
        for place, pause in enumerate(self.duty.pauses):
            if pause.is_off:
                terms = {"back_after": self.ticks(pause.closes), "left_before": self.ticks(pause.opens + pause.minutes)}
            else:
                terms = {"after": self.ticks(pause.owed_after), "left_before": NEVER}
            rows.append({"break_bit": 1 << place} | terms)
        return table(OwedBreak, rows)
