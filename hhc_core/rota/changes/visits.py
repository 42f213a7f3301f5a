"""A visit is cancelled, or gets another length or other hours."""

from dataclasses import replace
from typing import Any

from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import DAY, format_duration
from hhc_core.model.demand import windows_of
from hhc_core.model.errors import PlannerError
from hhc_core.model.rows import Visit
from hhc_core.model.words import hours, listing, on_day, visit_name
from hhc_core.rota.changes import record
from hhc_core.rota.changes.drafting import edit, require_open
from hhc_core.rota.in_use import Draft, Week
from hhc_core.rota.naming import find_visit
from hhc_core.rota.reach import Reach


def cancel(week: Week, visit: str, day: str, reach: Reach, *, with_partners: bool = True) -> Draft:
    """Partners are the visits that take place only together with this one."""
    _require_planned(week, visit, day)
    partners = inseparable(week.caseload, day, visit) if with_partners else ()
    caseload = week.rota.caseload
    for name in (visit, *partners):
        caseload = record.rewritten(caseload, week, name, day, reach, lambda row: None)
    notes = [f"{visit_name(week.caseload, name)} goes with it, and is cancelled too." for name in partners]
    if _has_begun(week, day, visit):
        notes.append("It was due before now. Travel is counted from the stop before it, not from that door.")
    return edit(week, f"{visit_name(week.caseload, visit)} cancelled{reach.phrase(day)}", caseload, notes)


def amend(week: Week, visit: str, day: str, reach: Reach, **fields: Any) -> Draft:
    """Gives the visit another length, window or any other field of its row. One that has begun keeps its start."""
    row = _require_planned(week, visit, day)
    if fields.keys() & {"earliest", "latest", "windows"}:
        if _has_begun(week, day, visit):
            raise PlannerError(f"{visit_name(week.caseload, visit)} has begun, so its hours cannot change.")
        fields = _with_new_hours(week.caseload, row, fields)
    if not 1 <= fields.get("minutes", row.minutes) <= DAY:
        raise PlannerError("A visit takes from 1 minute to 24 hours.")
    caseload = record.rewritten(week.rota.caseload, week, visit, day, reach, lambda old: replace(old, **fields))
    what = _in_words(week.caseload, row, replace(row, **fields))
    return edit(week, f"{visit_name(week.caseload, visit)} {what}{reach.phrase(day)}", caseload)


def inseparable(caseload: Caseload, day: str, visit_id: str) -> tuple[str, ...]:
    """The other visits that are planned that day only if this one is, through links."""
    found = [visit_id]
    pairs = [(link.first, link.second) for link in caseload.links if link.is_all_or_none]
    for reached in found:
        partners = {name for pair in pairs if reached in pair for name in pair} - set(found)
        found += sorted(name for name in partners if day in caseload.days_of(caseload.visit_by_id[name]))
    return tuple(found[1:])


def _require_planned(week: Week, visit: str, day: str) -> Visit:
    """Where the planner picks the days, it must be one that it picked, unless the visit is left out."""
    require_open(week, day)
    row = find_visit(week.caseload, day, visit)
    if visit not in week.rota.caseload.visit_by_id:
        raise PlannerError("That visit belongs to a what-if, and is not in the caseload.")
    if (day, visit) not in week.plan.attendances and all(entry.visit != visit for entry in week.result.report.missing):
        raise PlannerError(f"{visit_name(week.caseload, visit)} is not planned{on_day(day)}. Choose a day when it is.")
    return row


def _has_begun(week: Week, day: str, visit: str) -> bool:
    return (day, visit) in week.plan.attendances and week.has_begun(day, week.start_of((day, visit)))


def _with_new_hours(caseload: Caseload, row: Visit, fields: dict[str, Any]) -> dict[str, Any]:
    """The new hours replace the old in either form, and a preferred time outside them goes."""
    fields = ({"earliest": None, "latest": None} if fields.get("windows") else {"windows": ()}) | fields
    windows, wish = windows_of(caseload, replace(row, **fields)), row.preferred_start
    suits = wish is None or any(opens <= time <= closes for opens, closes in windows for time in (wish, wish + DAY))
    return fields if suits else {"preferred_start": None} | fields


def _in_words(caseload: Caseload, old: Visit, new: Visit) -> str:
    parts = [f"takes {format_duration(new.minutes)}"] if new.minutes != old.minutes else []
    if windows_of(caseload, new) != windows_of(caseload, old):
        parts.append(f"may be {hours(windows_of(caseload, new))}")
    return listing(parts) or "changed"
