"""Each rule, on a plan that only just keeps it and on one that only just breaks it."""

from dataclasses import replace

import pytest

from hhc_core import rules
from hhc_core.model.commitments import Commitments
from hhc_core.model.plan import Route
from hhc_core.rules.timing import allowed_starts
from tests.rules.cases import commitment_rules, form_rules, link_rules, now_rules, round_rules, visit_rules, week_rules
from tests.rules.cases.shared import LOST, ONLY_A, WITH_LUNCH, ana, linked, lunch, now
from tests.tiny import BEST, ONE_ROUND, at, edit, plan, route, tiny

GROUPS = form_rules, round_rules, visit_rules, link_rules, week_rules, commitment_rules, now_rules
CASES = [case for group in GROUPS for case in group.CASES]


@pytest.mark.parametrize(("rule", "kept", "broken", "words"), CASES, ids=[case[0] for case in CASES])
def test_rule(rule, kept, broken, words):
    assert rules.check(*kept).faults == ()
    faults = rules.check(*broken).faults
    assert {fault.rule for fault in faults} == {rule}
    assert words in faults[0].message


def test_every_rule_has_a_case_and_a_line_for_the_reference():
    assert all(rule.__doc__ for rule in rules.RULES)
    assert {case[0] for case in CASES} == {rule.__name__ for rule in rules.RULES}


def test_faults_come_stop_by_stop():
    caseload = edit(edit(tiny(), "A", fixed_staff=("rui",)), "C", minutes=29)
    faults = rules.check(caseload, ana("08:50, A 09:00, B 09:39, C 10:10, 11:09")).faults
    assert [(fault.staff, fault.visit) for fault in faults] == [("ana", "A"), ("ana", "B"), ("ana", "C")]


def test_a_carer_who_has_not_left_cannot_be_on_the_way():
    """Bringing her first visit forward would need a departure a minute ago."""
    later, sooner = ana("09:50, A 10:00, 10:40"), ana("09:39, A 09:49, 10:29")
    faults = rules.check(tiny(), sooner, Commitments(reference=later, now=("", at("09:40")))).faults
    assert [fault.rule for fault in faults] == ["no_new_departure_in_the_past", "nothing_new_starts_in_the_past"]


def test_live_in_care_runs_from_one_day_into_the_next():
    live_in = edit(tiny(plan_days=("Mon", "Tue"), dispatch="door-door"), "ana", shift_start=540, shift_end=540 + 1440)
    days = plan(*(route("ana", "09:00, A 09:00, 33:00", day) for day in ("Mon", "Tue")))
    report = rules.check(edit(live_in, "A", minutes=1440), days)
    assert (report.faults, report.indicators["care"], report.indicators["travel"]) == ((), 2880, 0)


def test_duties_at_a_place_may_overlap():
    duties = edit(edit(tiny(), "A", patient="office"), "B", patient="office")
    both = plan(route("ana", "09:00, A 09:00, 09:30"), route("rui", "09:00, B 09:00, 09:30"))
    assert rules.check(duties, both).faults == ()


def test_a_cancelled_visit_frees_its_place_in_a_locked_round():
    caseload = replace(tiny(), visits=tiny().visits[:2])
    commitments = Commitments(reference=BEST, locked_rounds=(("", "ana"),))
    report = rules.check(caseload, ana("08:50, A 09:00, B 09:40, 10:30"), commitments)
    assert (report.faults, report.indicators["changes"]) == ((), 0)


def test_only_a_benchmark_file_gets_a_tolerance():
    stops = route("ana", ONE_ROUND).stops
    hasty = plan(Route("", "ana", (*stops[:2], replace(stops[2], start=579.999), *stops[3:])))
    assert [fault.rule for fault in rules.check(tiny(), hasty).faults] == ["time_to_travel"]
    assert rules.check(replace(tiny(), is_benchmark=True), hasty).faults == ()


@pytest.mark.parametrize(
    ("own_round", "is_owed"),
    [
        ("10:29, C 10:59, 11:59", True),
        ("10:30, C 11:00, 12:00", False),
        ("08:31, C 09:01, 10:01", True),
        ("08:30, C 09:00, 10:00", False),
    ],
)
def test_the_gap_in_a_split_shift_is_owed_by_a_round_that_is_out_during_it(own_round, is_owed):
    caseload = lunch(kind="off", earliest=at("10:00"))
    assert [fault.rule for fault in rules.check(caseload, ana(own_round)).faults] == ["owed_breaks_are_taken"] * is_owed


def test_a_link_frees_only_its_own_two_visits_to_overlap():
    caseload = edit(linked(edit(tiny(), "C", patient="a")), "B", patient="a")
    both = plan(route("ana", ONLY_A), route("rui", "08:50, C 09:00, 09:40"))
    assert [fault.rule for fault in rules.check(caseload, both).faults] == ["one_visit_at_a_time"]


def test_a_round_is_not_called_too_long_as_well_as_outside_its_shift():
    assert [fault.rule for fault in rules.check(tiny(shift_start=530, shift_end=670), BEST).faults] == [
        "inside_the_shift"
    ]


def test_a_break_that_has_begun_stays_while_its_round_does():
    commitments, caseload = now("09:45", WITH_LUNCH), lunch(after_minutes=360)
    assert [
        fault.visit for fault in rules.check(caseload, ana("08:50, A 09:00, B 10:10, 11:00"), commitments).faults
    ] == ["lunch"]


@pytest.mark.parametrize("kept", [case[1] for case in CASES], ids=[case[0] for case in CASES])
def test_a_benchmark_files_tolerance_only_ever_allows_more(kept):
    caseload, *rest = kept
    assert rules.check(replace(caseload, is_benchmark=True), *rest).faults == ()


def test_a_leg_with_no_known_way_is_blamed_on_the_visit_at_either_end():
    assert [fault.visit for fault in rules.check(LOST, ana(ONLY_A)).faults if fault.rule == "way_is_known"] == [
        "A",
        "A",
    ]


def test_lateness_that_is_allowed_is_added_to_the_last_start():
    caseload = tiny(late_minutes=10, window_rule="finish")
    assert allowed_starts(caseload, caseload.visit_by_id["A"]) == [(at("09:00"), at("09:40"))]


def test_nobody_is_called_out_at_the_very_start_of_their_shift():
    late = plan(route("rui", "08:01, C 12:30, 13:30"))
    faults = [rules.check(tiny(departure="fixed"), late, now(time, plan())).faults for time in ("08:00", "08:01")]
    assert [len(own) for own in faults] == [1, 0]
