"""Conditions and logic on top of a linear model. CBC gets big-M rows; CP-SAT overrides what it does better."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from hhc_core.model.grouping import grouped
from hhc_core.solvers.exact.cbc import Expression, Model, Variable, parts, total, weighted

NOISE = 1e-7

Link = tuple[int, int, Variable]  # from, to, and whether it is travelled; node 0 is where a round starts and ends


def lowest(expression: Expression) -> float:
    terms, constant = parts(expression)
    return float(constant + sum(factor * (term.lowBound if factor > 0 else term.upBound) for term, factor in terms))


def highest(expression: Expression) -> float:
    return -lowest(-expression)


class Logic(Model):
    """A truth is any expression that can only be 0 or 1, such as a number, a binary `x`, or `1 - x`."""

    method = "milp"
    most_arcs = 40_000
    pools_teams = True  # identical teams share one network

    def __init__(self, ticks_per_minute: int) -> None:
        super().__init__()
        self.tick = 1 / ticks_per_minute
        self.give_up: Callable[[], bool] = lambda: False  # asked now and then while the model is built

    def add(self, constraint: Any, name: str = "row") -> None:
        self._count_effort()
        super().add(constraint, name)

    def minutes(self, low: float, high: float, name: str, *, finer: int = 1, whole: bool = False) -> Variable:
        """A time or duration, a multiple of a tick ÷ `finer`. Most come out so by themselves; `whole` insists."""
        return self.integer(low, high, name) if whole and self.tick == 1 else self.real(low, high, name)

    def require(self, constraint: Any, name: str, *conditions: Expression) -> None:
        """The constraint holds whenever all the conditions are true."""
        if constraint is True or any(highest(truth) < 0.5 for truth in conditions):
            return
        unsettled = [truth for truth in conditions if lowest(truth) < 0.5]
        if not unsettled:
            self.add(constraint, name)
        elif constraint is False:
            self.add(total(unsettled) <= len(unsettled) - 1, name)
        else:
            terms, constant = parts(constraint)
            for sign in (constraint.sense,) if constraint.sense else (1, -1):
                margin = weighted((term, sign * factor) for term, factor in terms) + sign * constant
                if lowest(margin) < -NOISE:
                    self._not_negative_if(margin, name, unsettled)

    def holds(self, margin: Expression, name: str) -> Expression:
        """True exactly when these minutes are not negative."""
        if lowest(margin) > -NOISE or highest(margin) < -NOISE:
            return int(lowest(margin) > -NOISE)
        truth = self.binary(name)
        self.require(margin >= 0, name, truth)
        self.require(margin <= -self.tick, name, 1 - truth)
        return truth

    def all_of(self, truths: Iterable[Expression], name: str) -> Expression:
        unsettled = [truth for truth in truths if lowest(truth) < 0.5]
        if any(highest(truth) < 0.5 for truth in unsettled):
            return 0
        if len(unsettled) < 2:
            return unsettled[0] if unsettled else 1
        together = self.binary(name)
        self.add(together >= total(unsettled) - len(unsettled) + 1, name)
        for truth in unsettled:
            self.add(together <= truth, name)
        return together

    def any_of(self, truths: Iterable[Expression], name: str) -> Expression:
        return 1 - self.all_of([1 - truth for truth in truths], name)

    def tours(self, links: Sequence[Link], passes: Mapping[int, Expression]) -> None:
        """Each node is entered and left as often as `passes` says. Time rules out loops that miss node 0."""
        into = grouped((head, taken) for _, head, taken in links)
        out_of = grouped((tail, taken) for tail, _, taken in links)
        by_ends = {(tail, head): taken for tail, head, taken in links}
        for tail, head, taken in links:
            if 0 < tail < head and (head, tail) in by_ends:
                self.add(taken + by_ends[head, tail] <= passes[tail], "not_there_and_back")
        for node, times in passes.items():
            self.add(total(into.get(node, ())) == times, "arrive")
            self.add(total(out_of.get(node, ())) == times, "depart")

    def _not_negative_if(self, margin: Expression, name: str, conditions: Sequence[Expression]) -> None:
        self.add(margin - lowest(margin) * (len(conditions) - total(conditions)) >= 0, name)

    def _count_effort(self) -> None:
        if self.rows % 64 == 0 and self.give_up():
            raise TimeoutError
