from dataclasses import replace

import pytest

from hhc_core import rules
from hhc_core.model.errors import InputError
from hhc_core.model.rows import Appointment, Link
from hhc_core.rota.replanning.from_file import replan
from tests.rota.day_states import DAYS, crews, quick, said, week
from tests.tiny import at, edit, tiny

BY_RUI = {"A": "rui 09:00", "B": "rui 09:40", "C": "rui 10:20"}


def schedule(days=("",), staff="ana", **starts):
    starts = {"A": "09:00", "B": "09:40", "C": "10:20"} | starts
    return [Appointment(day=day, staff=staff, visit=v, start=at(time)) for day in days for v, time in starts.items()]


def test_a_hand_made_schedule_with_no_day_and_a_name_for_the_carer():
    after = replan(week(), schedule(DAYS), absent=["ANA"], budget=quick())
    assert [crews(after, day) for day in DAYS] == [BY_RUI] * 3


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"absent": ["Anna"], "day": "Mon"}, "Did you mean Ana"),
        ({"absent": ["ana"], "day": "Sun"}, "Choose from Mon, Tue, Wed"),
        ({"absent": ["ana"], "now": 600}, "needs its day"),
    ],
)
def test_what_cannot_be_meant_is_refused(options, words):
    with pytest.raises(InputError, match=words):
        replan(week(), schedule(DAYS), **options)


def test_a_schedule_of_other_people_is_refused():
    with pytest.raises(InputError, match="'nobody': There is no such carer"):
        replan(tiny(), schedule(staff="nobody"))


def test_a_fault_is_mended_on_the_day_and_kept_and_named_on_the_others():
    rows = schedule(("Mon", "Tue"), B="09:35") + schedule(("Wed",))
    after = replan(week(), rows, day="Tue", budget=quick())
    assert (crews(after, "Mon")["B"], after.start_of(("Tue", "B")) >= at("09:40")) == ("ana 09:35", True)
    assert {fault.day for fault in after.result.report.faults} == {"Mon"}
    assert [note.split(":")[0].split()[-1] for note in after.result.notes] == ["Tuesday", "Monday"]


def test_a_faulty_morning_stays_and_its_carer_goes_on():
    after = replan(tiny(), schedule(B="09:35"), absent=["rui"], now=at("09:50"), budget=quick())
    assert crews(after) == {"A": "ana 09:00", "B": "ana 09:35", "C": "ana 10:20"}
    assert [fault.visit for fault in after.result.report.faults] == ["B"]


def test_a_visit_taken_out_of_the_caseload_is_cancelled():
    after = replan(edit(week(), "A", days=("Mon", "Wed")), schedule(DAYS), day="Tue", budget=quick())
    assert crews(after, "Tue") == {"B": "ana 09:40", "C": "ana 10:20"}
    assert "Tell Ana, due there at 09:00." in after.result.notes[0]
    assert after.result.report.faults == ()


def test_a_stand_in_under_fixed_departure_is_told_to_set_off_now_and_the_schedule_still_passes_the_check():
    caseload = tiny(departure="fixed")
    after = replan(caseload, schedule(C="13:00"), absent=["ana"], now=at("12:00"), budget=quick())
    assert [text for text in said(after) if "Set off" in text] == ["Rui (carer): Set off at 12:00."]
    assert rules.check(caseload, after.plan).faults == ()
    assert "It really runs from 12:00 to 14:00." in after.result.notes[-1]


def test_a_carer_who_has_not_left_needs_the_whole_journey_from_now():
    rows = [*schedule()[:2], Appointment(staff="rui", visit="C", start=at("10:10"))]
    after = replan(tiny(), rows, now=at("09:41"), absent=["ana"], budget=quick())
    assert crews(after)["C"] == "rui 10:10"  # he left at 09:40
    late = replan(tiny(), schedule(C="10:20"), now=at("09:51"), absent=["ana"], budget=quick())
    assert (crews(late)["C"], late.plan.routes[-1].stops[0].start) == ("rui 10:21", at("09:51"))


def test_the_result_of_an_undated_caseload_names_no_date():
    after = replan(edit(tiny(), "B", skills=("nurse",)), schedule(), absent=["ana"], budget=quick())
    (left_out,) = after.result.left_out
    assert after.caseload.settings.week_of is None and not after.caseload.absences
    assert "Ana" in left_out.reason and "February" not in left_out.reason


def test_a_limit_on_changes_spends_them_on_the_score():
    rows = [*schedule()[:2], Appointment(staff="rui", visit="C", start=at("10:20"))]
    travel = [replan(tiny(), rows, max_changes=n, budget=quick()).result.report.indicators["travel"] for n in (0, 1)]
    assert travel == [100, 60]


@pytest.mark.parametrize(
    ("caseload", "start"),
    [
        (edit(tiny(min_spacing=120), "C", patient="a"), "11:30"),
        (replace(tiny(), links=(Link(first="A", second="C", min_gap=180, max_gap=180),)), "12:00"),
        (replace(tiny(), links=(Link(first="C", second="A", min_gap=-180, max_gap=-180),)), "12:00"),
    ],
)
def test_spacing_and_links_hold_against_a_morning_that_breaks_a_rule(caseload, start):
    """Ana cannot have gone from A to B in five minutes, so the search is not shown A."""
    after = replan(caseload, schedule(B="09:35")[:2], now=at("09:50"), budget=quick())
    assert crews(after)["C"] == f"ana {start}"
    assert {fault.visit for fault in after.result.report.faults} == {"B"}


def test_a_service_with_a_staff_table_keeps_its_settings():
    assert replan(tiny(), schedule(), budget=quick()).caseload.settings == tiny().settings
