"""Re-plans keep what is pinned or past, count changes as the checker does, and rank no lower for the week search."""

from collections import Counter
from dataclasses import replace
from functools import cache
from random import Random

import numpy as np
import pytest

from hhc_core import rules, schedules
from hhc_core.model.commitments import Commitments, Lock
from hhc_core.model.differences import changes
from hhc_core.model.plan import Plan
from hhc_core.rota.absences import away_on, with_absences
from hhc_core.rota.replanning.carrying import plan_without
from hhc_core.solvers import auto, search, weeks
from hhc_core.solvers.contract import Budget
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.weeks import replans, reworking
from hhc_core.solvers.weeks.cooling import Cooler
from hhc_core.solvers.weeks.packing import pack
from hhc_core.solvers.weeks.parameters import LIMITED
from hhc_core.solvers.weeks.plans import choices_of
from tests.solvers.weeks.cases import accepted_moves, agency, drawn

QUICK, LONGER = Budget(iterations=2000, workers=1), Budget(iterations=4000, workers=1)


@cache
def in_use():
    return weeks.solve(Problem(agency()), Budget(iterations=150, workers=1))


def checked(problem, plan):
    plan = schedules.from_now(problem.caseload, plan, problem.commitments)
    report = rules.check(problem.caseload, plan, problem.commitments)
    assert report.faults == ()
    return report


def pinned(plan, rng, days, **more):
    """Some visits are locked to their carers or times, one round is locked, and some days are closed or past."""
    crews = rng.sample(sorted(plan.attendances.items()), len(plan.attendances) // 8)
    locks = tuple(Lock(*key, tuple(crew), rng.choice([None, min(crew.values())])) for key, crew in crews)
    rounds = tuple((route.day, route.staff) for route in rng.sample(plan.routes, min(1, len(plan.routes))))
    when = rng.choice([{}, {"open_days": days[1:]}, {"now": (days[0], 600)}])
    return Commitments(reference=plan, locks=locks, locked_rounds=rounds, **when, **more)


def drawn_replan(seed):
    caseload = drawn(seed).caseload
    plan = search.solve(Problem(caseload), Budget(iterations=0)).plan
    return Problem(caseload, pinned(plan, Random(seed), caseload.days, max_changes=6)), plan


def loaded(problem, plan):
    cooler = Cooler(problem, pack(problem, plan), QUICK)
    cooler.prepare(LIMITED, 0)
    cooler.whole.load(choices_of(problem, cooler.whole.week, plan))
    cooler.whole.table.heat.change, cooler.whole.table.heat.most_changes = 7, problem.commitments.max_changes
    return cooler.whole


@pytest.mark.parametrize("seed", range(16))
def test_moves_are_priced_right_and_keep_the_limit_under_any_mix_of_rules(seed):
    problem, plan = drawn_replan(seed)
    whole = loaded(problem, plan)
    assert whole.table.progress.changes == 0
    accepted_moves(whole, 300)
    assert whole.table.progress.changes <= 6


@pytest.mark.parametrize("seed", range(16))
def test_any_mix_of_rules_and_pins_gives_a_valid_replan(seed):
    problem, plan = drawn_replan(seed)
    assert checked(problem, weeks.replan(problem, replace(QUICK, iterations=200))).rank <= checked(problem, plan).rank


def test_changes_are_counted_as_the_checker_counts_them():
    other = weeks.solve(Problem(agency()), Budget(iterations=150, workers=1, seed=1))
    for plan in (other, plan_without(in_use(), list(in_use().attendances)[::9])):
        whole = loaded(Problem(agency(), Commitments(reference=in_use(), max_changes=5)), plan)
        assert whole.table.progress.changes == len(changes(in_use(), plan)) > 30
        assert added_cost(whole, whole.table.heat, "change") == pytest.approx(len(changes(in_use(), plan)))


def added_cost(whole, record, price):
    whole.refresh()
    before = whole.table.progress.cost
    record[price] += 1
    whole.refresh()
    return whole.table.progress.cost - before


def test_a_shift_that_is_no_change_has_the_price_of_drifting():
    whole = loaded(Problem(agency(), Commitments(reference=in_use(), max_changes=0)), in_use())
    before = whole.choices.times
    accepted_moves(whole, 300)
    assert added_cost(whole, whole.week.prices, "drift") == pytest.approx(abs(whole.choices.times - before).sum()) != 0


@pytest.mark.parametrize("limit", [6, 10_000])
def test_no_heat_breaks_the_limit_or_moves_what_is_frozen(limit):
    caseload = agency("mixed")
    plan = search.solve(Problem(caseload), Budget(iterations=0)).plan
    commitments = Commitments(reference=plan, max_changes=limit, open_days=caseload.days[2:])
    whole = loaded(Problem(caseload, commitments), plan)
    before, whole.table.heat.temperature = whole.choices.seats, 1000
    whole.refresh()
    whole.anneal(50_000, np.flatnonzero(whole.table.rounds["size"]))
    frozen, after = np.flatnonzero(whole.week.shifts["is_frozen"]), whole.choices.seats
    assert all((before == after)[np.isin(before, frozen) | np.isin(after, frozen)])
    assert min(limit, 100) - 3 <= whole.table.progress.changes <= limit


def test_a_hand_over_foresees_the_price_of_its_changes():
    whole = loaded(Problem(agency(), Commitments(reference=in_use(), max_changes=10_000)), in_use())
    table, counted = whole.table, 0
    table.heat.change, table.heat.temperature, table.heat.round_swaps, table.mix.restore_share = 1e5, 1e6, 1, 0
    table.mix.all_days_share = 0
    whole.refresh()
    for _ in range(100):
        before = table.progress.changes
        whole.anneal(1, np.flatnonzero(table.rounds["size"]))
        if table.progress.changes != before:
            counted += table.proposal.cost / 1e5 == pytest.approx(table.progress.changes - before, abs=0.3)
    assert counted >= 5


def test_a_round_too_long_for_the_kernel_is_left_to_the_general_search(monkeypatch):
    monkeypatch.setattr(replans, "MOST_STOPS", 3)
    monkeypatch.setattr(reworking, "within_limit", None)
    problem = Problem(agency(), Commitments(reference=in_use(), max_changes=10))
    assert checked(problem, weeks.replan(problem, QUICK)).rank < checked(problem, in_use()).rank


def test_a_change_is_taken_back():
    problem = Problem(agency(), Commitments(reference=in_use(), max_changes=40))
    whole = loaded(problem, reworking.within_limit(problem, LONGER, in_use()))
    table, before = whole.table, whole.table.progress.changes
    table.heat.change, table.mix.restore_share = 500, 1
    whole.refresh()
    whole.anneal(100_000, np.flatnonzero(table.rounds["size"]))
    assert before >= 20 and table.progress.changes <= 5


@pytest.mark.parametrize("seed", range(4))
def test_the_timetable_itself_keeps_what_is_pinned_and_the_limit(seed):
    """The general search would mend these, and hide that the time was lost."""
    problem = Problem(agency(), pinned(in_use(), Random(seed), agency().days, max_changes=40))
    report = checked(problem, reworking.within_limit(problem, replace(LONGER, workers=2), in_use()))
    assert 20 <= report.indicators["changes"] <= 40 and report.score < checked(problem, in_use()).score


def test_a_limit_buys_more_than_it_does_from_the_general_search():
    problem, budget = (
        Problem(agency(), Commitments(reference=in_use(), max_changes=80)),
        replace(QUICK, iterations=6000),
    )
    assert (
        checked(problem, auto.solve(problem, budget).plan).rank
        < checked(problem, search.solve(problem, budget).plan).rank
    )


def test_days_planned_afresh_are_better_than_the_general_search_makes_them():
    past = Plan(tuple(route for route in in_use().routes if route.day == "Mon"))
    problem = Problem(agency(), Commitments(reference=past, open_days=agency().days[1:]))
    ours, general = (checked(problem, method.solve(problem, QUICK, in_use()).plan) for method in (auto, search))
    assert ours.rank < general.rank


def test_cover_for_a_week_of_leave_takes_no_more_changes_and_scores_better():
    caseload, gains = agency(), []
    for staff, _ in Counter(route.staff for route in in_use().routes).most_common(3):
        away = with_absences(caseload, [away_on(caseload, day, staff=staff) for day in caseload.days])
        problem, budget = Problem(away, Commitments(reference=in_use())), replace(QUICK, iterations=300)
        ours, general = (checked(problem, method.solve(problem, budget).plan) for method in (auto, search))
        assert ours.rank <= general.rank
        gains.append(general.score - ours.score)
    assert max(gains) > 0


@pytest.mark.parametrize(
    ("commitments", "suits"),
    [
        ({}, True),
        ({"max_changes": 60}, True),
        ({"max_changes": 10}, False),
        ({"open_days": ("Mon",)}, False),
        ({"now": ("Fri", 600)}, True),
        ({"now": ("Sat", 600)}, False),
    ],
)
def test_which_replans_it_takes(commitments, suits):
    assert weeks.suits_replan(Problem(agency(), Commitments(reference=in_use(), **commitments)), QUICK) == suits
