"""What the cells and the other sheets tell, whatever the headers are called. The patients are invented."""

from datetime import date

import pytest

from tests.files.helpers import asked, read, wanted

WEEK = {"week_of": "2027-01-18"}
CLIENTS = "Name,Lat,Lon\nEdna Pollard,52.412,-1.511\nTom Reed,52.423,-1.492"
CALLS = "Client,Days,Time,Mins\nEdna Pollard,Mon,9:00,30\nTom Reed,Tue,10:00,45"
CARERS = "Name,Days,Start,End\nJo Marsh,Mon-Sun,7:00,22:00\nPriya Nair,Mon-Sun,7:00,22:00"


def points(reading):
    return [(patient.lat, patient.lon) for patient in reading.caseload.patients]


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("Pohjoinen,Dauer", "52.412,-1.511"),
        ("POINT_X,POINT_Y", "-1.511,52.412"),
        ("ClientAddressLongitude,ClientAddressLatitude", "-1.511,52.412"),
        ("destinationLonLat", '"-1.511,52.412"'),
        ("Location", '"4 Mill Lane (52.412, -1.511)"'),
    ],
)
def test_coordinates_are_known_by_their_cells(headers, cells):
    reading = read(f"Client,Mins,{headers}\nEdna,30,{cells}")
    assert points(reading) == [(52.412, -1.511)]
    assert reading.caseload.visits[0].minutes == 30


def test_the_patient_is_whoever_goes_with_one_point():
    rows = [("Wash", "Edna", 1), ("Wash", "Tom", 2), ("Meal", "Edna", 1), ("Tablets", "Tom", 2), ("Bed", "Edna", 1)]
    lines = [
        f"{7000 + n},{task},{who},{8 + n}:00,30,52.41{spot},-1.51{spot}" for n, (task, who, spot) in enumerate(rows)
    ]
    reading = read("id,Subject,Location,Start,Mins,Lat,Lon\n" + "\n".join(lines))
    assert [patient.id for patient in reading.caseload.patients] == ["Edna", "Tom"]


def test_an_id_that_the_visits_use_is_the_patients_id():
    clients = "external_id,first_name,last_name,lat,lon\nAC71,Edna,Pollard,52.41,-1.51\nAC72,Tom,Reed,52.42,-1.49"
    reading = read(clients=clients, calls="client_external_id,Days,Mins\nAC71,Mon,30\nAC72,Tue,45")
    assert [(it.id, it.name) for it in reading.caseload.patients] == [("AC71", "Edna Pollard"), ("AC72", "Tom Reed")]


@pytest.mark.parametrize(
    ("headers", "cells", "meant"),
    [
        ("START,STOP", "2027-01-18T08:15:00,2027-01-18T08:43:00", (28, 495, 495)),
        ("Shift Start Time,Shift End Time", "08:15,09:00", (45, 495, 495)),
        ("Schedule Start Time,Schedule End Time,Visit Start Time,Visit End Time", "08:15,09:00,,", (45, 495, 495)),
        ("EarliestStartTime,DueDate,Duration", "2027-01-18T07:30:00,2027-01-18T09:30:00,60", (60, 450, 570)),
        ("Fra kl.,Minutter", "9.00,30", (30, 540, 540)),
        ("Start,Zeitbudget", "09:00,00:15:00", (15, 540, 540)),
        ("Start,Units (15 min)", "09:00,3", (45, 540, 540)),
        ("Shift", "9a-12p", (180, 540, 540)),
        ("Time,AM/PM,Mins", "8:00,PM,30", (30, 1200, 1200)),
        ("Time,Mins", "16;15,30", (30, 975, 975)),
    ],
)
def test_times_and_lengths_under_other_headers(headers, cells, meant):
    (visit,) = read(f"Client,Lat,Lon,{headers}\nEdna,52.41,-1.51,{cells}").caseload.visits
    assert (visit.minutes, visit.earliest, visit.latest) == meant


@pytest.mark.parametrize(
    "names", [("Mon 18", "Tue 19"), ("MONDAY 18TH", "TUESDAY 19TH"), ("runs_2027-01-18", "runs_2027-01-19")]
)
def test_the_name_of_a_sheet_gives_its_day_and_never_a_time(names):
    sheet = "Client,Time,Mins\nEdna Pollard,7.30,30"
    reading = read(None, WEEK, Clients=CLIENTS, **dict.fromkeys(names, sheet))
    assert wanted(reading) == [("Edna Pollard", day, 30, 450) for day in ("Mon", "Tue")]


def test_a_day_as_a_heading_is_accounted_for_and_gives_no_warning():
    calls = "Client,Time,Mins\nMandag d. 18/1,,\nEdna Pollard,9:00,30\nTirsdag d. 19/1,,\nTom Reed,9:00,30"
    reading = read(None, WEEK, Clients=CLIENTS, Calls=calls)
    assert [visit[:2] for visit in wanted(reading)] == [("Edna Pollard", "Mon"), ("Tom Reed", "Tue")]
    assert "2 rows read as the day of the rows below (rows 2 and 4)" in map(str, reading.understood.account)
    assert not any("looks like a heading" in it.message for it in reading.warnings)


def test_what_holds_for_a_sheet_a_day_is_said_once():
    sheet = "Client,Time,Mins\nEdna Pollard,9:00,30"
    reading = read(None, WEEK, Clients=CLIENTS, Monday=sheet, Tuesday=sheet, Friday=sheet)
    assert [it.table for it in reading.warnings if "exactly that time" in it.message] == ["visits"]


def test_the_same_call_on_two_carers_own_sheets_is_one_visit_for_both():
    own = dict.fromkeys(["Jo", "Priya"], "Day,Time,Client,Mins\nMon,8:00,Edna Pollard,30")
    (visit,) = read(None, WEEK, Clients=CLIENTS, Staff=CARERS, **own).caseload.visits
    assert visit.staff_needed == 2


@pytest.mark.parametrize(
    ("header", "cells", "on_days"),
    [
        ("Vecka", ("2", "3"), ["Tue"]),
        ("Rythme", ("Semaines impaires", "Semaines paires"), ["Mon"]),
        ("Service dates", ("10/01/2026 - 12/31/2026", "11/15/2026 - 05/14/2027"), ["Tue"]),
    ],
)
def test_a_column_may_say_in_which_weeks_a_row_holds(header, cells, on_days):
    lines = [f"{line},{cell}" for line, cell in zip(CALLS.split("\n"), (header, *cells), strict=True)]
    assert [day for _, day, *_ in wanted(read(None, WEEK, Clients=CLIENTS, Calls="\n".join(lines)))] == on_days


def test_runs_of_dates_in_a_few_rows_are_absences():
    calls = "Client,Days,Mins,Fjarvera\nEdna Pollard,Mon,30,11.1.-31.1.2027\nTom Reed,Tue,45,"
    reading = read(None, WEEK, Clients=CLIENTS, Calls=calls)
    (absence,) = reading.caseload.absences
    assert (absence.first_date, absence.last_date) == (date(2027, 1, 11), date(2027, 1, 31))
    assert "'Fjarvera' was read as 'away'" in asked(reading)


def test_an_unclear_first_date_is_taken_the_nearer_way_and_asked_about():
    reading = read(None, WEEK, Clients=CLIENTS, Calls="Client,Days,Mins,Start date\nEdna Pollard,Mon,30,01/10/2027")
    assert reading.caseload.visits[0].first_date == date(2027, 1, 10)
    assert "01/10/2027" in asked(reading)


def test_middag_is_told_by_its_place_among_the_calls():
    calls = "Navn,Dage,Morgen,Middag,Eftermiddag\nEdna Pollard,man,40,20,15"
    reading = read(None, WEEK, Clients=CLIENTS, Calls=calls)
    assert [(it.minutes, it.earliest) for it in reading.caseload.visits] == [(40, 480), (20, 720), (15, 840)]


def test_a_name_over_its_rows_is_no_visit():
    calls = "Client,Lat,Lon,Day,Start,Mins\nEdna,52.41,-1.51,,,\n,,,Mon,09:45,15\n,,,Tue,09:45,15"
    assert wanted(read(calls)) == [("Edna", day, 15, 585) for day in ("Mon", "Tue")]


def test_a_row_of_help_under_the_header_is_left_aside():
    help_row = "Required,Decimal degrees,Decimal degrees,Minutes on site"
    reading = read(f"Client,Lat,Lng,Service time\n{help_row}\nEdna,52.41,-1.51,30\nTom,52.42,-1.49,45")
    assert [visit.patient for visit in reading.caseload.visits] == ["Edna", "Tom"]


def test_a_team_beside_the_carer_is_no_second_carer():
    (visit,) = read("Team,Client,Lat,Lon,Mins,Medewerker\nOost,Edna,52.41,-1.51,30,Sanne Kolk").caseload.visits
    assert visit.staff_needed == 1


@pytest.mark.parametrize(("header", "cells"), [("Slot no", ("1 of 2", "2 of 2")), ("Role", ("Lead", "Second carer"))])
def test_rows_at_one_time_that_differ_in_some_words_are_a_visit_for_two(header, cells):
    rows = "\n".join(f"Edna Pollard,Mon,9:00,60,{cell}" for cell in cells)
    (visit,) = read(None, WEEK, Clients=CLIENTS, Calls=f"Client,Day,Time,Mins,{header}\n{rows}").caseload.visits
    assert (visit.staff_needed, visit.skills) == (2, ())


@pytest.mark.parametrize(
    ("header", "first", "second"),
    [
        ("Insulin", "Signed off", "Booked for Feb"),
        ("Insulin expiry", "2027-09-30", "2026-10-31"),
        ("Title", "Insulin", "Aide"),
    ],
)
def test_what_a_visit_needs_is_looked_for_among_the_carers(header, first, second):
    carers = "\n".join(f"{it},{cell}" for it, cell in zip(CARERS.split("\n"), (header, first, second), strict=True))
    calls = "Client,Days,Mins,Requires\nEdna Pollard,Mon,30,Insulin"
    caseload = read(None, WEEK, Clients=CLIENTS, Staff=carers, Calls=calls).caseload
    (skill,) = caseload.visits[0].skills
    assert [row.id for row in caseload.staff if skill in row.skills] == ["Jo Marsh"]


def test_requirements_that_no_carer_is_listed_with_are_asked_about_and_stop_no_visit():
    calls = "Client,Days,Mins,Requirements\nEdna Pollard,Mon,30,Ring twice\nTom Reed,Mon,30,"
    reading = read(None, WEEK, Clients=CLIENTS, Staff=CARERS, Calls=calls)
    assert reading.caseload.visits[0].skills == ()
    assert "Ring twice" in asked(reading)


def test_a_skills_matrix_may_have_the_carers_along_the_top():
    matrix = "Skill,Jo Marsh,Priya Nair\nHoist,Y,N\nDementia,Y,Y"
    staff = read(None, WEEK, Clients=CLIENTS, Calls=CALLS, Staff=CARERS, Competencies=matrix).caseload.staff
    assert [row.skills for row in staff] == [("Hoist", "Dementia"), ("Dementia",)]


@pytest.mark.parametrize(
    "sheets",
    [
        {"Clients": "Name,Lat,Lon,No enviar a\nEdna Pollard,52.41,-1.51,Priya Nair\nTom Reed,52.42,-1.49,"},
        {"Clients": "Name,Lat,Lon,Notes\nEdna Pollard,52.41,-1.51,Not Priya - family request\nTom Reed,52.42,-1.49,"},
        {"Staff": "Name,Shift,Will not work with\nJo Marsh,7-22,\nPriya Nair,7-22,Edna Pollard"},
    ],
)
def test_who_must_not_go(sheets):
    reading = read(None, WEEK, **{"Clients": CLIENTS, "Calls": CALLS, "Staff": CARERS} | sheets)
    assert [patient.excluded_staff for patient in reading.caseload.patients] == [("Priya Nair",), ()]
    assert asked(reading)


def test_a_nickname_finds_the_only_patient_with_that_surname_and_is_asked_about():
    reading = read(None, WEEK, Clients=CLIENTS, Calls="Client,Days,Mins\nEddie Pollard,Mon,30")
    assert reading.caseload.visits[0].patient == "Edna Pollard"
    assert "'Eddie Pollard' was read as 'Edna Pollard'" in asked(reading)


def test_codes_that_two_sheets_head_alike_link_the_visits_to_their_patients():
    clients = "Kennitala,Nafn,lat,lon\n6030,Edna,52.41,-1.51\n6037,Tom,52.42,-1.49"
    reading = read(clients=clients, visits="Kennitala,Days,Mins\n6037,Mon,30\n6037,Tue,30\n6030,Tue,45")
    assert [visit.patient for visit in reading.caseload.visits] == ["6037", "6037", "6030"]
    assert points(reading) == [(52.41, -1.51), (52.42, -1.49)]


def test_dinner_is_at_noon_where_tea_follows_it():
    def starts(headers):
        reading = read(f"Client,Lat,Lon,Days,{headers}\nEdna,52.41,-1.51,Mon,30,30,30")
        return [visit.earliest for visit in reading.caseload.visits]

    assert starts("Breakfast,Dinner,Tea") == starts("Breakfast,Lunch,Dinner") == [480, 720, 1020]


def test_a_weekly_visit_with_no_day_is_on_that_of_its_first_date():
    reading = read("Client,Lat,Lon,Mins,Frequency,Start date\nEdna,52.41,-1.51,30,weekly,2026-12-30", WEEK)
    assert [day for _, day, *_ in wanted(reading)] == ["Wed"]


def test_a_rare_note_on_a_dated_row_is_asked_about_in_any_language():
    rows = [f"Edna,52.41,-1.51,{18 + n}.1.2027 13.00,30,{'fellur niður' if n == 2 else ''}" for n in range(5)]
    reading = read("Client,Lat,Lon,Date,Mins,Notes\n" + "\n".join(rows))
    assert [start for *_, start in wanted(reading)] == [780] * 5
    assert "'fellur niður' (1 row) is planned" in asked(reading)


def test_an_end_that_is_blank_throughout_leaves_no_window_open():
    (visit,) = read("Kund,Lat,Lon,Starttid,Längd,Slutar\nEdna,52.41,-1.51,10:00,30,").caseload.visits
    assert (visit.earliest, visit.latest) == (600, 600)


def test_holidays_with_a_name_beside_them_are_leave():
    leave = "Who,First day off,Last day off\nJo,2027-01-19,2027-01-20"
    (absence,) = read(None, WEEK, Clients=CLIENTS, Calls=CALLS, Staff=CARERS, Holidays=leave).caseload.absences
    assert (absence.staff, absence.last_date) == ("Jo Marsh", date(2027, 1, 20))


def test_a_second_carers_row_is_asked_about_unless_it_shares_the_visits_id():
    def questions(second_id):
        rows = f"V1,Edna Pollard,Mon,9:00,60,Jo Marsh\n{second_id},Edna Pollard,Mon,9:00,60,Priya Nair"
        reading = read(None, WEEK, Clients=CLIENTS, Calls=f"Visit ID,Client,Day,Time,Mins,Carer\n{rows}")
        assert [visit.staff_needed for visit in reading.caseload.visits] == [2]
        return asked(reading)

    assert not questions("V1")
    assert "two carers at once" in questions("V2")


def test_two_tasks_of_one_length_at_one_time_are_done_in_turn():
    calls = "Client,Day,Time,Mins,Task\nEdna Pollard,Mon,9:00,15,Wash\nEdna Pollard,Mon,9:00,15,Tablets"
    assert wanted(read(None, WEEK, Clients=CLIENTS, Calls=calls)) == [("Edna Pollard", "Mon", 30, 540)]


def test_both_ends_of_a_window_for_tea_are_after_noon():
    (visit,) = read("Client,Lat,Lon,Mins,Window\nEdna,52.41,-1.51,30,Tea 4:30-5:30").caseload.visits
    assert (visit.earliest, visit.latest) == (990, 1050)


@pytest.mark.parametrize(
    ("days", "named"),
    [("Mon Thu", "Mon and Thu"), ("Mon Tue Wed Fri", "Mon, Tue, Wed and Fri"), ("Tue Wed Thu", "Tue to Thu")],
)
def test_the_summary_names_the_days(days, named):
    reading = read(clients=CLIENTS, visits=f"Client,Days,Time,Mins\nEdna Pollard,{days},9:00,30")
    assert reading.summary.endswith(f"of care, {named}")


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("starts_at,ends_at", "2027-01-19T08:15:00+00:00,2027-01-19T09:00:00+00:00"),
        ("Starts at,Ends at", "8:15,9:00"),
        ("Starts at,Ends at", "8:15am,9am"),
    ],
)
def test_times_under_ends_at_are_no_place(headers, cells):
    reading = read(overrides=WEEK, clients=CLIENTS, visits=f"Client,{headers}\nEdna Pollard,{cells}")
    assert [(it.earliest, it.minutes, it.ends_at) for it in reading.caseload.visits] == [(495, 45, "")]
