"""Saved workspaces are a promise. If this fails, write a migration: never make the file anew.

Both files were written by the first release. `format-1-in-use.json` is what it showed at each step, newest first.
"""

import json
import math
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from datetime import date, datetime, timedelta
from pathlib import Path

import pytest

from hhc_core.model.variations import Variation
from hhc_core.rota.in_use import Rota
from hhc_core.workspace import Workspace
from hhc_core.workspace.restoring import restore
from hhc_core.workspace.storage import layouts
from tests.scenarios.results import TWO_ROUNDS
from tests.tiny import BEST

FILE = Path(__file__).with_name("format-1.hhc")
IN_USE = FILE.with_name("format-1-in-use.hhc")
SHOWN = json.loads(IN_USE.with_suffix(".json").read_text())
DAY_WRITTEN = datetime(2026, 12, 24, 18)


@pytest.fixture(params=["opened", "restored"])
def old(request, workspace):
    if request.param == "opened":
        shutil.copyfile(FILE, workspace.store.path)
    else:
        restore(workspace, FILE.read_bytes())
    return Workspace.open()


def test_its_caseload_is_there(old):
    saved = old.open_caseload()
    caseload = saved.caseload
    assert (saved.name, saved.warnings[0].column) == ("Invented street", "lastest")
    assert [patient.name for patient in caseload.patients] == ["Alice", "Bento", "Clara"]
    assert (caseload.settings.late_minutes, caseload.settings.week_of) == (math.inf, date(2027, 1, 4))
    assert (caseload.breaks[0].after_minutes, caseload.links[0].min_gap, caseload.history[0].visits) == (360, 30, 4)
    assert (caseload.travel["walk"].minutes[0, 3], caseload.travel["car"].points[1]) == (180, (38.75, -9.19))
    assert old.preference("column_map") == {"visits": {"Utente": "patient"}}


def test_its_plans_are_there_and_know_their_caseload(old):
    saved = old.open_caseload()
    old.update_caseload(saved.id, saved.caseload, saved.revision)  # saving it again must not make them stale
    in_use = Rota(old, saved, DAY_WRITTEN).week()
    assert in_use.plan == TWO_ROUNDS
    assert [(row.staff, row.start) for row in in_use.rota.caseload.absences] == [("ana", 600)]
    in_use.rota.undo()
    best, short = old.scenarios(saved.id)
    assert (best.name, best.result.plan, best.result.lower_bound, best.is_stale) == ("One round", BEST, 60, False)
    assert (best.result.report.faults, best.result.report.indicators["travel"]) == ((), 60)
    assert (short.variations, short.result.left_out[0].reason) == (
        (Variation(without=("rui",), wider_windows=15),),
        "No time.",
    )
    assert [point.sweep_value for point in old.sweep_points(saved.id, "balance")] == [math.inf]


def shown(week):
    visits = ((day, week.caseload.visit_by_id[name], crew) for (day, name), crew in week.plan.attendances.items())
    return sorted(
        f"{day} {visit.patient} {staff} {start:g}+{visit.minutes:g}".strip()
        for day, visit, crew in visits
        for staff, start in crew.items()
    )


@pytest.fixture
def rota_of(workspace):
    shutil.copyfile(IN_USE, workspace.store.path)
    return lambda name, now=DAY_WRITTEN: Rota(
        workspace, next(it for it in workspace.caseloads() if it.name == name), now
    )


@pytest.mark.parametrize("name", [name for name in SHOWN if name != "Edited since"])
def test_every_step_of_a_plan_in_use_shows_as_it_did(rota_of, name):
    for step in SHOWN[name]:
        rota = rota_of(name)
        assert {"label": rota.history[0].label, "visits": shown(rota.week())} == step
        assert rota.week().result.report.faults == ()
        rota.undo()


def test_its_sick_calls_and_cancellations_hold_for_their_week_and_its_booking_for_good(rota_of):
    rota = rota_of("A week")
    assert [lock.visit.split("@")[0] for lock in rota.week().commitments.locks] == ["B"]
    following = rota.week(rota.start() + timedelta(7))
    assert [visit for visit in shown(following) if "Wed b" not in visit] == [
        visit for visit in SHOWN["A week"][-1]["visits"] if "Wed b" not in visit
    ]
    assert ("Wed", "D") in following.plan.attendances


def test_an_edit_made_after_the_plan_is_kept_and_followed(rota_of):
    week = rota_of("Edited since").week(DAY_WRITTEN.date() + timedelta(7))
    assert (week.caseload.visit_by_id["C"].minutes, week.result.report.faults, week.result.left_out) == (50, (), ())


KILLED = """
import os, sys
from pathlib import Path
from hhc_core.workspace import Workspace
from hhc_core.workspace.storage import format_1

def die(*arguments):
    os._exit(9)

def convert_and_die(store, convert=format_1.convert_plans_in_use):
    store.change("PRAGMA cache_size = 1")  # so that the file itself is half written
    convert(store)
    die()

if sys.argv[2] == "in the backup":
    os.fsync = die
else:
    format_1.convert_plans_in_use = convert_and_die
Workspace(Path(sys.argv[1])).caseloads()
"""


@pytest.mark.parametrize("when", ["in the backup", "in the conversion"])
def test_a_migration_that_is_killed_loses_nothing_and_leaves_one_backup(workspace, rota_of, when):
    path = workspace.store.path
    assert subprocess.run([sys.executable, "-c", KILLED, path, when], check=False).returncode == 9
    assert (path.read_bytes() == IN_USE.read_bytes()) == (when == "in the backup")
    assert shown(rota_of("A week").week()) == SHOWN["A week"][0]["visits"]
    assert [copy.read_bytes() for copy in path.parent.glob("*.format-1*")] == [IN_USE.read_bytes()]
    with workspace.store.reading() as connection:
        assert layouts.format_of(connection) == 2


def test_a_scenario_that_was_planned_around_a_sick_call_opens(workspace):
    shutil.copyfile(FILE, workspace.store.path)
    with closing(sqlite3.connect(workspace.store.path)) as connection, connection:
        connection.execute("UPDATE scenarios SET record = (SELECT record FROM steps ORDER BY revision DESC)")
    assert {it.result.plan for it in workspace.scenarios(workspace.open_caseload().id)} == {TWO_ROUNDS}
