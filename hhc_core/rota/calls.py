"""Whom to tell what, after a change of plan."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import DAY, format_duration, format_time
from hhc_core.model.commitments import MOVE_TOLERANCE
from hhc_core.model.differences import caseload_has
from hhc_core.model.plan import Route
from hhc_core.model.report import Result
from hhc_core.model.rows import Visit
from hhc_core.model.words import carers, visit_name
from hhc_core.rota.going_home import is_away, worked_plan
from hhc_core.rota.naming import current_ids

Crew = dict[str, float]  # who attends, and when


@dataclass(frozen=True)
class Call:
    """One thing to tell one person."""

    role: str  # carer or patient
    id: str
    name: str
    day: str
    time: float
    message: str
    is_minor: bool = False  # needs no phone call: a few minutes' difference, or what the person knows already

    def __str__(self) -> str:
        return f"{self.name} ({', '.join(filter(None, (self.role, self.day)))}): {self.message}"


@dataclass(frozen=True)
class _Difference:
    caseload: Caseload  # that has the visit
    day: str
    visit: Visit
    old: Crew
    new: Crew
    old_minutes: float
    is_cancelled: bool = False


def whom_to_tell(before: Result, after: Result, now: tuple[str, float] | None = None) -> tuple[Call, ...]:
    """Carers, then patients. One person's messages stay together, and whoever must know soonest comes first."""
    caseload = after.caseload
    calls = [call for found in _differences(before, after) for call in (*_tell_carers(found), *_tell_patient(found))]
    old_routes = worked_plan(before).route_of
    for route in worked_plan(after).routes:
        calls += _tell_hours(caseload, old_routes.get((route.day, route.staff)), route, now)

    def is_no_news(call: Call) -> bool:
        is_over = now is not None and caseload.day_number(call.day) < caseload.day_number(now[0]) and call.time < DAY
        who = "staff" if call.role == "carer" else "patient", call.id
        return is_over or is_away(caseload, call.day, who, call.time)

    return _in_order(caseload, (replace(call, is_minor=True) if is_no_news(call) else call for call in calls))


def call_rows(calls: Iterable[Call]) -> list[dict[str, str]]:
    columns = "role", "id", "name", "day", "message"
    return [{name: getattr(it, name) for name in columns} | {"minor": "yes" if it.is_minor else "no"} for it in calls]


def _differences(before: Result, after: Result) -> Iterator[_Difference]:
    unmatched, current_id = dict(after.plan.attendances), current_ids(after.caseload)
    for (day, name), old in before.plan.attendances.items():
        if (was := before.caseload.visit_by_id.get(name)) is None:
            continue
        if not caseload_has(after.caseload, day, name := current_id(day, name)):
            yield _Difference(before.caseload, day, was, old, {}, was.minutes, is_cancelled=True)
            continue
        visit = after.caseload.visit_by_id[name]
        if (new := unmatched.pop((day, visit.id), {}), visit.minutes) != (old, was.minutes):
            yield _Difference(after.caseload, day, visit, old, new, was.minutes)
    for (day, name), new in unmatched.items():
        if added := after.caseload.visit_by_id.get(name):
            yield _Difference(after.caseload, day, added, {}, new, added.minutes)


def _in_order(caseload: Caseload, calls: Iterable[Call]) -> tuple[Call, ...]:
    soonest = sorted(calls, key=lambda call: (caseload.day_number(call.day), call.time))
    turn: dict[tuple[str, str], int] = {}
    for call in sorted(soonest, key=lambda call: (call.role, call.is_minor)):
        turn.setdefault((call.role, call.id), len(turn))
    return tuple(sorted(soonest, key=lambda call: turn[call.role, call.id]))


def _tell_carers(found: _Difference) -> Iterator[Call]:
    caseload, old, new = found.caseload, found.old, found.new
    what = visit_name(caseload, found.visit.id)

    def tell(staff: str, message: str, is_minor: bool = False) -> Call:
        time = min(old.get(staff, math.inf), new.get(staff, math.inf))
        return Call("carer", staff, caseload.staff_label(staff), found.day, time, message, is_minor)

    takers = carers(caseload, (staff for staff in new if staff not in old))
    why = "cancelled" if found.is_cancelled else f"it goes to {takers}" if takers else "left out"
    yield from (tell(who, f"No longer {what} at {format_time(old[who])}: {why}.") for who in old if who not in new)
    for staff, start in new.items():
        partners = f" with {carers(caseload, (who for who in new if who != staff))}" if len(new) > 1 else ""
        at, length = f"{what} at {format_time(start)}", format_duration(found.visit.minutes)
        if staff not in old:
            yield tell(staff, f"New: {at}{partners}, for {length}.")
            continue
        if start != old[staff]:
            yield tell(staff, f"{at}{partners} instead of {format_time(old[staff])}.", _is_slight(old, new))
        elif old.keys() != new.keys():
            yield tell(staff, f"{at} is now{partners or ' alone'}.")
        if found.visit.minutes != found.old_minutes:
            yield tell(staff, f"{what} takes {length} instead of {format_duration(found.old_minutes)}.")


def _tell_patient(found: _Difference) -> Iterator[Call]:
    caseload, old, new = found.caseload, found.old, found.new
    patient = caseload.patient_by_id.get(found.visit.patient)
    if patient is None or old == new:
        return
    was, start = min(old.values(), default=math.inf), min(new.values(), default=math.inf)
    task = f" ({found.visit.task})" if found.visit.task else ""
    if new:
        who = carers(caseload, old) if old.keys() != new.keys() else ""
        instead = " at ".join(filter(None, (who, format_time(was) if old and start != was else "")))
        message = f"{carers(caseload, new)} will come at {format_time(start)}{task}"
        message += f", instead of {instead}." if instead else "."
    else:
        message = f"The visit at {format_time(was)}{task} "
        message += "is cancelled." if found.is_cancelled else "cannot be covered."
    yield Call("patient", patient.id, patient.label, found.day, min(start, was), message, _is_slight(old, new))


def _is_slight(old: Crew, new: Crew) -> bool:
    return old.keys() == new.keys() and all(abs(new[staff] - old[staff]) <= MOVE_TOLERANCE for staff in old)


def _tell_hours(caseload: Caseload, old: Route | None, new: Route, now: tuple[str, float] | None) -> Iterator[Call]:
    """Setting off, breaks and coming back."""
    is_leaving = any(end > new.stops[-1].start for (_, end), _ in caseload.week.away(new.day, ("staff", new.staff)))
    was, will = (
        {(stop.kind, stop.id): stop.start for stop in stops if stop.kind != "visit"}
        for stops in (old.stops if old else (), new.stops)
    )
    for kind, name in was | will:
        before, after = was.get((kind, name)), will.get((kind, name))
        if before == after:
            continue
        what = {"leave": "Set off", "break": f"Break ({name})", "return": "Back"}[kind]
        times = [time for time in (after, before) if time is not None]
        message = f"{what} at {' instead of '.join(map(format_time, times))}{' is dropped' * (after is None)}."
        is_minor = len(times) == 2 and abs(times[0] - times[1]) <= MOVE_TOLERANCE
        # Setting off earlier matters however little: else the carer is late.
        is_minor &= kind != "leave" or times[0] > times[-1]
        is_minor |= is_leaving and kind == "return"
        is_minor |= now is not None and now[0] == new.day and max(times) < now[1]
        yield Call("carer", new.staff, caseload.staff_label(new.staff), new.day, times[0], message, is_minor)
