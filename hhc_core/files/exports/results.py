"""What a plan is written as: the schedule, the visits left out, the summary, a workbook and next week's history."""

import io
import json
import math
import os
from collections import Counter
from collections.abc import Mapping
from types import MappingProxyType
from typing import Any

from hhc_core.files.exports.disk import write_files
from hhc_core.files.exports.formatting import format_cell
from hhc_core.files.exports.spreadsheets import add_sheet, csv_bytes, open_workbook
from hhc_core.files.exports.tables import settings_text
from hhc_core.files.schema import SCHEDULE_COLUMNS
from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import format_time
from hhc_core.model.columns import columns
from hhc_core.model.report import Result, RouteFigures, StopFigures
from hhc_core.model.settings import Settings
from hhc_core.rules import INDICATORS
from hhc_core.travel.sources import describe

Grid = list[list[Any]]

_UNPLANNED_COLUMNS = "day,visit,patient,reason,remedy,name,task,date"
_ROUND_COLUMNS = "day,staff,name,leaves,returns,visits,km,duration,travel,care,waiting,breaks,overtime,date"
_ROW_STYLES = {  # each round opens with a shaded row
    '=$C2="leave"': {"bg_color": "#E3EEF1", "bold": True},
    '=$C2<>"visit"': {"font_color": "#55646B", "italic": True},
}
_SOMETIMES_WRITTEN = ("solution.json", "calls.csv")
_NONE: Mapping[str, bytes] = MappingProxyType({})


def write_result(result: Result, folder: str | os.PathLike[str], extra_files: Mapping[str, bytes] = _NONE) -> None:
    """Writes the files together, and removes those of an earlier run that this one does not have."""
    ResultWriter(folder)(result, extra_files)


class ResultWriter:
    """Writes a result again and again as it improves. A large schedule is slow to make, so one that stands is kept."""

    def __init__(self, folder: str | os.PathLike[str]) -> None:
        self._folder, self._files = folder, dict[str, bytes]()
        self._last: Result | None = None

    def __call__(self, result: Result, extra_files: Mapping[str, bytes] = _NONE) -> None:
        if self._last and (self._last.plan, self._last.left_out) == (result.plan, result.left_out):
            self._files["summary.json"] = summary_json(result)
        else:
            self._files = result_files(result)
        self._last = result
        write_files(self._folder, {**self._files, **extra_files}, stale=_SOMETIMES_WRITTEN)


def result_names(caseload: Caseload) -> list[str]:
    """The files that `write_result` will write."""
    return ["schedule.csv", "unplanned.csv", "summary.json", *(["solution.json"] if caseload.is_benchmark else [])]


def result_files(result: Result) -> dict[str, bytes]:
    files = {"schedule.csv": schedule_csv(result), "unplanned.csv": unplanned_csv(result)}
    if result.caseload.is_benchmark:
        files["solution.json"] = solution_json(result)
    return files | {"summary.json": summary_json(result)}


def schedule_csv(result: Result) -> bytes:
    return csv_bytes(_schedule(result))


def unplanned_csv(result: Result) -> bytes:
    return csv_bytes(_unplanned(result))


def summary_json(result: Result) -> bytes:
    summary = {
        "indicators": {name: _plain(value) for name, value in result.report.indicators.items()},
        "settings": _settings(result.caseload.settings),
        "method": result.method,
        "seconds": round(result.seconds, 3),
        "score": _plain(result.report.score),
        "lower_bound": _plain(result.lower_bound),
        "optimal": bool(result.optimal),
        "notes": list(result.notes),
        "declined": {entry.patient: entry.reason for entry in result.declined},
        "travel_source": describe(result.caseload),
    }
    return json.dumps(summary, indent=1, allow_nan=False).encode() + b"\n"


def history_csv(result: Result) -> bytes:
    """The history so far, with this plan's visits added."""
    caseload, counts = result.caseload, Counter[tuple[str, str]]()
    for row in caseload.history:
        counts[row.patient, row.staff] += row.visits
    for (_, name), crew in result.plan.attendances.items():
        visit = caseload.visit_by_id.get(name)
        if visit and visit.patient in caseload.patient_by_id:
            counts.update((visit.patient, staff) for staff in crew)
    rows: Grid = [[*pair, count] for pair, count in sorted(counts.items())]
    return csv_bytes([["patient", "staff", "visits"], *rows])


def result_workbook(result: Result) -> bytes:
    known = [(INDICATORS[name], name, value) for name, value in result.report.indicators.items() if name in INDICATORS]
    indicators = [[about.label, _plain(value), about.unit, about.help, name] for about, name, value in known]
    notes = [["Travel times", describe(result.caseload)], *(["Note", note] for note in result.notes)]
    settings = [[name, text] for name, text in settings_text(result.caseload.settings).items() if text]
    content, schedule = io.BytesIO(), _schedule(result)
    with open_workbook(content) as workbook:
        sheet = add_sheet(workbook, "Schedule", schedule)
        for test, style in _ROW_STYLES.items():
            rule = {"type": "formula", "criteria": test, "format": workbook.add_format(style)}
            sheet.conditional_format(1, 0, len(schedule), len(schedule[0]) - 1, rule)
        add_sheet(workbook, "Left out", _unplanned(result))
        if declined := [[it.patient, result.caseload.sites[it.patient].label, it.reason] for it in result.declined]:
            add_sheet(workbook, "Not taken on", [["patient", "name", "reason"], *declined])
        add_sheet(workbook, "Rounds", _rounds(result))
        add_sheet(workbook, "Indicators", [["indicator", "value", "unit", "meaning", "name"], *indicators])
        add_sheet(workbook, "About", [["what", "value"], *notes, ["Method", result.method], *settings])
    return content.getvalue()


def _schedule(result: Result) -> Grid:
    return [
        [*SCHEDULE_COLUMNS.split(","), "date"],
        *(_stop(result, route, stop) for route in result.report.routes for stop in route.stops),
    ]


def _stop(result: Result, route: RouteFigures, stop: StopFigures) -> list[Any]:
    visit = result.caseload.visit_by_id.get(stop.id) if stop.kind == "visit" else None
    site = result.caseload.sites.get(stop.site)
    return [
        *(route.day, route.staff, stop.kind, stop.id, format_time(stop.start), format_time(stop.end)),
        *(
            visit.patient if visit else "",
            site.label if site else "",
            visit.task if visit else "",
            site.address if site else "",
        ),
        *(_plain(round(figure, 3)) for figure in (stop.travel, round(stop.km, 1), stop.wait, stop.late)),
        result.caseload.staff_label(route.staff),
        _date(result, route.day),
    ]


def _unplanned(result: Result) -> Grid:
    rows: Grid = [_UNPLANNED_COLUMNS.split(",")]
    for entry in result.left_out:
        site, visit = result.caseload.sites.get(entry.patient), result.caseload.visit_by_id.get(entry.visit)
        about = [site.label if site else "", visit.task if visit else ""]
        rows.append(
            [entry.day, entry.visit, entry.patient, entry.reason, entry.remedy, *about, _date(result, entry.day)]
        )
    return rows


def _rounds(result: Result) -> Grid:
    return [_ROUND_COLUMNS.split(","), *(_round(result, route) for route in result.report.routes)]


def _round(result: Result, route: RouteFigures) -> list[Any]:
    minutes = route.duration, route.travel, route.care, route.waiting, route.breaks, route.overtime
    return [
        *(route.day, route.staff, result.caseload.staff_label(route.staff)),
        *(format_time(stop.start) for stop in (route.stops[0], route.stops[-1])),
        len(route.visits),
        round(route.km, 1),
        *(round(figure, 3) for figure in minutes),
        _date(result, route.day),
    ]


def _date(result: Result, day: str) -> str:
    """Blank in a plan without dates, and for a visit whose day was the planner's to pick."""
    on = result.caseload.date_of(day) if day in result.caseload.days else None
    return on.isoformat() if on else ""


def _settings(settings: Settings) -> dict[str, Any]:
    """As they could be given again: numbers as numbers, blanks as null, and the rest as text."""
    found: dict[str, Any] = {}
    for column in columns(Settings):
        value = getattr(settings, column.attribute)
        text = format_cell(column, value)
        is_number = text and isinstance(value, int | float) and text[-1].isdigit() and ":" not in text
        found[column.name] = _plain(value) if is_number else text or None
    return found


def _plain(number: float | None) -> float | None:
    """JSON has no infinity, and 12 reads better than 12.0."""
    if number is None or not math.isfinite(number):
        return None
    return int(number) if float(number).is_integer() else float(number)


def solution_json(result: Result) -> bytes:
    """The plan in the format of the public benchmark."""
    stops: dict[str, list[dict[str, Any]]] = {row.id: [] for row in result.caseload.staff}
    for route in result.plan.routes:
        for stop in route.visits:
            visit = result.caseload.visit_by_id[stop.id]
            times = {"arrival_time": round(stop.start, 3), "departure_time": round(stop.start + visit.minutes, 3)}
            stops.setdefault(route.staff, []).append({"patient_id": visit.patient, "service_id": visit.task, **times})
    in_time_order = sorted((stop for route in stops.values() for stop in route), key=lambda stop: stop["arrival_time"])
    solution = {
        "routes": [{"caregiver_id": staff, "locations": locations} for staff, locations in stops.items()],
        "global_ordering": list(dict.fromkeys(stop["patient_id"] for stop in in_time_order)),
    }
    return json.dumps(solution, indent=1).encode()
