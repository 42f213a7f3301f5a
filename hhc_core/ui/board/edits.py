"""The changes that are made on the board itself, at once: moving, taking off a round and pinning."""

from dataclasses import replace
from functools import partial

from hhc_core.rota import changes, locks, moves
from hhc_core.rota.in_use import Draft, Week
from hhc_core.rota.moves import Fit, Fitter, Move
from hhc_core.rota.proposal import Proposal, State
from hhc_core.rota.reach import Reach
from hhc_core.ui.board.component import Request
from hhc_core.ui.board.desk import Desk
from hhc_core.ui.board.drawn import Drawn
from hhc_core.ui.shared.fields import read_time
from hhc_core.views.board.cards import cost_text, is_past
from hhc_core.views.markup import render

EDITS = ("move", "take_out", "pin", "unpin")
OTHER_ROUNDS_OFFERED = 3


def edit(desk: Desk, drawn: Drawn, request: Request) -> None:
    """It holds for this day. The status line then asks whether it should reach further."""
    week, request = drawn.week, {"day": desk.day} | request
    change, reach = partial(draft_of, request), Reach(request.get("reach", Reach.DAY))
    draft = change(week)
    if draft.broken:
        desk.refusal = _refusal(drawn, request, draft)
        return
    # A visit that nobody is to make for good is cancelled, and does not wait in every week's tray.
    wider = [Reach.WEEK] if request["do"] == "take_out" else [one for one in Reach if one is not Reach.DAY]
    further = tuple((one.label(desk.day), request | {"reach": one.value}) for one in wider)
    desk.save(change, draft, further if reach is Reach.DAY and week.rota.is_weekly else ())
    if request["do"] == "move":
        desk.selection = {"visit": request["visit"], "staff": request["to"]}


def draft_of(request: Request, week: Week) -> Draft:
    reach = Reach(request.get("reach", Reach.DAY))
    return changes.rearrange(week, request["day"], reach, partial(_proposal, request), visit=request.get("visit", ""))


def move_of(request: Request) -> Move:
    start = read_time(request["time"]) if "time" in request else request.get("start")
    is_exact, swap = bool(request.get("is_exact")), request.get("swap", "")
    return Move(request["visit"], request["to"], request["instead_of"], start, is_exact, swap)


def _proposal(request: Request, state: State, day: str) -> Proposal:
    match request:
        case {"do": "move"}:
            return moves.place(state, day, move_of(request))
        case {"do": "take_out", "visit": visit}:
            return moves.take_out(state, day, visit)
        case {"visit": visit}:
            return (locks.lock_visit if request["do"] == "pin" else locks.unlock_visit)(state, day, visit)
    return (locks.lock_round if request["do"] == "pin" else locks.unlock_round)(state, day, request["carer"])


def _refusal(drawn: Drawn, request: Request, draft: Draft) -> str:
    board, offers, making_room = drawn.board, None, None
    if request["do"] == "move" and not is_past(board, request["visit"]):
        move = replace(move_of(request), swap="")
        fitter = Fitter(drawn.week, board.day, move.visit)
        asked = {"do": "move", "visit": move.visit, "instead_of": move.instead_of}
        offers = [
            (asked | {"to": to, "start": fit.start, "swap": fit.swap}, fit, cost_text(board, fit))
            for to, fit in _nearest(drawn, fitter, move)
        ]
        if fitter.could_make_room(move):
            making_room = request | {"do": "open", "dialog": "make_room"}
    return render("panel", "refusal", board, draft.title, draft.broken, offers, making_room)


def _nearest(drawn: Drawn, fitter: Fitter, move: Move) -> list[tuple[str, Fit]]:
    """On the round that she chose, at another time or in exchange, and then the best other rounds."""
    loose = replace(move, is_exact=False)
    own = next(filter(None, map(fitter.nearest, [loose, *fitter.swaps([loose])])), None)
    is_news = own and dict.fromkeys(own.crew, own.start) != fitter.crew
    drawn.find_fits(move.visit, move.instead_of)
    others = [(to, fit) for to, fit in drawn.fits[move.visit, move.instead_of].items() if to != move.to]
    return ([(move.to, own)] if own and is_news else []) + others[:OTHER_ROUNDS_OFFERED]
