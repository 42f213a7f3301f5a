"""`hhc rota`, and the same from Python."""

import signal
from datetime import date
from pathlib import Path

import pytest

import hhc_core
from hhc_core import files
from hhc_core.rota.weeks.working_out import Weeks
from tests.project.outputs import QUICK, summary, table
from tests.rota.day_states import week
from tests.tiny import away, edit

WEEKS = ("2027-03-01", "2027-03-08", "2027-03-15")


@pytest.fixture
def rota(hhc):
    """Only Ana may see Alice, and she is off on the second Tuesday."""
    caseload = away(edit(week(), "A", fixed_staff=("ana",)), 9, 9, staff="ana", reason="leave")
    Path("street.zip").write_bytes(files.caseload_zip(caseload))
    return lambda *more, out="out": hhc("rota", "street.zip", "--out", out, "--weeks", "3", *QUICK, *more)


def undated(path):
    return [(row["day"], row["staff"], row["visit"], row["start"]) for row in table(path)]


def test_each_week_has_its_folder_its_dates_and_its_differences(hhc, rota):
    run = rota()
    assert run.status == 0 and "2027-03-08: 8 visits, 1 left out (see unplanned.csv), 3 changes." in run.out
    assert [summary(f"out/{first}")["indicators"]["changes"] for first in WEEKS] == [0, 3, 0]
    assert undated("out/2027-03-15/schedule.csv") == undated("out/2027-03-01/schedule.csv") == undated("out/usual.csv")
    assert {(row["date"], row["why"]) for row in table("out/2027-03-08/differences.csv")} == {
        ("2027-03-09", "Ana: leave")
    }
    for first in WEEKS:
        assert hhc("check", "street.zip", f"out/{first}/schedule.csv", "--set", f"week_of={first}").status == 0


def test_ctrl_c_among_the_weeks_keeps_those_that_are_done(rota, monkeypatch):
    work_out = Weeks.week

    def interrupted(weeks, first):
        if str(first) == WEEKS[1] and signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
            signal.raise_signal(signal.SIGINT)
        return work_out(weeks, first)

    monkeypatch.setattr(Weeks, "week", interrupted)
    run = rota("--timesheets")
    assert run.status == 0 and "Stopped after 2 of 3 weeks." in run.err and "No timesheets" in run.err
    assert sorted(path.name for path in Path("out").glob("2027*")) == list(WEEKS[:2])


def test_a_later_run_goes_on_from_the_usual_rota_in_the_same_folder(rota):
    rota()
    Path("out/usual.csv").rename("kept.csv")
    assert rota("--from", "kept.csv", "--set", "week_of=2027-03-15", "--seed", "5").status == 0
    assert undated("out/2027-03-29/schedule.csv") == undated("kept.csv")
    assert rota("--from", "out/usual.csv").status == 0


def test_timesheets_and_the_question_of_leave(rota):
    run = rota("--timesheets", "2027-03-08", "2027-03-09", "--leave", "Ana", "2027-03-15", "2027-03-15")
    assert "with Ana off 15 March, 1 visit would be left out" in run.out
    assert [(row["name"], row["care"]) for row in table("out/timesheet-carers.csv")] == [("Ana", "90"), ("Rui", "60")]
    assert [row["left_out"] for row in table("out/timesheet-patients.csv")] == ["1", "0", "0"]


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--timesheets", "2027-03-01"], "not two dates"),
        (["--timesheets", "2027-03-01", "2027-04-01"], "from 2027-03-01 to 2027-03-21"),
        (["--leave", "Ana", "03/04", "2027-04-05"], "Write it as 2027-03-08"),
        (["--leave", "Anna", "2027-04-05", "2027-04-05"], "Did you mean Ana"),
        (["--weeks", "521"], "1 to 520"),
    ],
)
def test_what_cannot_be_meant_is_refused_before_anything_is_written(rota, flags, words):
    run = rota(*flags)
    assert (run.status, words in run.err, Path("out").exists()) == (2, True, False)


def test_a_file_of_hers_is_not_overwritten(rota):
    Path("usual.csv").write_text("my own notes")
    run = rota(out=".")
    assert (run.status != 0, "usual.csv" in run.err, Path("usual.csv").read_text()) == (True, True, "my own notes")


def test_python_gives_the_same_weeks(rota):
    rota()
    made = hhc_core.plan_rota(hhc_core.read_caseload("street.zip"), 3, usual="out/usual.csv")
    hhc_core.write_rota(made, "again", timesheets=(date(2027, 3, 1), date(2027, 3, 1)))
    for first in WEEKS:
        assert table(f"again/{first}/schedule.csv") == table(f"out/{first}/schedule.csv")
    assert [row["days"] for row in table("again/timesheet-carers.csv")] == ["1"]


def test_a_visit_of_the_usual_rota_that_the_caseload_lacks_is_named(hhc):
    Path("usual.csv").write_text("staff,visit,start\nana,A,09:00\nana,GONE,09:40\n")
    run = hhc("rota", "tiny.zip", "--out", "out", "--weeks", 1, "--from", "usual.csv")
    assert run.status == 0 and "no visit GONE, so the usual rota goes on without" in run.err
