"""The per-carer model in CP-SAT's terms, as Montemanni, Ceschia and Schaerf put it.

Each carer has a circuit with a loop at every stop that they skip, and a leg enforces its timing with no big M.
All other rules are the linear rows that CBC gets, on whole numbers of ticks.
"""

import math
import os
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any

from ortools.sat.python import cp_model

from hhc_core.model.errors import MethodRefusal, PlannerError
from hhc_core.solvers.contract import Budget
from hhc_core.solvers.exact.cbc import Expression, Solution, Values, Variable, parts
from hhc_core.solvers.exact.milp.logic import NOISE, Link, Logic

FINEST_GRID = 10**7  # parts of a minute
APPROXIMATION = 10**6  # a row with factors that lie on no grid is multiplied by this, and rounded
LEAST_WORKERS = 4  # each runs another strategy, which pays even where they share a core


class SatLogic(Logic):
    """PuLP serves only as the algebra: each of its variables has a twin here, counted in parts of its unit."""

    method = "cpsat"
    most_arcs = 150_000
    pools_teams = False

    def __init__(self, ticks_per_minute: int) -> None:
        self._sat = cp_model.CpModel()
        self._twins: dict[str, tuple[cp_model.IntVar, int]] = {}
        self._ticks_per_minute = ticks_per_minute
        super().__init__(ticks_per_minute)

    def minutes(self, low: float, high: float, name: str, *, finer: int = 1, whole: bool = False) -> Variable:
        if (grid := self._ticks_per_minute * finer) > FINEST_GRID:
            raise MethodRefusal(
                "The cpsat method cannot compare the loads of shifts of so many different lengths (max_minutes). "
                "Choose the method auto or milp."
            )
        return self._with_twin(self.real(low, high, name), grid)

    def binary(self, name: str = "x") -> Variable:
        return self._with_twin(super().binary(name), 1)

    def integer(self, low: float = 0, high: float = math.inf, name: str = "n") -> Variable:
        return self._with_twin(super().integer(low, high, name), 1)

    def add(self, constraint: Any, name: str = "row") -> None:
        if isinstance(constraint, bool):
            self._sat.add(constraint)
        else:
            self._row(constraint)

    def tours(self, links: Sequence[Link], passes: Mapping[int, Expression]) -> None:
        loops = [(node, node, ~self._literal(times)) for node, times in passes.items()]
        self._sat.add_circuit([(tail, head, self._literal(taken)) for tail, head, taken in links] + loops)

    def minimise(self, objective: Expression) -> None:
        terms, constant = parts(objective)
        twins, factors = self._in_parts(terms)
        self._sat.minimize(cp_model.LinearExpr.weighted_sum(twins, factors) + float(constant))

    def solve(self, budget: Budget, *, start: Values = (), fixed: Values = (), **_: Any) -> Solution:
        if budget.is_spent:
            return Solution()
        solver, held = cp_model.CpSolver(), list(fixed)
        self._sat.clear_hints()  # type: ignore[no-untyped-call]
        for variable, value in held or start:
            if twin := self._twins.get(variable.name):
                self._sat.add_hint(twin[0], round(value * twin[1]))
        solver.parameters.fix_variables_to_their_hinted_value = bool(held)
        solver.parameters.num_workers = 1 if held else budget.workers or max(LEAST_WORKERS, os.cpu_count() or 1)
        solver.parameters.max_time_in_seconds = budget.remaining
        solver.parameters.random_seed = budget.seed % 2**31
        solver.parameters.catch_sigint_signal = False
        return self._answer(solver, _run(solver, self._sat, budget))

    def _answer(self, solver: cp_model.CpSolver, status: Any) -> Solution:
        if status == cp_model.MODEL_INVALID:
            raise PlannerError("The numbers in this caseload are too large for CP-SAT. Choose the method auto.")
        if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return Solution()
        values = {name: solver.value(twin) / grid for name, (twin, grid) in self._twins.items()}
        bound = solver.objective_value if status == cp_model.OPTIMAL else solver.best_objective_bound
        return Solution(solver.objective_value, bound, values)

    def _not_negative_if(self, margin: Expression, name: str, conditions: Sequence[Expression]) -> None:
        terms, constant = parts(conditions[0])
        if len(conditions) == 1 and not constant and all(factor == 1 for _, factor in terms):
            for term, _ in terms:  # any one of several carers
                self._row(margin >= 0).only_enforce_if(self._literal(term))
        else:
            self._row(margin >= 0).only_enforce_if([self._literal(truth) for truth in conditions])

    def _with_twin(self, variable: Variable, grid: int) -> Variable:
        low, high = math.ceil(variable.lowBound * grid - 1e-4), math.floor(variable.upBound * grid + 1e-4)
        self._twins[variable.name] = self._sat.new_int_var(low, high, ""), grid
        return variable

    def _literal(self, truth: Expression) -> Any:
        terms, constant = parts(truth)
        if len(terms) == 1:
            twin = self._twins[terms[0][0].name][0]
            return ~twin if constant else twin
        self.add((named := self.binary()) == truth)
        return self._literal(named)

    def _in_parts(self, terms: Values) -> tuple[list[cp_model.IntVar], list[float]]:
        pairs = [(self._twins[term.name], factor) for term, factor in terms]
        return [twin for (twin, _), _ in pairs], [factor / grid for (_, grid), factor in pairs]

    def _row(self, constraint: Any) -> cp_model.Constraint:
        self.rows += 1
        self._count_effort()
        terms, constant = parts(constraint)
        twins, factors = self._in_parts(terms)
        grids = {self._ticks_per_minute, *(self._twins[term.name][1] for term, _ in terms)}
        scale = math.lcm(*grids)
        if scale > FINEST_GRID or any(abs(factor * scale - round(factor * scale)) > 100 * NOISE for factor in factors):
            scale = max(grids) * APPROXIMATION
        side = cp_model.LinearExpr.weighted_sum(twins, [round(factor * scale) for factor in factors])
        low = math.ceil(-constant * scale - 1e-3) if constraint.sense >= 0 else cp_model.INT_MIN
        high = math.floor(-constant * scale + 1e-3) if constraint.sense <= 0 else cp_model.INT_MAX
        return self._sat.add_linear_constraint(side, low, high)


def _run(solver: cp_model.CpSolver, model: cp_model.CpModel, budget: Budget) -> Any:
    """In a thread of its own, so that this one can answer Stop and Ctrl-C."""
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(solver.solve, model)
        try:
            while not wait([running], 0.02).done and not budget.is_spent:
                pass
        finally:
            while not running.done():  # a request that comes before the search has begun is lost
                solver.stop_search()
                wait([running], 0.02)
        return running.result()
