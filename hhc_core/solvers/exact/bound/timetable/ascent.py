"""Raises the Lagrangian bound by subgradient steps with momentum. The bound holds at every step's prices."""

import math
import os
import threading
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import dok_array

from hhc_core.solvers.contract import Budget
from hhc_core.solvers.exact.bound.master import add_choices, programme
from hhc_core.solvers.exact.bound.relaxation import Relaxation
from hhc_core.solvers.exact.bound.timetable.block import Block, Figures, blocks
from hhc_core.solvers.exact.bound.timetable.sweep import room_for

MOST_STEPS = 400
FIRST_STEP = 0.7  # of the mean price of a leg
STEPS_TO_HALVE = 15  # it then shrinks with the root of their number, and to nothing as time runs out
MOMENTUM = 0.7


def cost_of_rounds(relaxation: Relaxation, budget: Budget) -> float:
    """A bound on what the rounds cost. Minus infinity if there is no time for one sweep."""
    parts = sorted(blocks(relaxation), key=lambda block: -block.cells)
    if not parts:
        return relaxation.floor
    with ThreadPoolExecutor(budget.workers or os.cpu_count()) as threads:
        return max(_Ascent(relaxation, parts, threads).bounds(budget.share(1)), default=-math.inf)


class _Ascent:
    def __init__(self, relaxation: Relaxation, parts: list[Block], threads: ThreadPoolExecutor) -> None:
        self._relaxation, self._blocks, self._threads = relaxation, parts, threads
        self._chooser = _Chooser(relaxation)
        self._own = threading.local()  # each thread's memory for sweeps
        self._rows = [[relaxation.job_row[job] for job in block.jobs] for block in parts]

    def bounds(self, budget: Budget) -> Iterator[float]:
        prices, usual = self._first_prices()
        direction = np.zeros_like(prices)
        for step in range(MOST_STEPS):
            if not (found := self._evaluate(prices, budget)):
                return
            bound, shortfall = found
            yield bound
            if bound >= self._relaxation.aim.target or not shortfall.any():
                return
            spread = math.sqrt(shortfall @ shortfall / len(self._relaxation.job_row))
            direction = MOMENTUM * direction + (1 - MOMENTUM) * shortfall / spread
            left = 1 - max(step / MOST_STEPS, budget.elapsed / budget.seconds)
            prices += usual * FIRST_STEP * left / math.sqrt(1 + 3 * step / STEPS_TO_HALVE) * direction

    def _first_prices(self) -> tuple[Figures, float]:
        """By row, a visit's own cost and that of a short leg. Also the mean cost of such a leg."""
        prices, legs = np.zeros(len(self._relaxation.rows)), []
        for block, rows in zip(self._blocks, self._rows, strict=True):
            legs.append(block.usual_legs())
            prices[rows] = block.own_costs() + legs[-1]
        return prices, float(np.concatenate(legs).mean())

    def _evaluate(self, prices: Figures, budget: Budget) -> tuple[float, Figures] | None:
        """The bound at these prices, and by row the attendances that the cheapest rounds fall short of."""

        def price_block(block: Block, rows: list[int]) -> tuple[Figures, Figures] | None:
            if not hasattr(self._own, "ways"):
                self._own.ways = room_for(max(each.cells for each in self._blocks))
            return None if budget.is_spent else block.cheapest_rounds(prices[rows], self._own.ways)

        answers = self._threads.map(price_block, self._blocks, self._rows)
        duals, shortfall = self._chooser.choose(prices)
        cheapest = np.zeros(len(self._relaxation.fleets))
        for block, rows, answer in zip(self._blocks, self._rows, answers, strict=True):
            if answer is None:
                return None
            cheapest[block.numbers] = answer[0]
            shortfall[rows] -= answer[1]
        return self._relaxation.lagrangian(duals, cheapest.tolist()), shortfall


class _Chooser:
    """Which jobs to plan at given prices, where there is a choice: of days, of packages, or of what is left out.

    A linear programme over the choices, under all rows but those of the jobs.
    """

    def __init__(self, relaxation: Relaxation) -> None:
        choices, job_rows = relaxation.choices, list(relaxation.job_row.values())
        least, most = np.array(relaxation.rows, dtype=np.float64).T
        self._is_equation, self._needed = least == most, np.zeros(len(most))
        self._needed[job_rows] = most[job_rows]
        least[job_rows], most[job_rows] = -np.inf, np.inf
        self._highs, self._costs = programme(least, most), np.array([choice.cost for choice in choices], np.float64)
        add_choices(self._highs, choices)
        factors = dok_array((len(most), len(choices)))
        for number, choice in enumerate(choices):
            for row in (row for row in choice.entries if most[row] == np.inf):
                factors[row, number] = choice.entries[row]
        self._in_job_rows = factors.tocsr()

    def choose(self, prices: NDArray[np.float64]) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """By row: the jobs' prices with the best duals of the other rows, and the attendances that are then needed."""
        if not len(self._costs):
            return prices, self._needed.copy()
        costs = self._costs - prices @ self._in_job_rows
        self._highs.changeColsCost(len(costs), np.arange(len(costs), dtype=np.int32), costs)
        self._highs.run()
        solution = self._highs.getSolution()
        duals = np.where(self._is_equation, solution.row_dual, np.minimum(solution.row_dual, 0))
        return prices + duals, self._needed - self._in_job_rows @ np.array(solution.col_value)
