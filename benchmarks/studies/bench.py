"""How every experiment runs a method."""

import sys
from dataclasses import dataclass
from pathlib import Path

from hhc_core.model.caseload import Caseload
from hhc_core.model.report import Result
from hhc_core.solvers import planner
from hhc_core.solvers.contract import Budget


@dataclass(frozen=True)
class Bench:
    seconds: float
    seed: int = 0
    workers: int = 1
    public_folder: Path | None = None

    def solve(self, caseload: Caseload, method: str, longer: float = 1) -> Result:
        """The planner checks every plan. `longer` multiplies the time, for a week or for a proof."""
        budget = Budget(seconds=self.seconds * longer, seed=self.seed, workers=self.workers)
        result = planner.plan(caseload, budget, method=method, explain=False)
        print(".", end="", file=sys.stderr, flush=True)
        return result
