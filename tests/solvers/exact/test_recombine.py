import pytest

from benchmarks.studies.recipes import two_offices
from hhc_core import rules
from hhc_core.solvers import search
from hhc_core.solvers.contract import Budget
from hhc_core.solvers.exact.recombine import recombine
from hhc_core.solvers.problem import Problem
from tests.solvers.test_planner import sample

SHORT = Budget(iterations=150, workers=2)


def after_a_short_search(caseload):
    team = search.Team(Problem(caseload), SHORT, None, pool_size=10_000)
    team.improve(SHORT)
    return team


@pytest.mark.parametrize("settings", [{}, {"balance": 120}])
def test_cbc_finds_a_better_choice_among_the_rounds_of_a_short_search(settings):
    caseload = sample("icc", **settings)
    team = after_a_short_search(caseload)
    before = rules.check(caseload, team.best_plan())
    assert team.consider(recombine(team, SHORT))
    after = rules.check(caseload, team.best_plan())
    assert not after.faults and after.rank < before.rank


def test_the_chosen_rounds_keep_the_gaps_of_linked_visits():
    days = [two_offices.caseload(seed, visits=30, shared=10) for seed in range(4)]
    choices = [(day, chosen) for day in days if (chosen := recombine(after_a_short_search(day), SHORT))]
    assert choices
    for day, chosen in choices:
        assert "linked_visits_keep_their_gap" not in {fault.rule for fault in rules.check(day, chosen).faults}
