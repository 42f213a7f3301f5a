"""Locking visits and rounds, and planning the rest afresh around them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from hhc_core.model.commitments import Commitments, Lock
from hhc_core.model.errors import PlannerError
from hhc_core.model.plan import Occurrence
from hhc_core.model.words import on_day, visit_name
from hhc_core.rota.naming import find_visit, on_days
from hhc_core.rota.proposal import Proposal, State
from hhc_core.rota.replanning.carrying import plan_without
from hhc_core.rota.replanning.rework import propose, rework
from hhc_core.rota.replanning.settling import settled
from hhc_core.solvers.contract import Budget


def lock_visit(state: State, day: str, visit: str, *, keep_time: bool = True) -> Proposal:
    """It keeps its day and carers, and with `keep_time` its start."""
    find_visit(state.caseload, day, visit)
    name = visit_name(state.caseload, visit) + on_day(day)
    if not (crew := state.plan.attendances.get((day, visit))):
        raise PlannerError(f"{name} is not in the plan. Move it to a carer, which also pins it.")
    lock = Lock(day, visit, tuple(crew), min(crew.values()) if keep_time else None)
    return _noted(state, f"Pinned: {name}", with_lock(state.commitments, lock))


def unlock_visit(state: State, day: str, visit: str) -> Proposal:
    find_visit(state.caseload, day, visit)
    title = f"Unpinned: {visit_name(state.caseload, visit)}{on_day(day)}"
    return _noted(state, title, without_lock(state.commitments, day, visit))


def lock_round(state: State, day: str, staff: str) -> Proposal:
    name = state.caseload.staff_label(staff)
    if all((route.day, route.staff) != (day, staff) for route in state.plan.routes):
        raise PlannerError(f"{name} has no round{on_day(day)} to pin.")
    rounds = tuple(dict.fromkeys((*state.commitments.locked_rounds, (day, staff))))
    return _noted(state, f"Pinned: the round of {name}{on_day(day)}", replace(state.commitments, locked_rounds=rounds))


def unlock_round(state: State, day: str, staff: str) -> Proposal:
    rounds = tuple(key for key in state.commitments.locked_rounds if key != (day, staff))
    title = f"Unpinned: the round of {state.caseload.staff_label(staff)}{on_day(day)}"
    return _noted(state, title, replace(state.commitments, locked_rounds=rounds))


def plan_around_locks(state: State, days: Sequence[str], budget: Budget) -> Proposal:
    """The best plan for these days, however many visits change. Locks, absences and the past stay."""
    caseload, days = settled(state.caseload, state.plan), state.days_ahead(days)
    # Only changes from the reference count against a plan, so what may change freely is left out of it.
    free = {key for key in state.plan.attendances if key[0] in days} - set(_spoken_for(state))
    commitments = replace(state.commitments, reference=plan_without(state.plan, free), open_days=days)
    result = rework(caseload, commitments, budget, start=state.plan)
    return propose(f"Planned afresh{on_days(days)}", result, commitments)


def with_lock(commitments: Commitments, lock: Lock) -> Commitments:
    return replace(commitments, locks=(*without_lock(commitments, lock.day, lock.visit).locks, lock))


def without_lock(commitments: Commitments, day: str, visit: str) -> Commitments:
    others = tuple(lock for lock in commitments.locks if (lock.day, lock.visit) != (day, visit))
    return replace(commitments, locks=others)


def _noted(state: State, title: str, commitments: Commitments) -> Proposal:
    return propose(title, replace(state.result, notes=()), commitments)


def _spoken_for(state: State) -> Iterator[Occurrence]:
    """Visits of locked rounds, and those that someone has begun or set off for."""
    for route in state.result.report.routes:
        is_locked = (route.day, route.staff) in state.commitments.locked_rounds
        for previous, stop in pairwise(route.stops):
            if stop.kind == "visit" and (is_locked or state.has_begun(route.day, previous.end)):
                yield route.day, stop.id
