"""Prices the counts that rank above the score. Annealing needs one number, so each price follows how the plan does.

A change to the plan in use outweighs the score, but for two kinds of re-plan: `WithinCap` and `MakingRoom`.
"""

import math

import numpy as np

from hhc_core.model.ranking import LEVELS
from hhc_core.solvers.search import parameters
from hhc_core.solvers.search.engine.case import NEVER, Case
from hhc_core.solvers.search.engine.state import Totals
from hhc_core.solvers.search.parameters import BALANCE_CURVE, LEVEL, MOST_PENALTY
from hhc_core.solvers.search.snapshot import rank_of
from hhc_core.solvers.search.tuning import Scale

COUNTS = LEVELS[LEVELS.index("unmerged_tasks") : LEVELS.index("over_balance")]


class PenaltyManager:
    def __init__(self, case: Case) -> None:
        rules = case.rules
        self._case, self._cap = case, rules.max_changes
        self._counts_changes = self._cap == NEVER and bool(case.jobs["in_reference"].any())
        self._change_price: WithinCap | MakingRoom | None = WithinCap(self._cap) if self._cap < NEVER else None
        self._has_counts = rules.has_carer_costs or rules.has_merging or rules.has_balance or len(case.packages) > 0
        self._factors = dict.fromkeys(COUNTS, 1.0)
        self._for_balance, self._misses_balance = 1.0, False

    def begin_cooling(self, best: Totals) -> None:
        if self._counts_changes:
            self._change_price = MakingRoom() if best.missing > 0 else None

    def has_strayed(self, current: Totals, best: Totals, progress: float) -> bool:
        """Whether the plan still owes changes that it has borrowed, when there is no time left to undo them."""
        if self._change_price is None or progress < parameters.STRICT_CHANGES_FROM:
            return False
        level = "changes" if self._counts_changes else "over_max_changes"
        return rank_of(self._case, current).through(level) > rank_of(self._case, best).through(level)

    def adapt(self, current: Totals, best: Totals) -> None:
        """Raises the price of the first count in which the plan lags behind the best one, and eases the others."""
        if not self._has_counts:
            return
        now, record = rank_of(self._case, current), rank_of(self._case, best)
        lagging = next((count for count in COUNTS if getattr(now, count) > getattr(record, count)), None)
        for count, factor in self._factors.items():
            step = parameters.RISE if count == lagging else parameters.FALL
            self._factors[count] = min(MOST_PENALTY, max(1, factor * step))

        self._misses_balance = record.over_balance > 0
        ceiling = MOST_PENALTY if now.over_balance > record.over_balance else parameters.MOST_FOR_MISSED_BALANCE
        step = parameters.BALANCE_RISE if now.over_balance > 0 and lagging is None else parameters.BALANCE_FALL
        self._for_balance = min(ceiling, max(parameters.LEAST_FOR_BALANCE, self._for_balance * step))

        if self._change_price:
            self._change_price.adapt(current, best)

    def apply(self, params: parameters.Parameters, scale: Scale, progress: float) -> None:
        """Follows `set_heat`, whose temperature it may raise."""
        if self._case.rules.balance < NEVER:
            self._price_balance(params, scale, progress)
        factors, unit = self._factors, scale.outranking
        params.per_change, params.change_cap = factors["changes"] * unit * LEVEL, self._cap
        below = params.per_change if self._counts_changes else 0
        params.per_declined = scale.package * max(factors["declined"] * unit * LEVEL, below)
        params.per_stand_in = max(factors["stand_ins"] * unit, LEVEL * max(below, params.per_declined))
        params.per_unmerged = max(factors["unmerged_tasks"] * unit, params.per_stand_in) * LEVEL
        if self._change_price:
            self._change_price.apply(params, scale, progress)

    def _price_balance(self, params: parameters.Parameters, scale: Scale, progress: float) -> None:
        curve = math.exp(np.interp(progress, list(BALANCE_CURVE), np.log(list(BALANCE_CURVE.values()))))
        if progress < parameters.HELD_UNTIL:
            self._for_balance = min(self._for_balance, curve)
        if self._misses_balance:
            self._for_balance = max(self._for_balance, curve)
        if self._misses_balance and progress < parameters.WARM_UNTIL:
            params.temperature = max(params.temperature, parameters.WARMTH * scale.unit)
        params.per_imbalance = self._for_balance * scale.unit / scale.leg


class WithinCap:
    """Under `max_changes`, the price rises and falls so as to keep the number of changes near the cap.

    Some may be borrowed, until the price drops to almost nothing and what is left of the cap is spent.
    """

    def __init__(self, cap: int) -> None:
        self._cap, self._factor = cap, 1.0

    def adapt(self, current: Totals, best: Totals) -> None:
        excess = current.changes + current.dropped - max(self._cap, best.changes + best.dropped)
        step = parameters.CAP_RISE if excess > 0 else parameters.CAP_FALL if excess < 0 else 1
        self._factor = min(parameters.MOST_PENALTY, max(1 / parameters.MOST_PENALTY, self._factor * step))

    def apply(self, params: parameters.Parameters, scale: Scale, progress: float) -> None:
        if progress < parameters.STRICT_CHANGES_FROM:
            params.per_change = self._factor * scale.move
            params.change_cap += math.ceil(parameters.BORROWED_SHARE * self._cap)
        else:
            params.per_change = params.temperature


class MakingRoom:
    """Fitting in a visit that is left out often takes a chain of changes, of which none gains anything alone.

    So the price falls until all visits are in, and then rises again.
    """

    def __init__(self) -> None:
        self._leaves_out, self._fell_until = True, 0.0

    def adapt(self, current: Totals, best: Totals) -> None:
        self._leaves_out = best.missing > 0

    def apply(self, params: parameters.Parameters, scale: Scale, progress: float) -> None:
        if progress >= parameters.STRICT_CHANGES_FROM:
            return
        if self._leaves_out:
            self._fell_until = min(progress, parameters.ROOM_FALLS_UNTIL)
        first, lowest, last = parameters.ROOM_PRICES
        turning = first * (lowest / first) ** (self._fell_until / parameters.ROOM_FALLS_UNTIL)
        risen = (progress - self._fell_until) / (parameters.STRICT_CHANGES_FROM - self._fell_until)
        params.per_change = scale.move * turning * (last / turning) ** risen
        params.temperature = max(params.temperature, parameters.ROOM_HEAT * scale.move)
