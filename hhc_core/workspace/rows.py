"""What caseloads and scenarios have in common: an id, a name of their own, a revision, and a time of deletion."""

import secrets
import sqlite3
from collections.abc import Iterable
from datetime import UTC, datetime

from hhc_core.workspace.storage.errors import Conflict, WorkspaceError
from hhc_core.workspace.storage.store import Store

LONGEST_NAME = 120

# The rows among which a name must be distinct.
_NEIGHBOURS = {"caseloads": "1", "scenarios": "caseload_id = :caseload_id AND sweep = ''"}


class Rows:
    store: Store

    def _live(self, table: str, row_id: str, expect: int | None = None) -> sqlite3.Row:
        """The row, provided that it is not deleted and is still at the revision expected."""
        row = self.store.row(f"SELECT * FROM {table} WHERE id = ?", row_id)
        if row is None or row["deleted"] or expect not in (None, row["revision"]):
            raise Conflict(f"This {table.removesuffix('s')}")
        return row

    def _rename(self, table: str, row_id: str, name: str, expect: int | None) -> None:
        with self.store.writing():
            self._name_and_keep(table, self._live(table, row_id, expect), name)

    def _undelete(self, table: str, row_id: str) -> None:
        with self.store.writing():
            if row := self.store.row(f"SELECT * FROM {table} WHERE id = ?", row_id):
                self._name_and_keep(table, row, row["name"])

    def _name_and_keep(self, table: str, row: sqlite3.Row, name: str) -> None:
        name = self._free_name(table, name, **row)
        self.store.update(table, row["id"], name=name, deleted=None, revision=row["revision"] + 1)

    def _free_name(self, table: str, wanted: str, /, **row: object) -> str:
        query = f"SELECT name FROM {table} WHERE deleted IS NULL AND id != :id AND {_NEIGHBOURS[table]}"
        with self.store.reading() as connection:
            return distinct_name(wanted, (name for (name,) in connection.execute(query, row)))


def new_id() -> str:
    """Random, so that an id kept by an open tab never comes to mean something else."""
    return secrets.token_hex(8)


def now() -> str:
    return datetime.now(UTC).isoformat(timespec="microseconds")


def local_time(stored: str) -> datetime:
    return datetime.fromisoformat(stored).astimezone()


def distinct_name(wanted: str, taken: Iterable[str]) -> str:
    name = " ".join(wanted.split())[:LONGEST_NAME]
    if not name:
        raise WorkspaceError("The name is empty. Type a name.")
    used = {other.casefold() for other in taken}
    candidate, number = name, 1
    while candidate.casefold() in used:
        number += 1
        candidate = f"{name} ({number})"
    return candidate
