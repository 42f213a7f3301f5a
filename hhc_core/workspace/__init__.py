"""Saved caseloads, scenarios, plans in use and preferences. Every change is on the disk before its call returns."""

import json
import threading
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any

from hhc_core.home import data_folder
from hhc_core.workspace.rotas import Rotas
from hhc_core.workspace.scenarios import Scenarios
from hhc_core.workspace.storage.contents import from_json, purge
from hhc_core.workspace.storage.database import plain_errors
from hhc_core.workspace.storage.errors import Conflict, DiskFull, WorkspaceError
from hhc_core.workspace.storage.format_1 import migrate
from hhc_core.workspace.storage.store import Store

__all__ = ["Conflict", "Workspace", "WorkspaceError"]

FILE_NAME = "workspace.sqlite"
DAYS_DELETED_ARE_KEPT = 30

_workspaces: dict[Path, "Workspace"] = {}
_opening = threading.Lock()


class Workspace(Scenarios, Rotas):
    def __init__(self, path: Path) -> None:
        self.store: Store = Store(path, lambda: migrate(self.store))

    @staticmethod
    def unchecked() -> "Workspace":
        """The data folder's workspace, whatever state its file is in. One object serves every tab and thread."""
        with _opening, plain_errors():
            path = data_folder() / FILE_NAME
            if path not in _workspaces:
                _workspaces[path] = Workspace(path)
            return _workspaces[path]

    @staticmethod
    def open() -> "Workspace":
        """Raises `WorkspaceError` if the file is damaged or from a newer version."""
        workspace = Workspace.unchecked()
        long_ago = (datetime.now(UTC) - timedelta(days=DAYS_DELETED_ARE_KEPT)).isoformat()
        query = "SELECT 1 FROM caseloads WHERE deleted < ? UNION SELECT 1 FROM scenarios WHERE deleted < ?"
        if workspace.store.row(query, long_ago, long_ago):
            with suppress(DiskFull):  # she can still look at her plans
                workspace.purge_deleted(before=long_ago)
        return workspace

    def purge_deleted(self, before: str = "9999") -> None:
        """What was deleted before this time can no longer be brought back, and leaves no trace in the file."""
        with self.store.writing() as connection:
            purge(connection, before)
        self.store.forget()

    def preference(self, key: str, default: Any = None) -> Any:
        row = self.store.row("SELECT value FROM preferences WHERE key = ?", key)
        return from_json(row["value"]) if row else default

    def set_preference(self, key: str, value: Any) -> None:
        self.store.change("REPLACE INTO preferences VALUES (?, ?)", key, json.dumps(value, allow_nan=False))
