from dataclasses import replace

import pytest

from hhc_core import rules, schedules
from hhc_core.model.commitments import Commitments
from tests.rules.cases.shared import now as at_the_time
from tests.tiny import at, away, plan, route, tiny

ONLY_A = "08:50, A 09:00, 09:40"
LONG_WAIT = "08:50, A 09:00, C 14:00, 15:00"


def mended(caseload, found, reference, now):
    commitments = Commitments(reference=plan(route("ana", reference)), now=("", at(now)))
    result = schedules.from_now(caseload, found, commitments)
    assert rules.check(caseload, result, commitments).faults == ()
    return result


@pytest.mark.parametrize(
    ("reference", "now", "found", "expected"),
    [
        (LONG_WAIT, "13:58", ONLY_A, "08:50, A 09:00, 14:08"),  # her visit at 14:00 is cancelled
        (LONG_WAIT, "09:40", ONLY_A, ONLY_A),
        ("08:50, A 09:00, 14:08", "14:00", ONLY_A, "08:50, A 09:00, 14:08"),  # and the day is planned once more
        ("08:50, A 09:00, 14:08", "16:00", ONLY_A, "08:50, A 09:00, 14:08"),
        ("08:50, A 09:00, 09:45", "09:39", ONLY_A, "08:50, A 09:00, 09:45"),  # she turned back at 09:35
        (ONLY_A, "16:00", ONLY_A, ONLY_A),
        (ONLY_A, "08:55", "08:53, A 09:03, 09:43", "08:50, A 09:03, 09:43"),  # she is on her way already
        (ONLY_A, "08:55", "09:20, A 09:30, 10:10", "09:20, A 09:30, 10:10"),
    ],
)
def test_departure_and_return(reference, now, found, expected):
    caseload = replace(tiny(), visits=tiny().visits[:1])
    assert mended(caseload, plan(route("ana", found)), reference, now) == plan(route("ana", expected))


def test_a_carer_who_is_called_out_sets_off_now():
    caseload = away(tiny(departure="fixed"), 1, 1, "12:00", staff="ana")
    found = plan(route("ana", "08:00, A 09:00, 09:40"), route("rui", "08:00, C 14:00, 15:00"))
    result = mended(caseload, found, "08:00, A 09:00, C 14:00, 15:00", "12:00")
    assert result == plan(found.routes[0], route("rui", "12:00, C 14:00, 15:00"))


def test_a_departure_is_not_moved_to_a_time_from_which_the_first_visit_cannot_be_reached():
    found = plan(route("rui", "11:50, C 12:20, 13:20"))
    assert schedules.from_now(tiny(), found, at_the_time("12:00", plan())) == found


def test_a_round_without_its_ends_or_with_no_known_visit_is_left_for_the_check_to_report():
    whole = route("ana", ONLY_A)
    found = plan(replace(whole, stops=whole.stops[1:]), route("rui", "08:50, X 09:00, 09:40"))
    assert schedules.from_now(tiny(), found, at_the_time("12:00")) == found
