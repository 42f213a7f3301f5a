"""The stages of a re-plan. The general search decides what is planned, and has the last word on the ranking."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace

from hhc_core.model.differences import changes
from hhc_core.model.plan import Plan
from hhc_core.solvers.contract import Budget
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.search import Team
from hhc_core.solvers.weeks import parameters, reworking
from hhc_core.solvers.weeks.annealer import MOST_STOPS
from hhc_core.solvers.weeks.budgets import part_of
from hhc_core.solvers.weeks.polishing import polish
from hhc_core.solvers.weeks.support import keeps_changes_few


def solve(problem: Problem, budget: Budget, start: Plan | None = None) -> Plan:
    """For a re-plan that `suits_replan`."""
    team = Team(problem, budget, start)
    if keeps_changes_few(problem):
        return _with_fewest_changes(problem, budget, team)
    if any(team.best.rank.before("score")):
        team.improve(part_of(budget, parameters.MENDING_SHARE))
        budget = part_of(budget, 1 - parameters.MENDING_SHARE, of_clock=1)
    rework = reworking.afresh if problem.commitments.max_changes is None else reworking.within_limit
    _offer(team, rework, problem, part_of(budget, 1 - parameters.REPLAN_POLISH_SHARE), team.best_plan())
    polish(team, part_of(budget, parameters.REPLAN_POLISH_SHARE, of_clock=1), parameters.POLISH_FROM)
    return team.best_plan()


def _with_fewest_changes(problem: Problem, budget: Budget, team: Team) -> Plan:
    """The general search finds them. Moves on all days then look for fewer faces and steadier times."""
    team.improve(budget.share(1 - parameters.AROUND_CHANGES_SHARE))
    plan = team.best_plan()
    days = Counter(one.visit for one in changes(problem.commitments.reference or Plan(), plan, added=True))
    if max(days.values(), default=0) < 2:
        return plan
    brief = replace(budget, should_stop=lambda: budget.is_spent) if budget.iterations is None else budget
    return team.best_plan() if _offer(team, reworking.around_changes, problem, brief, plan) else plan


def _offer(
    team: Team, rework: Callable[[Problem, Budget, Plan], Plan], problem: Problem, budget: Budget, plan: Plan
) -> bool:
    """Returns whether the reworked plan is the team's new best."""
    fits = all(len(route.visits) <= MOST_STOPS for route in plan.routes)
    return fits and not budget.should_stop() and team.consider(rework(problem, budget, plan))
