"""Anneals a plan that is there already, with a price and a limit on its changes from the plan in use."""

import math
from dataclasses import replace

import numpy as np

from hhc_core.model.plan import Plan
from hhc_core.solvers.contract import Budget
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.weeks import parameters
from hhc_core.solvers.weeks.budgets import part_of, workers_of
from hhc_core.solvers.weeks.cooling import Cooler
from hhc_core.solvers.weeks.kernel.week import NONE
from hhc_core.solvers.weeks.packing import pack
from hhc_core.solvers.weeks.plans import choices_of, plan_of


def afresh(problem: Problem, budget: Budget, start: Plan) -> Plan:
    """Where nothing that may change is in the plan in use."""
    cooler = _loaded(problem, budget, start)
    cooler.cool(parameters.WEEK, part_of(budget, 1 - parameters.WEEK.finish))
    cooler.cool(parameters.FINISH, part_of(budget, parameters.WEEK.finish, of_clock=1))
    return _settled(problem, cooler, parameters.FINISH, start)


def within_limit(problem: Problem, budget: Budget, start: Plan) -> Plan:
    """The price of a change follows the demand for them, so that the limit is spent on those that gain most."""
    limit = problem.commitments.max_changes or 0
    workers = max(1, min(workers_of(budget), limit // parameters.CHANGES_PER_THREAD))
    cooler = _loaded(problem, replace(budget, workers=workers), start)
    heat, tally = cooler.whole.table.heat, cooler.whole.table.progress
    heat.change, heat.most_changes = parameters.FIRST_CHANGE_PRICE * cooler.scale.heat, limit

    overdraft = round(parameters.OVERDRAFT_SHARE * limit) + parameters.OVERDRAFT

    def reprice() -> None:
        is_strict, spare = cooler.progress > parameters.LIMIT_FROM, limit - tally.changes
        rise = parameters.STEPS_OVER_LIMIT if is_strict and spare < 0 else 1
        trend = -1 if spare >= workers else rise
        heat.change *= parameters.CHANGE_STEP ** (trend * math.sqrt(cooler.step * parameters.SPELLS))
        # Until the limit is strict, a move on all days may overdraw it and push out weaker changes.
        heat.most_changes = tally.changes + max(0, spare) // workers if is_strict else limit + overdraft

    cooler.cool(parameters.LIMITED, budget, reprice)
    return _settled(problem, cooler, parameters.LIMITED, start)


def around_changes(problem: Problem, budget: Budget, start: Plan) -> Plan:
    """With no more changes than `start` has. It takes a number of moves for each job that is new or changed."""
    cooler = _loaded(problem, replace(budget, workers=1), start)
    week, table = cooler.whole.week, cooler.whole.table
    is_loose = (week.jobs["promised"] == NONE) | table.slots["is_changed"][: len(week.jobs)]
    rounds = table.seats[np.repeat(is_loose, week.jobs["end_seat"] - week.jobs["first_seat"])]
    cooler.focus &= np.isin(np.arange(len(week.shifts)), rounds)
    # A new face or a stranger may cost many legs here, and no broken rule or change may pay for itself by sparing one.
    dearest = max(week.circles["price"].max(initial=0), week.attendance[np.isfinite(week.attendance)].max())
    unit = max(cooler.scale.heat, parameters.HEAT_PER_DEAREST * float(dearest))
    week.prices.drift = parameters.DRIFT * cooler.scale.minute
    cooler.scale = replace(cooler.scale, minute=unit, heat=unit)
    table.heat.unit, table.heat.change = unit, parameters.LAST_CHANGE_PRICE * unit
    table.heat.most_changes = table.progress.changes
    iterations = parameters.ITERATIONS_PER_CHANGE * int((rounds != NONE).sum())
    cooler.cool(parameters.AROUND_CHANGES, replace(budget, iterations=iterations))
    return _settled(problem, cooler, parameters.AROUND_CHANGES, start)


def _loaded(problem: Problem, budget: Budget, start: Plan) -> Cooler:
    week = pack(problem, start)
    cooler = Cooler(problem, week, budget)
    cooler.whole.load(choices_of(problem, week, start))
    return cooler


def _settled(problem: Problem, cooler: Cooler, stage: parameters.Stage, start: Plan) -> Plan:
    """No job is left out, so excess may remain. Frozen rounds are given back to the minute."""
    for spell in range(parameters.SETTLING_SPELLS):
        if cooler.whole.table.progress.excess:
            cooler.settle(stage, spell)
    is_frozen = dict(zip(problem.shift_index, cooler.whole.week.shifts["is_frozen"], strict=True))
    reworked = (route for route in plan_of(problem, cooler.whole).routes if not is_frozen[route.day, route.staff])
    return Plan((*reworked, *(route for route in start.routes if is_frozen[route.day, route.staff])))
