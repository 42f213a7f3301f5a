import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from hhc_core.model.errors import PlannerError
from hhc_core.scenarios import presets, runner
from hhc_core.scenarios.run import Run
from hhc_core.solvers import planner
from hhc_core.solvers.contract import Budget
from hhc_core.workspace.storage.errors import DiskFull
from tests.scenarios.results import result_of
from tests.tiny import BEST, tiny

QUICK = Budget(iterations=200, workers=1)
PATIENCE = 600  # seconds: the search may have to be compiled


@pytest.fixture(autouse=True)
def empty_queue():
    yield
    runner.forget_all()


def until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)


def test_five_users_at_once_each_get_their_own_result(workspace, reopened):
    def user(number):
        saved = workspace.add_caseload(f"User {number}", tiny(travel_factor=1 + number / 10))
        run = runner.submit(workspace, saved, "Mine", budget=QUICK, method="search")
        assert run.wait(PATIENCE) and run.state == "done"
        assert runner.runs(saved.id) == [run]
        return reopened().scenario(run.scenario_id).result.report.indicators["travel"]

    with ThreadPoolExecutor(5) as users:
        assert list(users.map(user, range(5))) == [60, 66, 72, 78, 84]


def test_stop_keeps_the_best_plan_and_a_waiting_run_never_starts(workspace, saved):
    long = runner.submit(workspace, saved, "Long", budget=Budget(seconds=60, workers=1), method="search")
    waiting = runner.submit(workspace, saved, "Waiting", budget=QUICK)
    until(lambda: long.best is not None)
    waiting.stop()
    long.stop()
    assert long.wait(PATIENCE) and (long.state, waiting.state) == ("done", "cancelled")
    (scenario,) = workspace.scenarios(saved.id)
    assert long.status.startswith("Stopped early")
    assert (scenario.name, scenario.result.report.indicators["unplanned"]) == ("Long", 0)


def test_the_plan_is_saved_before_its_bound_which_gives_way_to_the_next_run(workspace, saved, monkeypatch):
    def plan_then_bound(caseload, budget, on_result, **_):
        on_result(result_of())
        until(budget.should_stop)
        return result_of(lower_bound=55)

    monkeypatch.setattr(planner, "plan", plan_then_bound)
    first = runner.submit(workspace, saved, "First")
    until(lambda: first.state == "bounding")
    shown = workspace.scenario(first.scenario_id).result
    assert (shown.plan, shown.lower_bound, first.is_active) == (BEST, None, False)
    assert runner.submit_task("Next", lambda budget: None).wait(PATIENCE)
    assert [it.result.lower_bound for it in workspace.scenarios(saved.id)] == [55]


def test_the_clock_starts_when_a_runs_turn_comes():
    release, seen = threading.Event(), []
    runner.submit_task("Slow", lambda budget: release.wait(PATIENCE) and None)
    later = runner.submit_task("Later", lambda budget: seen.append(budget.started))
    released = time.monotonic()
    release.set()
    assert later.wait(PATIENCE) and seen[0] >= released


@pytest.mark.parametrize(
    ("error", "message"),
    [(PlannerError("Alice has no address."), "Alice has no address."), (KeyError("Alice"), "a fault in HHC Planner")],
)
def test_a_failure_is_a_message_that_stops_no_other_run_and_logs_no_name(error, message, caplog):
    def fail(budget):
        raise error

    failed, after = runner.submit_task("Fails", fail), runner.submit_task("After", lambda budget: None)
    assert after.wait(PATIENCE) and after.state == "done"
    assert failed.state == "failed" and message in failed.status
    assert "Alice" not in caplog.text


def test_a_plan_that_cannot_be_saved_says_why(workspace, saved, monkeypatch):
    def full(*_):
        raise DiskFull

    monkeypatch.setattr(workspace, "add_scenario", full)
    run = runner.submit(workspace, saved, "No room", budget=QUICK, method="search")
    assert run.wait(PATIENCE) and "disk is full" in run.error


def test_without_loyalty_starts_from_the_plan_with_it(workspace, saved, monkeypatch):
    starts = []
    monkeypatch.setattr(planner, "plan", lambda caseload, budget, start, **_: starts.append(start) or result_of())
    assert presets.submit_all(workspace, saved, presets.four_scenarios(saved.caseload), QUICK)[-1].wait(PATIENCE)
    assert starts == [None, BEST, None, BEST]
    assert len(workspace.scenarios(saved.id)) == 4


def test_a_run_starts_from_the_plan_given_and_hands_on_what_it_saved(workspace, saved, monkeypatch):
    starts, handed = [], []
    monkeypatch.setattr(planner, "plan", lambda caseload, budget, start, **_: starts.append(start) or result_of())
    run = runner.submit(workspace, saved, "Mine", start=BEST, then=lambda result, key: handed.append(key))
    assert run.wait(PATIENCE)
    assert (starts, handed) == ([BEST], [it.id for it in workspace.scenarios(saved.id)])


@pytest.mark.parametrize(
    ("state", "is_compiling", "share"),
    [("waiting", False, 0), ("running", True, 0), ("running", False, 0.5), ("done", False, 1)],
)
def test_progress_is_the_share_of_the_seconds_that_is_spent(state, is_compiling, share):
    budget = Budget(seconds=200_000, started=time.monotonic() - 100_000)
    run = Run(label="", caseload_id=None, budget=budget, work=None, state=state, is_compiling=is_compiling)
    assert run.progress == pytest.approx(share, abs=0.01)
