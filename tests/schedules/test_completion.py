from dataclasses import replace

import pytest

from hhc_core import rules, schedules
from hhc_core.model.rows import Appointment, Break
from tests.tiny import BEST, at, edit, plan, route, tiny


def rows(day="", **starts):
    return [Appointment(day=day, staff="ana", visit=visit, start=at(start)) for visit, start in starts.items()]


def with_lunch(caseload, **changes):
    row = {"minutes": 30, "earliest": at("12:00"), "latest": at("13:00"), "after_minutes": 180} | changes
    return replace(caseload, breaks=(Break(id="lunch", **row),))


def test_departure_and_return_are_worked_out_whatever_the_order_of_rows():
    assert schedules.complete(tiny(), rows(C="10:20", A="09:00", B="09:40")) == BEST


def test_a_fixed_departure_is_at_shift_start():
    assert schedules.complete(tiny(departure="fixed"), rows(A="09:00")) == plan(route("ana", "08:00, A 09:00, 09:40"))


def test_an_owed_break_goes_into_a_gap():
    done = schedules.complete(with_lunch(tiny(), place="office"), rows(A="09:00", C="14:00"))
    assert done == plan(route("ana", "08:50, A 09:00, lunch 12:00, C 14:00, 15:00"))


def test_a_break_that_is_not_owed_is_not_added():
    assert schedules.complete(with_lunch(tiny()), rows(A="09:00", B="09:40", C="10:20")) == BEST


def test_a_meeting_before_the_first_visit_is_as_late_as_it_can_be():
    caseload = with_lunch(tiny(), earliest=at("08:00"), latest=at("08:45"), after_minutes=0, place="office")
    assert schedules.complete(caseload, rows(A="09:00")) == plan(route("ana", "08:20, lunch 08:20, A 09:00, 09:40"))


def test_a_break_that_fits_nowhere_is_reported_as_missed():
    caseload = with_lunch(edit(tiny(), "C", minutes=120))
    report = rules.check(caseload, schedules.complete(caseload, rows(A="09:00", C="11:30")))
    assert [fault.rule for fault in report.faults] == ["owed_breaks_are_taken"]


def test_given_rows_are_kept_even_when_they_are_wrong():
    wrong = route("ana", "08:00, A 09:00, lunch 11:00, 16:00")
    given = [Appointment(staff="ana", kind=stop.kind, visit=stop.id, start=stop.start) for stop in wrong.stops]
    assert schedules.complete(with_lunch(tiny()), given) == plan(wrong)


def test_small_hours_on_a_night_shift_are_the_next_day():
    night = tiny(shift_start=at("22:00"), shift_end=at("06:00"))
    assert schedules.complete(night, rows(C="02:00", A="23:00")) == plan(route("ana", "22:50, A 23:00, C 26:00, 27:00"))


def test_one_day_needs_no_name():
    assert schedules.complete(tiny(plan_days=("Tue",)), rows(A="09:00")).routes[0].day == "Tue"
    assert schedules.complete(tiny(), rows("Tue", A="09:00")).routes[0].day == ""


def test_unknown_visits_and_days_are_kept_for_the_check_to_report():
    caseload = tiny(plan_days=("Mon", "Tue"))
    report = rules.check(
        caseload, schedules.complete(caseload, rows("Mon", A="09:00", X="10:00") + rows("Sun", A="09:00"))
    )
    assert [fault.rule for fault in report.faults] == ["visit_is_known", "day_is_planned"]


def test_an_early_start_on_a_day_shift_stays_on_its_day():
    assert schedules.complete(tiny(), rows(C="04:00")) == plan(route("ana", "03:30, C 04:00, 05:00"))


def test_a_night_shift_may_run_an_hour_over():
    night = tiny(shift_start=at("22:00"), shift_end=at("06:00"))
    starts = [schedules.complete(night, rows(C=time)).routes[0].stops[1].start for time in ("07:00", "07:01")]
    assert starts == [at("31:00"), at("07:01")]


def test_a_break_that_only_just_fits_after_the_way_to_it():
    caseload = with_lunch(tiny(), earliest=at("09:00"), after_minutes=0, place="office")
    done = schedules.complete(caseload, rows(A="09:00", B="10:30"))
    assert done == plan(route("ana", "08:50, A 09:00, lunch 09:40, B 10:30, 11:20"))


@pytest.mark.parametrize(
    ("settings", "start"),
    [({}, "09:30"), ({"max_unbroken": 150}, "11:00"), ({"short_wait": 95, "long_wait": 600}, "11:00")],
)
def test_a_break_is_put_where_the_other_rules_allow(settings, start):
    caseload = with_lunch(tiny(**settings), earliest=at("09:30"), latest=at("11:00"))
    done = schedules.complete(caseload, rows(A="09:00", C="12:30"))
    assert done == plan(route("ana", f"08:50, A 09:00, lunch {start}, C 12:30, 13:30"))


def test_a_break_at_a_place_starts_once_the_carer_can_be_there():
    caseload = with_lunch(tiny(), earliest=at("09:00"), latest=at("14:00"), after_minutes=0, place="office")
    assert schedules.complete(caseload, rows(A="09:00")) == plan(route("ana", "08:50, A 09:00, lunch 09:40, 10:10"))


def test_a_visit_at_the_start_of_a_long_shift_and_an_early_one_in_a_shift_until_midnight_stay_on_their_day():
    live_in, late = tiny(shift_start=at("09:00"), shift_end=at("33:00")), tiny(shift_end=at("24:00"))
    assert schedules.complete(live_in, rows(A="09:00")).routes[0].stops[1].start == at("09:00")
    assert schedules.complete(late, rows(C="04:00")).routes[0].stops[1].start == at("04:00")


def test_another_named_day_is_not_taken_for_the_only_one():
    assert schedules.complete(tiny(plan_days=("Tue",)), rows("Wed", A="09:00")).routes[0].day == "Wed"
