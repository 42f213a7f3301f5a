"""Each caseload's history, with undo and redo, and the versions of its weeks that were published.

The history is a stack of steps, each with the whole caseload and book. The newest that is not undone holds.
"""

import sqlite3
from collections.abc import Iterable
from datetime import date

from hhc_core.model.caseload import Caseload
from hhc_core.model.errors import Notice
from hhc_core.model.report import Result
from hhc_core.workspace.book import Book, Filed
from hhc_core.workspace.caseloads import Caseloads, warnings_text
from hhc_core.workspace.records import Published, SavedCaseload, Step
from hhc_core.workspace.rows import local_time, now
from hhc_core.workspace.storage.errors import Conflict

STEPS_KEPT = 100


class Rotas(Caseloads):
    """For a plan, `expect` is the revision of the step that the tab showed, or 0 if it showed none."""

    def update_caseload(
        self, caseload_id: str, caseload: Caseload, expect: int, warnings: Iterable[Notice] | None = None
    ) -> SavedCaseload:
        """Once a plan is in use, a change to the tables is a step that can be undone."""
        with self.store.writing():
            row, digest = self._live("caseloads", caseload_id, expect), self.store.put_caseload(caseload)
            if self._point_at(row, digest) != row["fingerprint"] and (step := self._leave_step(row)):
                self._push_step(caseload_id, "Caseload edited", digest, step["book"])
            if warnings is not None:
                self.store.update("caseloads", caseload_id, warnings=warnings_text(warnings))
            self.store.drop_unused()
            return self._select_caseloads("id = ?", caseload_id)[0]

    def steps(self, caseload_id: str) -> list[Step]:
        """Newest first, with those that were undone."""
        rows = self.store.rows("SELECT * FROM rota_steps WHERE caseload_id = ? ORDER BY revision DESC", caseload_id)
        return [
            Step(it["revision"], it["label"], local_time(it["made"]), bool(it["undone"]), it["book"]) for it in rows
        ]

    def add_step(
        self, saved: SavedCaseload, label: str, book: Book, expect: int, caseload: Caseload | None = None
    ) -> None:
        """`caseload` replaces the saved one in the same step, provided that it is still as `saved` has it."""
        with self.store.writing():
            row = self._live("caseloads", saved.id, None if caseload is None else saved.revision)
            self._leave_step(row, expect)
            digest = row["caseload"]
            if caseload is not None:
                self._point_at(row, digest := self.store.put_caseload(caseload))
            self._push_step(saved.id, label, digest, self.store.put_book(book))
            self.store.drop_unused()

    def update_book(self, caseload_id: str, book: Book, expect: int) -> None:
        """For what follows from the step itself, such as a week that has passed."""
        with self.store.writing():
            self._current_step(caseload_id, expect)
            self.store.change("UPDATE rota_steps SET book = ? WHERE revision = ?", self.store.put_book(book), expect)
            self.store.drop_unused()

    def go_to_step(self, caseload_id: str, revision: int, book: Book, expect: int) -> None:
        """Undoes or redoes up to that step, whose book this becomes, and puts the caseload back as it was then."""
        with self.store.writing():
            row = self._live("caseloads", caseload_id)
            self._leave_step(row, expect)
            self.store.change(
                "UPDATE rota_steps SET undone = revision > ? WHERE caseload_id = ?", revision, caseload_id
            )
            self.update_book(caseload_id, book, revision)
            if (step := self._current_step(caseload_id)) and step["caseload"] != row["caseload"]:
                self._point_at(row, step["caseload"])

    def publications(self, caseload_id: str) -> list[Published]:
        """By week, oldest version first."""
        return [
            Published(
                date.fromisoformat(row["week"]),
                row["version"],
                local_time(row["made"]),
                Filed(row["caseload"], row["record"], self.store.result),
            )
            for row in self.store.rows(
                "SELECT * FROM publications WHERE caseload_id = ? ORDER BY week, version", caseload_id
            )
        ]

    def publish(self, caseload_id: str, first: date, result: Result, expect: int) -> None:
        """As that week's next version, unless it is the last version over again."""
        with self.store.writing():
            self._live("caseloads", caseload_id)
            self._current_step(caseload_id, expect)
            filed = self.store.put_in_use(result)
            earlier = [version.source for version in self.publications(caseload_id) if version.first == first]
            if earlier[-1:] != [filed]:
                own = {"week": first.isoformat(), "version": len(earlier) + 1, "made": now()}
                self.store.insert("publications", caseload_id=caseload_id, **own, **filed.columns)

    def _current_step(self, caseload_id: str, expect: int | None = None) -> sqlite3.Row | None:
        query = "SELECT * FROM rota_steps WHERE caseload_id = ? AND NOT undone ORDER BY revision DESC LIMIT 1"
        step = self.store.row(query, caseload_id)
        if expect not in (None, step["revision"] if step else 0):
            raise Conflict("The plan in use")
        return step

    def _leave_step(self, saved: sqlite3.Row, expect: int | None = None) -> sqlite3.Row | None:
        """Settings change without a step of their own. Noting them in this one lets undo and redo come back to them."""
        if step := self._current_step(saved["id"], expect):
            self.store.change(
                "UPDATE rota_steps SET caseload = ? WHERE revision = ?", saved["caseload"], step["revision"]
            )
        return step

    def _push_step(self, caseload_id: str, label: str, caseload: str, book: str) -> None:
        """What was undone can no longer be redone."""
        self.store.change("DELETE FROM rota_steps WHERE caseload_id = ? AND undone", caseload_id)
        own = {"label": label, "made": now(), "caseload": caseload, "book": book, "undone": 0}
        self.store.insert("rota_steps", caseload_id=caseload_id, **own)
        oldest = "SELECT revision FROM rota_steps WHERE caseload_id = ? ORDER BY revision DESC LIMIT -1 OFFSET ?"
        self.store.change(f"DELETE FROM rota_steps WHERE revision IN ({oldest})", caseload_id, STEPS_KEPT)
