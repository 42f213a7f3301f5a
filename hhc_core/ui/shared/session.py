"""What this browser tab has open. The work itself is in the workspace, so a refresh or a restart finds it again."""

from collections.abc import Iterable
from datetime import date
from typing import NoReturn

import streamlit as st

from hhc_core.model.caseload import Caseload
from hhc_core.model.errors import Notice
from hhc_core.rota.in_use import Rota, Week
from hhc_core.scenarios.baseline import Baseline, baseline_of
from hhc_core.ui.shared.navigation import point_to
from hhc_core.ui.shared.week_picker import chosen_week
from hhc_core.workspace import Workspace
from hhc_core.workspace.records import SavedCaseload

DASHBOARD_DEFAULTS = {"objective": "all_round"}  # for a file that does not say
_CASELOAD = "session.caseload"


def workspace() -> Workspace:
    return Workspace.open()


def saved_caseload() -> SavedCaseload | None:
    """This tab's caseload. Another tab may open another without changing it."""
    known = st.session_state.get(_CASELOAD)
    saved = (known is not None and workspace().caseload(known)) or workspace().open_caseload()
    st.session_state[_CASELOAD] = saved.id if saved else None
    return saved


def require_caseload() -> SavedCaseload:
    return saved_caseload() or _send_to_plan_page("No caseload is open yet.", "Upload a file or try a sample")


def open_caseload(caseload_id: str) -> None:
    workspace().set_open(caseload_id)
    st.session_state[_CASELOAD] = caseload_id


def add_caseload(name: str, caseload: Caseload, warnings: Iterable[Notice] = ()) -> SavedCaseload:
    saved = workspace().add_caseload(name, caseload, tuple(warnings))
    st.session_state[_CASELOAD] = saved.id
    return saved


def replace_caseload(
    saved: SavedCaseload, caseload: Caseload, warnings: Iterable[Notice] | None = None
) -> SavedCaseload:
    """Raises `Conflict` if it has changed since `saved` was read. No `warnings` keeps those that it has."""
    kept = None if warnings is None else tuple(warnings)
    return workspace().update_caseload(saved.id, caseload, expect=saved.revision, warnings=kept)


def rota(saved: SavedCaseload) -> Rota:
    return Rota(workspace(), saved)


def week(saved: SavedCaseload) -> Week | None:
    """The plan in use for the week that this tab has chosen. Every page shows this one."""
    own = rota(saved)
    return own.week(chosen_week(own))


def require_week(saved: SavedCaseload) -> Week:
    return week(saved) or _send_to_plan_page("This caseload has no plan yet.", "Make a plan")


def baseline(saved: SavedCaseload) -> Baseline | None:
    """The current plan in her file, in the chosen week and under the saved settings. Every page compares with it."""
    if not saved.caseload.current_plan:
        return None
    own = rota(saved)
    return _measured(own.saved.digest, chosen_week(own), own)


@st.cache_resource(max_entries=4, ttl="1h", show_spinner=False)
def _measured(digest: str, first: date, _rota: Rota) -> Baseline | None:
    return baseline_of(_rota.to_plan(first))


def tiles_on() -> bool:
    return bool(workspace().preference("tiles", True))


def _send_to_plan_page(reason: str, action: str) -> NoReturn:
    point_to("Plan", action, reason)
    st.stop()
