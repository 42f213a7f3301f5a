"""Who worked how long, and who was cared for how long, between two dates."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from hhc_core import files
from hhc_core.model.clock import format_time
from hhc_core.model.errors import PlannerError
from hhc_core.model.grouping import grouped
from hhc_core.model.report import Result
from hhc_core.model.words import site_name
from hhc_core.rota.dates import date_of
from hhc_core.rota.going_home import as_worked

Row = dict[str, Any]

UNITS = "Times are minutes unless a column says hours. A night counts for the date on which its shift begins."
_MINUTES = ("care", "travel", "waiting", "breaks", "overtime", "paid")
_COLUMNS = {
    "carers": ("staff", "name", "days", "visits", *_MINUTES, "paid_hours", "km"),
    "patients": ("patient", "name", "visits", "care", "carer_minutes", "care_hours", "carers", "left_out"),
    "rounds": ("date", "day", "staff", "name", "leaves", "returns", "visits", *_MINUTES, "km"),
    "visits": ("date", "day", "patient", "name", "visit", "task", "start", "end", "care", "carer_minutes", "staff"),
}


@dataclass(frozen=True)
class Timesheets:
    first: date
    last: date
    carers: tuple[Row, ...]
    patients: tuple[Row, ...]
    rounds: tuple[Row, ...]  # what `carers` adds up
    visits: tuple[Row, ...]  # what `patients` adds up

    def csv(self, table: str) -> bytes:
        return files.csv_bytes(self._grid(table))

    def workbook(self) -> bytes:
        about = [["what", "value"], ["From", str(self.first)], ["To", str(self.last)], ["Times", UNITS]]
        return files.workbook_bytes({table.capitalize(): self._grid(table) for table in _COLUMNS} | {"About": about})

    def _grid(self, table: str) -> list[list[Any]]:
        return [list(_COLUMNS[table]), *([row[name] for name in _COLUMNS[table]] for row in getattr(self, table))]


def timesheets(weeks: Iterable[Result], first: date, last: date) -> Timesheets:
    if last < first:
        raise PlannerError("The last date is before the first. Choose the dates again.")
    rounds: list[Row] = []
    visits: list[Row] = []
    missed: list[Row] = []
    for week in map(as_worked, weeks):
        days = {day for day in week.caseload.days if first <= date_of(week.caseload, day) <= last}
        rounds += _rounds(week, days)
        visits += _visits(week, days)
        # Where the planner was to pick the day, what is left out counts for the week's last.
        left_out = (entry for entry in week.report.missing if (entry.day or week.caseload.days[-1]) in days)
        missed += ({"patient": entry.patient, "name": site_name(week.caseload, entry.patient)} for entry in left_out)
    return Timesheets(first, last, *map(tuple, (_carers(rounds), _patients(visits, missed), rounds, visits)))


def _rounds(week: Result, days: set[str]) -> Iterator[Row]:
    for route in week.report.routes:
        if route.day in days:
            yield {
                "date": str(date_of(week.caseload, route.day)),
                "day": route.day,
                "staff": route.staff,
                "name": week.caseload.staff_label(route.staff),
                "leaves": format_time(route.stops[0].start),
                "returns": format_time(route.stops[-1].start),
                "visits": len(route.visits),
                **{name: getattr(route, name) for name in _MINUTES if name != "paid"},
                "paid": route.paid,
                "km": round(route.km, 1),
            }


def _visits(week: Result, days: set[str]) -> Iterator[Row]:
    caseload = week.caseload
    planned = sorted(week.plan.attendances.items(), key=lambda it: (caseload.day_number(it[0][0]), min(it[1].values())))
    for (day, name), crew in planned:
        visit = caseload.visit_by_id.get(name)
        if day in days and visit and visit.patient in caseload.patient_by_id:
            yield {
                "date": str(date_of(caseload, day)),
                "day": day,
                "patient": visit.patient,
                "name": site_name(caseload, visit.patient),
                "visit": name,
                "task": visit.task,
                "start": format_time(min(crew.values())),
                "end": format_time(min(crew.values()) + visit.minutes),
                "care": visit.minutes,
                "carer_minutes": visit.minutes * len(crew),
                "staff": ";".join(crew),
                "crew": tuple(crew),
            }


def _carers(rounds: list[Row]) -> Iterator[Row]:
    for own in _grouped(rounds, "staff"):
        sums = _sums(own, ("visits", *_MINUTES, "km"))
        names = {"staff": own[-1]["staff"], "name": own[-1]["name"]}
        yield names | {"days": len(own), "paid_hours": round(sums["paid"] / 60, 2)} | sums


def _patients(visits: list[Row], missed: list[Row]) -> Iterator[Row]:
    for own in _grouped([*missed, *visits], "patient"):
        made = [row for row in own if "crew" in row]
        sums, carers = _sums(made, ("care", "carer_minutes")), {staff for row in made for staff in row["crew"]}
        names = {"patient": own[-1]["patient"], "name": own[-1]["name"]}
        counts = {"visits": len(made), "carers": len(carers), "left_out": len(own) - len(made)}
        yield names | {"care_hours": round(sums["care"] / 60, 2)} | sums | counts


def _grouped(rows: list[Row], key: str) -> list[tuple[Row, ...]]:
    """In the order of their names."""
    return sorted(grouped((row[key], row) for row in rows).values(), key=lambda own: own[-1]["name"].casefold())


def _sums(rows: Sequence[Row], names: Iterable[str]) -> Row:
    return {name: round(sum(row[name] for row in rows), 3) for name in names}
