"""Minimises one count after another, in the order in which plans are compared, holding what the earlier ones won."""

import math
from collections.abc import Mapping
from dataclasses import replace

from hhc_core import rules
from hhc_core.model.plan import Plan
from hhc_core.model.report import UNPROVEN
from hhc_core.solvers.contract import Budget, Outcome
from hhc_core.solvers.exact.cbc import parts
from hhc_core.solvers.exact.milp.build import Blueprint
from hhc_core.solvers.exact.milp.formulation import Formulation
from hhc_core.solvers.exact.milp.logic import Logic, lowest
from hhc_core.solvers.exact.milp.plans import legs_of, plan_of
from hhc_core.solvers.exact.order import AFTER_SCORE, BEFORE_SCORE, TOLERANCE, Incumbent, round_up, score_step
from hhc_core.solvers.problem import Problem

REBUILDS_PER_VISIT = 300  # of the search for a first plan


def solve_with(logic: type[Logic], problem: Problem, budget: Budget, start: Plan | None) -> Outcome:
    blueprint = Blueprint(problem, logic)
    best = Incumbent(problem, _first_plan(problem, budget, start), budget)
    form = blueprint.build(lambda: budget.is_spent)
    bound, rest_proven = prove(form, best, budget, {}) if form else (-math.inf, False)
    if form and best.outcome(bound, rest_proven).optimal:
        for goal in AFTER_SCORE:  # a tie-break that is the score over again has nothing to gain
            _minimise(form, best, goal, budget, best.counts[goal] if _is_the_score(form, goal) else 0)
    outcome = best.outcome(bound, rest_proven)
    if outcome.lower_bound is None:
        return replace(outcome, notes=(f"{UNPROVEN}the {logic.method} method had too little time to work that out.",))
    return outcome


def prove(form: Formulation, best: Incumbent, budget: Budget, known: Mapping[str, float]) -> tuple[float, bool]:
    """A bound on the score, and whether the counts before it are proven. `known` has bounds from elsewhere."""
    proven, bound_holds = True, True
    for goal in BEFORE_SCORE:
        # After a count that is not proven, holding this one would shut out plans that are better on that.
        bound_holds &= proven or not parts(form.goals[goal])[0]
        bound = _minimise(form, best, goal, budget.share(0.5), known.get(goal, 0))
        proven &= bound >= best.counts[goal] - TOLERANCE
    bound = _minimise(form, best, "score", budget, known.get("score", 0))
    return bound if bound_holds else -math.inf, proven


def _minimise(form: Formulation, best: Incumbent, goal: str, budget: Budget, known: float = 0) -> float:
    """Returns a lower bound on this count, and from now on holds it at the best plan's."""
    logic, expression = form.logic, form.goals[goal]
    bound = max(known, lowest(expression))
    if best.counts[goal] > bound + TOLERANCE and not budget.is_spent:
        steps = {"score": score_step(form.problem), "over_balance": 0} | dict.fromkeys(AFTER_SCORE, logic.tick)
        step = steps.get(goal, 1)
        logic.minimise(expression)
        # The plan gives the legs; a first solve finds the values of all other variables that go with them.
        whole = logic.solve(budget.share(0.5), fixed=legs_of(form, best.plan))
        start = [(variable, whole.value(variable)) for variable in logic.variables] if whole.found else []
        solution = logic.solve(budget, start=start, step=step)
        for found in (each for each in (whole, solution) if each.found):
            best.offer(plan_of(form, found))
        # A bound above a valid plan can only be the solver's rounding error, and is not believed.
        if solution.bound <= best.counts[goal] + 10 * TOLERANCE:
            bound = max(bound, round_up(solution.bound, step))
    logic.add(expression <= best.counts[goal] + TOLERANCE / 10, f"held_{goal}")
    return bound


def _is_the_score(form: Formulation, goal: str) -> bool:
    return not parts(form.goals[goal] - form.goals["score"])[0]


def _first_plan(problem: Problem, budget: Budget, start: Plan | None) -> Plan:
    if start is not None and not rules.check(problem.caseload, start).faults:
        return start
    from hhc_core.solvers import search  # loads numba, which an LP file does not need

    share = clock = budget.share(0.25)
    if budget.iterations is None:  # a small day needs far less than its share
        share = replace(clock, iterations=REBUILDS_PER_VISIT * len(problem.jobs), should_stop=lambda: clock.is_spent)
    return search.solve(problem, share, start).plan
