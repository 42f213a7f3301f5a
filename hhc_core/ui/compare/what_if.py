"""Duplicate a scenario and change anything."""

from dataclasses import replace
from functools import reduce

import streamlit as st

from hhc_core.explain import cautions
from hhc_core.model.caseload import Caseload
from hhc_core.model.settings import Settings
from hhc_core.model.variations import Variation, describe
from hhc_core.model.words import capitalised, visit_name
from hhc_core.rota.offers import Booking, with_booking
from hhc_core.scenarios import runner
from hhc_core.scenarios.differences import describe_settings, made_with
from hhc_core.ui.caseload.booking import booking_form
from hhc_core.ui.compare.context import Context, Source
from hhc_core.ui.compare.state import SOURCE, budget, go_to_tab
from hhc_core.ui.shared.errors import clear_errors
from hhc_core.ui.shared.fields import carer_labels
from hhc_core.ui.shared.notices import show_notices
from hhc_core.ui.shared.settings_form import SETTINGS, settings_form
from hhc_core.views.escaping import markdown_text
from hhc_core.workspace.rows import LONGEST_NAME

# With her words for them, where the setting's own label is not.
USUAL = {
    "objective": "What matters most?",
    "balance": "",
    "continuity_penalty": "A familiar face is worth (minutes)",
    "dispatch": "Rounds go from and to",
    "travel_factor": "",
    "weekly_loyalty": "Same carers all week",
}


def what_if_form(context: Context) -> None:
    sources = context.sources
    picked = st.selectbox(
        "Start from", sources, format_func=lambda key: sources[key].name, key=SOURCE, persist_state="session"
    )
    source = sources[picked]
    caseload = context.varied(source.settings, source.variations)
    settings = caseload.settings
    st.caption(markdown_text(f"Made with: {made_with(caseload, source.variations, context.caseload)}"))
    key = f"what_if.{picked}.{context.saved.digest}.{st.session_state.get('what_if.made', 0)}"
    usual = (*USUAL, *(() if caseload.staff else ("teams",)))
    with st.grid(4):
        variation = _tables(caseload, key)
        chosen = settings_form(settings, usual, key, USUAL.values())
    added: list[Booking] = st.session_state.setdefault(f"{key}.added", [])
    with st.expander("Add patients or visits"), clear_errors():
        _add_visits(caseload, added, key)
    with st.expander("Every other setting"), st.grid(4):
        others = settings_form(chosen or settings, [name for name in SETTINGS if name not in (*usual, "week_of")], key)
    if chosen is None or others is None:
        st.caption("Complete or correct what is marked above, and the what-if can be planned.")
        return
    variation = replace(
        variation,
        patients=tuple(one.patient for one in added if one.patient),
        visits=tuple(one.visit for one in added),
        neighbours=tuple((one.visit.patient, one.beside) for one in added if one.beside),
    )
    _name_and_run(context, source, caseload, others, variation, key)


def _add_visits(caseload: Caseload, added: list[Booking], key: str) -> None:
    """One at a time. A patient who has been added is a known one for the next visit."""
    caseload = reduce(with_booking, added, caseload)
    if added:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(markdown_text(f"Added: {', '.join(visit_name(caseload, one.visit.id) for one in added)}."))
            st.button("Remove them", on_click=added.clear)
    booking = booking_form(caseload, caseload.days, f"{key}.{len(added)}")
    if st.button("Add this visit", disabled=booking is None) and booking:
        with_booking(caseload, booking)  # refuses what cannot be added
        added.append(booking)
        st.rerun()


def _tables(caseload: Caseload, key: str) -> Variation:
    more: list[str] = []
    without: list[str] = []
    if caseload.staff:
        labels = carer_labels(caseload)
        help = "With the same shifts, skills and breaks."
        more = st.multiselect(
            "One more carer like", labels, None, labels.__getitem__, f"{key}.more", help, placeholder="Nobody"
        )
        help = "Visits fixed to them go to others."
        without = st.multiselect(
            "Without these carers", labels, None, labels.__getitem__, f"{key}.without", help, placeholder="Nobody"
        )
    help = "Each window opens this much earlier and closes this much later, those of duties too."
    wider = st.number_input("Wider windows (minutes)", 0, 240, 0, 5, key=f"{key}.wider", help=help)
    longer = st.number_input("Longer visits (%)", -75, 300, 0, 5, key=f"{key}.longer", help="Below 0 is shorter.")
    return Variation(more_like=tuple(more), without=tuple(without), wider_windows=wider, longer_visits=longer)


def _name_and_run(
    context: Context, source: Source, base: Caseload, settings: Settings, variation: Variation, key: str
) -> None:
    changes = ", ".join([*describe(base, variation), *describe_settings(base.settings, settings)])
    suggested = capitalised(changes) or f"{source.name}, again"
    earlier = source.variations
    variations = (*earlier, variation) if variation != Variation() else earlier
    with st.container(horizontal=True, vertical_alignment="bottom"):
        name = st.text_input("Name", max_chars=LONGEST_NAME, placeholder=suggested, key=f"{key}.name")
        is_pressed = st.button("Plan this what-if", type="primary", icon=":material/play_arrow:")
    if is_pressed:  # not in a callback, which would miss a value typed just before the press
        plan_variation(context, source, name.strip() or suggested, settings, variations)
        st.session_state["what_if.made"] = st.session_state.get("what_if.made", 0) + 1  # an empty form next time
        st.rerun()
    st.caption(markdown_text(f"Changes: {changes or 'none yet'}. The caseload itself stays as it is."))
    if settings != base.settings:
        known = set(cautions(base))
        show_notices([it for it in cautions(replace(base, settings=settings)) if it not in known], "Please check")


def plan_variation(
    context: Context, source: Source, name: str, settings: Settings, variations: tuple[Variation, ...]
) -> None:
    """On the caseload as it is today, starting from the source's plan so that what differs is not chance."""
    caseload = context.varied(settings, variations)
    earlier = source.result()
    start = earlier.plan if earlier else None
    runner.submit(
        context.rota.workspace, context.saved, name, caseload, budget=budget(), start=start, variations=variations
    )
    go_to_tab("Figures")
