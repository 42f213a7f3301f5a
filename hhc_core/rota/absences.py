"""Someone is away: the record of it, from when that counts, whether it can be meant, and how it is said."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date
from typing import Any

from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import format_time
from hhc_core.model.errors import PlannerError
from hhc_core.model.rows import Away
from hhc_core.model.words import site_name, visit_name
from hhc_core.rota.dates import ONE_DAY, date_of, dates_in_words, holds_between
from hhc_core.rota.proposal import State
from hhc_core.shifts import staff_rows

_STATES = {"staff": "off", "patient": "away", "visit": "called off"}


def away_on(week: Caseload, day: str, **details: Any) -> Away:
    """An absence on that one day."""
    return Away(first_date=date_of(week, day), last_date=date_of(week, day), **details)


def with_absences(caseload: Caseload, absences: Iterable[Away]) -> Caseload:
    return replace(caseload, absences=tuple(dict.fromkeys((*caseload.absences, *absences))))


def without_absences(caseload: Caseload, who: tuple[str, str], first: date, last: date | None) -> Caseload:
    """What lies outside these dates stays."""

    def parts(row: Away) -> Iterator[Away]:
        if row.who != who or not holds_between(row, first, last):
            yield row
            return
        if row.first_date < first:
            yield replace(row, last_date=first - ONE_DAY, end=None)
        if last and last < (row.last_date or date.max):
            yield replace(row, first_date=last + ONE_DAY, start=None)

    return replace(caseload, absences=tuple(part for row in caseload.absences for part in parts(row)))


def off_from(state: State, staff: str, day: str, since: float | None) -> float | None:
    """Whoever is at a bedside when they are taken off finishes that visit."""
    if since is None:
        return None
    route = state.result.report.route_of.get((day, staff))
    visits = [stop for stop in route.visits if stop.start < since] if route else []
    return max([since, *(stop.end for stop in visits if state.has_begun(day, stop.start))])


def check_absence(caseload: Caseload, absence: Away) -> None:
    kind, name = absence.who
    known = {
        "staff": {row.id for row in staff_rows(caseload)},
        "patient": caseload.sites,
        "visit": caseload.visit_by_id,
    }
    if name not in known[kind]:
        raise PlannerError(f"There is no such {'carer' if kind == 'staff' else kind}. Choose who is away.")
    if absence.last_date and absence.last_date < absence.first_date:
        raise PlannerError("The last date is before the first. Choose the dates again.")
    if absence.last_date == absence.first_date and absence.start is not None and absence.start == absence.end:
        raise PlannerError("The absence ends as it begins. Choose the times again.")


def describe_absence(caseload: Caseload, absence: Away) -> str:
    """`Ana off 8-14 March (leave)`."""
    return f"{absentee(caseload, absence)} {_STATES[absence.who[0]]} {absence_dates(absence)}" + (
        f" ({absence.reason})" if absence.reason else ""
    )


def absentee(caseload: Caseload, absence: Away) -> str:
    kind, name = absence.who
    if kind == "visit":
        return visit_name(caseload, name) if name in caseload.visit_by_id else name
    return caseload.staff_label(name) if kind == "staff" else site_name(caseload, name)


def absence_dates(absence: Away) -> str:
    times = [
        f"{word} {format_time(time)}"
        for word, time in (("from", absence.start), ("until", absence.end))
        if time is not None
    ]
    return ", ".join([dates_in_words(absence.first_date, absence.last_date), *times])
