"""How days, carers and visits are named in sentences, and found again from what was typed."""

import re
from collections.abc import Callable, Container, Iterable, Sequence
from dataclasses import replace
from datetime import date
from difflib import get_close_matches
from itertools import count

from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import DAY_NAMES
from hhc_core.model.differences import caseload_has
from hhc_core.model.errors import InputError, Notice
from hhc_core.model.rows import Visit
from hhc_core.model.words import listing, on_day
from hhc_core.shifts import staff_rows

_COPY = re.compile(r"@(\d{4}-\d\d-\d\d(-\d+)?|Mon|Tue|Wed|Thu|Fri|Sat|Sun)$")


def copy_id(visit_id: str, first: date, taken: Container[str]) -> str:
    """`V12@2027-03-09`, for the row that stands for V12 from that date."""
    name = f"{original_id(visit_id)}@{first}"
    return next(one for number in count(1) if (one := name if number == 1 else f"{name}-{number}") not in taken)


def original_id(visit_id: str) -> str:
    return _COPY.sub("", visit_id) if "@" in visit_id else visit_id


def with_rows(caseload: Caseload, visit_id: str, rows: Sequence[Visit]) -> Caseload:
    """These rows take the visit's place. One with another id is a copy, and gets the same links."""
    copies = [row.id for row in rows if row.id != visit_id]
    links = [replace(link, first=copy) for copy in copies for link in caseload.links if link.first == visit_id]
    links += [replace(link, second=copy) for copy in copies for link in caseload.links if link.second == visit_id]
    visits = (row for visit in caseload.visits for row in (rows if visit.id == visit_id else [visit]))
    return replace(caseload, visits=tuple(visits), links=(*caseload.links, *links))


def current_ids(caseload: Caseload) -> Callable[[str, str], str]:
    """From a day and a visit's id to the id of the row that stands for that visit on that day."""
    copied = {original_id(visit.id) for visit in caseload.visits if original_id(visit.id) != visit.id}
    rows = (visit for visit in caseload.visits if original_id(visit.id) in copied)
    standing = {(day, original_id(visit.id)): visit.id for visit in rows for day in caseload.days_of(visit)}

    def current_id(day: str, visit: str) -> str:
        if caseload_has(caseload, day, visit):
            return visit
        original = original_id(visit)
        return standing.get((day, original), original if caseload_has(caseload, day, original) else visit)

    return current_id


def on_days(days: Iterable[str]) -> str:
    """` on Monday and Tuesday`, or nothing in a plan of one unnamed day."""
    names = listing((DAY_NAMES[day] for day in days if day), most=len(DAY_NAMES))
    return f" on {names}" if names else ""


def find_day(caseload: Caseload, day: str) -> str:
    if day in caseload.days:
        return day
    if caseload.days == ("",):
        raise InputError([Notice("The plan covers one unnamed day.", "Leave the day out.", value=day)])
    raise InputError([Notice("That day is not in the plan.", f"Choose from {', '.join(caseload.days)}.", value=day)])


def find_visit(caseload: Caseload, day: str, visit_id: str) -> Visit:
    visit = caseload.visit_by_id.get(visit_id)
    if visit is None or find_day(caseload, day) not in caseload.days_of(visit):
        raise InputError([Notice(f"There is no such visit{on_day(day)}.", "Check its id and day.", value=visit_id)])
    return visit


def find_carers(caseload: Caseload, typed: Iterable[str]) -> tuple[str, ...]:
    """Ids, from ids or from names in any letter case. Raises for all that are unknown or ambiguous at once."""
    ids = list(dict.fromkeys(row.id for row in staff_rows(caseload)))
    found, problems = [], []
    for text in typed:
        wanted = text.strip().casefold()
        alike = [staff for staff in ids if wanted in (staff.casefold(), caseload.staff_label(staff).casefold())]
        matches = [text] if text in ids else alike
        found += matches
        if len(matches) > 1:
            problems.append(Notice("Several carers have that name.", f"Use an id: {', '.join(matches)}.", value=text))
        elif not matches:
            problems.append(Notice("There is no such carer.", _suggestion(caseload, text, ids), value=text))
    if problems:
        raise InputError(problems)
    return tuple(dict.fromkeys(found))


def _suggestion(caseload: Caseload, text: str, ids: list[str]) -> str:
    if near := get_close_matches(text, {*ids, *map(caseload.staff_label, ids)}):
        return f"Did you mean {' or '.join(near)}?"
    return f"The carers are {listing(ids, most=12)}."
