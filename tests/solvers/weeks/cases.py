from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pytest

from benchmarks.agencies.agency import invent, write
from benchmarks.agencies.shapes import SHAPES
from hhc_core import files
from hhc_core.solvers.contract import Budget
from hhc_core.solvers.methods import unsupported
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.weeks import parameters
from hhc_core.solvers.weeks.annealer import Annealer
from hhc_core.solvers.weeks.budgets import part_of
from hhc_core.solvers.weeks.search import WeekSearch
from hhc_core.solvers.weeks.support import AT_THE_HAND_OVER, IN_THE_KERNEL
from tests.random_caseloads import draw


@cache
def agency(shape="village", **settings):
    with TemporaryDirectory() as folder:
        write(invent(SHAPES[shape], 1), Path(folder))
        return files.read_caseload(Path(folder), settings).caseload


def drawn(seed, support=IN_THE_KERNEL | AT_THE_HAND_OVER):
    """A small week with a random mix of the rules that the week search takes."""
    for attempt in range(100):
        problem = Problem(draw(1000 * seed + attempt, visits=6 + seed % 12, chance=(0.15, 0.3, 0.5)[seed % 3]))
        if len(problem.jobs_on) > 1 and problem.shifts and not unsupported(problem, support):
            return problem
    raise AssertionError("no caseload drawn")


def drafted(problem, iterations=200, seed=0, workers=1):
    budget = Budget(iterations=iterations, seed=seed, workers=workers)
    search = WeekSearch(problem, budget)
    search.lay_pattern(part_of(budget, 0.4))
    search.improve(part_of(budget, 0.6), parameters.DRAFT)
    return search


def accepted_moves(annealer, moves):
    """Makes single moves at a high temperature, and prices the timetable from scratch after each."""
    annealer.table.heat.temperature, annealer.table.heat.penalty = 20 * annealer.table.heat.unit, 2
    annealer.refresh()
    fresh, accepted = Annealer(annealer.week, np.random.SeedSequence(0)), 0
    fresh.take_settings(annealer)
    for _ in range(moves):
        before = annealer.table.progress.cost
        annealer.anneal(1, np.flatnonzero(annealer.table.rounds["size"]))
        fresh.load(annealer.choices)
        assert annealer.table.progress.cost == pytest.approx(fresh.table.progress.cost, abs=1e-3)
        assert annealer.table.progress.changes == fresh.table.progress.changes
        accepted += annealer.table.progress.cost != before
    return accepted
