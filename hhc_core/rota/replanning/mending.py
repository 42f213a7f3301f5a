"""Makes a plan fit a caseload with as few changes as that takes. Every week, and every change to one, comes of this."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from hhc_core.explain import remarks
from hhc_core.model.caseload import Caseload
from hhc_core.model.commitments import Commitments
from hhc_core.model.plan import Plan
from hhc_core.model.report import LeftOut, Report, Result
from hhc_core.rota.proposal import State, holds, is_over
from hhc_core.rota.replanning.carrying import Carried, carry, loosen
from hhc_core.rota.replanning.cover import preferring_known_faces, taking_nobody_on
from hhc_core.rota.replanning.joins import days_are_coupled, leaving_room_for
from hhc_core.rota.replanning.past import Brief
from hhc_core.rota.replanning.rework import checked, concluded, judged, keeping_locks, searched
from hhc_core.rules.as_it_stands import as_it_stands, counting
from hhc_core.solvers.contract import Budget

# Counted in rebuilds and not in seconds, so that a week comes out the same after a restart and in every tab.
LEAST_REBUILDS = 800
REBUILDS_PER_VISIT = 60  # for each that has lost its place or has none yet
MOST_REBUILDS = 30_000
SECONDS_TO_EXPLAIN = 1  # changes the words only


def mend(
    caseload: Caseload,
    plan: Plan,
    commitments: Commitments,
    *,
    retry: bool = True,
    takes_on: bool = False,
    usual: State | None = None,
    tried: Iterable[LeftOut] = (),
) -> State:
    """Only days on which something is amiss are planned again.

    `retry` looks for room for what is left out even where nothing else is amiss. `takes_on` lets it go to the waiting
    list too. The carers of `usual` count as known, and its start is left undisturbed for the week after.
    What it leaves out itself, and what has been `tried` in vain, gets a short search and not a long one each time.
    """
    carried = carry(caseload, plan, commitments)
    report = as_it_stands(caseload, carried.plan, commitments.now)
    days = _days_amiss(caseload, carried, report, retry)
    if not days:
        result = judged(caseload, carried.plan, carried.commitments, report)
        return _state(replace(result, notes=tuple(remarks(caseload, report))), carried)
    carried = loosen(caseload, carried, {(fault.day, fault.staff) for fault in report.faults})
    asked = preferring_known_faces(caseload, carried.plan, usual.plan if usual else Plan())
    asked = asked if takes_on else taking_nobody_on(asked, carried.plan)
    budget = _budget(carried.plan, report)
    anyway = {(entry.day, entry.visit) for entry in (usual.result.report.missing if usual else tried)}

    def attempt(stricter: Caseload, open_days: tuple[str, ...]) -> _Attempt:
        binding = replace(carried.commitments, reference=carried.plan, open_days=open_days)
        brief = Brief(caseload, binding, report.faults)
        found = searched(replace(brief, caseload=stricter), budget, anyway=anyway)
        return _Attempt(brief, found, checked(brief, found))

    narrowed = leaving_room_for(asked, usual.plan) if usual and caseload.days != ("",) else asked
    best = attempt(narrowed, days)
    ahead = tuple(day for day in caseload.days if not is_over(caseload, commitments, day))
    wider = ahead if days_are_coupled(caseload) else days
    loses_more = any((entry.day, entry.visit) not in anyway for entry in best.report.missing)
    if (loses_more or best.report.faults) and (narrowed is not asked or wider != days):
        best = min(best, attempt(asked, wider), key=lambda one: (len(one.report.faults), one.report.rank))
    result = concluded(*best, Budget(seconds=SECONDS_TO_EXPLAIN))
    return _state(replace(result, report=_standing(best)), carried)


class _Attempt(NamedTuple):
    brief: Brief
    plan: Plan
    report: Report


def _standing(attempt: _Attempt) -> Report:
    """As `as_it_stands` gives it, without a second check where the first found no fault."""
    brief, plan, report = attempt
    now = brief.commitments.now
    if report.faults:
        return as_it_stands(brief.caseload, plan, now)
    commitments = Commitments(reference=plan, now=now) if now else None
    return replace(counting(report, changes=None), rank=report.rank._replace(changes=0), commitments=commitments)


def _state(result: Result, carried: Carried) -> State:
    commitments, lifted = keeping_locks(result.caseload, result.plan, carried.commitments)
    return State(result=replace(result, notes=(*carried.notes, *lifted, *result.notes)), commitments=commitments)


def _days_amiss(caseload: Caseload, carried: Carried, report: Report, retry: bool) -> tuple[str, ...]:
    commitments = carried.commitments
    days = {fault.day for fault in report.faults}
    days |= {lock.day for lock in commitments.locks if not holds(lock, carried.plan)}
    for entry in report.missing if retry or days else ():
        days.update([entry.day] if entry.day else caseload.days_of(caseload.visit_by_id[entry.visit]))
    if "" in days:  # a fault of the whole week
        days.update(caseload.days)
    return tuple(day for day in caseload.days if day in days and not is_over(caseload, commitments, day))


def _budget(plan: Plan, report: Report) -> Budget:
    faulty = {(fault.day, fault.staff) for fault in report.faults}
    loose = sum((day, staff) in faulty for (day, _), crew in plan.attendances.items() for staff in crew)
    rebuilds = LEAST_REBUILDS + REBUILDS_PER_VISIT * (loose + len(report.missing))
    return Budget(iterations=min(rebuilds, MOST_REBUILDS), workers=1)
