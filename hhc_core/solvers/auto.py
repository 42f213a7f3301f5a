"""The default method: a week is planned from its pattern; otherwise the search finds rounds and CBC picks some."""

import contextlib
from dataclasses import replace

from hhc_core.model.plan import Plan
from hhc_core.solvers import search, weeks
from hhc_core.solvers.contract import Budget, Outcome
from hhc_core.solvers.exact.cbc import CbcError
from hhc_core.solvers.exact.recombine import recombine
from hhc_core.solvers.problem import Problem

POOL_SIZE = 150_000
SEARCH_SHARE = 0.88
CBC_SHARE = 0.7  # of what the search leaves; the rest polishes CBC's choice
MOST_CBC_SECONDS = 8


def solve(problem: Problem, budget: Budget, start: Plan | None = None) -> Outcome:
    if budget.iterations == 0 or not problem.jobs or not problem.shifts:
        return search.solve(problem, budget, start)
    search.warm_up()
    if problem.is_replan:
        return _replan(problem, budget, start)
    if weeks.suits(problem):
        return Outcome(weeks.solve(problem, budget, start))
    team = search.Team(problem, budget, start, POOL_SIZE)
    team.improve(budget.share(SEARCH_SHARE))
    choosing = budget.share(CBC_SHARE)
    # If CBC fails, the search's plan stands; the bound, which needs CBC less, is still tried.
    with contextlib.suppress(CbcError, OSError):
        limit = min(choosing.seconds, MOST_CBC_SECONDS, budget.seconds / 8)
        if not budget.should_stop() and (chosen := recombine(team, replace(choosing, seconds=limit))):
            team.consider(chosen)
    team.polish(replace(budget, iterations=budget.iterations and budget.iterations // 20))
    return Outcome(team.best_plan())


def _replan(problem: Problem, budget: Budget, start: Plan | None) -> Outcome:
    if not weeks.suits_replan(problem, budget):
        return search.solve(problem, budget, start)
    seconds = budget.remaining
    weeks.warm_up()  # only now, so that a sick call never waits for it
    return Outcome(weeks.replan(problem, replace(budget, seconds=seconds).restarted(), start))
