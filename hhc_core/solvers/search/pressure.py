"""Prices the counts that rank above the score. Annealing needs one number, so each price follows how the plan does."""

import math

import numpy as np

from hhc_core.solvers.search.engine.case import Record
from hhc_core.solvers.search.snapshot import upper_counts
from hhc_core.solvers.search.tuning import Scale

RISE, FALL = 1.15, 0.95
BALANCE_RISE, BALANCE_FALL = 1.08, 0.87
MOST_PRESSURE = 1e4
LEAST_FOR_BALANCE, MOST_FOR_MISSED_BALANCE = 0.05, 20  # minutes of travel per minute over the threshold
# A threshold met too early is met by detours, which stay. So its price is at first held under a curve, given here at
# points of a cooling. While no plan has met it, the price is at least the curve and the plan is kept warm.
BALANCE_CURVE = {0: 0.15, 0.45: 2, 0.6: 20, 0.8: 200}
HELD_UNTIL, WARM_UNTIL = 0.6, 0.9
WARMTH = 0.8  # legs
LEVEL = 4  # stand-ins that a change or an unmerged task is worth at first


class Pressure:
    def __init__(self) -> None:
        # For changes, unmerged tasks, stand-ins and minutes over the threshold, in the order in which they rank.
        self._factors = [1.0, 1.0, 1.0, 1.0]
        self._misses_balance = False

    def adapt(self, current: Record, best: Record) -> None:
        """Raises the price of the first count in which the plan lags behind the best one, and eases the others."""
        now, record = upper_counts(current), upper_counts(best)
        lagging = next((place for place in range(3) if now[place] > record[place]), None)
        for place in range(3):
            self._factors[place] = min(
                MOST_PRESSURE, max(1, self._factors[place] * (RISE if place == lagging else FALL))
            )
        self._misses_balance = record[3] > 0
        ceiling = MOST_PRESSURE if now[3] > record[3] else MOST_FOR_MISSED_BALANCE
        factor = self._factors[3] * (BALANCE_RISE if now[3] > 0 and lagging is None else BALANCE_FALL)
        self._factors[3] = min(ceiling, max(LEAST_FOR_BALANCE, factor))

    def apply(self, tuning: Record, scale: Scale, progress: float) -> None:
        """Follows `set_heat`, whose temperature it may raise."""
        curve = math.exp(np.interp(progress, list(BALANCE_CURVE), np.log(list(BALANCE_CURVE.values()))))
        if progress < HELD_UNTIL:
            self._factors[3] = min(self._factors[3], curve)
        if self._misses_balance:
            self._factors[3] = max(self._factors[3], curve)
        if self._misses_balance and progress < WARM_UNTIL:
            tuning["temperature"] = max(tuning["temperature"], WARMTH * scale.unit)
        tuning["per_imbalance"] = self._factors[3] * scale.unit / scale.leg
        tuning["per_stand_in"] = self._factors[2] * scale.outranking
        tuning["per_unmerged"] = self._factors[1] * scale.outranking * LEVEL
        tuning["per_change"] = self._factors[0] * scale.outranking * LEVEL
