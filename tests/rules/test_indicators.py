from dataclasses import replace

import pytest

from hhc_core import rules
from hhc_core.model.commitments import Commitments
from hhc_core.model.differences import Change, changes
from hhc_core.model.plan import Plan
from hhc_core.model.ranking import Rank
from hhc_core.model.report import LeftOut
from hhc_core.model.rows import Break, History, Link
from tests.tiny import BEST, at, away, edit, plan, route, tiny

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
        **{"busiest": 100, "workload_gap": 10, "duration_gap": 30, "mean_carers": 1, "unevenness": 10},
    }
    assert set(report.indicators) == set(rules.INDICATORS) - {"changes"}
    assert report.rank == Rank(score=100, travel=100)


@pytest.mark.parametrize(
    ("settings", "score"),
    [
        ({"objective": "waiting"}, 120),
        ({"objective": "waiting", "weight_travel": 0}, 20),
        ({"objective": "balance"}, 100),
        ({"objective": "cost", "travel_cost": 0.5, "km_cost": 0.25}, 24 + 50 + 5),
        ({"weight_routes": 7}, 114),
        ({"objective": "all_round"}, 100 + 20 * 0.5 + 10 * 0.25),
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
    assert [(report.rank.unmerged_tasks, report.indicators["calls"]) for report in reports] == [(0, 2), (1, 3)]
    assert rules.check(caseload.with_settings(merge_tasks=False), plan(route("ana", apart))).rank.unmerged_tasks == 0


def test_left_out_visits_rank_by_priority_and_a_free_day_is_blank():
    caseload = edit(edit(tiny(plan_days=DAYS), "A", priority=1, times_per_week=2), "B", priority=3, days=("Tue",))
    report = rules.check(caseload, Plan())
    assert report.rank.left_out == (2, 3, 1)
    assert report.missing[:3] == (LeftOut("", "A", "a"), LeftOut("", "A", "a"), LeftOut("Tue", "B", "b"))


def test_changes():
    reference = plan(route("ana", "08:50, A 09:00, B 09:40, C 10:20, 11:20"))
    other = plan(route("ana", "09:05, A 09:15, B 09:56, 10:46"))
    assert [(it.visit, it.kind) for it in changes(reference, other)] == [("B", "moved"), ("C", "left out")]
    assert changes(reference, TWO)[-1] == Change("", "C", "other carer", ("ana",), ("rui",), 620, 540)
    assert [it.kind for it in changes(other, reference, added=True)] == ["moved", "added"]
    report = rules.check(tiny(), other, Commitments(reference=reference))
    assert report.indicators["changes"] == report.rank.changes == 2
    capped = [rules.check(tiny(), other, Commitments(reference=reference, max_changes=most)) for most in (1, 2)]
    assert [(it.rank.over_max_changes, it.rank.changes, it.indicators["changes"]) for it in capped] == [
        (1, 0, 2),
        (0, 0, 2),
    ]


def test_a_faulty_plan_still_has_sensible_indicators():
    faulty = plan(route("zoe", "08:50, A 09:00, X 09:05, B 09:10, 10:00"))
    report = rules.check(tiny(), faulty)
    assert {fault.rule for fault in report.faults} == {"carer_is_on_duty", "visit_is_known", "time_to_travel"}
    assert [report.indicators[name] for name in ("visits", "travel", "care", "waiting")] == [2, 40, 60, 0]


def test_without_a_staff_table_a_plan_may_name_the_teams():
    teams = replace(tiny(teams=2), staff=())
    assert figures(teams, TWO, "workload_gap") == (10,)
    assert [fault.staff for fault in rules.check(teams.with_settings(teams=1), TWO).faults] == ["rui"]


def visits_of_a(*starts, staff=("ana",) * 3):
    """A on Monday, Tuesday and Wednesday, so many minutes after 09:00."""
    times = [f"08:{50 + start}, A 09:{start}, 09:{40 + start}" for start in starts]
    return plan(*map(route, staff, times, DAYS))


def test_steady_times():
    week, schedule = tiny(plan_days=DAYS), visits_of_a(0, 10, 60)
    assert figures(week, schedule, "off_time", "time_spread") == (30, 60)  # usually at 09:15, and 09:30 is in time
    assert figures(week.with_settings(time_tolerance=0), schedule, "off_time") == (60,)  # usually at 09:10
    assert figures(edit(week, "A", preferred_start=at("10:00")), schedule, "off_time") == (45 + 35,)


def test_a_series_shares_a_usual_time_where_its_windows_are_the_same():
    caseload = edit(edit(tiny(plan_days=DAYS), "A", series="wash"), "B", series="wash", patient="a")
    schedule = plan(route("ana", "08:50, A 09:00, 09:40", "Mon"), route("ana", "09:50, B 10:00, 10:40", "Tue"))
    assert figures(caseload, schedule, "off_time", "time_spread") == (0, 0)
    assert figures(edit(caseload, "B", latest=at("10:00")), schedule, "off_time", "time_spread") == (30, 60)


def test_a_cap_on_carers_makes_stand_ins_of_the_rarest():
    week, schedule = tiny(plan_days=DAYS), visits_of_a(0, 0, 0, staff=("rui", "ana", "ana"))
    assert figures(edit(week, "a", max_carers=2), schedule, "stand_ins", "mean_carers") == (0, 2)
    (stand_in,) = rules.check(edit(week, "a", max_carers=1), schedule).stand_ins
    assert (stand_in.day, stand_in.staff, stand_in.regulars) == ("Mon", "rui", ("ana",))


@pytest.mark.parametrize(
    ("ana", "rui", "unevenness"),
    [
        ({}, {"max_minutes": 135}, 52 + 52),  # 540 to 135: of 190 minutes, 152 and 38
        ({"max_week_minutes": 360}, {}, 24 + 24),  # 360 to 540: 76 and 114
        ({"contract_minutes": 100}, {"contract_minutes": 90}, 0),
        ({"contract_minutes": 100}, {}, 90 + 90),
        ({"group": "north"}, {}, 0),
    ],
)
def test_fair_shares(ana, rui, unevenness):
    assert figures(edit(edit(tiny(), "ana", **ana), "rui", **rui), TWO, "unevenness") == (unevenness,)


def test_overtime_is_scored_and_paid_for():
    caseload = edit(tiny(shift_end=at("11:00")), "ana", overtime_minutes=30, hourly_cost=60)
    assert figures(caseload, BEST, "overtime", "cost") == (20, 150 + 10)
    assert rules.check(caseload, BEST).score == 60 + 2 * 20


def test_running_over_has_no_price_where_nobody_may_work_overtime():
    caseload = edit(tiny(shift_end=at("11:00")), "ana", hourly_cost=60)
    report = rules.check(caseload, BEST)
    assert (report.indicators["overtime"], report.indicators["cost"], report.score) == (20, 150, 60)


def test_a_contract_is_paid_for_and_leave_shortens_it():
    caseload = edit(tiny(plan_days=DAYS), "ana", contract_minutes=300, hourly_cost=60)
    assert figures(caseload, visits_of_a(0, 0), "unused_contract", "cost") == (200, 300)
    assert figures(away(caseload, 3, 3, staff="ana"), visits_of_a(0, 0), "unused_contract", "cost") == (100, 200)


def test_a_waiting_patient_is_declined_and_not_left_out():
    report = rules.check(edit(tiny(plan_days=DAYS), "a", status="waiting"), Plan())
    assert (report.declined, report.rank.declined, report.indicators["unplanned"]) == (("a",), 1, 6)


def test_a_shift_from_door_to_door_starts_and_ends_at_its_visits():
    report = rules.check(
        edit(tiny(dispatch="door-door"), "B", ends_at="c"), plan(route("ana", "09:00, A 09:00, B 09:40, 10:10"))
    )
    assert (report.faults, report.indicators["travel"], report.indicators["calls"]) == ((), 10, 2)
    assert [stop.site for stop in report.routes[0].stops] == ["a", "a", "b", "c"]


def test_a_gap_is_that_of_the_most_uneven_day():
    monday, tuesday = (replace(it, day="Mon") for it in TWO.routes), replace(BEST.routes[0], day="Tue")
    found = figures(tiny(plan_days=DAYS[:2]), plan(*monday, tuesday), "workload_gap", "duration_gap")
    assert found == (150, 150)


def test_only_attendances_by_others_are_unpreferred():
    schedule = visits_of_a(0, 0, 0, staff=("rui", "ana", "ana"))
    assert figures(edit(tiny(plan_days=DAYS), "a", preferred_staff=("ana",)), schedule, "unpreferred") == (1,)


def test_loyalty_goes_by_visit_or_else_by_series():
    caseload = tiny(weekly_loyalty=True)
    assert figures(caseload, TWO, "stand_ins") == (0,)
    assert figures(edit(edit(caseload, "A", series="s"), "C", series="s"), TWO, "stand_ins") == (1,)


def test_a_series_has_as_many_regulars_as_its_largest_visit_needs():
    caseload = edit(edit(tiny(weekly_loyalty=True), "A", series="s", staff_needed=2), "B", series="s")
    schedule = plan(TWO.routes[0], route("rui", "08:50, A 09:00, 09:40"))
    assert figures(caseload, schedule, "stand_ins") == (0,)


def test_a_visit_that_comes_once_has_no_spread_to_average():
    schedule = plan(*visits_of_a(0, 10).routes, route("rui", "08:30, C 09:00, 10:00", "Mon"))
    assert figures(tiny(plan_days=DAYS), schedule, "time_spread") == (10,)


def test_times_a_week_that_are_missing():
    assert figures(edit(tiny(plan_days=DAYS), "A", times_per_week=2), visits_of_a(0), "unplanned") == (1 + 3 + 3,)


def test_idle_teams_count_for_fair_shares_only_if_their_number_is_given():
    teams, schedule = replace(tiny(), staff=()), plan(replace(BEST.routes[0], staff="Team 1"))
    assert figures(teams, schedule, "unevenness") == (0,)
    assert (
        figures(teams.with_settings(teams=2), schedule, "unevenness") == figures(tiny(), BEST, "unevenness") == (150,)
    )


def test_unused_contract_is_paid_at_the_lowest_wage():
    ana = replace(tiny().staff[0], contract_minutes=120)
    rows = replace(ana, days=("Mon",), hourly_cost=20), replace(ana, days=("Tue",), hourly_cost=10)
    assert figures(replace(tiny(plan_days=DAYS), staff=rows), Plan(), "cost") == (20,)


def test_a_round_without_its_ends_or_off_duty_is_still_measured():
    bare = plan(replace(BEST.routes[0], stops=BEST.routes[0].stops[1:-1]))
    assert rules.check(tiny(), bare).indicators["longest_route"] == 150
    off_duty = edit(tiny(plan_days=DAYS), "ana", days=("Tue",), hourly_cost=60)
    assert rules.check(off_duty, visits_of_a(0)).indicators["cost"] == 50


def test_a_visit_whose_carers_start_apart_moves_with_the_first_of_them():
    before, after = (
        plan(route("ana", "08:50, A 09:00, 09:40"), route("rui", f"08:50, A {it}, 11:00")) for it in ("09:30", "10:00")
    )
    assert changes(before, after) == ()
    assert changes(before, Plan())[0].old_start == changes(Plan(), before, added=True)[0].new_start == 540
