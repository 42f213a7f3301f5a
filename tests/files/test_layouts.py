"""Ways in which services say when and how long, one kind to a test. The patients are invented."""

import pytest

from tests.files.helpers import HERE, asked, read, refused, wanted

WEEK = {"week_of": "2027-01-18"}
CLIENTS = f"Client,Lat,Lon\nEdna Pollard,{HERE}\nHarold Finch,38.73,-9.23"


def edna(headers, *rows):
    """A sheet with these columns beside Edna's name."""
    lines = [f"Client,{headers}", *(f"Edna Pollard,{row}" for row in rows)]
    return read(overrides=WEEK, Visits="\n".join(lines), Clients=CLIENTS)


def week(reading):
    """As `Mon 09:00 30`, in the order of the rows."""
    return [f"{day} {start // 60:02}:{start % 60:02} {minutes}" for _, day, minutes, start in wanted(reading)]


@pytest.mark.parametrize(
    ("headers", "rows", "expected"),
    [
        ("Days,Time,Duration", ["Mon,9:00,PT30M"], ["Mon 09:00 30"]),
        ("Days,Time,Duration", ["Mon,9:00,0.75", "Tue,9:00,1.5"], ["Mon 09:00 45", "Tue 09:00 90"]),
        ("Days,Time,Duration (s)", ["Mon,9:00,1800"], ["Mon 09:00 30"]),
        (
            "Care package",
            ['"Sat-Sun 8am 45 mins, 6pm 30 mins"'],
            ["Sat 08:00 45", "Sun 08:00 45", "Sat 18:00 30", "Sun 18:00 30"],
        ),
        ("RRULE,Start,Duration", ['"FREQ=WEEKLY;BYDAY=MO,WE",09:00,30'], ["Mon 09:00 30", "Wed 09:00 30"]),
        ("Call,Mon,Tue", ["Morning,0:30,", "Bed,,1:00"], ["Mon 08:00 30", "Tue 20:00 60"]),
        ("Time,Mon,Tue", ["9:00,10,45"], ["Mon 09:00 10", "Tue 09:00 45"]),
        ("Time,Mon,Tue,Weekly hours", ["9:00,1.5,1,2.5"], ["Mon 09:00 90", "Tue 09:00 60"]),
        ("Days,Time,Hours per week", ["Mon;Tue,9:00,1.5"], ["Mon 09:00 45", "Tue 09:00 45"]),
        ("Mon,Tue", ["CANX; 12:30pm 30min,9am 15min"], ["Mon 12:30 30", "Tue 09:00 15"]),
        ("Days,Time,Duration,is_deleted", ["Mon,9:00,30,0", "Tue,9:00,45,1"], ["Mon 09:00 30"]),
        ("Days,Time,Duration,Stato", ["Mon,9:00,30,attivi", "Tue,9:00,45,sospesi"], ["Mon 09:00 30"]),
        ("Days,Time,Duration,Hold from,Hold to", ["Mon-Wed,9:00,30,19/01/2027,21/01/2027"], ["Mon 09:00 30"]),
    ],
)
def test_what_a_sheet_settles_is_read_without_a_question(headers, rows, expected):
    reading = edna(headers, *rows)
    assert (week(reading), asked(reading)) == (expected, "")


@pytest.mark.parametrize(
    ("headers", "rows", "expected", "value"),
    [
        ("Days,Time,Units", ["Mon,9:00,4", "Tue,9:00,6"], ["Mon 09:00 60", "Tue 09:00 90"], "quarter hours"),
        ("Days,Time,Mins", ['"1,3",9:00,30', "7,9:00,30"], ["Mon 09:00 30", "Wed 09:00 30", "Sun 09:00 30"], "'1,3'"),
        ("Days,Time,Mins", ["0000011,9:00,30"], ["Sat 09:00 30", "Sun 09:00 30"], "'0000011'"),
        (
            "Días,Hora,Minutos",
            ["M-J,9:00,30", "L-X-V,9:00,15"],
            ["Tue 09:00 30", "Thu 09:00 30", "Mon 09:00 15", "Wed 09:00 15", "Fri 09:00 15"],
            "'M-J'",
        ),
        ("Days,Times,Mins", ['Mon,"8:00, 18:00",30'], ["Mon 08:00 30", "Mon 18:00 30"], "'8:00, 18:00'"),
        (
            "Days,Time,Mins",
            ["Mon,8:00,30", "Mon,12:30,30", "Mon,5:00,30", "Mon,8:00,15"],
            ["Mon 08:00 30", "Mon 12:30 30", "Mon 17:00 30", "Mon 20:00 15"],
            "'17:00'",
        ),
        ("Days,Time,Mins", ["Mon,9:00,30", "Tue,9:00,"], ["Mon 09:00 30", "Tue 09:00 30"], "no length"),
        ("Days,Time,Mins", ["Mon,9:00,30", "Mon,9:00,30"], ["Mon 09:00 30"], "rows 2 and 3"),
        ("Days,Time,Mins,Week", ["Mon,9:00,30,A", "Tue,9:00,45,B"], ["Mon 09:00 30"], "'week A'"),
        ("Days,Time,Mins,Notes", ["Mon,9:00,30,Starts 1 Feb", "Tue,9:00,45,"], ["Tue 09:00 45"], "'Starts 1 Feb'"),
        ("Days,Time,Mins,Notes", ["Mon,9:00,30,Tablets until 15 Jan"], ["Mon 09:00 30"], "'Tablets until 15 Jan'"),
        ("Days,Time,Mins,Notes", ["Mon-Tue,9:00,30,No call on Tue"], ["Mon 09:00 30"], "'No call on Tue'"),
        ("Days,Time,Mins,Type", ["Mon,9:00,30,Wash", "Tue,9:00,15,Phone call"], ["Mon 09:00 30"], "'Phone call'"),
        (
            "Days,Time,Mins,Staða",
            ["Mon,9:00,30,Virk", "Tue,9:00,30,Látin"],
            ["Mon 09:00 30", "Tue 09:00 30"],
            "'Látin'",
        ),
        (
            "Days,Time,Mins,Lokið",
            ["Mon,9:00,30,", "Tue,9:00,30,2026-12-01"],
            ["Mon 09:00 30", "Tue 09:00 30"],
            "'2026-12-01'",
        ),
        ("Days,Time,Mins,Weekend length", ["Sun,9:00,30,45"], ["Sun 09:00 30"], "'Weekend length'"),
    ],
)
def test_what_it_leaves_open_gets_the_likeliest_answer_and_a_question(headers, rows, expected, value):
    reading = edna(headers, *rows)
    assert week(reading) == expected
    assert value in asked(reading)


@pytest.mark.parametrize(
    ("headers", "rows"),
    [
        ("Days,Frequency,Time,Mins", ["Mon,twice daily,8:00,30", "Mon,twice daily,17:00,30"]),
        ("Days,Frequency,AM,Tea", ["Mon,BD,30,30"]),
        ("Days,Frequency,Mins", ["Mon,2x/day,30"]),
        ("Days,Time,Hours per week", ["Mon,8:00,1", "Mon,17:00,1"]),
    ],
)
def test_a_count_or_a_total_is_not_added_to_the_calls_that_it_sums_up(headers, rows):
    assert week(edna(headers, *rows)) == ["Mon 08:00 30", "Mon 17:00 30"]


def test_more_than_seven_visits_a_week_and_a_count_on_every_day():
    assert len(week(edna("Visits per week,Mins", "14,30"))) == 14
    assert week(edna("Day,Frequency,Time,Mins", "Mon,2x/week,9:00,30", "Thu,2x/week,9:00,30")) == [
        "Mon 09:00 30",
        "Thu 09:00 30",
    ]


def test_whole_hours_in_a_grid_are_asked_about():
    assert "is hours" in asked(edna("Mon,Tue", "8,9"))


@pytest.mark.parametrize("title", ["January 2027\n", ""])
def test_days_of_the_month_as_headers(title):
    sheet = f"{title}Client,Time,Mins,17,18,19,20,21\nEdna Pollard,8:00,30,,x,,x,"
    reading = read(overrides=WEEK, Visits=sheet, Clients=CLIENTS)
    assert (week(reading), bool(asked(reading))) == (["Mon 08:00 30", "Wed 08:00 30"], not title)


def test_two_tasks_at_one_time_are_one_call():
    reading = edna("Days,Time,Mins,Task", "Mon,8:00,20,Wash", "Mon,8:00,10,Tablets")
    assert [(it.task, it.minutes) for it in reading.caseload.visits] == [("Wash, Tablets", 30)]
    assert "one visit with both tasks" in asked(reading)


def test_a_death_with_a_date_is_never_a_date_to_come():
    assert week(edna("Days,Time,Mins,Status", "Mon,8:00,20,RIP 25/01", "Tue,8:00,20,Active")) == ["Tue 08:00 20"]


def test_other_sheets_may_skip_patients_give_lengths_or_be_left_aside():
    reading = read(
        Visits="Client,Code,Days,Time\nEdna Pollard,PC,Mon,8:00\nHarold Finch,DOM,Sat,15:00",
        Codes="Code,Description,Minutes\nPC,Personal care,30\nDOM,Domestic,60",
        Discharged="Name,Date\nHarold Finch,2026-11-04",
        Changes="Date,Client,Change\n2027-01-20,Edna Pollard,Ring first",
        Clients=CLIENTS,
    )
    assert wanted(reading) == [("Edna Pollard", "Mon", 30, 480)]
    assert "'Changes.csv' is not used" in asked(reading)


def test_a_section_on_hold_is_paused_and_a_title_may_give_the_days():
    sheet = "Calls at the weekend\n\nClient,AM,Tea\nEdna Pollard,30,\nON HOLD\nHarold Finch,30,15"
    reading = read(Calls=sheet, Clients=CLIENTS)
    assert wanted(reading) == [("Edna Pollard", "Sat", 30, 480), ("Edna Pollard", "Sun", 30, 480)]
    assert "'ON HOLD' (1 row) is paused" in asked(reading)


def test_patients_across_the_top():
    chart = (
        "Day,Call,Edna Pollard,Harold Finch\nMonday,Morning,08:15-09:15,\n,Tea,,17:00-17:30\nTuesday,Tea,17:00-17:15,"
    )
    assert [(it[0][:4], *it[1:]) for it in wanted(read(Chart=chart, Clients=CLIENTS))] == [
        ("Edna", "Mon", 60, 495),
        ("Haro", "Mon", 30, 1020),
        ("Edna", "Tue", 15, 1020),
    ]


def test_patients_in_the_cells_of_a_timetable():
    rota = "Time,Mon,Tue\n08:00,Edna Pollard (30),\n09:00,,Harold Finch 45 min"
    assert wanted(read(Rota=rota, Clients=CLIENTS)) == [
        ("Edna Pollard", "Mon", 30, 480),
        ("Harold Finch", "Tue", 45, 540),
    ]


def test_a_task_that_never_has_a_patient_is_a_break_in_any_language():
    export = (
        "Date,Client,Task,Start,End,Carer\n2027-01-18,Edna Pollard,Umönnun,08:00,08:30,Jo\n"
        "2027-01-18,,Kaffi,10:00,10:20,Jo\n2027-01-19,Edna Pollard,Umönnun,08:00,08:30,Jo"
    )
    reading = read(Export=export, Clients=CLIENTS, Staff="Name,Hours\nJo,7-15")
    assert week(reading) == ["Mon 08:00 30", "Tue 08:00 30"]
    assert [(it.staff, it.days, it.earliest, it.minutes) for it in reading.caseload.breaks] == [
        (("Jo",), ("Mon",), 600, 20)
    ]
    assert "'Kaffi'" in asked(reading)


def test_a_second_carer_who_stays_less_long_is_linked():
    rows = ["2027-01-18,08:00,08:45,Jo", "2027-01-18,08:10,08:30,Al"]
    (link,) = edna("Date,Start,End,Carer", *rows).caseload.links
    assert (link.min_gap, link.max_gap, link.staff) == (10, 10, "different")


def test_a_name_written_another_way_is_asked_about_and_a_stranger_is_named():
    reading = read(Visits="Client,Mins\nMrs Pollard,30\nZed Nobody,30", Clients=CLIENTS)
    assert [visit.patient for visit in reading.caseload.visits] == ["Edna Pollard", "Zed Nobody"]
    assert "'Mrs Pollard' was read as 'Edna Pollard'" in asked(reading)
    assert any("Zed Nobody has no location" in str(warning) for warning in reading.warnings)


def test_sheets_with_the_same_headers_are_asked_about_once():
    day = "Client,Mins,Flokkur\nEdna Pollard,30,Aa\nHarold Finch,30,Bb"
    understood = read(Monday=day, Tuesday=day, Clients=CLIENTS).understood
    (question,) = understood.questions
    assert [decision.count for decision in question.decisions] == [2, 2]
    recipe = understood.with_answer("Monday.csv", question.decisions[1].topic, "skip")
    again = read(Monday=day, Tuesday=day, Clients=CLIENTS, recipe=recipe)
    assert [visit[:2] for visit in wanted(again)] == [("Edna Pollard", "Mon"), ("Edna Pollard", "Tue")]


def test_every_row_is_in_the_account_once():
    sheet = "My rounds\nClient,Mins,Status\nEdna Pollard,30,Active\nHarold Finch,30,Cancelled\nTotal,60,"
    account = read(Visits=sheet, Clients=CLIENTS).understood.account
    assert [(fate.what.split()[0], fate.rows) for fate in account if fate.sheet == "Visits.csv"] == [
        ("of", (1, 2)),
        ("read", (3,)),
        ("skipped", (4,)),
        ("left", (5,)),
    ]


def test_a_table_under_our_name_and_header_is_never_taken_for_a_grid():
    visits = f"patient,lat,lon,minutes,days\nAna,{HERE},30,Mon"
    holidays = "date,name,like\n2027-04-04,x,Tue\n2027-04-05,y,Wed"
    assert [it.like for it in read(visits=visits, holidays=holidays).caseload.holidays] == ["Tue", "Wed"]


def test_a_number_of_days_in_our_own_words_is_still_refused():
    assert "Numbers could count days" in str(refused(f"patient,lat,lon,minutes,days\nAna,{HERE},30,3"))


@pytest.mark.parametrize(
    ("headers", "rows", "expected"),
    [
        ("Mon,Tue", ["8.15pm - 15min,5pm - 30 mins"], ["Mon 20:15 15", "Tue 17:00 30"]),
        ("Mon,Tue", ["8.00 (30'),9.30am - 1.5 hrs"], ["Mon 08:00 30", "Tue 09:30 90"]),
        ("Zeit,Mo (Min.),Di (Min.),Do (Min.)", ["9:00,12,,8"], ["Mon 09:00 12", "Thu 09:00 8"]),
        ("Mo von,Mo bis,Di von,Di bis,Mi von,Mi bis", ["08:00,08:30,,,09:00,09:45"], ["Mon 08:00 30", "Wed 09:00 45"]),
        ("Päivä,Alkaa,Kesto", ["ma 18.1.2027,9.00,30", "ti 19.1.2027,9.00,45"], ["Mon 09:00 30", "Tue 09:00 45"]),
        ("Mon 18/01,Tue 19/01,Mon 25/01", ["08:00 30m,09:00 45m,10:00 15m"], ["Mon 08:00 30", "Tue 09:00 45"]),
        ("Time,Mins,Week 1 Mon,Week 1 Tue,Week 2 Mon,Week 2 Tue", ["9:00,30,x,,,x"], ["Mon 09:00 30"]),
        (
            "Day,Time,Mins,Weeks",
            ["Mon,9:00,30,All", "Tue,9:00,30,Odd", "Wed,9:00,30,Even"],
            ["Mon 09:00 30", "Tue 09:00 30"],
        ),
        ("Day,Time,Mins,Vervallen", ["Mon,9:00,30,Nee", "Tue,9:00,30,Ja"], ["Mon 09:00 30"]),
        (
            "Day,Time,Mins,Effective From,Effective To",
            ["Mon,9:00,30,2026-01-05,", "Tue,9:00,30,2026-06-01,2026-12-20"],
            ["Mon 09:00 30"],
        ),
        ("Rule,Start,Mins", ['"FREQ=WEEKLY;BYDAY=MO,WE;UNTIL=20270119T235959Z",9:00,30'], ["Mon 09:00 30"]),
        ("Frequency,Start date,Time,Mins", ["every 3 days,2027-01-16,9:00,30"], ["Tue 09:00 30", "Fri 09:00 30"]),
        ("Day,Calls,Mins", ["Mon,1-0-1,30"], ["Mon 08:00 30", "Mon 17:00 30"]),
        ("Day,Calls,Mins", ["Mon,BD,30"], ["Mon 08:00 30", "Mon 17:00 30"]),
    ],
)
def test_more_ways_to_say_when(headers, rows, expected):
    assert week(edna(headers, *rows)) == expected


@pytest.mark.parametrize(
    ("headers", "rows", "expected", "value"),
    [
        ("Time,Mins,Mon,Tue", ["9:00,30,✓,✗"], ["Mon 09:00 30"], "'✗'"),
        ("Time,Mon,Tue", ["9:00,20,KH"], ["Mon 09:00 20"], "'KH'"),
        ("Days,Time,Mins", ["Mon-Tue,9:00,30 (60 on Tue)"], ["Mon 09:00 30", "Tue 09:00 60"], "'30 (60 on Tue)'"),
        ("Days,Time,Mins", ["Mon,9:00,2 x 30 min"], ["Mon 09:00 30"], "'30 min, 2 carers'"),
        (
            "Days,Time,Mins",
            ["1st Monday of month,9:00,30", "3rd Wed of the month,9:00,30"],
            ["Wed 09:00 30"],
            "'1st Monday",
        ),
        ("Day,Frequency,Next due,Time,Mins", ["Tue,4 weekly,2027-02-02,9:00,30"], [], "'4 weekly'"),
        (
            "Day,Start,End,Carers,Hours",
            ["Mon,8:00,8:30,2,1", "Tue,9:00,10:00,1,1"],
            ["Mon 08:00 30", "Tue 09:00 60"],
            "as long as",
        ),
        ("Day,Start,End,Task", ["Mon,8:00,8:45,Wash", "Mon,8:00,8:45,Tablets"], ["Mon 08:00 45"], "rows 2 and 3"),
        ("Day,Interval orar", ["Mon,08:00-10:00"], ["Mon 08:00 120"], "08:00-10:00"),
        ("Time,Mins,dow_mask", ["9:00,30,31"], [" 09:00 30"], "'dow_mask: 31'"),
    ],
)
def test_what_reads_two_ways_is_quoted(headers, rows, expected, value):
    reading = edna(headers, *rows)
    assert (week(reading), value in asked(reading)) == (expected, True)


def test_orders_follow_one_another_until_the_last_date():
    reading = edna("Frequency,Start date,End date,Mins", '"3w2, 2w3, 1w4",2027-01-04,2027-01-31,30')
    assert [(it.times_per_week, it.first_date.day, it.last_date.day) for it in reading.caseload.visits] == [
        (3, 4, 17),
        (2, 18, 31),
    ]


def test_a_moved_visit_can_replace_the_row_before_it():
    rows = ["1,2027-01-18,08:00", "1,2027-01-18,10:00", "2,2027-01-19,08:00"]
    sheets = {"Visits": "\n".join(["Visit ID,Date,Start,Client,Mins", *(f"{it},Edna Pollard,30" for it in rows)])}
    understood = read(Clients=CLIENTS, **sheets).understood
    recipe = understood.with_answer("Visits.csv", understood.questions[0].decisions[0].topic, "the later row")
    assert week(read(Clients=CLIENTS, recipe=recipe, **sheets)) == ["Mon 10:00 30", "Tue 08:00 30"]


def test_a_sheet_of_ids_or_codes_lends_the_visits_its_columns():
    sheets = {
        "Visits": "Visit ID,Client,Day,Time,Service\n71,Edna Pollard,Mon,8:00,LK1+LK3\n72,Harold Finch,Mon,9:00,LK1",
        "Catalogue": "Code,Minutes\nLK1,30\nLK3,15",
        "Assignments": "Visit ID,Carer\n71,Jo\n71,Al\n72,Jo",
        "Clients": CLIENTS,
    }
    reading = read(**sheets)
    assert [(it.minutes, it.staff_needed) for it in reading.caseload.visits] == [(45, 2), (30, 1)]
    assert read(recipe=reading.understood.recipe, **sheets).caseload == reading.caseload
    assert "joined to Visits.csv by 'Visit ID'" in [fate.what for fate in reading.understood.account]


def test_a_column_for_each_service_with_its_days_and_a_key_with_its_hours():
    reading = read(
        Visits='Client,Higiene,Limpeza\nEdna Pollard,"2ª, 4ª",3ª',
        Key="Serviço,Das,Às,Duração\nHigiene,08:00,11:00,40\nLimpeza,14:00,17:00,60",
        Clients=CLIENTS,
    )
    assert (week(reading), asked(reading)) == (["Mon 08:00 40", "Wed 08:00 40", "Tue 14:00 60"], "")


def test_a_month_of_hours_with_the_days_under_their_numbers():
    sheet = "styczeń 2027\nPodopieczny,Od godz.,15,16,17,18,19\n,,Pt,So,Nd,Pn,Wt\nEdna Pollard,9:00,2,,,1.5,1"
    assert week(read(overrides=WEEK, Visits=sheet, Clients=CLIENTS)) == ["Mon 09:00 90", "Tue 09:00 60"]


def test_a_column_for_each_run_and_a_double_on_two_of_them():
    runs = "Day,Time,Run 1,Run 2\nMon,08:00,Edna Pollard 30,Harold Finch 45"
    assert [visit[0] for visit in wanted(read(Runs=runs, Clients=CLIENTS))] == ["Edna Pollard", "Harold Finch"]
    lists = "Client,Day,Time,Mins\nRun 1\nEdna Pollard,Mon,8:00,30\nRun 2\nEdna Pollard,Mon,8:00,30"
    assert [visit.staff_needed for visit in read(Visits=lists, Clients=CLIENTS).caseload.visits] == [2]
