"""Carries a plan over to a caseload that has changed, as the reference that a re-plan keeps to."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace

from hhc_core import schedules
from hhc_core.model.caseload import Caseload
from hhc_core.model.commitments import Commitments, Lock
from hhc_core.model.demand import times_wanted
from hhc_core.model.differences import caseload_has
from hhc_core.model.plan import Occurrence, Plan, Stop
from hhc_core.model.rows import Appointment
from hhc_core.model.words import visit_name
from hhc_core.rota.naming import current_ids
from hhc_core.rota.proposal import is_before_now
from hhc_core.shifts import roster, staff_rows


@dataclass(frozen=True)
class Carried:
    plan: Plan  # with the rounds of carers who are away: those visits keep their times if they can
    commitments: Commitments
    notes: tuple[str, ...] = ()


def carry(caseload: Caseload, plan: Plan, commitments: Commitments) -> Carried:
    """Visits take the ids that they have now. Those that are no longer wanted go, and so do their locks."""
    current_id = current_ids(caseload)
    plan = in_order(caseload, renamed(caseload, plan))
    locks = [replace(lock, visit=current_id(lock.day, lock.visit)) for lock in commitments.locks]
    gone = _unwanted(caseload, plan)
    uncovered = _uncovered(caseload, plan, gone)

    def is_due(key: Occurrence) -> bool:
        return is_before_now(caseload, commitments, key[0], min(plan.attendances[key].values()))

    # She may hear of an absence late. What the carer should have begun by now has not happened, and is still to do.
    missed = {key for key, _ in uncovered if is_due(key)}
    notes = []
    if missed:
        names = ", ".join(visit_name(caseload, visit) for _, visit in sorted(missed))
        notes.append(f"Due before now, and taken as not done: {names}.")
    wanted = [lock for lock in locks if caseload_has(caseload, lock.day, lock.visit)]
    kept = [lock for lock in wanted if not any(((lock.day, lock.visit), who) in uncovered for who in lock.staff)]
    absent = {(key[0], staff) for key, staff in uncovered}
    rounds = tuple(key for key in commitments.locked_rounds if key not in absent)
    if (kept, rounds) != (wanted, commitments.locked_rounds):
        notes.append("The locks on the visits that they give up are lifted.")
    commitments = replace(commitments, locks=tuple(kept), locked_rounds=rounds)
    if gone or missed:
        rest = rebuilt(caseload, plan, gone | missed)
        plan = schedules.from_now(caseload, rest, Commitments(reference=plan, now=commitments.now))
    return Carried(plan, commitments, tuple(notes))


def renamed(caseload: Caseload, plan: Plan) -> Plan:
    """With the ids that its visits have now."""
    current_id = current_ids(caseload)

    def stop_on(day: str, stop: Stop) -> Stop:
        is_same = stop.kind != "visit" or (name := current_id(day, stop.id)) == stop.id
        return stop if is_same else replace(stop, id=name)

    return Plan(tuple(replace(it, stops=tuple(stop_on(it.day, stop) for stop in it.stops)) for it in plan.routes))


def plan_without(plan: Plan, gone: Collection[Occurrence]) -> Plan:
    """The other stops keep their times, so the result is a start for a re-plan and may not be valid itself."""
    routes = []
    for route in plan.routes:
        stops = tuple(stop for stop in route.stops if stop.kind != "visit" or (route.day, stop.id) not in gone)
        if any(stop.kind == "visit" for stop in stops):
            routes.append(replace(route, stops=stops))
    return Plan(tuple(routes))


def with_days_of(plan: Plan, other: Plan, days: Collection[str]) -> Plan:
    """The plan, with the other's rounds on these days."""
    own = (route for route in plan.routes if route.day not in days)
    return Plan((*own, *(route for route in other.routes if route.day in days))) if days else plan


def completed(caseload: Caseload, rounds: Mapping[tuple[str, str], Iterable[Stop]]) -> Plan:
    """From stops by day and carer. The departures, breaks and returns that they lack are worked out."""
    rows = (
        Appointment(day=day, staff=staff, kind=stop.kind, visit=stop.id, start=stop.start)
        for (day, staff), stops in rounds.items()
        for stop in stops
    )
    return schedules.complete(caseload, rows)


def rebuilt(
    caseload: Caseload,
    plan: Plan,
    gone: Collection[Occurrence] = (),
    added: Mapping[Occurrence, Mapping[str, float]] | None = None,
) -> Plan:
    """With visits taken out or put in. The others keep their times, and the ends of the round follow."""
    added = added or {}
    crews = {key: plan.attendances[key] for key in gone} | dict(added)
    rounds: dict[tuple[str, str], list[Stop]] = {(key[0], staff): [] for key, crew in crews.items() for staff in crew}
    if not rounds:
        return plan
    for route in plan.routes:
        if (route.day, route.staff) in rounds:
            stops = (stop for stop in route.stops[1:-1] if stop.kind != "visit" or (route.day, stop.id) not in gone)
            rounds[route.day, route.staff] += stops
    for (day, visit), crew in added.items():
        for staff, start in crew.items():
            rounds[day, staff].append(Stop("visit", visit, start))
    working = {key: stops for key, stops in rounds.items() if any(stop.kind == "visit" for stop in stops)}
    untouched = (route for route in plan.routes if (route.day, route.staff) not in rounds)
    return in_order(caseload, Plan((*untouched, *completed(caseload, working).routes)))


def in_order(caseload: Caseload, plan: Plan) -> Plan:
    """By day, and then as in the staff table."""
    place = {row.id: number for number, row in reversed(list(enumerate(staff_rows(caseload))))}
    routes = sorted(plan.routes, key=lambda route: (caseload.day_number(route.day), place.get(route.staff, len(place))))
    return Plan(tuple(routes))


def loosen(caseload: Caseload, carried: Carried, rounds: Collection[tuple[str, str]]) -> Carried:
    """A locked round that has to change cannot stay to the minute. Its visits keep their carer."""
    commitments = carried.commitments
    loose = [key for key in commitments.locked_rounds if key in rounds]
    locked = {(lock.day, lock.visit) for lock in commitments.locks}
    locks = [
        Lock(day, visit, staff)
        for (day, visit), crew in carried.plan.attendances.items()
        if (day, visit) not in locked and (staff := tuple(who for who in crew if (day, who) in loose))
    ]
    notes = [
        f"The round of {caseload.staff_label(staff)} was locked. Its visits stay locked to that carer, "
        "with their times free."
        for _, staff in loose
    ]
    firm = tuple(key for key in commitments.locked_rounds if key not in loose)
    commitments = replace(commitments, locks=(*commitments.locks, *locks), locked_rounds=firm)
    return Carried(carried.plan, commitments, (*carried.notes, *notes))


def _unwanted(caseload: Caseload, plan: Plan) -> set[Occurrence]:
    gone = {key for key in plan.attendances if not caseload_has(caseload, *key)}
    for visit in caseload.visits:
        if visit.times_per_week:
            planned = [(day, visit.id) for day in caseload.days_of(visit) if (day, visit.id) in plan.attendances]
            gone.update(planned[times_wanted(caseload, visit) :])
    return gone


def _uncovered(caseload: Caseload, plan: Plan, gone: set[Occurrence]) -> set[tuple[Occurrence, str]]:
    """Each attendance by someone who is not at work then."""
    shifts = roster(caseload)

    def is_away(key: Occurrence, staff: str, start: float) -> bool:
        shift, end = shifts.get((key[0], staff)), start + caseload.visit_by_id[key[1]].minutes
        return shift is None or any(start < until and since < end for since, until in shift.away)

    crews = ((key, crew) for key, crew in plan.attendances.items() if key not in gone)
    return {(key, staff) for key, crew in crews for staff, start in crew.items() if is_away(key, staff, start)}
