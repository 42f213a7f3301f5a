"""Whom can we take on? The waiting list, tried against the plan in use."""

from functools import partial

import streamlit as st

from hhc_core.model.words import counted, listing, site_name
from hhc_core.rota import changes
from hhc_core.rota.dates import ONE_WEEK, week_in_words
from hhc_core.rota.in_use import Draft, Week
from hhc_core.rota.offers.waiting import Intake, try_alone, try_together
from hhc_core.rota.reach import Reach
from hhc_core.rota.replanning.cover import off_the_list
from hhc_core.rota.replanning.returning import is_under_way
from hhc_core.ui.caseload.start import edit_person
from hhc_core.ui.compare.adopting import save
from hhc_core.ui.compare.context import Context
from hhc_core.ui.shared.actions import attempt
from hhc_core.ui.shared.navigation import point_to
from hhc_core.views.best_changes import change_text
from hhc_core.views.escaping import markdown_text
from hhc_core.views.patient_calls import times_to_offer
from hhc_core.views.week import patient_week
from hhc_core.views.wording import travel_change


def show_waiting_list(context: Context) -> None:
    waiting = [patient.id for patient in context.caseload.patients if patient.status == "waiting"]
    if not waiting:
        point_to(
            "Caseload",
            "Go to the Caseload page",
            "Nobody is on the waiting list. On the Caseload page, add a patient with their calls, and set their "
            "status to Waiting.",
        )
    elif (week := _whole_week(context)) is None:
        point_to("Plan", "Make a plan", "New patients are fitted into the plan in use, and there is none yet.")
    else:
        _show_answers(week, waiting)


def _whole_week(context: Context) -> Week | None:
    """The chosen week, unless it has begun: the question is whether all of a week fits."""
    week, rota = context.week, context.rota
    if week and rota.is_weekly and (week.is_past or is_under_way(week, week.caseload.days[0])):
        return rota.week(rota.start(rota.now.date()) + ONE_WEEK)
    return week


def _show_answers(week: Week, waiting: list[str]) -> None:
    """Each answer is drawn as it is found, in the order of the list, with those who fit above the others."""
    verdict, at_once = st.container(key="verdict").empty(), st.container()
    accepted, refused, fitting = st.container(), st.container(), []
    for number, patient in enumerate(waiting):
        verdict.progress(number / len(waiting), f"Looking for room: {number + 1} of {len(waiting)}")
        intake = _answer(week.key, (patient,), week)
        fitting += [patient] if intake.proposal else []
        place, show = (accepted, _show_offer) if intake.proposal else (refused, _show_refusal)
        with place, st.container(border=True, gap="xsmall", key=f"card_waiting_{number}"):
            show(week, intake, f"one.{patient}")  # not by place, which another patient has after a change
    when = f" in the week of {week_in_words(week.first)}" if week.rota.is_weekly else ""
    sentence = f"**There is room for {len(fitting)} of the {len(waiting)} waiting{when}.**"
    verdict.markdown(sentence)
    if len(fitting) > 1:
        with at_once:
            with st.spinner("Trying them all at once…"):
                together = _answer(week.key, tuple(fitting), week)
            verdict.markdown(f"{sentence} {_at_once(week, together, len(fitting))}")
            if together.proposal and len(together.patients) > 1:
                with st.expander(f"The times if you take on {len(together.patients)} at once"):
                    _show_offer(week, together, "together")


@st.cache_resource(max_entries=64, ttl="1h", show_spinner=False)
def _answer(week_key: str, patients: tuple[str, ...], _week: Week) -> Intake:
    return try_together(_week, patients) if len(patients) > 1 else try_alone(_week, patients[0])


def _at_once(week: Week, together: Intake, fitting: int) -> str:
    if together.proposal and len(together.patients) == fitting:
        return "They also fit all at once."
    names = listing([site_name(week.caseload, patient) for patient in together.patients], most=12)
    found = f" Together there is room for {markdown_text(names)}." if together.proposal and names else ""
    return f"Each fits alone, but some need the same gaps.{found}"


def _show_offer(week: Week, intake: Intake, key: str) -> None:
    assert intake.proposal is not None
    result = intake.proposal.result
    for patient in intake.patients:
        lines = [f"**{markdown_text(site_name(week.caseload, patient))}** :green-badge[Whole week fits]"]
        st.markdown("  \n".join([*lines, *map(markdown_text, times_to_offer(result, patient))]))
    with st.container(horizontal=True, vertical_alignment="center"):
        take_on = attempt(save, partial(_take_on, week, intake))
        st.button("Take on", f"waiting.{key}.take", on_click=take_on, type="primary", icon=":material/person_add:")
        is_open = st.toggle("See the week", key=f"waiting.{key}.week")
        st.caption(_price(intake))
    if is_open:
        for patient in intake.patients:
            st.html(patient_week(result, patient))
        for change in intake.changes:
            st.text(change_text(week.caseload, change))


def _price(intake: Intake) -> str:
    if intake.is_in_plan:
        return "The plan in use holds these times already. Taking them on ends their place on the list."
    others = f"{counted(len(intake.changes), 'other visit')} with another carer or time" if intake.changes else ""
    others = others or "Everyone else keeps their carers, and their times within 15 minutes"
    return f"{travel_change(intake.added_travel)} {others}."


def _show_refusal(week: Week, intake: Intake, key: str) -> None:
    (patient,) = intake.patients
    name = markdown_text(site_name(week.caseload, patient))
    lead = " :red-badge[No room] What is missing:" if intake.reasons else " :red-badge[No room]"
    remedy = [f"**{markdown_text(intake.remedy)}**"] if intake.remedy else []
    st.markdown("  \n".join([f"**{name}**{lead}", *map(markdown_text, intake.missing), *remedy]))
    if intake.reasons:
        st.caption("  \n".join(map(markdown_text, intake.reasons)))
    if st.button("Change their calls", f"waiting.{key}.edit", icon=":material/edit:"):
        edit_person("patient", patient)


def _take_on(week: Week, intake: Intake) -> Draft:
    """Until that week comes, they have no visits."""
    rota = week.rota
    since = week.first if rota.is_weekly and week.first > rota.start() else None
    standing = off_the_list(rota.caseload, intake.patients, since)
    return changes.add_visits(week, standing, week.caseload.days[0], Reach.ONWARD, intake.proposal)
