"""A run of weeks from the usual rota, and what holds from one week into the next."""

import time
from dataclasses import replace
from datetime import date, timedelta
from itertools import pairwise

import pytest

from hhc_core import rules
from hhc_core.model.clock import DAY, WEEK
from hhc_core.model.errors import InputError
from hhc_core.model.rows import Holiday, Staff, Visit
from hhc_core.rota.series import plan_rota
from hhc_core.rota.weeks.usual import no_easier_in
from tests.rota.day_states import DAYS, crews, in_use, quick, week
from tests.tiny import MONDAY, ONE_ROUND, at, away, edit, march, plan, route, tiny

USUAL = plan(*(route("ana", ONE_ROUND, day) for day in DAYS))


def run(caseload, count=4, usual=USUAL, first=MONDAY):
    found = plan_rota(caseload.with_settings(week_of=first), count, usual, quick())
    assert [rules.check(one.result.caseload, one.result.plan).faults for one in found.weeks] == [()] * count
    return found


def figure(rota, name):
    return [one.result.report.indicators[name] for one in rota.weeks]


def whys(one):
    return {(it.day, it.visit): it.why for it in one.differences}


def starts(rota, visit):
    """In minutes since the first week began."""
    return sorted(
        (7 * number + one.result.caseload.day_number(day)) * DAY + min(crew.values())
        for number, one in enumerate(rota.weeks)
        for (day, name), crew in one.result.plan.attendances.items()
        if name == visit
    )


def test_after_leave_and_a_hospital_stay_the_week_is_as_before_them():
    rota = run(away(away(week(), 8, 8, staff="ana", reason="leave"), 10, 12, patient="b", reason="hospital"))
    first, second, third, _ = rota.weeks
    assert (first.result.plan, third.result.plan, figure(rota, "changes")) == (USUAL, USUAL, [0, 3, 0, 0])
    assert whys(second) == {("Mon", visit): "Ana: leave" for visit in "ABC"} | {("Wed", "B"): "Bento: hospital"}


def test_the_usual_rota_is_planned_as_if_nobody_were_away():
    rota = run(away(edit(week(), "A", fixed_staff=("ana",)), 1, 7, staff="ana"), 2, usual=None)
    assert (figure(rota, "unplanned"), rota.usual.left_out) == ([3, 0], ())
    assert "Ana, who is away" in rota.weeks[0].result.left_out[0].reason


def test_a_new_package_joins_the_usual_rota_and_one_that_has_ended_leaves_it():
    new = Visit(id="D", patient="a", minutes=30, earliest=at("15:00"), latest=at("15:00"), days=DAYS)
    caseload = edit(week(), "C", last_date=march(9))
    rota = run(replace(caseload, visits=(*caseload.visits, replace(new, first_date=march(16)))))
    assert (figure(rota, "visits"), figure(rota, "changes")) == ([9, 8, 8, 9], [0, 0, 0, 0])
    assert (whys(rota.weeks[1]), whys(rota.weeks[2])["Tue", "D"]) == ({("Wed", "C"): "Ended"}, "New in the usual rota")
    assert {visit for _, visit in rota.usual.plan.attendances} == {"A", "B", "D"}
    assert rota.usual.plan.attendances == rota.weeks[3].result.plan.attendances


def test_a_fortnightly_visit_keeps_its_slot_over_the_turn_of_a_year_of_53_weeks():
    first = date(2026, 12, 21)
    rota = run(edit(week(), "B", first_date=first + timedelta(7), every_weeks=2), 5, first=first)
    assert [crews(one.result, "Mon").get("B") for one in rota.weeks] == [None, "ana 09:40"] * 2 + [None]
    assert [one.differences for one in rota.weeks] == [()] * 5
    assert rota.weeks[2].first_date == date(2027, 1, 4) and ("Mon", "B") in rota.usual.plan.attendances


def test_a_holiday_runs_as_its_weekday_and_says_so():
    caseload = replace(
        edit(week(), "C", days=("Mon", "Tue")), holidays=(Holiday(on=march(8), name="Fair", like="Wed"),)
    )
    rota = run(caseload, 3)
    assert (figure(rota, "visits"), whys(rota.weeks[1])) == ([8, 7, 8], {("Mon", "C"): "Fair, run as a Wednesday"})


def test_carers_who_work_every_other_week_take_turns():
    turns = [Staff(id=who, first_date=march(day), every_weeks=2) for who, day in (("ana", 1), ("rui", 8))]
    rota = run(replace(week(), staff=tuple(turns)))
    assert [crews(one.result, "Tue")["B"] for one in rota.weeks] == ["ana 09:40", "rui 09:40"] * 2


def late_then_early(**settings):
    """Least travel would send one carer to Sunday's late call and to Monday's early one."""
    late = Visit(id="L", patient="a", minutes=30, earliest=at("22:00"), latest=at("22:00"), days=("Sun",))
    early = Visit(id="E", patient="b", minutes=30, earliest=at("07:00"), latest=at("07:00"), days=("Mon",))
    staff = tuple(Staff(id=who, shift_start=at("06:00"), shift_end=at("23:00")) for who in ("ana", "rui", "eva"))
    return replace(tiny(min_rest=660, **settings), visits=(late, early), staff=staff)


BOTH_BY_ANA = plan(route("ana", "06:40, E 07:00, 07:50", "Mon"), route("ana", "21:50, L 22:00, 22:40", "Sun"))


def joins(rota):
    """Who makes the late call, and who the early one after it."""
    return [(crews(a.result, "Sun")["L"][:3], crews(b.result, "Mon")["E"][:3]) for a, b in pairwise(rota.weeks)]


@pytest.mark.parametrize("usual", [None, BOTH_BY_ANA])
@pytest.mark.parametrize("first", [MONDAY, date(2026, 12, 21)])
def test_the_usual_rota_leaves_rest_between_its_end_and_its_beginning(usual, first):
    rota = run(late_then_early(), usual=usual, first=first)
    assert all(late != early for late, early in joins(rota))
    assert figure(rota, "changes")[1:] == [0, 0, 0]


@pytest.mark.parametrize(("who", "day"), [("rui", 7), ("ana", 8)])
def test_cover_on_either_side_of_the_join_keeps_the_rest_and_the_other_week(who, day):
    usual = plan(BOTH_BY_ANA.routes[0], replace(BOTH_BY_ANA.routes[1], staff="rui"))
    rota = run(away(late_then_early(), day, day, staff=who), 3, usual)
    assert joins(rota) == [("eva", "ana") if who == "rui" else ("rui", "eva"), ("rui", "ana")]


def test_a_visit_is_left_out_rather_than_made_without_rest():
    rota = run(replace(late_then_early(), staff=late_then_early().staff[:1]), 3, None)
    assert not any(
        ("Sun", "L") in a.result.plan.attendances and ("Mon", "E") in b.result.plan.attendances
        for a, b in pairwise(rota.weeks)
    )
    assert all(entry.reason for one in rota.weeks for entry in one.result.left_out)


def test_days_apart_hold_across_the_join():
    bath = Visit(id="A", patient="a", minutes=30, days=WEEK, times_per_week=2, min_days_apart=3)
    usual = plan(*(route("ana", "08:50, A 09:00, 09:40", day) for day in ("Mon", "Sun")))
    times = starts(run(replace(tiny(), visits=(bath,)), usual=usual), "A")
    assert len(times) == 8 and min(b // DAY - a // DAY for a, b in pairwise(times)) >= 3


def test_spacing_holds_from_sunday_night_into_monday():
    caseload = edit(edit(late_then_early(min_spacing=600), "E", patient="a"), "E", latest=at("10:00"))
    rota = run(caseload.with_settings(min_rest=0), usual=None)
    gaps = [early - late - 30 for late, early in zip(starts(rota, "L")[:-1], starts(rota, "E")[1:], strict=True)]
    assert len(gaps) == 3 and min(gaps) >= 600


@pytest.mark.parametrize("first", [date(2027, 3, 15), date(2027, 10, 18)])
def test_the_night_on_which_the_clocks_change_is_planned_by_the_clock(first):
    night = Visit(id="N", patient="a", minutes=30, earliest=at("27:30"), latest=at("27:30"), days=("Sat",))
    caseload = replace(
        tiny(), visits=(night,), staff=(Staff(id="ana", shift_start=at("22:00"), shift_end=at("30:00")),)
    )
    rota = run(caseload, 3, None, first)
    assert [crews(one.result, "Sat") for one in rota.weeks] == [{"N": "ana 27:30"}] * 3
    assert [row["date"] for row in rota.timesheets().rounds] == [str(first + timedelta(5 + 7 * n)) for n in range(3)]


def test_a_week_may_start_on_any_day():
    rota = run(away(week(week_starts="Wed"), 8, 9, staff="ana"), 3, first=march(4))
    assert [one.first_date for one in rota.weeks] == [march(3), march(10), march(17)]
    assert figure(rota, "changes") == [6, 0, 0]


def test_a_one_off_is_planned_in_its_week_and_stays_out_of_the_usual_rota():
    extra = Visit(id="D", patient="a", minutes=30, days=("Tue",), first_date=march(9), last_date=march(9))
    began = time.monotonic()
    rota = run(replace(week(), visits=(*week().visits, extra)), 3)
    assert (figure(rota, "visits"), whys(rota.weeks[1])) == ([9, 10, 9], {("Tue", "D"): "An extra visit"})
    assert rota.usual.plan == USUAL
    assert 0 <= sum(one.result.seconds for one in rota.weeks) <= time.monotonic() - began


@pytest.mark.parametrize(("count", "first"), [(0, MONDAY), (521, MONDAY), (4, date(9999, 12, 1))])
def test_too_few_or_too_many_weeks_are_refused(count, first):
    with pytest.raises(InputError, match="That many weeks"):
        run(week(), count, first=first)


def test_a_visit_that_was_left_out_gets_a_long_search_again_only_if_something_has_eased():
    before = in_use(tiny(), route("ana", "08:50, A 09:00, B 09:40, 10:30"))
    grown = replace(tiny(), visits=(*tiny().visits, Visit(id="D", patient="a", minutes=5)))
    assert [entry.visit for entry in no_easier_in(grown, before)] == ["C"]
    for eased in (
        edit(grown, "C", minutes=5),
        edit(grown, "A", status="paused"),
        edit(grown, "rui", skills=("nurse",)),
    ):
        assert no_easier_in(eased, before) == ()
