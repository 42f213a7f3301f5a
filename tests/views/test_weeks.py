import html
import re
from dataclasses import replace
from datetime import date

from hhc_core.model.rows import Away
from hhc_core.views.patient_calls import times_to_offer
from hhc_core.views.week import carers_week, patient_week
from hhc_core.views.worst_served import worst_served
from tests.scenarios.results import result_of
from tests.tiny import ONE_ROUND, at, edit, plan, route, tiny

DAYS = ("Mon", "Tue", "Wed")
STEADY = plan(*(route("ana", ONE_ROUND, day) for day in DAYS))
# Clara's shopping is three hours later on Tuesday, and Bento is left out on Wednesday.
UNSTEADY = plan(
    route("ana", ONE_ROUND, "Mon"),
    route("ana", "08:50, A 09:00, B 09:40, 10:30", "Tue"),
    route("rui", "12:50, C 13:20, 14:20", "Tue"),
    route("ana", "08:50, A 09:00, C 10:20, 11:20", "Wed"),
)


def cells(table):
    found = re.findall("<t[dh]>(.*?)</t[dh]>", table, re.DOTALL)
    return [" ".join(html.unescape(re.sub("<.*?>", " ", cell)).split()) for cell in found]


def test_a_patients_week_has_a_row_per_call_and_marks_the_odd_time():
    result = result_of(UNSTEADY, tiny(plan_days=DAYS, week_of=date(2027, 3, 1)))
    assert cells(patient_week(result, "c")) == [
        *("Call", "Mon 1 Mar", "Tue 2 Mar", "Wed 3 Mar"),
        *("Shopping any time varies by 3 h", "10:20–10:50 Ana", "13:20–13:50 3 h later Rui", "10:20–10:50 Ana"),
    ]
    assert cells(patient_week(result, "b"))[-1] == "Left out"
    assert times_to_offer(result, "c") == ["Shopping, Mon Tue Wed: 10:20, but 13:20 on Tue, with Ana and Rui"]


def test_a_day_away_gives_its_reason():
    on = date(2027, 3, 3)
    away = Away(patient="b", first_date=on, reason="hospital"), Away(staff="rui", first_date=on, reason="leave")
    result = result_of(UNSTEADY, replace(tiny(plan_days=DAYS, week_of=on), absences=away))
    assert cells(patient_week(result, "b"))[-1] == "Hospital"
    assert cells(carers_week(result, ["rui"]))[6:9] == ["No visits", "12:50–14:20 1 visit · 1 h 30", "Leave"]


def test_a_carers_week_adds_up_and_each_bar_is_a_share_of_the_longest_round():
    table = carers_week(result_of(UNSTEADY, tiny(plan_days=DAYS)), ["ana"])
    assert cells(table)[-1] == "6 h 40 7 visits" and re.findall(r"width:(\d+)%", table) == ["100", "67", "80"]


def test_a_missed_visit_is_worse_than_any_wandering_time_and_a_steady_week_has_no_complaint():
    assert worst_served(result_of(UNSTEADY, tiny(plan_days=DAYS))) == [
        ("b", "1 visit left out."),
        ("c", "“Shopping” anywhere from 10:20 to 13:20."),
    ]
    assert worst_served(result_of(STEADY, tiny(plan_days=DAYS))) == []
    wanted = edit(tiny(plan_days=DAYS), "A", preferred_start=at("09:30"))
    assert worst_served(result_of(STEADY, wanted)) == [("a", "“Wash” at 09:00 instead of 09:30.")]


def test_more_faces_than_a_regular_and_their_cover_is_a_complaint():
    caseload = tiny(plan_days=DAYS)
    caseload = replace(caseload, staff=(*caseload.staff, replace(caseload.staff[1], id="eva", name="Eva")))
    three = plan(*(route(who, ONE_ROUND, day) for who, day in zip(("ana", "rui", "eva"), DAYS, strict=True)))
    assert worst_served(result_of(three, caseload), most=1) == [("a", "3 different carers for 3 visits.")]
    # A call for two may have four faces.
    helped = replace(three, routes=(*three.routes, route("rui", "08:50, A 09:00, 09:40", "Mon")))
    assert [patient for patient, _ in worst_served(result_of(helped, caseload))] == ["b", "c"]


def test_lateness_is_added_up_over_the_week():
    caseload = edit(tiny(plan_days=DAYS, late_minutes=30), "B", latest=at("09:30"))
    assert worst_served(result_of(STEADY, caseload)) == [("b", "30 min late in all.")]
