"""How large a caseload's costs are and how much it repeats, so that one set of parameters serves all."""

from dataclasses import dataclass

import numpy as np

from hhc_core.solvers.forms import kinds
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.weeks import parameters
from hhc_core.solvers.weeks.kernel.week import Week


@dataclass(frozen=True)
class Scale:
    minute: float  # what a minute of travel costs, in one way or another
    heat: float  # the temperature at which a week's rounds begin to melt
    looseness: float  # the least share of loose moves: a week with little pattern needs many


def scale_of(problem: Problem, week: Week) -> Scale:
    busiest = [form.price / len(form.shifts) for form in problem.forms(kinds.Busiest)]
    minute = week.prices.travel + week.shifts["wage"].mean() + max(busiest, default=0) or week.prices.waiting or 1.0
    sites = week.slots["site"][week.job_on.max(axis=1)]
    leg = max(1.0, float(week.travel[0][sites[:, None], sites[week.neighbours[:, :16]]].mean()))
    face = week.circles["price"].max(initial=0)
    heat = parameters.HEAT_PER_LEG * leg * minute + parameters.HEAT_PER_FACE * face
    wanted = np.array([demand.wanted for demand in problem.demands])
    seldom = wanted[2 * wanted <= len(problem.jobs_on)].sum() / max(1, wanted.sum())
    return Scale(float(minute), float(heat), float(seldom**2))
