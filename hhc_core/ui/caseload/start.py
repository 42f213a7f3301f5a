"""The ways into the Caseload page's forms, from this page and from others."""

import secrets
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from hhc_core.model.caseload import Caseload
from hhc_core.ui.caseload.people import rows_of
from hhc_core.ui.shared import session
from hhc_core.ui.shared.navigation import PAGES
from hhc_core.workspace.records import SavedCaseload

VIEW = "caseload.view"


@dataclass
class OpenForm:
    """The form that this tab has open. Its boxes start from `caseload`, which is how things stood when it opened."""

    table: str
    person: str  # blank for a new one
    caseload: Caseload
    parts: dict[str, dict[str, Any]]  # the first values of each call or shift, by a key for its boxes
    key: str = field(default_factory=lambda: f"form.{secrets.token_hex(4)}")

    def add_part(self, values: dict[str, Any]) -> None:
        self.parts[f"{self.key}.{secrets.token_hex(4)}"] = values

    def remove_part(self, key: str) -> None:
        self.parts.pop(key, None)

    def is_outdated(self, now: Caseload) -> bool:
        """This person has been changed elsewhere meanwhile."""
        tables = ["staff"] if self.table == "staff" else [self.table, "visits"]
        return any(rows_of(self.caseload, table, self.person) != rows_of(now, table, self.person) for table in tables)


def start_button() -> None:
    if st.button("Type in my patients and carers", icon=":material/edit_note:"):
        saved = session.add_caseload("My service", Caseload(visits=()).with_settings(objective="all_round"))
        _go_to_form(saved, "patients", "")


def edit_person(kind: str, person: str) -> None:
    """Leaves this page for the form of a `patient` or of `staff`."""
    _go_to_form(session.require_caseload(), "staff" if kind == "staff" else "patients", person)


def edit_office(saved: SavedCaseload) -> None:
    _go_to_form(saved, "places", saved.caseload.main_office.id if saved.caseload.places else "")


def open_form(saved: SavedCaseload, table: str, person: str = "") -> None:
    form = OpenForm(table, person, saved.caseload, {})
    for row in rows_of(saved.caseload, "staff" if table == "staff" else "visits", person):
        form.add_part(dict(vars(row)))
    if table == "staff" and not person:
        form.add_part({})
    st.session_state[_form_key(saved, table)] = form


def form_of(saved: SavedCaseload, table: str) -> OpenForm | None:
    form: OpenForm | None = st.session_state.get(_form_key(saved, table))
    return form


def close_form(saved: SavedCaseload, table: str) -> None:
    st.session_state.pop(_form_key(saved, table), None)


def _form_key(saved: SavedCaseload, table: str) -> str:
    return f"caseload.form.{saved.id}.{table}"


def _go_to_form(saved: SavedCaseload, table: str, person: str) -> None:
    open_form(saved, table, person)
    st.session_state[VIEW] = table
    st.switch_page(PAGES["Caseload"])
