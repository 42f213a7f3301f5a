"""The checker and the methods both read `replan`, so a mistake here would pass both. Hence values from paper."""

import pytest

from hhc_core.replan import Replan
from hhc_core.shifts import roster
from tests.rules.cases.shared import now
from tests.tiny import away, tiny


@pytest.mark.parametrize(
    ("time", "left_at", "is_still_out", "is_back"),
    [
        ("08:50", None, False, False),
        ("08:51", 530, True, False),
        ("11:20", 530, True, False),
        ("11:21", 530, False, True),
    ],
)
def test_where_a_carer_is_who_goes_out_from_08_50_to_11_20(time, left_at, is_still_out, is_back):
    replan, ana = Replan(tiny(), now(time)), roster(tiny())["", "ana"]
    assert (replan.left_at(ana), replan.is_still_out(ana), replan.is_back(ana)) == (left_at, is_still_out, is_back)


def test_one_absence_of_several_is_enough_to_release_a_visit():
    caseload = away(away(tiny(), 1, 1, "09:29", "09:40", staff="ana"), 1, 1, "16:00", staff="ana")
    assert Replan(caseload, now("08:00")).released == {("", "A")}
