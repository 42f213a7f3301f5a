"""Where a guess helps, and where the plain meaning must win. The patients are invented."""

import pytest

from tests.files.helpers import HERE, read, refused, visit_with, warned

ONE = f"patient,lat,lon,minutes\nAna,{HERE},30\n"


def test_a_patient_called_total_is_known_by_her_point_or_by_the_patients_table():
    assert read(f"{ONE}Total,{HERE},30").caseload.visits[1].patient == "Total"
    assert warned(read(f"{ONE}Bo,{HERE},30\nTotal,77.44,-18.44,60"), "row 4", "a total")
    visits = "patient,minutes\nTotal,30\nSubtotal,30"
    reading = read(visits=visits, patients=f"patient,lat,lon\nTotal,{HERE}")
    assert [visit.patient for visit in reading.caseload.visits] == ["Total"]


def test_a_comma_stays_in_a_skill_that_semicolons_set_apart():
    caseload = read(
        visits=f'patient,lat,lon,minutes,skills\nAna,{HERE},30,"wounds, deep"\nBo,{HERE},30,"iv, lift"',
        staff='staff,skills\nEva,"wounds, deep;iv;lift"',
    ).caseload
    assert [visit.skills for visit in caseload.visits] == [("wounds, deep",), ("iv", "lift")]


def test_notes_are_never_taken_for_days_or_windows():
    visit = visit_with("Mins,notes,comments", "30,Mon-Fri,09:00-10:00")
    assert (visit.days, visit.earliest) == ((), None)


def test_beside_our_own_names_other_columns_give_no_times_or_days():
    reading = read(f"patient,lat,lon,minutes,GP days,phone from\nAna,{HERE},30,Mon-Fri,09:00")
    assert reading.caseload == read(ONE).caseload
    assert warned(reading, "not used: GP days and phone from")


def test_hours_and_minutes_above_a_total():
    reading = read(f"Client,Lat,Lon,Hrs,Mins\nAna,{HERE},1,30\nBo,{HERE},,45\nCy,{HERE},2,\nTotal,,,3,75")
    assert [visit.minutes for visit in reading.caseload.visits] == [90, 45, 120]


@pytest.mark.parametrize("window", ["18H00 – 19H30", "6pm-7.30pm", "18h às 19h30"])
def test_windows_in_any_spelling_show_what_an_unknown_header_means(window):
    visit = visit_with("Mins,Combinado", f"30,{window}")
    assert (visit.earliest, visit.latest) == (1080, 1170)


@pytest.mark.parametrize(
    ("headers", "cells", "minutes"),
    [
        ("Hrs,Mins", "1,15", 75),
        ("Horas,Minutos", "1,", 60),
        ("Hours,Minutes", "2,0", 120),
        ("Hrs,Mins", "1,1", 61),
        ("hours,minutes", "3,45", 45),
        ("Horas,Minutos", "9,30", 30),
        ("Hrs,Mins", "1,60", 60),
        ("Weekly hours,Mins", "2,30", 30),
    ],
)
def test_hours_and_minutes_in_two_columns(headers, cells, minutes):
    assert visit_with(headers, cells).minutes == minutes


@pytest.mark.parametrize("headers", ["From,To", "Start,End"])
@pytest.mark.parametrize(("first", "opens"), [("1:00", 780), ("11:00", 660), ("01:00", 60), ("1:00 AM", 60)])
def test_pm_in_the_next_cell(headers, first, opens):
    visit = visit_with(f"Mins,{headers}", f"30,{first},3:00 PM")
    assert (visit.earliest, visit.latest) == (opens, 900)


@pytest.mark.parametrize(
    ("table", "latest"),
    [
        ("Pausa,Duração,Início,Fim\nalmoço,60,12h,13h30", 810),
        ("Break,Mins,Start,End\nlunch,60,12:00,13:00", 720),
        ("Break,Start,End\nlunch,12:00,13:00", 720),
        ("break,minutes,earliest,latest\nlunch,60,12:00,13:00", 780),
    ],
)
def test_a_break_with_an_end(table, latest):
    (lunch,) = read(visits=ONE, breaks=table).caseload.breaks
    assert (lunch.minutes, lunch.earliest, lunch.latest) == (60, 720, latest)


def test_a_break_needs_a_length():
    assert "length" in str(refused(visits=ONE, breaks="Break,Start,End\nlunch,12:00,").problems[0])


def test_every_word_for_a_carer_or_place_serves_in_longer_headers():
    reading = read(
        visits=f"Utente,Lat,Lon,Duração,Nº de ajudantes,Enfermeira preferida\nAna,{HERE},30,2,Eva",
        staff="staff\nEva",
        other=f"Branch code,Branch name,Lat,Lon\nHQ,Centro,{HERE}",
    )
    caseload = reading.caseload
    assert (caseload.visits[0].staff_needed, caseload.patients[0].preferred_staff) == (2, ("Eva",))
    assert (caseload.main_office.id, caseload.main_office.name) == ("HQ", "Centro")
    assert not warned(reading, "not used")


def test_the_main_settings_in_portuguese():
    settings = read(visits=ONE, settings="Parâmetro,Valor\nObjetivo,Equilíbrio\nNº de equipas,3").caseload.settings
    assert (settings.objective, settings.teams) == ("balance", 3)
