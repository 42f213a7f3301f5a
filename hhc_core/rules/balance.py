"""Loads as they are compared: within a day and group, and scaled so that a half-timer is even at half the load."""

from collections.abc import Iterable
from dataclasses import dataclass

from hhc_core.model.caseload import Caseload
from hhc_core.model.grouping import grouped
from hhc_core.model.report import Report, RouteFigures
from hhc_core.rules.rounds import balance_scale, shifts_of
from hhc_core.shifts import Shifts


@dataclass(frozen=True)
class Load:
    """One carer's day. The minutes are multiplied by `scale` already."""

    day: str
    group: str
    staff: str
    scale: float
    workload: float = 0
    care: float = 0
    duration: float = 0

    def on(self, measure: str) -> float:
        """The minutes for a value of the setting `balance_on`."""
        return {"workload": self.workload, "care": self.care, "duration": self.duration}[measure]


def loads(caseload: Caseload, report: Report) -> tuple[Load, ...]:
    """Everyone who counts for balance, by day and then in the order of the staff table."""
    return scaled_loads(caseload, shifts_of(caseload, (route.staff for route in report.routes)), report.routes)


def scaled_loads(caseload: Caseload, shifts: Shifts, routes: Iterable[RouteFigures]) -> tuple[Load, ...]:
    working = {(route.day, route.staff): _load(route) for route in routes}
    found = []
    for key, shift in shifts.items():
        if key in working:
            found.append(working.pop(key))
        elif caseload.balance_over == "on_duty":
            found.append(Load(shift.day, shift.group, shift.staff, balance_scale(caseload, shift)))
    return (*found, *working.values())  # a faulty plan has rounds of carers who are off duty


def by_day_and_group(all_loads: Iterable[Load]) -> dict[tuple[str, str], tuple[Load, ...]]:
    return grouped(((load.day, load.group), load) for load in all_loads)


def spreads(all_loads: Iterable[Load], measure: str) -> dict[tuple[str, str], float]:
    """The highest load less the lowest, by day and group."""
    minutes = {key: [load.on(measure) for load in group] for key, group in by_day_and_group(all_loads).items()}
    return {key: max(values) - min(values) for key, values in minutes.items()}


def _load(route: RouteFigures) -> Load:
    minutes = (value * route.scale for value in (route.workload, route.care, route.duration))
    return Load(route.day, route.group, route.staff, route.scale, *minutes)
