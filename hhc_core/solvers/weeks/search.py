"""The week search: a first draft from the pattern, and coolings of the whole week."""

import numpy as np

from hhc_core.model.plan import Plan
from hhc_core.solvers.contract import Budget
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.weeks import parameters, pattern
from hhc_core.solvers.weeks.budgets import part_of
from hhc_core.solvers.weeks.cooling import Cooler
from hhc_core.solvers.weeks.demand import Wanted
from hhc_core.solvers.weeks.packing import pack
from hhc_core.solvers.weeks.plans import plan_of


class WeekSearch:
    """Its plans may break rules. The general search makes them valid."""

    def __init__(self, problem: Problem, budget: Budget) -> None:
        self._problem = problem
        self._cooler = Cooler(problem, pack(problem), budget)
        self._wanted = Wanted(problem, self._cooler.rng)
        self.whole = self._cooler.whole

    @property
    def plan(self) -> Plan:
        return plan_of(self._problem, self.whole)

    @property
    def missing(self) -> int:
        return int(self._wanted.missing(self.whole.planned).sum())

    def copy_model_day(self, budget: Budget) -> None:
        """The budget is for planning the model day."""
        wanted = self._wanted.missing(self.whole.planned)
        day = pattern.model_day(self.whole.week, wanted)
        pattern.plan_model_day(self._cooler, day, wanted, budget)
        pattern.copy_to_other_days(self._cooler, day, wanted)

    def lay_pattern(self, budget: Budget) -> None:
        """Gives the model day's rounds to each day's carers, and then anneals who has which."""
        share = parameters.MODEL_DAY_SHARE
        self.copy_model_day(part_of(budget, share))
        self._cooler.cool(parameters.ROTA, part_of(budget, 1 - share, of_clock=1))

    def improve(self, budget: Budget, stage: parameters.Stage = parameters.WEEK) -> None:
        self._cooler.cool(stage, part_of(budget, 1 - stage.finish), self._review)
        self._settle(stage)
        if stage.finish and not budget.should_stop() and (budget.iterations or budget.remaining):
            self.improve(part_of(budget, stage.finish, of_clock=1), parameters.FINISH)

    def _settle(self, stage: parameters.Stage) -> None:
        """Puts back what is left out, and mends the excess where it is. Only the last spells leave anything out."""
        whole, spells = self.whole, parameters.SETTLING_SPELLS
        whole.refresh()
        for spell in range(spells):
            if not whole.table.progress.excess and not self.missing:
                return
            self._cooler.settle(stage, spell)
            if spell >= spells - parameters.SHEDDING_SPELLS:
                whole.shed()
            elif spell < spells / 2:
                whole.table.slots["weight"][: len(whole.week.jobs)][~whole.planned] = 1
                self._retry()
            whole.refresh()

    def _review(self) -> None:
        """Leaves out the jobs whose excess has become too dear, and tries again some that are out."""
        if self.whole.table.progress.excess and self.whole.table.slots["weight"].max() >= parameters.SHED_FROM:
            self.whole.shed()
        self._retry()

    def _retry(self) -> None:
        """Half of the jobs get a new time first."""
        whole, rng = self.whole, self._cooler.rng
        missing = rng.permutation(np.flatnonzero(self._wanted.missing(whole.planned)))
        missing = missing[: max(parameters.FEWEST_RETRIED, round(parameters.RETRIED_SHARE * len(whole.week.jobs)))]
        if len(missing):
            choices, moved = whole.choices, missing[rng.random(len(missing)) < 0.5]
            jobs = whole.week.jobs[moved]
            windows = whole.week.windows[rng.integers(jobs["first_window"], jobs["end_window"])]
            choices.times[moved] = rng.integers(windows["opens"], windows["closes"] + 1)
            whole.load(choices)
            whole.insert(missing)
