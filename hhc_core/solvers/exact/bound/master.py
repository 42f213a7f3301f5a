"""The linear programme over the rounds found so far, in HiGHS: it is solved hundreds of times, each from the last."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import highspy
import numpy as np
from numpy.typing import NDArray

from hhc_core.solvers.contract import Budget
from hhc_core.solvers.exact.bound.relaxation import Choice, Column, Relaxation

PRIMAL_SIMPLEX = 4  # new columns leave the last basis feasible
SECONDS_PER_CALL = 0.2  # between looks at Stop
IN_USE = 1e-7

Amounts = float | Sequence[float]  # for all columns, or for each


class Answer(NamedTuple):
    value: float
    duals: NDArray[np.float64]
    used: list[Column]
    is_boxed: bool  # some price is held back by its box, so this is not the programme's own optimum


class Master:
    """Each job's price is kept in a box (Marsten's boxstep), or it would swing wildly from one solve to the next."""

    def __init__(self, relaxation: Relaxation) -> None:
        self._relaxation, self.columns = relaxation, list[Column]()
        self._least, self._most = np.array(relaxation.rows, dtype=np.float64).T
        self._highs = programme(self._least, self._most)
        self._boxed = list(relaxation.job_row.values())
        _add_columns(self._highs, [{row: side} for side in (1, -1) for row in self._boxed], 0, np.inf)
        add_choices(self._highs, relaxation.choices)
        self._first_round = self._highs.getNumCol()

    def box(self, centre: NDArray[np.float64], width: float) -> None:
        costs = np.concatenate([centre[self._boxed] + width, width - centre[self._boxed]])
        self._highs.changeColsCost(len(costs), np.arange(len(costs), dtype=np.int32), costs)

    def add(self, columns: Sequence[Column]) -> None:
        self.columns += columns
        entries = [self._relaxation.entries(column) for column in columns]
        _add_columns(self._highs, entries, [column.cost for column in columns], np.inf)

    def drop(self, unwanted: NDArray[np.bool_]) -> None:
        places = np.flatnonzero(unwanted).astype(np.int32)
        self._highs.deleteCols(len(places), places + self._first_round)
        self.columns = [column for column, gone in zip(self.columns, unwanted, strict=True) if not gone]

    def keep_best(self, count: int) -> None:
        """Drops the rounds that were furthest from being of use in the last solve."""
        reduced = np.array(self._highs.getSolution().col_dual[self._first_round :])
        self.drop(reduced > max(np.partition(reduced, count)[count], IN_USE))

    def solve(self, budget: Budget) -> Answer | None:
        status = highspy.HighsModelStatus.kTimeLimit
        while status == highspy.HighsModelStatus.kTimeLimit and not budget.is_spent:
            self._highs.setOptionValue("time_limit", self._highs.getRunTime() + min(SECONDS_PER_CALL, budget.remaining))
            self._highs.run()
            status = self._highs.getModelStatus()
        if status != highspy.HighsModelStatus.kOptimal:
            return None
        solution = self._highs.getSolution()
        duals, values = np.array(solution.row_dual), np.array(solution.col_value)
        # The bound rests on the signs, so they are not left to the solver's tolerances.
        duals = np.where(self._least == self._most, duals, np.minimum(duals, 0))
        used = [self.columns[place] for place in np.flatnonzero(values[self._first_round :] > IN_USE)]
        is_boxed = bool(values[: 2 * len(self._boxed)].sum() > 10 * IN_USE)
        return Answer(self._highs.getObjectiveValue(), duals, used, is_boxed)


def programme(least: NDArray[np.float64], most: NDArray[np.float64]) -> highspy.Highs:
    """With rows between these limits, and no columns yet."""
    highs, nothing = highspy.Highs(), np.zeros(0, np.int32)  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("presolve", "off")
    highs.setOptionValue("simplex_strategy", PRIMAL_SIMPLEX)
    highs.addRows(len(least), least, most, 0, nothing, nothing, np.zeros(0))
    return highs


def add_choices(highs: highspy.Highs, choices: Sequence[Choice]) -> None:
    _add_columns(highs, [it.entries for it in choices], [it.cost for it in choices], [it.most for it in choices])


def _add_columns(highs: highspy.Highs, entries: Sequence[Mapping[int, float]], costs: Amounts, most: Amounts) -> None:
    count = len(entries)
    starts = np.cumsum([0, *map(len, entries)], dtype=np.int32)
    rows = np.array([row for column in entries for row in column], dtype=np.int32)
    factors = np.array([factor for column in entries for factor in column.values()], dtype=np.float64)
    zeros = np.zeros(count)
    highs.addCols(count, zeros + costs, zeros, zeros + most, len(rows), starts[:-1], rows, factors)
