"""Turns the prices that compare carers' loads into a target for each, which holds for one spell.

A move can then be priced by the rounds that it touches, and no thread needs to know what the others are doing.
"""

import numpy as np
from numpy.typing import NDArray

from hhc_core.solvers.forms import kinds
from hhc_core.solvers.jit.records import Table, zeros
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.weeks.annealer import Annealer
from hhc_core.solvers.weeks.kernel.timetable import Aim
from hhc_core.solvers.weeks.kernel.week import NONE

MARGINS = (40, 8)  # minutes below the mean from which a round counts as busy, at the start of a cooling and at its end
LATE_MARGIN = 2  # minutes


def fair_loads(annealer: Annealer) -> NDArray[np.float64]:
    """Each person's share of their group's workload, on the days that have any."""
    week, workloads = annealer.week, annealer.table.rounds["workload"]
    is_on_duty, group = week.shift_on != NONE, week.people["group"]
    has_work = np.bincount(week.shifts["day"], workloads, is_on_duty.shape[1]) > 0
    shares = week.people["share"] * (1 if has_work.sum() > 1 else is_on_duty[:, has_work].sum(1) / is_on_duty.sum(1))
    totals = np.bincount(group[week.shifts["person"]], workloads)
    return np.asarray(totals[group] * shares / np.maximum(np.bincount(group, shares)[group], 1e-9))


def late_level(annealer: Annealer) -> int:
    """A little under the worst lateness, so that all the jobs that are about as late gain by being earlier."""
    week, times = annealer.week, annealer.choices.times
    owners = np.repeat(np.arange(len(week.jobs)), week.jobs["end_window"] - week.jobs["first_window"])
    is_used = annealer.planned[owners] & (times[owners] <= week.windows["closes"])
    return max(0, int((times[owners] - week.windows["due"])[is_used].max(initial=0)) - LATE_MARGIN)


def aims(problem: Problem, annealer: Annealer, progress: float, penalty: float) -> Table[Aim]:
    rounds, scales = annealer.table.rounds, annealer.week.shifts["scale"]
    found = zeros(Aim, len(rounds))
    for spread in problem.forms(kinds.Spread):
        peers = list(spread.shifts)
        loads = (rounds["load"] * scales)[peers]
        counted = loads if spread.counts_idle else loads[loads > 0]
        centre = counted.mean() if len(counted) else 0
        found["least"][peers], found["most"][peers] = centre - spread.most / 2, centre + spread.most / 2
        found["price"][peers], found["counts_idle"][peers] = penalty * progress, spread.counts_idle
    margin = np.interp(progress, (0, 1), MARGINS)
    for busiest in problem.forms(kinds.Busiest):
        peers = list(busiest.shifts)
        found["level"][peers] = (rounds["workload"] * scales)[peers].mean() - margin
        # A minute more for a round at the mean then costs what it would if it were shared out among all.
        found["steepness"][peers] = busiest.price / len(peers) / (2 * margin)
    return found
