from dataclasses import replace

import pytest

from hhc_core import rules
from hhc_core.explain import remarks
from tests.rules.cases.shared import lunch
from tests.tiny import BEST, at, edit, plan, route, tiny

# Ana has 90 minutes of care, and 80 of travel where 60 would do. Rui has a duty of 170 minutes at the office.
LONG_WAY = "08:40, B 09:00, A 09:40, C 10:30, 11:30"


def said(own_round=LONG_WAY, change=lambda caseload: caseload, balance=5, **settings):
    duty = replace(tiny().visits[2], id="D", patient="office", minutes=170)
    caseload = replace(tiny(balance=balance, **settings), visits=(*tiny().visits, duty))
    caseload = change(edit(caseload, "A", earliest=None, latest=None))
    report = rules.check(caseload, plan(route("ana", own_round), route("rui", "08:00, D 08:00, 10:50")))
    assert report.faults == ()
    return remarks(caseload, report)


def test_a_missed_threshold_is_reported_with_its_size():
    assert remarks(tiny(balance=150), rules.check(tiny(balance=150), BEST)) == ()
    assert remarks(tiny(balance=30), rules.check(tiny(balance=30), BEST)) == (
        "The balance threshold of 30 min is missed by 2 h. The widest gap in workload is 2 h 30.",
    )


@pytest.mark.parametrize(
    "case",
    [
        {},
        {"balance": 19},
        {"own_round": "08:00, B 09:00, A 09:40, C 10:30, 11:30", "departure": "fixed"},
        {"own_round": "08:40, B 09:00, A 09:45, C 10:40, 11:40", "buffer_minutes": 5},
        {"change": lambda caseload: replace(caseload, is_benchmark=True)},
        # With a buffer around her break as well, the shorter round would not be back by the end of her shift.
        {
            "own_round": "08:40, B 09:00, lunch 09:30, A 10:10, C 12:00, 13:00",
            "buffer_minutes": 60,
            "shift_end": at("13:00"),
            "change": lambda it: lunch(it, staff=("ana",), latest=at("09:30")),
        },
    ],
)
def test_a_detour_that_meets_the_threshold_is_reported(case):
    (remark,) = said(**case)
    assert "Ana (20 min)" in remark and "balance_on" in remark


def test_a_detour_that_the_threshold_does_not_need_or_that_the_windows_force_is_not():
    def forced(caseload):
        return edit(edit(edit(caseload, "A", earliest=580, latest=580), "B", latest=540), "C", earliest=630)

    assert said(balance=20) == said(change=forced) == ()


def test_every_padded_round_of_a_week_is_named():
    days = ("Mon", "Tue")
    duty = replace(tiny().visits[2], id="D", patient="office", minutes=170)
    caseload = edit(replace(tiny(balance=5, plan_days=days), visits=(*tiny().visits, duty)), "A", earliest=0)
    rounds = (route(*own, day) for day in days for own in (("ana", LONG_WAY), ("rui", "08:00, D 08:00, 10:50")))
    (remark,) = remarks(caseload, rules.check(caseload, plan(*rounds)))
    assert "Ana on Monday (20 min) and Ana on Tuesday (20 min)" in remark
