"""What a change would do to a week, in her words."""

from collections import Counter

from hhc_core.model.differences import changes
from hhc_core.model.report import Result
from hhc_core.model.words import counted, on_day, visit_name
from hhc_core.views.wording import travel_change


def effect(before: Result, after: Result) -> str:
    old, new = before.report.indicators, after.report.indicators
    lost, travel = len(newly_left_out(before, after)), new["travel"] - old["travel"]
    parts = [f"{counted(lost, 'visit')} would be left out." if lost else "No visit is left out by this."]
    if (fewer := old["visits"] + old["unplanned"] - new["visits"] - new["unplanned"]) > 0:
        parts.insert(0, f"{counted(fewer, 'visit')} would be called off.")
    added = after.plan.attendances.keys() - before.plan.attendances.keys()
    if (saved := min(len(added), old["unplanned"] + lost - new["unplanned"])) > 0:
        parts.append(f"{counted(saved, 'left-out visit')} would be planned.")
    if changed := len(changes(before.plan, after.plan, after.caseload)):
        parts.append(f"{counted(changed, 'change')} of carer or time.")
    if round(travel):
        parts.append(travel_change(travel))
    if (stand_ins := new["stand_ins"] - old["stand_ins"]) > 0:
        parts.append(f"{counted(stand_ins, 'more stand-in')}.")
    return " ".join(parts)


def newly_left_out(before: Result, after: Result) -> list[tuple[str, str]]:
    """Each visit, with why and what would help."""
    known, lost = Counter((entry.day, entry.visit) for entry in before.left_out), []
    for entry in after.left_out:
        known[entry.day, entry.visit] -= 1
        if known[entry.day, entry.visit] < 0:
            lost.append((visit_name(after.caseload, entry.visit) + on_day(entry.day), f"{entry.reason} {entry.remedy}"))
    return lost
