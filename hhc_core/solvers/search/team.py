"""Runs one annealer per core, in short spells between which they compare plans and report."""

import os
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np

from hhc_core.model.plan import Plan
from hhc_core.solvers.contract import Budget
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.search.annealer import Annealer
from hhc_core.solvers.search.packing import pack
from hhc_core.solvers.search.packing.layout import Layout

SPELLS = 100
REPORT_SECONDS = 0.5


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Team:
    def __init__(self, problem: Problem, budget: Budget, start: Plan | None) -> None:
        self.layout = Layout(problem)
        self.case = pack(self.layout)
        workers = 1 if budget.iterations == 0 else budget.workers or usable_cores()
        seeds = np.random.SeedSequence(abs(budget.seed)).spawn(workers)
        self.annealers = [Annealer(self.layout, self.case, seed) for seed in seeds]
        first = self.annealers[0]
        first.start(start or problem.commitments.reference)
        self.best = first.best()
        if budget.iterations != 0:
            if self.best.rank[0]:
                first.find_hopeless()
            for annealer in self.annealers:
                annealer.state.hopeless[:] = first.state.hopeless
                annealer.adopt(self.best)
                annealer.measure_scale()

    def best_plan(self) -> Plan:
        return self.annealers[0].plan(self.best)

    def improve(self, budget: Budget) -> None:
        began, total, reported = time.monotonic(), budget.remaining, 0.0
        with ThreadPoolExecutor(len(self.annealers)) as threads:
            for spell in range(SPELLS if budget.iterations != 0 else 0):
                if budget.should_stop() or (budget.iterations is None and budget.is_spent):
                    break
                if budget.on_plan and time.monotonic() > reported + REPORT_SECONDS:
                    budget.on_plan(self.best_plan())
                    reported = time.monotonic()
                until = began + total * (spell + 1) / SPELLS
                list(threads.map(partial(self._spell, spell=spell, until=until, budget=budget), self.annealers))
                self.best = min([self.best, *(one.best() for one in self.annealers)], key=lambda found: found.rank)

    def _spell(self, annealer: Annealer, spell: int, until: float, budget: Budget) -> None:
        if budget.iterations is not None:
            annealer.anneal(-(-budget.iterations // SPELLS), spell / SPELLS)
        while budget.iterations is None and time.monotonic() < until:
            annealer.anneal(200, spell / SPELLS)
