import pytest

from hhc_core.explain.relaxations import Fit, longer_shifts, more_carers
from hhc_core.solvers import planner
from hhc_core.solvers.contract import Budget
from tests.solvers.exact.cases import fixed_at, one_carer, spaced
from tests.tiny import at, edit, route, tiny

QUICK = Budget(iterations=100, workers=1)
URGENT_A = edit(fixed_at(tiny(), "A", "09:00"), "A", priority=1)
NO_SUCH_SKILL = edit(tiny(), "A", skills=("iv",))

# A caseload, the one visit that it leaves out, and the least change that makes room for it.
REMEDIES = {
    "later": (
        one_carer(fixed_at(URGENT_A, "B", "09:20")),
        "B",
        "Fits if it may start 20 min later, at 09:40, with Ana.",
    ),
    "earlier": (
        one_carer(fixed_at(edit(fixed_at(tiny(), "A", "10:00"), "A", priority=1), "B", "09:30")),
        "B",
        "Fits if it may start 10 min earlier, at 09:20, with Ana.",
    ),
    "a window to finish in": (
        edit(tiny(window_rule="finish", shift_start=at("09:25")), "B", earliest=None, latest=None),
        "A",
        "Fits if it may start 5 min later, at 09:35",
    ),
    "a later finish": (
        one_carer(edit(URGENT_A, "B", finish_by=at("10:00"))),
        "B",
        "Fits if it may go on until 10:10, starting at 09:40, with Ana.",
    ),
    "less spacing": (
        one_carer(edit(edit(spaced("10:14"), "B", priority=1), "A", finish_by=at("10:25"))).with_settings(
            min_spacing=999
        ),
        "A",
        "the patient's other visits",
    ),
    "one visit more": (
        edit(edit(one_carer(tiny()), "ana", max_visits=2), "C", priority=3),
        "C",
        "Fits if Ana may make one more visit in the shift",
    ),
    "longer hours": (edit(tiny(), "C", minutes=500), "C", " can work from "),
    "not the fixed carer": (
        edit(edit(tiny(), "A", fixed_staff=("rui",)), "A", skills=("nurse",)),
        "A",
        "Fits if Ana may go in place of its fixed carers.",
    ),
    "another carer": (NO_SUCH_SKILL, "A", "Fits with one more carer with the skill 'iv'"),
    "two more carers": (edit(NO_SUCH_SKILL, "A", staff_needed=2), "A", "Fits with 2 more carers"),
}


@pytest.mark.parametrize("name", REMEDIES)
def test_the_least_change_that_works_is_offered(name):
    caseload, visit, words = REMEDIES[name]
    (entry,) = planner.plan(caseload, QUICK).left_out
    assert entry.visit == visit and words in entry.remedy


def test_no_remedy_is_offered_where_none_works():
    assert [entry.remedy for entry in planner.plan(edit(tiny(), "C", minutes=1400), QUICK).left_out] == [""]


def test_no_remedy_is_tried_unless_asked_for():
    assert [entry.remedy for entry in planner.plan(NO_SUCH_SKILL, QUICK, explain=False).left_out] == [""]


def test_longer_hours_are_given_from_the_first_departure_to_the_last_return():
    (change, *_) = longer_shifts(tiny(), tiny().visits[0])
    fit = Fit(540, [route("ana", "08:50, A 09:00, 09:40"), route("rui", "07:30, C 08:00, A 09:00, 09:30")], "they")
    assert change.describe(fit) == "Fits if they can work from 07:30 to 09:40."


@pytest.mark.parametrize("unsuitable", [{"shift_end": at("09:29")}, {"shift_start": at("10:01")}])
def test_an_extra_carer_has_the_hours_of_someone_who_is_on_duty_for_the_whole_visit(unsuitable):
    caseload = edit(edit(tiny(), "ana", **unsuitable), "rui", mode="bike")
    (change,) = more_carers(caseload, caseload.visits[0])
    assert change.caseload.staff[-1].mode == "bike"
