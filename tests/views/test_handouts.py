from dataclasses import replace
from datetime import UTC, date, datetime
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import pymupdf_fonts
import pytest
from fontTools.ttLib import TTFont
from icalendar import Calendar
from pypdf import PdfReader

from hhc_core import files
from hhc_core.model.errors import PlannerError
from hhc_core.model.rows import Break, Link, Staff
from hhc_core.views.handouts import (
    Edition,
    calendar_ics,
    carer_sheets_pdf,
    fonts,
    handouts_zip,
    patient_weeks,
    patient_weeks_pdf,
)
from hhc_core.views.handouts.key_safes import without_codes
from hhc_core.views.handouts.paper import Row, Sheet, print_sheets
from tests.tiny import at, edit, plan, route, tiny
from tests.views.plans import result_of

LIKE_CODE = Path(__file__).parents[1] / "data" / "as-typed" / "flawed" / "names-that-look-like-code.csv"
MONDAY = date(2026, 3, 23)  # the clocks change on the Sunday
SHARED = plan(route("ana", "08:50, A 09:00, 09:40"), route("rui", "08:40, B 09:00, C 09:40, 10:40"))


def pages(pdf):
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(pdf)).pages]


def events(ics):
    return {str(event["uid"]): event for event in Calendar.from_ical(ics).walk("VEVENT")}


def event_named(ics, title):
    (found,) = [event for event in events(ics).values() if event["summary"] == title]
    return found


def test_a_sheet_has_times_names_addresses_tasks_partner_breaks_and_km():
    caseload = edit(edit(tiny(week_of=MONDAY), "A", staff_needed=2), "a", address="Rua Nova 3")
    caseload = replace(caseload, breaks=(Break(id="lunch", minutes=30, after_minutes=0),))
    rounds = plan(route("ana", "08:50, A 09:00, lunch 09:30, 10:10"), route("rui", "08:50, A 09:00, 09:40"))
    (page,) = pages(carer_sheets_pdf(result_of(caseload, rounds), "ana"))
    assert page.startswith("Ana Monday 23 March 2026 · draft 1 visit · 30 min of care · 20 min of travel · 4.0 km")
    assert "09:00–09:30 Alice Rua Nova 3 Wash With Rui Window: 09:00–10:00 10 min 2.0 km" in page
    assert "09:30–10:00 Break: lunch" in page


def test_a_sheet_tells_of_a_wait_only_where_there_is_one():
    made = plan(route("ana", "08:50, A 09:00, B 10:00, 10:50"))
    (page,) = pages(carer_sheets_pdf(result_of(tiny(), made), "ana"))
    assert page.count("wait") == page.count("wait 20 min") == 1


def test_a_carer_sees_only_her_own_patients_even_across_a_link():
    result = result_of(replace(tiny(week_of=MONDAY), links=(Link(first="A", second="B", staff="different"),)), SHARED)
    ana, rui = pages(carer_sheets_pdf(result))
    for hers in (ana, calendar_ics(result, "ana").decode()):
        assert [name for name in ("Alice", "Bento", "Clara") if name in hers] == ["Alice"]
    assert [name for name in ("Alice", "Bento", "Clara") if name in rui] == ["Bento", "Clara"]


def test_a_carer_without_a_round_is_told_so():
    result = result_of(tiny(week_of=MONDAY))
    assert "No visits are planned." in pages(carer_sheets_pdf(result, "rui"))[0]
    assert (
        event_named(calendar_ics(result, "rui"), "Your plan, draft: 0 visits in 0 rounds").decoded("dtstart") == MONDAY
    )
    with pytest.raises(PlannerError, match="no rounds to print"):
        carer_sheets_pdf(result_of(tiny(), plan()))


def test_a_patients_week_shows_who_comes_and_what_is_not_arranged():
    caseload = edit(tiny(week_of=MONDAY, plan_days=("Mon", "Tue", "Wed")), "A", days=("Mon", "Wed"))
    (page,) = pages(patient_weeks_pdf(result_of(caseload, plan(route("ana", "08:50, A 09:00, 09:40", "Mon"))), "a"))
    assert "Mon 23 March 09:00–09:30 Ana Wash Tue 24 March No visit Wed 25 March Not yet arranged Wash" in page
    assert "Bento" not in page


def test_four_calls_a_day_fit_on_one_page():
    rows = (Row(("Wed 24 September", "07:18–08:03", "Irene Gosling", "Morning call")),) * 28
    assert (
        len(pages(print_sheets([Sheet("Freda", "Your visits", "28 visits planned.", rows, patient_weeks.STYLE)]))) == 1
    )


def test_letters_beyond_latin_1_are_intact_and_the_unprintable_are_owned_up_to(monkeypatch):
    monkeypatch.setattr(fonts, "SYSTEM_FONTS", ())
    caseload = edit(edit(tiny(), "a", name="Łucja Nguyễn", address="Ελένη Дмитрий Jose\u0301"), "b", name="王 Fang")
    (page,) = pages(carer_sheets_pdf(result_of(caseload)))
    assert "Łucja Nguyễn Ελένη Дмитрий José" in page
    assert "? Fang" in page
    assert "A ? stands for a letter" in page


def test_a_font_of_the_computer_fills_in_for_what_ours_lacks(monkeypatch, tmp_path):
    (tmp_path / "spare.ttf").write_bytes(pymupdf_fonts.myfont("symbol2"))
    monkeypatch.setattr(fonts, "SYSTEM_FONTS", (tmp_path / "absent.ttf", tmp_path / "spare.ttf"))
    (page,) = pages(carer_sheets_pdf(result_of(edit(tiny(), "a", name="Alice♞"))))
    assert "♞" in page
    assert "?" not in page


def test_text_longer_than_a_page_wraps_and_runs_on():
    task = " ".join(f"step{number}" for number in range(300))
    printed = pages(carer_sheets_pdf(result_of(edit(tiny(), "A", task=task))))
    assert [word for page in printed for word in page.split() if word.startswith("step")] == task.split()
    assert printed[1].startswith("Ana The day · draft (continued)")


def test_names_that_look_like_code_stay_text_everywhere():
    read = files.read_caseload(LIKE_CODE).caseload.with_settings(week_of=MONDAY, plan_days=("Mon",))
    carer, task = "../{nb} **x**", "a;b,c\\N\\n\r\nEND:VEVENT"
    visits = [replace(visit, id=f"V{number}", days=(), task=task) for number, visit in enumerate(read.visits)]
    stops = ", ".join(f"{visit.id} {8 + number}:30" for number, visit in enumerate(visits))
    caseload = replace(read, visits=tuple(visits), staff=(Staff(id=carer),))
    result = result_of(caseload, plan(route(carer, f"08:00, {stops}, 18:00", "Mon")))
    names = {patient.label for patient in caseload.patients}
    assert {"<b>Bold</b>", "{{ 7*7 }}", "=1+1", "O'Neil `x` *y*"} < names

    sheet, weeks = " ".join(pages(carer_sheets_pdf(result))), " ".join(pages(patient_weeks_pdf(result)))
    assert [name for name in [*names, carer] if name not in sheet or name not in weeks] == []
    ics = calendar_ics(result, carer)
    assert names < {str(event["summary"]) for event in events(ics).values()}
    assert event_named(ics, "=1+1")["description"].replace("\u2060", "").startswith("a;b,c\\N\\n END:VEVENT\n")
    inside = ZipFile(BytesIO(handouts_zip(result, Edition(version=1)))).namelist()
    assert len(set(inside)) == len(names) + 2
    assert [name for name in inside if name.count("/") != 1 or set(name) & set('<>*\\"') or ".." in name] == []


def test_a_night_round_runs_into_the_next_date():
    caseload = edit(
        tiny(week_of=MONDAY, plan_days=("Sun",), time_zone="Europe/Lisbon"),
        "ana",
        shift_start=at("22:00"),
        shift_end=at("06:00"),
    )
    result = result_of(caseload, plan(route("ana", "23:35, A 23:45, B 25:00, 25:50", "Sun")))
    ics = calendar_ics(result, "ana")
    times = [event_named(ics, name).decoded(end) for name in ("Alice", "Bento") for end in ("dtstart", "dtend")]
    assert [f"{time:%a %d %H:%M %Z}" for time in times] == [  # an hour behind Lisbon's summer time
        "Sun 29 22:45 UTC",
        "Sun 29 23:15 UTC",
        "Mon 30 00:00 UTC",
        "Mon 30 00:30 UTC",
    ]
    assert "01:00–01:30 on Monday Bento" in pages(carer_sheets_pdf(result))[0]
    assert "01:00–01:30 on Monday Ana" in pages(patient_weeks_pdf(result, "b"))[0]


def test_a_new_import_moves_what_moved_and_cancels_what_she_lost():
    caseload = tiny(week_of=MONDAY, plan_days=("Wed",), time_zone="Europe/Lisbon")
    before = result_of(caseload, plan(route("ana", "08:50, A 09:00, B 09:40, 10:30", "Wed")))
    longer = edit(caseload, "A", id="A@Wed", minutes=60)
    after = result_of(longer, plan(route("ana", "09:20, A@Wed 09:30, 10:40", "Wed")))
    first = calendar_ics(before, "ana", now=datetime(2026, 3, 20, 9, tzinfo=UTC))
    second = events(
        calendar_ics(after, "ana", Edition(earlier=[before]), now=datetime(2026, 3, 20, 9, 0, 5, tzinfo=UTC))
    )

    assert second.keys() == events(first).keys()
    for uid, old in events(first).items():
        assert second[uid]["sequence"] > old["sequence"]
        assert second[uid].decoded("dtstamp") > old.decoded("dtstamp")
    assert second[event_named(first, "Alice")["uid"]].decoded("dtend") == datetime(2026, 3, 25, 10, 30, tzinfo=UTC)
    lost = second[event_named(first, "Bento")["uid"]]
    assert lost["status"] == "CANCELLED"
    assert b"Bento" not in lost.to_ical()


def test_a_break_near_a_door_is_named_and_does_not_give_that_address():
    breaks = Break(id="lunch", minutes=30, after_minutes=0), Break(id="gap", kind="off", minutes=60, staff=("rui",))
    caseload = replace(edit(tiny(week_of=MONDAY), "a", address="Rua Nova 3"), breaks=breaks)
    ics = calendar_ics(result_of(caseload, plan(route("ana", "08:50, A 09:00, lunch 09:30, 10:10"))), "ana")
    places = [event_named(ics, title).get("location") for title in ("Leave Office", "Alice", "Break: lunch")]
    assert places == ["38.75000, -9.21000", "Rua Nova 3", None]
    off = result_of(caseload, plan(route("rui", "08:50, A 09:00, gap 09:30, 10:40")))
    assert event_named(calendar_ics(off, "rui"), "Off duty: gap")


def test_a_font_keeps_its_rules_for_joining_letters_only_where_they_are_needed():
    def joins(letters):
        return "GSUB" in TTFont(BytesIO(fonts._cut(pymupdf_fonts.myfont("figo"), frozenset(letters))[0]))

    assert joins("سلام") and not joins("Ana")


def test_another_week_has_events_of_its_own():
    this, following = (result_of(tiny(week_of=monday)) for monday in (MONDAY, date(2026, 3, 30)))
    assert (
        not events(calendar_ics(this, "ana")).keys()
        & events(calendar_ics(following, "ana", Edition(earlier=[this]))).keys()
    )


def test_two_caseloads_share_no_event():
    north, south = (events(calendar_ics(result_of(tiny(week_of=MONDAY)), "ana", Edition(service=key))) for key in "ns")
    assert len(north) == 6 and not north.keys() & south.keys()


def test_a_visit_that_has_left_the_caseload_is_cancelled():
    before = result_of(tiny(week_of=MONDAY), SHARED)
    fewer = replace(before.caseload, visits=before.caseload.visits[:2], patients=before.caseload.patients[:2])
    after = result_of(fewer, plan(route("rui", "08:40, B 09:00, 09:50")))
    gone = event_named(calendar_ics(before, "rui"), "Clara")["uid"]
    assert events(calendar_ics(after, "rui", Edition(earlier=[before])))[gone]["status"] == "CANCELLED"


@pytest.mark.parametrize(("week", "start"), [(MONDAY, "29 01:30"), (date(2026, 10, 19), "25 00:30")])
def test_a_visit_in_the_hour_that_the_clocks_skip_or_repeat_has_one_time_and_its_length(week, start):
    caseload = tiny(week_of=week, plan_days=("Sat",), time_zone="Europe/London")
    visit = event_named(
        calendar_ics(result_of(caseload, plan(route("ana", "25:20, A 25:30, 26:10", "Sat"))), "ana"), "Alice"
    )
    assert f"{visit.decoded('dtstart'):%d %H:%M %Z}" == f"{start} UTC"
    assert (visit.decoded("dtend") - visit.decoded("dtstart")).seconds == 30 * 60


def test_a_calendar_claims_no_method_and_refuses_an_unknown_zone():
    assert b"METHOD" not in calendar_ics(result_of(tiny(week_of=MONDAY)), "ana")
    with pytest.raises(PlannerError, match="'Lisboa' is not a time zone"):
        calendar_ics(result_of(tiny(week_of=MONDAY, time_zone="Lisboa")), "ana")


def test_a_week_from_sunday_has_its_dates_and_version():
    caseload = tiny(week_of=MONDAY, week_starts="Sun", plan_days=("Sun", "Mon"))
    result, edition = result_of(caseload, plan(route("ana", "08:50, A 09:00, 09:40", "Sun"))), Edition(version=3)
    assert "Sunday 22 March 2026 · version 3" in pages(carer_sheets_pdf(result, edition=edition))[0]
    assert "week of 22 March 2026 · version 3" in pages(patient_weeks_pdf(result, "a", edition))[0]
    assert b"version 3" in calendar_ics(result, "ana", edition)


def test_phones_access_and_notes_reach_the_carers_sheet_and_codes_only_if_she_says_so():
    details = {"phone": "0170 555 0101", "access": "Dog. Side door 4711", "notes": "Deaf; alarm is 2580"}
    caseload = edit(tiny(week_of=MONDAY), "a", address="Rua Nova 103 (key safe 9031)", **details)
    result, codes = result_of(edit(caseload, "A", notes="500 mg")), ("4711", "2580", "9031")
    (guarded,), (whole,) = (pages(carer_sheets_pdf(result, edition=Edition(shows_codes=it))) for it in (False, True))
    assert all(text in guarded for text in ("0170 555 0101", "Dog.", "Deaf", "500 mg", "Rua Nova 103"))
    assert [(code in guarded, code in whole) for code in codes] == [(False, True)] * 3
    told = events(calendar_ics(result, "ana", Edition(shows_codes=True))).values()
    elsewhere = " ".join(str(event.get(field)) for event in told for field in ("summary", "description", "location"))
    elsewhere += " ".join(pages(patient_weeks_pdf(result, edition=Edition(shows_codes=True))))
    assert [text for text in (*codes, "0170", "Dog", "Deaf") if text in elsewhere] == []


@pytest.mark.parametrize("code", ["1234", "C1245Y", "12-34", "1 2 3 4", "#4711*", "A1B2", "code ROSE"])
def test_a_code_is_hidden_however_it_is_written(code):
    assert without_codes(f"2nd floor, {code}, dog").replace("code ", "") == "2nd floor, ****, dog"


def test_an_escort_says_where_it_ends_and_a_round_from_the_door_has_no_departure():
    caseload = edit(tiny(dispatch="door-door"), "A", ends_at="c", finish_by=at("10:00"))
    (page,) = pages(carer_sheets_pdf(result_of(caseload, plan(route("ana", "09:00, A 09:00, 09:30")))))
    assert "Be finished by 10:00 Ends at Clara" in page and "Leave" not in page and "Back" not in page


def test_without_dates_there_is_no_calendar_and_the_zip_says_why():
    with pytest.raises(PlannerError, match="Week of"):
        calendar_ics(result_of(tiny()), "ana")
    assert b"Week of" in ZipFile(BytesIO(handouts_zip(result_of(tiny())))).read("Calendars/Why there are none.txt")


def test_a_draft_has_no_calendars():
    archive = ZipFile(BytesIO(handouts_zip(result_of(tiny(week_of=MONDAY)))))
    assert [name for name in archive.namelist() if "Calendars" in name] == ["Calendars/Why there are none.txt"]


def test_namesakes_get_files_of_their_own():
    caseload = edit(edit(tiny(week_of=MONDAY), "rui", name="ANA"), "b", name="Alice")
    archive = ZipFile(BytesIO(handouts_zip(result_of(caseload, SHARED), Edition(version=1))))
    assert sorted(archive.namelist()) == [
        "Calendars/ANA (2).ics",
        "Calendars/Ana.ics",
        "Carers/ANA (2).pdf",
        "Carers/Ana.pdf",
        "Patients/Alice (2).pdf",
        "Patients/Alice.pdf",
        "Patients/Clara.pdf",
    ]
    assert "Dressing" in pages(archive.read("Patients/Alice (2).pdf"))[0]
