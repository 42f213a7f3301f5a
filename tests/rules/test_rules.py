"""Each rule, on a plan that only just keeps it and on one that only just breaks it."""

from dataclasses import replace

import pytest

from hhc_core import rules
from hhc_core.model.commitments import Absence, Commitments, Lock
from hhc_core.model.plan import Route
from hhc_core.model.rows import Break, Link, Patient
from tests.tiny import BEST, ONE_ROUND, at, edit, plan, route, tiny

ONLY_A = "08:50, A 09:00, 09:40"
ONLY_B = "08:40, B 09:00, 09:50"
SPLIT = plan(route("ana", ONLY_A), route("rui", ONLY_B))
WAITS_20 = plan(route("ana", "08:50, A 09:00, B 10:00, 10:50"))
WITH_LUNCH = plan(route("ana", "08:50, A 09:00, lunch 09:30, B 10:10, 11:00"))
PAIR = edit(tiny(), "A", staff_needed=2)
TOGETHER = plan(route("ana", ONLY_A), route("rui", ONLY_A))


def ana(text):
    return plan(route("ana", text))


def on(*days, staff="ana"):
    return plan(*(route(staff, ONLY_A, day) for day in days))


def week(**settings):
    return tiny(plan_days=("Mon", "Tue", "Wed"), **settings)


def lunch(caseload=None, **changes):
    row = {"minutes": 30, "earliest": at("09:30"), "latest": at("10:00"), "after_minutes": 0} | changes
    return replace(caseload or tiny(), breaks=(Break(id="lunch", **row),))


def linked(caseload=None, **link):
    return replace(caseload or tiny(), links=(Link(first="A", second="B", **link),))


def now(time, reference=BEST, **more):
    return Commitments(reference=reference, now=("", at(time)), **more)


ONE_PATIENT = edit(tiny(), "B", patient="a")
OVERLAPPING = plan(route("ana", ONLY_A), route("rui", "09:19, B 09:29, 10:09"))
LOST = edit(replace(tiny(), patients=(*tiny().patients, Patient(id="d"))), "A", patient="d")
NIGHTS = edit(edit(week(), "ana", shift_start=0, shift_end=at("40:00")), "A", earliest=None, latest=None)

# rule, what keeps it, what breaks it, the fault's words
CASES = [
    ("day_is_planned", (week(), on("Wed")), (week(), on("Thu")), "Ana has a round on Thursday, which is not being"),
    (
        "carer_is_on_duty",
        (edit(week(), "ana", days=("Mon",)), on("Mon")),
        (edit(week(), "ana", days=("Mon",)), on("Tue")),
        "Ana has a round, but is not on duty on Tuesday",
    ),
    ("carer_is_on_duty", (tiny(), on("")), (tiny(), on("", staff="zoe")), "zoe has a round, but is not one of"),
    (
        "round_is_whole",
        (tiny(), BEST),
        (tiny(), plan(Route("", "ana", BEST.routes[0].stops[1:]))),
        "does not leave once",
    ),
    ("round_is_whole", (tiny(), BEST), (tiny(), ana("09:00, 09:00")), "a round with no visit"),
    ("round_is_whole", (tiny(), SPLIT), (tiny(), plan(route("ana", ONLY_A), route("ana", ONLY_B))), "two rounds"),
    ("visit_is_known", (tiny(), BEST), (tiny(), ana("08:50, A 09:00, X 09:30, 09:40")), "'X', which is not in the"),
    ("visit_is_made_once", (tiny(), BEST), (tiny(), ana("08:50, A 09:00, A 09:30, 10:10")), "A (Alice) 2 times"),
    ("break_is_their_own", (lunch(staff=("ana",)), WITH_LUNCH), (lunch(staff=("rui",)), WITH_LUNCH), "not theirs"),
    ("way_is_known", (tiny(), ana(ONLY_A)), (LOST, ana("09:00, A 09:00, 09:30")), "no known way from Office to d"),
    (
        "inside_the_shift",
        (tiny(shift_start=at("08:50")), BEST),
        (tiny(shift_start=at("08:51")), BEST),
        "Ana leaves 1 min before the shift starts at 08:51",
    ),
    (
        "inside_the_shift",
        (tiny(shift_end=at("11:20")), BEST),
        (tiny(shift_end=at("11:19")), BEST),
        "is back 1 min after",
    ),
    (
        "round_is_not_too_long",
        (edit(tiny(), "ana", max_minutes=150), BEST),
        (edit(tiny(), "ana", max_minutes=149), BEST),
        "is out for 2 h 30; the most is 2 h 29",
    ),
    ("departure_is_on_time", (tiny(), BEST), (tiny(), ana("08:49, A 09:00, 09:40")), "1 min earlier than needed"),
    (
        "departure_is_on_time",
        (tiny(departure="fixed"), ana("08:00, A 09:00, 09:40")),
        (tiny(departure="fixed"), BEST),
        "does not leave when the shift starts at 08:00",
    ),
    (
        "time_to_travel",
        (tiny(), BEST),
        (tiny(), ana("08:50, A 09:00, B 09:39, 10:29")),
        "Ana is due at B (Bento) at 09:39, but cannot be there before 09:40",
    ),
    (
        "time_to_travel",
        (lunch(), WITH_LUNCH),
        (lunch(place="c", earliest=at("09:00")), WITH_LUNCH),
        "the break 'lunch' at 09:30, but cannot be there before 09:50",
    ),
    ("returns_straight_away", (tiny(), ana(ONLY_A)), (tiny(), ana("08:50, A 09:00, 09:41")), "is back 1 min later"),
    ("waits_are_short_or_long", (tiny(short_wait=20), WAITS_20), (tiny(short_wait=19), WAITS_20), "at most 19 min"),
    (
        "waits_are_short_or_long",
        (tiny(short_wait=5, long_wait=20), WAITS_20),
        (tiny(short_wait=5, long_wait=21), WAITS_20),
        "waits 20 min before B (Bento); a wait must be at most 5 min or at least 21 min",
    ),
    (
        "buffer_between_visits",
        (tiny(buffer_minutes=20), WAITS_20),
        (tiny(buffer_minutes=21), WAITS_20),
        "has 20 min to spare before B (Bento); the buffer is 21 min",
    ),
    (
        "buffer_between_visits",
        (ONE_PATIENT.with_settings(buffer_minutes=5), ana("08:50, A 09:00, B 09:30, 10:10")),
        (tiny(buffer_minutes=5), BEST),
        "has 0 min to spare",
    ),
    (
        "owed_breaks_are_taken",
        (lunch(after_minutes=150), BEST),
        (lunch(after_minutes=149), BEST),
        "Ana misses the break 'lunch' (30 min, to start 09:30-10:00)",
    ),
    (
        "owed_breaks_are_taken",
        (lunch(earliest=at("16:31"), latest=None), BEST),
        (lunch(earliest=at("16:30"), latest=None), BEST),
        "misses the break",
    ),
    (
        "owed_breaks_are_taken",
        (lunch(kind="off", latest=at("11:20")), BEST),
        (lunch(kind="off", latest=at("11:19")), BEST),
        "misses the break",
    ),
    (
        "break_is_inside_its_window",
        (lunch(), WITH_LUNCH),
        (lunch(earliest=at("09:31")), WITH_LUNCH),
        "at 09:30; it should start 09:31-10:00",
    ),
    (
        "stretch_is_not_too_long",
        (lunch(tiny(max_unbroken=60)), WITH_LUNCH),
        (lunch(tiny(max_unbroken=59)), WITH_LUNCH),
        "goes 1 h without a break until 11:00",
    ),
    (
        "visit_is_on_its_day",
        (edit(week(), "A", days=("Mon",)), on("Mon")),
        (edit(week(), "A", days=("Mon",)), on("Tue")),
        "A (Alice) is planned on Tuesday, but its days are Mon",
    ),
    (
        "visit_is_inside_its_window",
        (tiny(late_minutes=60), BEST),
        (tiny(late_minutes=60), ana("08:49, A 08:59, 09:39")),
        "A (Alice) starts at 08:59, before its window (09:00-10:00)",
    ),
    (
        "visit_is_inside_its_window",
        (tiny(), ana("09:50, A 10:00, 10:40")),
        (tiny(), ana("09:51, A 10:01, 10:41")),
        "starts at 10:01, 1 min after its window",
    ),
    (
        "visit_is_inside_its_window",
        (tiny(late_minutes=5), ana("09:55, A 10:05, 10:45")),
        (tiny(late_minutes=4), ana("09:55, A 10:05, 10:45")),
        "5 min after",
    ),
    (
        "visit_is_inside_its_window",
        (tiny(window_rule="finish"), ana("09:20, A 09:30, 10:10")),
        (tiny(window_rule="finish"), ana("09:21, A 09:31, 10:11")),
        "ends at 10:01",
    ),
    (
        "visit_is_inside_its_window",
        (edit(tiny(), "C", windows=((480, 500), (620, 700))), BEST),
        (edit(tiny(), "C", windows=((480, 500), (621, 700))), BEST),
        "(08:00-08:20 or 10:21-11:40)",
    ),
    ("enough_carers_attend", (PAIR, TOGETHER), (PAIR, ana(ONLY_A)), "A (Alice) needs 2 carers, but has 1: Ana"),
    ("enough_carers_attend", (PAIR, TOGETHER), (tiny(), TOGETHER), "needs 1 carer, but has 2: Ana and Rui"),
    (
        "carers_start_together",
        (PAIR, TOGETHER),
        (PAIR, plan(route("ana", ONLY_A), route("rui", "08:51, A 09:01, 09:41"))),
        "Rui starts A (Alice) 1 min after a colleague",
    ),
    (
        "carer_has_the_skills",
        (edit(tiny(), "A", skills=("nurse",)), SPLIT),
        (edit(tiny(), "B", skills=("nurse",)), SPLIT),
        "Rui lacks the skill 'nurse' for B (Bento)",
    ),
    (
        "carer_is_not_excluded",
        (edit(tiny(), "a", excluded_staff=("rui",)), SPLIT),
        (edit(tiny(), "b", excluded_staff=("rui",)), SPLIT),
        "Rui makes B (Bento), but is excluded",
    ),
    (
        "fixed_carers_attend",
        (edit(tiny(), "B", fixed_staff=("rui",)), SPLIT),
        (edit(tiny(), "B", fixed_staff=("rui",)), BEST),
        "B (Bento) must be made by Rui",
    ),
    (
        "one_visit_at_a_time",
        (ONE_PATIENT, plan(route("ana", ONLY_A), route("rui", "09:20, B 09:30, 10:10"))),
        (ONE_PATIENT, OVERLAPPING),
        "B (Alice) starts at 09:29, while A goes on there until 09:30",
    ),
    ("one_visit_at_a_time", (linked(ONE_PATIENT), OVERLAPPING), (ONE_PATIENT, OVERLAPPING), "while A goes on"),
    (
        "linked_visits_keep_their_gap",
        (linked(min_gap=40), BEST),
        (linked(min_gap=41), BEST),
        "B (Bento) starts 40 min after A (Alice); it must start 41 min after it or later",
    ),
    (
        "linked_visits_keep_their_gap",
        (linked(max_gap=0), SPLIT),
        (linked(max_gap=-1), SPLIT),
        "1 min before it or earlier",
    ),
    (
        "linked_visits_have_the_right_carers",
        (linked(staff="same"), BEST),
        (linked(staff="same"), SPLIT),
        "the same carer",
    ),
    (
        "linked_visits_have_the_right_carers",
        (linked(staff="different"), SPLIT),
        (linked(staff="different"), BEST),
        "different carers",
    ),
    (
        "partner_visits_are_both_planned",
        (linked(staff="same"), ana(ONLY_A)),
        (linked(staff="different"), ana(ONLY_A)),
        "A (Alice) is planned without its partner B (Bento)",
    ),
    (
        "visit_is_not_too_often",
        (edit(week(), "A", times_per_week=2), on("Mon", "Wed")),
        (edit(week(), "A", times_per_week=1), on("Mon", "Wed")),
        "2 times a week, not 1",
    ),
    (
        "visit_days_are_spread",
        (edit(week(), "A", times_per_week=2, min_days_apart=1), on("Mon", "Tue")),
        (edit(week(), "A", times_per_week=2), on("Mon", "Tue")),
        "is on Mon and Tue; it must be 2 days apart",
    ),
    (
        "weekly_hours_are_kept",
        (edit(week(), "ana", max_week_minutes=100), on("Mon", "Tue")),
        (edit(week(), "ana", max_week_minutes=99), on("Mon", "Tue")),
        "works 1 h 40 in the week; the most is 1 h 39",
    ),
    (
        "working_days_are_kept",
        (edit(week(), "ana", max_days=2), on("Mon", "Tue")),
        (edit(week(), "ana", max_days=1), on("Mon", "Tue")),
        "works 2 days",
    ),
    (
        "rest_between_rounds",
        (week(min_rest=1390), on("Mon", "Tue")),
        (week(min_rest=1391), on("Mon", "Tue")),
        "has 23 h 10 of rest",
    ),
    (
        "rest_between_rounds",
        (NIGHTS, plan(route("ana", "32:00, A 32:10, 32:50", "Mon"), *on("Tue").routes)),
        (NIGHTS, plan(route("ana", "32:01, A 32:11, 32:51", "Mon"), *on("Tue").routes)),
        "leaves before being back",
    ),
    (
        "locked_visits_stay",
        (tiny(), BEST, Commitments(locks=(Lock("", "C"),))),
        (tiny(), SPLIT, Commitments(locks=(Lock("", "C"),))),
        "C (Clara) is locked, but is left out",
    ),
    (
        "locked_visits_stay",
        (tiny(), SPLIT, Commitments(locks=(Lock("", "B", ("rui",)),))),
        (tiny(), BEST, Commitments(locks=(Lock("", "B", ("rui",)),))),
        "locked to Rui",
    ),
    (
        "locked_visits_stay",
        (tiny(), BEST, Commitments(locks=(Lock("", "B", (), 580),))),
        (tiny(), BEST, Commitments(locks=(Lock("", "B", (), 581),))),
        "locked to 09:41",
    ),
    (
        "absent_carers_stay_away",
        (tiny(), BEST, Commitments(absences=(Absence("", "rui"),))),
        (tiny(), SPLIT, Commitments(absences=(Absence("", "rui"),))),
        "Rui is off, but has B (Bento)",
    ),
    (
        "absent_carers_stay_away",
        (tiny(), BEST, Commitments(reference=BEST, absences=(Absence("", "ana", 621),))),
        (tiny(), BEST, Commitments(reference=BEST, absences=(Absence("", "ana", 620),))),
        "Ana is off from 10:20, but has C (Clara)",
    ),
    (
        "locked_rounds_stay",
        (tiny(), ana(ONLY_A), Commitments(reference=SPLIT, locked_rounds=(("", "ana"),))),
        (tiny(), BEST, Commitments(reference=SPLIT, locked_rounds=(("", "ana"),))),
        "The round of Ana is locked",
    ),
    (
        "closed_days_stay",
        (week(), on("Mon"), Commitments(reference=on("Mon", "Tue"), open_days=("Tue",))),
        (week(), on("Mon", "Wed"), Commitments(reference=on("Mon", "Tue"), open_days=("Tue",))),
        "a day that must stay",
    ),
    (
        "begun_stops_stay",
        (tiny(), ana(ONLY_A), now("09:40")),
        (tiny(), ana(ONLY_A), now("09:41")),
        "Ana began B (Bento) at 09:40",
    ),
    (
        "begun_stops_stay",
        (week(), on("Mon"), Commitments(reference=on("Mon", "Tue"), now=("Tue", 0))),
        (week(), on("Tue"), Commitments(reference=on("Mon", "Tue"), now=("Tue", 0))),
        "began A (Alice)",
    ),
    (
        "nothing_new_starts_in_the_past",
        (tiny(), BEST, now("09:39")),
        (tiny(), BEST, now("09:41", ana(ONLY_A))),
        "at 09:40, which is past",
    ),
    (
        "nothing_new_starts_in_the_past",
        (tiny(), BEST, now("09:30", ana(ONLY_A))),
        (tiny(), BEST, now("09:31", ana(ONLY_A))),
        "cannot be there before 09:41",
    ),
]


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
