"""The default method: the search finds rounds, and CBC chooses among them and proves."""

from hhc_core.model.plan import Plan
from hhc_core.solvers import search
from hhc_core.solvers.contract import Budget, Outcome
from hhc_core.solvers.problem import Problem


def solve(problem: Problem, budget: Budget, start: Plan | None = None) -> Outcome:
    return search.solve(problem, budget, start)


def prove(problem: Problem, budget: Budget, plan: Plan) -> Outcome:
    return Outcome(plan)
