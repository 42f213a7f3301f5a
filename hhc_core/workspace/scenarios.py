"""The workspace's scenarios, and the points of sweeps, which are scenarios that she has not kept yet."""

from collections.abc import Iterable
from typing import Any

from hhc_core.model.report import Result
from hhc_core.model.variations import Variation
from hhc_core.workspace.records import SavedCaseload, Scenario
from hhc_core.workspace.rows import Rows, local_time, new_id, now
from hhc_core.workspace.storage.errors import WorkspaceError


class Scenarios(Rows):
    def scenarios(self, caseload_id: str) -> list[Scenario]:
        """Oldest first."""
        return self.sweep_points(caseload_id, "")

    def scenario(self, scenario_id: str) -> Scenario | None:
        return next(iter(self._select_scenarios("s.deleted IS NULL AND s.id = ?", scenario_id)), None)

    def deleted_scenarios(self, caseload_id: str) -> list[Scenario]:
        return self._select_scenarios("s.deleted IS NOT NULL AND caseload_id = ?", caseload_id)

    def sweep_points(self, caseload_id: str, sweep: str) -> list[Scenario]:
        return self._select_scenarios("s.deleted IS NULL AND caseload_id = ? AND sweep = ?", caseload_id, sweep)

    def add_scenario(
        self, saved: SavedCaseload, name: str, result: Result, variations: tuple[Variation, ...] = ()
    ) -> Scenario:
        """`saved` is the caseload as it was when planning began."""
        with self.store.writing():
            filed = self.store.put_result(result, None, variations)
            return self._insert_scenario(saved.id, name, basis=saved.fingerprint, **filed.columns)

    def complete_scenario(self, scenario_id: str, result: Result) -> None:
        """Adds what came after the plan, such as its bound. A rename or delete in the meantime stands."""
        with self.store.writing():
            for old in self._select_scenarios("s.id = ?", scenario_id):
                filed = self.store.put_result(result, None, old.variations)
                self.store.update("scenarios", scenario_id, **filed.columns)

    def copy_scenario(self, scenario_id: str, name: str) -> Scenario:
        """Also keeps a sweep's point as a scenario."""
        with self.store.writing():
            row = self._live("scenarios", scenario_id)
            stored = {column: row[column] for column in ("basis", "caseload", "record")}
            return self._insert_scenario(row["caseload_id"], name, **stored)

    def rename_scenario(self, scenario_id: str, name: str, expect: int) -> None:
        self._rename("scenarios", scenario_id, name, expect)

    def delete_scenario(self, scenario_id: str) -> None:
        self.store.update("scenarios", scenario_id, deleted=now())

    def undelete_scenario(self, scenario_id: str) -> None:
        self._undelete("scenarios", scenario_id)

    def save_sweep(
        self, saved: SavedCaseload, sweep: str, points: Iterable[tuple[str, float, Result, tuple[Variation, ...]]]
    ) -> None:
        """Replaces this caseload's curve of that kind. A point is its name, value, result and variations."""
        with self.store.writing():
            self.store.change(
                "DELETE FROM scenarios WHERE caseload_id = ? AND sweep = ? AND sweep != ''", saved.id, sweep
            )
            for name, value, result, variations in points:
                stored = self.store.put_result(result, None, variations).columns
                self._insert_scenario(saved.id, name, sweep, sweep_value=value, basis=saved.fingerprint, **stored)
            self.store.drop_unused()

    def _insert_scenario(self, caseload_id: str, name: str, sweep: str = "", **stored: Any) -> Scenario:
        if not self.store.row("SELECT 1 FROM caseloads WHERE id = ?", caseload_id):
            raise WorkspaceError("The caseload was deleted for good, so this plan was not saved.")
        ids = {"id": new_id(), "caseload_id": caseload_id}
        name = name if sweep else self._free_name("scenarios", name, **ids)
        self.store.insert("scenarios", name=name, sweep=sweep, revision=1, made=now(), **ids, **stored)
        return self._select_scenarios("s.id = ?", ids["id"])[0]

    def _select_scenarios(self, condition: str, *values: str) -> list[Scenario]:
        query = "SELECT s.*, fingerprint FROM scenarios AS s JOIN caseloads ON caseloads.id = caseload_id"
        return [
            Scenario(
                **{name: row[name] for name in ("id", "name", "sweep_value", "caseload_id", "revision")},
                made=local_time(row["made"]),
                is_stale=row["basis"] != row["fingerprint"],
                digests=(row["caseload"], row["record"]),
                store=self.store,
            )
            for row in self.store.rows(f"{query} WHERE {condition} ORDER BY s.rowid", *values)
        ]
