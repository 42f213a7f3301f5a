"""Fleets that share a grid, and what each step on it costs.

A round costs here no more than it adds to any plan's score. Breaks, lateness and limits on its length are left out.
"""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hhc_core.model.grouping import connected, grouped
from hhc_core.solvers.exact.bound.aim import Aim
from hhc_core.solvers.exact.bound.fleet import Fleet
from hhc_core.solvers.exact.bound.relaxation import Relaxation
from hhc_core.solvers.exact.bound.timetable.sweep import Costs, Grid, Slot, Ways, sweep
from hhc_core.solvers.forms.kinds import Apart, Measure
from hhc_core.solvers.jit.records import Table, zeros

USUAL_LEGS = 10

Figures = NDArray[np.float64]


class LegTerms(NamedTuple):
    """Fleets that agree on these have the same legs, at the same cost."""

    day: str
    mode: int
    break_sites: frozenset[int | None]
    per_minute_worked: float  # of travel and care


def blocks(relaxation: Relaxation) -> Iterator["Block"]:
    """Early and late shifts mostly have no visit in common, and each then get a grid of their own."""
    aim, fleets = relaxation.aim, relaxation.fleets
    for terms, alike in grouped((_leg_terms(aim, fleet), number) for number, fleet in enumerate(fleets)).items():
        yield from (Block(relaxation, numbers, terms) for numbers in connected(alike, lambda it: fleets[it].jobs))


def _leg_terms(aim: Aim, fleet: Fleet) -> LegTerms:
    duty = fleet.duty
    unpaid = aim.counted(duty.wage) - _per_minute_out(aim, fleet)
    sites = frozenset(pause.site for pause in duty.pauses)
    return LegTerms(aim.problem.shifts[fleet.shifts[0]].day, duty.mode, sites, round(fleet.busiest_share + unpaid, 12))


def _per_minute_out(aim: Aim, fleet: Fleet) -> float:
    """Waiting is the time out less the time worked. Where a break could fill it, it is free."""
    return 0 if fleet.duty.pauses else aim.counted(fleet.duty.wage) + aim.price(Measure.WAITING)


class Block:
    def __init__(self, relaxation: Relaxation, numbers: tuple[int, ...], terms: LegTerms) -> None:
        self._aim, self._problem, self._terms = relaxation.aim, relaxation.problem, terms
        self.numbers, self._fleets = list(numbers), [relaxation.fleets[number] for number in numbers]
        self.copies = np.array([len(fleet.shifts) for fleet in self._fleets])
        self.jobs = sorted({job for fleet in self._fleets for job in fleet.jobs})  # by visit
        self._visit_of = {job: visit for visit, job in enumerate(self.jobs)}
        self._sites = np.array([self._problem.jobs[job].site for job in self.jobs])
        self._lengths = np.array([self._problem.jobs[job].visit.minutes for job in self.jobs], np.float64)
        self._rates = np.array([_per_minute_out(self._aim, fleet) for fleet in self._fleets])
        self._slots = self._lay_out()

    @property
    def cells(self) -> int:
        return int((self._slots["latest"] - self._slots["opens"] + 1).sum()) * len(self._fleets)

    @cached_property
    def stop_costs(self) -> Figures:
        """By visit and fleet, before prices. Infinite where the fleet does not go."""
        costs = np.full((len(self.jobs), len(self._fleets)), np.inf)
        for place, fleet in enumerate(self._fleets):
            visits = [self._visit_of[job] for job in fleet.jobs]
            costs[visits, place] = [self._aim.attendance(job, fleet.staff) for job in fleet.jobs]
        costs += self._terms.per_minute_worked * self._lengths[:, None]
        return costs

    @cached_property
    def grid(self) -> Grid:
        minutes, costs = self._legs(self._sites, self._sites)
        gap = self._gaps(minutes)
        costs[self._slots["opens"][:, None] + gap > self._slots["latest"]] = np.inf
        np.fill_diagonal(costs, np.inf)
        stride = int(gap[np.isfinite(costs)].min(initial=gap.max()))
        legs = np.ascontiguousarray(gap.T, np.int32), np.ascontiguousarray(costs.T, np.float32)
        return Grid(self._slots, *legs, *self._ends(), len(self._fleets), stride)

    def own_costs(self) -> Figures:
        """By visit, the least that making it costs."""
        least: Figures = (self.stop_costs + self._rates * self._lengths[:, None]).min(axis=1)
        return least

    def usual_legs(self) -> Figures:
        """By visit, the mean cost of its shortest legs, with a share of what a round costs by itself."""
        minutes, costs = self._legs(np.append(self._sites, [it.duty.origin for it in self._fleets]), self._sites)
        costs += self._rates.min() * minutes
        is_open = np.isfinite(self.grid.leg_cost)
        costs[: len(self.jobs)][~(is_open | is_open.T)] = np.nan
        per_round = self._aim.price(Measure.ROUNDS) * min(1, self.copies.sum() / len(self.jobs))
        usual: Figures = np.nanmean(np.sort(costs, axis=0)[:USUAL_LEGS], axis=0) + per_round
        return usual

    def cheapest_rounds(self, prices: Figures, ways: Ways) -> tuple[Figures, Figures]:
        """Each fleet's least cost less these prices by visit, and how often all those rounds make each visit."""
        stop_costs = (self.stop_costs - prices[:, None]).astype(np.float32)
        cheapest, made = np.empty(len(self._fleets), np.float32), np.empty(stop_costs.shape[::-1], np.int32)
        sweep(self.grid, ways, stop_costs, cheapest, made)
        return cheapest.astype(np.float64) - self._rounding_error(prices), self.copies @ made

    def _lay_out(self) -> Table[Slot]:
        times = np.array([(spot.earliest, spot.latest) for fleet in self._fleets for spot in fleet.visits])
        visits = [self._visit_of[job] for fleet in self._fleets for job in fleet.jobs]
        slots = zeros(Slot, len(self.jobs))
        slots["opens"] = times.max()
        np.minimum.at(slots["opens"], visits, times[:, 0].astype(np.int32))
        np.maximum.at(slots["latest"], visits, times[:, 1].astype(np.int32))
        slots["first_state"][1:] = np.cumsum(slots["latest"] - slots["opens"] + 1)[:-1]
        return slots

    def _legs(self, origins: NDArray[np.intp], destinations: NDArray[np.intp]) -> tuple[Figures, Figures]:
        """Least minutes and least cost. Either may come from a way past the place of a break."""
        aim, mode = self._aim, self._terms.mode
        stops = [site for site in self._terms.break_sites if site is not None]
        between = np.ix_([*origins, *stops], [*destinations, *stops])
        minutes = self._problem.travel[mode][between].astype(np.float64)
        costs = minutes * (aim.price(Measure.TRAVEL) + self._terms.per_minute_worked)
        if per_km := aim.price(Measure.KM):
            costs += per_km * self._problem.km[mode][between]
        for figures in (minutes, costs):
            for stop in range(-len(stops), 0):
                np.minimum(figures, figures[:, [stop]] + figures[stop], out=figures)
        return minutes[: len(origins), : len(destinations)], costs[: len(origins), : len(destinations)]

    def _gaps(self, travel: Figures) -> Figures:
        """From the start of one visit to the start of the next."""
        gap, visit_of = self._lengths[:, None] + travel, self._visit_of
        if self._problem.buffer and not self._terms.break_sites:  # a break in between does away with the buffer
            gap += self._problem.slack[np.ix_(self._sites, self._sites)]
        for apart in self._problem.forms(Apart):
            if apart.first in visit_of and apart.second in visit_of:
                first, second = visit_of[apart.first], visit_of[apart.second]
                gap[first, second] = max(gap[first, second], apart.ahead)
                gap[second, first] = max(gap[second, first], apart.behind)
        return gap

    def _ends(self) -> tuple[Costs, Costs]:
        """By cell, the costs of leaving for it and of going home from it. The time out is priced at these two ends."""
        aim, slots, duties = self._aim, self._slots, [fleet.duty for fleet in self._fleets]
        visit = np.repeat(np.arange(len(slots)), slots["latest"] - slots["opens"] + 1)
        start = (np.arange(len(visit)) - slots["first_state"][visit] + slots["opens"][visit])[:, None]
        out_minutes, out_cost = (it.T[visit] for it in self._legs(np.array([it.origin for it in duties]), self._sites))
        home = self._legs(self._sites, np.array([duty.destination for duty in duties]))
        left, back = start - out_minutes, start + (self._lengths[:, None] + home[0])[visit]
        opens, last_departure, closes = np.array([(it.opens, it.last_departure, it.closes) for it in duties]).T
        after, price = np.array([(duty.overtime_after, aim.counted(duty.overtime_price)) for duty in duties]).T
        outward = aim.price(Measure.ROUNDS) + out_cost - self._rates * (np.minimum(left, last_departure) - opens)
        homeward = home[1][visit] + self._rates * (back - opens) + price * np.maximum(0, back - after)
        outward[left < opens] = homeward[back > closes] = np.inf
        return outward.astype(np.float32).ravel(), homeward.astype(np.float32).ravel()

    def _rounding_error(self, prices: Figures) -> float:
        """The most by which a sum in single precision can overstate a round's cost."""
        stops, dearest_stop, dearest_ends = self._extremes
        largest_sum = stops * (dearest_stop + float(np.abs(prices).max())) + dearest_ends
        return (stops + 2) * float(np.finfo(np.float32).eps) * largest_sum

    @cached_property
    def _extremes(self) -> tuple[float, float, float]:
        def largest(*costs: NDArray[np.floating]) -> float:
            return sum(float(np.abs(each[np.isfinite(each)]).max(initial=0)) for each in costs)

        grid = self.grid
        stops = 1 + float(self._slots["latest"].max() - self._slots["opens"].min()) // grid.stride
        return stops, largest(self.stop_costs, grid.leg_cost), largest(grid.outward, grid.homeward)
