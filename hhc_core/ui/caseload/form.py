"""The form for a patient with their calls, a carer with their shifts, or a place."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from hhc_core import files
from hhc_core.model.caseload import TABLES, Caseload
from hhc_core.model.columns import columns
from hhc_core.model.errors import InputError
from hhc_core.model.rows import Staff
from hhc_core.ui.caseload import fields, people
from hhc_core.ui.caseload.start import OpenForm, close_form, open_form
from hhc_core.ui.caseload.unsaved import ask_before_leaving
from hhc_core.ui.caseload.whereabouts import whereabouts
from hhc_core.ui.shared import session
from hhc_core.ui.shared.notices import show_notices
from hhc_core.views.escaping import markdown_text
from hhc_core.workspace.records import SavedCaseload

NOUNS = {"patients": "patient", "staff": "carer", "places": "place"}
Edit = Callable[[Caseload], "files.Reading"]


def show_form(saved: SavedCaseload, form: OpenForm) -> None:
    noun, before = NOUNS[form.table], form.caseload
    name = form.person and (
        before.staff_label(form.person) if form.table == "staff" else before.sites[form.person].label
    )
    st.subheader(markdown_text(name) or f"New {noun}", anchor=False)
    edit = (_carer if form.table == "staff" else _site)(form, saved.caseload)
    is_outdated = form.is_outdated(saved.caseload)
    if is_outdated:
        st.warning(f"This {noun} has been changed elsewhere since you began. Saving replaces that with what you see.")
    messages = st.container()
    # The label is part of a button's identity, so a press made before the warning showed is not taken for consent.
    with st.container(horizontal=True, gap="xsmall"):
        save = st.button("Save mine anyway" if is_outdated else "Save", type="primary", disabled=edit is None)
        another = not form.person and st.button(f"Save and add another {noun}", disabled=edit is None)
        st.button("Cancel", on_click=close_form, args=(saved, form.table))
        if form.person:
            st.space("stretch")
            _remove_button(saved, form, name)
    ask_before_leaving()
    if edit and (save or another):  # not in a callback, which would miss a value typed just before the press
        try:
            reading = edit(saved.caseload)
        except InputError as error:
            with messages:
                show_notices(error.problems, "Not saved yet. Correct this and save again.", is_error=True)
            return
        saved = session.replace_caseload(saved, reading.caseload, reading.warnings)
        (open_form if another else close_form)(saved, form.table)
        st.toast("Saved.", icon=":material/check:")
        st.rerun()


def _site(form: OpenForm, caseload: Caseload) -> Edit | None:
    rows = people.rows_of(form.caseload, form.table, form.person)
    declared = [
        column for column in columns(TABLES[form.table]) if column.attribute not in ("id", "address", "lat", "lon")
    ]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        blank = {"name": "Office"} if form.table == "places" and not caseload.places else {}
        own = fields.boxes(caseload, declared, vars(rows[0]) if rows else blank, fields.LEADING, form.key)
    where = whereabouts(caseload, people.whereabouts_of(form.caseload, form.person), form.key)
    calls = fields.calls(form, caseload) if form.table == "patients" or form.parts else []
    if where is None:
        return None
    return partial(people.with_site, table=form.table, site=form.person, own=own, where=where, calls=calls)


def _carer(form: OpenForm, caseload: Caseload) -> Edit | None:
    rows = people.rows_of(form.caseload, "staff", form.person)
    per_shift = fields.shift_columns(rows)
    declared = [column for column in columns(Staff) if column not in per_shift and column.name not in ("staff", "home")]
    leading = fields.LEADING | {"notes": 260, "skills": 240, "mode": 130}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        own = fields.boxes(caseload, declared, vars(rows[0]) if rows else {}, leading, form.key)
    place = next((row.home for row in rows if row.home), "")
    home = whereabouts(caseload, people.whereabouts_of(form.caseload, place), form.key, "Home address")
    if "home" not in caseload.settings.dispatch:
        st.caption("Rounds do not start or end at home now, so the home address may stay empty. See Offices and homes.")
    shifts = fields.shifts(form, caseload, per_shift)
    if home is None:
        return None
    return partial(people.with_carer, carer=form.person, own=own, home=home, shifts=shifts)


def _remove_button(saved: SavedCaseload, form: OpenForm, name: str) -> None:
    with st.popover(f"Remove this {NOUNS[form.table]}", icon=":material/delete:"):
        what = "shifts" if form.table == "staff" else "calls"
        st.markdown(f"This removes **{markdown_text(name)}** with their {what}, absences and history.")
        st.caption("To keep them on file, give their calls or shifts a last date under More instead.")
        if st.button("Yes, remove"):
            session.replace_caseload(saved, people.without(saved.caseload, form.table, form.person))
            close_form(saved, form.table)
            st.rerun()
