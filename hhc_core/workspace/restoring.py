"""Takes a downloaded workspace back in. The file is not trusted: everything in it is read, checked and saved anew."""

import re
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from dataclasses import replace as replace_fields
from datetime import date, datetime
from functools import cache
from typing import Any

from hhc_core import rules
from hhc_core.home import cache_folder
from hhc_core.model.caseload import TABLES, Caseload
from hhc_core.model.columns import columns
from hhc_core.model.plan import Plan
from hhc_core.scratch import scratch_folder
from hhc_core.workspace import Workspace
from hhc_core.workspace.book import Entry, Filed
from hhc_core.workspace.records import SavedCaseload
from hhc_core.workspace.rows import distinct_name, new_id, now
from hhc_core.workspace.storage.contents import from_json, unpacks_to_more
from hhc_core.workspace.storage.database import plain_errors
from hhc_core.workspace.storage.errors import Conflict, Damaged, TooNew, WorkspaceError
from hhc_core.workspace.storage.store import Store

LARGEST_FILE = 500 * 2**20
LARGEST_UNPACKED = 1024 * 2**20
MOST_ROWS = 20_000
HARMLESS_PREFERENCES = "column_map"  # others may name a server or a path, or give a consent


@dataclass(frozen=True)
class Restored:
    caseloads: tuple[str, ...]  # their ids here
    scenarios: int
    withheld: dict[str, Any]  # preferences that differ from hers, and wait for her say


def restore(workspace: Workspace, data: bytes, *, replace: bool = False) -> Restored:
    """Adds the file's caseloads, all or none. With `replace`, the present ones go to the recently deleted."""
    with _opened(data) as source, source.store.reading() as connection, workspace.store.writing():
        _check_size(connection)
        if replace:
            workspace.store.change("UPDATE caseloads SET deleted = ? WHERE deleted IS NULL", now())
        opened = [key for (key,) in connection.execute("SELECT id FROM caseloads ORDER BY opened")]
        ids = tuple(_copy_caseload(saved, workspace) for saved in map(source.caseload, opened) if saved)
        scenarios = sum(len(workspace.scenarios(caseload_id)) for caseload_id in ids)
        return Restored(ids, scenarios, _copy_preferences(source.store, workspace))


def check_file(data: bytes) -> None:
    """Raises what `restore` would, without a workspace to restore into."""
    with plain_errors(), scratch_folder(cache_folder()) as folder:
        restore(Workspace(folder / "trial"), data)


@contextmanager
def _opened(data: bytes) -> Iterator[Workspace]:
    if len(data) > LARGEST_FILE:
        raise WorkspaceError(
            f"This file is over {LARGEST_FILE // 2**20} MB, too large to restore. Nothing was changed."
        )
    try:
        with plain_errors(), scratch_folder(cache_folder()) as folder:
            (path := folder / "upload").write_bytes(data)
            yield Workspace(path)
    except TooNew as error:
        advice = "This file was saved by a newer version of HHC Planner. Update HHC Planner to restore it."
        raise WorkspaceError(f"{advice} Nothing was changed.") from error
    except (Damaged, Conflict, ArithmeticError, AttributeError, LookupError, TypeError, ValueError) as error:
        advice = "This file is damaged, or is not a workspace downloaded from HHC Planner. Choose another."
        raise WorkspaceError(f"{advice} Nothing was changed.") from error


def _check_size(theirs: sqlite3.Connection) -> None:
    tables = ("caseloads", "scenarios", "rota_steps", "publications", "preferences")
    rows = sum(theirs.execute(f"SELECT count(*) FROM {table}").fetchone()[0] for table in tables)
    if rows > MOST_ROWS or unpacks_to_more(theirs, LARGEST_UNPACKED):
        limits = f"{MOST_ROWS:,} plans, or {LARGEST_UNPACKED // 2**20:,} MB unpacked"
        raise WorkspaceError(f"This file holds more than can be restored: {limits}. Nothing was changed.")


def _copy_caseload(saved: SavedCaseload, workspace: Workspace) -> str:
    theirs, ours = saved.store, workspace.store
    rules.check(_sound(saved.caseload), Plan())
    # The calendars that were handed out know a caseload by its id.
    is_free = re.fullmatch("[0-9a-f]{16}", saved.id) and not ours.row("SELECT 1 FROM caseloads WHERE id = ?", saved.id)
    caseload_id = workspace.add_caseload(saved.name, saved.caseload, saved.warnings, saved.id if is_free else "").id
    scenario_ids: dict[str | None, str] = {}

    def rows(table: str, condition: str = "1") -> list[sqlite3.Row]:
        return theirs.rows(f"SELECT * FROM {table} WHERE caseload_id = ? AND {condition} ORDER BY rowid", saved.id)

    def insert(table: str, old: sqlite3.Row, **own: Any) -> None:
        made = datetime.fromisoformat(old["made"]).astimezone().isoformat()
        ours.insert(table, caseload_id=caseload_id, made=made, **own)

    @cache
    def copied(caseload: str, record: str) -> Filed:
        _sound(theirs.caseload(caseload))
        kept = theirs.record(record)
        return ours.put_result(theirs.result(caseload, record), kept.commitments, kept.variations)

    def entry(old: Entry) -> Entry:
        source = copied(**old.source.columns) if isinstance(old.source, Filed) else old.source
        return replace_fields(old, source=source, scenario_id=scenario_ids.get(old.scenario_id))

    for old in rows("scenarios", "deleted IS NULL"):
        scenario_ids[old["id"]] = new_id()
        own: dict[str, Any] = {"id": scenario_ids[old["id"]], "name": distinct_name(old["name"], ()), "revision": 1}
        own |= {"sweep": str(old["sweep"]), "sweep_value": float(old["sweep_value"]) if old["sweep"] else None}
        insert("scenarios", old, basis=str(old["basis"]), **own, **copied(old["caseload"], old["record"]).columns)
    for old in rows("rota_steps"):
        book, digest = theirs.book(old["book"]), ours.put_caseload(_sound(theirs.caseload(old["caseload"])))
        book = replace_fields(book, usuals=tuple(map(entry, book.usuals)), weeks=tuple(map(entry, book.weeks)))
        own = {"label": str(old["label"]), "undone": bool(old["undone"])}
        insert("rota_steps", old, caseload=digest, book=ours.put_book(book), **own)
    for old in rows("publications"):
        own = {"week": date.fromisoformat(old["week"]).isoformat(), "version": int(old["version"])}
        insert("publications", old, **own, **copied(old["caseload"], old["record"]).columns)
    for old in rows("recipes"):
        workspace.set_recipe(caseload_id, str(old["recipe"]))
    return caseload_id


def _sound(caseload: Caseload) -> Caseload:
    """Choices and limits as declared, and no visit to nobody."""
    rows: list[Any] = [caseload.settings, *(row for table in TABLES for row in getattr(caseload, table))]
    for row in rows:
        for column in columns(row.__class__):
            value = getattr(row, column.attribute)
            if value is None or value == column.default:
                continue
            low = None if caseload.is_benchmark else column.low
            is_outside = (column.high is not None and value > column.high) or (low is not None and value < low)
            if is_outside or (column.choices and value not in column.choices):
                raise Damaged
    if any(visit.patient not in caseload.sites for visit in caseload.visits):
        raise Damaged
    return caseload


def _copy_preferences(theirs: Store, workspace: Workspace) -> dict[str, Any]:
    withheld = {}
    for key, text in theirs.rows("SELECT key, value FROM preferences"):
        value = from_json(text)
        if key.startswith(HARMLESS_PREFERENCES):
            workspace.store.change("INSERT OR IGNORE INTO preferences VALUES (?, ?)", key, text)
        elif workspace.preference(key) != value:
            withheld[key] = value
    return withheld
