"""Brings a file of format 1 up to date. Its plans in use become steps of a rota.

There a sick call, a cancellation or a longer visit lived in the plan alone. Here each becomes a dated row of the
caseload, in the week that the plan names or else the one in which it was made.
"""

import os
import sqlite3
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, datetime, timedelta
from pathlib import Path

from hhc_core.model.calendar import in_week
from hhc_core.model.caseload import Caseload
from hhc_core.model.commitments import Commitments
from hhc_core.model.plan import Plan
from hhc_core.model.rows import Away
from hhc_core.model.variations import vary
from hhc_core.scratch import scratch_file
from hhc_core.workspace.book import Book, Entry, Filed
from hhc_core.workspace.storage import layouts
from hhc_core.workspace.storage.codec import decode, encode
from hhc_core.workspace.storage.documents import Record
from hhc_core.workspace.storage.errors import Conflict, Damaged
from hhc_core.workspace.storage.store import Store

Off = tuple[str, str, float | None]  # a day, a carer, and from when


def migrate(store: Store) -> None:
    """A copy comes first. Killed at any point, it leaves format 1 as it was, and the next start begins again."""
    with store.writing() as connection:
        if layouts.format_of(connection) != 1:  # another program has just done it
            return
        _back_up(connection.serialize(), store.path)
        for statement in layouts.NEW_IN_2:
            store.change(statement)
        try:
            convert_plans_in_use(store)
        except Conflict as error:  # something is missing, and no other tab can have taken it
            raise Damaged from error
        store.change("DROP TABLE steps")
        store.change("PRAGMA user_version = 2")
        store.drop_unused()


def _back_up(data: bytes, path: Path) -> None:
    """Never over another file. One that an attempt before this has left serves again."""
    backup = path.with_name(f"{path.name}.format-1")
    if backup.is_file() and backup.read_bytes() == data:
        return
    if backup.exists():
        backup = backup.with_name(f"{backup.name}-{datetime.now():%Y%m%d-%H%M%S-%f}")
    with scratch_file(path.parent) as draft:
        with draft.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(backup)


def convert_plans_in_use(store: Store) -> None:
    for saved in store.rows("SELECT * FROM caseloads"):
        if steps := store.rows("SELECT * FROM steps WHERE caseload_id = ? ORDER BY revision", saved["id"]):
            _convert_steps(store, saved, steps)
    for scenario in store.rows("SELECT id, record FROM scenarios"):
        record, _ = _read_record(store, scenario["record"])
        store.update("scenarios", scenario["id"], record=store.put_document(encode(record)))


def _convert_steps(store: Store, saved: sqlite3.Row, steps: list[sqlite3.Row]) -> None:
    usual = None
    for step, standing in zip(steps, _standing_after_each(store, saved, steps), strict=True):
        record, off = _read_record(store, step["record"])
        planned, made = store.caseload(step["caseload"]), datetime.fromisoformat(step["made"]).astimezone().date()
        if usual is None or step["scenario_id"]:
            adopted, variations = planned, record.variations
            usual = _entry(store, step, in_week(planned, planned.settings.week_of or made), record)
        week = in_week(planned, usual.first)
        absences = tuple(_sick_calls(week, record.plan, off))
        recorded = _with_changes(vary(standing, variations), in_week(adopted, usual.first), week, absences)
        shown = _entry(store, step, replace(week, absences=absences), record)
        digest, book = store.put_caseload(recorded), Book(usuals=(usual,), weeks=(shown,), since=date.today())
        same = {name: step[name] for name in ("caseload_id", "label", "made")}
        store.insert("rota_steps", **same, caseload=digest, book=store.put_book(book), undone=0)
    new, old = store.outline(digest).fingerprint, saved["fingerprint"]
    store.update("caseloads", saved["id"], caseload=digest, fingerprint=new)
    store.change("UPDATE scenarios SET basis = ? WHERE caseload_id = ? AND basis = ?", new, saved["id"], old)


def _standing_after_each(store: Store, saved: sqlite3.Row, steps: list[sqlite3.Row]) -> list[Caseload]:
    """Undoing a step that booked a visit took it out of the caseload again, unless that was edited since."""
    standing, fingerprint, found = store.caseload(saved["caseload"]), saved["fingerprint"], []
    for step in reversed(steps):
        found.append(standing)
        if step["written_fingerprint"] == fingerprint:
            standing = replace(store.caseload(step["replaced_caseload"]), settings=standing.settings)
            fingerprint = store.outline(step["replaced_caseload"]).fingerprint
    return found[::-1]


def _entry(store: Store, step: sqlite3.Row, week: Caseload, record: Record) -> Entry:
    old, first = record.commitments or Commitments(), week.settings.week_of or date.today()
    kept = replace(record, commitments=Commitments(now=old.now) if old.now else None, variations=())
    return Entry(
        first=first,
        anchor=first,
        label=step["label"],
        scenario_id=step["scenario_id"],
        commitments=Commitments(locks=old.locks, locked_rounds=old.locked_rounds, now=old.now),
        source=Filed(store.put_caseload(week), store.put_document(encode(kept)), store.result),
    )


def _read_record(store: Store, digest: str) -> tuple[Record, list[Off]]:
    document = store.document(digest)
    commitments = document.get("commitments") if isinstance(document, dict) else None
    rows = commitments.pop("absences", []) if isinstance(commitments, dict) else []
    return decode(Record, document), [(row["day"], row["staff"], row.get("since")) for row in rows]


def _sick_calls(week: Caseload, plan: Plan, off: list[Off]) -> Iterator[Away]:
    """A visit begun before the absence was finished."""
    for day, staff, since in off:
        visits = (stop for stop in plan.agendas.get((day, staff), ()) if stop.id in week.visit_by_id)
        ends = [stop.start + week.visit_by_id[stop.id].minutes for stop in visits if stop.kind == "visit"]
        on = week.week.dates[day]
        yield Away(staff=staff, first_date=on, last_date=on, start=None if since is None else max([since, *ends]))


def _with_changes(standing: Caseload, adopted: Caseload, changed: Caseload, absences: tuple[Away, ...]) -> Caseload:
    """The standing caseload, with all that sets the changed plan's own caseload apart from the one adopted."""
    visits, links, dates = list(standing.visits), list(standing.links), changed.week.dates
    for number, row in enumerate(standing.visits):
        before, after = adopted.visit_by_id.get(row.id), changed.visit_by_id.get(row.id)
        if before is None or before == after:
            continue
        if after and changed.days == ("",):
            visits[number] = after
            continue
        # The whole week is called off, and what is left of it comes back as a row for that week alone.
        first = changed.settings.week_of or dates[""]
        last = first if changed.days == ("",) else first + timedelta(6)
        absences += (Away(visit=row.id, first_date=first, last_date=last, reason="changed"),)
        copies = [replace(after, id=f"{row.id}@{first}")] if after else []
        copies += [
            one for one in changed.visits if one.id.startswith(f"{row.id}@") and one.id not in adopted.visit_by_id
        ]
        for copy in copies:
            visits.append(replace(copy, first_date=first, last_date=last, series=row.series or row.id))
            links += [replace(link, first=copy.id) for link in links if link.first == row.id]
            links += [replace(link, second=copy.id) for link in links if link.second == row.id]
    if not absences and visits == list(standing.visits):
        return standing
    recorded = replace(standing, visits=tuple(visits), links=tuple(links), absences=absences)
    recorded = recorded.with_settings(week_of=changed.settings.week_of)
    return recorded if recorded.days == standing.days else recorded.with_settings(plan_days=standing.days)
