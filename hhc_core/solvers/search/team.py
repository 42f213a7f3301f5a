"""Runs one annealer per core, in short segments between which they compare plans and report."""

import math
import os
import time
from concurrent.futures import Executor, ThreadPoolExecutor
from dataclasses import replace
from functools import partial

import numpy as np

from hhc_core.model.plan import Plan
from hhc_core.solvers.contract import Budget
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.search import parameters
from hhc_core.solvers.search.annealer import Annealer
from hhc_core.solvers.search.cooling import Cooling, full_length, restart_length
from hhc_core.solvers.search.packing import pack
from hhc_core.solvers.search.packing.node_index import NodeIndex
from hhc_core.solvers.search.snapshot import Snapshot
from hhc_core.solvers.search.tuning import RESTART_KINDS, CoolingStart

MOST_WORKERS = 16
REPORT_SECONDS = 0.7


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Team:
    """Builds a first plan when made. With a `pool_size`, each thread remembers that many of the rounds it meets."""

    def __init__(self, problem: Problem, budget: Budget, start: Plan | None, pool_size: int = 0) -> None:
        self.index = NodeIndex(problem)
        self.case = pack(self.index)
        workers = 1 if budget.iterations == 0 else budget.workers or min(MOST_WORKERS, usable_cores())
        seeds = np.random.SeedSequence(abs(budget.seed)).spawn(workers)
        self.annealers = [Annealer(self.index, self.case, seed, pool_size) for seed in seeds]
        self._first, self._tasks = self.annealers[0], len(self.index.task_jobs)
        self._first.start(start or problem.commitments.reference)
        self.best = self._first.best()
        self._is_replan = bool(self.case.jobs["in_reference"].any()) and problem.commitments.max_changes is None
        self._reported: Snapshot | None = None
        self._next_report = 0.0
        if budget.iterations != 0:
            self._report(budget)
            if any(self.best.rank.left_out):
                self._first.find_infeasible()
            for annealer in self.annealers:
                annealer.state.infeasible[:] = self._first.state.infeasible
                annealer.adopt(self.best)

    def best_plan(self) -> Plan:
        return self._first.plan(self.best)

    def improve(self, budget: Budget) -> bool:
        """Returns whether it ended because it had long stopped improving."""
        fruitless, last_seconds, tasks = 0, 0.0, self._tasks_in_play()
        if not tasks:
            return True
        with ThreadPoolExecutor(len(self.annealers)) as threads:
            budget = self._restart(threads, budget)
            while fruitless < parameters.PATIENCE and _has_more(budget):
                is_last = budget.iterations is None and budget.remaining < parameters.LAST_COOLING * last_seconds
                length = math.inf if is_last else min(full_length(tasks), budget.iterations or math.inf)
                before, cooling = self.best.rank, Cooling(length, budget)
                self._cool(threads, cooling, budget, 0)
                fruitless, last_seconds = 0 if self.best.rank < before else fruitless + 1, cooling.elapsed
                budget = _after(budget, cooling)
        self._fill_gaps()
        return fruitless == parameters.PATIENCE

    def polish(self, budget: Budget, heat_from: float = parameters.POLISH_FROM) -> None:
        """The cold end of a cooling, from the best plan."""
        length = parameters.POLISH_LENGTH * full_length(self._tasks_in_play())
        length = min(length, math.inf if budget.iterations is None else budget.iterations)
        for annealer in self.annealers:
            annealer.adopt(self.best)
        if _has_more(budget):
            with ThreadPoolExecutor(len(self.annealers)) as threads:
                self._cool(threads, Cooling(length, budget), budget, heat_from)
            self._fill_gaps()

    def consider(self, plan: Plan) -> bool:
        """Repairs a plan from elsewhere. Returns whether it is the new best."""
        self._first.start(plan)
        return self._keep(self._first.best())

    def _tasks_in_play(self) -> int:
        """A re-plan can better only what it has disturbed, unless a count that outranks changes is at stake."""
        if not self._is_replan or any(self.best.rank.before("changes")):
            return self._tasks
        self._first.adopt(self.best)
        return min(self._tasks, 2 * self._first.refocus())

    def _restart(self, threads: Executor, budget: Budget) -> Budget:
        """Makes a few short coolings from new first plans, and goes on from the best. Returns the budget left."""
        length = 0 if self._is_replan else restart_length(self._tasks, budget)
        seconds = parameters.RESTART_SHARE * budget.remaining
        for turn in range(parameters.RESTARTS if length else 0):
            for number, annealer in enumerate(self.annealers):
                annealer.start_afresh(RESTART_KINDS[(turn + number) % len(RESTART_KINDS)])
            cooling = Cooling(length, replace(budget, seconds=seconds, started=time.monotonic()))
            self._cool(threads, cooling, budget, 0)
            budget = _after(budget, cooling)
        for annealer in self.annealers:
            annealer.cooling_start = CoolingStart()
        self._first.adopt(self.best)
        return budget

    def _cool(self, threads: Executor, cooling: Cooling, budget: Budget, first_step: float) -> None:
        meetings = 0
        for annealer in self.annealers:
            annealer.begin_cooling()
        while (progress := cooling.progress) < 1 and not budget.should_stop():
            rebuilds, until = cooling.next_segment()
            step = first_step + (1 - first_step) * progress
            segment = partial(Annealer.segment, progress=step, most=rebuilds, until=until)
            cooling.done += max(threads.map(segment, self.annealers))
            for annealer in self.annealers:
                if annealer.best_rank < self.best.rank:
                    self.best = annealer.best()
            if self._tasks >= parameters.MEET_FROM_TASKS and progress * parameters.MEETINGS >= meetings + 1:
                meetings += 1
                self._meet()
            self._report(budget)

    def _meet(self) -> None:
        leader = min(self.annealers, key=lambda annealer: annealer.current_rank)
        for annealer in self.annealers:
            if annealer is not leader:
                annealer.adopt(leader.current(), as_best=False)

    def _fill_gaps(self) -> None:
        """The search tries only a few left-out visits at a time; none that simply fits may stay out."""
        if (any(self.best.rank.left_out) or self.best.rank.declined) and self._first.rebuilds:
            self._first.adopt(self.best)
            self._first.build()
            self._keep(self._first.best())

    def _keep(self, found: Snapshot) -> bool:
        is_better = found.rank < self.best.rank
        self.best = found if is_better else self.best
        return is_better

    def _report(self, budget: Budget) -> None:
        began = time.monotonic()
        if budget.on_plan and self.best is not self._reported and began >= self._next_report:
            budget.on_plan(self.best_plan())
            # However long the listener takes, it gets a twentieth of the time at most.
            self._reported, self._next_report = self.best, began + max(REPORT_SECONDS, 20 * (time.monotonic() - began))


def _after(budget: Budget, cooling: Cooling) -> Budget:
    return budget if budget.iterations is None else replace(budget, iterations=max(0, budget.iterations - cooling.done))


def _has_more(budget: Budget) -> bool:
    return not budget.is_spent if budget.iterations is None else budget.iterations > 0 and not budget.should_stop()
