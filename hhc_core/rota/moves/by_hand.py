"""Her own moves, made at once and without the planner. Neighbours slide inside their windows, and nothing else."""

from dataclasses import replace

from hhc_core.model.clock import format_time
from hhc_core.model.commitments import Commitments, Lock
from hhc_core.model.report import LeftOut
from hhc_core.model.words import carers, on_day, visit_name
from hhc_core.rota.locks import with_lock, without_lock
from hhc_core.rota.moves.extracts import with_rounds
from hhc_core.rota.moves.fits import Fitter
from hhc_core.rota.moves.moving import Fit, Move
from hhc_core.rota.proposal import Proposal, State
from hhc_core.rota.replanning.rework import propose
from hhc_core.rules.as_it_stands import as_it_stands

TAKEN_OUT = "You took it off its round."


def place(state: State, day: str, move: Move) -> Proposal:
    """The visit is pinned to its new carers, and to its time if she chose that."""
    fitter = Fitter(state, day, move.visit)
    fit = fitter.as_asked(on_this_day(state, day, move))
    who, when = carers(state.caseload, fit.crew), format_time(round(fit.start))
    title = f"{visit_name(state.caseload, move.visit)}{on_day(day)} to {who} at {when}"
    if fit.swap:
        title += f", in exchange for {visit_name(state.caseload, fit.swap)}"
    lock = Lock(day, move.visit, fit.crew, fit.start if move.is_exact else None)
    return _applied(state, day, fit, title, with_lock(state.commitments, lock))


def take_out(state: State, day: str, visit: str) -> Proposal:
    """It is still wanted, and waits among the visits that are left out."""
    fitter = Fitter(state, day, visit)
    title = f"{visit_name(state.caseload, visit)}{on_day(day)} taken off its round"
    return _applied(state, day, fitter.left_out(), title, without_lock(state.commitments, day, visit))


def on_this_day(state: State, day: str, move: Move) -> Move:
    """Where a move is repeated on another day, others may have the visit and the one in exchange."""
    crew, theirs = (state.plan.attendances.get((day, visit), {}) for visit in (move.visit, move.swap))
    instead_of = move.instead_of if move.instead_of in crew else next(iter(crew), "")
    can_swap = instead_of and move.to in theirs and move.to not in crew and instead_of not in theirs
    return replace(move, instead_of=instead_of, swap=move.swap if can_swap else "")


def refusal(state: State, title: str, broken: tuple[str, ...]) -> Proposal:
    return Proposal(title=title, result=state.result, commitments=state.commitments, broken=broken)


def _applied(state: State, day: str, fit: Fit, title: str, commitments: Commitments) -> Proposal:
    """The whole week is checked before anything is saved."""
    if fit.broken:
        return refusal(state, title, fit.broken)
    plan = with_rounds(state.plan, day, fit.carers, fit.routes)
    report = as_it_stands(state.caseload, plan, state.commitments.now)
    if broken := tuple(fault.message for fault in report.faults if fault not in state.result.report.faults):
        return refusal(state, title, broken)
    explained = {(entry.day, entry.visit): entry for entry in state.result.left_out}
    left_out = tuple(
        explained.get((entry.day, entry.visit)) or LeftOut(entry.day, entry.visit, entry.patient, TAKEN_OUT)
        for entry in report.missing
    )
    result = replace(state.result, plan=plan, report=report, left_out=left_out, notes=())
    return propose(title, result, commitments)
