"""Carries out what the script asks for."""

from dataclasses import replace
from functools import partial

from hhc_core.model.errors import InputError, PlannerError
from hhc_core.rota.calls import whom_to_tell
from hhc_core.ui.board.component import Request
from hhc_core.ui.board.desk import STALE, Desk, Status
from hhc_core.ui.board.drawn import Drawn
from hhc_core.ui.board.edits import EDITS, draft_of, edit
from hhc_core.ui.caseload.start import edit_person
from hhc_core.ui.shared import session
from hhc_core.workspace import Conflict

PEOPLE = ("visit", "staff", "carer", "patient")


def carry_out(desk: Desk, drawn: Drawn, request: Request, *, is_stale: bool) -> bool:
    """Returns whether more than the answer has to be drawn again. `is_stale`: the screen shows an older plan."""
    action, day = request["do"], desk.day
    if action not in ("fits", "risks", "search", "refresh"):
        desk.refusal = ""
    try:
        if action in EDITS and is_stale:
            desk.keep(partial(draft_of, {"day": day} | request))
        elif action in EDITS:
            desk.status = None
            edit(desk, drawn, request)
        elif action in ("undo", "redo"):
            _step(desk, drawn, action, is_stale)
        else:
            _look(desk, drawn, request)
    except (InputError, PlannerError) as error:
        desk.status = Status(str(error), is_trouble=True)
    has_changed = action in (*EDITS, "undo", "redo") and not desk.refusal
    return is_stale or has_changed or desk.day != day or action == "open"


def _look(desk: Desk, drawn: Drawn, request: Request) -> None:
    if request.get("day") in drawn.board.caseload.days:
        desk.day = request["day"]
    match request:
        case {"do": "select"}:
            desk.selection = {key: request[key] for key in PEOPLE if key in request}
        case {"do": "find", "text": text} if (found := drawn.directory.find(text)).is_certain:
            desk.selection = {found.people[0].role: found.people[0].id}
        case {"do": "keep"} if desk.status:
            desk.status = replace(desk.status, further=())
        case {"do": "open", **about}:
            desk.open(**about)
        case {"do": "edit", "carer": staff}:
            edit_person("staff", staff)
        case {"do": "edit", "patient": patient}:
            edit_person("patient", patient)


def _step(desk: Desk, drawn: Drawn, action: str, is_stale: bool) -> None:
    rota, before = drawn.week.rota, drawn.week.result
    label = rota.undo_label if action == "undo" else rota.redo_label
    if is_stale or not label:
        desk.status = Status(STALE if is_stale else f"There is nothing to {action}.", is_trouble=True)
        return
    try:
        rota.undo() if action == "undo" else rota.redo()
    except Conflict:
        desk.status = Status(STALE, is_trouble=True)
        return
    after = session.week(session.require_caseload())
    desk.calls = whom_to_tell(before, after.result) if after else ()
    desk.status = Status(f"{'Undone' if action == 'undo' else 'Done again'}: {label}.", buttons=desk.telling)
