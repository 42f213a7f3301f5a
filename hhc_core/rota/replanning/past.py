"""What has happened, and the days that are not re-planned, stay as they were even where they break a rule.

The search holds only what is valid. So it is given an eased copy of what it cannot hold, in up to three steps,
and the real stops are put back afterwards. Their faults are then reported, not hidden.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from math import inf
from typing import Any

from hhc_core import rules
from hhc_core.model.caseload import Caseload
from hhc_core.model.commitments import Commitments
from hhc_core.model.demand import days_apart
from hhc_core.model.differences import caseload_has
from hhc_core.model.plan import Occurrence, Plan, Route, Stop
from hhc_core.model.report import Fault
from hhc_core.model.rows import Away
from hhc_core.rota.absences import away_on, with_absences
from hhc_core.rota.dates import UNDATED, with_a_week
from hhc_core.rota.naming import copy_id, with_rows
from hhc_core.rota.proposal import is_before_now
from hhc_core.rota.replanning.carrying import completed, plan_without, renamed
from hhc_core.rota.replanning.cover import off_the_list
from hhc_core.rules.as_it_stands import as_it_stands
from hhc_core.solvers.contract import Budget
from hhc_core.solvers.forms.kinds import Apart, Gap
from hhc_core.solvers.problem import Problem


@dataclass(frozen=True)
class Brief:
    """What the search is asked."""

    caseload: Caseload
    commitments: Commitments
    known_faults: tuple[Fault, ...] | None = None  # of the reference, where it has been checked already

    @property
    def reference(self) -> Plan:
        return self.commitments.reference or Plan()

    @cached_property
    def faults(self) -> tuple[Fault, ...]:
        """Of the reference itself."""
        if self.known_faults is not None:
            return self.known_faults
        return as_it_stands(self.caseload, self.reference, self.commitments.now).faults

    def is_closed(self, day: str) -> bool:
        return bool(self.commitments.open_days) and day not in self.commitments.open_days

    def is_fixed(self, day: str, start: float) -> bool:
        return self.is_closed(day) or is_before_now(self.caseload, self.commitments, day, start)

    def solve(self, budget: Budget, start: Plan | None = None) -> Plan:
        from hhc_core.solvers import auto  # it takes a second to load, and most pages never need it

        return auto.solve(Problem(self.caseload, self.commitments), budget, start or self.reference).plan


def eased(brief: Brief) -> Brief:
    """The same object where the search can hold all that is fixed, and every carer can go on from it."""
    fixed_days = {day for day, _ in _fixed(brief)}
    if not fixed_days or all(fault.day and fault.day not in fixed_days for fault in brief.faults):
        return brief
    for step in (_waive_demands, _forget_earlier_stops, _end_rounds, _end_rounds):
        lost, stuck = _beyond_the_search(brief)
        lost |= set() if step is _end_rounds else stuck
        if not lost:
            break
        brief = _set_aside(brief, {key for key in lost if brief.is_closed(key[0])})
        brief = step(brief, {key for key in lost if not brief.is_closed(key[0])})
    return brief


def restored(brief: Brief, found: Plan) -> Plan:
    """The fixed stops of the real reference, followed by what was found for the eased one."""
    routes = {(route.day, route.staff): route for route in found.routes if not brief.is_closed(route.day)}
    joined = {}
    for old in brief.reference.routes:
        key = old.day, old.staff
        if all(brief.is_fixed(old.day, stop.start) for stop in old.stops) and key not in routes:
            routes[key] = old
        elif any(stop.kind == "visit" and brief.is_fixed(old.day, stop.start) for stop in old.stops):
            joined[key] = _joined(brief, old, routes.pop(key, None))
    everything = (*routes.values(), *completed(brief.caseload, joined).routes)
    return Plan(tuple(sorted(everything, key=lambda route: (brief.caseload.days.index(route.day), route.staff))))


def _joined(brief: Brief, old: Route, new: Route | None) -> list[Stop]:
    done = [stop for stop in old.stops[:-1] if brief.is_fixed(old.day, stop.start)]
    taken = {(stop.kind, stop.id) for stop in done}
    ahead = [stop for stop in (new.stops[1:-1] if new else ()) if not brief.is_fixed(old.day, stop.start)]
    return done + [stop for stop in ahead if (stop.kind, stop.id) not in taken]


def _fixed(brief: Brief) -> dict[Occurrence, dict[str, float]]:
    attendances = brief.reference.attendances.items()
    return {key: crew for key, crew in attendances if brief.is_fixed(key[0], min(crew.values()))}


def _beyond_the_search(brief: Brief) -> tuple[set[Occurrence], set[Occurrence]]:
    """Fixed visits that it drops, and begun ones of rounds that it keeps with a fault, and so will not add to."""
    held, fixed = brief.solve(Budget(iterations=0, workers=1)), _fixed(brief)
    faulty = {(fault.day, fault.staff) for fault in rules.check(brief.caseload, held).faults}
    stuck = {key for key, crew in fixed.items() if any((key[0], staff) in faulty for staff in crew)}
    lost = {key for key, crew in fixed.items() if held.attendances.get(key) != crew}
    return lost, {key for key in stuck if not brief.is_closed(key[0])}


def _waive_demands(brief: Brief, lost: set[Occurrence]) -> Brief:
    """A visit that has begun needs no window, skill or second carer, and its patient waits no more. Links count."""
    caseload, patients = brief.caseload, set()
    for day, name in sorted(key for key in lost if caseload_has(brief.caseload, *key)):
        patients.add(caseload.visit_by_id[name].patient)
        crew = len(brief.reference.attendances[day, name])
        free = {"earliest": None, "latest": None, "windows": (), "skills": (), "fixed_staff": (), "staff_needed": crew}
        caseload = _changed_on(caseload, day, name, free)
    caseload = off_the_list(caseload, patients & caseload.waiting_list)
    return _going_on(brief, caseload, renamed(caseload, brief.reference), lost)


def _forget_earlier_stops(brief: Brief, lost: set[Occurrence]) -> Brief:
    """For going on, it is enough to know where each carer was last."""
    fixed = sorted(_fixed(brief).items(), key=lambda item: min(item[1].values()))
    last = {(key[0], staff): key for key, crew in fixed for staff in crew}
    troubled = {(key[0], staff) for key, crew in fixed if key in lost for staff in crew}
    theirs = {key for key, crew in fixed if any((key[0], staff) in troubled for staff in crew)}
    return _set_aside(brief, theirs - set(last.values()))


def _end_rounds(brief: Brief, lost: set[Occurrence]) -> Brief:
    """Whoever cannot go on within the rules, as after a visit that outlasts the shift, gets no more visits."""
    stopped = {(key[0], staff) for key in lost for staff in brief.reference.attendances[key]}
    brief = _set_aside(brief, lost)
    week, kept, absences = with_a_week(brief.caseload), _fixed(brief), []
    for day, staff in sorted(stopped):
        own = ((name, crew[staff]) for (on, name), crew in kept.items() if on == day and staff in crew)
        ends = [start + week.visit_by_id[name].minutes for name, start in own if name in week.visit_by_id]
        absences.append(away_on(week, day, staff=staff, start=max(ends, default=None)))
    return Brief(with_absences(week, absences), brief.commitments)


def _set_aside(brief: Brief, gone: set[Occurrence]) -> Brief:
    if not gone:
        return brief
    caseload = with_a_week(brief.caseload)
    caseload = with_absences(caseload, _ties_to(replace(brief, caseload=caseload), gone))
    for day, name in sorted(key for key in gone if caseload_has(brief.caseload, *key)):
        caseload = _changed_on(caseload, day, name, {"status": "paused"})
    return _going_on(brief, caseload, plan_without(brief.reference, gone), gone)


def _ties_to(brief: Brief, gone: set[Occurrence]) -> Iterator[Away]:
    """The search will not see these visits, so their spacing and links become absences of those still to come."""
    problem, fixed = Problem(brief.caseload), _fixed(brief)
    gaps = [(it.first, it.second, it.least, it.most) for it in problem.forms(Gap)]
    gaps += [(second, first, -most, -least) for first, second, least, most in gaps]
    for it in problem.forms(Apart):
        gaps += [(it.first, it.second, it.ahead, inf), (it.second, it.first, it.behind, inf)]
    for first, second, least, most in gaps:
        day, done, visit = problem.jobs[first].day, problem.jobs[first].visit.id, problem.jobs[second].visit
        if (day, done) in gone and problem.jobs[second].day == day and (day, visit.id) not in fixed:
            start = min(fixed[day, done].values())
            if least > 0:
                yield away_on(brief.caseload, day, visit=visit.id, start=start, end=start + least)
            if most < inf:
                yield away_on(brief.caseload, day, visit=visit.id, start=start + most + visit.minutes)


def _going_on(brief: Brief, caseload: Caseload, reference: Plan, unlocked: set[Occurrence]) -> Brief:
    locks = tuple(lock for lock in brief.commitments.locks if (lock.day, lock.visit) not in unlocked)
    return Brief(caseload, replace(brief.commitments, reference=reference, locks=locks))


def _changed_on(caseload: Caseload, day: str, name: str, changes: dict[str, Any]) -> Caseload:
    """The visit gets a row of its own for that day. Its other days stay as far from that one as they had to."""
    visit = caseload.visit_by_id[name]
    if caseload.days_of(visit) == (day,):
        return with_rows(caseload, name, [replace(visit, **changes)])
    apart, number = days_apart(caseload, visit), caseload.day_number
    rest = replace(visit, days=tuple(one for one in caseload.days_of(visit) if abs(number(one) - number(day)) >= apart))
    if visit.times_per_week:
        rest = replace(rest, times_per_week=visit.times_per_week - 1, min_days_apart=apart)
    if not rest.days or rest.times_per_week == 0:
        rest = replace(visit, status="paused")
    own = replace(visit, days=(day,), times_per_week=None, min_days_apart=None, series=visit.series or name, **changes)
    return with_rows(caseload, name, [rest, replace(own, id=copy_id(name, UNDATED, caseload.visit_by_id))])
