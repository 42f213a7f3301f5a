"""Plans a week from its pattern. The general search then takes it over, mends what is amiss and polishes it."""

import numpy as np

from hhc_core.solvers.smallest import once_on_smallest
from hhc_core.solvers.weeks.annealer import Annealer
from hhc_core.solvers.weeks.packing import pack
from hhc_core.solvers.weeks.replans import solve as replan
from hhc_core.solvers.weeks.stages import solve
from hhc_core.solvers.weeks.support import suits, suits_replan

__all__ = ["replan", "solve", "suits", "suits_replan", "warm_up"]

warm_up = once_on_smallest(lambda problem: Annealer(pack(problem), np.random.SeedSequence(0)).refresh())
