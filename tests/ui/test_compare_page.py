from datetime import time
from threading import Event

import pytest

from hhc_core.model.errors import InputError
from hhc_core.scenarios import runner
from hhc_core.scenarios.sweeps import SWEEPS
from hhc_core.ui.compare.added_patients import as_variation
from hhc_core.ui.compare.state import SECONDS, TAB
from tests.scenarios.results import TWO_ROUNDS, result_of
from tests.tiny import edit, tiny


@pytest.fixture
def saved(workspace):
    saved = workspace.add_caseload("Street", tiny())
    workspace.add_scenario(saved, "Two rounds", result_of(TWO_ROUNDS))
    workspace.add_scenario(saved, "![One](https://example.org/a.png) <b>round</b>", result_of())
    return saved


def on_tab(app, tab):
    app.session_state[TAB], app.session_state[SECONDS] = tab, 1
    app.switch_page("pages/3_Compare.py").run()
    assert not app.exception
    return app


def labelled(widgets, label):
    return next(widget for widget in widgets if widget.label == label)


def finish_runs():
    assert all(run.wait(600) and run.state == "done" for run in runner.runs())


@pytest.mark.parametrize("tab", ["Figures", "Day by day", "Trade-off curves", "New what-if", "Scenarios"])
def test_every_tab_opens_with_and_without_scenarios(app, workspace, saved, tab):
    assert not on_tab(app, tab).error
    for scenario in workspace.scenarios(saved.id):
        workspace.delete_scenario(scenario.id)
    assert not on_tab(app, tab).error
    assert app.info or tab == "New what-if"


def test_a_what_if_is_planned_and_can_be_planned_again_when_the_caseload_changes(app, workspace, saved):
    on_tab(app, "New what-if")
    labelled(app.multiselect, "Without these carers").set_value(["ana"])
    labelled(app.number_input, "Traffic").set_value(1.5)
    labelled(app.button, "Plan this what-if").click()  # straight from the box, so both arrive together
    on_tab(app, "New what-if")
    assert app.session_state[TAB] == "Figures"
    finish_runs()
    made = workspace.scenarios(saved.id)[-1]
    assert made.name == "Without Ana, traffic: 1.5"
    assert [(route.staff, route.travel) for route in made.result.report.routes] == [("rui", 90)]
    assert len(workspace.caseload(saved.id).caseload.staff) == 2

    workspace.update_caseload(saved.id, edit(tiny(), "C", minutes=45), saved.revision)
    assert "has changed since" in on_tab(app, "Figures").warning[0].value
    on_tab(app, "Scenarios").button(f"scenario.{made.id}.again").click().run()
    finish_runs()
    again = workspace.scenarios(saved.id)[-1]
    assert not again.is_stale
    assert [(route.staff, route.travel, route.care) for route in again.result.report.routes] == [("rui", 90, 105)]


def test_delete_and_undo(app, workspace, saved):
    first = workspace.scenarios(saved.id)[0]
    on_tab(app, "Scenarios").button(f"scenario.{first.id}.delete").click()
    on_tab(app, "Scenarios")
    assert workspace.scenario(first.id) is None
    labelled(app.button, "Undo").click().run()
    assert workspace.scenario(first.id).name == "Two rounds"


def test_a_choice_made_in_another_tab_is_not_overwritten_in_silence(app, workspace, saved):
    mine, theirs = workspace.scenarios(saved.id)
    on_tab(app, "Scenarios")
    workspace.use_scenario(theirs.id, 0)
    app.button(f"scenario.{mine.id}.use").click()
    app.session_state[TAB] = "Scenarios"
    assert "another tab" in app.run().error[0].value
    assert workspace.plan_in_use(saved.id).scenario_id == theirs.id
    on_tab(app, "Scenarios").button(f"scenario.{mine.id}.use").click().run()
    assert workspace.plan_in_use(saved.id).scenario_id == mine.id


def test_rows_with_one_name_are_one_added_patient():
    rows = [{"Name": "Dora", "Lives near": "Clara", "Minutes": 20, "Earliest": time(8)}, {}]
    rows += [{"Name": "Dora", "Minutes": 10, "Latest": "19:30:00.000"}, {"Minutes": 5, "Latitude": 38, "Longitude": -9}]
    added = as_variation(tiny(), rows, {"Clara": "c"})
    assert [(patient.label, patient.point) for patient in added.patients] == [
        ("Dora", (38.75, -9.15)),
        ("New 3", (38, -9)),
    ]
    assert [(it.patient, it.earliest, it.latest) for it in added.visits[:2]] == [
        ("New 1", 480, None),
        ("New 1", None, 1170),
    ]
    with pytest.raises(InputError, match="row 1: It has no place.*\n.*row 2: It has no length"):
        as_variation(tiny(), [{"Name": "Eva", "Minutes": 5}, {"Name": "Flor", "Lives near": "Clara"}], {"Clara": "c"})


def test_a_curve_gives_no_verdict_until_it_is_drawn(app, workspace, saved):
    drawn = Event()
    workspace.save_sweep(saved, "balance", [("No threshold", 30, result_of(), ())])
    runner.submit_task(SWEEPS["balance"].title, lambda _: drawn.wait(600) and None, caseload_id=saved.id)
    try:
        assert not any("Too few" in text.value for text in on_tab(app, "Trade-off curves").markdown)
    finally:
        drawn.set()
    finish_runs()
    assert any("Too few" in text.value for text in on_tab(app, "Trade-off curves").markdown)
