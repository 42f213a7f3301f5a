"""A sheet per carer and day. It holds that carer's own patients and no others."""

from hhc_core.model.clock import format_duration
from hhc_core.model.errors import PlannerError
from hhc_core.model.report import Result, RouteFigures, StopFigures
from hhc_core.model.rows import Patient
from hhc_core.model.words import counted
from hhc_core.views.handouts import words
from hhc_core.views.handouts.edition import DRAFT, Edition
from hhc_core.views.handouts.key_safes import without_codes, without_named_codes
from hhc_core.views.handouts.paper import Row, Sheet, TableStyle, print_sheets

STYLE = TableStyle(("Time", "Who", "Where", "What", "Getting there"), (24, 36, 50, 54, 22), (0, 1), points=10)
WAIT_WORTH_TELLING = 5  # minutes


def carer_sheets_pdf(
    result: Result, staff: str | None = None, day: str | None = None, edition: Edition = DRAFT
) -> bytes:
    """Of every carer and every day, unless one is given."""
    sheets = carer_sheets(result, staff, day, edition)
    if not sheets:
        raise PlannerError("There are no rounds to print. Choose another day, or make a plan first.")
    return print_sheets(sheets)


def carer_sheets(result: Result, staff: str | None, day: str | None, edition: Edition) -> list[Sheet]:
    """A carer who is asked for and has no round gets a sheet that says so, to replace an earlier one."""
    sheets = [
        _sheet(result, route, edition)
        for carer in (words.carers_of(result) if staff is None else [staff])
        for one_day in (result.caseload.days if day is None else [day])
        if (route := result.report.route_of.get((one_day, carer)))
    ]
    if sheets or staff is None:
        return sheets
    when = words.week_text(result.caseload) if day is None else words.day_text(result.caseload, day)
    return [
        Sheet(
            words.carer_name(result.caseload, staff), f"{when} · {edition.label}", "No visits are planned.", (), STYLE
        )
    ]


def _sheet(result: Result, route: RouteFigures, edition: Edition) -> Sheet:
    summary = [
        counted(len(route.visits), "visit"),
        f"{format_duration(route.care)} of care",
        f"{format_duration(route.travel)} of travel",
        words.distance_text(route.km) if route.km else "",
    ]
    return Sheet(
        title=words.carer_name(result.caseload, route.staff),
        subtitle=f"{words.day_text(result.caseload, route.day)} · {edition.label}",
        summary=" · ".join(filter(None, summary)),
        rows=tuple(_row(result, route, stop, edition) for stop in words.stops_to_tell(result, route)),
        style=STYLE,
    )


def _row(result: Result, route: RouteFigures, stop: StopFigures, edition: Edition) -> Row:
    site = result.caseload.sites[stop.site]
    who, place = words.tidy(site.label), words.where(site)
    if stop.kind == "visit":
        who, place, what = _visit_cells(result, route, stop, edition)
    elif stop.kind == "break":
        what = words.break_name(result.caseload, stop)
        if site.id in result.caseload.patient_by_id:  # taken near the last door, not with the patient
            who = place = ""
    else:
        what = "Leave" if stop.kind == "leave" else "Back"
    time = words.clock_text(route.day, stop.start, stop.end if stop.end > stop.start else None)
    return Row((time, who, place, what, _journey(stop)), shaded=stop.kind != "visit")


def _visit_cells(result: Result, route: RouteFigures, stop: StopFigures, edition: Edition) -> tuple[str, str, str]:
    """Who, where and what, with the phones, the way in and the notes that only the carer's own sheet has."""
    site, visit = result.caseload.sites[stop.site], result.caseload.visit_by_id[stop.id]
    patient = result.caseload.patient_by_id.get(site.id) or Patient(id=site.id)
    who = [site.label, *dict.fromkeys([patient.phone, visit.phone])]
    where, access = words.where(site), patient.access
    what = [*words.visit_details(result, route, stop), *dict.fromkeys([visit.notes, patient.notes])]
    if not edition.shows_codes:
        where, access = without_named_codes(where), without_codes(access)
        what = [without_named_codes(line) for line in what]
    return _lines(who), _lines([where, access]), _lines(what)


def _lines(texts: list[str]) -> str:
    return "\n".join(filter(None, map(words.tidy, texts)))


def _journey(stop: StopFigures) -> str:
    lines = [
        format_duration(stop.travel) if stop.travel else "",
        words.distance_text(stop.km) if stop.km else "",
        f"wait {format_duration(stop.wait)}" if stop.wait >= WAIT_WORTH_TELLING else "",
    ]
    return "\n".join(filter(None, lines))
