"""What is being bounded, and what the plans in question are already known to achieve."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from hhc_core.solvers.exact.order import GOALS, TOLERANCE, score_step
from hhc_core.solvers.exact.reach import Reach
from hhc_core.solvers.forms.kinds import Busiest, Measure, Spread
from hhc_core.solvers.problem import Problem


@dataclass(frozen=True)
class Aim:
    problem: Problem
    reach: Reach
    goal: str  # left_out, stand_ins, declined or score
    counts: Mapping[str, float]  # of the plan to beat
    settled: tuple[str, ...]  # the first counts, on which no plan beats it

    @property
    def value(self) -> float:
        return self.counts[self.goal]

    @cached_property
    def step(self) -> float:
        return score_step(self.problem) if self.goal == "score" else 1

    @property
    def target(self) -> float:
        """Any better plan is below this."""
        return self.value - (self.step - min(self.step / 2, 0.01) if self.step else TOLERANCE / 2)

    def most(self, count: str) -> float | None:
        """The most that a plan in question has of a count. One that is better on an earlier count may have any."""
        place = GOALS.index(count)
        return self.counts[count] if place < GOALS.index(self.goal) and place <= len(self.settled) else None

    def counted(self, price: float) -> float:
        """Prices count only where it is the score that is bounded."""
        return price if self.goal == "score" else 0

    def price(self, measure: Measure) -> float:
        return self.counted(self.problem.price(measure))

    def attendance(self, job: int, staff: str) -> float:
        staffing = self.problem.staffing[job]
        return staffing.is_stranger(staff) if self.goal == "stand_ins" else self.counted(staffing.cost(staff))

    @cached_property
    def spreads(self) -> tuple[Spread, ...]:
        """Thresholds on duration are left out of account, since waiting can lengthen any round."""
        in_force = self.problem.forms(Spread) if self.most("over_balance") is not None else ()
        return tuple(spread for spread in in_force if spread.measure is not Measure.DURATION)

    @cached_property
    def busiest(self) -> tuple[Busiest, ...]:
        return self.problem.forms(Busiest) if self.goal == "score" else ()

    @cached_property
    def busiest_shares(self) -> list[float]:
        """By shift. The busiest round is at least the average one, so each minute of work has a share of its price."""
        scales = self.problem.scales
        shares = [0.0] * len(scales)
        for priced in self.busiest:
            capacity = sum(1 / scales[shift] for shift in priced.shifts if scales[shift])
            for shift in priced.shifts:
                shares[shift] += priced.price / capacity if capacity else 0
        return shares

    def heaviest(self, shift: int) -> float:
        """The largest workload that this shift's round can have in a better plan."""
        price = sum(priced.price for priced in self.busiest if shift in priced.shifts) * self.problem.scales[shift]
        return self.target / price if price else math.inf
