"""Each rule, on a plan that only just keeps it and on one that only just breaks it."""

from dataclasses import replace

import pytest

from hhc_core import rules
from hhc_core.model.commitments import Commitments
from hhc_core.model.plan import Route
from tests.rules.cases import commitment_rules, form_rules, round_rules, visit_rules, week_rules
from tests.rules.cases.shared import (
    ana,
)
from tests.tiny import BEST, ONE_ROUND, edit, plan, route, tiny

CASES = [case for group in (form_rules, round_rules, visit_rules, week_rules, commitment_rules) for case in group.CASES]


@pytest.mark.parametrize(("rule", "kept", "broken", "words"), CASES, ids=[case[0] for case in CASES])
def test_rule(rule, kept, broken, words):
    assert rules.check(*kept).faults == ()
    faults = rules.check(*broken).faults
    assert {fault.rule for fault in faults} == {rule}
    assert words in faults[0].message


def test_every_rule_has_a_case():
    assert {case[0] for case in CASES} == {rule.__name__ for rule in rules.RULES}


def test_faults_come_stop_by_stop():
    caseload = edit(edit(tiny(), "A", fixed_staff=("rui",)), "C", minutes=29)
    faults = rules.check(caseload, ana("08:50, A 09:00, B 09:39, C 10:10, 11:09")).faults
    assert [(fault.staff, fault.visit) for fault in faults] == [("ana", "A"), ("ana", "B"), ("ana", "C")]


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
