"""What the board shows for the selection: its card or what needs her, its marks, and the status line."""

from typing import Any

from hhc_core.ui.board.desk import Desk
from hhc_core.ui.board.drawn import Drawn
from hhc_core.views.board import cards, needs
from hhc_core.views.board.day import BoardDay
from hhc_core.views.board.scene import days_of
from hhc_core.views.markup import render


def answer(desk: Desk, drawn: Drawn) -> dict[str, Any]:
    board, asked = drawn.board, desk.answered
    chosen = desk.selection = _still_there(board, desk.selection)
    if asked.get("do") == "risks":
        drawn.play_out()
    marks, follow_up = "", {"do": "risks"} if drawn.days_to_play else None
    if visit := chosen.get("visit"):
        key, can_move = (visit, chosen["staff"]), not cards.is_past(board, visit)
        if can_move and (asked.get("do") == "fits" or asked.get("with_fits")):
            drawn.find_fits(*key)
        fits = drawn.fits.get(key)
        panel = cards.visit_card(board, drawn.week.usual, *key, fits, drawn.trouble_with("visit", visit))
        marks = cards.marks(board, visit, fits)
        # The card does not wait for them.
        follow_up = {"do": "fits"} if can_move and fits is None else follow_up
    elif carer := chosen.get("carer"):
        panel = cards.carer_card(board, carer, drawn.trouble_with("carer", carer))
    elif patient := chosen.get("patient"):
        panel = cards.patient_card(board, patient, drawn.trouble_with("patient", patient))
    else:
        panel = render("panel", "needs", needs.lines([*drawn.trouble, *drawn.remarks], board.day))
    status, typed = desk.status, asked.get("text", "")
    found = drawn.directory.find(typed) if typed else None
    return {
        "serial": asked.get("serial"),
        "selection": chosen,
        "late": drawn.late_visits,
        "follow_up": follow_up,
        "has_found": asked.get("do") == "find" and bool(found and found.is_certain),
        "slots": {
            "panel": desk.refusal or panel,
            "days": days_of(drawn.week, board, drawn.trouble),
            "marks": marks,
            "status": render("panel", "status", status) if status else "",
            "matches": render("panel", "matches", found, typed) if found else "",
        },
    }


def _still_there(board: BoardDay, chosen: dict[str, str]) -> dict[str, str]:
    """A visit that is not on this day gives way to its patient."""
    caseload = board.caseload
    if visit := caseload.visit_by_id.get(chosen.get("visit", "")):
        if crew := board.crew(visit.id):
            return {"visit": visit.id, "staff": chosen["staff"] if chosen.get("staff") in crew else next(iter(crew))}
        if board.is_wanted(visit.id):
            return {"visit": visit.id, "staff": ""}
        chosen = {"patient": visit.patient}
    if chosen.get("carer") in board.colours:
        return {"carer": chosen["carer"]}
    return {"patient": chosen["patient"]} if chosen.get("patient") in caseload.patient_by_id else {}
