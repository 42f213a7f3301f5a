"""The saved caseloads, and what was deleted lately."""

import streamlit as st

from hhc_core.model.words import counted
from hhc_core.ui.shared import session
from hhc_core.ui.shared.actions import attempt, rename_button
from hhc_core.ui.shared.fields import one_page
from hhc_core.ui.shared.navigation import PAGES, point_to
from hhc_core.views.escaping import markdown_text
from hhc_core.workspace import DAYS_DELETED_ARE_KEPT, Workspace
from hhc_core.workspace.records import SavedCaseload

PER_PAGE = 10


def show_caseloads(workspace: Workspace) -> None:
    st.subheader("Caseloads", anchor=False)
    caseloads, opened = workspace.caseloads(), session.saved_caseload()
    if not caseloads:
        point_to(
            "Plan",
            "Upload a file or try a sample",
            "Nothing is saved. Each caseload that you open is kept here, with its plans.",
        )
    for saved in one_page(caseloads[::-1], PER_PAGE, "workspace.caseloads"):
        _show_caseload(workspace, saved, is_open=opened is not None and opened.id == saved.id)
    _show_deleted(workspace, caseloads)


def _show_caseload(workspace: Workspace, saved: SavedCaseload, is_open: bool) -> None:
    key = f"caseload.{saved.id}"
    last = next((step for step in workspace.steps(saved.id) if not step.is_undone), None)
    with st.container(border=True, key=f"caseload_{saved.id}", gap="xsmall"):
        st.markdown(f"**{markdown_text(saved.name)}**{' :green-badge[Open now]' if is_open else ''}")
        scenarios = counted(len(workspace.scenarios(saved.id)), "scenario")
        st.caption(markdown_text(f"{scenarios}. Last change: {last.label}." if last else f"{scenarios}."))
        with st.container(horizontal=True, gap="xsmall"):
            if st.button("Open", key=f"{key}.open", icon=":material/folder_open:"):
                session.open_caseload(saved.id)
                st.switch_page(PAGES["Plan"])
            rename_button(key, saved.name, lambda name: workspace.rename_caseload(saved.id, name, saved.revision))
            delete = attempt(workspace.delete_caseload, saved.id)
            st.button("Delete", f"{key}.delete", "You can bring it back.", delete, icon=":material/delete:")


def _show_deleted(workspace: Workspace, caseloads: list[SavedCaseload]) -> None:
    deleted = [(it.id, f"Caseload: {it.name}", workspace.undelete_caseload) for it in workspace.deleted_caseloads()]
    entries = [(key, label, attempt(undelete, key)) for key, label, undelete in deleted]
    entries += [
        (it.id, f"Scenario of {saved.name}: {it.name}", attempt(workspace.undelete_scenario, it.id))
        for saved in caseloads
        for it in workspace.deleted_scenarios(saved.id)
    ]
    if not entries:
        return
    st.subheader("Recently deleted", anchor=False)
    st.caption(f"These are kept for {DAYS_DELETED_ARE_KEPT} days.")
    for key, label, undelete in one_page(entries, PER_PAGE, "workspace.deleted"):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(markdown_text(label), width="stretch")
            st.button("Bring back", key=f"undelete.{key}", on_click=undelete, icon=":material/undo:")
    with st.popover("Empty this list", icon=":material/delete_forever:"):
        st.button("Yes, delete these for good", on_click=attempt(workspace.purge_deleted), type="primary")
