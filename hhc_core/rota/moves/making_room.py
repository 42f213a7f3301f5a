"""A move for which the planner makes room, by giving other visits to other carers."""

from dataclasses import replace

from hhc_core.model.clock import format_time
from hhc_core.model.commitments import Lock
from hhc_core.model.words import carers, on_day, visit_name
from hhc_core.rota.locks import with_lock
from hhc_core.rota.moves.by_hand import on_this_day, refusal
from hhc_core.rota.moves.fits import Fitter
from hhc_core.rota.moves.moving import Move
from hhc_core.rota.proposal import Proposal, State, holds
from hhc_core.rota.replanning.rework import propose, rework
from hhc_core.solvers.contract import Budget

NO_ROOM = "No way was found to make room around the visits that are pinned or have begun."


def make_room(state: State, day: str, move: Move, budget: Budget) -> Proposal:
    """As few other visits change as can be. Some may be left out, so she sees it before it is saved."""
    fitter = Fitter(state, day, move.visit)
    move = on_this_day(state, day, move)
    lock = Lock(day, move.visit, fitter.crew_of(move), move.start if move.is_exact else None)
    when = "" if lock.start is None else f" at {format_time(lock.start)}"
    title = f"{visit_name(state.caseload, move.visit)}{on_day(day)} to {carers(state.caseload, lock.staff)}{when}"
    commitments = replace(with_lock(state.commitments, lock), reference=state.plan, open_days=state.days_ahead([day]))
    result = rework(fitter.caseload, commitments, budget)
    if not all(holds(one, result.plan) for one in commitments.locks if one.day == day):
        return refusal(state, title, (NO_ROOM, *fitter.as_asked(move).broken))
    return propose(title, result, commitments)
