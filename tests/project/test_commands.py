import json
import subprocess
import sys
from pathlib import Path

import pytest

from hhc_core.cli.arguments import METHODS, build_parser
from hhc_core.cli.dashboard import APP, streamlit_flags
from hhc_core.solvers import methods
from tests.project.outputs import QUICK, ROOT, summary, table

BY_HAND = "staff,visit,start\nana,A,09:00\nana,B,09:40\nana,C,10:20\n"


def test_plan_writes_a_schedule_that_check_accepts(hhc):
    planned = hhc("plan", "tiny.zip", "--out", "a/b", *QUICK)
    assert planned.status == 0 and "All 3 visits planned, with 1 h of travel." in planned.out
    assert [row["kind"] for row in table("a/b/schedule.csv")] == ["leave", "visit", "visit", "visit", "return"]
    checked = hhc("check", "tiny.zip", "a/b/schedule.csv", "--json")
    assert checked.status == 0 and json.loads(checked.out)["indicators"] == summary("a/b")["indicators"]
    assert "Warning" not in checked.err


def test_flags_outrank_set_and_a_missed_threshold_is_a_warning(hhc):
    flags = "--set", "objective=cost", "--objective", "waiting", "--balance", "0", "--set", "balance_on=care"
    run = hhc("plan", "tiny.zip", "--out", "out", *flags, *QUICK)
    settings = summary("out")["settings"]
    assert (settings["objective"], settings["balance"], settings["balance_on"]) == ("waiting", 0, "care")
    assert run.status == 0 and "Warning: The balance threshold of 0 min is missed by 30 min" in run.err


def test_a_visit_left_out_is_explained_and_is_no_failure(hhc):
    run = hhc("plan", "tiny.zip", "--out", "out", "--set", "shift_start=10:30", *QUICK)
    (row,) = table("out/unplanned.csv")
    assert run.status == 0 and row["visit"] == "A" and row["reason"] in run.out


def test_an_unknown_bound_is_said_once_and_is_no_warning(hhc):
    run = hhc("plan", "tiny.zip", "--out", "out", "--iterations", "50")
    assert run.out.count("not known") == run.out.count("repeatable") == 1 and "Warning" not in run.err


def test_max_changes_needs_a_plan_to_change(hhc):
    run = hhc("plan", "tiny.zip", "--out", "out", "--max-changes", 2, *QUICK)
    assert run.status == 2 and "no current plan" in run.err


def test_max_changes_improves_her_plan_within_the_limit(hhc):
    source = ROOT / "sample_data/apoio"
    loose = "--set", "weekly_loyalty=no"
    hers = json.loads(hhc("check", source, source / "current_plan.csv", "--json", *loose).out)
    for command in (("plan", source), ("replan", source, source / "current_plan.csv")):
        run = hhc(*command, "--out", "out", "--max-changes", 3, *loose, "--iterations", 2000)
        assert run.status == 0 and "visits planned" in run.out
        assert 1 <= summary("out")["indicators"]["changes"] <= 3 and summary("out")["score"] < hers["score"]


def test_iterations_repeat_a_plan(hhc):
    for folder in ("one", "two"):
        hhc("plan", ROOT / "sample_data/icc", "--out", folder, "--seed", "3", *QUICK)
    assert table("one/schedule.csv") == table("two/schedule.csv") != []


def test_check_names_each_fault(hhc):
    Path("hand.csv").write_text(BY_HAND.replace("09:40", "09:35"))
    run = hhc("check", "tiny.zip", "hand.csv")
    assert run.status == 1 and "Ana is due at Bento (Dressing) at 09:35, but cannot be there before 09:40." in run.out


def test_check_says_what_it_did_not_use_of_a_schedule(hhc):
    Path("hand.csv").write_text(BY_HAND.replace("\n", ",mileage\n"))
    run = hhc("check", "tiny.zip", "hand.csv")
    assert run.status == 0 and "not used: mileage" in run.err


def test_compare(hhc):
    run = hhc(
        "compare",
        "tiny.zip",
        "--out",
        "out",
        "--scenario",
        "Near: objective=travel",
        "--scenario",
        "Even: balance=30",
        *QUICK,
    )
    assert run.status == 0
    assert [(row["scenario"], row["routes"]) for row in table("out/comparison.csv")] == [("Near", "1"), ("Even", "2")]
    assert summary("out/Even")["settings"]["balance"] == 30


def test_replan(hhc):
    Path("hand.csv").write_text(BY_HAND)
    run = hhc("replan", "tiny.zip", "hand.csv", "--out", "out", "--absent", "ana", "--now", "9h15", *QUICK)
    carers = {row["visit"]: row["staff"] for row in table("out/schedule.csv") if row["kind"] == "visit"}
    assert run.status == 0 and carers == {"A": "ana", "B": "rui", "C": "rui"}
    assert summary("out")["indicators"]["changes"] == 2 and table("out/calls.csv") and "Whom to tell" in run.out


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["plan", ROOT / "tests/data/as-typed/flawed/impossible-time.csv"], "row 4, column earliest, value '10:75'"),
        (["plan", "nowhere.csv"], "nowhere.csv"),
        (["plan", "tiny.zip", "--set", "dispatch=sideways"], "office-office"),
        (["plan", "tiny.zip", "--set", "dispatch"], "name=value"),
        (["plan", "tiny.zip", "--balance", "lots"], "lots"),
        (["plan", "tiny.zip", "--seconds", "nan"], "above 0"),
        (["plan", "tiny.zip", "--workers", "0"], "from 1 to"),
        (["plan", "tiny.zip", "--roads", "nowhere.osm.pbf"], "Error: "),
        (["compare", "tiny.zip", "--scenario", "Bad: colour=red"], "colour"),
        (["replan", "tiny.zip", "hand.csv", "--absent", "zoe"], "zoe"),
        (["replan", "tiny.zip", "hand.csv", "--now", "teatime"], "--now, value 'teatime'"),
    ],
)
def test_bad_input_is_refused_and_nothing_is_written(hhc, arguments, words):
    Path("hand.csv").write_text(BY_HAND)
    run = hhc(*arguments, "--out", "out")
    assert (run.status, run.out) == (2, "") and words in run.err
    assert not Path("out").exists()


def test_addresses_are_suggested_only_when_the_flag_is_not_given(hhc):
    Path("visits.csv").write_text("patient,address,minutes\nAlice,1 High Street,30\n")
    Path("hand.csv").write_text(BY_HAND)
    assert "Not yet on the map" in hhc("check", "visits.csv", "hand.csv").err
    assert "Not yet on the map" not in hhc("check", "visits.csv", "hand.csv", "--addresses", "nowhere.osm.pbf").err
    compare = "compare", "visits.csv", "--out", "out", "--scenario", "Even: balance=30"
    assert "Not yet on the map" in hhc(*compare, "--roads", "nowhere.osm.pbf").err
    assert "Not yet on the map" not in hhc(*compare, "--addresses", "nowhere.osm.pbf").err


def test_every_method_is_on_offer():
    assert tuple(methods.METHODS) == METHODS


def test_the_dashboard_stays_on_this_computer_by_default():
    assert APP.is_file()
    flags = streamlit_flags(build_parser().parse_args([]))
    assert flags == ["--server.address=127.0.0.1", "--browser.gatherUsageStats=false"]


@pytest.mark.parametrize(
    ("code", "unwanted"),
    [
        ("import hhc_core.cli", {"numpy"}),
        ("import hhc_core.cli.commands", {"numba", "pandas", "streamlit", "plotly", "ortools", "pulp", "scipy"}),
    ],
)
def test_start_up_imports_nothing_heavy(code, unwanted):
    command = [sys.executable, "-c", f"{code}; import sys; print(*sys.modules)"]
    loaded = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stdout.split()
    assert not unwanted.intersection(loaded)
