"""Tries the likeliest candidates in the search, and keeps those that the rules accept."""

from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass, replace
from itertools import chain, islice

from hhc_core import rules
from hhc_core.model.commitments import Lock
from hhc_core.model.demand import days_apart, times_wanted
from hhc_core.model.plan import Plan
from hhc_core.model.report import Report, Result
from hhc_core.model.rows import Visit
from hhc_core.scenarios.naming import visit_name
from hhc_core.scenarios.offers.booking import Booking, still_ahead, with_booking
from hhc_core.scenarios.offers.candidates import candidates
from hhc_core.scenarios.offers.openings import openings
from hhc_core.scenarios.one_day import settled
from hhc_core.scenarios.past import Brief, eased, restored
from hhc_core.scenarios.proposal import Proposal, State, holds
from hhc_core.scenarios.rework import propose
from hhc_core.solvers import search
from hhc_core.solvers.contract import Budget
from hhc_core.solvers.problem import Problem

SPARE = 2  # offers tried beyond those wanted, since the quick look only estimates their cost
TRIES_PER_OFFER = 3


@dataclass(frozen=True)
class Offer:
    slots: tuple[Lock, ...]  # for each day, who comes and when
    added_travel: float
    shifted: tuple[tuple[str, str], ...]  # day and id of every other visit that gets another carer or time
    proposal: Proposal


def best_offers(state: State, booking: Booking, wanted: int = 5) -> tuple[Offer, ...]:
    """Best first: fewest changes for others, then the objective. None where it does not fit."""
    booking = still_ahead(state, booking)
    caseload, visit = with_booking(settled(state.caseload, state.plan), booking), booking.visit
    brief = Brief(caseload, replace(state.commitments, reference=state.plan, open_days=caseload.days_of(visit)))
    asked = eased(brief) if state.result.report.faults else brief
    problem = Problem(asked.caseload, asked.commitments)
    found: dict[tuple[Lock, ...], tuple[Plan, Report]] = {}
    for locks in islice(_locks_to_try(problem, state, visit), wanted * TRIES_PER_OFFER):
        plan = _inserted(problem, locks)
        plan = plan if asked is brief else restored(brief, plan)
        slots = _slots(plan, visit.id)
        if slots in found or len(slots) < times_wanted(caseload, visit) or not _keeps_everyone(state, plan):
            continue
        report = rules.check(caseload, plan, brief.commitments)
        if set(report.faults) <= set(state.result.report.faults):
            found[slots] = plan, report
        if len(found) == wanted + SPARE:
            break
    best = sorted(found, key=lambda slots: found[slots][1].rank)[:wanted]
    return tuple(_offer(state, brief, slots, *found[slots]) for slots in best)


def _locks_to_try(problem: Problem, state: State, visit: Visit) -> Iterator[tuple[Lock, ...]]:
    """First the search's own choice, with no locks. A time is fixed only where nothing else has to shift."""
    caseload = problem.caseload
    jobs = [problem.jobs[problem.job_index[day, visit.id]] for day in caseload.days_of(visit)]
    by_day = {job.day: openings(problem, state, job) for job in jobs}
    weeks = (
        tuple(Lock(slot.day, visit.id, slot.staff, slot.start if slot.suits(slot.start) else None) for slot in week)
        for week in candidates(by_day, times_wanted(caseload, visit), days_apart(caseload, visit))
    )
    return chain([()], dict.fromkeys(weeks))


def _inserted(problem: Problem, locks: tuple[Lock, ...]) -> Plan:
    trial = copy(problem)  # shares the travel times and all else that was worked out
    trial.commitments = replace(problem.commitments, locks=(*problem.commitments.locks, *locks))
    return search.solve(trial, Budget(iterations=0, workers=1), problem.commitments.reference).plan


def _slots(plan: Plan, visit: str) -> tuple[Lock, ...]:
    crews = [(day, crew) for (day, name), crew in plan.attendances.items() if name == visit]
    return tuple(Lock(day, visit, tuple(sorted(crew)), min(crew.values())) for day, crew in crews)


def _keeps_everyone(state: State, plan: Plan) -> bool:
    kept = plan.attendances.keys() >= state.plan.attendances.keys()
    return kept and all(holds(lock, plan) for lock in state.commitments.locks)


def _offer(state: State, brief: Brief, slots: tuple[Lock, ...], plan: Plan, report: Report) -> Offer:
    caseload = brief.caseload
    left_out = rules.why_left_out(caseload, plan, report, brief.commitments) if report.missing else ()
    result = Result(caseload=caseload, plan=plan, report=report, left_out=left_out, method="search", seconds=0)
    title = f"New visit: {visit_name(caseload, slots[0].visit)}"
    return Offer(
        slots=slots,
        added_travel=report.indicators["travel"] - state.result.report.indicators["travel"],
        shifted=tuple(key for key, crew in state.plan.attendances.items() if plan.attendances[key] != crew),
        proposal=propose(state, title, result, brief.commitments),
    )
