"""CBC chooses the best combination of the rounds that the search has met: set partitioning.

Links, weekly minutes, the busiest round and the balance threshold are constraints. Continuity is only priced, against
the best plan, and rest is left out; the search repairs and judges the choice, so neither can do harm.
"""

from collections import Counter

import numpy as np

from hhc_core.model.grouping import grouped
from hhc_core.model.plan import Plan
from hhc_core.solvers.contract import Budget
from hhc_core.solvers.exact.cbc import Expression, Model, Variable, weighted
from hhc_core.solvers.search.engine.case import CARE, NEVER, NONE, WORKLOAD
from hhc_core.solvers.search.pooled_rounds import PooledRound, pooled_rounds, to_plan
from hhc_core.solvers.search.team import Team

ROUNDS_PER_SECOND = 3000  # about what PuLP can write and CBC can choose among
MOST_ROUNDS = 20_000
# With `iterations` the clock may not decide anything, so the model's size and CBC's nodes are limited instead.
REPEATABLE_ROUNDS, REPEATABLE_NODES, REPEATABLE_SECONDS = 1000, 50, 600


def recombine(team: Team, budget: Budget) -> Plan | None:
    """None unless CBC finds a choice that looks better than the best plan."""
    most, options = min(MOST_ROUNDS, int(ROUNDS_PER_SECOND * budget.remaining)), []
    if budget.iterations is not None:
        most, options = REPEATABLE_ROUNDS, ["-maxNodes", str(REPEATABLE_NODES)]
        budget = Budget(seconds=REPEATABLE_SECONDS, should_stop=budget.should_stop)
    in_best, others = pooled_rounds(team, most)
    if not others:
        return None
    choice = _Choice(team, in_best + others)
    start = [(chosen, 1) for chosen in choice.chosen[: len(in_best)]]
    solution = choice.model.solve(budget, start=start, options=options)
    picked = [number for number, chosen in enumerate(choice.chosen) if solution.found and solution.chosen(chosen)]
    if not picked or picked == list(range(len(in_best))):
        return None
    return to_plan(team, [choice.rounds[number] for number in picked])


class _Choice:
    def __init__(self, team: Team, rounds: list[PooledRound]) -> None:
        self._case, self._best, self.rounds, self.model = team.case, team.best, rounds, Model()
        self.chosen = [self.model.binary() for _ in rounds]
        tasks, picks = team.case.rules.tasks, list(zip(self.chosen, rounds, strict=True))
        # By task: the rounds that have it, and its start in each.
        self._options = grouped((node, (*it, start)) for it in picks for node, start in it[1].stops if node < tasks)
        for options in self._options.values():
            self.model.add(weighted((chosen, 1) for chosen, _, _ in options) == 1)
        self._limit_shifts()
        self._limit_weeks()
        self._keep_links()
        cost = weighted((chosen, round_.cost) for chosen, round_ in picks)
        groups = range(self._case.shifts["group"].max() + 1 if self._case.rules.has_balance else 0)
        self.model.minimise(sum((self._balance(group) for group in groups), cost))

    def _by(self, field: str) -> dict[int, tuple[tuple[Variable, PooledRound], ...]]:
        values = self._case.shifts[field].tolist()
        return grouped((values[one.shift], (chosen, one)) for chosen, one in zip(self.chosen, self.rounds, strict=True))

    def _limit_shifts(self) -> None:
        shifts = Counter(self._case.shifts["kind"].tolist())
        for kind, options in self._by("kind").items():
            self.model.add(weighted((chosen, 1) for chosen, _ in options) <= shifts[kind])

    def _limit_weeks(self) -> None:
        for staff, options in self._by("staff").items() if self._case.rules.has_weekly_limits else ():
            person = self._case.people[staff]
            self.model.add(weighted((chosen, round_.paid) for chosen, round_ in options) <= person.max_minutes)
            self.model.add(weighted((chosen, 1) for chosen, _ in options) <= person.max_days)

    def _keep_links(self) -> None:
        """Two visits to one patient keep the order that they have in the best plan."""
        for task in self._options:
            node = self._case.nodes[task]
            for edge in self._case.edges[node.first_edge : node.end_edge]:
                applies = edge.switch == NONE or self._best.tallies[edge.switch] == edge.side
                if applies and edge.ahead > -NEVER and edge.other in self._options:
                    self.model.add(self._start(edge.other) - self._start(task) >= int(edge.ahead))

    def _start(self, task: int) -> Expression:
        return weighted((chosen, start) for chosen, _, start in self._options[task])

    def _balance(self, group: int) -> Expression:
        """Each task's round bounds the extremes, which is far tighter than a row per round. Returns the cost."""
        rules, shifts, model = self._case.rules, self._case.shifts, self.model
        scales, groups = shifts["scale"].tolist(), shifts["group"].tolist()
        longest = float((shifts["max_minutes"] * shifts["scale"]).max())
        peak, highest, lowest, over = model.real(), model.real(), model.real(0, longest), model.real()
        for options in self._options.values():
            own = [(chosen, one, scales[one.shift]) for chosen, one, _ in options if groups[one.shift] == group]
            if own and rules.per_busiest:
                model.add(weighted((chosen, scale * one.workload) for chosen, one, scale in own) <= peak)
            if own and rules.balance < NEVER:
                loads = [(chosen, scale * _balanced_load(one, rules.balance_on)) for chosen, one, scale in own]
                model.add(weighted(loads) <= highest)
                model.add(weighted((chosen, load - longest) for chosen, load in loads) + longest >= lowest)
        if rules.balance == NEVER:
            return float(rules.per_busiest) * peak
        if rules.counts_idle_staff:
            all_work, working = model.binary(), weighted((chosen, 1) for chosen, _ in self._by("group").get(group, ()))
            model.add(working >= int(np.count_nonzero(shifts["group"] == group)) * all_work)
            model.add(lowest <= longest * all_work)
        model.add(highest - lowest <= int(rules.balance) + over)
        return float(rules.per_busiest) * peak + (abs(self._best.rank.score) + 1) * over


def _balanced_load(round_: PooledRound, balance_on: int) -> int:
    return round_.workload if balance_on == WORKLOAD else round_.care if balance_on == CARE else round_.duration
