import math
from dataclasses import replace
from itertools import pairwise

import pytest

from hhc_core import files
from hhc_core.files.samples import SAMPLES
from hhc_core.model.rows import Staff
from hhc_core.scenarios.sweeps import SWEEPS, kinds, solve_curve, submit_sweep
from hhc_core.solvers import planner
from hhc_core.solvers.contract import Budget
from hhc_core.views.comparison.curves import Curve, Dot, curve_chart, curve_sentence
from tests.scenarios.results import TWO_ROUNDS, result_of
from tests.tiny import BEST, edit, tiny

QUICK = Budget(iterations=300, workers=1)
# All three at 09:00 sharp, so each takes a carer.
CLASHING = replace(tiny(), visits=tuple(replace(visit, earliest=540, latest=540) for visit in tiny().visits))


def drawn(key, curve):
    return Curve(SWEEPS[key], sorted((Dot(point.value, result) for point, result in curve), key=lambda dot: dot.value))


def test_what_balance_costs_on_paper():
    curve = drawn("balance", solve_curve(kinds.threshold_points(tiny(), [30, 70]), "travel", QUICK))
    # Ana makes A and B (100 minutes) and Rui C (90); or Ana A (50) and Rui the rest (120); or one of them all.
    assert [(dot.value, dot.figure("travel")) for dot in curve.dots] == [(30, 100), (70, 80), (math.inf, 60)]
    assert curve_sentence(curve) == "Keeping the gap within 30 min costs 40 min more travel than having no threshold."
    assert curve_chart(curve).data[0].y == (100, 80, 60)


@pytest.mark.parametrize("caseload", [CLASHING, replace(CLASHING, staff=())], ids=["staff table", "teams"])
def test_how_many_carers_are_needed(caseload):
    points = kinds.carer_points(caseload, result_of(), range(1, 5))
    curve = drawn("carers", solve_curve(points, "unplanned", QUICK))
    assert [dot.figure("unplanned") for dot in curve.dots] == [2, 1, 0, 0]
    assert curve_sentence(curve).startswith("Every visit can be planned with 3 carers.")


def test_the_only_nurse_is_the_last_to_go_and_the_first_to_be_copied():
    caseload = edit(replace(tiny(), staff=(*tiny().staff, Staff(id="eva"))), "A", skills=("nurse",))
    guide = result_of(TWO_ROUNDS, caseload)  # Eva does nothing, and Ana less than Rui
    points = kinds.carer_points(caseload, guide, [1, 2])
    assert [[row.id for row in point.caseload.staff] for point in points] == [["ana"], ["ana", "rui"]]
    without_a = result_of(replace(TWO_ROUNDS, routes=TWO_ROUNDS.routes[1:]), caseload)
    assert kinds.most_needed(caseload, without_a) == "ana"


@pytest.mark.parametrize("make_points", [kinds.threshold_points, kinds.penalty_points])
def test_a_looser_setting_never_looks_worse_however_poor_the_search(make_points, monkeypatch):
    caseload = files.read_caseload(next(it.path for it in SAMPLES if it.key == "continuity")).caseload
    plan, seeds = planner.plan, iter(range(100))

    def forgetful(caseload, budget, start, **options):
        return plan(caseload, replace(budget, seed=next(seeds)), **options)

    monkeypatch.setattr(planner, "plan", forgetful)
    curve = solve_curve(make_points(caseload), "travel", Budget(iterations=30, workers=1))
    assert all(not result.report.faults and result.caseload is point.caseload for point, result in curve)
    for (_, tight), (_, loose) in pairwise(curve):
        assert (*loose.report.rank.before("score"), loose.report.rank.travel) <= (
            *tight.report.rank.before("score"),
            tight.report.rank.travel,
        )


def test_each_point_starts_from_the_better_of_her_plan_and_its_neighbours(monkeypatch):
    plan, calls = planner.plan, []

    def recorded(caseload, budget, start, **options):
        calls.append((start, result := plan(caseload, budget, start=start, **options)))
        return result

    monkeypatch.setattr(planner, "plan", recorded)
    solve_curve(kinds.threshold_points(tiny(), [30, 70]), "travel", QUICK, TWO_ROUNDS)
    # With no threshold one carer does it all. Her two rounds are 70 minutes apart, so they suit the next point better.
    assert [start for start, _ in calls[:2]] == [TWO_ROUNDS, TWO_ROUNDS] and calls[0][1].plan != TWO_ROUNDS
    calls.clear()
    solve_curve(kinds.threshold_points(tiny(), [30, 70]), "travel", QUICK, BEST)
    assert [start for start, _ in calls[:3]] == [BEST, calls[0][1].plan, calls[1][1].plan]


def test_a_curve_is_saved_and_a_point_that_was_kept_outlives_it(workspace, reopened, saved):
    def sweep(thresholds):
        run = submit_sweep(workspace, saved, "balance", kinds.threshold_points(tiny(), thresholds), QUICK)
        assert run.wait(600) and run.state == "done"
        return reopened().sweep_points(saved.id, "balance")

    tight, _ = sweep([30])
    assert workspace.scenarios(saved.id) == []
    workspace.copy_scenario(tight.id, tight.name)
    assert [point.sweep_value for point in sweep([70])] == [70, math.inf]
    (kept,) = reopened().scenarios(saved.id)
    assert (kept.name, kept.result.caseload.settings.balance) == ("Balance within 30 min", 30)


def test_the_only_carer_with_what_a_patient_asks_for_is_the_last_to_go():
    caseload = edit(edit(tiny(), "rui", skills=("urdu",)), "c", skills=("urdu",))
    (one,) = kinds.carer_points(caseload, result_of(), [1])
    assert [row.id for row in one.caseload.staff] == ["rui"]


def test_a_curve_is_handed_on_each_time_that_it_grows():
    sizes = []
    solve_curve(kinds.threshold_points(tiny(), [30, 70]), "travel", QUICK, on_curve=lambda it: sizes.append(len(it)))
    assert sizes == [1, 2, 3, 3]
