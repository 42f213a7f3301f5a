"""The checker's verdict on a few changed rounds, from the part of the week that they can affect.

Checking a whole large week for each round that might take a visit would keep her waiting for a minute.
"""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace

from hhc_core import rules, schedules
from hhc_core.model.caseload import Caseload
from hhc_core.model.commitments import Commitments
from hhc_core.model.plan import Plan, Route, Stop
from hhc_core.model.report import Fault
from hhc_core.model.rows import Appointment
from hhc_core.rota.moves.sketches import only_on
from hhc_core.rules import week_rules
from hhc_core.rules.checker import faults_of
from hhc_core.rules.register import Rule
from hhc_core.rules.review import Review

OVER_THE_WEEK = tuple(rule for rule in rules.RULES if rule.__module__ == week_rules.__name__)


@dataclass(frozen=True)
class Verdict:
    routes: tuple[Route, ...]  # the changed rounds, with departures, breaks and returns
    faults: tuple[Fault, ...]  # those that the plan did not have before
    travel: float  # minutes added
    overtime: float


class Judge:
    def __init__(self, caseload: Caseload, plan: Plan, commitments: Commitments, day: str) -> None:
        self._caseload, self._plan, self._commitments, self._day = caseload, plan, commitments, day
        self._routes = plan.route_of

    def verdict(self, carers: Collection[str], visits: Collection[str], rows: Sequence[Appointment]) -> Verdict:
        """`rows` replace the rounds of these carers. `visits` are those that change hands or time."""
        own = [self._routes[self._day, staff] for staff in sorted(carers) if (self._day, staff) in self._routes]
        tied = self._tied(visits)
        others = self._holding(tied, [self._day], carers)
        before = self._review(only_on(self._caseload, self._day), [*own, *others], carers, tied)
        drafted = schedules.complete(before.caseload, rows)
        changed = schedules.from_now(before.caseload, drafted, before.commitments).routes
        after = before.of(with_rounds(before.plan, self._day, carers, changed))
        faults = _new_faults(before, after, rules.RULES) or self._over_the_week(before, after, carers, visits)
        return Verdict(changed, faults, *(_added(name, before, after) for name in ("travel", "overtime")))

    def _over_the_week(
        self, was: Review, now: Review, carers: Collection[str], visits: Collection[str]
    ) -> tuple[Fault, ...]:
        """Only a round that has grown can pass a weekly limit, and only a visit with free days can come too often."""
        grown = [staff for staff in carers if _has_grown(was, now, (self._day, staff))]
        free = [name for name in visits if self._caseload.visit_by_id[name].times_per_week]
        if not grown and not free:
            return ()
        keys = [(day, staff) for day in self._caseload.days for staff in grown]
        routes = [self._routes[key] for key in keys if key in self._routes]
        changed = [route for route in now.plan.routes if route.staff in (carers if free else grown)]
        names = {stop.id for route in changed for stop in route.visits}
        before = self._review(self._caseload, routes + self._holding(free, self._caseload.days, grown), carers, names)
        after = before.of(with_rounds(before.plan, self._day, carers, changed))
        return _new_faults(before, after, OVER_THE_WEEK)

    def _review(self, whole: Caseload, routes: list[Route], carers: Collection[str], visits: set[str]) -> Review:
        """Of these rounds, in a caseload that holds little but them and these carers and visits."""
        plan = Plan(tuple(routes))
        names = ({visit for _, visit in plan.attendances} | visits) & self._caseload.visit_by_id.keys()
        rows = tuple(self._caseload.visit_by_id[name] for name in sorted(names))
        doors = {site for visit in rows for site in (visit.patient, visit.ends_at)}
        staff = {route.staff for route in routes}.union(carers)
        own = tuple(row for row in whole.staff if row.id in staff)
        doors |= {site for row in own for site in (row.home, row.office)} | {rule.place for rule in whole.breaks}
        caseload = replace(
            whole,
            visits=rows,
            patients=tuple(patient for patient in whole.patients if patient.id in doors),
            places=(*whole.places[:1], *(place for place in whole.places[1:] if place.id in doors)),
            staff=own,
            links=tuple(link for link in whole.links if link.first in names and link.second in names),
        )
        locks = tuple(lock for lock in self._commitments.locks if (lock.day, lock.visit) in plan.attendances)
        return Review(caseload, plan, replace(self._commitments, reference=plan, open_days=(), locks=locks))

    def _tied(self, visits: Collection[str]) -> set[str]:
        """These visits, their patients' other visits, and those linked to them."""
        patients = {self._caseload.visit_by_id[name].patient for name in visits}
        links = (link for name in visits for link in self._caseload.links_of.get(name, ()))
        linked = {name for link in links for name in (link.first, link.second)}
        return linked | {visit.id for visit in self._caseload.visits if visit.patient in patients}

    def _holding(self, visits: Iterable[str], days: Sequence[str], but: Collection[str]) -> list[Route]:
        """Other carers' rounds, cut down to these visits."""
        stops: dict[tuple[str, str], list[Stop]] = {}
        for day, visit in ((day, visit) for visit in visits for day in days):
            for staff, start in self._plan.attendances.get((day, visit), {}).items():
                if staff not in but:
                    stops.setdefault((day, staff), []).append(Stop("visit", visit, start))
        return [Route(*key, tuple(sorted(own, key=lambda stop: stop.start))) for key, own in sorted(stops.items())]


def with_rounds(plan: Plan, day: str, carers: Collection[str], changed: Iterable[Route]) -> Plan:
    """Each changed round keeps its place in the plan. A carer without one no longer works that day."""
    new = {route.staff: route for route in changed}
    kept = [new.pop(old.staff, None) if old.day == day and old.staff in carers else old for old in plan.routes]
    return Plan((*filter(None, kept), *new.values()))


def _new_faults(before: Review, after: Review, tried: Sequence[Rule]) -> tuple[Fault, ...]:
    """Faults that come of cutting the extract out are in both."""
    found = faults_of(after, tried)
    broken = {fault.rule for fault in found}
    known = set(faults_of(before, [rule for rule in tried if rule.__name__ in broken]))
    return tuple(fault for fault in found if fault not in known)


def _has_grown(before: Review, after: Review, key: tuple[str, str]) -> bool:
    old, new = before.round_of.get(key), after.round_of.get(key)
    return new is not None and (old is None or new.left < old.left or new.back > old.back or new.paid > old.paid)


def _added(indicator: str, before: Review, after: Review) -> float:
    measure = rules.INDICATORS[indicator].measure
    return measure(after) - measure(before)
