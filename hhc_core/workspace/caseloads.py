"""The workspace's caseloads."""

import json
import sqlite3
from collections.abc import Iterable

from hhc_core.model.caseload import Caseload
from hhc_core.model.errors import Notice
from hhc_core.workspace.records import SavedCaseload
from hhc_core.workspace.rows import Rows, new_id, now
from hhc_core.workspace.storage.codec import decode, encode
from hhc_core.workspace.storage.contents import from_json


class Caseloads(Rows):
    def caseloads(self) -> list[SavedCaseload]:
        return self._select_caseloads("deleted IS NULL ORDER BY rowid")

    def caseload(self, caseload_id: str) -> SavedCaseload | None:
        return next(iter(self._select_caseloads("deleted IS NULL AND id = ?", caseload_id)), None)

    def open_caseload(self) -> SavedCaseload | None:
        """The one opened last, which a new tab starts with."""
        return next(iter(self._select_caseloads("deleted IS NULL ORDER BY opened DESC, rowid DESC LIMIT 1")), None)

    def deleted_caseloads(self) -> list[SavedCaseload]:
        return self._select_caseloads("deleted IS NOT NULL ORDER BY deleted DESC")

    def set_open(self, caseload_id: str) -> None:
        self.store.update("caseloads", caseload_id, opened=now())

    def add_caseload(
        self, name: str, caseload: Caseload, warnings: Iterable[Notice] = (), caseload_id: str = ""
    ) -> SavedCaseload:
        with self.store.writing():
            digest, caseload_id = self.store.put_caseload(caseload), caseload_id or new_id()
            self.store.insert(
                "caseloads",
                id=caseload_id,
                name=self._free_name("caseloads", name, id=caseload_id),
                revision=1,
                opened=now(),
                caseload=digest,
                fingerprint=self.store.outline(digest).fingerprint,
                warnings=warnings_text(warnings),
            )
            return self._select_caseloads("id = ?", caseload_id)[0]

    def rename_caseload(self, caseload_id: str, name: str, expect: int | None = None) -> None:
        self._rename("caseloads", caseload_id, name, expect)

    def delete_caseload(self, caseload_id: str) -> None:
        """With its scenarios and its plan in use, until `undelete_caseload`."""
        self.store.update("caseloads", caseload_id, deleted=now())

    def undelete_caseload(self, caseload_id: str) -> None:
        self._undelete("caseloads", caseload_id)

    def set_recipe(self, caseload_id: str, recipe: str) -> None:
        """How its file was read. That quotes the file's cells, so it goes when the caseload does."""
        with self.store.writing():
            self._live("caseloads", caseload_id)
            self.store.change("REPLACE INTO recipes VALUES (?, ?)", caseload_id, recipe)

    def recipes(self) -> list[str]:
        """Oldest first."""
        query = "SELECT recipe FROM recipes AS r JOIN caseloads ON id = caseload_id WHERE deleted IS NULL"
        return [recipe for (recipe,) in self.store.rows(f"{query} ORDER BY r.rowid")]

    def _point_at(self, row: sqlite3.Row, digest: str) -> str:
        """The saved caseload becomes that stored one. Returns its fingerprint."""
        fingerprint = self.store.outline(digest).fingerprint
        self.store.update(
            "caseloads", row["id"], caseload=digest, fingerprint=fingerprint, revision=row["revision"] + 1
        )
        return fingerprint

    def _select_caseloads(self, condition: str, *values: str) -> list[SavedCaseload]:
        return [
            SavedCaseload(
                id=row["id"],
                name=row["name"],
                revision=row["revision"],
                warnings=decode(tuple[Notice, ...], from_json(row["warnings"])),
                fingerprint=row["fingerprint"],
                digest=row["caseload"],
                store=self.store,
            )
            for row in self.store.rows(f"SELECT * FROM caseloads WHERE {condition}", *values)
        ]


def warnings_text(warnings: Iterable[Notice]) -> str:
    return json.dumps(encode(tuple(warnings)))
