"""Notes, states, marks and keys that change what a row means. The patients are invented."""

from datetime import date

import pytest

from hhc_core import files
from tests.files.helpers import asked, read, wanted, workbook

WEEK = {"week_of": "2027-01-18"}


def with_column(header, first, second=""):
    rows = f"Edna,52.41,-1.51,Mon,30,{first}\nTom,52.42,-1.49,Tue,45,{second}"
    return read(f"Client,Lat,Lon,Days,Mins,{header}\n{rows}", WEEK)


def seen(reading):
    return [patient for patient, *_ in wanted(reading)]


@pytest.mark.parametrize(
    "note",
    ["Currently in hospital", "zurzeit im Krankenhaus", "HOLD - in rehab", "Deceased Dec 2026", "Waiting list"],
)
def test_a_note_that_opens_with_a_state_stops_its_row_and_is_asked_about(note):
    reading = with_column("Other info", note)
    assert seen(reading) == ["Tom"]
    assert note in asked(reading)


@pytest.mark.parametrize(
    "note",
    ["Hospital bed in lounge", "Frozen meals", "Left at the door", "Refused breakfast", "Transferred with hoist"],
)
def test_the_same_words_in_an_everyday_sense_stop_nothing(note):
    assert seen(with_column("Notes", note)) == ["Edna", "Tom"]


@pytest.mark.parametrize("note", ["In respite until 1 Feb - no visits", "Korttidsopphold til 1.2.", "Back on Feb 1"])
def test_the_end_of_a_stay_is_the_first_date_of_the_visits(note):
    assert with_column("Notes", note).caseload.visits[0].first_date == date(2027, 2, 1)


def test_a_stay_with_both_its_dates_is_an_absence():
    (absence,) = with_column("Notes", '"Away at son\'s 15-26 Jan, no visits"').caseload.absences
    assert (absence.first_date, absence.last_date) == (date(2027, 1, 15), date(2027, 1, 26))


@pytest.mark.parametrize(
    ("header", "first", "second", "patients"),
    [
        ("VisitCancelledIndicator", "true", "false", ["Tom"]),
        ("Current?", "No", "Yes", ["Tom"]),
        ("Status", "Pending", "Active", ["Tom"]),
        ("Status", "Admitted", "D/C", ["Edna"]),
    ],
)
def test_states(header, first, second, patients):
    assert seen(with_column(header, first, second)) == patients


def test_the_district_of_columbia_discharges_nobody():
    rows = "\n".join(f"P{n},38.9{n},-77.0{n},30,DC" for n in range(6))
    assert len(seen(read(f"Client,Lat,Lon,Mins,State\n{rows}"))) == 6


@pytest.mark.parametrize(
    ("header", "first", "second"),
    [
        ("2-person assist", "Yes", "No"),
        ("D/U", "Y", ""),
        ("Single/Double", "D", "S"),
        ("Bemanning", "DB", "enkel"),
        ("Operatori", "2 OSS", "1 OSS"),
        ("Staff", '"Jo Marsh, Kim Oake"', '"Marsh, Jo"'),
    ],
)
def test_ways_to_ask_for_two_carers(header, first, second):
    assert [visit.staff_needed for visit in with_column(header, first, second).caseload.visits] == [2, 1]


@pytest.mark.parametrize(
    ("cell", "days", "times"),
    [
        ("TLJ sauf WE", ("Mon", "Tue", "Wed", "Thu", "Fri"), None),
        ("L-M-M-J-V", ("Mon", "Tue", "Wed", "Thu", "Fri"), None),
        ("any weekday", ("Mon", "Tue", "Wed", "Thu", "Fri"), 1),
        ("2/7", (), 2),
        ("TIW", (), 3),
    ],
)
def test_ways_to_say_how_often(cell, days, times):
    (visit,) = read(f"Client,Lat,Lon,Mins,Days\nEdna,52.41,-1.51,30,{cell}").caseload.visits
    assert (visit.days, visit.times_per_week) == (days, times)


def test_two_windows_in_a_cell_leave_the_length_alone():
    reading = read("Client,Lat,Lon,Days,Mins,Time\nEdna,52.41,-1.51,Mon,20,8-9am and 5-6pm")
    assert [visit[2:] for visit in wanted(reading)] == [(20, 480), (20, 1020)]


def test_another_time_on_some_days_leaves_the_other_days_alone():
    reading = read("Client,Lat,Lon,Days,Mins,Time\nEdna,52.41,-1.51,Fri-Sun,20,7.30 (10.00 Sat & Sun)")
    assert [(day, start) for _, day, _, start in wanted(reading)] == [("Fri", 450), ("Sat", 600), ("Sun", 600)]


def test_a_cell_that_overrules_another_column_is_asked_about():
    assert "'9:00 45 min'" in asked(read("Client,Lat,Lon,Mins,Time\nEdna,52.41,-1.51,20,9:00 45 min"))


@pytest.mark.parametrize("none", ["N/A", "NA", "omainen", "0"])
def test_among_times_or_lengths_anything_else_is_no_call(none):
    reading = read(f"Client,Lat,Lon,Days,AM (mins),Lunch (mins),Tea (mins)\nEdna,52.41,-1.51,Mon,30,{none},20")
    assert [visit.minutes for visit in reading.caseload.visits] == [30, 20]


@pytest.mark.parametrize("marks", ["SL/KB,AL,NG", "Jo Marsh / Kim Oake,Jo Marsh,Kim Oake"])
def test_two_names_in_a_grid_are_a_visit_for_two_and_al_is_a_carer_among_initials(marks):
    reading = read(f"Client,Lat,Lon,Mins,Mon,Tue,Wed\nEdna,52.41,-1.51,30,{marks}")
    assert [(it.days, it.staff_needed) for it in reading.caseload.visits] == [(("Mon",), 2), (("Tue", "Wed"), 1)]


def test_a_key_explains_each_of_several_letters_in_a_cell():
    key = '"M = morning 45 min, T = tea 30 min, B = bed 20 min",,,,'
    reading = read(f"{key}\n\nClient,Lat,Lon,Mon,Tue\nEdna,52.41,-1.51,M B,T")
    assert sorted(visit[1:3] for visit in wanted(reading)) == [("Mon", 20), ("Mon", 45), ("Tue", 30)]


def test_a_cancelled_line_of_a_timetable_leaves_the_others():
    timetable = 'Time,Mon,Tue\n9:00,"Edna Pollard 30 min","Edna Pollard 30 min cancelled\nTom Reed 20 min"'
    clients = "Client,Lat,Lon\nEdna Pollard,52.41,-1.51\nTom Reed,52.42,-1.49"
    reading = read(None, WEEK, Clients=clients, Board=timetable)
    assert [visit[:2] for visit in wanted(reading)] == [("Edna Pollard", "Mon"), ("Tom Reed", "Tue")]


@pytest.mark.parametrize(
    ("key", "visits"),
    [
        ("Yellow = double handed", [("Edna", 2), ("Tom", 1), ("Ann", 1)]),
        ("grau = derzeit keine Betreuung", [("Edna", 1), ("Ann", 1)]),
        ("Blue = double handed", [("Edna", 1), ("Tom", 1), ("Ann", 1)]),
    ],
)
def test_a_key_explains_the_rows_of_its_colour(key, visits):
    def fill(book):
        sheet = book.add_worksheet("Calls")
        sheet.write_row(0, 0, ["Client", "Lat", "Lon", "Days", "Mins"])
        for row, (name, colour) in enumerate({"Edna": "#FFFF00", "Tom": "#D9D9D9", "Ann": None}.items(), 1):
            sheet.write_row(row, 0, [name, 52.41, -1.51, "Mon", 30], colour and book.add_format({"bg_color": colour}))
        sheet.write(5, 0, key)

    caseload = files.read_caseload(workbook(fill), WEEK).caseload
    assert [(it.patient, it.staff_needed) for it in caseload.visits if caseload.days_of(it)] == visits
