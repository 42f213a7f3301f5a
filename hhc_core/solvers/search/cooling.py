"""How the budget is cut into coolings. A large caseload gets one; a small one several, until they stop helping."""

import math
import time

from hhc_core.solvers.contract import Budget

SPELLS = 120  # steps of temperature in one cooling
LONGEST_SPELL = 0.1  # seconds, so that Stop is prompt
REBUILDS_PER_PAIR_OF_TASKS = 30
FEWEST_REBUILDS = 4000
SCOUTINGS = 4
SCOUTING_SHARE = 0.07  # of the budget, at most, for each
SCOUT_REBUILDS_PER_PAIR_OF_TASKS = 2
NOMINAL_REBUILDS_PER_SECOND = 60_000


def full_length(tasks: int) -> int:
    """The rebuilds beyond which a fresh cooling gains more than a longer one."""
    return max(FEWEST_REBUILDS, REBUILDS_PER_PAIR_OF_TASKS * tasks**2)


def scouting_length(tasks: int, budget: Budget) -> int:
    """The rebuilds of a short cooling that shows how good a shape of plan is, or 0 if the budget has no room."""
    length = SCOUT_REBUILDS_PER_PAIR_OF_TASKS * tasks**2
    rebuilds = NOMINAL_REBUILDS_PER_SECOND * budget.remaining if budget.iterations is None else budget.iterations
    return length if FEWEST_REBUILDS / 2 <= length <= SCOUTING_SHARE * rebuilds else 0


class Cooling:
    """From hot to cold over a number of rebuilds or over the budget's seconds, whichever ends first."""

    def __init__(self, rebuilds: float, budget: Budget) -> None:
        self._rebuilds, self._began = rebuilds, time.monotonic()
        self._seconds = budget.remaining if budget.iterations is None else math.inf
        self.done = 0

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._began

    @property
    def progress(self) -> float:
        return max(self.done / self._rebuilds, self.elapsed / self._seconds if self._seconds else 1)

    def next_spell(self) -> tuple[float, float]:
        """Its most rebuilds, and when it must end."""
        seconds = min(LONGEST_SPELL, self._seconds / SPELLS) if self._seconds < math.inf else math.inf
        return min(max(10, self._rebuilds / SPELLS), self._rebuilds - self.done), time.monotonic() + seconds
