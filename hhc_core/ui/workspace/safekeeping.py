"""Downloading the workspace, restoring one, and deleting it for good."""

import json
from datetime import date
from functools import partial
from typing import Any

import streamlit as st

from hhc_core.model.words import counted
from hhc_core.scenarios import runner
from hhc_core.ui.shared.actions import attempt
from hhc_core.ui.shared.downloads import download
from hhc_core.views.escaping import markdown_text
from hhc_core.workspace import Workspace, backup, restoring

_ROUND = "workspace.round"  # changes the widgets' keys, which empties them
_NEWS = "workspace.news"
_KEPT = "workspace.kept"
_WITHHELD = "workspace.withheld"


def show_news() -> None:
    if news := st.session_state.pop(_NEWS, ""):
        st.success(markdown_text(news), icon=":material/check:")
    if kept := st.session_state.pop(_KEPT, None):
        st.warning(
            "These files were put in the data folder by you or another program, so they stay. They may name patients: "
            "delete them yourself if you want them gone.",
            icon=":material/warning:",
        )
        st.dataframe({"File": kept}, hide_index=True)


def download_section(workspace: Workspace) -> None:
    st.subheader("Keep a copy", anchor=False)
    st.caption("One file with every caseload and plan. It names patients and has no password: keep it somewhere safe.")
    download("Download the workspace", partial(backup.download, workspace), f"HHC workspace {date.today()}", ".hhc")
    if workspace.store.path.stat().st_size > _largest_upload() * 2**20:
        st.caption(
            f"At over {_largest_upload()} MB it is too large to upload below. To use such a copy, close HHC Planner "
            "and put the copy in place of the workspace file, under that file’s name."
        )


def restore_section(workspace: Workspace, is_readable: bool) -> None:
    st.subheader("Restore a copy", anchor=False)
    key = f"workspace.restore.{st.session_state.get(_ROUND, 0)}"
    upload = st.file_uploader("A downloaded workspace", ["hhc", "sqlite"], key=key, max_upload_size=_largest_upload())
    if upload and is_readable:
        st.toggle("Move the present caseloads to Recently deleted", key=f"{key}.replace")
        st.caption("Otherwise its caseloads are added beside them.")
    if upload:
        st.button("Restore", type="primary", on_click=attempt(_restore, workspace, key, is_readable))
    if withheld := st.session_state.get(_WITHHELD):
        _ask_about(workspace, withheld)


def start_afresh_section(workspace: Workspace) -> None:
    st.subheader("Start afresh", anchor=False)
    st.caption("The file that cannot be opened stays in the data folder under another name, exactly as it is.")
    st.button("Set it aside and start an empty workspace", on_click=attempt(_set_aside, workspace))


def erase_section(workspace: Workspace) -> None:
    st.subheader("Delete everything for good", anchor=False)
    st.caption(
        "Every caseload, plan and preference, and the stored addresses and road times. This cannot be undone. "
        "Files that you have downloaded stay where they are."
    )
    key = f"workspace.erase.{st.session_state.get(_ROUND, 0)}"
    is_sure = st.checkbox("I understand that it cannot be brought back", key=key)
    erase = attempt(_erase, workspace)
    st.button("Delete for good", disabled=not is_sure, on_click=erase, icon=":material/delete_forever:")


def _largest_upload() -> int:
    """In MB. The server refuses more than its own limit, whatever an upload box allows."""
    return min(int(st.get_option("server.maxUploadSize")), restoring.LARGEST_FILE // 2**20)


def _restore(workspace: Workspace, key: str, is_readable: bool) -> None:
    data, aside = st.session_state[key].getvalue(), ""
    if not is_readable:
        restoring.check_file(data)
        aside = f" The file that could not be opened is kept as {backup.set_aside(workspace).name}."
    restored = restoring.restore(workspace, data, replace=st.session_state.get(f"{key}.replace", False))
    st.session_state[_WITHHELD] = restored.withheld
    caseloads, scenarios = counted(len(restored.caseloads), "caseload"), counted(restored.scenarios, "scenario")
    _tell(f"Restored {caseloads} with {scenarios}.{aside}")


def _ask_about(workspace: Workspace, withheld: dict[str, Any]) -> None:
    def take_over() -> None:
        for number, (name, value) in enumerate(withheld.items()):
            if st.session_state.get(f"{_WITHHELD}.{number}"):
                workspace.set_preference(name, value)
        del st.session_state[_WITHHELD]

    with st.form(_WITHHELD + ".form"):
        st.markdown(
            "The file also has these preferences, which were **not** taken over. A server named here would be sent "
            "patients’ locations, so tick only what you know."
        )
        for number, (name, value) in enumerate(withheld.items()):
            label = f"{name}: {json.dumps(value, ensure_ascii=False)}"
            st.checkbox(markdown_text(label), key=f"{_WITHHELD}.{number}")
        st.form_submit_button("Take over those ticked", on_click=attempt(take_over))


def _set_aside(workspace: Workspace) -> None:
    _tell(f"The workspace is empty. The old file is kept as {backup.set_aside(workspace).name}.")


def _erase(workspace: Workspace) -> None:
    runner.forget_all()
    kept = backup.erase(workspace)
    st.cache_resource.clear()
    st.cache_data.clear()
    st.session_state.pop(_WITHHELD, None)
    st.session_state[_KEPT] = [str(path) for path in kept]
    _tell("Everything that HHC Planner saved has been deleted.")


def _tell(news: str) -> None:
    st.session_state[_NEWS] = news
    st.session_state[_ROUND] = st.session_state.get(_ROUND, 0) + 1
