"""Runs the genetic algorithm again and again within a budget, and keeps the best of the runs, as the paper does."""

import time
from collections.abc import Iterator

import numpy as np

from hhc_core.model.plan import Plan
from hhc_core.solvers.contract import Budget, Outcome
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.smallest import once_on_smallest
from hhc_core.solvers.studies.genetic.encoding import Encoding
from hhc_core.solvers.studies.genetic.population import Individual, Population
from hhc_core.solvers.studies.stages import before_rescue, report_if_valid, rescue

FIRST_SEVERITY = 0.1  # doubled after each run that ends with a penalty
IDLE_GENERATIONS_PER_JOB = 40  # that end a run
IDLE_RUNS = 6  # that end the solve early
SECONDS_BETWEEN_REPORTS = 0.5
MENDED = (
    "The genetic algorithm found no plan with every visit and no broken rule. "
    "Its best one was repaired: visits were dropped, then put back wherever they fit."
)


def solve(problem: Problem, budget: Budget, start: Plan | None = None) -> Outcome:
    """`budget.iterations` counts generations. The assignments of `start` join the first population."""
    encoding = Encoding(problem)
    if not encoding.jobs:
        return rescue(problem, Plan(), budget, MENDED)
    budget = before_rescue(problem, budget)
    reported, next_report = None, 0.0
    for generation, best in enumerate(_best_by_generation(encoding, budget.seed, start)):
        if budget.on_plan and best is not reported and not best.penalty and time.monotonic() >= next_report:
            report_if_valid(problem, budget, encoding.decode(best.genes))
            reported, next_report = best, time.monotonic() + SECONDS_BETWEEN_REPORTS
        if budget.is_spent if budget.iterations is None else generation >= budget.iterations or budget.should_stop():
            break
    return rescue(problem, encoding.decode(best.genes), budget, MENDED)


def _best_by_generation(encoding: Encoding, seed: int, start: Plan | None) -> Iterator[Individual]:
    """The best so far over all runs, from the first population on."""
    rng, severity, idle_runs = np.random.default_rng(abs(seed)), FIRST_SEVERITY, 0
    population = Population(rng, encoding, severity, encoding.encode(start) if start else None)
    best = population.best
    while idle_runs < IDLE_RUNS:
        best_before = best
        while population.idle_generations < IDLE_GENERATIONS_PER_JOB * encoding.jobs:
            yield best
            population.breed()
            best = min(best, population.best)
        idle_runs = 0 if best < best_before else idle_runs + 1
        severity *= 2 if population.best.penalty else 1
        population = Population(rng, encoding, severity)


warm_up = once_on_smallest(lambda problem: Encoding(problem).evaluate(np.zeros((0, 0), np.int32)))
