"""Teams that differ only in their number are used from the first: Teams 1 to 5, and not 1, 2, 3, 7 and 11."""

import re
from collections.abc import Iterable
from dataclasses import replace

from hhc_core.model.caseload import TABLES, Caseload
from hhc_core.model.columns import columns
from hhc_core.model.grouping import grouped
from hhc_core.model.plan import Plan
from hhc_core.shifts import staff_rows


def without_gaps(caseload: Caseload, plan: Plan) -> Plan:
    """A team is renamed for the whole plan, so every rule and figure stays as it was. As few as possible are."""
    working = {route.staff for route in plan.routes}
    renamed: dict[str, str] = {}
    for teams in _interchangeable(caseload):
        needed = len(working.intersection(teams))
        idle = (team for team in teams[:needed] if team not in working)
        renamed |= zip((team for team in teams[needed:] if team in working), idle, strict=True)
    if not renamed:
        return plan
    order = {row.id: place for place, row in enumerate(staff_rows(caseload))}
    routes = (replace(route, staff=renamed.get(route.staff, route.staff)) for route in plan.routes)
    return Plan(tuple(sorted(routes, key=lambda route: (caseload.day_number(route.day), order.get(route.staff, 0)))))


def into_first_teams(caseload: Caseload, plan: Plan) -> Plan:
    """For teams that the planner made up. Each day is renamed by itself, where no rule ties the days together."""
    counts_carers = caseload.settings.weekly_loyalty or any(patient.max_carers for patient in caseload.patients)
    if _named_elsewhere(caseload) or counts_carers or caseload.settings.min_rest:
        return without_gaps(caseload, plan)
    days = (Plan(tuple(route for route in plan.routes if route.day == day)) for day in caseload.days)
    return Plan(tuple(route for day in days for route in without_gaps(caseload, day).routes))


def _interchangeable(caseload: Caseload) -> Iterable[tuple[str, ...]]:
    named = _named_elsewhere(caseload)
    rows = (row for row in staff_rows(caseload) if row.id not in named)
    rows_of = grouped((row.id, replace(row, id="", name=re.sub(r"\d+", "", row.name or row.id))) for row in rows)
    return grouped((terms, team) for team, terms in rows_of.items()).values()


def _named_elsewhere(caseload: Caseload) -> set[str]:
    """In any column that refers to staff, or by last week's rounds."""
    named = {staff for staff, _, _ in (caseload.carried_over.returns if caseload.carried_over else ())}
    for table, row_type in TABLES.items():
        for column in columns(row_type) if table != "current_plan" else ():
            for row in getattr(caseload, table) if "staff" in column.refers_to else ():
                cell = getattr(row, column.attribute)
                named.update([cell] if isinstance(cell, str) else cell)
    return named
