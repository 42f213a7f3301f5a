"""Leave and hospital stays: entering one by person and dates, and those that are entered."""

from dataclasses import replace
from datetime import date

import streamlit as st

from hhc_core.model.rows import Away
from hhc_core.rota import changes
from hhc_core.rota.absences import absence_dates, absentee
from hhc_core.rota.in_use import Week
from hhc_core.shifts import staff_rows
from hhc_core.ui.rota.answer import show_answer
from hhc_core.ui.shared.absence_form import absence_form
from hhc_core.ui.shared.actions import attempt
from hhc_core.ui.shared.errors import clear_errors
from hhc_core.ui.shared.fields import one_page, pick_one
from hhc_core.ui.shared.week_picker import choose_week
from hhc_core.views.escaping import markdown_text

PER_PAGE = 8
_ASKED, _NEWS = "away.asked", "away.news"


def show_away(week: Week) -> None:
    if news := st.session_state.pop(_NEWS, None):
        st.success(markdown_text(news), icon=":material/check:")
    with st.container(key="stacks"):
        left, right = st.columns([1.7, 1], gap="large")
    with right:
        _entered(week)
    with left, clear_errors():
        people, soonest = _people(week), week.first if week.is_past else max(week.first, week.rota.now.date())
        with (top := st.container(horizontal=True)):
            who = pick_one("Who is away?", people, key="away.who", placeholder="A carer or a patient")
        absence = absence_form(week, soonest, "away", top)
        if who:
            kind, name = who.split(":", 1)
            _actions(week, replace(absence, staff=name) if kind == "staff" else replace(absence, patient=name))


def _people(week: Week) -> dict[str, str]:
    caseload = week.caseload
    carers = {f"staff:{row.id}": f"{caseload.staff_label(row.id)} (carer)" for row in staff_rows(caseload)}
    patients = {f"patient:{row.id}": f"{row.label} (patient)" for row in caseload.patients}
    return dict(item for group in (carers, patients) for item in sorted(group.items(), key=lambda item: item[1]))


def _actions(week: Week, absence: Away) -> None:
    """The answer stays on show for as long as the form asks the same."""
    can_ask = bool(absence.staff and absence.last_date)
    is_asked = can_ask and st.session_state.get(_ASKED) == absence
    with st.container(horizontal=True):
        if can_ask and not is_asked:
            question = markdown_text(f"Can {week.caseload.staff_label(absence.staff)} have this off?")
            st.button(question, type="primary", on_click=st.session_state.update, args=({_ASKED: absence},))
        enter, is_next = attempt(_enter, week, absence), is_asked or not can_ask
        st.button("Enter it", key="away.enter", type="primary" if is_next else "secondary", on_click=enter)
    if is_asked:
        show_answer(week.rota.weeks, absence, lambda other: attempt(_enter, week, other))


def _enter(week: Week, absence: Away) -> None:
    """Refused in a stale tab, where the form then stays as she filled it in."""
    draft = changes.away(week, absence)
    draft.save()
    st.session_state.update({"away.who": None, "away.reason": "", "away.start": "", "away.end": ""})
    st.session_state.update({"away.is_open": False, _NEWS: " ".join([f"Entered: {draft.title}.", *draft.notes])})
    choose_week(week.rota, max(absence.first_date, week.rota.start()))


def _entered(week: Week) -> None:
    since = min(week.first, week.rota.now.date())
    rows = [row for row in week.rota.caseload.absences if not row.visit and (row.last_date or date.max) >= since]
    st.markdown("**Already entered**" if rows else "Nobody is away from this week on.")
    with st.container(gap="xxsmall"):
        for number, row in one_page(list(enumerate(sorted(rows, key=lambda row: row.first_date))), PER_PAGE, "away"):
            with st.container(horizontal=True, vertical_alignment="center"):
                why = f" ({row.reason})" if row.reason else ""
                name, dates = markdown_text(absentee(week.caseload, row)), markdown_text(absence_dates(row) + why)
                st.markdown(f"**{name}** {dates}", width="stretch")
                if (row.last_date or date.max) >= week.rota.now.date():
                    label = "Back today" if row.first_date < week.rota.now.date() else "Take back"
                    st.button(label, key=f"away.back.{number}", on_click=attempt(_take_back, week, row))


def _take_back(week: Week, absence: Away) -> None:
    draft = changes.withdraw(week, absence)
    draft.save()
    st.session_state[_NEWS] = f"{draft.title}."
