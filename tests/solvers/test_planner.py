import time
from dataclasses import replace

import pytest

from hhc_core import files, rules
from hhc_core.explain import reasons
from hhc_core.files.samples import SAMPLES
from hhc_core.model.commitments import Commitments
from hhc_core.model.errors import InputError
from hhc_core.model.plan import Plan
from hhc_core.model.report import UNPROVEN
from hhc_core.model.rows import Link
from hhc_core.solvers import auto, explaining, planner, search
from hhc_core.solvers.contract import Budget, Outcome
from hhc_core.solvers.exact.cbc import CbcError
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.studies import genetic
from tests.random_caseloads import draw
from tests.tiny import BEST, ONE_ROUND, at, edit, plan, route, tiny

QUICK = Budget(iterations=300, workers=1)


def sample(key, **settings):
    return files.read_caseload(next(one.path for one in SAMPLES if one.key == key)).caseload.with_settings(**settings)


def test_iterations_and_a_seed_give_the_same_plan_on_two_threads():
    caseload = sample("two-offices")
    plans = [planner.plan(caseload, Budget(iterations=600, workers=2, seed=seed)).plan for seed in (4, 4, 5)]
    assert plans[0] == plans[1] != plans[2]


def test_a_small_day_ends_long_before_its_budget_and_is_proven():
    result = planner.plan(tiny(), Budget(seconds=3600))
    assert (result.report.score, result.lower_bound, result.optimal) == (60, 60, True)


def test_stop_keeps_the_plan_last_reported_or_a_better_one():
    caseload, seen = sample("icc"), []
    result = planner.plan(caseload, Budget(seconds=3600, on_plan=seen.append, should_stop=lambda: bool(seen)))
    assert result.report.rank <= rules.check(caseload, seen[-1]).rank and not result.optimal


def test_the_plan_is_handed_over_before_the_bound():
    early = []
    result = planner.plan(tiny(), Budget(seconds=3600), on_result=early.append)
    assert early[0].plan == result.plan and early[0].lower_bound is None and result.lower_bound == 60


@pytest.mark.parametrize("seed", range(12))
def test_recombining_under_any_rules_keeps_them(seed):
    assert not planner.plan(draw(seed, visits=14, chance=0.4), QUICK, explain=False).report.faults


def test_the_searchs_plan_stands_when_cbc_fails(monkeypatch):
    def crash(*_):
        raise CbcError("crashed")

    monkeypatch.setattr(auto, "recombine", crash)
    assert planner.plan(tiny(), QUICK).report.score == 60


def test_a_plan_that_breaks_a_rule_is_never_returned(monkeypatch):
    too_early = plan(route("ana", "08:20, A 08:30, 09:10"))
    monkeypatch.setattr(auto, "solve", lambda *_: Outcome(too_early))
    with pytest.raises(planner.RuleBroken, match="Alice"):
        planner.plan(tiny(), QUICK)


def test_an_unknown_method_is_named():
    with pytest.raises(InputError, match="tabu"):
        planner.plan(tiny(), QUICK, method="tabu")


def test_repair_keeps_what_is_valid_and_inserts_the_rest():
    partial = plan(route("rui", "08:50, A 09:00, 09:40"), route("nobody", "09:00, B 09:20, 10:10"))
    repaired = search.solve(Problem(tiny()), Budget(iterations=0), partial).plan
    assert list(repaired.attendances["", "A"]) == ["rui"] and len(repaired.attendances) == 3


def test_a_start_plan_is_never_made_worse(monkeypatch):
    monkeypatch.setattr(auto, "solve", lambda *_: Outcome(plan(route("ana", "08:50, A 09:00, 09:40"))))
    assert planner.plan(tiny(), QUICK, start=BEST).plan == BEST


def test_with_no_staff_balance_does_not_give_each_visit_a_team():
    result = planner.plan(replace(tiny(objective="balance"), staff=()), QUICK)
    assert result.caseload.settings.teams == result.report.indicators["routes"] == 1


def test_linked_rounds_slide_later_together_to_save_waiting():
    caseload = edit(edit(tiny(objective="waiting"), "A", latest=at("12:00")), "B", latest=at("12:00"))
    caseload = edit(
        replace(caseload, links=(Link(first="A", second="B", min_gap=0, max_gap=0, staff="different"),)),
        "C",
        earliest=at("15:00"),
        latest=at("15:00"),
    )
    assert planner.plan(caseload, QUICK).report.indicators["waiting"] == 140  # B at 12:00, then C


def test_teams_are_numbered_from_the_first(monkeypatch):
    monkeypatch.setattr(auto, "solve", lambda *_: Outcome(plan(route("Team 3", ONE_ROUND))))
    assert planner.plan(replace(tiny(teams=3), staff=()), QUICK).plan == plan(route("Team 1", ONE_ROUND))


@pytest.mark.parametrize("method", planner.METHODS)
@pytest.mark.parametrize(
    "budget",
    [QUICK, Budget(seconds=0), Budget(seconds=3600, should_stop=lambda: True)],
    ids=["repeatable", "no time", "stopped"],
)
def test_a_result_has_a_bound_or_one_note_that_says_why_not(method, budget):
    result = planner.plan(tiny(), budget, method=method)
    assert sum(note.startswith(UNPROVEN) for note in result.notes) == (result.lower_bound is None)


@pytest.mark.parametrize(
    ("caseload", "commitments", "why"),
    [(tiny(), Commitments(reference=BEST), "re-plan"), (tiny(late_minutes=5), None, "may be late")],
)
def test_the_note_does_not_ask_for_more_time_where_that_would_not_help(caseload, commitments, why):
    notes = planner.plan(caseload, Budget(seconds=0), commitments=commitments).notes
    assert [why in note for note in notes if note.startswith(UNPROVEN)] == [True]


def test_a_methods_notes_outlast_a_better_plan_from_the_bound(monkeypatch):
    monkeypatch.setattr(auto, "solve", lambda *_: Outcome(plan(route("ana", "08:50, A 09:00, 09:40")), notes=("Hm.",)))
    result = planner.plan(tiny(), Budget(seconds=3600))
    assert (result.report.score, result.optimal, result.left_out, result.notes) == (60, True, (), ("Hm.",))


def overloaded():
    return draw(1, visits=60, carers=2, rules={"windows"}, chance=1)


def test_time_for_checking_explaining_and_the_bound_comes_out_of_the_budget(monkeypatch):
    given = []
    monkeypatch.setattr(auto, "solve", lambda problem, budget, start: given.append(budget.seconds) or Outcome(Plan()))
    for caseload in (tiny(), overloaded()):
        planner.plan(caseload, Budget(seconds=10, should_stop=lambda: True))
    assert given == pytest.approx([10 - 2.5 - 0.5, 10 - 2.5 - 1.5], abs=0.01)


def test_once_time_is_up_no_reason_or_remedy_is_worked_out(monkeypatch):
    monkeypatch.setattr(explaining, "REASON_SECONDS", 0)
    result = planner.plan(overloaded(), Budget(seconds=0), method="search")
    assert sum(entry.reason == reasons.NO_TIME for entry in result.left_out) > 20
    assert all(entry.reason and not entry.remedy for entry in result.left_out)
    assert explaining.NO_TIME in result.notes


def test_the_clock_starts_once_the_methods_own_code_is_compiled(monkeypatch):
    warm_at, started = [], []
    monkeypatch.setattr(genetic, "warm_up", lambda: warm_at.append(time.monotonic()))
    monkeypatch.setattr(
        genetic, "solve", lambda problem, budget, start: started.append(budget.started) or Outcome(BEST)
    )
    planner.plan(tiny(), Budget(), method="genetic")
    assert warm_at[0] <= started[0]


def test_remedies_are_tried_on_the_clock_too(monkeypatch):
    monkeypatch.setattr(explaining, "MOST_SECONDS", 3600)
    (entry,) = planner.plan(
        edit(tiny(), "A", skills=("iv",)), Budget(seconds=3600, workers=1), method="search"
    ).left_out
    assert "one more carer" in entry.remedy


def test_a_proof_outlasts_a_start_plan_that_is_as_good(monkeypatch):
    monkeypatch.setattr(search, "solve", lambda *_: Outcome(BEST, lower_bound=60, optimal=True))
    assert planner.plan(tiny(), QUICK, method="search", start=BEST).optimal
