"""Every hand-out in one zip, a file per person."""

from collections.abc import Iterator, Mapping
from itertools import count

from hhc_core import files
from hhc_core.model.report import Result
from hhc_core.views.handouts import words
from hhc_core.views.handouts.calendars import NO_DATES, calendar_ics
from hhc_core.views.handouts.carer_sheets import carer_sheets
from hhc_core.views.handouts.edition import DRAFT, Edition
from hhc_core.views.handouts.paper import fonts_of, print_sheets
from hhc_core.views.handouts.patient_weeks import patient_weeks

UNPUBLISHED = "Publish the week first. Only then can a later calendar cancel what has changed."


def handouts_zip(result: Result, edition: Edition = DRAFT) -> bytes:
    """A carer who had a round in an earlier version and has none now gets files that say so."""
    return files.zip_bytes(dict(_contents(result, edition)))


def _contents(result: Result, edition: Edition) -> Iterator[tuple[str, bytes]]:
    caseload = result.caseload
    plans = (*edition.earlier, result)
    carers = {staff: plan.caseload.staff_label(staff) for plan in plans for staff in words.carers_of(plan)}
    rounds = {staff: carer_sheets(result, staff, None, edition) for staff in carers}
    weeks = patient_weeks(result, None, edition)
    fonts = fonts_of([*(sheet for sheets in rounds.values() for sheet in sheets), *weeks.values()])

    why_no_calendars = _why_no_calendars(result, edition)
    for staff, name in _file_names(carers).items():
        yield f"Carers/{name}.pdf", print_sheets(rounds[staff], fonts)
        if not why_no_calendars:
            yield f"Calendars/{name}.ics", calendar_ics(result, staff, edition)
    if why_no_calendars:
        yield "Calendars/Why there are none.txt", why_no_calendars.encode()
    for patient, name in _file_names({patient: caseload.sites[patient].label for patient in weeks}).items():
        yield f"Patients/{name}.pdf", print_sheets([weeks[patient]], fonts)


def _why_no_calendars(result: Result, edition: Edition) -> str:
    if not result.caseload.settings.week_of:
        return NO_DATES
    return "" if edition.version else UNPUBLISHED


def _file_names(labels: Mapping[str, str]) -> dict[str, str]:
    """Distinct even for namesakes, and on a disk that ignores capitals."""
    names: dict[str, str] = {}
    taken: set[str] = set()
    for key, label in labels.items():
        stem = files.safe_file_name(words.tidy(label))
        options = (stem if number == 1 else f"{stem} ({number})" for number in count(1))
        names[key] = next(option for option in options if option.casefold() not in taken)
        taken.add(names[key].casefold())
    return names
