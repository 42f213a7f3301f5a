"""Times, lengths, days, numbers and points in every spelling, and those that could mean two things."""

import pytest

from hhc_core.files.cells.dates import parse_date
from hhc_core.files.cells.days import languages_of, parse_recurrence
from hhc_core.files.cells.numbers import parse_minutes, parse_number
from hhc_core.files.cells.points import parse_point
from hhc_core.files.cells.times import parse_time, parse_windows
from hhc_core.files.cells.words import Unreadable
from hhc_core.files.options import ReadingOptions
from hhc_core.model.clock import WEEK


def each(meanings):
    return [(text, meaning) for meaning, texts in meanings.items() for text in texts.split("|")]


def windows(text):
    return parse_windows(text, ReadingOptions())


TIMES = {
    540: "9|09:00|9h|9 am|9A|900|9.0|09:00:00|9 Uhr|0.375",
    570: "9h30|9.30|9,30|9.3|0930|9:30 AM|9:30a.m.|9 h 30|09h30m|0.395833333|2026-03-02 09:30",
    1290: "9:30 PM|21:30|2130",
    720: "12 PM|noon|meio-dia",
    0: "12 AM|00:00",
    1440: "24:00|midnight",
    1500: "01:00+1|1h +1",
}
WINDOWS = {
    ((540, 660),): "9-11|09:00–11:00|9h às 11h|das 9h às 11h|9 to 11 am|between 9 and 11|0900-1100|von 9 bis 11|"
    "entre as 9h e as 11h|tussen 9 en 11 uur|dalle ore 9 alle ore 11|desde las 9 hasta las 11|between 9-11|"
    "Morning (9-11)|10:00 +/- 60",
    ((780, 900),): "1-3 PM|1:00 PM - 3:00 PM|1pm-3pm|1-3|Lunch 1:00-3:00",
    ((660, 780),): "11-1 PM|11-1",
    ((1320, 60),): "22-1|22:00-01:00",
    ((540, 540),): "approx 9am|ca. 9 Uhr|vers 9h|a las 9",
    ((480, 600), (1020, 1140)): "08:00-10:00;17:00-19:00|8-10, 17-19|8-10 or 17-19",
    ((840, None),): "after 14:00|from 2pm|a partir das 14h|14:00-|vanaf 14u|dopo le 14|a partir de las 14|2pm onwards",
    ((None, 720),): "before noon|até às 12h|-12:00|entro le 12|antes de las 12|vor 12 Uhr",
    ((480, 720),): "morning|Manhã|AM|por la mañana|'s ochtends|le matin|AM call",
    (): "any time|qualquer hora",
}
MINUTES = {
    45: "45|45 min|45m|00:45|0:45:00|45 minutos|45'|0.75 h|45.0|0.03125|3/4 h|¾ hr|3/4 d'heure",
    75: "1h15|1h 15m|1:15|1 hour 15 minutes|1 hr and 15 min|1,25h",
    90: "1.5 hours|1h30min|1½ h|1 1/2 hrs|hora y media",
    2400: "2,400|2.400|2 400|40h|40:00",
    -10: "-10|−10 min",
}
DAYS = {
    WEEK[:5]: "Mon-Fri|M-F|MTWTF|weekdays|seg a sex|2ª a 6ª|de segunda a sexta-feira|dias úteis|Mo.-Fr.|L-V|lun-ven|"
    "du lundi au vendredi|dal lunedì al venerdì|ma t/m vr|pon-pt|mån-fre|M/T/W/Th/F|daily except weekends|MTWTF--",
    ("Mon", "Wed", "Fri"): "M/W/F|MWF|Mon Wed Fri|Mon-Wed-Fri|2ª, 4ª e 6ª feira|L,X,V|Fri;Mon;Wed|MONDAY, weds & fri.|"
    "M-W-F--|-M-W-F-|L.M.V..",
    ("Tue", "Thu"): "Tues, Thurs|TTh|T/Th|T/R|às terças e quintas|Di, Do|mar, jeu",
    WEEK: "daily|every day|todos os dias|täglich|Mon-Sun|Sun-Sat|tägl.|1x tgl.|7j/7|TLJ|7 days|once a day|1x/dia",
    ("Mon", "Fri", "Sat", "Sun"): "Fri-Mon",
    WEEK[5:]: "weekends|fim de semana|S/S|W/E",
}


@pytest.mark.parametrize(("text", "minutes"), each(TIMES))
def test_times(text, minutes):
    assert parse_time(text) == minutes


@pytest.mark.parametrize(("text", "spans"), each(WINDOWS))
def test_windows(text, spans):
    assert windows(text) == spans


@pytest.mark.parametrize(("text", "minutes"), each(MINUTES))
def test_lengths(text, minutes):
    assert parse_minutes(text) == minutes


@pytest.mark.parametrize(("text", "days"), each(DAYS))
def test_days(text, days):
    assert parse_recurrence(text) == (days, None)


@pytest.mark.parametrize("text", ["3x/week", "3 times a week", "3 vezes por semana", "3x", "three per week", "3 ggr/v"])
def test_how_often(text):
    assert parse_recurrence(text) == ((), 3)
    assert parse_recurrence(f"{text} (Mon-Fri)") == (WEEK[:5], 3)


def test_the_column_settles_a_word_that_two_languages_share():
    assert parse_recurrence("do", languages_of(["Mo-Fr", "Mi", "do"])).days == ("Thu",)
    assert parse_recurrence("do", languages_of(["seg a sex", "qua", "do"])).days == ("Sun",)
    assert parse_recurrence("WE", languages_of(["lun-ven", "WE"])).days == ("Sat", "Sun")
    assert parse_recurrence("We", languages_of(["Mo Tu", "We"])).days == ("Wed",)


@pytest.mark.parametrize(
    "text",
    [
        "38.72, -9.22",
        "38,72; -9,22",
        "(38.72 -9.22)",
        "38,72,-9,22",
        "38°43'12\"N 9°13'12\"W",
        "38.72N, 9.22W",
        "N 38° 43.2' W 9° 13.2'",
        "POINT (-9.22 38.72)",
        "https://maps.example/?q=38.72,-9.22",
        "https://maps.example/@38.7,-9.2,17z/data=!3d38.72!4d-9.22",
    ],
)
def test_points(text):
    assert parse_point(text) == pytest.approx((38.72, -9.22))


@pytest.mark.parametrize("text", ["1234.5", "1234,5", "1.234,50 €", "$1,234.50", "1 234,5"])
def test_numbers(text):
    assert parse_number(text) == 1234.5


@pytest.mark.parametrize(
    "text", ["2026-03-16", "16/03/2026", "3/16/26", "16.3.2026", "Mon, 16 Mar 2026", "16 de março de 2026", "46097"]
)
def test_dates(text):
    assert parse_date(text).isoformat() == "2026-03-16"


@pytest.mark.parametrize(
    ("parse", "text", "cause"),
    [
        (parse_time, "9.5", "decimal number of hours"),
        (parse_time, "9:5", "one digit"),
        (parse_time, "25:00", "no such time"),
        (windows, "2026-09-11", "is a date"),
        (windows, "9 and 17", "not a time or a window"),
        (windows, "morning and evening", "not a time or a window"),
        (parse_minutes, "1.5", "may be hours"),
        (parse_minutes, "1.30 h", "hours and minutes"),
        (parse_minutes, "30-45", "not a length"),
        (parse_number, "1,234", "thousands or decimals"),
        (parse_number, "nan", "not a number"),
        (parse_point, "38,72", "not a pair"),
        (parse_recurrence, "T", "different days"),
        (parse_recurrence, "do", "different days"),
        (parse_recurrence, "2,4,6", "from Sunday or from Monday"),
        (parse_recurrence, "2x/day", "more than one visit a day"),
        (parse_recurrence, "2x tägl.", "more than one visit a day"),
        (parse_point, "https://maps.example/x7Ab", "no coordinates"),
        (parse_recurrence, "every other day", "not days"),
        (parse_recurrence, "3x/month", "not days"),
        (parse_date, "02/03/2026", "2 March or 3 February"),
    ],
)
def test_what_is_unclear_is_refused_with_its_cause(parse, text, cause):
    with pytest.raises(Unreadable, match=cause):
        parse(text)
