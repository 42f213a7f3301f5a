"""The bound on a grid of minutes, by itself. Its aim is set high, so that no plan's score caps it."""

import math
import random
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from hhc_core.model.clock import WEEK
from hhc_core.model.rows import Link
from hhc_core.solvers.contract import Budget
from hhc_core.solvers.exact import bound
from hhc_core.solvers.exact.bound import proof
from hhc_core.solvers.exact.bound.aim import Aim
from hhc_core.solvers.exact.bound.relaxing import relax
from hhc_core.solvers.exact.bound.timetable import ascent, bound_by_minutes, forced
from hhc_core.solvers.exact.bound.timetable.sweep import Grid, Slot, room_for, sweep
from hhc_core.solvers.exact.order import Incumbent
from hhc_core.solvers.exact.reach import Reach
from hhc_core.solvers.jit.records import zeros
from hhc_core.solvers.problem import Problem
from tests.random_caseloads import draw
from tests.solvers.exact.cases import AMPLE, fixed_at, one_carer, spaced, timed, with_lunch
from tests.solvers.search.solving import searched
from tests.tiny import at, edit, tiny


@pytest.fixture(autouse=True)
def few_steps(monkeypatch):
    monkeypatch.setattr(ascent, "MOST_STEPS", 60)


def terms(caseload, plan):
    problem, budget = Problem(caseload), Budget(seconds=AMPLE, workers=1)
    aim = Aim(problem, Reach(problem), "score", Incumbent(problem, plan, budget).counts | {"score": 1e9}, ())
    return aim, budget


def past_the_meeting():
    """From the office to a takes ten hours, and by way of the meeting at b it takes 30 minutes."""
    caseload = with_lunch(one_carer(timed()), place="b", earliest=at("08:20"), latest=at("08:20"), minutes=10)
    caseload.travel["car"].minutes[0, 1] = 600
    return caseload


def lunch_after_a(**settings):
    """Lunch fills the half hour between A and C. No one can make B."""
    return with_lunch(edit(one_carer(timed(**settings)), "B", skills=("none has it",)))


SPACED = edit(spaced("10:15"), "C", skills=("none has it",))
WEEK_OF_TWO = {"plan_days": ("Mon", "Tue")}
ON_PAPER = {
    "travel": (timed(), 60),
    "two days": (timed(**WEEK_OF_TWO), 120),
    "two carers": (edit(timed(), "A", staff_needed=2), 80),
    "a price on rounds": (timed(weight_routes=40), 100),
    "waiting": (one_carer(fixed_at(timed(objective="waiting"), "C", "11:00")), 100),
    "waiting from a fixed departure": (timed(objective="waiting", departure="fixed"), 110),
    "wages": (one_carer(edit(timed(objective="cost"), "ana", hourly_cost=60)), 150),
    "wages beside a break": (
        with_lunch(one_carer(edit(timed(objective="cost"), "ana", hourly_cost=60)), after_minutes=400),
        150,
    ),
    "kilometres": (timed(objective="cost", km_cost=1), 12),
    "overtime": (one_carer(edit(timed(), "ana", shift_end=at("11:00"), overtime_minutes=30)), 100),
    "a buffer": (timed(buffer_minutes=5), 100),
    "a preferred carer": (one_carer(edit(timed(), "a", preferred_staff=("rui",))), 70),
    "a shift with no minute to spare": (timed(shift_start=at("08:50"), shift_end=at("11:20")), 60),
    "spacing with no minute to spare": (SPACED, 20),
    "the same, listed the other way round": (replace(SPACED, visits=SPACED.visits[::-1]), 20),
    "a break in place of a buffer": (lunch_after_a(buffer_minutes=31), 60),
    "a break in place of a wait": (lunch_after_a(objective="waiting"), 60),
    "a way past a break": (past_the_meeting(), 80),
    "a choice of days": (edit(timed(**WEEK_OF_TWO), "C", times_per_week=1), 100),
    "a visit left out": (edit(fixed_at(one_carer(timed()), "B", "09:00"), "A", priority=1), 60),
}


@pytest.mark.parametrize("name", ON_PAPER)
def test_comes_within_a_twentieth_of_the_score_worked_out_on_paper(name):
    caseload, score = ON_PAPER[name]
    plan, report = searched(caseload)
    assert report.score == pytest.approx(score)
    assert 0.95 * score <= bound_by_minutes(*terms(caseload, plan)) <= score


def test_holds_under_any_rules_and_is_mostly_of_use():
    shares = []
    for seed in range(40):
        caseload = draw(seed, visits=7, days=3, chance=0.2)
        plan, report = searched(caseload, iterations=500)
        found = bound_by_minutes(*terms(caseload, plan))
        assert found <= report.score + 1e-4, seed
        shares += [found / report.score] if report.score else []
    assert np.median(shares) > 0.5


def on_days(**days):
    caseload = timed(objective="all_round", **WEEK_OF_TWO)
    for carer, own in days.items():
        caseload = edit(caseload, carer, days=own)
    return caseload


def early_and_late():
    """Alice has A at 09:00 and C at 15:00. Ana works until noon, and Rui from then on."""
    caseload = fixed_at(edit(timed(objective="all_round"), "C", patient="a"), "C", "15:00")
    return edit(edit(caseload, "ana", shift_end=at("12:00")), "rui", shift_start=at("12:00"))


@pytest.mark.parametrize(
    ("caseload", "cost"),
    [
        (on_days(ana=("Mon",)), 0),
        (on_days(ana=("Mon",), rui=("Tue",)), 3 * 30),
        (edit(on_days(), "A", staff_needed=2), 0),
        (early_and_late(), 30 + 5),
        (replace(early_and_late(), links=(Link(first="A", second="C", staff="different"),)), 30),
        (fixed_at(early_and_late(), "B", "09:00"), 0),
    ],
    ids=["one can come daily", "days off", "a pair", "early and late", "one call", "either may be left out"],
)
def test_faces_and_handovers_that_the_shifts_force(caseload, cost):
    assert forced.forced_costs(relax(*terms(caseload, searched(caseload)[0]))) == cost


def test_the_fewest_carers_are_those_found_by_trying_every_team(monkeypatch):
    dice, carers = random.Random(0), "abcdef"
    for _ in range(100):
        needs = {(frozenset(dice.sample(carers, dice.randint(2, 4))), dice.randint(1, 2)) for _ in range(5)}
        teams = (team for size in range(7) for team in combinations(carers, size))
        fewest = next(len(team) for team in teams if all(len(able.intersection(team)) >= n for able, n in needs))
        assert forced.fewest_carers(frozenset(needs)) == fewest
        with monkeypatch.context() as hurried:
            hurried.setattr(forced, "MOST_TRIES", 2)
            assert forced.fewest_carers(frozenset(needs)) <= fewest


def random_grid(rng, visits=5, fleets=3):
    slots = zeros(Slot, visits)
    slots["opens"] = rng.integers(0, 14, visits)
    slots["latest"] = slots["opens"] + rng.integers(0, 12, visits)
    widths = slots["latest"] - slots["opens"] + 1
    slots["first_state"] = np.cumsum(widths) - widths
    legs = np.where(np.eye(visits), np.inf, rng.integers(0, 9, (visits, visits))).astype(np.float32)
    ends = (np.repeat(rng.integers(0, 9, (visits, fleets)), widths, axis=0).astype(np.float32).ravel() for _ in "ab")
    return Grid(slots, rng.integers(3, 7, (visits, visits), np.int32), legs, *ends, fleets, 3)


def every_round(grid, stop_cost, fleet, path=(), minute=0, cost=0):
    """Costs and paths, with no visit made again after just one other."""
    for visit, slot in enumerate(grid.slots):
        start = max(slot.opens, minute + grid.gap[visit, path[-1]]) if path else slot.opens
        if visit not in path[-2:] and start <= slot.latest:
            cell = slot.first_state * grid.fleets + fleet
            so_far = cost + stop_cost[visit, fleet] + (grid.leg_cost[visit, path[-1]] if path else grid.outward[cell])
            yield so_far + grid.homeward[cell], sorted((*path, visit))
            yield from every_round(grid, stop_cost, fleet, (*path, visit), start, so_far)


@pytest.mark.parametrize("seed", range(20))
def test_a_sweep_finds_the_round_that_trying_them_all_does(seed):
    rng = np.random.default_rng(seed)
    grid, stop_cost = random_grid(rng), -rng.integers(0, 14, (5, 3)).astype(np.float32)
    cheapest, made = np.empty(3, np.float32), np.empty((3, 5), np.int32)
    sweep(grid, room_for(len(grid.outward)), stop_cost, cheapest, made)
    for fleet in range(3):
        rounds = [(0, []), *every_round(grid, stop_cost, fleet)]
        assert cheapest[fleet] == min(rounds)[0]
        assert (cheapest[fleet], np.repeat(range(5), made[fleet]).tolist()) in rounds


def a_week():
    return draw(2, visits=100, carers=20, days=7, rules={"windows", "week", "shifts"}, chance=1, hours=10)


def test_a_week_gets_its_bound_without_column_generation(monkeypatch):
    monkeypatch.setattr(proof, "bound_by_rounds", lambda *_: -math.inf)
    monkeypatch.setattr(ascent, "MOST_STEPS", 20)
    caseload = draw(2, visits=20, carers=8, days=5, rules={"windows", "week"}, chance=1)
    plan, report = searched(caseload)
    assert len(plan.attendances) > proof.LISTED_VISITS
    assert (
        0.6 * report.score
        < bound.lower_bound(Problem(caseload), Budget(seconds=AMPLE), plan).lower_bound
        < report.score
    )


@pytest.mark.parametrize(
    ("caseload", "budget", "seconds"),
    [
        (tiny(), Budget(seconds=10), 2.5),
        (a_week(), Budget(seconds=10), 0.6),
        (a_week(), Budget(seconds=0.1), 0),
        (a_week().with_settings(plan_days=WEEK[:1]), Budget(seconds=5), 0),
        (tiny(late_minutes=10), Budget(seconds=10), 0),
        (tiny(), Budget(iterations=10), 0),
    ],
    ids=["small day", "week", "week in a hurry", "large day", "lateness", "repeatable"],
)
def test_time_is_set_aside_only_where_a_bound_is_likely(caseload, budget, seconds):
    assert bound.seconds_wanted(Problem(caseload), budget) == pytest.approx(seconds)
