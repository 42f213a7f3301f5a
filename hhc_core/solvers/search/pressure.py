"""Prices the counts that rank above the score. Annealing needs one number, so each price follows how the plan does."""

from hhc_core.solvers.search.engine.case import Record
from hhc_core.solvers.search.snapshot import upper_counts
from hhc_core.solvers.search.tuning import Scale

RISE, FALL = 1.15, 0.95
MOST_PRESSURE = 1e4
LEAST_FOR_BALANCE = 0.05
LEVEL = 4  # how many of the count below a count is worth at first


class Pressure:
    def __init__(self) -> None:
        self._factors = [1.0, 1.0, 1.0, 1.0]

    def adapt(self, current: Record, best: Record) -> None:
        """Raises the price of the first count in which the plan lags behind the best one, and eases the others."""
        now, record = upper_counts(current), upper_counts(best)
        lagging = next((place for place in range(3) if now[place] > record[place]), None)
        for place in range(3):
            self._factors[place] = min(
                MOST_PRESSURE, max(1, self._factors[place] * (RISE if place == lagging else FALL))
            )
        ceiling = MOST_PRESSURE if now[3] > record[3] else 20
        factor = self._factors[3] * (RISE if now[3] > 0 and lagging is None else 1 / RISE)
        self._factors[3] = min(ceiling, max(LEAST_FOR_BALANCE, factor))

    def apply(self, tuning: Record, scale: Scale) -> None:
        tuning["per_imbalance"] = self._factors[3] * scale.unit / scale.leg
        tuning["per_stand_in"] = self._factors[2] * scale.outranking
        tuning["per_unmerged"] = self._factors[1] * scale.outranking * LEVEL
        tuning["per_change"] = self._factors[0] * scale.outranking * LEVEL
