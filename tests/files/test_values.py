"""Days, times and lengths as other countries and systems write them, and cells that outweigh a header.

The patients are invented.
"""

import pytest

from hhc_core import files
from tests.files.helpers import HERE, asked, read, wanted, workbook

WEEK = {"week_of": "2027-01-18"}
NAMES = ("Ana Reis", "Bo Lind", "Cy Moss", "Di Park")


def sheet(headers, *rows):
    return "\n".join(
        [f"Client,Lat,Lon,{headers}", *(f"{name},{HERE},{row}" for name, row in zip(NAMES, rows, strict=False))]
    )


def days_of(reading):
    return [" ".join(visit.days) for visit in reading.caseload.visits]


@pytest.mark.parametrize(
    ("cells", "meant"),
    [
        (["LMXJV", "MJ", "LXV"], ["Mon Tue Wed Thu Fri", "Tue Thu", "Mon Wed Fri"]),
        (["LMMJV", "LJ"], ["Mon Tue Wed Thu Fri", "Mon Thu"]),
        (["MoMiFr", "DiDo"], ["Mon Wed Fri", "Tue Thu"]),
        (["Cuma", "Pazar", "Cumartesi"], ["Fri", "Sun", "Sat"]),
        (["MTWTF--", "-T-T---"], ["Mon Tue Wed Thu Fri", "Tue Thu"]),
        (["tous les jours sauf dim", "idem"], ["Mon Tue Wed Thu Fri Sat"] * 2),
    ],
)
def test_initials_are_read_in_the_language_of_their_column(cells, meant):
    reading = read(sheet("Mins,Days", *(f"30,{cell}" for cell in cells)))
    assert (days_of(reading), asked(reading)) == (meant, "")


def test_initials_that_may_be_several_days_are_asked_about():
    reading = read(sheet("Mins,Jours", "30,LMMJV", "30,LMV"))
    assert "'LMV'" in asked(reading)
    assert {"Mon, Tue, Fri", "Mon, Wed, Fri"} <= {*reading.understood.questions[0].decisions[0].options}


@pytest.mark.parametrize("header", ["Days", "TAGE_MO_SO", "Qzx"])
@pytest.mark.parametrize(
    "cells",
    [
        ("1111100", "1010100", "0000011"),
        ("1111100", "1010100", "11"),
        ("0111110", "0101010", "1000001"),
        ("JJJJJNN", "JNJNJNN", "NNNNNJJ"),
        ("XXXXX..", "X.X.X..", ".....XX"),
    ],
)
def test_a_tick_for_each_day(header, cells):
    reading = read(sheet(f"Mins,{header}", *(f"30,{cell}" for cell in cells)))
    assert days_of(reading) == ["Mon Tue Wed Thu Fri", "Mon Wed Fri", "Sat Sun"]
    assert cells[1] in asked(reading)


def test_numbered_columns_each_name_a_day():
    reading = read(sheet("Mins,Time,Day 1,Day 2,Day 3", "30,9:00,Mon,Wed,Fri", "30,10:00,Tue,,"))
    assert days_of(reading) == ["Mon Wed Fri", "Tue"]


@pytest.mark.parametrize(("cells", "minutes"), [(("60 dk", "45 dk"), [60, 45]), (("20 perc", "1 óra"), [20, 60])])
def test_lengths_in_any_language_show_what_an_unknown_header_means(cells, minutes):
    reading = read(sheet("Qzx", *cells))
    assert [visit.minutes for visit in reading.caseload.visits] == minutes
    assert "Qzx" in asked(reading)


@pytest.mark.parametrize("times", [("7h30", "9h00", "17h15"), ("730", "900", "1715")])
def test_times_under_an_unknown_header_outweigh_places_in_the_round(times):
    reading = read(sheet("Ordre,Mins,Qzx", *(f"{n},30,{time}" for n, time in enumerate(times, 1))))
    assert [visit.earliest for visit in reading.caseload.visits] == [450, 540, 1035]
    assert "Qzx" in asked(reading)


def test_a_number_of_a_file_is_no_day_and_time():
    reading = read(sheet("Qzx,Mins,Days", "SAD/1015,30,Mon", "SAD/1030,30,Tue"))
    assert wanted(reading) == [("Ana Reis", "Mon", 30, None), ("Bo Lind", "Tue", 30, None)]


def test_the_time_when_a_form_was_sent_is_not_the_visits():
    reading = read(sheet("Timestamp,Mins,Days", "2026-09-06 13:25,30,Mon-Tue", "2026-09-08 10:41,30,Fri"), WEEK)
    assert [it[1:] for it in wanted(reading)] == [("Mon", 30, None), ("Tue", 30, None), ("Fri", 30, None)]


def test_a_calendars_rule_counts_from_its_first_moment():
    rule = "FREQ=WEEKLY;INTERVAL=2;BYDAY=TU"
    rows = f"2026-12-01T14:00:00,30,{rule}", f"2026-12-08T09:30:00,30,{rule}", "2027-02-01T08:00:00,30,FREQ=DAILY"
    assert wanted(read(sheet("dtstart,Mins,rrule", *rows), WEEK)) == [("Bo Lind", "Tue", 30, 570)]


@pytest.mark.parametrize("rule", ["FREQ=WEEKLY;COUNT=10;BYDAY=TU", "FREQ=MONTHLY;BYDAY=3TU"])
def test_rules_that_count_visits_or_go_by_the_month_are_asked_about(rule):
    reading = read(sheet("Mins,rrule", f"30,{rule}", "30,FREQ=WEEKLY;BYDAY=FR"), WEEK)
    assert [it[1] for it in wanted(reading)] == ["Tue", "Fri"]
    assert "'FREQ=" in asked(reading)


def with_formula(headers, cells):
    def fill(book):
        page = book.add_worksheet()
        page.write_row(0, 0, ["Client", "Lat", "Lon", *headers])
        page.write_row(1, 0, ["Ana Reis", 38.72, -9.22, *cells])
        page.write_formula(1, 3 + len(cells), "=COUNTA(D2:E2)", None, "")

    return [workbook(fill)]


def test_a_formula_with_no_result_stops_nothing_that_other_columns_say():
    reading = files.read_caseload(with_formula(["Mon", "Tue", "Calls per wk"], [30, 45]))
    assert [it[1:3] for it in wanted(reading)] == [("Mon", 30), ("Tue", 45)]


def test_a_formula_with_no_result_is_named_where_it_is_needed():
    with pytest.raises(files.ReadingError, match="no stored result"):
        files.read_caseload(with_formula(["Mins", "Days"], [30]))


def test_visits_that_were_called_off_moved_or_are_remote():
    rows = "30,Agendado,Domiciliar", "30,Desmarcado,Domiciliar", "30,Reagendado,Domiciliar", "30,Agendado,Teleconsulta"
    reading = read(sheet("Mins,Situação,Modalidade", *rows))
    assert [visit.patient for visit in reading.caseload.visits] == ["Ana Reis"]
    assert "Reagendado" in asked(reading) and "Teleconsulta" in asked(reading)


@pytest.mark.parametrize("name", ["Anciens patients", "Ehemalige Klienten", "Antigos utentes"])
def test_a_sheet_of_former_patients(name):
    former = f"Client,Lat,Lon,Mins,Days\nEd Voss,{HERE},30,Mon"
    reading = read(sheet("Mins,Days", "30,Tue"), **{name: former})
    assert [visit.patient for visit in reading.caseload.visits] == ["Ana Reis"]


def test_a_row_with_many_days_is_not_taken_for_a_header_of_unknown_words():
    rows = "Ana Reis,38.7251,-9.2312,30 min,Mon,Wed,Fri\nBo Lind,38.7134,-9.2405,45 min,Tue,Thu,Sat"
    reading = read(f"Qa,Qb,Qc,Qd,Qzx 1,Qzx 2,Qzx 3\n{rows}")
    assert days_of(reading) == ["Mon Wed Fri", "Tue Thu Sat"]
