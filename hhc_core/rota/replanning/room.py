"""Makes room for visits that fit nowhere as the rounds stand.

That is done for least travel alone, which packs rounds tight and is several times quicker to search than a score with
continuity and steady times. The best of several short searches of each day needs fewer changes than one long search
of the week. The real score then chooses among the plans with as few changes.
"""

from collections import Counter
from collections.abc import Callable, Collection
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace

from hhc_core.model.caseload import Caseload
from hhc_core.model.differences import changes
from hhc_core.model.plan import Occurrence, Plan
from hhc_core.rota.replanning.carrying import with_days_of
from hhc_core.rota.replanning.joins import days_are_coupled
from hhc_core.rota.replanning.past import Brief
from hhc_core.solvers import search
from hhc_core.solvers.contract import Budget
from hhc_core.solvers.problem import Problem

FEW_VISITS = 12  # the search for the real score finds room among so few
SEARCHES = 4
ROUNDS = 2  # a further round is made only of days that still leave something out
LEAST_REBUILDS, REBUILDS_PER_VISIT, MOST_REBUILDS = 3000, 1200, 60_000  # of one search
MOST_PER_JOB = 200
SHARE_OF_SECONDS = 0.6


def with_room_made(brief: Brief, budget: Budget, anyway: Collection[Occurrence]) -> tuple[Plan, Budget]:
    """A plan to start from, and what is left of the budget. The plan is the reference where everything simply fits.

    No search is made for the sake of the visits that are left out `anyway`.
    """
    brief = replace(brief, caseload=_for_least_travel(brief.caseload))
    problem = Problem(brief.caseload, brief.commitments)
    if len(problem.jobs) <= FEW_VISITS or not problem.shifts or brief.commitments.max_changes is not None:
        return brief.reference, budget
    search.warm_up()
    week = search.Team(problem, Budget(iterations=0), brief.reference)
    if not any(week.best.rank.left_out):
        return brief.reference, budget.share(1)
    own = budget.share(SHARE_OF_SECONDS)
    must_stop = (lambda: own.is_spent) if budget.iterations is None else budget.should_stop
    plan = week.best_plan()
    for turn in range(ROUNDS):
        searches = _Searches(brief, abs(budget.seed) + turn * SEARCHES, must_stop)
        for day, left_out in _left_out_by_day(brief, plan, anyway).items():
            plan = searches.of_day(plan, day, left_out)
    week.consider(plan)  # which drops whatever breaks a rule between days
    if (left_out := int(sum(week.best.rank.left_out)) - len(anyway)) > 0 and days_are_coupled(brief.caseload):
        week.consider(_Searches(brief, abs(budget.seed), must_stop).best(problem, week.best_plan(), 2 * left_out))
    return week.best_plan(), budget.share(1)


@dataclass(frozen=True)
class _Searches:
    brief: Brief
    seed: int
    must_stop: Callable[[], bool]

    def of_day(self, plan: Plan, day: str, left_out: int) -> Plan:
        """That day alone, with the visits that the plan has put on it where the planner picks the days."""
        caseload = self.brief.caseload
        visits = tuple(
            replace(visit, status="paused")
            if visit.times_per_week and (day, visit.id) not in plan.attendances
            else visit
            for visit in caseload.visits
        )
        alone = replace(caseload.with_settings(plan_days=(day,)), visits=visits) if day else caseload
        commitments = replace(self.brief.commitments, reference=with_days_of(Plan(), self.brief.reference, [day]))
        found = self.best(Problem(alone, commitments), with_days_of(Plan(), plan, [day]), left_out)
        return with_days_of(plan, found, [day])

    def best(self, problem: Problem, start: Plan, left_out: int) -> Plan:
        """The number of cores changes only how long this takes."""
        if self.must_stop():
            return start
        rebuilds = min(LEAST_REBUILDS + REBUILDS_PER_VISIT * left_out, MOST_REBUILDS, MOST_PER_JOB * len(problem.jobs))
        budgets = [
            Budget(iterations=rebuilds, workers=1, seed=self.seed + number, should_stop=self.must_stop)
            for number in range(SEARCHES if len(problem.jobs) > 3 * FEW_VISITS else 1)
        ]
        with ThreadPoolExecutor(SEARCHES) as threads:
            found = list(threads.map(lambda budget: search.solve(problem, budget, start).plan, budgets))
        return min(found, key=lambda plan: self._rank(problem.commitments.reference or Plan(), plan))

    def _rank(self, reference: Plan, plan: Plan) -> tuple[int, ...]:
        made = Counter(self.brief.caseload.visit_by_id[visit].priority for _, visit in plan.attendances)
        return -made[1], -made[2], -made[3], len(changes(reference, plan))


def _left_out_by_day(brief: Brief, plan: Plan, anyway: Collection[Occurrence]) -> Counter[str]:
    """Of the visits that have fixed days, on the days that may change."""
    caseload = brief.caseload
    wanted = (
        visit for visit in caseload.visits if not visit.times_per_week and visit.patient not in caseload.waiting_list
    )
    missing = {(day, visit.id) for visit in wanted for day in caseload.days_of(visit)} - {*plan.attendances, *anyway}
    days = sorted((day for day, _ in missing), key=caseload.day_number)
    return Counter(day for day in days if not brief.is_closed(day))


def _for_least_travel(caseload: Caseload) -> Caseload:
    weights = {name: None for name in vars(caseload.settings) if name.startswith("weight_")}
    return caseload.with_settings(objective="travel", balance=None, **weights)
