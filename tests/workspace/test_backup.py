import random
import sqlite3
import zlib
from contextlib import closing
from dataclasses import replace

import pytest

from hhc_core.home import cache_folder
from hhc_core.rota import changes
from hhc_core.rota.in_use import Rota
from hhc_core.rota.reach import Reach
from hhc_core.travel.cache import Shelf
from hhc_core.workspace import Workspace, WorkspaceError, backup, restoring
from hhc_core.workspace.restoring import restore
from tests.scenarios.results import result_of
from tests.tiny import BEST, edit, tiny


@pytest.fixture
def copy(workspace, saved):
    """A download with a scenario that is out of date, two steps of the plan in use, and a curve."""
    scenario = workspace.add_scenario(saved, "Best", result_of())
    changes.adopt(Rota(workspace, saved), scenario.result, "Best", scenario_id=scenario.id).save()
    Rota(workspace, saved).week().publish()
    changes.amend(Rota(workspace, saved).week(), "C", "", Reach.DAY, task="Laundry", minutes=40).save()
    workspace.save_sweep(saved, "balance", [("None", float("inf"), result_of(), ())])
    workspace.set_preference("column_map", {"visits": {"Utente": "patient"}})
    workspace.set_preference("osrm", "https://roads.example")
    return backup.download(workspace)


@pytest.fixture
def elsewhere(tmp_path):
    return Workspace(tmp_path / "elsewhere" / "workspace.sqlite")


def changed(data, statement, *values):
    with closing(sqlite3.connect(":memory:", isolation_level=None)) as connection:
        connection.deserialize(data)
        connection.execute(statement, values)
        return connection.serialize()


def everything_in(data):
    with closing(sqlite3.connect(":memory:")) as connection:
        connection.deserialize(data)
        return data + b"".join(zlib.decompress(blob) for (blob,) in connection.execute("SELECT data FROM contents"))


def test_a_download_restores_on_another_computer(copy, elsewhere):
    restored = restore(elsewhere, copy)
    saved = elsewhere.open_caseload()
    (scenario,) = elsewhere.scenarios(saved.id)
    assert (restored.caseloads, restored.scenarios) == ((saved.id,), 1)
    assert (scenario.name, scenario.result.plan, scenario.is_stale) == ("Best", BEST, True)
    assert [point.sweep_value for point in elsewhere.sweep_points(saved.id, "balance")] == [float("inf")]
    in_use = Rota(elsewhere, saved).week()
    assert (in_use.caseload.visit_by_id["C"].minutes, in_use.versions[0].result.plan) == (40, BEST)
    in_use.rota.undo()
    assert Rota(elsewhere, saved).week().scenario_id == scenario.id
    assert elsewhere.open_caseload().caseload.visit_by_id["C"].task == "Shopping"


def test_a_caseload_keeps_the_id_that_its_calendars_know_unless_that_is_taken(copy, saved, elsewhere):
    assert restore(elsewhere, copy).caseloads == (saved.id,)
    assert restore(elsewhere, copy).caseloads != (saved.id,)


def test_a_server_in_a_restored_file_waits_for_her_say(copy, elsewhere):
    assert restore(elsewhere, copy).withheld == {"osrm": "https://roads.example"}
    assert elsewhere.preference("osrm") is None
    assert elsewhere.preference("column_map") == {"visits": {"Utente": "patient"}}


def test_restoring_never_destroys_what_is_there(workspace, copy):
    restore(workspace, copy)
    assert [it.name for it in workspace.caseloads()] == ["Street", "Street (2)"]
    restore(workspace, copy, replace=True)
    assert [it.name for it in workspace.caseloads()] == ["Street"]
    assert len(workspace.deleted_caseloads()) == 2


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda data: b"", "damaged"),
        (lambda data: b"PK\x03\x04" + data, "damaged"),
        (lambda data: data[: len(data) // 2], "damaged"),
        (lambda data: changed(data, "PRAGMA user_version = 3"), "newer version"),
        (lambda data: changed(data, "CREATE TRIGGER t AFTER INSERT ON rota_steps BEGIN SELECT 1; END"), "damaged"),
        (lambda data: changed(data, "UPDATE rota_steps SET book = 'gone'"), "damaged"),
        (lambda data: changed(data, "UPDATE rota_steps SET book = caseload"), "Nothing was changed"),
        (lambda data: changed(data, "UPDATE scenarios SET made = 'yesterday'"), "damaged"),
        (lambda data: changed(data, "UPDATE preferences SET value = '{'"), "damaged"),
    ],
)
def test_a_bad_file_is_refused_and_changes_nothing(workspace, copy, spoil, message):
    before = workspace.store.path.read_bytes()
    with pytest.raises(WorkspaceError, match=message):
        restore(workspace, spoil(copy), replace=True)
    assert workspace.store.path.read_bytes() == before
    assert list(cache_folder().iterdir()) == []


@pytest.mark.parametrize("unsound", [tiny(teams=10**9), tiny(dispatch="moon-moon"), replace(tiny(), patients=())])
def test_a_caseload_that_could_not_have_been_read_is_refused(workspace, elsewhere, unsound):
    elsewhere.add_caseload("Unsound", unsound)
    with pytest.raises(WorkspaceError, match="damaged"):
        restore(workspace, backup.download(elsewhere))


def test_a_small_file_that_unpacks_to_too_much_is_refused(copy, elsewhere, monkeypatch):
    monkeypatch.setattr(restoring, "LARGEST_UNPACKED", 2**20)
    restore(elsewhere, copy)
    with pytest.raises(WorkspaceError, match="more than can be restored"):
        restore(elsewhere, changed(copy, "INSERT INTO contents VALUES ('x', '[]', ?)", zlib.compress(bytes(2**21))))


def test_random_damage_ends_in_a_message_or_a_workspace_that_opens(copy, elsewhere):
    chance, refused = random.Random(1), 0
    filled = [place for place, byte in enumerate(copy) if byte]
    for _ in range(60):
        data = bytearray(copy)
        data[chance.choice(filled)] = chance.randrange(256)
        try:
            restored = restore(elsewhere, bytes(data))
        except WorkspaceError:
            refused += 1
            continue
        assert all(it.result.plan == BEST for key in restored.caseloads for it in elsewhere.scenarios(key))
    assert refused > 30


def test_a_deleted_caseload_is_not_in_a_download_nor_in_the_file_once_purged(workspace, saved):
    secret = workspace.add_caseload("Quintela", edit(tiny(), "a", name="Zulmira"))
    workspace.add_scenario(secret, "Best", result_of(BEST, secret.caseload))
    workspace.delete_caseload(secret.id)
    assert b"Zulmira" in everything_in(workspace.store.path.read_bytes())
    downloaded = backup.download(workspace)
    workspace.purge_deleted()
    for data in (everything_in(downloaded), everything_in(workspace.store.path.read_bytes())):
        assert b"Zulmira" not in data and b"Quintela" not in data and b"Bento" in data


def test_a_name_that_was_edited_away_does_not_linger(workspace, saved):
    workspace.update_caseload(saved.id, edit(tiny(), "a", name="Zulmira"), saved.revision)
    assert b"Alice" not in everything_in(workspace.store.path.read_bytes())


def test_deleting_for_good_leaves_nothing_and_a_late_run_brings_nothing_back(workspace, saved):
    home = workspace.store.path.parent
    Shelf("addresses").put({"Rua Direita 1": b"found"})
    backup.set_aside(workspace)
    workspace.add_caseload("Again", tiny())
    backup.erase(workspace)
    assert list(home.iterdir()) == []
    with pytest.raises(WorkspaceError, match="deleted for good"):
        workspace.add_scenario(saved, "Late", result_of())
    assert b"Alice" not in everything_in(workspace.store.path.read_bytes())


def test_deleting_for_good_overwrites_every_byte(workspace, saved, tmp_path):
    (same_bytes := tmp_path / "link").hardlink_to(workspace.store.path)
    size = same_bytes.stat().st_size
    backup.erase(workspace)
    assert same_bytes.read_bytes() == bytes(size)
