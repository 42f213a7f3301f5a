"""The ruin-and-recreate search. It honours every rule and every commitment."""

import numpy as np

from hhc_core.model.plan import Plan
from hhc_core.solvers.contract import Budget, Outcome
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.search.annealer import Annealer
from hhc_core.solvers.search.packing import pack
from hhc_core.solvers.search.packing.node_index import NodeIndex
from hhc_core.solvers.search.team import Team
from hhc_core.solvers.smallest import once_on_smallest

__all__ = ["Team", "solve", "warm_up"]


def _first_use(problem: Problem) -> None:
    index = NodeIndex(problem)
    Annealer(index, pack(index), np.random.SeedSequence(0))


warm_up = once_on_smallest(_first_use)


def solve(problem: Problem, budget: Budget, start: Plan | None = None) -> Outcome:
    """With `iterations=0` it only repairs `start`: drops what breaks a rule, and inserts what is missing."""
    if not problem.jobs or not problem.shifts:
        return Outcome(Plan())
    warm_up()
    team = Team(problem, budget, start)
    team.improve(budget)
    return Outcome(team.best_plan())
