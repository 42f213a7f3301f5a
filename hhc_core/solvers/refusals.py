"""How a method declines a caseload that uses a rule it lacks."""

import math
from collections.abc import Callable, Iterable
from enum import StrEnum

from hhc_core.model.clock import DAY, day_number
from hhc_core.model.commitments import Commitments
from hhc_core.model.errors import MethodRefusal
from hhc_core.solvers.problem import Problem


class Rule(StrEnum):
    """Each value names the rule as the user wrote it."""

    BALANCE = "a balance threshold (balance)"
    BREAKS = "breaks"
    BUFFER = "slack between visits (buffer_minutes)"
    COMMITMENTS = "re-planning around locks and absences"
    MAX_UNBROKEN = "a longest stretch without a break (max_unbroken)"
    MERGE_TASKS = "merged tasks (merge_tasks)"
    MIN_REST = "rest between rounds (min_rest)"
    PICKED_DAYS = "days picked by the planner (times_per_week)"
    SEVERAL_WINDOWS = "several windows for one visit (windows)"
    WEEKLY_LIMITS = "weekly limits (max_week_minutes, max_days)"
    WEEKLY_LOYALTY = "weekly loyalty (weekly_loyalty)"


_IS_USED: dict[Rule, Callable[[Problem], bool]] = {
    Rule.BALANCE: lambda problem: problem.settings.balance is not None,
    Rule.BREAKS: lambda problem: any(shift.breaks for shift in problem.shifts),
    Rule.BUFFER: lambda problem: problem.settings.buffer_minutes > 0,
    Rule.COMMITMENTS: lambda problem: problem.commitments != Commitments(),
    Rule.MAX_UNBROKEN: lambda problem: problem.settings.max_unbroken is not None,
    Rule.MERGE_TASKS: lambda problem: problem.settings.merge_tasks,
    Rule.MIN_REST: lambda problem: _rest_can_run_short(problem),
    Rule.PICKED_DAYS: lambda problem: any(job.visit.times_per_week for job in problem.jobs),
    Rule.SEVERAL_WINDOWS: lambda problem: any(len(job.windows) > 1 for job in problem.jobs),
    Rule.WEEKLY_LIMITS: lambda problem: any(
        math.isfinite(shift.max_week_minutes) or shift.max_days < len(problem.caseload.days) for shift in problem.shifts
    ),
    Rule.WEEKLY_LOYALTY: lambda problem: problem.settings.weekly_loyalty,
}


def uses(problem: Problem, rule: Rule) -> bool:
    return _IS_USED[rule](problem)


def refuse(method: str, problem: Problem, lacking: Iterable[Rule]) -> None:
    """Raises `MethodRefusal` if the problem uses any of these rules, and names all that it uses."""
    if used := [rule for rule in lacking if uses(problem, rule)]:
        raise MethodRefusal(
            f"The {method} method cannot plan with {'; '.join(used)}. Choose the method auto, which handles every rule."
        )


def _rest_can_run_short(problem: Problem) -> bool:
    """Also with a `min_rest` of 0, where a night shift reaches into the same person's next one."""
    free_from: dict[str, float] = {}
    for shift in problem.shifts:
        midnight = day_number(shift.day) * DAY
        if midnight + shift.opens < free_from.get(shift.staff, -math.inf):
            return True
        free_from[shift.staff] = midnight + shift.closes + problem.settings.min_rest
    return False
