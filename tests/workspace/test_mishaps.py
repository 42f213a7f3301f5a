import random
import sqlite3
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path

import pytest

from hhc_core.workspace import Workspace, WorkspaceError, backup
from hhc_core.workspace.storage import database
from tests.scenarios.results import result_of
from tests.tiny import BEST, tiny

# Saves scenarios for ever, and says so after each. The tiny cache makes SQLite write to the file before it commits.
SAVER = """
import itertools, os, sys, time
from hhc_core.workspace import Workspace
from tests.scenarios.results import result_of

workspace = Workspace.open()
saved, insert = workspace.open_caseload(), workspace.store.insert

def insert_and_hang(table, **values):
    workspace.store.change("PRAGMA cache_size = 1")
    insert(table, **values)
    insert("contents", digest="half", parts="[]", data=os.urandom(2**20))
    print("writing", flush=True)
    time.sleep(600)

for number in itertools.count():
    if number == int(sys.argv[1]):
        workspace.store.insert = insert_and_hang
    print(workspace.add_scenario(saved, "Try", result_of(notes=(os.urandom(20_000).hex(),))).id, flush=True)
"""


def start_saver(hang_at):
    command = [sys.executable, "-c", SAVER, str(hang_at)]
    return subprocess.Popen(command, stdout=subprocess.PIPE, text=True, cwd=Path(__file__).parents[2])


def test_a_kill_in_the_middle_of_a_write_loses_no_saved_scenario(workspace, reopened, saved):
    with start_saver(hang_at=3) as saver:
        confirmed = [saver.stdout.readline().strip() for _ in range(3)]
        assert saver.stdout.readline() == "writing\n"
        saver.kill()
    assert Path(f"{workspace.store.path}-journal").exists(), "the kill should have left a write half done"
    found = reopened().scenarios(saved.id)
    assert [it.id for it in found] == confirmed
    assert all(it.result.plan == BEST for it in found)
    workspace.add_scenario(saved, "After", result_of())


def test_kills_at_any_moment_lose_no_saved_scenario(reopened, saved):
    confirmed = set()
    for delay in (0.003, 0.02, 0.05):
        with start_saver(hang_at=-1) as saver:
            confirmed.add(saver.stdout.readline().strip())
            time.sleep(delay)
            saver.kill()
            confirmed.update(saver.stdout.read().split())
        found = reopened().scenarios(saved.id)
        assert confirmed <= {it.id for it in found}
        assert all(it.result.plan == BEST for it in found)


def run_sql(path, statement):
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(statement)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda path: path.write_bytes(b"patient,minutes\n" * 100), "damaged"),
        (lambda path: path.write_bytes(b""), "damaged"),
        (lambda path: path.write_bytes(path.read_bytes()[:9000]), "damaged"),
        (lambda path: path.write_bytes(path.read_bytes()[:-4096] + b"\xff" * 4096), "damaged"),
        (lambda path: run_sql(path, "DROP TABLE rota_steps"), "damaged"),
        (lambda path: run_sql(path, "PRAGMA application_id = 7"), "damaged"),
        (lambda path: run_sql(path, "PRAGMA user_version = 3; CREATE TABLE more (x)"), "newer version"),
    ],
)
def test_a_damaged_or_newer_file_is_named_and_left_untouched(workspace, saved, spoil, message):
    path = workspace.store.path
    spoil(path)
    before = path.read_bytes()
    for attempt in (Workspace.open, lambda: workspace.add_caseload("New", tiny())):
        with pytest.raises(WorkspaceError, match=message):
            attempt()
    assert path.read_bytes() == before
    assert backup.set_aside(workspace).read_bytes() == before
    assert Workspace.open().caseloads() == []


def test_a_plan_whose_bytes_have_changed_is_not_shown(workspace, reopened, saved):
    one, other = (workspace.add_scenario(saved, "Try", result_of(notes=(note,))) for note in "ab")
    with workspace.store.writing() as connection:
        swap = "UPDATE contents SET data = (SELECT data FROM contents WHERE digest = ?) WHERE digest = ?"
        connection.execute(swap, (other.digests[1], one.digests[1]))
    with pytest.raises(WorkspaceError, match="damaged"):
        _ = reopened().scenario(one.id).result
    assert reopened().scenario(other.id).result.notes == ("b",)


def test_a_full_disk_is_named_and_loses_nothing(workspace, reopened, saved, monkeypatch):
    workspace.add_scenario(saved, "Before", result_of())
    configure = database.configure

    def configure_with_no_room(connection):
        configure(connection)
        connection.execute("PRAGMA max_page_count = 1")  # SQLite then fails as it does on a full disk

    with monkeypatch.context() as patch:
        patch.setattr(database, "configure", configure_with_no_room)
        with pytest.raises(WorkspaceError, match="disk is full"):
            workspace.add_scenario(saved, "Too much", result_of(notes=(random.Random(0).randbytes(50_000).hex(),)))
    assert [it.name for it in reopened().scenarios(saved.id)] == ["Before"]


def test_a_data_folder_that_cannot_be_made_is_named(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("HHC_HOME", str(tmp_path / "file" / "home"))
    with pytest.raises(WorkspaceError, match="HHC_HOME"):
        Workspace.open()
