"""Sheets that are no plain table: weeks, timetables, forms, reports and the like. The patients are invented."""

import pytest

from tests.files.helpers import asked, read, wanted, warned

WEEK = {"week_of": "2027-01-18"}
CLIENTS = "Client,Lat,Lon\nEdna Pollard,38.721,-9.221\nIvy Stone,38.731,-9.221"
EDNA, IVY = ("Edna Pollard", "Mon", 30, 480), ("Ivy Stone", "Tue", 45, 540)


def weekly(names, titles=("", "", "")):
    """A sheet for each of three weeks, told apart by the length of Edna's visit."""
    table = "{}\nClient,Day,Time,Mins\nEdna Pollard,Mon,08:00,{}\nIvy Stone,Tue,09:00,45"
    return {name: table.format(*it) for name, *it in zip(names, titles, (20, 30, 40), strict=True)}


@pytest.mark.parametrize(
    "sheets",
    [
        weekly(["Week 2", "Week 3", "Week 4"]),
        weekly(["KW02", "KW03", "KW04"]),
        weekly(["wc 11 Jan", "wc 18 Jan", "wc 25 Jan"]),
        weekly(["A", "B", "C"], [f"Week ending {day}/01/2027" for day in (17, 24, 31)]),
        weekly(["Vecka 1", "Vecka 2", "Vecka 3"], [f"Besök ({day}-{day + 6} januari 2027)" for day in (11, 18, 25)]),
    ],
)
def test_a_sheet_for_each_week_of_the_calendar_holds_in_that_week(sheets):
    reading = read(overrides=WEEK, Clients=CLIENTS, **sheets)
    assert (wanted(reading), len(reading.understood.questions)) == ([EDNA, IVY], 1)
    later = read(overrides={"week_of": "2027-02-01"}, recipe=reading.understood.recipe, Clients=CLIENTS, **sheets)
    assert (wanted(later)[0][2], len(wanted(later)), asked(later)) == (40, 2, "")
    assert warned(later, "No sheet is for the week of 2027-02-01")


def test_dated_weeks_can_take_turns():
    sheets = weekly(["wc 11 Jan", "wc 18 Jan", "wc 25 Jan"]) | {"Clients": CLIENTS}
    understood = read(overrides=WEEK, **sheets).understood
    recipe = understood.with_answer("wc 11 Jan.csv", ("rules", "weeks"), "in turn, again and again")
    assert wanted(read(overrides={"week_of": "2027-02-08"}, recipe=recipe, **sheets)) == [EDNA, IVY]


def test_a_rota_for_each_week_of_the_calendar():
    rotas = {"Rota week 3": "Carer,Mon,Tue\nJo,07:00-20:00,", "Rota week 4": "Carer,Mon,Tue\nJo,,07:00-20:00"}
    calls = "Client,Days,Time,Mins\nEdna Pollard,Mon-Tue,08:00,30"
    caseload = read(overrides=WEEK, Calls=calls, Clients=CLIENTS, **rotas).caseload
    assert [caseload.days_of(row) for row in caseload.staff] == [("Mon",), ()]


def test_words_in_a_timetable_that_name_nobody_are_no_visits_and_are_asked_about_once():
    rota = (
        'Carer,Mon,Tue\nJo,"08:00-08:30 Edna Pollard\n12:00-12:30 Lunch\n14:00-14:30 Handover",OFF\n'
        'Al,OFF,"09:00-09:45 Ivy Stone\n12:30-13:00 Lunch"\nBo,08:00-08:30 Edna Pollard,09:00-09:45 Ivy Stone'
    )
    reading = read(overrides=WEEK, Rota=rota, Clients=CLIENTS)
    assert wanted(reading) == [EDNA, IVY]
    assert [asked(reading).count(word) for word in ("'Lunch'", "'Handover'", "'OFF'")] == [1, 1, 1]


def test_someone_new_in_a_timetable_is_kept_and_a_nickname_can_be_explained():
    diary = "Time,Mon,Tue\n08:00,Edna Pollard (30),Edna Pollard (30)\n08:30,,\n09:00,Ivy Stone (45),Ivy Stone (45)"
    sheets = {"Diary": diary + "\n10:00,Nora Quill (20),Granny (20)", "Clients": CLIENTS}
    reading = read(overrides=WEEK, **sheets)
    assert (len(reading.caseload.patients), len(reading.understood.questions)) == (4, 1)
    recipe = reading.understood.with_answer("Diary.csv", ("names", "(timetable)", "Granny"), "Ivy Stone")
    assert ("Ivy Stone", "Tue", 20, 600) in wanted(read(overrides=WEEK, recipe=recipe, **sheets))


def form(name, status, visit):
    labels = f"Care plan,,\n\nClient name:,{name},\nAddress:,{len(name)} Mill Lane,\nStatus:,{status},"
    return f"{labels}\n\nDays,Time,Mins\n{visit}\n\nReview due:,2027-05-08,"


@pytest.mark.parametrize("is_one_sheet", [False, True])
def test_a_form_for_each_patient(is_one_sheet):
    forms = {
        "Pollard": form("Edna Pollard", "Current", "Mon,08:00,30"),
        "Finch": form("Tom Finch Jr.", "Moved to care home in May", "Mon,10:00,30"),
        "Stone": form("Ivy Stone", "Current", "Tue,09:00,45"),
    }
    reading = read(overrides=WEEK, **({"Plans": "\n\n".join(forms.values())} if is_one_sheet else forms))
    assert [(it.id, it.address) for it in reading.caseload.patients] == [
        ("Edna Pollard", "12 Mill Lane"),
        ("Ivy Stone", "9 Mill Lane"),
    ]
    assert [(it.patient, it.days, it.minutes) for it in reading.caseload.visits] == [
        ("Edna Pollard", ("Mon",), 30),
        ("Ivy Stone", ("Tue",), 45),
    ]
    assert (len(reading.understood.questions), "care home" in asked(reading)) == (1, True)


def test_a_report_with_a_band_for_each_patient():
    header = ",Date,Start,End,Staff needed"
    lines = [
        *("Schedule,,,,", header, 'Client: Edna Pollard,,3 Mill Lane,GPS:,"38.721, -9.221"'),
        *(",2027-01-18,08:00,08:30,2", "Client total:,,1 visits,00:30,", "Printed today,,,,Page 1 of 2", header),
        *('Client: Ivy Stone,,8 Park Road,GPS:,"38.731, -9.221"', ",2027-01-19,09:00,09:45,1"),
    ]
    reading = read("\n".join(lines), WEEK)
    assert (wanted(reading), asked(reading)) == ([EDNA, IVY], "")
    assert [(it.address, it.point) for it in reading.caseload.patients] == [
        ("3 Mill Lane", (38.721, -9.221)),
        ("8 Park Road", (38.731, -9.221)),
    ]


def test_repeated_groups_of_columns():
    groups = ",".join(f"Visit {n} - {it}" for n in (1, 2) for it in ("Which days?", "Preferred time", "How long?"))
    rows = "Edna Pollard,Monday,8:00 AM,30 minutes,Friday,5:00 PM,1 hour\nIvy Stone,Tuesday,9:00 AM,45 minutes,,,"
    reading = read(overrides=WEEK, Intake=f"Client,{groups}\n{rows}", Clients=CLIENTS)
    assert wanted(reading) == [EDNA, ("Edna Pollard", "Fri", 60, 1020), IVY]


def test_a_column_for_each_patient_with_details_and_days_down_the_side():
    lines = [
        "Client,Edna Pollard,Ivy Stone,Tom Finch",
        "Address,3 High Street,8 Mill Street,5 Park Street",
        "Lat,38.721,38.731,38.741\nLon,-9.221,-9.221,-9.221",
        "Monday,08:00 30 min,-,-\nTuesday,-,09:00 45 min,-\nWednesday,-,-,10:00 20 min\nChecked in January",
    ]
    assert wanted(read("\n".join(lines), WEEK)) == [EDNA, IVY, ("Tom Finch", "Wed", 20, 600)]
