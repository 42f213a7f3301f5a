"""The files of `hhc rota`: a folder for each week, and the usual rota."""

from collections.abc import Iterable
from datetime import date
from pathlib import Path
from typing import Any

from hhc_core import files
from hhc_core.files.exports.disk import require_writable
from hhc_core.files.exports.results import result_names
from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import format_time
from hhc_core.model.report import Result
from hhc_core.model.words import site_name
from hhc_core.rota.dates import date_of
from hhc_core.rota.reports.timesheets import Timesheets
from hhc_core.rota.series import RotaRun
from hhc_core.rota.weeks.differences import Difference

USUAL, DIFFERENCES = "usual.csv", "differences.csv"
TIMESHEETS = ("timesheet-carers.csv", "timesheet-patients.csv", "timesheets.xlsx")
_DIFFERENCE_COLUMNS = "date,day,visit,patient,name,change,usual_staff,staff,usual_start,start,why"


def require_room(
    folder: Path, caseload: Caseload, dates: Iterable[date], also: Iterable[str] = (), inputs: Iterable[Path] = ()
) -> None:
    """Raises before anything is planned or written."""
    require_writable(folder, [USUAL, *also], inputs)
    for first in dates:
        require_writable(folder / str(first), [*result_names(caseload), DIFFERENCES], inputs)


def write_rota(run: RotaRun, folder: Path, sheets: Timesheets | None = None) -> None:
    made = (
        dict(zip(TIMESHEETS, (sheets.csv("carers"), sheets.csv("patients"), sheets.workbook()), strict=True))
        if sheets
        else {}
    )
    require_room(folder, run.usual.caseload, (week.first_date for week in run.weeks), made)
    for week in run.weeks:
        listed = differences_csv(week.result.caseload, week.differences)
        files.write_result(week.result, folder / str(week.first_date), {DIFFERENCES: listed})
    files.write_files(folder, {USUAL: usual_csv(run.usual), **made}, stale=TIMESHEETS)


def usual_csv(usual: Result) -> bytes:
    """A schedule with no dates."""
    caseload = usual.caseload
    rows: list[list[Any]] = [["day", "staff", "kind", "visit", "start", "end", "patient", "name", "task"]]
    for route in usual.report.routes:
        for stop in route.stops:
            visit = caseload.visit_by_id[stop.id] if stop.kind == "visit" else None
            about = [visit.patient, site_name(caseload, visit.patient), visit.task] if visit else [""] * 3
            rows.append(
                [route.day, route.staff, stop.kind, stop.id, format_time(stop.start), format_time(stop.end), *about]
            )
    return files.csv_bytes(rows)


def differences_csv(week: Caseload, differences: Iterable[Difference]) -> bytes:
    rows = (
        [
            *(str(date_of(week, one.day)), one.day, one.visit, one.patient, site_name(week, one.patient), one.kind),
            *(";".join(staff) for staff in (one.old_staff, one.new_staff)),
            *("" if start is None else format_time(start) for start in (one.old_start, one.new_start)),
            one.why,
        ]
        for one in differences
    )
    return files.csv_bytes([_DIFFERENCE_COLUMNS.split(","), *rows])
