"""What holds for a whole sheet: a remark, a total, a week of a cycle, a clock, a table's shape. All are invented."""

import io
import zipfile

import pytest

from hhc_core import files
from tests.files.helpers import asked, read, wanted

WEEK = {"week_of": "2027-01-18"}
HEADER = "Client,Lat,Lon,Call,Days,Time,Mins"
EDNA, IVY = "Edna Pollard,38.721,-9.221,Morning,Mon-Tue,08:00,30", "Ivy Stone,38.731,-9.221,Tea,Mon,17:00,45"
CALLS = f"{HEADER}\n{EDNA}\n{IVY}"


def crews(reading):
    return [visit.staff_needed for visit in reading.caseload.visits]


@pytest.mark.parametrize("sheet", ["{}\n\n" + CALLS, CALLS + "\n\n{}"])
@pytest.mark.parametrize(
    ("remark", "expected"),
    [
        ("All calls are double-handed", [2, 2]),
        ("Alle Einsätze zu zweit", [2, 2]),
        ("Tea calls need 2 carers", [1, 2]),
        ("Monday calls need 2 carers", [1, 1]),
        ("Kaikilla käynneillä on 2 hoitajaa", [1, 1]),
        ("Add 15 minutes to each call", [1, 1]),
    ],
)
def test_a_remark_that_names_nobody_is_quoted_and_holds_for_the_rows_that_it_is_plainly_about(sheet, remark, expected):
    reading = read(sheet.format(remark), WEEK)
    assert (crews(reading), f"'{remark}'" in asked(reading)) == (expected, True)
    assert [visit.minutes for visit in reading.caseload.visits] == [30, 45]


def test_a_sheet_of_notes_may_take_a_day_from_all_rows():
    reading = read(overrides=WEEK, Calls=CALLS, Notes="Office notes\nNo visits on Tuesday")
    assert ({day for _, day, *_ in wanted(reading)}, "'No visits on Tuesday'" in asked(reading)) == ({"Mon"}, True)


@pytest.mark.parametrize(
    "title",
    [
        "Weekly call sheet for the north team",
        "Visits from Monday 18 January to Sunday 24 January 2027",
        "Week commencing Monday 18 January",
        "Printed by Jo on Fri 15/01/2027 at 09:14",
        "DH = double-handed",
    ],
)
def test_an_ordinary_title_asks_nothing(title):
    assert asked(read(f"{title}\n\n{CALLS}", WEEK)) == ""


@pytest.mark.parametrize("total", ["Total,,,,,,75", "Total,,,,,,105", "Total,,,,,,1:45", "Total: 3 visits", ",,,,,,75"])
def test_a_total_that_the_rows_bear_out_asks_nothing(total):
    assert asked(read(f"{CALLS}\n{total}", WEEK)) == ""


@pytest.mark.parametrize(("total", "quoted"), [("Total,,,,,,135", "'Total | 135'"), ("Total: 7 visits", "7 visits")])
def test_a_total_that_differs_from_its_rows_is_quoted(total, quoted):
    reading = read(f"{CALLS}\n{total}", WEEK)
    assert (quoted in asked(reading), len(wanted(reading))) == (True, 3)
    assert asked(read(f"{CALLS}\n{total}", WEEK, reading.understood.recipe)) == ""


@pytest.mark.parametrize("header", ["Weekly hours", "Total hrs"])
def test_a_row_that_differs_from_its_own_total_is_quoted(header):
    tom = IVY.replace("Ivy Stone", "Tom Reed")
    reading = read(f"{HEADER},{header}\n{EDNA},1\n{IVY},0.75\n{tom},1.5", WEEK)
    ((decision,),) = (question.decisions for question in reading.understood.questions)
    assert decision.subject == "'Tom Reed: 1.5'"


def test_office_staff_among_the_carers():
    roles = {"Jo": "Care assistant", "Bo": "Registered Manager", "Al": "Care Co-ordinator", "Cy": "Carer / scheduler"}
    staff = "Name,Role,Hours\n" + "\n".join(f"{name},{role},07:00-20:00" for name, role in roles.items())
    reading = read(overrides=WEEK, Calls=CALLS, Staff=staff)
    assert [row.id for row in reading.caseload.staff] == ["Jo", "Cy"]
    assert all(f"'{role}'" in asked(reading) for role in list(roles.values())[1:])


@pytest.mark.parametrize(
    "sheets",
    [
        {"Week 1": CALLS, "Week 2": f"{HEADER}\n{IVY}"},
        {"Rota week A": CALLS, "Rota week B": f"{HEADER}\n{IVY}"},
        {"Calls": f"{HEADER}\nWeek 1\n{EDNA}\n{IVY}\nWeek 2\n{IVY}"},
    ],
)
def test_weeks_as_sheets_or_headings_take_turns(sheets):
    first = read(overrides=WEEK, **sheets)
    ((decision,),) = (question.decisions for question in first.understood.questions)
    second = read(overrides={"week_of": "2027-01-25"}, recipe=first.understood.recipe, **sheets)
    assert (decision.answer, len(wanted(first)), wanted(second)) == ("2027-01-18", 3, [("Ivy Stone", "Mon", 45, 1020)])


def test_a_rota_for_each_week_of_a_cycle():
    rotas = {"Rota week 1": "Carer,Mon,Tue\nJo,07:00-20:00,", "Rota week 2": "Carer,Mon,Tue\nJo,,07:00-20:00"}
    caseload = read(overrides=WEEK, Calls=CALLS, **rotas).caseload
    assert [caseload.days_of(row) for row in caseload.staff] == [("Mon",), ()]


def test_a_second_sheet_of_visits_is_asked_about_unless_its_name_explains_it():
    reading = read(overrides=WEEK, Clients=f"{HEADER}\n{EDNA}", Lopettaneet=f"{HEADER}\n{IVY}")
    assert (len(wanted(reading)), "'Lopettaneet.csv'" in asked(reading)) == (3, True)


def test_tables_side_by_side():
    reading = read(f"{HEADER},,Carer,Hours\n{EDNA},,Jo,07:00-20:00\n{IVY},,,", WEEK)
    assert (len(wanted(reading)), [row.id for row in reading.caseload.staff]) == (3, ["Jo"])


def test_a_table_whose_columns_run_down_the_side():
    turned = zip(*(line.split(",") for line in CALLS.splitlines()), strict=True)
    assert wanted(read("\n".join(map(",".join, turned)), WEEK)) == wanted(read(CALLS, WEEK))


def test_times_in_utc_can_be_put_on_local_clocks():
    export = "Client,Lat,Lon,Start,Mins\nEdna Pollard,38.72,-9.22,2027-01-18T23:30:00Z,30"
    reading = read(export, WEEK)
    assert (wanted(reading), "23:30:00Z" in asked(reading)) == ([("Edna Pollard", "Mon", 30, 1410)], True)
    recipe = reading.understood.with_answer("sheet.csv", ("rules", "time zone"), "Europe/Helsinki")
    assert wanted(read(export, WEEK, recipe)) == [("Edna Pollard", "Tue", 30, 90)]


def ods(style="", comment=""):
    """The calls, with a style and a comment on the first cell of Ivy's row."""

    def cell(text):
        own, note = (style, comment) if text == "Ivy Stone" else ("", "")
        return f'<table:table-cell {own} office:value-type="string">{note}<text:p>{text}</text:p></table:table-cell>'

    rows = "".join(
        f"<table:table-row>{''.join(map(cell, it.split(',')))}</table:table-row>" for it in CALLS.split("\n")
    )
    spaces = (
        f'xmlns:{it}="urn:oasis:names:tc:opendocument:xmlns:{it}:1.0"' for it in ("office", "table", "text", "style")
    )
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f'<office:document-content {" ".join(spaces)}><office:automatic-styles><style:style style:name="gone">'
            '<style:text-properties style:text-line-through-style="solid"/></style:style></office:automatic-styles>'
            f'<office:body><office:spreadsheet><table:table table:name="Calls">{rows}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return files.read_caseload(("calls.ods", content.getvalue()), WEEK)


@pytest.mark.parametrize(
    ("look", "quoted"),
    [
        ({"style": 'table:style-name="gone"'}, "'struck through'"),
        ({"comment": "<office:annotation><text:p>In hospital</text:p></office:annotation>"}, "'In hospital'"),
    ],
)
def test_what_is_seen_in_an_ods(look, quoted):
    reading = ods(**look)
    assert ({patient for patient, *_ in wanted(reading)}, quoted in asked(reading)) == ({"Edna Pollard"}, True)
