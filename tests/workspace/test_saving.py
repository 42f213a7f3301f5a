import math
import os
import stat
from dataclasses import dataclass, fields, replace
from datetime import date
from pathlib import Path

import numpy as np
import pytest

from hhc_core.model.caseload import TABLES, Caseload, TravelTable
from hhc_core.model.errors import Notice
from hhc_core.model.report import LeftOut
from hhc_core.model.variations import Variation
from hhc_core.rota import changes
from hhc_core.rota.in_use import Rota
from hhc_core.workspace import Conflict, Workspace, WorkspaceError
from hhc_core.workspace.storage.codec import decode, encode
from hhc_core.workspace.storage.errors import Damaged, TooNew
from tests.random_caseloads import draw
from tests.scenarios.results import TWO_ROUNDS, WITHOUT_C, result_of
from tests.tiny import BEST, STREET, edit, tiny


def assert_same(found, expected):
    assert replace(found, travel={}) == replace(expected, travel={})
    assert found.travel.keys() == expected.travel.keys()
    for mode, table in expected.travel.items():
        for field in fields(table):
            np.testing.assert_equal(getattr(found.travel[mode], field.name), getattr(table, field.name))


@pytest.mark.parametrize("seed", range(12))
def test_any_caseload_comes_back_as_it_was(workspace, reopened, seed):
    caseload = draw(seed, chance=0.6)
    saved = workspace.add_caseload("Drawn", caseload)
    assert_same(reopened().caseload(saved.id).caseload, caseload)


def test_every_field_of_a_caseload_is_stored():
    assert {field.name for field in fields(Caseload)} == {*TABLES, "travel", "settings", "is_benchmark", "carry_over"}


def test_road_times_dates_and_infinity_come_back(workspace, reopened):
    minutes = np.arange(16, dtype=np.float32).reshape(4, 4) / 7
    minutes[1, 2] = np.nan
    points = tuple(site.point for site in tiny().sites.values())
    roads = TravelTable(STREET, minutes.T, minutes.astype(float), "the road map", points, "0a1b")
    caseload = replace(tiny(late_minutes=math.inf, week_of=date(2027, 1, 4)), travel={"bike": roads})
    warning = Notice("Read as latest.", "Rename it.", "visits", 1, "lastest")
    workspace.add_caseload("Roads", caseload, [warning])
    found = reopened().open_caseload()
    assert_same(found.caseload, caseload)
    assert found.warnings == (warning,)


def test_a_scenario_comes_back_with_its_reasons_bound_and_variations(workspace, reopened, saved):
    result = result_of(WITHOUT_C, tiny(objective="balance"), lower_bound=37.5, notes=("A note.",))
    result = replace(result, left_out=(LeftOut("", "C", "c", "No time.", "One more carer."),))
    workspace.add_scenario(saved, "Short", result, (Variation(longer_visits=10),))
    (found,) = reopened().scenarios(saved.id)
    assert replace(found.result, caseload=result.caseload) == result
    assert found.result.caseload.settings.objective == "balance"
    assert found.variations == (Variation(longer_visits=10),)


def test_travel_times_are_stored_once_for_all_scenarios(workspace):
    ids = (*STREET, *map(str, range(300)))
    caseload = replace(tiny(), travel={"car": TravelTable(ids, np.random.default_rng(0).random((304, 304)))})
    saved = workspace.add_caseload("Large", caseload)
    before = workspace.store.path.stat().st_size
    for balance in range(5):
        workspace.add_scenario(saved, "Try", result_of(BEST, caseload.with_settings(balance=balance)))
    assert workspace.store.path.stat().st_size < 1.1 * before


def test_a_result_is_checked_once(workspace, saved):
    scenario = workspace.add_scenario(saved, "Best", result_of())
    assert Workspace.open().scenario(scenario.id).result is scenario.result


@pytest.mark.skipif(os.name != "posix", reason="Windows keeps a user's data folder private by itself")
def test_only_the_owner_can_read_it(workspace, saved):
    assert stat.S_IMODE(workspace.store.path.stat().st_mode) == 0o600
    assert stat.S_IMODE(workspace.store.path.parent.stat().st_mode) == 0o700


def test_a_plan_says_when_the_tables_have_changed_but_not_the_settings(workspace, saved):
    scenario = workspace.add_scenario(saved, "Best", result_of())
    saved = workspace.update_caseload(saved.id, tiny(objective="waiting"), saved.revision)
    assert not workspace.scenario(scenario.id).is_stale
    edited = workspace.update_caseload(saved.id, edit(tiny(), "A", minutes=45), saved.revision)
    assert workspace.scenario(scenario.id).is_stale
    assert workspace.scenario(scenario.id).result.caseload.visit_by_id["A"].minutes == 30
    assert workspace.add_scenario(saved, "Begun before the edit", result_of()).is_stale
    workspace.update_caseload(saved.id, tiny(), edited.revision)
    assert not workspace.scenario(scenario.id).is_stale


def test_the_second_tab_is_told_and_overwrites_nothing(workspace, reopened, saved):
    scenario = workspace.add_scenario(saved, "Best", result_of())
    other_tab = reopened()
    other_tab.update_caseload(saved.id, edit(tiny(), "A", minutes=45), saved.revision)
    other_tab.rename_scenario(scenario.id, "Theirs", scenario.revision)
    for late in (
        lambda: workspace.update_caseload(saved.id, edit(tiny(), "A", minutes=5), saved.revision),
        lambda: workspace.rename_caseload(saved.id, "Mine", saved.revision),
        lambda: workspace.rename_scenario(scenario.id, "Mine", scenario.revision),
    ):
        with pytest.raises(Conflict, match="another tab"):
            late()
    assert workspace.caseload(saved.id).caseload.visit_by_id["A"].minutes == 45
    assert [it.name for it in workspace.scenarios(saved.id)] == ["Theirs"]


def test_names_are_kept_apart_and_a_delete_can_be_undone(workspace, saved):
    first = workspace.add_scenario(saved, "Try'); DROP TABLE scenarios; --", result_of())
    workspace.delete_scenario(first.id)
    assert workspace.scenarios(saved.id) == []
    workspace.add_scenario(saved, first.name, result_of(TWO_ROUNDS))
    workspace.undelete_scenario(first.id)
    assert [it.name for it in workspace.scenarios(saved.id)] == [f"{first.name} (2)", first.name]
    with pytest.raises(WorkspaceError, match="empty"):
        workspace.rename_caseload(saved.id, "  ")


def test_deleting_the_open_caseload_opens_the_one_before(workspace, saved):
    second = workspace.add_caseload("Street", tiny())
    workspace.add_scenario(second, "Best", result_of())
    assert workspace.open_caseload().name == "Street (2)"
    workspace.delete_caseload(second.id)
    assert workspace.open_caseload().id == saved.id
    workspace.undelete_caseload(second.id)
    assert len(workspace.scenarios(workspace.open_caseload().id)) == 1


def test_what_was_deleted_long_ago_is_gone(workspace, saved):
    old, recent = (workspace.add_scenario(saved, name, result_of()) for name in ("Old", "Recent"))
    workspace.delete_scenario(recent.id)
    with workspace.store.writing() as connection:
        connection.execute("UPDATE scenarios SET deleted = '2001-01-01' WHERE id = ?", (old.id,))
    assert [it.name for it in Workspace.open().deleted_scenarios(saved.id)] == ["Recent"]


def test_a_late_bound_keeps_a_new_name_and_the_plan_in_use_never_changes_by_itself(workspace, saved):
    scenario = workspace.add_scenario(saved, "Best", result_of())
    workspace.rename_scenario(scenario.id, "Renamed", scenario.revision)
    changes.adopt(Rota(workspace, saved), scenario.result, "Best", scenario_id=scenario.id).save()
    workspace.complete_scenario(scenario.id, result_of(TWO_ROUNDS, lower_bound=60))
    found = workspace.scenario(scenario.id)
    assert (found.name, found.result.lower_bound) == ("Renamed", 60)
    workspace.delete_scenario(scenario.id)
    workspace.purge_deleted()
    assert Rota(workspace, saved).week().plan == BEST


def test_a_relative_path_opens(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Workspace(Path("here/workspace.sqlite")).add_caseload("Street", tiny())
    assert Workspace(tmp_path / "here/workspace.sqlite").open_caseload().name == "Street"


def test_a_field_added_later_neither_breaks_nor_changes_an_old_document():
    @dataclass(frozen=True)
    class Old:
        start: float

    @dataclass(frozen=True)
    class New:
        start: float
        pets: tuple[str, ...] = ()

    assert decode(New, encode(Old(540))) == New(540)
    assert encode(New(540)) == encode(Old(540))
    assert isinstance(decode(New, encode(Old(540))).start, int)
    with pytest.raises(TooNew):
        decode(Old, encode(New(540, ("dog",))))
    with pytest.raises(Damaged):
        decode(New, {"start": 540, "pets": "dog"})


def test_a_revision_never_comes_back(workspace, saved):
    workspace.rename_caseload(saved.id, "Renamed")
    workspace.update_caseload(saved.id, tiny(), workspace.caseload(saved.id).revision)
    with pytest.raises(Conflict):
        workspace.update_caseload(saved.id, tiny(), saved.revision)


def test_a_curve_that_is_replaced_leaves_nothing_behind(workspace, saved):
    workspace.save_sweep(saved, "balance", [("Old", 1, result_of(TWO_ROUNDS), ())])
    (old,) = workspace.sweep_points(saved.id, "balance")
    workspace.save_sweep(saved, "balance", [("New", 1, result_of(), ())])
    assert not workspace.store.holds(old.digests[1])


@pytest.mark.parametrize(
    "spoil",
    [
        lambda store, outline: outline.update(tables=store.put_document([])),
        lambda store, outline: outline["travel"][0].update(points=[[1, 2]]),
        lambda store, outline: outline["travel"][0].update(ids=["a"]),
        lambda store, outline: outline["travel"][0]["minutes"].update(dtype="O"),
    ],
)
def test_a_caseload_whose_parts_do_not_fit_is_damaged(workspace, saved, spoil):
    store, outline = workspace.store, workspace.store.document(saved.digest)
    spoil(store, outline)
    with pytest.raises(Damaged):
        store.caseload(store.put_document(outline))
