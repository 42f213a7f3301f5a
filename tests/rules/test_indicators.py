from dataclasses import replace

import pytest

from hhc_core import rules
from hhc_core.model.commitments import Absence, Commitments
from hhc_core.model.plan import Plan
from hhc_core.model.report import LeftOut
from hhc_core.model.rows import Break, History, Link
from tests.tiny import BEST, at, edit, plan, route, tiny

# Ana: travel 40, care 60, waiting 20. Rui: travel 60, care 30.
TWO = plan(route("ana", "08:50, A 09:00, B 10:00, 10:50"), route("rui", "08:30, C 09:00, 10:00"))
ONE_PATIENT = edit(tiny(), "B", patient="a")
HANDED_OVER = plan(route("ana", "08:50, A 09:00, 09:40"), route("rui", "09:50, B 10:00, 10:40"))
DAYS = ("Mon", "Tue", "Wed")


def figures(caseload, schedule, *names):
    report = rules.check(caseload, schedule)
    assert report.faults == ()
    return tuple(report.indicators[name] for name in names)


def known(caseload, **visits):
    return replace(caseload, history=tuple(History(patient="a", staff=s, visits=n) for s, n in visits.items()))


def test_every_indicator_of_two_rounds():
    report = rules.check(tiny(), TWO)
    nonzero = {name: value for name, value in report.indicators.items() if value}
    assert nonzero == {
        **{"visits": 3, "routes": 2, "calls": 3, "travel": 100, "km": 20, "care": 90, "waiting": 20},
        **{"care_share": 0.429, "shortest_route": 90, "mean_route": 105, "longest_route": 120},
        **{"busiest": 100, "workload_gap": 10, "duration_gap": 30},
    }
    assert set(report.indicators) == set(rules.INDICATORS) - {"changes"}
    assert report.rank == (0, 0, 0, 0, 0, 0, 0, 100, 100)


@pytest.mark.parametrize(
    ("settings", "score"),
    [
        ({"objective": "waiting"}, 120),
        ({"objective": "waiting", "weight_travel": 0}, 20),
        ({"objective": "balance"}, 100),
        ({"objective": "cost", "travel_cost": 0.5, "km_cost": 0.25}, 24 + 50 + 5),
        ({"weight_routes": 7}, 114),
    ],
)
def test_score(settings, score):
    assert rules.check(edit(tiny(**settings), "ana", hourly_cost=12), TWO).score == score


def test_a_break_that_is_not_owed_is_waiting_and_is_paid():
    resting = plan(route("ana", "08:50, A 09:00, lunch 09:30, B 10:10, 11:00"))
    for after, expected in {129: (0, 100), 130: (30, 130)}.items():
        caseload = replace(
            edit(tiny(), "ana", hourly_cost=60), breaks=(Break(id="lunch", minutes=30, after_minutes=after),)
        )
        assert figures(caseload, resting, "waiting", "cost") == expected


def test_lateness_is_counted_once_per_visit():
    caseload = edit(tiny(late_minutes=30), "A", staff_needed=2)
    late = plan(route("ana", "10:10, A 10:20, B 11:05, 11:55"), route("rui", "10:10, A 10:20, 11:00"))
    assert figures(caseload, late, "late", "max_late", "visits", "care") == (25, 20, 2, 90)


def test_balance():
    assert figures(tiny(balance=30), BEST, "workload_gap", "over_balance") == (150, 120)
    assert figures(tiny(balance=30, balance_over="working"), BEST, "workload_gap", "over_balance") == (0, 0)
    assert figures(tiny(balance=5, balance_on="care"), TWO, "over_balance") == (25,)
    assert figures(edit(tiny(), "rui", group="south"), TWO, "busiest", "workload_gap") == (190, 0)


def test_a_half_timers_minutes_count_double():
    caseload = edit(tiny(), "rui", max_minutes=270)
    assert figures(caseload, TWO, "busiest", "workload_gap") == (180, 80)
    loads = rules.loads(caseload, rules.check(caseload, TWO))
    assert [(load.staff, load.scale, load.workload, load.care) for load in loads] == [
        ("ana", 1, 100, 60),
        ("rui", 2, 180, 60),
    ]


def test_continuity():
    caseload = edit(known(ONE_PATIENT, ana=4, rui=1), "a", preferred_staff=("ana",))
    names = "handovers", "unfamiliar", "extra_carers", "unpreferred", "stand_ins"
    assert figures(caseload, HANDED_OVER, *names) == (1, 0.75, 1, 1, 0)
    assert figures(edit(caseload, "B", continuity="none"), HANDED_OVER, "unfamiliar") == (0,)
    assert rules.handover_points(caseload, HANDED_OVER) == [("", "rui")]


def test_visits_linked_as_different_are_one_call():
    caseload = replace(ONE_PATIENT, links=(Link(first="A", second="B", staff="different"),))
    assert figures(caseload, HANDED_OVER, "handovers") == (0,)


def test_unmerged_tasks_rank_before_the_score():
    caseload = edit(tiny(merge_tasks=True), "C", patient="a")
    merged, apart = "08:50, A 09:00, C 09:30, B 10:10, 11:00", "08:50, A 09:00, B 09:40, C 10:20, 11:00"
    reports = [rules.check(caseload, plan(route("ana", text))) for text in (merged, apart)]
    assert [(report.rank[4], report.indicators["calls"]) for report in reports] == [(0, 2), (1, 3)]
    assert rules.check(caseload.with_settings(merge_tasks=False), plan(route("ana", apart))).rank[4] == 0


def test_left_out_visits_rank_by_priority_and_a_free_day_is_blank():
    caseload = edit(edit(tiny(plan_days=DAYS), "A", priority=1, times_per_week=2), "B", priority=3, days=("Tue",))
    report = rules.check(caseload, Plan())
    assert report.rank[:3] == (2, 3, 1)
    assert report.missing[:3] == (LeftOut("", "A", "a"), LeftOut("", "A", "a"), LeftOut("Tue", "B", "b"))


def test_changes():
    reference = plan(route("ana", "08:50, A 09:00, B 09:40, C 10:20, 11:20"))
    other = plan(route("ana", "09:05, A 09:15, B 09:56, 10:46"))
    assert [(it.visit, it.kind) for it in rules.changes(reference, other)] == [("B", "moved"), ("C", "left out")]
    assert rules.changes(reference, TWO)[-1] == rules.Change("", "C", "other carer", ("ana",), ("rui",), 620, 540)
    assert [it.kind for it in rules.changes(other, reference, added=True)] == ["moved", "added"]
    report = rules.check(tiny(), other, Commitments(reference=reference))
    assert report.indicators["changes"] == report.rank[3] == 2


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"days": ("Mon", "Tue")}, "Ana is not on duty on Wednesday."),
        ({"max_days": 2}, "Ana may work only 2 days a week."),
        ({"max_week_minutes": 149}, "Ana has too little left of 2 h 29 a week."),
    ],
)
def test_a_stand_in_under_loyalty_has_its_cause(changes, cause):
    week = plan(
        *(route(staff, "08:50, A 09:00, 09:40", day) for staff, day in zip(("ana", "ana", "rui"), DAYS, strict=True))
    )
    report = rules.check(edit(tiny(plan_days=DAYS, weekly_loyalty=True), "ana", **changes), week)
    assert [(it.day, it.staff, it.cause) for it in report.stand_ins] == [("Wed", "rui", cause)]
    assert report.indicators["stand_ins"] == 1


@pytest.mark.parametrize(
    ("caseload", "own_round", "cause"),
    [
        (edit(tiny(), "A", skills=("nurse",)), None, "Rui lacks the skill 'nurse'."),
        (edit(tiny(), "a", excluded_staff=("rui",)), None, "Rui is excluded for this patient."),
        (edit(tiny(), "rui", shift_start=at("12:00")), None, "Rui is on duty only 12:00-17:00."),
        (tiny(), "08:40, B 09:00, 09:50", "Rui is busy then, with B (Bento)."),
        (tiny(), "08:00, C 08:30, 09:30", "Rui cannot be there by 09:00."),
        (tiny(), "09:15, B 09:35, 10:25", "Rui could not get from there to the next stop by 09:35."),
        (edit(tiny(), "rui", max_minutes=100), "11:30, C 12:00, 13:00", "Rui would be out for longer than 1 h 40."),
    ],
)
def test_a_stand_in_under_hard_continuity_has_its_cause(caseload, own_round, cause):
    schedule = plan(route("ana", "08:50, A 09:00, 09:40"), *([route("rui", own_round)] if own_round else []))
    report = rules.check(known(caseload.with_settings(continuity="hard"), rui=3), schedule)
    assert (report.faults, [it.cause for it in report.stand_ins]) == ((), [cause])


def test_a_stand_in_for_someone_who_is_off():
    off = Commitments(absences=(Absence("", "rui"),))
    assert rules.check(known(tiny(continuity="hard"), rui=3), BEST, off).stand_ins[0].cause == "Rui is off."


def test_a_faulty_plan_still_has_sensible_indicators():
    faulty = plan(route("zoe", "08:50, A 09:00, X 09:05, B 09:10, 10:00"))
    report = rules.check(tiny(), faulty)
    assert {fault.rule for fault in report.faults} == {"carer_is_on_duty", "visit_is_known", "time_to_travel"}
    assert [report.indicators[name] for name in ("visits", "travel", "care", "waiting")] == [2, 40, 60, 0]


def test_without_a_staff_table_a_plan_may_name_the_teams():
    teams = replace(tiny(teams=2), staff=())
    assert figures(teams, TWO, "workload_gap") == (10,)
    assert [fault.staff for fault in rules.check(teams.with_settings(teams=1), TWO).faults] == ["rui"]
