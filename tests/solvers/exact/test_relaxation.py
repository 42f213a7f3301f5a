"""What the bound takes for granted, on paper. A mistake here shows in a proof only on rare caseloads."""

from dataclasses import replace
from math import inf

import pytest

from hhc_core.model.clock import DAY
from hhc_core.model.rows import Break
from hhc_core.solvers.exact.bound.faces import charge_faces
from hhc_core.solvers.exact.bound.relaxing import relax
from hhc_core.solvers.exact.reach import Reach
from hhc_core.solvers.problem import Problem
from tests.rules.cases.shared import ONE_PATIENT, linked
from tests.solvers.exact.test_week_bound import terms
from tests.tiny import BEST, at, tiny

MEETING, LUNCH = Break(id="meeting", minutes=10, after_minutes=0), Break(id="lunch", minutes=30)


def relaxed(caseload):
    return relax(*terms(caseload, BEST))


def test_a_visit_is_remembered_until_its_last_start():
    assert relaxed(tiny()).fleets[0].graph.last_start.tolist() == [at("10:00"), at("11:00"), at("16:00")]


@pytest.mark.parametrize(("breaks", "matters"), [((), False), ((MEETING,), False), ((MEETING, LUNCH), True)])
def test_a_rounds_length_matters_if_any_break_is_owed_by_it(breaks, matters):
    assert relaxed(replace(tiny(), breaks=breaks)).fleets[0].graph.compares_duration == matters


@pytest.mark.parametrize(
    ("link", "is_charged"),
    [
        ({"min_gap": 30}, True),
        ({"max_gap": -30}, True),
        ({"staff": "same"}, True),
        ({"min_gap": 29}, False),
        ({"min_gap": 30, "staff": "different"}, False),
    ],
)
def test_a_second_face_is_a_handover_only_if_the_two_visits_cannot_be_one_call(link, is_charged):
    relaxation = relaxed(linked(ONE_PATIENT.with_settings(weight_handovers=7), **link))
    charge_faces(relaxation)
    assert any(choice.cost == 7 for choice in relaxation.choices) == is_charged


@pytest.mark.parametrize(("settings", "idling"), [({}, 0), ({"balance": 0, "balance_on": "duration"}, 3 * DAY)])
def test_an_endless_shift_ends_once_all_the_work_could_be_done_after_the_last_opening(settings, idling):
    """From 09:00: three visits of 30 minutes, their longest legs of 20, 20 and 30, and 30 to get back."""
    assert Reach(Problem(tiny(shift_end=inf, **settings))).duties[0].closes == at("09:00") + 90 + 70 + 30 + idling
