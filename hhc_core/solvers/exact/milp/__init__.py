"""The compact model in PuLP and CBC: time-flow where teams are identical, a network for each carer otherwise."""

from hhc_core.model.plan import Plan
from hhc_core.solvers.contract import Budget, Outcome
from hhc_core.solvers.exact.cbc import parts, total
from hhc_core.solvers.exact.milp.build import Blueprint
from hhc_core.solvers.exact.milp.formulation import Formulation
from hhc_core.solvers.exact.milp.logic import Logic, highest
from hhc_core.solvers.exact.milp.stages import solve_with
from hhc_core.solvers.exact.order import BEFORE_SCORE
from hhc_core.solvers.problem import Problem

PENALTY_STEP = 100  # each count weighs this many times the next


def solve(problem: Problem, budget: Budget, start: Plan | None = None) -> Outcome:
    """Never worse than `start`. Without one, a short search gives the first plan."""
    return solve_with(Logic, problem, budget, start)


def lp_file(problem: Problem) -> bytes:
    """The model in CPLEX's LP format. It holds numbers and the program's own words, and no text from the caseload."""
    form = Blueprint(problem).build()
    assert form is not None
    header = _single_objective(form)
    return "".join(f"\\ {line}\n" for line in header).encode() + form.logic.lp_file()


def _single_objective(form: Formulation) -> list[str]:
    """In place of the stages, minimises a weighted sum of the counts. Returns lines that say so.

    Weights that keep the order in every case would span more digits than a solver has.
    """
    logic, problem = form.logic, form.problem
    working_minutes = sum(duty.longest for duty in form.reach.duties)
    heaviest_weight = max(1, *problem.weights.values())
    weight, terms, lines = 1.0, [], list[str]()
    for goal in reversed((*BEFORE_SCORE, "score")):
        if goal == "score" or parts(form.goals[goal])[0]:
            count = logic.real(0, highest(form.goals[goal]), f"total_{goal}")
            logic.add(count == form.goals[goal], f"total_{goal}")
            terms.append(weight * count)
            lines.insert(0, f"  {weight:.0f} x {count.name}")
            weight = weight * PENALTY_STEP if goal != "score" else round(max(1, working_minutes * heaviest_weight))
    logic.minimise(total(terms))
    return [
        "HHC Planner's compact model. The objective is the sum of:",
        *lines,
        "The planner itself minimises these one after another, from the top.",
        "Times are minutes after midnight. Visits left out are weighted by priority.",
    ]
