"""The forms that ask for a change. Each gives it on the run in which she asks to see its effect."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import streamlit as st

from hhc_core.model.clock import DAY, format_time
from hhc_core.model.errors import PlannerError
from hhc_core.model.words import listing, on_day, site_name, visit_name
from hhc_core.rota import changes, locks, moves
from hhc_core.rota.changes.visits import inseparable
from hhc_core.rota.in_use import Draft, Week
from hhc_core.rota.proposal import Proposal, State
from hhc_core.rota.reach import Reach
from hhc_core.rota.replanning.settling import settled
from hhc_core.solvers.contract import Budget
from hhc_core.ui.board.desk import Change, Desk
from hhc_core.ui.board.edits import move_of
from hhc_core.ui.shared.absence_form import absence_form
from hhc_core.ui.shared.fields import ask_reach, carer_labels, read_time, time_box
from hhc_core.ui.shared.navigation import page_link
from hhc_core.views.escaping import markdown_text
from hhc_core.views.wording import windows_text

SECONDS = 3  # someone is waiting on the phone
ONE_DAY_OF_THE_WEEK = (Reach.DAY, Reach.WEEKDAY)


def carer_off(desk: Desk, week: Week) -> Change | None:
    day, names = desk.day, carer_labels(settled(week.caseload, week.plan))
    with st.container(horizontal=True):
        staff = st.multiselect(f"Who is off{on_day(day)}?", names, [desk.about["carer"]], names.__getitem__)
        since = read_time(time_box("From", "All day", "They keep the visits before this time."))
        why = st.text_input("Why", placeholder="Such as sick", width=150).strip()
    if week.rota.is_weekly:
        page_link("Rota", "Leave between two dates")
    if not staff:
        return None
    return _asked(desk, week, lambda week, reach: changes.take_off(week, staff, day, reach, since=since, reason=why))


def carer_back(desk: Desk, week: Week) -> Change | None:
    day, staff = desk.day, desk.about["carer"]
    st.markdown(f"**{markdown_text(week.caseload.staff_label(staff))}** is at work{on_day(day)} after all.")
    return _asked(desk, week, lambda week, reach: changes.bring_back(week, staff, day, reach))


def patient_away(desk: Desk, week: Week) -> Change | None:
    patient = desk.about["patient"]
    st.markdown(f"**{markdown_text(site_name(week.caseload, patient))}** needs no visits on these days.")
    absence = absence_form(week, week.date_of(desk.day), "patient_away", st.container(), is_open=True)
    return (lambda week: changes.away(week, replace(absence, patient=patient))) if _wants_effect() else None


def cancel(desk: Desk, week: Week) -> Change | None:
    day, visit = desk.day, _named_visit(desk, week)
    partners = [visit_name(week.caseload, name) for name in inseparable(week.caseload, day, visit)]
    both = not partners or st.checkbox(markdown_text(f"Cancel {listing(partners)} too, which goes with it"), True)
    return _asked(desk, week, lambda week, reach: changes.cancel(week, visit, day, reach, with_partners=both))


def amend(desk: Desk, week: Week) -> Change | None:
    day, visit = desk.day, week.caseload.visit_by_id[_named_visit(desk, week)]
    hours = {"earliest": visit.earliest, "latest": visit.latest}
    with st.container(horizontal=True):
        minutes = st.number_input("Minutes", 1, 7 * DAY, max(1, round(visit.minutes)), 5, width=150)
        typed = {
            side: time_box(side.capitalize(), "Any time", value="" if time is None else format_time(time))
            for side, time in hours.items()
        }
    if visit.windows:
        st.caption(f"Its windows are {windows_text(week.caseload, visit.id)}. Times typed here take their place.")
    fields: dict[str, Any] = {} if minutes == round(visit.minutes) else {"minutes": minutes}
    if (asked := {side: read_time(text) for side, text in typed.items()}) != hours:
        fields |= asked | {"windows": (), "preferred_start": None}
    change = _asked(desk, week, lambda week, reach: changes.amend(week, visit.id, day, reach, **fields))
    if change and not fields:
        raise PlannerError("That is how it is now. Change its minutes or its window.")
    return change


def make_room(desk: Desk, week: Week) -> Change | None:
    day, move = desk.day, move_of(desk.about)

    def room(state: State, day: str) -> Proposal:
        return moves.make_room(state, day, move, Budget(seconds=SECONDS))

    _named_visit(desk, week)
    st.markdown("The planner puts the visit where you want it, and gives as few others as it can to other carers.")
    return _asked(desk, week, lambda week, to: changes.rearrange(week, day, to, room, move.visit), ONE_DAY_OF_THE_WEEK)


def tidy_up(desk: Desk, week: Week) -> Change | None:
    def afresh(state: State, day: str) -> Proposal:
        return locks.plan_around_locks(state, [day], Budget(seconds=SECONDS))

    day = desk.day
    st.markdown("The planner looks for the best rounds. Any visit that is not pinned and has not begun may change.")
    return _asked(desk, week, lambda week, reach: changes.rearrange(week, day, reach, afresh), ONE_DAY_OF_THE_WEEK)


def back_to_usual(desk: Desk, week: Week) -> Change | None:
    day = desk.day
    st.markdown("Visits go back to their usual carers and times, as far as absences allow.")
    return _asked(desk, week, lambda week, reach: changes.back_to_usual(week, day, reach), (Reach.DAY, Reach.WEEK))


def again(desk: Desk, week: Week) -> Change | None:
    st.markdown("Your change was kept. See what it would do now, and then decide.")
    return desk.unsaved if _wants_effect() else None


def _asked(
    desk: Desk, week: Week, change: Callable[[Week, Reach], Draft], choices: Sequence[Reach] = tuple(Reach)
) -> Change | None:
    """The two questions that end most forms."""
    reach = ask_reach(week.rota, desk.day, choices)
    return (lambda week: change(week, reach)) if _wants_effect() else None


def _wants_effect() -> bool:
    return st.button("Show the effect", type="primary")


def _named_visit(desk: Desk, week: Week) -> str:
    visit: str = desk.about["visit"]
    st.markdown(f"**{markdown_text(visit_name(week.caseload, visit))}**{on_day(desk.day)}")
    return visit
