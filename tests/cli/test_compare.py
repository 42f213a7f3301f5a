import csv
import json
from dataclasses import replace

import pytest

from hhc_core import files
from hhc_core.cli import main
from hhc_core.cli.compare import folder_names, parse_scenarios
from hhc_core.model.errors import InputError
from hhc_core.model.rows import Appointment
from tests.tiny import tiny


def compare(folder, caseload, *scenarios):
    (folder / "street.zip").write_bytes(files.caseload_zip(caseload))
    flags = ["--iterations", "300", "--workers", "1", "--method", "search", "--set", "travel_cost=2"]
    asked = (f"--scenario={text}" for text in scenarios)
    return main(["compare", str(folder / "street.zip"), "--out", str(folder / "out"), *flags, *asked])


@pytest.mark.parametrize(
    ("text", "name", "settings"),
    [
        ("Even: objective=balance, balance = 30", "Even", {"objective": "balance", "balance": "30"}),
        ("From 7:30: shift_start=07:30,", "From 7:30", {"shift_start": "07:30"}),
        ("Two days: plan_days=Mon, Tue, teams=2", "Two days", {"plan_days": "Mon,Tue", "teams": "2"}),
        ("gap=30:balance=30", "gap=30", {"balance": "30"}),
        ("As it is:", "As it is", {}),
        ("As it is", "As it is", {}),
    ],
)
def test_a_scenario_is_a_name_and_settings(text, name, settings):
    assert parse_scenarios([text]) == {name: settings}


def test_all_mistakes_are_told_at_once_with_their_scenario():
    texts = ["balance=30", "A: balance=soon", "B: balance=1, balance=2", "C: quick", "D:", "D:"]
    with pytest.raises(InputError) as refusal:
        parse_scenarios(texts)
    assert [problem.table for problem in refusal.value.problems] == [
        f'--scenario "{text}"' for text in texts[:4] + texts[5:]
    ]


def test_folders_stay_inside_and_apart():
    names = folder_names(["a/b", "a\\b", "A/B", "..", "../up", "comparison.csv", "CON"])
    assert len({name.casefold() for name in [*names, "comparison.csv"]}) == 8
    assert not any("/" in name or "\\" in name or name in ("", ".", "..", "CON") for name in names)


def test_a_folder_for_each_and_a_table_with_the_current_plan_first(tmp_path, capsys):
    visits = (("ana", "A", 540), ("rui", "B", 580), ("rui", "C", 620))
    rows = tuple(Appointment(staff=staff, visit=visit, start=start) for staff, visit, start in visits)
    caseload = replace(tiny(), current_plan=rows)
    assert compare(tmp_path, caseload, "least: objective=travel", "even: balance=30") == 0
    with (tmp_path / "out" / "comparison.csv").open(encoding="utf-8-sig", newline="") as file:
        table = [(row["scenario"], row["travel"], row["cost"]) for row in csv.DictReader(file)]
    assert table == [("current", "80", "160"), ("least", "60", "120"), ("even", "100", "200")]
    assert json.loads((tmp_path / "out" / "even" / "summary.json").read_text())["indicators"]["travel"] == 100
    assert capsys.readouterr().out.startswith("“least” has the least travel: 1 h (“current”: 1 h 20).")
    assert compare(tmp_path, caseload, "current: balance=30") == 2
    assert "taken by the caseload's current plan" in capsys.readouterr().err


def test_nothing_is_written_if_the_last_scenario_is_wrong(tmp_path, capsys):
    assert compare(tmp_path, tiny(), "good:", "bad: objective=fun") == 2
    assert "objective" in capsys.readouterr().err
    assert not (tmp_path / "out").exists()
