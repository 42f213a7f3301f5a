"""Column generation. The bound never comes from the linear programme, but from prices that were checked in full."""

import math
import time
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from hhc_core.model.report import Report
from hhc_core.solvers.contract import Budget
from hhc_core.solvers.exact.bound.master import Answer, Master
from hhc_core.solvers.exact.bound.pricing.graphs import forbid_repeats, is_forbidden, promising
from hhc_core.solvers.exact.bound.pricing.labeller import Labeller, completion_costs
from hhc_core.solvers.exact.bound.pricing.records import EXACT, QUICK, Label, Query
from hhc_core.solvers.exact.bound.relaxation import Column, Relaxation, columns_of, finished
from hhc_core.solvers.jit.records import Table

WORTH_ADDING = 1e-6
ROUNDS_PER_PRICING = 60
COLUMNS_PER_ROW = 12  # beyond this the worse half goes
FIRST_BOX = 0.25  # of the mean price
BOX_GROWTH = 1.3
STALLED = 0.003  # a solve that gains less than this share moves the box
EXACT_SHARE = 0.25  # of the time goes to exact pricing while quick pricing still finds rounds
PATIENCE = 0.1  # share of the time before that begins, since early prices are poor and slow to check


@dataclass(frozen=True)
class Certificate:
    """Prices, each fleet's least cost less prices, and the bound that follows from them."""

    duals: NDArray[np.float64]
    cheapest: list[float]
    bound: float


class Generation:
    def __init__(self, relaxation: Relaxation, labeller: Labeller, report: Report) -> None:
        guess = _first_prices(relaxation, report)
        self._relaxation, self._labeller, self._master = relaxation, labeller, Master(relaxation)
        self._width = FIRST_BOX * max(float(np.abs(guess).sum()) / len(relaxation.job_row), 0.1)
        self._master.box(guess, self._width)
        self._exact_seconds, self._last_exact_seconds = 0.0, 0.0
        self._last_value = math.inf
        self._is_rough = True  # quick pricing compares costs alone, until that finds too little
        self.best: Certificate | None = None

    def run(self, budget: Budget) -> bool:
        """Until the bound reaches the aim, or can rise no further. Returns False if it was cut short."""
        began, patience = time.monotonic(), budget.remaining * PATIENCE
        while answer := self._master.solve(budget):
            self._thin_out()
            is_due = self._exact_seconds < EXACT_SHARE * (time.monotonic() - began - patience)
            is_last_chance = budget.remaining < 1.6 * self._last_exact_seconds
            found = [] if is_due or is_last_chance else self._price(answer, QUICK, budget)
            self._is_rough &= len(found or ()) > len(self._relaxation.fleets)
            if not found and (found := self._price(answer, EXACT, budget)) is None:
                return False
            if self.best and self.best.bound >= self._relaxation.aim.target:
                return True
            if found:
                self._master.add(found)
                self._move_box_if_stalled(answer)
            elif not self._tighten(answer):
                return True
        return False

    def _price(self, answer: Answer, depth: int, budget: Budget) -> list[Column] | None:
        """Rounds that would lower the programme's value. None if there may be some, but the search was cut short."""
        relaxation, began = self._relaxation, time.monotonic()
        found, cheapest, is_complete = [], [], True
        for number, fleet in enumerate(relaxation.fleets):
            labels, is_whole = self._label(number, answer.duals, depth, budget)
            ends, is_complete = finished(fleet, labels), is_complete and is_whole
            cheapest.append(float(labels["cost"][ends[0]] if len(ends) else answer.duals[number]))
            ends = ends[labels["cost"][ends] < answer.duals[number] - WORTH_ADDING]
            # The best round for each last stop makes for more variety than the best overall.
            varied = np.sort(np.unique(labels["node"][labels["parent"][ends]], return_index=True)[1])
            found += columns_of(number, fleet, labels, ends[varied[: self._quota]])
            if budget.is_spent:
                return None
        if depth == EXACT:
            self._last_exact_seconds = time.monotonic() - began
            self._exact_seconds += self._last_exact_seconds
            if is_complete:
                self._record(answer.duals, cheapest)
        return found if found or is_complete else None

    def _label(self, number: int, duals: NDArray[np.float64], depth: int, budget: Budget) -> tuple[Table[Label], bool]:
        graph = self._relaxation.fleets[number].priced(self._relaxation.prices(number, duals))
        query = Query(depth, float(duals[number]))
        if depth == QUICK:
            graph = promising(graph)
            if self._is_rough:
                graph = graph._replace(compares_duration=False, compares_load=False)
        elif graph.compares_duration or graph.compares_load:  # few labels beat each other, but backwards most do
            completion = completion_costs(graph, self._labeller, budget)
            query = query if completion is None else query._replace(completion=completion)
        return self._labeller.run(graph, query, budget)

    @property
    def _quota(self) -> int:
        days = len(self._relaxation.problem.caseload.days)
        return math.ceil(ROUNDS_PER_PRICING * days / len(self._relaxation.fleets)) + 2

    def _record(self, duals: NDArray[np.float64], cheapest: list[float]) -> None:
        bound = self._relaxation.lagrangian(duals, cheapest)
        if self.best is None or bound > self.best.bound:
            self.best = Certificate(duals, cheapest, bound)

    def _tighten(self, answer: Answer) -> bool:
        """No round is missing at these prices. Moves the box, or else rules out rounds that repeat a visit."""
        graphs = [fleet.graph for fleet in self._relaxation.fleets]
        grown = [forbid_repeats(graphs[column.fleet], column.stops) for column in answer.used]
        if any(grown):
            columns = self._master.columns
            self._master.drop(np.array([is_forbidden(graphs[column.fleet], column.stops) for column in columns]))
        if answer.is_boxed:
            self._width *= BOX_GROWTH
        self._master.box(answer.duals, self._width)
        return answer.is_boxed or any(grown)

    def _move_box_if_stalled(self, answer: Answer) -> None:
        if answer.is_boxed and self._last_value - answer.value < STALLED * abs(answer.value):
            self._master.box(answer.duals, self._width)
            self._last_value = math.inf
        else:
            self._last_value = answer.value

    def _thin_out(self) -> None:
        most = COLUMNS_PER_ROW * len(self._relaxation.job_row) + 500
        if len(self._master.columns) > most:
            self._master.keep_best(most // 2)


def _first_prices(relaxation: Relaxation, report: Report) -> NDArray[np.float64]:
    """By row: the plan's own cost, shared out among its visits.

    A visit's share is its own cost, half of the legs on either side, and a part of what is then left.
    """
    prices = np.zeros(len(relaxation.rows))
    if relaxation.aim.goal != "score":
        return prices
    fleet_of = {shift: fleet for fleet in relaxation.fleets for shift in fleet.shifts}
    problem, is_planned = relaxation.problem, np.zeros(len(relaxation.rows))
    for route in report.routes:
        fleet = fleet_of[problem.shift_index[route.day, route.staff]]
        jobs = [problem.job_index[route.day, stop.id] for stop in route.visits]
        node_of = {spot.job: node for node, spot in enumerate(fleet.spots)}
        path = [0, *(node_of[job] for job in jobs), len(fleet.spots) - 1]
        legs = fleet.graph.leg_cost[path[:-1], path[1:]]
        shares = fleet.costs[path[1:-1]] + (legs[:-1] + legs[1:]) / 2 + (legs[0] + legs[-1]) / 2 / len(jobs)
        for job, share in zip(jobs, shares, strict=True):
            prices[relaxation.job_row[job]] += share / problem.staffing[job].size
            is_planned[relaxation.job_row[job]] = 1
    # A day that the plan did not pick for a visit starts at the usual price.
    unplanned = [row for row in relaxation.job_row.values() if not is_planned[row]]
    prices[unplanned] = prices.sum() / max(1, is_planned.sum())
    return prices
