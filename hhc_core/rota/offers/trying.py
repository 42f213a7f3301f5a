"""Tries the likeliest candidates in the search, and keeps those that the rules accept."""

from copy import copy
from dataclasses import dataclass, replace
from itertools import islice, product

from hhc_core import rules, schedules
from hhc_core.model.caseload import Caseload
from hhc_core.model.commitments import Lock
from hhc_core.model.demand import times_wanted
from hhc_core.model.errors import PlannerError
from hhc_core.model.plan import Plan
from hhc_core.model.report import Report
from hhc_core.model.rows import Visit
from hhc_core.model.words import visit_name
from hhc_core.rota.offers.booking import Booking, patterns, still_ahead, with_booking
from hhc_core.rota.offers.candidates import candidates
from hhc_core.rota.offers.openings import openings
from hhc_core.rota.proposal import Proposal, State, holds
from hhc_core.rota.replanning.cover import taking_nobody_on
from hhc_core.rota.replanning.past import Brief, eased, restored
from hhc_core.rota.replanning.rework import judged, propose
from hhc_core.rota.replanning.settling import settled
from hhc_core.solvers.contract import Budget
from hhc_core.solvers.problem import Problem

Slots = tuple[Lock, ...]  # for each day, who comes and when

DISTINCT_MINUTES = 30
SPARE = 2  # offers tried beyond those wanted, since the quick look only estimates their cost
TRIES_PER_OFFER = 3
REBUILDS = 100  # for making room; a gap that is free needs none
LAST_RESORT_REBUILDS = 2000


@dataclass(frozen=True)
class Offer:
    slots: Slots
    added_travel: float
    shifted: tuple[tuple[str, str], ...]  # day and id of every other visit that gets another carer or time
    proposal: Proposal


def best_offers(state: State, booking: Booking, wanted: int = 5) -> tuple[Offer, ...]:
    """Best first: fewest changes for others, then the objective. None where it does not fit."""
    booking = still_ahead(state, booking)
    caseload, visit = with_booking(settled(state.caseload, state.plan), booking), booking.visit
    if visit.patient in state.result.report.declined:
        raise PlannerError("That patient is on the waiting list. See “Whom can we take on?” on the Compare page.")
    if not caseload.days_of(visit):
        raise PlannerError("That visit would not take place this week: the patient is away, or their care is paused.")
    brief = Brief(caseload, replace(state.commitments, reference=state.plan, open_days=caseload.days_of(visit)))
    asked = eased(brief) if state.result.report.faults else brief
    problem = Problem(taking_nobody_on(asked.caseload, state.plan), asked.commitments)
    found: dict[Slots, tuple[Plan, Report]] = {}

    def attempt(locks: Slots, rebuilds: int) -> None:
        plan = _inserted(problem, locks, rebuilds)
        plan = plan if asked is brief else restored(brief, plan)
        slots = _slots(caseload, plan, visit.id)
        if slots in found or len(slots) < times_wanted(caseload, visit) or not _keeps_everyone(state, plan):
            return
        report = rules.check(caseload, plan, brief.commitments)
        rivals = [other for other in found if _are_alike(slots, other)]
        if set(report.faults) <= set(state.result.report.faults) and all(
            report.rank < found[r][1].rank for r in rivals
        ):
            for rival in rivals:
                del found[rival]
            found[slots] = plan, report

    fresh = (one for one in _tries(problem, state, visit).items() if not any(_are_alike(one[0], o) for o in found))
    for locks, rebuilds in islice(fresh, wanted * TRIES_PER_OFFER - 1):
        attempt(locks, rebuilds)
        if len(found) >= wanted + SPARE:
            break
    attempt((), 0 if found else LAST_RESORT_REBUILDS)  # the search's own choice
    best = sorted(found, key=lambda slots: found[slots][1].rank)[:wanted]
    return tuple(_offer(state, brief, slots, *found[slots]) for slots in best)


def _are_alike(one: Slots, other: Slots) -> bool:
    """The same carers on the same days, at much the same time on half of them or more: no real choice."""
    if [(slot.day, slot.staff) for slot in one] != [(slot.day, slot.staff) for slot in other]:
        return False
    starts = ((a.start, b.start) for a, b in zip(one, other, strict=True))
    return 2 * sum(a is not None and b is not None and abs(a - b) < DISTINCT_MINUTES for a, b in starts) >= len(one)


def _tries(problem: Problem, state: State, visit: Visit) -> dict[Slots, int]:
    """Locks, and rebuilds to allow. Where others must shift, the time is fixed only in a second turn."""
    (demand,) = (demand for demand in problem.demands if demand.visit.id == visit.id)
    by_day = {problem.jobs[job].day: openings(problem, state, problem.jobs[job]) for job in demand.jobs}
    with_room = [day for day, found in by_day.items() if found]
    weeks = candidates(by_day, patterns(problem.caseload, with_room, demand.wanted, demand.apart))
    tries = {}
    for insist, week in product((False, True), weeks):
        calm = [one.suits(one.start) for one in week]
        starts = (one.start if insist or is_calm else None for one, is_calm in zip(week, calm, strict=True))
        locks = tuple(Lock(one.day, visit.id, one.staff, start) for one, start in zip(week, starts, strict=True))
        tries[locks] = 0 if all(calm) else REBUILDS
    return tries


def _inserted(problem: Problem, locks: Slots, rebuilds: int) -> Plan:
    from hhc_core.solvers import search

    trial = copy(problem)  # shares the travel times and all else that was worked out
    trial.commitments = replace(problem.commitments, locks=(*problem.commitments.locks, *locks))
    plan = search.solve(trial, Budget(iterations=rebuilds, workers=1), problem.commitments.reference).plan
    return schedules.from_now(problem.caseload, plan, problem.commitments)


def _slots(caseload: Caseload, plan: Plan, visit: str) -> Slots:
    crews = ((day, plan.attendances.get((day, visit))) for day in caseload.days)
    return tuple(Lock(day, visit, tuple(sorted(crew)), min(crew.values())) for day, crew in crews if crew)


def _keeps_everyone(state: State, plan: Plan) -> bool:
    kept = plan.attendances.keys() >= state.plan.attendances.keys()
    return kept and all(holds(lock, plan) for lock in state.commitments.locks)


def _offer(state: State, brief: Brief, slots: Slots, plan: Plan, report: Report) -> Offer:
    caseload = brief.caseload
    result = judged(caseload, plan, brief.commitments, report)
    title = f"New visit: {visit_name(caseload, slots[0].visit)}"
    site = caseload.sites[caseload.visit_by_id[slots[0].visit].patient]
    is_unlisted = caseload.travel and all(site.id not in table.ids for table in caseload.travel.values())
    notes = [f"{site.label} is not in the travel table, so those journeys are estimated."] if is_unlisted else []
    return Offer(
        slots=slots,
        added_travel=report.indicators["travel"] - state.result.report.indicators["travel"],
        shifted=tuple(key for key, crew in state.plan.attendances.items() if plan.attendances[key] != crew),
        proposal=propose(title, result, brief.commitments, notes),
    )
