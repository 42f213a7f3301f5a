import pytest

from hhc_core.model.errors import PlannerError
from hhc_core.rota import locks
from tests.rota.day_states import crews, in_use, quick, rounds_on, week
from tests.tiny import ONE_ROUND, at, edit, route, tiny


def wasteful(day=""):
    """Rui drives out for C alone: 100 minutes of travel where 60 would do."""
    return route("ana", "08:50, A 09:00, B 09:40, 10:30", day), route("rui", "12:30, C 13:00, 14:00", day)


def test_planning_afresh_improves_what_is_not_locked_on_that_day_only():
    state = in_use(week(), *wasteful(day="Mon"), *wasteful(day="Tue"), route("ana", ONE_ROUND, "Wed"))
    after = locks.plan_around_locks(locks.lock_visit(state, "Tue", "C"), ["Tue"], quick())
    assert crews(after, "Tue")["C"] == "rui 13:00"
    assert after.result.report.indicators["travel"] == 100 + 60 + 60
    assert rounds_on(after, "Mon", "Wed") == rounds_on(state, "Mon", "Wed")


def test_a_locked_round_neither_gains_nor_loses_until_it_is_unlocked():
    locked = locks.lock_round(in_use(tiny(), *wasteful()), "", "rui")
    assert wasteful()[1] in locks.plan_around_locks(locked, [""], quick()).plan.routes
    assert len(locks.plan_around_locks(locks.unlock_round(locked, "", "rui"), [""], quick()).plan.routes) == 1


def test_planning_afresh_leaves_the_past():
    after = locks.plan_around_locks(in_use(tiny(), *wasteful()).at(("", at("09:45"))), [""], quick())
    assert crews(after) == {"A": "ana 09:00", "B": "ana 09:40", "C": "ana 10:20"}


def test_a_lock_can_be_taken_off_and_needs_something_to_lock():
    assert locks.unlock_visit(locks.lock_visit(in_use(), "", "A"), "", "A").commitments.locks == ()
    with pytest.raises(PlannerError, match="Rui has no round"):
        locks.lock_round(in_use(), "", "rui")


def test_a_waiting_patient_whose_call_has_begun_keeps_the_rest_and_their_spacing():
    caseload = edit(edit(tiny(min_spacing=120), "C", patient="a"), "a", status="waiting")
    state = in_use(caseload, route("ana", "08:50, A 09:00, B 09:40, 10:30"), route("rui", "12:50, C 13:00, 13:40"))
    after = locks.plan_around_locks(state.at(("", at("09:45"))), [""], quick())
    assert (after.result.report.faults, crews(after)["C"]) == ((), "ana 11:30")
