"""What this tab has on the board: the day, the selection and what is under way. The plan itself is in the workspace."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date

import streamlit as st

from hhc_core.model.errors import PlannerError
from hhc_core.rota.calls import Call
from hhc_core.rota.in_use import Draft, Week
from hhc_core.ui.board.component import Request
from hhc_core.ui.shared.navigation import HAS_ARRIVED
from hhc_core.workspace import Conflict

Change = Callable[[Week], Draft]
Buttons = tuple[tuple[str, Request], ...]
STALE = "Not saved, because the plan was changed in another tab. This is the plan as it is now."


@dataclass(frozen=True)
class Status:
    """The line under the timeline. Each of its buttons sends a request."""

    text: str
    is_trouble: bool = False
    buttons: Buttons = ()
    further: Buttons = ()  # the same change, for longer than this day


@dataclass
class Desk:
    day: str
    selection: dict[str, str] = field(default_factory=dict)  # a visit and one of its carers, a carer, or a patient
    now: tuple[str, float] | None = None  # in place of the clock
    request: Request | None = None  # from the script, and not yet answered
    answered: Request = field(default_factory=dict)
    status: Status | None = None
    refusal: str = ""  # HTML
    dialog: str | None = None
    about: Request = field(default_factory=dict)  # whom or what the dialog concerns
    pending: tuple[Change, Draft] | None = None  # worked out in a dialog, and not yet accepted
    unsaved: Change | None = None  # refused because this tab was stale
    calls: tuple[Call, ...] = ()  # whom the last change concerns

    @property
    def telling(self) -> Buttons:
        needs_a_call = any(not call.is_minor for call in self.calls)
        return (("Whom to tell", {"do": "open", "dialog": "tell"}),) if needs_a_call else ()

    def open(self, dialog: str | None, **about: object) -> None:
        self.dialog, self.about, self.pending = dialog, about, None

    def save(self, change: Change, draft: Draft, further: Buttons = ()) -> None:
        if draft.broken:
            raise PlannerError(f"Not possible: {' '.join(draft.broken)}")
        try:
            draft.save()
        except Conflict:
            self.keep(change)
            return
        self.calls = tuple(draft.calls)
        self.status = Status(" ".join([f"{draft.title}.", *draft.notes]), buttons=self.telling, further=further)

    def keep(self, change: Change) -> None:
        self.unsaved = change
        self.status = Status(STALE, True, (("Make my change on this plan…", {"do": "open", "dialog": "again"}),))


def desk_of(week: Week) -> Desk:
    """Each caseload has its own. What was said of one week is forgotten on going to another."""
    key = f"board.desk.{week.rota.saved.id}"
    usual_day = week.today if week.today in week.caseload.days else week.caseload.days[0]
    kept: tuple[date, Desk] = st.session_state.get(key, (week.first, Desk(usual_day)))
    first, desk = kept
    if first != week.first:
        desk = Desk(desk.day, desk.selection)
    if desk.day not in week.caseload.days:
        desk.day = usual_day
    if st.session_state.pop(HAS_ARRIVED, False):  # a dialog whose link she followed does not come with her
        desk.open(None)
    st.session_state[key] = week.first, desk
    return desk
