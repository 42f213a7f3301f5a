from dataclasses import replace

import pytest

from hhc_core import rules
from hhc_core.explain import why_declined, why_left_out
from hhc_core.explain.reasons import ALWAYS_EXPLAINED
from hhc_core.model.calendar import in_week
from hhc_core.model.commitments import Commitments
from hhc_core.model.plan import Plan
from hhc_core.model.rows import Link, Patient
from tests.tiny import MONDAY, at, away, edit, plan, route, tiny

NURSING = edit(tiny(), "A", skills=("nurse",))
WEEK = tiny(plan_days=("Mon", "Tue"))


def reason(caseload, schedule=None, commitments=None, day=""):
    schedule = schedule or Plan()
    left_out = why_left_out(caseload, schedule, rules.check(caseload, schedule, commitments), commitments)
    return next(entry.reason for entry in left_out if (entry.day, entry.visit) == (day, "A"))


def linked(caseload, *links):
    names = ("first", "second", "min_gap", "max_gap", "staff", "both")
    return replace(caseload, links=tuple(Link(**dict(zip(names, link, strict=False))) for link in links))


@pytest.mark.parametrize(
    ("caseload", "words"),
    [
        (edit(replace(tiny(), patients=(*tiny().patients, Patient(id="d"))), "A", patient="d"), "d has no location"),
        (edit(tiny(window_rule="finish"), "A", minutes=61), "Its window (09:00-10:00) is too short"),
        (edit(tiny(), "A", skills=("iv",)), "No one on duty has the skill 'iv'."),
        (edit(edit(tiny(), "rui", skills=("iv",)), "A", skills=("iv", "nurse")), "has all of 'iv' and 'nurse'"),
        (edit(NURSING, "a", excluded_staff=("ana",)), "is excluded for this patient"),
        (edit(NURSING, "A", fixed_staff=("rui",)), "It must be made by Rui, who lacks a skill"),
        (edit(NURSING, "A", staff_needed=2), "It needs 2 carers together, and only Ana could come."),
        (tiny(shift_start=at("10:01")), "their shifts are 10:01-17:00"),
        (tiny(shift_start=at("09:51")), "There is no time for the journey: 10 min there and 10 min back"),
        (edit(NURSING, "ana", max_minutes=49), "There is no time for the journey"),
        (edit(NURSING, "ana", max_week_minutes=49), "are used up: Ana has too little left of 49 min a week"),
        (
            linked(tiny(), ("A", "B", 121)),
            "The gaps between Alice (Wash) and Bento (Dressing) do not fit their windows.",
        ),
        (
            linked(edit(tiny(), "B", skills=("iv",)), ("A", "B", None, None, "different")),
            "only together with Bento (Dressing), which cannot be planned. No one on duty has the skill 'iv'.",
        ),
        (linked(edit(NURSING, "B", skills=("nurse",)), ("A", "B", None, None, "different")), "only Ana could come"),
        (
            edit(tiny(), "A", finish_by=at("09:29")),
            "It must be over by 09:29, which leaves no time for a visit of 30 min",
        ),
        (edit(tiny(), "a", skills=("urdu",)), "has the skill 'urdu'. The patient asks 'urdu' of every carer."),
        (edit(NURSING, "ana", max_visits=0), "used up: Ana may make only 0 visits a day."),
        (
            edit(tiny(shift_end=at("09:59")), "A", ends_at="c"),
            "There is no time for the journey: 10 min there and 30 min back",
        ),
        (edit(tiny(shift_end=at("09:00")), "rui", overtime_minutes=40), "though Rui has a gap for it at 09:00."),
        (
            away(tiny(), 1, 1, "09:29", patient="a", reason="clinic"),
            "(09:00-10:00): Alice is away (clinic) on 1 March 2027 from 09:29.",
        ),
        (
            away(NURSING, 1, 2, staff="ana", reason="leave"),
            "'nurse'. Of those who could otherwise make it, Ana is away (leave) from 1 March",
        ),
        (away(NURSING, 1, 1, None, "10:01", staff="ana"), "make it, Ana is away on 1 March 2027 until 10:01."),
        (away(NURSING, 1, 1, None, "10:00", staff="ana"), "though Ana has a gap for it at 10:00."),
        (away(edit(tiny(), "A", fixed_staff=("rui",)), 1, 1, staff="rui"), "made by Rui, who is away on 1 March 2027."),
        (away(edit(tiny(), "A", fixed_staff=("rui",)), 1, 1, "09:00", staff="rui"), "made by Rui, who is away on"),
        (
            linked(tiny(), ("A", "B", 0, 39, "same")),
            "needs 40 min from one start to the other; the link allows 39 min.",
        ),
        (
            linked(edit(tiny(), "B", skills=("iv",)), ("A", "B", None, None, "", True)),
            "Bento (Dressing), which cannot be planned",
        ),
        (linked(tiny(), ("A", "B", 0, 40, "same", True)), "They are not in this plan, though each has a gap."),
        (edit(NURSING, "A", skills=("nurse", "iv")), "No one on duty has the skill 'iv'."),
        (edit(tiny(), "A", skills=("iv", "peg")), "has the skill 'iv' or 'peg'."),
        (edit(NURSING, "ana", max_week_minutes=50), "though Ana has a gap for it at 09:00."),
        (edit(tiny(), "A", fixed_staff=("rui",)), "though Rui has a gap for it at 09:00."),
        (edit(edit(tiny(), "A", fixed_staff=("rui",)), "rui", shift_start=at("09:51")), "by Rui, who cannot get there"),
        (tiny(), "It is not in this plan, though Ana has a gap for it at 09:00."),
    ],
)
def test_reasons_of_a_visit_alone(caseload, words):
    assert words in reason(caseload)


def test_the_reason_names_the_day():
    caseload = edit(edit(WEEK, "A", skills=("nurse",)), "ana", days=("Mon",))
    assert reason(caseload, day="Tue") == "No one on duty on Tuesday has the skill 'nurse'."
    assert reason(edit(caseload, "rui", days=("Mon",)), day="Tue") == "No one is on duty on Tuesday."


def test_a_clash_with_a_more_urgent_visit():
    caseload = edit(NURSING, "B", priority=1, minutes=120)
    assert reason(caseload, plan(route("ana", "08:40, B 09:00, 11:20"))) == (
        "Everyone who could make it is busy with other visits: Ana has Bento (Dressing) at 09:00, which is more urgent."
    )


def test_a_gap_that_another_rule_closes_names_that_rule():
    caseload = edit(NURSING, "ana", max_minutes=120)
    assert reason(caseload, plan(route("ana", "11:30, C 12:00, 13:00"))).endswith(
        "would break a rule: Ana is out for 4 h 10; the most is 2 h."
    )


def test_the_patients_other_visits_can_leave_no_time():
    caseload, schedule = edit(tiny(min_spacing=31), "B", patient="a"), plan(route("ana", "08:50, B 09:00, 09:40"))
    assert (
        reason(caseload, schedule)
        == "No time is left in its window: Alice (Dressing) is at 09:00 and must be 31 min apart from it."
    )
    assert reason(caseload.with_settings(min_spacing=30), schedule).endswith("Ana has a gap for it at 10:00.")


def test_a_linked_visit_can_leave_no_time():
    schedule = plan(route("ana", "10:40, B 11:00, 11:50"))
    assert reason(linked(tiny(), ("A", "B", 0, 59)), schedule).endswith("so their link has it start 10:01-11:00.")
    assert reason(linked(tiny(), ("A", "B", 0, 60)), schedule).endswith("has a gap for it at 10:00.")


def test_partners_of_partners_count():
    chain = linked(tiny(), ("A", "B", None, None, "", True), ("B", "C", None, None, "", True))
    assert "only together with Clara (Shopping), which cannot be planned" in reason(edit(chain, "C", skills=("iv",)))
    assert "with Bento (Dressing) and Clara (Shopping). They are not in this plan" in reason(chain)


def test_a_long_journey_is_too_far():
    assert reason(tiny(travel_factor=10, shift_end=700)).startswith("It is too far: 1 h 40 there and 1 h 40 back")


def test_of_two_partners_the_one_without_a_place_is_named():
    caseload = edit(
        linked(edit(NURSING, "A", latest=at("09:00")), ("A", "B", 0, 60, "same", True)), "B", skills=("nurse",)
    )
    said = reason(caseload, plan(route("ana", "09:30, C 10:00, 11:00")))
    assert "With Alice (Wash) at 09:00, Bento (Dressing) has no place. Everyone who could make it is busy" in said


def test_last_week_is_named():
    sunday = plan(route("ana", "22:50, A 23:00, 23:40", "Sun"))
    rested = in_week(edit(WEEK.with_settings(min_rest=660), "A", skills=("nurse",)), MONDAY, after=sunday)
    assert reason(rested, day="Mon").endswith("Still resting after last week: Ana until 10:40.")
    spread = in_week(edit(WEEK, "A", times_per_week=1, min_days_apart=3), MONDAY, after=sunday)
    assert reason(spread).startswith("It would be too few days after last week's visit on Monday.")


@pytest.mark.parametrize(
    ("changes", "days", "words"),
    [
        (
            {"days": ("Mon",)},
            ["Tue"],
            "1 of 2 visits has no place. That is 'Wash' on Tuesday. No one on duty on Tuesday has",
        ),
        ({"max_days": 1}, ["Tue"], "Ana may work only 1 day a week."),
        ({"skills": ()}, ["Mon", "Tue"], "2 of 2 visits have no place. The first is 'Wash' on Monday."),
        ({}, [], "though each visit has a gap"),
    ],
)
def test_what_is_missing_for_a_waiting_patient(changes, days, words):
    caseload = edit(edit(edit(WEEK, "a", status="waiting"), "A", skills=("nurse",)), "ana", **changes)
    (declined,) = why_declined(caseload, Plan(), rules.check(caseload, Plan()))
    assert (declined.patient, [entry.day for entry in declined.lacking]) == ("a", days)
    assert words in declined.reason


def test_days_that_cannot_be_spread():
    caseload = edit(WEEK, "A", times_per_week=2, min_days_apart=2)
    monday = plan(route("ana", "08:50, A 09:00, 09:40", "Mon"))
    assert "2 days apart, and its days (Mon and Tue) leave no room beside Mon" in reason(caseload, monday, day="Tue")


def test_reasons_of_a_replan():
    assert reason(NURSING, None, Commitments(locked_rounds=(("", "ana"),))).startswith("Ana has a locked round, and")
    assert reason(tiny(), None, Commitments(now=("", at("10:01")))) == "Its window (09:00-10:00) was over by 10:01."
    assert reason(WEEK, None, Commitments(open_days=("Tue",)), "Mon") == "The plan on Monday was to stay as it is."


def test_the_most_urgent_get_their_reasons_even_with_no_time_left():
    a, b, c = edit(edit(tiny(), "C", priority=1), "B", finish_by=560).visits
    urgent = tuple(replace(c, id=f"C{number}") for number in range(ALWAYS_EXPLAINED))
    caseload = replace(tiny(), visits=(a, b, *urgent))
    a, b, *rest = why_left_out(caseload, Plan(), rules.check(caseload, Plan()), None, lambda: True)
    assert "no time to work out why" in a.reason and "must be over by" in b.reason
    assert all("has a gap" in entry.reason for entry in rest)


def test_lateness_that_is_allowed_opens_a_gap():
    assert "has a gap for it at 10:10" in reason(tiny(shift_start=600, late_minutes=10))


def test_a_trial_is_held_to_the_carers_other_days():
    caseload = edit(WEEK.with_settings(min_rest=1391), "A", skills=("nurse",), latest=at("09:00"))
    monday = plan(route("ana", "08:50, A 09:00, 09:40", "Mon"))
    assert "would break a rule: Ana has 23 h 10 of rest" in reason(caseload, monday, day="Tue")


def test_a_trial_is_held_to_the_linked_visit_of_a_colleague():
    caseload = linked(NURSING, ("A", "B", None, None, "same"))
    assert "must have the same carer" in reason(caseload, plan(route("rui", "08:40, B 09:00, 09:50")))


def test_only_a_carer_who_could_have_come_is_said_to_be_away():
    caseload = away(away(NURSING, 1, 1, staff="ana"), 1, 1, staff="rui")
    assert reason(caseload).endswith("Of those who could otherwise make it, Ana is away on 1 March 2027.")


@pytest.mark.parametrize(
    ("windows", "own_round", "obstacle"),
    [
        (((540, 540),), "08:40, B 09:00, C 14:00, 15:00", "Bento (Dressing) at 09:00, which is more urgent"),
        (((820, 820),), "08:40, B 09:00, C 14:20, 15:20", "Clara (Shopping) at 14:20"),
        (((540, 540), (860, 860)), "08:30, C 09:00, B 09:40, 10:30", "Clara (Shopping) at 09:00"),
    ],
)
def test_the_visit_nearest_to_a_window_is_named_as_the_obstacle(windows, own_round, obstacle):
    caseload = edit(edit(edit(NURSING, "A", windows=windows), "B", priority=1), "ana", shift_end=at("15:20"))
    caseload = caseload if windows[0] == windows[-1] else edit(caseload, "ana", shift_end=at("14:59"))
    assert reason(caseload, plan(route("ana", own_round))).endswith(f"Ana has {obstacle}.")


def test_a_call_during_live_in_care_needs_a_link():
    caseload = edit(tiny(shift_end=480 + 1440), "B", patient="a", minutes=1200)
    live_in = plan(route("ana", "08:50, B 09:00, 29:10"))
    assert reason(caseload, live_in).endswith("is at 09:00. A link between two visits lets them overlap.")
    assert "Rui has a gap for it at 09:00" in reason(linked(caseload, ("A", "B")), live_in)
