"""What is written: whole, safe to open, and able to be read back."""

import csv
import errno
import io
import json
import os
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest

from hhc_core import files
from hhc_core.files.exports import results
from hhc_core.files.exports.reference import reference_page
from hhc_core.model.errors import InputError, PlannerError
from hhc_core.model.rows import Appointment, History
from tests.files.helpers import DATA, HERE, read, result_of
from tests.tiny import tiny
from tests.views import plans

SMALL = sorted((DATA / "small").iterdir())
AWKWARD = ["=1+1", "007", "@SUM(A1)", "-2+3", "+351", "'=x", "<r>a</r>", "http://example.org", 'Zé, "o" Velho']


def witnessed(name):
    caseload = files.read_caseload(DATA / "small" / name).caseload
    return result_of(caseload, files.read_schedule(DATA / "small" / name / "witness.csv", caseload))


def rows_of(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"))))


@pytest.fixture(scope="module")
def awkward():
    rows = [{"visit": it, "patient": it, "task": it, "lat": "38.7", "lon": "-9.2", "minutes": "10"} for it in AWKWARD]
    caseload = files.from_tables({"visits": rows, "staff": [{"staff": "=cmd()"}]}).caseload
    return result_of(
        caseload, [Appointment(staff="=cmd()", visit=it, start=540 + 10 * n) for n, it in enumerate(AWKWARD)]
    )


@pytest.mark.parametrize("folder", SMALL, ids=lambda folder: folder.name)
def test_caseloads_and_schedules_read_back(folder):
    result = witnessed(folder.name)
    caseload = result.caseload
    assert result.report.faults == ()
    assert result_of(caseload, files.read_schedule(("s.csv", files.schedule_csv(result)), caseload)).plan == result.plan
    again = files.read_caseload(("c.zip", files.caseload_zip(caseload))).caseload
    assert replace(again, travel={}) == replace(caseload, travel={})
    assert again.travel["car"].minutes.tolist() == caseload.travel["car"].minutes.tolist()


def test_the_schedule_has_plain_ids_and_times():
    rows = rows_of(files.schedule_csv(witnessed("night-shift")))
    assert list(rows[0])[:6] == ["day", "staff", "kind", "visit", "start", "end"]
    assert list(rows[1].values())[:7] == ["", "Ana", "visit", "turn", "01:00+1", "01:30+1", "P1"]


def test_no_csv_cell_starts_a_formula(awkward):
    for data in (files.schedule_csv(awkward), files.history_csv(awkward)):
        cells = [cell for row in rows_of(data) for cell in row.values()]
        assert {"'=1+1", "007"} < set(cells)
        assert not [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))]
    assert files.csv_bytes([["lon"], ["-9.2"], [-3]]) == b"lon\r\n-9.2\r\n-3\r\n"


def test_workbook_cells_are_text_as_typed(awkward):
    book = openpyxl.load_workbook(io.BytesIO(files.result_workbook(awkward)))
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert book.sheetnames == ["Schedule", "Left out", "Rounds", "Indicators", "About"]
    assert set(AWKWARD) < {cell.value for cell in cells}
    assert not [cell for cell in cells if cell.data_type == "f" or cell.hyperlink]


def test_awkward_ids_read_back_from_every_export(awkward):
    caseload = awkward.caseload
    for export in (files.schedule_csv, files.result_workbook):
        assert result_of(caseload, files.read_schedule(("plan", export(awkward)), caseload)).plan == awkward.plan
    for export in (files.caseload_zip, files.caseload_workbook):
        assert files.read_caseload(("caseload", export(caseload))).caseload == caseload


def test_a_schedule_by_hand_may_name_patients_and_a_pair():
    visits = f"patient,lat,lon,minutes,window,staff_needed\nAna,{HERE},30,9-10,2\nAna,{HERE},30,23-2,1"
    caseload = read(visits, staff="staff,name\nb,Bo\nc,Cy").caseload
    found = files.read_schedule(("mine.csv", b"Carer;Client;Time\nBo;ana;1h\nBo + Cy;Ana;9h10"), caseload)
    assert [(it.staff, it.visit, it.start) for it in found] == [
        ("b", "Ana-2", 1500),
        ("b", "Ana-1", 550),
        ("c", "Ana-1", 550),
    ]
    with pytest.raises(InputError, match="row 2, column start, value 'soon'"):
        files.read_schedule(("mine.csv", b"staff,visit,start\nb,Ana-1,soon"), caseload)


def test_the_summary_gives_settings_that_can_be_passed_again(tmp_path):
    result = witnessed("four-reasons")
    changed = result.caseload.with_settings(shift_start=420, plan_days=("Mon",), merge_tasks=True, detour=1.25)
    files.write_result(replace(result, caseload=changed, lower_bound=float("-inf")), tmp_path)
    summary = json.loads((tmp_path / "summary.json").read_text())
    assert (summary["indicators"]["unplanned"], summary["lower_bound"], summary["optimal"]) == (4, None, False)
    assert changed.with_settings(**files.parse_settings(summary["settings"])).settings == changed.settings
    left_out = rows_of((tmp_path / "unplanned.csv").read_bytes())
    assert list(left_out[0])[:5] == ["day", "visit", "patient", "reason", "remedy"]
    assert len(left_out) == 4 and all(row["reason"] for row in left_out)


def test_a_plan_is_added_to_the_history():
    result = witnessed("three-a-week")
    past = replace(result.caseload, history=(History(patient="P1", staff="Ana", visits=4),))
    rows = rows_of(files.history_csv(replace(result, caseload=past)))
    assert [tuple(row.values()) for row in rows] == [("P1", "Ana", "7"), ("P2", "Ana", "2")]


def test_an_earlier_runs_solution_does_not_linger(tmp_path):
    files.write_result(witnessed("night-shift"), tmp_path, {"solution.json": b"{}"})
    (tmp_path / "notes.txt").write_text("hers")
    files.write_result(witnessed("night-shift"), tmp_path)
    assert {path.name for path in tmp_path.iterdir()} == {"notes.txt", "schedule.csv", "summary.json", "unplanned.csv"}


def test_a_result_that_is_written_again_gets_its_bound_and_a_better_plan_its_schedule(tmp_path, monkeypatch):
    made, schedule_csv = [], results.schedule_csv
    monkeypatch.setattr(results, "schedule_csv", lambda result: made.append(result) or schedule_csv(result))
    write, first, other = results.ResultWriter(tmp_path), witnessed("night-shift"), witnessed("four-reasons")
    write(first)
    write(replace(first, lower_bound=7))
    assert json.loads((tmp_path / "summary.json").read_text())["lower_bound"] == 7 and len(made) == 1
    write(other)
    write(replace(other, left_out=tuple(replace(entry, remedy="Start sooner.") for entry in other.left_out)))
    assert (tmp_path / "schedule.csv").read_bytes() == schedule_csv(other)
    assert {row["remedy"] for row in rows_of((tmp_path / "unplanned.csv").read_bytes())} == {"Start sooner."}


def test_the_workbook_gives_each_rounds_figures_and_each_stops():
    book = openpyxl.load_workbook(io.BytesIO(files.result_workbook(plans.result_of(tiny(), plans.SHARED))))
    assert [row[1:-1] for row in book["Rounds"].values][1:] == [
        ("ana", "Ana", "08:50", "10:50", 2, 8, 120, 40, 60, 20, 0, 0),
        ("rui", "Rui", "08:00", "09:30", 1, 12, 90, 60, 30, 0, 0, 0),
    ]
    stop = "ana", "visit", "B", "10:00", "10:30", "b", "Bento", "Dressing", None, 10, 2, 20, 0, "Ana"
    assert list(book["Schedule"].values)[3][1:-1] == stop


def test_a_full_disk_leaves_the_earlier_files_as_they_were(tmp_path, monkeypatch):
    files.write_result(witnessed("night-shift"), tmp_path)
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    room = [None, None]

    def fsync(_):
        if not room:
            raise OSError(errno.ENOSPC, "No space left on device")
        room.pop()

    monkeypatch.setattr(os, "fsync", fsync)
    with pytest.raises(PlannerError, match="No space left"):
        files.write_result(witnessed("four-reasons"), tmp_path)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Inês Brandão", "Inês Brandão"),
        ("../../etc/passwd", "etc_passwd"),
        ("CON", "_CON"),
        ("..", "unnamed"),
        ("=a<b>", "a_b"),
    ],
)
def test_file_names(text, name):
    assert files.safe_file_name(text) == name


def test_editing_keeps_the_travel_table_and_counts_rows_from_one():
    caseload = witnessed("night-shift").caseload
    tables = files.to_tables(caseload, travel=False)
    assert files.from_tables(tables, base=caseload).caseload == caseload
    tables["visits"][1]["minutes"] = "long"
    with pytest.raises(InputError, match="visits, row 2, column minutes"):
        files.from_tables(tables, base=caseload)


def test_the_templates_help_says_which_columns_are_needed():
    sheet = openpyxl.load_workbook(io.BytesIO(files.template_workbook()))["help"]
    needed = {column for _, column, is_needed, *_ in sheet.values if is_needed == "yes"}
    assert "minutes" in needed and "notes" not in needed


def test_a_filled_in_template_reads_without_a_warning():
    book = openpyxl.load_workbook(io.BytesIO(files.template_workbook()))
    assert '"car,bike,walk,walk_or_car"' in [rule.formula1 for rule in book["staff"].data_validations.dataValidation]
    for table, row in {
        "visits": {"patient": "007", "minutes": "30"},
        "patients": {"patient": "007", "lat": 1, "lon": 2},
    }.items():
        book[table].append([row.get(cell.value) for cell in book[table][1]])
    book.save(content := io.BytesIO())
    reading = files.read_caseload(("filled.xlsx", content.getvalue()))
    assert (reading.summary, reading.warnings) == ("1 patient, 1 visit, 0.5 hours of care, one day", ())


def test_the_blank_zip_lacks_only_visits():
    with pytest.raises(InputError) as caught:
        files.read_caseload(("blank.zip", files.template_zip()))
    assert ([problem.message for problem in caught.value.problems], caught.value.warnings) == (
        ["There are no visits."],
        (),
    )


def test_the_reference_page_is_current():
    page = Path(__file__).parents[2] / "docs" / "reference.md"
    assert page.read_text("utf-8") == reference_page(), "python -m hhc_core.files.exports.reference > docs/reference.md"


def test_long_text_gets_room_and_figures_stand_under_their_heading():
    rows = [["Why", "A scenario with a name that is much too long for one column"], ["word " * 30, 12], ["short", 7]]
    sheet = openpyxl.load_workbook(io.BytesIO(files.workbook_bytes({"Sheet": rows}))).active
    assert [sheet.row_dimensions[row].height for row in (1, 2, 3)] == [51, 45, None]
    assert sheet.column_dimensions["B"].width < 30
    assert [cell.alignment.horizontal for cell in sheet["B"]] == ["center"] * 3


def test_a_column_is_wider_than_its_text_and_figures_with_gaps_are_still_centred():
    rows = [["a", "b"], ["x" * 20, 1], ["y", None]]
    book = openpyxl.load_workbook(io.BytesIO(files.workbook_bytes({"Full": rows, "Empty": [], "history": [[]]})))
    assert 22 <= book["Full"].column_dimensions["A"].width < 23
    assert [cell.alignment.horizontal for cell in book["Full"][2]] == ["left", "center"]
    assert (book.sheetnames, book["Full"].auto_filter.ref) == (["Full", "Empty", "history 2"], "A1:B3")
