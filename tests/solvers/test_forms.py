"""What each rule becomes, with numbers worked out on paper. In `tiny`, the jobs are A, B, C and the shifts Ana, Rui."""

from dataclasses import replace
from math import inf

import pytest

from hhc_core.model.commitments import Commitments
from hhc_core.model.rows import History
from hhc_core.solvers.forms import kinds
from hhc_core.solvers.forms.kinds import Measure, Window
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.terms import duty_of
from tests.rules.cases.shared import ONE_PATIENT, after, linked, lunch, on, week
from tests.tiny import BEST, at, away, edit, tiny

A, B, C = 0, 1, 2
ANA, RUI = 0, 1
SPACED = edit(edit(ONE_PATIENT, "A", minutes=20, min_spacing=90), "B", min_spacing=45)
PAID = edit(tiny(objective="cost"), "ana", hourly_cost=30, overtime_minutes=20, contract_minutes=600)
KNOWN = replace(tiny(), history=(History(patient="a", staff="ana", visits=4), History(patient="a", staff="rui")))
DAY_LATER = {"plan_days": ("Mon", "Tue")}
TWO_WAGES = ("Mon", 60), ("Tue", 30)

CASES = {
    "no overlap": (ONE_PATIENT, [kinds.Apart("visits", A, B, 30, 30)]),
    "the smaller spacing counts": (SPACED, [kinds.Apart("min_spacing", A, B, 65, 75)]),
    "a link's gap": (linked(min_gap=-10), [kinds.Gap("links", A, B, -10, inf)]),
    "a link's carers": (linked(staff="same"), [kinds.Carers("links", A, B, same=True)]),
    "both or neither": (linked(both=True), [kinds.Together("links", (A, B))]),
    "a task joins a call": (edit(tiny(merge_tasks=True), "C", patient="a"), [kinds.Merge("merge_tasks", C, (A,))]),
    "a cap on carers": (edit(week(), "a", max_carers=2), [kinds.Regulars("max_carers", (0, 1, 2), 2)]),
    "a waiting patient": (edit(ONE_PATIENT, "a", status="waiting"), [kinds.Package("a waiting list (status)", (A, B))]),
    "overtime": (PAID, [kinds.Overtime("overtime_minutes", ANA, at("17:00"), at("17:20"), 2 + 0.25)]),
    "a wage": (PAID, [kinds.Wage("hourly_cost", ANA, 0.5)]),
    "a contract": (PAID, [kinds.Contract("contract_minutes", "ana", 600, 0.5)]),
    "a contract at the lowest wage": (
        replace(
            PAID, staff=tuple(replace(PAID.staff[0], days=(day,), hourly_cost=wage) for day, wage in TWO_WAGES)
        ).with_settings(**DAY_LATER),
        [kinds.Contract("contract_minutes", "ana", 600, 0.5)],
    ),
    "most visits": (edit(tiny(), "rui", max_visits=2), [kinds.RoundLimit("max_visits", RUI, Measure.VISITS, 2)]),
    "longest round": (
        edit(tiny(), "rui", max_minutes=539),
        [kinds.RoundLimit("max_minutes", RUI, Measure.DURATION, 539)],
    ),
    "most days": (edit(week(), "ana", max_days=2), [kinds.WeekLimit("max_days", "ana", Measure.ROUNDS, 2)]),
    "weekly minutes": (
        edit(week(), "ana", max_week_minutes=1619),
        [kinds.WeekLimit("max_week_minutes", "ana", Measure.PAID, 1619)],
    ),
    "rest": (tiny(min_rest=901, **DAY_LATER), [kinds.Rest("min_rest", 0, 2, -539), kinds.Rest("min_rest", 1, 3, -539)]),
    "rest after last week": (
        after(on("Sun"), week(min_rest=1391)),
        [kinds.LateDeparture("min_rest", ANA, at("08:51"))],
    ),
    "an hour off": (
        away(tiny(plan_days=("Mon",)), 1, 1, "10:00", "11:00", staff="rui"),
        [kinds.Away("absences", RUI, 600, 660)],
    ),
    "a break": (
        lunch(staff=("ana",), after_minutes=200, place="b"),
        [kinds.Pause("breaks", ANA, "lunch", Problem(tiny()).jobs[B].site, 30, 570, 600, 200, False)],
    ),
    "a break that fits only in overtime": (
        lunch(PAID, earliest=at("16:31"), latest=at("17:00")),
        [kinds.Pause("breaks", ANA, "lunch", None, 30, at("16:31"), at("17:00"), inf, False)],
    ),
    "a threshold": (tiny(balance=9, balance_on="care"), [kinds.Spread("balance", (ANA, RUI), Measure.CARE, 9, True)]),
    "hard continuity": (
        KNOWN.with_settings(continuity="hard"),
        [kinds.Known("continuity", range(1), frozenset({"ana", "rui"}))],
    ),
    "familiar carers": (
        KNOWN.with_settings(weight_unfamiliar=8),
        [kinds.Attendance("weight_unfamiliar", range(1), 8, {"ana": 0, "rui": 6})],
    ),
    "a preferred start": (
        edit(tiny(weight_off_time=2), "B", preferred_start=600),
        [kinds.Steady("weight_off_time", (B,), 600, 15, 2)],
    ),
    "fair shares": (
        edit(tiny(weight_unevenness=1), "rui", max_minutes=180),
        [kinds.FairShares("weight_unevenness", {"ana": 0.75, "rui": 0.25}, 1)],
    ),
    "extra faces": (ONE_PATIENT.with_settings(weight_extra_carers=3), [kinds.Faces("weight_extra_carers", (A, B), 3)]),
}


@pytest.mark.parametrize("name", CASES)
def test_a_rule_becomes_its_form(name):
    caseload, expected = CASES[name]
    found = Problem(caseload).forms(type(expected[0]))
    assert [vars(form) for form in found] == [vars(form) for form in expected]


@pytest.mark.parametrize(
    ("caseload", "kind"),
    [
        (linked(SPACED), kinds.Apart),
        (edit(edit(tiny(), "A", patient="office"), "B", patient="office"), kinds.Apart),
        (edit(week(), "a", max_carers=3), kinds.Regulars),
        (edit(week(), "ana", max_days=3, max_week_minutes=1620), kinds.WeekLimit),
        (edit(week(), "ana", max_minutes=1000, max_week_minutes=1620), kinds.WeekLimit),
        (tiny(min_rest=900, **DAY_LATER), kinds.Rest),
        (tiny(weight_off_time=1), kinds.Steady),
    ],
    ids=["linked visits", "duties", "cap", "week", "week of short shifts", "rest", "usual time"],
)
def test_a_rule_that_nothing_could_break_is_not_stated(caseload, kind):
    assert Problem(caseload).forms(kind) == ()


@pytest.mark.parametrize(
    ("caseload", "windows"),
    [
        (tiny(late_minutes=10, window_rule="finish"), [(540, 570, 580)]),
        (edit(tiny(late_minutes=60), "A", finish_by=at("10:40")), [(540, 600, 610)]),
        (away(tiny(plan_days=("Mon",)), 1, 1, "09:40", "09:50", patient="a"), [(540, 600, 550), (590, 600, 600)]),
        (edit(tiny(), "A", finish_by=at("09:29")), []),
    ],
    ids=["ends inside", "finish by", "patient out", "never"],
)
def test_a_job_starts_where_all_its_forms_allow(caseload, windows):
    assert Problem(caseload).starts[A] == tuple(Window(*window) for window in windows)


def test_a_duty_has_the_lowest_of_its_limits_and_its_overtime():
    caseload = edit(PAID.with_settings(max_unbroken=200), "ana", max_visits=4)
    ana, rui = Problem(caseload).duties
    assert (ana.closes, ana.longest, ana.most_visits, ana.most_stretch, ana.wage) == (at("17:20"), 560, 4, 200, 0.5)
    assert (rui.closes, rui.longest, rui.most_visits, rui.overtime_price) == (at("17:00"), 540, inf, 0)


def test_a_fixed_departure_waits_for_now_unless_the_carer_has_left():
    problem = Problem(tiny(departure="fixed"), Commitments(reference=BEST, now=("", at("09:00"))))
    assert [duty.opens for duty in problem.duties] == [at("08:50"), at("09:00")]


def test_fixed_carers_leave_no_room_for_others():
    problem = Problem(edit(edit(tiny(), "A", fixed_staff=("rui",)), "B", fixed_staff=("rui",), staff_needed=2))
    assert [problem.may_attend(problem.jobs[job], problem.shifts[ANA]) for job in (A, B)] == [False, True]


def test_of_two_forms_on_one_shift_the_stricter_holds():
    problem = Problem(tiny())
    forms = [kinds.RoundLimit("", ANA, Measure.VISITS, most) for most in (2, 3)]
    forms += [kinds.LateDeparture("", ANA, earliest) for earliest in (500, 510)]
    duty = duty_of(problem, problem.shifts[ANA], forms)
    assert (duty.most_visits, duty.opens) == (2, 510)


def test_the_prices_of_an_attendance_add_up():
    staffing = Problem(edit(KNOWN.with_settings(weight_unfamiliar=8), "a", preferred_staff=("rui",))).staffing[A]
    assert [staffing.cost(staff) for staff in ("ana", "rui", "eva")] == [0 + 10, 6 + 0, 8 + 10]


def test_travel_times_are_reused_only_for_the_same_sites_and_modes():
    known, reused = Problem(tiny()), []
    for caseload in (edit(tiny(), "A", minutes=5), edit(tiny(), "A", ends_at="c"), edit(tiny(), "ana", mode="bike")):
        (other := Problem(caseload)).reuse_travel(known)
        reused.append(other.travel is known.travel)
    assert reused == [True, False, False]
