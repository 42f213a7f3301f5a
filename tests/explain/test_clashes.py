from dataclasses import replace

import pytest

from hhc_core.explain import contradictions
from hhc_core.model.rows import Staff
from tests.explain.test_explanations import NURSING, WEEK, linked
from tests.tiny import edit, tiny

SAME = ("A", "B", None, None, "same")


@pytest.mark.parametrize(
    ("possible", "impossible", "words"),
    [
        (
            [("A", "B", 10), ("B", "C", 10), ("A", "C", None, 20)],
            [("A", "B", 10), ("B", "C", 10), ("A", "C", None, 19)],
            "The gaps between Alice (Wash), Bento (Dressing) and Clara (Shopping) contradict each other.",
        ),
        ([("B", "A", 60)], [("B", "A", 61)], "do not fit their windows"),
        (
            [("A", "B", None, None, "same"), ("A", "C", None, None, "different")],
            [("A", "B", None, None, "same"), ("B", "C", None, None, "same"), ("A", "C", None, None, "different")],
            "both the same carer and different ones",
        ),
    ],
)
def test_contradictory_links(possible, impossible, words):
    assert contradictions(linked(tiny(), *possible)) == ()
    (notice,) = contradictions(linked(WEEK, *impossible))
    assert words in notice.message and notice.message.endswith("on Mon and Tue.") and notice.table == "links"


def test_the_same_carer_must_suit_both_visits():
    caseload = linked(NURSING, ("A", "B", None, None, "same"))
    assert contradictions(caseload) == ()
    caseload = replace(caseload, staff=(*caseload.staff, Staff(id="eva")))  # who suits neither
    (notice,) = contradictions(edit(caseload, "b", excluded_staff=("ana", "eva")))
    assert "no one on duty may make them all" in notice.message


def test_one_carer_who_suits_both_is_enough_and_a_visit_that_suits_nobody_is_no_fault_of_the_link():
    assert contradictions(edit(linked(NURSING, SAME), "b", excluded_staff=("rui",))) == ()
    assert contradictions(edit(linked(NURSING, SAME), "B", skills=("iv",))) == ()


def test_only_one_carer_needs_time_between_two_visits():
    assert contradictions(linked(tiny(), ("A", "B", 0, 0))) == ()
    (notice,) = contradictions(linked(tiny(), ("A", "B", 0, 0, "same")))
    assert notice.message.endswith("the link allows 0 min. They cannot all be planned.")


def test_any_of_a_visits_windows_may_hold_the_gap():
    assert contradictions(linked(edit(tiny(), "A", windows=((540, 560), (900, 960))), ("A", "B", 60))) == ()


def test_a_link_is_judged_only_on_days_that_have_both_visits():
    (notice,) = contradictions(linked(edit(WEEK, "B", days=("Tue",)), ("B", "A", 61)))
    assert notice.message.endswith("cannot all be planned on Tue.")
