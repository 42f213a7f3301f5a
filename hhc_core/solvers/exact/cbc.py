"""Linear and integer models in PuLP, solved by CBC within a budget. The one place that knows PuLP 3 from PuLP 4."""

import math
import re
import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypeAlias

import pulp

from hhc_core.solvers.contract import Budget
from hhc_core.solvers.exact.cbc_process import CbcError as CbcError
from hhc_core.solvers.exact.cbc_process import run_cbc

Variable: TypeAlias = Any
Expression: TypeAlias = Any  # a number, a variable, or a weighted sum of them
Values: TypeAlias = Iterable[tuple[Variable, float]]

ABSURD_BOUND = 1e10


@dataclass(frozen=True)
class Solution:
    objective: float = math.inf  # infinite where none was found
    bound: float = -math.inf  # no solution is lower. It reaches the objective, or the cutoff, only by a proof
    values: Mapping[str, float] = field(default_factory=dict)  # by the variable's name

    @property
    def found(self) -> bool:
        return self.objective < math.inf

    def value(self, expression: Expression) -> float:
        if isinstance(expression, pulp.LpVariable):
            return self.values.get(expression.name, 0.0)
        if isinstance(expression, pulp.LpAffineExpression):
            return float(expression.constant + sum(factor * self.value(term) for term, factor in expression.items()))
        return float(expression)

    def chosen(self, expression: Expression) -> bool:
        return self.value(expression) > 0.5


def total(terms: Iterable[Expression]) -> Expression:
    return pulp.lpSum(terms)


def weighted(terms: Values) -> Expression:
    """Σ factor × variable, each variable at most once. Several times quicker than `total` of products."""
    build = getattr(pulp.LpAffineExpression, "from_list", pulp.LpAffineExpression)  # PuLP 4, PuLP 3
    return build(list(terms))


def parts(expression: Expression) -> tuple[list[tuple[Variable, float]], float]:
    """Its variables with their factors, and its constant. Of a constraint: those of its left side less its right."""
    if isinstance(expression, pulp.LpVariable):
        return [(expression, 1)], 0
    if isinstance(expression, pulp.LpAffineExpression | pulp.LpConstraint):
        return [(term, factor) for term, factor in expression.items() if factor], expression.constant
    return [], expression


class Model:
    """A minimisation. One thread at a time may use a model; any number of models may be solved at once."""

    def __init__(self) -> None:
        self._problem = pulp.LpProblem("plan", pulp.LpMinimize)
        self.variables: list[Variable] = []
        self.rows = 0
        # Stands in an otherwise empty row or objective, which neither file format can hold.
        self._zero = self.real(0, 0, "zero")
        self._priced: dict[str, Variable] = {}
        self.minimise(0)

    def binary(self, name: str = "x") -> Variable:
        """A name is the program's word, never the user's. A number is added to make it unique."""
        return self._variable(name, 0, 1, pulp.LpInteger)

    def integer(self, low: float = 0, high: float = math.inf, name: str = "n") -> Variable:
        return self._variable(name, low, high, pulp.LpInteger)

    def real(self, low: float = 0, high: float = math.inf, name: str = "y") -> Variable:
        return self._variable(name, low, high, pulp.LpContinuous)

    def add(self, constraint: Any, name: str = "row") -> None:
        """Takes `a <= b`, `a >= b` or `a == b`, also between plain numbers.

        For two bare variables write `x - y == 0`: in PuLP 4, `x == y` asks whether they are the same variable.
        """
        if isinstance(constraint, bool):
            constraint = self._zero >= (0 if constraint else 1)
        self._problem.addConstraint(constraint, f"{name}_{self.rows}")
        self.rows += 1

    def minimise(self, objective: Expression) -> None:
        objective = total([objective, self._zero])
        self._constant = float(objective.constant)
        factors = {variable.name: factor for variable, factor in objective.items()}
        # PuLP 3 writes a broken file once a variable that it has seen is in no row and not in the objective.
        self._priced |= {variable.name: variable for variable, _ in objective.items()}
        self._problem.setObjective(weighted((term, factors.get(name, 0)) for name, term in self._priced.items()))
        self._objective = objective

    def lp_file(self) -> bytes:
        """The model in CPLEX's LP format, which has no place for a constant: a variable fixed at 1 carries it."""
        if self._constant:
            self.minimise(self._objective + self._constant * (self.real(1, 1, "one") - 1))
        with TemporaryDirectory(prefix="hhc-cbc-") as folder:
            self._problem.writeLP(str(path := Path(folder) / "model.lp"))
            return path.read_bytes()

    def solve(
        self,
        budget: Budget,
        *,
        start: Values = (),
        fixed: Values = (),
        cutoff: float = math.inf,
        step: float = 0,
        options: Sequence[str] = (),
    ) -> Solution:
        """`start` gives every integer variable that is not 0. `fixed` holds for this solve only. Only solutions
        below `cutoff` are looked for. Objectives differ by `step` at least, which lets CBC prune sooner.
        `options` are CBC's own.
        """
        if budget.is_spent:
            return Solution()
        with TemporaryDirectory(prefix="hhc-cbc-", ignore_cleanup_errors=True) as name:
            folder = Path(name)
            with _held(fixed):
                columns = self._write(folder / "model.mps")
            # CBC looks at its clock only now and then, and needs a moment to write its answer.
            seconds, began = budget.remaining - min(0.25, budget.remaining / 10), time.monotonic()
            arguments = ["model.mps", "-sec", f"{seconds:.3f}", *options]
            arguments += ["-increment", repr(0.99 * step)] if step else []
            arguments += ["-cutoff", repr(cutoff - self._constant)] if cutoff < math.inf else []
            arguments += ["-mips", "start.txt"] if _write_start(folder / "start.txt", columns, start) else []
            arguments += ["-ratio", "0", "-timeMode", "elapsed", "-solve", "-solution", "answer.txt"]
            log = run_cbc(arguments, folder, budget)
            if log is None:
                return Solution()
            # Cut short in its preprocessing, CBC calls a model infeasible: a proof counts only if it came in time.
            in_time = time.monotonic() - began < seconds and not budget.should_stop() and "ctrl-c" not in log
            return self._read(folder / "answer.txt", log, columns, in_time, cutoff)

    def _variable(self, name: str, low: float, high: float, kind: str) -> Variable:
        bounds = [float(bound) if math.isfinite(bound) else None for bound in (low, high)]
        self.variables.append(self._problem.add_variable(f"{name}_{len(self.variables)}", *bounds, kind))
        return self.variables[-1]

    def _write(self, path: Path) -> dict[str, str]:
        """Returns each variable's name by its name in the file. One that no row uses is not written."""
        written = self._problem.writeMPS(str(path), rename=True)
        if isinstance(written[1], dict):  # PuLP 3
            return {short: name for name, short in written[1].items()}
        return dict(zip(written[0], written[3], strict=True))

    def _read(self, path: Path, log: str, columns: dict[str, str], in_time: bool, cutoff: float) -> Solution:
        if not path.exists() or not (lines := path.read_text(encoding="utf-8", errors="replace").splitlines()):
            if in_time:
                raise CbcError("The CBC solver gave no answer. Try the method 'search'.")
            return Solution()
        headline, rows = lines[0], [line.removeprefix("**").split() for line in lines[1:]]
        if "nfeasible" in headline:
            return Solution(bound=cutoff) if in_time else Solution()
        optimal = headline.startswith("Optimal")
        bound = min(cutoff, _bound_in(log) + self._constant)
        if not optimal and (not headline.startswith("Stopped") or "no integer solution" in headline):
            return Solution(bound=bound)
        objective = float(headline.split()[-1]) + self._constant
        if abs(objective) > 1e40:  # CBC's way to say that there is none
            return Solution(bound=bound)
        values = {columns[row[1]]: float(row[2]) for row in rows if row[1] in columns}
        return Solution(objective, objective if optimal and in_time else min(bound, objective), values)


@contextmanager
def _held(fixed: Values) -> Iterator[None]:
    usual = [(variable, value, variable.lowBound, variable.upBound) for variable, value in fixed]
    try:
        for variable, value, _, _ in usual:
            variable.bounds(value, value)
        yield
    finally:
        for variable, _, low, high in usual:
            variable.bounds(low, high)


def _write_start(path: Path, columns: dict[str, str], start: Values) -> bool:
    if not (values := {variable.name: value for variable, value in start}):
        return False
    lines = [f"{number} {short} {values.get(name, 0)}" for number, (short, name) in enumerate(columns.items())]
    path.write_text("\n".join(["Stopped on time - objective value 0", *lines, ""]), encoding="ascii")
    return True


def _bound_in(log: str) -> float:
    """Of a search that was stopped. The log rounds it to six digits, perhaps upwards."""
    # Stopped in the middle of a relaxation, CBC takes a huge number for its value, and then reports no gap.
    partial = re.search(r"best objective (\S+) \(best possible (\S+)\)", log)
    if partial and float(partial[2]) >= min(float(partial[1]), ABSURD_BOUND):
        return -math.inf
    found = re.search(r"^Lower bound:\s+(-?[\d.]+(?:e[-+]?\d+)?)\s*$", log, re.MULTILINE)
    bound = float(found[1]) if found else math.inf
    return bound - abs(bound) * 1e-5 if abs(bound) < 1e40 else -math.inf
