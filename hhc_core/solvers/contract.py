"""What every method's `solve(problem, budget, start)` may spend, and what it returns."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from hhc_core.model.plan import Plan
from hhc_core.model.report import UNPROVEN


@dataclass(frozen=True, kw_only=True)
class Budget:
    """What a solver may spend, and how it reports. The clock runs from `started`."""

    seconds: float = 10
    seed: int = 0
    workers: int | None = None  # None: every core
    iterations: int | None = None  # rebuilds of the search, in place of the clock; the plan is then repeatable
    on_plan: Callable[[Plan], None] | None = None  # told of a better plan, a few times a second at most
    should_stop: Callable[[], bool] = lambda: False
    started: float = field(default_factory=time.monotonic)

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self.started

    @property
    def remaining(self) -> float:
        return max(0.0, self.seconds - self.elapsed)

    @property
    def is_spent(self) -> bool:
        return self.remaining <= 0 or self.should_stop()

    def share(self, fraction: float) -> "Budget":
        """A budget that starts now, with this fraction of the time that is left."""
        return self.at_most(self.remaining * fraction)

    def at_most(self, seconds: float) -> "Budget":
        """A budget that starts now, with no more than this of the time that is left."""
        return replace(self, seconds=min(seconds, self.remaining)).restarted()

    def less(self, seconds: float) -> "Budget":
        """The same budget, ending this much sooner."""
        return replace(self, seconds=max(0.0, self.seconds - seconds))

    def restarted(self) -> "Budget":
        return replace(self, started=time.monotonic())


@dataclass(frozen=True)
class Outcome:
    plan: Plan
    # On the score, among the plans that are as good as this one on the levels that outrank it.
    lower_bound: float | None = None
    optimal: bool = False  # only when proven
    notes: tuple[str, ...] = ()

    @property
    def says_why_unproven(self) -> bool:
        return any(note.startswith(UNPROVEN) for note in self.notes)
