"""The stages of planning a week, and the share of the budget that each gets."""

from hhc_core import rules
from hhc_core.model.plan import Plan
from hhc_core.solvers.contract import Budget
from hhc_core.solvers.forms import kinds
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.search import Team
from hhc_core.solvers.weeks import parameters
from hhc_core.solvers.weeks.budgets import part_of, workers_of
from hhc_core.solvers.weeks.polishing import polish, polish_days_apart
from hhc_core.solvers.weeks.search import WeekSearch
from hhc_core.solvers.weeks.support import has_steady_times, has_time, ties_days


def solve(problem: Problem, budget: Budget, start: Plan | None = None) -> Plan:
    """For a problem that `suits`."""
    search, jobs = WeekSearch(problem, budget), len(problem.jobs)
    hand_over = parameters.HAND_OVER_SECONDS * jobs
    if budget.iterations is None and hand_over > parameters.MOST_HAND_OVER * budget.seconds:
        return _in_a_hurry(problem, budget, search, start)
    search.lay_pattern(part_of(budget, parameters.PATTERN_SHARE).at_most(parameters.MOST_PATTERN_SECONDS * jobs))
    pattern = search.whole.choices
    for_draft = part_of(budget, parameters.DRAFT_SHARE).at_most(parameters.MOST_DRAFT_SECONDS * jobs)
    search.improve(for_draft, parameters.DRAFT)
    draft = _reported(problem, budget, search) if budget.on_plan else None
    share = _share_of_general_search(problem, search)
    if not budget.should_stop():
        search.whole.load(pattern)  # the draft's days have grown apart, and a cooling is slow to bring them together
        search.improve(part_of(budget.less(min(hand_over, parameters.MOST_HELD_BACK * budget.seconds)), 1 - share))
    rivals = [plan for plan in (start, draft if budget.should_stop() else None) if plan]
    return _hand_over(problem, part_of(budget, share, of_clock=1), search, rivals)


def _in_a_hurry(problem: Problem, budget: Budget, search: WeekSearch, start: Plan | None) -> Plan:
    """A very large week with little time gets no draft, and is handed over only if its timetable needs that."""
    cooling = budget.less(parameters.CHECK_SECONDS * len(problem.jobs))
    search.copy_model_day(cooling.share(parameters.HURRIED_SHARE))
    search.improve(cooling, parameters.HURRIED)
    is_whole = not search.missing and not problem.forms(kinds.Package)
    plan = _as_it_stands(problem, search) if is_whole else None
    return plan or _hand_over(problem, budget, search, [start] if start else [])


def _hand_over(problem: Problem, budget: Budget, search: WeekSearch, rivals: list[Plan]) -> Plan:
    plan, is_steady = search.plan, has_steady_times(problem)
    heat_from = parameters.POLISH_FROM if is_steady else parameters.REWORK_FROM
    loading = parameters.HAND_OVER_SECONDS * len(problem.jobs)
    is_unhurried = has_time(problem, budget) and not budget.should_stop()
    if not ties_days(problem) and workers_of(budget) > 1 and is_unhurried:
        plan = polish_days_apart(problem, budget.less(loading), plan, heat_from)
        budget, heat_from = part_of(budget, parameters.POLISH_SHARE, of_clock=1), parameters.POLISH_FROM
    team = Team(problem, budget, plan)
    if search.whole.table.progress.excess and rules.check(problem.caseload, team.best_plan()).faults:
        team = Team(problem, budget, None)  # the timetable was past mending
    for rival in rivals:
        team.consider(rival)
    if any(team.best.rank.left_out[:2]) and is_unhurried:
        team.consider(Plan())  # which builds one in order of priority
    is_amiss = any(team.best.rank._replace(stand_ins=0).before("score"))
    polish(team, budget, min(heat_from, parameters.RESCUE_FROM) if is_amiss else heat_from)
    return team.best_plan()


def _reported(problem: Problem, budget: Budget, search: WeekSearch) -> Plan:
    """The draft is the only plan before the last: a timetable is poor, and breaks rules, while it is hot."""
    plan = _as_it_stands(problem, search) or Team(problem, Budget(iterations=0), search.plan).best_plan()
    if budget.on_plan:
        budget.on_plan(plan)
    return plan


def _as_it_stands(problem: Problem, search: WeekSearch) -> Plan | None:
    """The timetable's own plan, if the checker accepts it."""
    plan = None if search.whole.table.progress.excess else search.plan
    return plan if plan and not rules.check(problem.caseload, plan).faults else None


def _share_of_general_search(problem: Problem, search: WeekSearch) -> float:
    """It is the better where times are free, at choosing what to leave out, and at meeting the threshold."""
    if not has_steady_times(problem):
        return parameters.TIED_SHARE if ties_days(problem) else parameters.UNTIED_SHARE
    waiting = sum(demand.wanted for demand in problem.demands if demand.is_optional)
    share = parameters.POLISH_SHARE + parameters.SHARE_PER_OPEN * (search.missing + waiting) / len(problem.jobs)
    return min(share + parameters.THRESHOLD_SHARE * bool(problem.forms(kinds.Spread)), parameters.TIED_SHARE)
