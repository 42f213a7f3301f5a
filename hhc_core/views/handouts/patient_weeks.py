"""A week sheet per patient, in large print: who comes when. A visit that is left out is on it too."""

from hhc_core.model.caseload import Caseload
from hhc_core.model.errors import PlannerError
from hhc_core.model.grouping import grouped
from hhc_core.model.report import LeftOut, Result
from hhc_core.model.words import counted
from hhc_core.views.handouts import words
from hhc_core.views.handouts.edition import DRAFT, Edition
from hhc_core.views.handouts.key_safes import without_named_codes
from hhc_core.views.handouts.paper import Row, Sheet, TableStyle, print_sheets

# Four calls a day fit on one page.
STYLE = TableStyle(("Day", "Time", "Who comes", "What for"), (47, 36, 50, 53), (0, 1), points=13, padding=0.9)


def patient_weeks_pdf(result: Result, patient: str | None = None, edition: Edition = DRAFT) -> bytes:
    """Of every patient who has a visit, unless one is given."""
    sheets = patient_weeks(result, patient, edition)
    if not sheets:
        raise PlannerError("No patient has a visit in this plan, so there is nothing to print.")
    return print_sheets(list(sheets.values()))


def patient_weeks(result: Result, patient: str | None, edition: Edition) -> dict[str, Sheet]:
    caseload = result.caseload
    planned = grouped(
        (caseload.visit_by_id[visit].patient, (min(starts.values()), day, visit))
        for (day, visit), starts in result.plan.attendances.items()
    )
    missing = grouped((left_out.patient, left_out) for left_out in result.report.missing)
    return {
        one.id: _sheet(result, one.id, sorted(planned.get(one.id, ())), list(missing.get(one.id, ())), edition)
        for one in caseload.patients
        if one.id == patient or (patient is None and (one.id in planned or one.id in missing))
    }


def _sheet(
    result: Result, patient: str, planned: list[tuple[float, str, str]], missing: list[LeftOut], edition: Edition
) -> Sheet:
    caseload = result.caseload
    rows = []
    for day in dict.fromkeys([*caseload.days, *(left_out.day for left_out in missing)]):
        entries = [_planned(result, day, visit, start) for start, on, visit in planned if on == day]
        entries += [("Not yet arranged", "", _task(caseload, one.visit)) for one in missing if one.day == day]
        label = _day_label(caseload, day)
        rows += [Row(("" if number else label, *entry)) for number, entry in enumerate(entries)]
        rows += [] if entries else [Row((label, "No visit", "", ""), shaded=True)]
    summary = f"{counted(len(planned), 'visit')} planned. Times may shift a little on the day."
    if missing:
        summary += f" Not yet arranged: {counted(len(missing), 'visit')}. Please ask the office."
    period = f"{_period(caseload)} · {edition.label}"
    return Sheet(words.tidy(caseload.sites[patient].label), period, summary, tuple(rows), STYLE)


def _planned(result: Result, day: str, visit: str, start: float) -> tuple[str, str, str]:
    caseload = result.caseload
    carers = " and ".join(words.carer_name(caseload, staff) for staff in result.plan.attendances[day, visit])
    return words.clock_text(day, start, start + caseload.visit_by_id[visit].minutes), carers, _task(caseload, visit)


def _task(caseload: Caseload, visit: str) -> str:
    return without_named_codes(words.tidy(caseload.visit_by_id[visit].task)) or "Visit"


def _day_label(caseload: Caseload, day: str) -> str:
    if day not in caseload.days:
        return "This week"
    when = caseload.date_of(day)
    return f"{when:%a} {when.day} {when:%B}" if when else words.day_text(caseload, day)


def _period(caseload: Caseload) -> str:
    first = caseload.week.first_date
    if len(caseload.days) == 1:
        return "Your visits"
    return f"Your visits in the week of {words.date_text(first)}" if first else "Your visits this week"
