from dataclasses import replace
from threading import Event

import pytest

from hhc_core.model.rows import Appointment
from hhc_core.rota import changes
from hhc_core.rota.in_use import Rota
from hhc_core.rota.reach import Reach
from hhc_core.scenarios import runner
from hhc_core.scenarios.sweeps import SWEEPS
from hhc_core.ui.compare.curves import saved_curves
from hhc_core.ui.compare.state import QUESTION, SECONDS, TAB
from tests.rota.day_states import DAYS, week
from tests.scenarios.results import TWO_ROUNDS, result_of
from tests.tiny import ONE_ROUND, at, edit, route, tiny
from tests.ui.offices import office_ahead
from tests.ui.widgets import labelled, texts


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
    changes.adopt(Rota(workspace, saved), theirs.result, theirs.name, scenario_id=theirs.id).save()
    app.button(f"scenario.{mine.id}.use.onward").click()
    app.session_state[TAB] = "Scenarios"
    assert "another tab" in app.run().error[0].value
    assert Rota(workspace, saved).week().scenario_id == theirs.id
    on_tab(app, "Scenarios").button(f"scenario.{mine.id}.use.onward").click().run()
    assert Rota(workspace, saved).week().scenario_id == mine.id


def test_a_what_if_stays_on_compare_until_it_is_adopted(app, workspace):
    saved = workspace.add_caseload("Street", tiny())
    changes.adopt(Rota(workspace, saved), result_of(), "Usual").save()
    labelled(on_tab(app, "New what-if").number_input, "Traffic").set_value(1.5)
    labelled(app.button, "Plan this what-if").click()
    on_tab(app, "New what-if")
    finish_runs()
    assert Rota(workspace, saved).week().result.report.indicators["travel"] == 60
    assert "traffic: 1.5" in texts(on_tab(app, "Scenarios").caption)
    app.button(f"scenario.{workspace.scenarios(saved.id)[0].id}.use.onward").click().run()
    assert Rota(workspace, saved).week().result.report.indicators["travel"] == 90


def test_new_scenarios_take_the_saved_threshold_and_not_an_earlier_plans(app, workspace):
    saved = workspace.add_caseload("Street", tiny())
    workspace.add_scenario(saved, "Within 45", result_of(caseload=tiny(balance=45)))
    on_tab(app, "New what-if")
    assert labelled(app.number_input, "Balance threshold (minutes)").value is None
    assert "no balance threshold" in texts(app.caption)
    labelled(app.button, "Run the four scenarios").click().run()
    finish_runs()
    assert [it.result.caseload.settings.balance for it in workspace.scenarios(saved.id)] == [45, None, None, None, None]


def test_scenarios_and_checks_follow_the_picked_week_and_know_of_its_sick_call(app, workspace):
    office = office_ahead(workspace, week(), *(route("ana", ONE_ROUND, day) for day in DAYS))
    changes.take_off(office.week(1), ["ana"], "Tue", Reach.DAY).save()
    app.session_state[f"week.chosen.{office.saved.id}"] = office.week(1).first
    labelled(on_tab(app, "Figures").button, "Try each objective").click().run()
    finish_runs()
    for scenario in workspace.scenarios(office.saved.id):
        assert [route.staff for route in scenario.result.plan.routes if route.day == "Tue"] == ["rui"]
    shown = "".join(it.proto.body for it in on_tab(app, "Figures").get("html"))
    assert all(label in shown for label in ("Plan in use", "Best all round", "Continuity"))

    app.switch_page("pages/5_Check_a_schedule.py").run()
    app.radio[0].set_value("Plan in use").run()
    assert app.header[0].value == "No rule is broken"
    app.radio[0].set_value("A schedule from a file").run()
    app.file_uploader[0].set_value(("mine.csv", b"day,staff,visit,start\nTue,ana,A,09:00\n", "text/csv")).run()
    assert "is away" in texts(app.error)

    app.session_state[f"week.chosen.{office.saved.id}"] = office.week(0).first
    assert "Made for" in texts(on_tab(app, "Scenarios").markdown)


def ask(app, question):
    app.session_state[QUESTION], app.session_state[SECONDS] = question, 1
    app.switch_page("pages/3_Compare.py").run()
    assert not app.exception and not app.error
    return app


def test_the_best_changes_to_her_own_rota_are_shown_with_their_gain_and_adopted(app, workspace):
    rows = [("ana", "A", "09:00"), ("rui", "B", "09:40"), ("rui", "C", "10:20")]
    current = tuple(Appointment(staff=staff, visit=visit, start=at(start)) for staff, visit, start in rows)
    saved = workspace.add_caseload("Street", replace(tiny(), current_plan=current))
    ask(app, "changes").number_input("changes.most").set_value(1)
    labelled(app.button, "Find the best changes").click().run()
    finish_runs()
    said = texts(ask(app, "changes").markdown)
    assert (
        "With 1 change" in said
        and "20 min less travel." in said
        and "Alice (Wash): from Ana at 09:00 to Rui at" in said
    )
    assert labelled(app.segmented_control, "Show the best").value == 1
    assert not Rota(workspace, saved).has_plan
    app.button("changes.adopt.onward").click().run()
    assert {route.staff for route in Rota(workspace, saved).week().plan.routes} == {"rui"}


def test_a_waiting_patient_is_taken_on_at_the_times_offered(app, workspace):
    caseload = edit(edit(week(), "c", status="waiting"), "C", earliest=at("14:00"), latest=at("14:00"))
    office = office_ahead(workspace, caseload, *(route("ana", "08:50, A 09:00, B 09:40, 10:30", day) for day in DAYS))
    said = texts(ask(app, "waiting").markdown)
    assert "room for 1 of the 1 waiting" in said and "Shopping, Mon Tue Wed: 14:00" in said
    labelled(app.button, "Take on").click().run()
    assert not app.error and "Nobody is on the waiting list" in texts(app.info)
    for number in (0, 1):
        assert [office.week(number).start_of((day, "C")) for day in DAYS] == [at("14:00")] * 3


def test_a_what_if_can_have_a_new_patient_with_two_calls(app, workspace, saved):
    def press(label):
        labelled(app.button, label).click()
        on_tab(app, "New what-if")

    on_tab(app, "New what-if")
    assert labelled(app.button, "Add this visit").disabled
    next(box for box in app.text_input if box.label == "Name").set_value("Dora")
    labelled(app.segmented_control, "find the position").set_value("Beside someone")
    labelled(on_tab(app, "New what-if").selectbox, "Lives beside").set_value("c")
    on_tab(app, "New what-if")
    press("Add this visit")
    labelled(app.segmented_control, "Patient").set_value("Known")
    labelled(on_tab(app, "New what-if").selectbox, "Name").set_value("Dora")
    on_tab(app, "New what-if")
    press("Add this visit")
    press("Plan this what-if")
    finish_runs()
    made = workspace.scenarios(saved.id)[-1].result
    assert made.caseload.sites["Dora"].point == (38.75, -9.15) and made.report.indicators["visits"] == 5
    assert "Dora" not in workspace.caseload(saved.id).caseload.sites


def test_a_curve_says_how_many_plans_it_takes(app, saved):
    labelled(on_tab(app, "Trade-off curves").multiselect, "Largest gaps").set_value([30, 60])
    assert "3 plans, in about" in texts(on_tab(app, "Trade-off curves").caption)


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


def test_a_download_has_only_the_curves_of_the_caseload_as_it_is(workspace, saved):
    workspace.save_sweep(saved, "balance", [("No threshold", 30, result_of(), ())])
    assert [curve.sweep.key for curve in saved_curves(saved)()] == ["balance"]
    assert saved_curves(workspace.update_caseload(saved.id, edit(tiny(), "C", minutes=45), saved.revision))() == []
