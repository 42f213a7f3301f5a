"""Puts the families of constraints together."""

from collections.abc import Callable

from hhc_core.solvers.exact.cbc import Expression
from hhc_core.solvers.exact.milp import continuity, per_carer, score, ties, visits, workload
from hhc_core.solvers.exact.milp.formulation import Formulation
from hhc_core.solvers.exact.milp.logic import Logic
from hhc_core.solvers.exact.milp.network import networks
from hhc_core.solvers.exact.milp.time_flow import time_teams
from hhc_core.solvers.exact.order import GOALS
from hhc_core.solvers.exact.reach import Reach
from hhc_core.solvers.methods import METHODS
from hhc_core.solvers.problem import Problem

FAMILIES: tuple[Callable[[Formulation], None], ...] = (
    per_carer.add_precedences,
    per_carer.order_twins,
    visits.add_staffing,
    visits.spread_days,
    visits.avoid_absences,
    ties.plan_together,
    ties.keep_gaps,
    ties.keep_apart,
    ties.compare_carers,
    workload.add_weekly_limits,
    workload.add_rests,
)
COUNTS: dict[str, Callable[[Formulation], Expression]] = {
    "left_out": visits.left_out,
    "unmerged_tasks": ties.unmerged_tasks,
    "stand_ins": continuity.stand_ins,
    "declined": visits.declined,
    "over_balance": workload.over_balance,
    "score": score.score,
    "travel": score.travel,
    "off_time": score.off_time,
}


class Blueprint:
    """A model that is known to be possible. Making one refuses any other caseload, and is quick."""

    def __init__(self, problem: Problem, logic: type[Logic] = Logic) -> None:
        METHODS[logic.method].refuse_unsupported(problem)
        self.problem, self._logic, self._reach = problem, logic, Reach(problem)
        self.networks = networks(problem, self._reach, logic)

    def build(self, give_up: Callable[[], bool] = lambda: False) -> Formulation | None:
        form = Formulation(self.problem, self._reach, self._logic(self.problem.ticks_per_minute), self.networks)
        form.logic.give_up = give_up
        try:
            for network in self.networks:
                (time_teams if network.pooled else per_carer.time_carer)(form, form.add_crew(network))
            for add in FAMILIES:
                add(form)
            form.goals = {goal: COUNTS[goal](form) for goal in GOALS}
        except TimeoutError:
            return None
        form.logic.give_up = lambda: False
        return form
