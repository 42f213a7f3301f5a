"""Anneals a timetable on all cores, in short spells between which the threads' changes are put together."""

import math
import time
from collections.abc import Callable
from concurrent.futures import Executor, ThreadPoolExecutor
from functools import partial
from itertools import cycle

import numpy as np
from numpy.typing import NDArray

from hhc_core.solvers.contract import Budget
from hhc_core.solvers.jit.records import Table
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.weeks import loads, parameters
from hhc_core.solvers.weeks.annealer import Annealer, Choices
from hhc_core.solvers.weeks.budgets import workers_of
from hhc_core.solvers.weeks.districts import District, Districts
from hhc_core.solvers.weeks.kernel.timetable import RoundSums
from hhc_core.solvers.weeks.kernel.week import Week
from hhc_core.solvers.weeks.parameters import Ramp, Stage
from hhc_core.solvers.weeks.scale import scale_of


class Cooler:
    """`whole` holds the timetable. Each thread anneals a copy of it, and changes only its district's rounds."""

    def __init__(self, problem: Problem, week: Week, budget: Budget) -> None:
        self._problem, self.scale = problem, scale_of(problem, week)
        workers = max(1, min(workers_of(budget), len(week.people) // parameters.SMALLEST_DISTRICT))
        own_seed, *seeds = np.random.SeedSequence(abs(budget.seed)).spawn(workers + 1)
        self.rng = np.random.default_rng(own_seed)
        self.whole, self._districts = Annealer(week, own_seed), Districts(week, self.rng)
        self._annealers = [Annealer(week, seed) for seed in seeds]
        self.focus = ~week.shifts["is_frozen"]  # the rounds that moves start from
        self.progress = self.step = 0.0  # of the cooling that is under way, and of its last spell
        heat = self.whole.table.heat
        heat.unit, heat.face_share, heat.leeway = self.scale.heat, 1, parameters.LEEWAY
        heat.left_out = parameters.LEFT_OUT * week.prices.stand_in

    def cool(self, stage: Stage, budget: Budget, after_spell: Callable[[], None] = lambda: None) -> None:
        """After Stop it hurries through the rest of the cooling, since a hot timetable is a poor one."""
        self.whole.table.slots["weight"] = 1
        with ThreadPoolExecutor(len(self._annealers)) as threads:
            progress = self._cool_from(0, stage, budget, threads, after_spell)
            if 0 < progress < 1:
                self._cool_from(progress, stage, Budget(seconds=parameters.QUENCH_SECONDS), threads, after_spell)

    def settle(self, stage: Stage, spell: int) -> None:
        """One of the short spells after a cooling, on one thread and around the rounds that have excess."""
        whole = self.whole
        self.prepare(stage, float(np.interp(spell, (0, parameters.SETTLING_SPELLS / 2), (parameters.STRICT_FROM, 1))))
        whole.refresh()
        if whole.table.progress.excess:
            strained = whole.strained_rounds()
            wanted = len(strained) * parameters.MOVES_PER_STRAIN
            moves = min(wanted, max(parameters.MOVES_PER_STRAIN, parameters.SETTLING_MOVES * len(whole.week.jobs)))
            whole.anneal(moves, strained)
            whole.refresh()
            self._reweigh(1, parameters.SETTLING_PACE * moves / max(1, wanted))

    def _cool_from(
        self, first: float, stage: Stage, budget: Budget, threads: Executor, after_spell: Callable[[], None]
    ) -> float:
        """Returns how far it got."""
        jobs = len(self.whole.week.jobs)
        moves = parameters.MOST_MOVES_PER_JOB * jobs / len(self._annealers)
        if budget.iterations is None:
            seconds, most = budget.remaining, moves / parameters.SPELLS
            length = max(parameters.SHORTEST_SPELL * jobs, seconds / parameters.SPELLS)
            length = min(length, parameters.LONGEST_SPELL, seconds / parameters.FEWEST_SPELLS)
        else:
            moves, seconds, length = min(moves, budget.iterations * parameters.MOVES_PER_ITERATION), math.inf, math.inf
            most = min(max(parameters.FEWEST_MOVES * jobs, moves / parameters.SPELLS), moves / parameters.FEWEST_SPELLS)
        began, done, progress = time.monotonic(), 0, first
        while progress < 1 and moves and seconds and not budget.should_stop():
            self.prepare(stage, progress)
            choices = self.whole.choices
            spell = partial(self._spell, choices, math.ceil(most), time.monotonic() + length)
            made = list(threads.map(spell, self._annealers, self._districts.split(choices, len(self._annealers))))
            done += max(made)
            self.whole.load(choices.merged([annealer.choices for annealer in self._annealers]))
            before, progress = progress, first + (1 - first) * max(done / moves, (time.monotonic() - began) / seconds)
            # Excess that the moves have had no time to mend says nothing about its job.
            pace = min((progress - before) * parameters.SPELLS, sum(made) / (parameters.FEWEST_MOVES * jobs))
            self._reweigh(min(1, progress), pace if stage.mends else 0)
            self.progress, self.step = progress, progress - before
            after_spell()
        return progress

    def prepare(self, stage: Stage, progress: float) -> None:
        """Sets the temperature and the prices for this point of a cooling."""
        table = self.whole.table
        strictness = max(0.0, progress - parameters.STRICT_FROM) / (1 - parameters.STRICT_FROM) if stage.mends else 0
        table.heat.temperature = self.scale.heat * _along(stage.heat, progress**parameters.LINGER)
        table.heat.penalty = self.scale.minute * _along(stage.penalty, progress) * parameters.STRICTNESS**strictness
        table.heat.loose = max(_along(stage.loose, progress), self.scale.looseness)
        table.heat.round_swaps, table.heat.shifts = stage.round_swaps, stage.shifts
        table.heat.late_level = loads.late_level(self.whole) if self.whole.week.prices.worst_late else 0
        table.fair_loads[:] = loads.fair_loads(self.whole)
        table.aims[:] = loads.aims(self._problem, self.whole, progress, table.heat.penalty)

    def _spell(self, choices: Choices, most: int, until: float, annealer: Annealer, district: District) -> int:
        """Works through the district a quarter at a time, as the processor's cache holds one. Returns its moves."""
        annealer.take_settings(self.whole)
        annealer.table.is_open[:] = False
        annealer.table.is_open[np.concatenate(district)] = True
        annealer.load(choices)
        turns = self.focus * _turns(annealer.table.rounds)
        quarters = [quarter.repeat(turns[quarter]) for quarter in district]
        done, per_call = 0, min(parameters.MOVES_PER_CALL, math.ceil(most / len(quarters)))
        for focus in cycle(quarters):
            annealer.anneal(min(per_call, most - done), focus)
            done = min(most, done + per_call)
            if done == most or time.monotonic() >= until:
                break
        return done

    def _reweigh(self, progress: float, spells: float) -> None:
        slots = self.whole.table.slots
        fall = parameters.WEIGHT_FALL if progress < parameters.STRICT_FROM else 1
        factors = np.where(slots["excess"] > 0, 1 + parameters.WEIGHT_RISE, fall)
        slots["weight"] = np.clip(slots["weight"] * factors**spells, 1, parameters.MOST_WEIGHT)


def _turns(rounds: Table[RoundSums]) -> NDArray[np.intp]:
    """The moves go where there is most to gain. Excess that is still there when it is cold is dear to mend."""
    costs = np.maximum(rounds["cost"] - rounds["strain"], 0)
    turns = 1 + (parameters.TURNS * (costs / (costs.mean() or 1)) ** parameters.TURNS_POWER).astype(np.intp)
    return np.asarray(turns * np.where(rounds["excess"] > 0, parameters.STRAINED_TURNS, 1) * (rounds["size"] > 0))


def _along(ramp: Ramp, progress: float) -> float:
    return float(ramp[0] ** (1 - progress) * ramp[1] ** progress)
