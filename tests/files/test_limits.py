"""What is too large is refused by name of its limit."""

import pytest

from hhc_core import files
from hhc_core.files import limits
from tests.files.helpers import HERE, read, refused, workbook


def visits(count, days="", patients=100):
    rows = (f"P{n % patients},{HERE},{5 + n // patients},{days}" for n in range(count))
    return "patient,lat,lon,minutes,days\n" + "\n".join(rows)


def test_visits_in_a_day_up_to_the_limit_and_beyond():
    assert len(read(visits(5000)).caseload.visits) == 5000
    assert "5,000 visits a day" in str(refused(visits(5001)))


def test_visits_in_a_week():
    assert "20,000 visits a week" in str(refused(visits(3000, "daily")))


def test_sites():
    assert "6,000 patients and places" in str(refused(visits(6001, patients=6001)))


def test_staff():
    assert "1,000 carers" in str(refused(visits(1), staff="staff\n" + "\n".join(f"S{n}" for n in range(1001))))


@pytest.mark.parametrize(
    ("limit", "source", "words"),
    [
        ("MOST_UPLOAD_MB", ("a.csv", b"a" * 3 * limits.MEGABYTE), "2 MB of files"),
        ("MOST_UNPACKED_MB", ("a.zip", files.zip_bytes({"a.csv": b"a" * 3 * limits.MEGABYTE})), "2 MB once unpacked"),
        ("MOST_UNPACKED_MB", ("a.xlsx", files.zip_bytes({"xl/workbook.xml": b" " * 3 * limits.MEGABYTE})), "unpacked"),
        ("MOST_FILES", ("a.zip", files.zip_bytes({f"{n}.csv": b"a" for n in range(3)})), "2 files"),
        ("MOST_ROWS", ("a.csv", b"a\nb\nc"), "2 rows"),
        ("MOST_COLUMNS", ("a.csv", b"a,b,c"), "2 columns"),
        ("MOST_CELLS", ("a.csv", b"a,b\nc,d"), "2 cells"),
    ],
    ids=range(7),
)
def test_sizes(monkeypatch, limit, source, words):
    monkeypatch.setattr(limits, limit, 2)
    with pytest.raises(files.ReadingError, match=words):
        files.read_caseload(source)


def test_a_stray_cell_in_the_far_corner_of_a_workbook():
    def fill(book):
        sheet = book.add_worksheet()
        sheet.write("A1", "patient")
        sheet.write("XFD1048576", "x")

    with pytest.raises(files.ReadingError, match="stray cell"):
        files.read_caseload(workbook(fill))


def test_a_long_list_of_problems_is_cut_short_aloud():
    error = refused(visits(250, "someday"))
    assert (len(error.problems), error.problems[-1].message) == (201, "There are 50 more.")
