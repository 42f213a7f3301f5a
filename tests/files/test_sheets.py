"""Encodings, separators and workbooks."""

import io
import zipfile
from datetime import date, time

import pytest

from hhc_core import files
from tests.files.helpers import CLEAN, DATA, HERE, places_of, read, refused, warned, workbook

HEADER = ["patient", "lat", "lon", "minutes", "earliest"]


def named(name, encoding, /, **overrides):
    reading = files.read_caseload(("a.csv", f"patient,lat,lon,minutes\n{name},{HERE},30".encode(encoding)), overrides)
    return reading.caseload.patients[0].id, reading


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_unicode_needs_no_warning(encoding):
    name, reading = named("Inês 李", encoding)
    assert (name, reading.warnings) == ("Inês 李", ())


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Conceição Araújo", "cp1252"),
        ("Jürgen Weiß", "cp1252"),
        ("Søren Ågård", "cp1252"),
        ("Conceição Araújo", "mac_roman"),
        ("Conceição Araújo", "cp850"),
        ("Małgorzata Wiśniewska-Żółć", "cp1250"),
        ("Jiří Dvořák Růžička", "cp1250"),
        ("Мария Ивановна Петрова", "cp1251"),
    ],
)
def test_a_code_page_is_guessed_aloud(name, encoding):
    found, reading = named(name, encoding)
    assert found == name
    assert warned(reading, encoding)


def test_the_encoding_can_be_given():
    assert named("Şule", "cp1254", encoding="cp1254")[0] == "Şule"


def test_one_pasted_byte_does_not_garble_the_rest():
    data = CLEAN.read_bytes().replace("Zé".encode(), "Zé".encode("cp1252"))
    assert files.read_caseload(("a.csv", data)).caseload == files.read_caseload(CLEAN).caseload


def test_accents_garbled_by_another_program_are_put_right():
    assert named("ConceiÃ§Ã£o", "utf-8")[0] == "Conceição"


def test_row_numbers_count_titles_and_empty_rows():
    error = refused(f"Week 12\n\npatient,lat,lon,minutes\n,,,\nAna,{HERE},soon\n")
    assert places_of(error) == [("visits (sheet.csv)", 5, "minutes", "soon")]


def test_a_separator_line_and_ids_kept_as_text():
    reading = read('sep=;\npatient;lat;lon;minutes\n="007";38,7;-9,2;30\n7;38,71;-9,2;30')
    assert list(reading.caseload.patient_by_id) == ["007", "7"]


@pytest.mark.parametrize("rows", ['"Ana,{0},30\nRui,{0},30\n', 'Ana,",-9.2,30\nRui,",-9.2,30\n'])
def test_a_stray_quotation_mark_does_not_swallow_visits(rows):
    error = refused("patient,lat,lon,minutes\n" + rows.format(HERE))
    assert (error.problems[0].row, "quotation mark" in str(error)) == (2, True)


def test_an_address_may_run_over_lines():
    reading = read('patient,address,minutes\nAna,"1 Main St\nTroy, NY, 12180",30\n')
    assert reading.caseload.patients[0].address == "1 Main St, Troy, NY, 12180"


def test_an_unquoted_comma_does_not_shift_a_row():
    assert "more cells than the header" in str(refused("patient,address,minutes\nAna,Rua A, 12,30\n"))


def test_a_workbook_with_merged_cells_times_dates_and_padded_ids():
    def fill(book):
        sheet, clock = book.add_worksheet("Whatever"), book.add_format({"num_format": "hh:mm"})
        sheet.merge_range("B2:G2", "Home visits")
        sheet.write_row("B4", [*HEADER, "date"])
        for column, value in enumerate([7, 38.72, -9.22], 1):
            sheet.merge_range(
                4, column, 5, column, value, book.add_format({"num_format": "000" if value == 7 else "0.0"})
            )
        for row, day in [(4, 2), (5, 3)]:
            sheet.write_datetime(row, 4, time(0, 45), clock)
            sheet.write_datetime(row, 5, time(9, 30), clock)
            sheet.write_datetime(row, 6, date(2026, 3, day), book.add_format({"num_format": "dd/mm/yy"}))

    visits = files.read_caseload(workbook(fill)).caseload.visits
    assert [(it.patient, it.minutes, it.earliest, it.days) for it in visits] == [
        ("007", 45, 570, ("Mon",)),
        ("007", 45, 570, ("Tue",)),
    ]


def test_an_error_cell_is_not_taken_for_a_blank():
    def fill(book):
        sheet = book.add_worksheet("visits")
        sheet.write_row(0, 0, HEADER)
        sheet.write_row(2, 0, ["Ana", 38.7, -9.2, 30])
        sheet.write_formula(2, 4, "=1/0", None, "#DIV/0!")

    with pytest.raises(files.ReadingError) as caught:
        files.read_caseload(workbook(fill))
    assert places_of(caught.value) == [("visits", 3, "earliest", "#DIV/0!")]


def test_a_hidden_sheet_is_left_aside_aloud():
    def fill(book):
        for name in ("This week", "Old"):
            sheet = book.add_worksheet(name)
            sheet.write_row(0, 0, HEADER)
            sheet.write_row(1, 0, [name, 38.7, -9.2, 30])
        sheet.hide()

    reading = files.read_caseload(workbook(fill))
    assert list(reading.caseload.patient_by_id) == ["This week"]
    assert warned(reading, "Old", "hidden")


@pytest.mark.parametrize("name", ["merged.xls", "merged.ods"])
def test_older_and_open_workbooks(name):
    visits = files.read_caseload(DATA / "workbooks" / name).caseload.visits
    assert [(it.id, it.minutes, it.earliest, it.days) for it in visits] == [
        ("007-1", 45, 570, ("Mon",)),
        ("007-2", 45, 1080, ("Tue",)),
    ]


def zipped(name, data):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr(name, data)
    return content.getvalue()


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "no visits"),
        (b"%PDF-1.7", "not a table"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0", "not a table"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0 cut short", "damaged"),
        (zipped("[Content_Types].xml", "<a/>"), "not a spreadsheet"),
        (zipped("inner.csv", zipped("a.csv", "a")), "zip inside a zip"),
    ],
    ids=range(7),
)
def test_what_is_no_table_is_refused(data, cause):
    with pytest.raises(files.ReadingError, match=cause):
        files.read_caseload(("upload.xlsx", data))


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(files.ReadingError, match=r"gone\.csv"):
        files.read_caseload(tmp_path / "gone.csv")
