"""The weeks ahead, the cost of leave, and timesheets, with values from paper."""

import io
from dataclasses import replace
from datetime import datetime

import pytest
from openpyxl import load_workbook

from hhc_core.model.errors import PlannerError
from hhc_core.model.rows import Away, History
from hhc_core.rota import changes
from hhc_core.rota.reports import leave
from hhc_core.rota.reports.ahead import glance
from hhc_core.rota.reports.timesheets import timesheets
from tests.rota.day_states import week
from tests.tiny import at, away, edit, march, route

ANA = Away(staff="ana", first_date=march(8), last_date=march(14))


def test_a_glance_has_the_gaps_and_the_spare_hours_of_each_day(office):
    weeks = office(away(edit(week(), "B", skills=("nurse",)), 9, 9, staff="ana")).rota.weeks
    usual, second = glance(weeks, march(1)), glance(weeks, march(8))
    assert (usual.left_out.total(), usual.changes, usual.absences) == (0, 0, ())
    assert usual.spare == dict.fromkeys(("Mon", "Tue", "Wed"), 2 * 540 - 90 - 60)
    assert (second.left_out, second.changes, second.spare["Tue"]) == ({"Tue": 1}, 2, 540 - 60 - 60)


def test_the_answer_says_who_covers_and_who_gets_a_new_face_and_saves_nothing(office):
    here = office(replace(week(), history=(History(patient="a", staff="rui"),)))
    answer = leave.ask(here.rota.weeks, ANA)
    assert answer.sentence == "Yes. With Ana off 8-14 March, every visit is covered."
    assert answer.details == [
        "Their 9 visits: Rui (9). That makes 9 changes in all.",
        "A new face for 2 patients: Bento and Clara.",
    ]
    assert (here.rota.caseload.absences, list(leave.easier(here.rota.weeks, answer))) == ((), [])


def test_a_week_in_which_the_cover_is_away_too_has_easier_ones_beside_it(office):
    here = office(away(away(week(), 9, 9, staff="rui"), 15, 21, staff="rui"))
    answer = leave.ask(here.rota.weeks, ANA)
    assert [(on, entry.visit) for on, entry in answer.left_out] == [(march(9), visit) for visit in "ABC"]
    assert [other.dates for other in leave.easier(here.rota.weeks, answer)] == ["1-7 March", "22-28 March"]
    here.now = datetime(2027, 3, 2, 6)
    assert [other.dates for other in leave.easier(here.rota.weeks, answer)] == ["22-28 March"]
    here.do(changes.away, ANA)
    assert here.week(1).result.left_out == tuple(entry for _, entry in answer.left_out)


@pytest.mark.parametrize(
    ("asked", "words"),
    [
        (replace(ANA, last_date=None), "with a last date"),
        (replace(ANA, last_date=march(7)), "before the first"),
        (replace(ANA, staff="nobody"), "no such carer"),
        (replace(ANA, first_date=march(-20), last_date=march(-14)), "are over"),
    ],
)
def test_a_question_that_cannot_be_meant_is_refused(office, asked, words):
    with pytest.raises(PlannerError, match=words):
        leave.ask(office().rota.weeks, asked)


@pytest.fixture
def sheets(office):
    """From Wednesday to the Monday after. Ana waits 10 minutes and is 30 over; on that Monday Bento is in hospital."""
    caseload = edit(edit(week(), "ana", shift_end=at("11:00"), overtime_minutes=60), "a", name="=1+1")
    routes = (route("ana", "08:50, A 09:00, B 09:40, C 10:30, 11:30", day) for day in caseload.days)
    here = office(away(caseload, 8, 8, patient="b"), *routes)
    return timesheets((here.week(number).result for number in range(3)), march(3), march(8))


def test_timesheets_add_up_the_dates_asked_for(sheets):
    (ana,) = sheets.carers
    names = ("days", "visits", "care", "travel", "waiting", "overtime", "paid", "km")
    assert [ana[name] for name in names] == [2, 5, 150, 120, 50, 60, 320, 24]
    assert [(row["patient"], row["visits"], row["care"]) for row in sheets.patients] == [
        ("a", 2, 60),
        ("b", 1, 30),
        ("c", 2, 60),
    ]


def test_a_name_is_no_formula_in_either_file(sheets):
    cell = load_workbook(io.BytesIO(sheets.workbook()))["Patients"]["B2"]
    assert cell.data_type == "s" and cell.value.endswith("=1+1")
    assert b",=1+1" not in sheets.csv("patients")


def test_someone_with_no_visits_can_simply_have_the_days(office):
    answer = leave.ask(office().rota.weeks, replace(ANA, staff="rui"))
    assert (answer.sentence, answer.details) == ("Yes. Rui has no visits 8-14 March.", [])
