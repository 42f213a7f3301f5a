"""The steps of a proof, cheapest first, until one of them ends it."""

import math
from contextlib import suppress
from functools import cached_property

from hhc_core.model.errors import MethodRefusal
from hhc_core.solvers.contract import Budget
from hhc_core.solvers.exact.bound import effort
from hhc_core.solvers.exact.bound.aim import Aim
from hhc_core.solvers.exact.bound.by_rounds import bound_by_rounds
from hhc_core.solvers.exact.bound.pricing.records import MEMORY_BITS
from hhc_core.solvers.exact.bound.timetable import bound_by_minutes
from hhc_core.solvers.exact.cbc import CbcError
from hhc_core.solvers.exact.milp.build import Blueprint
from hhc_core.solvers.exact.milp.stages import prove
from hhc_core.solvers.exact.order import BEFORE_SCORE, TOLERANCE, Incumbent
from hhc_core.solvers.exact.reach import Reach
from hhc_core.solvers.forms.kinds import Regulars
from hhc_core.solvers.problem import Problem

COMPACT_VISITS, COMPACT_LEGS = 25, 2500  # the most for which the compact model has a chance
COUNT_SHARE = 0.3  # of the time, for proving a count that comes before the score
LISTED_VISITS = MEMORY_BITS  # up to this many, column generation is both quick and tighter than the timetable
TIMETABLE_SHARE = 0.2  # of the time, where column generation may do better with the rest


class Proof:
    def __init__(self, problem: Problem, best: Incumbent) -> None:
        self._problem, self._best = problem, best
        self.bound = 0.0
        self.settled: tuple[str, ...] = ()  # the first counts, on which no plan is better

    @cached_property
    def _reach(self) -> Reach:
        return Reach(self._problem)

    @property
    def rest_proven(self) -> bool:
        return self.settled == BEFORE_SCORE

    @cached_property
    def is_too_large(self) -> bool:
        return effort.is_too_large(self._problem)

    def run(self, budget: Budget) -> None:
        is_small = len(self._problem.jobs) <= COMPACT_VISITS
        self._settle_counts(None)
        if budget.is_spent:
            return
        if not self._is_done and not self.is_too_large:
            if len(self._problem.jobs) > LISTED_VISITS:
                has_next = effort.suits_columns(self._problem, budget.remaining * (1 + TIMETABLE_SHARE))
                share = budget.share(TIMETABLE_SHARE if has_next else 1)
                if effort.sweep_seconds(self._problem) < share.seconds:
                    self.bound = bound_by_minutes(self._aim("score"), share)
            self._settle_counts(budget)
            self._bound_score(budget.share(0.8 if is_small else 1))
        if is_small and not self._is_done and not budget.is_spent:
            with suppress(MethodRefusal, CbcError):  # the bound so far stands
                self._by_compact_model(budget)

    @property
    def _is_done(self) -> bool:
        return self.rest_proven and self.bound >= self._best.counts["score"] - TOLERANCE

    def _settle_counts(self, budget: Budget | None) -> None:
        """Without a budget, only those that are 0."""
        known_causes = ("left_out", "declined", *([] if self._problem.forms(Regulars) else ["stand_ins"]))
        for goal in BEFORE_SCORE[len(self.settled) :]:
            bound, value = 0.0, self._best.counts[goal]
            if budget and value and goal in known_causes:
                bound = bound_by_rounds(self._aim(goal), self._best, budget.share(COUNT_SHARE))
            if max(0, bound) < self._best.counts[goal] - TOLERANCE:
                return
            self.settled += (goal,)

    def _bound_score(self, budget: Budget) -> None:
        """Again after each better plan, since that narrows the gap within which rounds must be listed."""
        plan = None
        while plan is not self._best.plan and self.bound < self._best.counts["score"] - TOLERANCE:
            plan = self._best.plan
            self.bound = max(self.bound, bound_by_rounds(self._aim("score"), self._best, budget))

    def _aim(self, goal: str) -> Aim:
        return Aim(self._problem, self._reach, goal, self._best.counts, self.settled)

    def _by_compact_model(self, budget: Budget) -> None:
        blueprint = Blueprint(self._problem)
        if sum(network.open_legs.sum() for network in blueprint.networks) > COMPACT_LEGS:
            return
        if form := blueprint.build(lambda: budget.is_spent):
            known = dict.fromkeys(self.settled, math.inf) | {"score": self.bound}
            bound, rest_proven = prove(form, self._best, budget, known)
            self.bound = max(self.bound, bound)
            self.settled = BEFORE_SCORE if rest_proven else self.settled
