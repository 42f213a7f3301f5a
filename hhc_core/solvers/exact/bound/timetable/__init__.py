"""A bound for caseloads that column generation is too slow for, such as a week.

Rounds are priced on a grid of visits and minutes, for many carers at once, and the prices rise by subgradient steps.
"""

from hhc_core.solvers.contract import Budget
from hhc_core.solvers.exact.bound.aim import Aim
from hhc_core.solvers.exact.bound.relaxing import relax
from hhc_core.solvers.exact.bound.timetable.ascent import cost_of_rounds
from hhc_core.solvers.exact.bound.timetable.forced import forced_costs
from hhc_core.solvers.exact.order import round_up


def bound_by_minutes(aim: Aim, budget: Budget) -> float:
    """What a week's rounds must cost, and what the carers' days off force on its patients."""
    if (relaxation := relax(aim, budget)) is None:
        return 0
    return min(aim.value, round_up(forced_costs(relaxation) + max(0, cost_of_rounds(relaxation, budget)), aim.step))
