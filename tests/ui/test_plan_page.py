import threading
from dataclasses import replace
from datetime import date

import pytest
import streamlit as st

from hhc_core.files.samples import SAMPLES
from hhc_core.model.caseload import Caseload
from hhc_core.model.columns import columns
from hhc_core.model.settings import Settings
from hhc_core.rota import changes
from hhc_core.rota.in_use import Rota
from hhc_core.rota.reach import Reach
from hhc_core.scenarios import runner
from hhc_core.ui.shared.fields import parse_point
from hhc_core.views.escaping import markdown_text
from tests.tiny import at, tiny
from tests.ui.offices import office_ahead
from tests.ui.widgets import labelled, press, texts
from tests.views.plans import WITHOUT_C, result_of

ALL_PLANNED = markdown_text("All 3 visits planned, with 1 h of travel")


def unfolded(app):
    app.session_state["plan_again"] = True
    return app.run()


def make_plan(app):
    labelled(app.number_input, "Seconds").set_value(1)
    press(app, "Make the plan")
    assert all(run.wait(600) for run in runner.runs())
    return app.run()


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample.key)
def test_a_sample_opens_in_one_click(app, workspace, sample):
    app.run().button(key=f"sample_{sample.key}").click().run()
    assert not app.exception and not app.error
    assert workspace.open_caseload().name == f"{sample.title} (sample)"
    assert labelled(app.button, "Make the plan")


def test_the_choices_reach_a_saved_plan(app, workspace):
    saved = workspace.add_caseload("Street", replace(tiny(), staff=()))
    app.run().radio[0].set_value("continuity").run()
    app.slider[0].set_value(45.0)
    labelled(app.number_input, "Balance threshold").set_value(90)
    labelled(app.number_input, "Teams").set_value(1)
    labelled(app.text_input, "From").set_value("8h30")
    labelled(app.number_input, "Weight of waiting").set_value(2.0)
    make_plan(app)
    [scenario] = workspace.scenarios(saved.id)
    wanted = {"objective": "continuity", "continuity_penalty": 45, "balance": 90, "teams": 1, "weight_waiting": 2}
    assert scenario.result.caseload.settings == Settings(**wanted, shift_start=at("08:30"), week_of=date.today())
    assert scenario.name.endswith(", threshold 1 h 30")
    assert app.header[0].value == ALL_PLANNED


def test_every_setting_has_a_widget_that_keeps_its_value(app, workspace):
    unusual = {
        "late_minutes": float("inf"),
        "shift_end": at("25:00"),
        "plan_days": ("Tue",),
        "detour": 1.25,
        "teams": 2,
    }
    caseload = replace(tiny(objective="continuity", continuity_penalty=500.5, **unusual), staff=())
    saved = workspace.add_caseload("Street", caseload)
    named = {key.rsplit(".", 1)[-1] for key in app.run().session_state.keys()}  # noqa: SIM118
    assert {column.name for column in columns(Settings)} - named == {"week_of"}  # that is the week picker's
    make_plan(app)
    assert replace(workspace.scenarios(saved.id)[0].result.caseload.settings, week_of=None) == caseload.settings


def test_a_mistyped_setting_starts_no_run(app, workspace):
    workspace.add_caseload("Street", tiny())
    labelled(app.run().text_input, "Lateness allowed").set_value("soonish")
    press(app, "Make the plan")
    assert "under Advanced" in texts(app.error)
    assert not runner.runs()


def test_an_emptied_threshold_box_means_no_threshold_at_once(app, workspace):
    saved = workspace.add_caseload("Street", tiny(balance=45))
    make_plan(app.run())
    assert "threshold: 45 min" in texts(app.caption)
    labelled(unfolded(app).number_input, "Balance threshold").set_value(None)
    unfolded(app)
    assert workspace.caseload(saved.id).caseload.settings.balance is None
    assert "threshold: 45 min" in texts(app.caption)  # the plan on show was made with it


def test_a_setting_that_could_break_the_plan_in_use_waits_for_the_button(app, workspace):
    office = office_ahead(workspace, tiny())
    labelled(unfolded(app.run()).number_input, "Traffic").set_value(1.5)
    assert "1 h of travel" in unfolded(app).header[0].value
    assert office.rota.caseload.settings.travel_factor == 1
    app.session_state["plan_again"] = False
    assert labelled(unfolded(app.run()).number_input, "Traffic").value == 1


def test_a_what_if_never_becomes_the_plan_on_show(app, workspace):
    office = office_ahead(workspace, tiny())
    workspace.add_scenario(office.saved, "What if", result_of(tiny(), WITHOUT_C))
    assert app.run().header[0].value == ALL_PLANNED


def test_a_plan_that_ends_after_a_change_on_the_board_does_not_replace_it(app, workspace):
    office, gate = office_ahead(workspace, tiny()), threading.Event()
    runner.submit_task("Ahead in the queue", lambda _: gate.wait(120) and None)
    labelled(unfolded(app.run()).number_input, "Seconds").set_value(1)
    labelled(app.button, "Make the plan").click()
    unfolded(app)
    changes.cancel(office.rota.week(), "C", "", Reach.DAY).save()
    gate.set()
    assert all(run.wait(600) for run in runner.runs())
    assert "changed meanwhile" in texts(app.run().error)
    assert app.header[0].value.startswith("All 2 visits")


def test_a_sample_that_names_no_objective_starts_on_the_best_all_round(app):
    assert app.run().button(key="sample_small").click().run().radio[0].value == "all_round"


def test_a_caseload_with_no_visits_says_where_to_add_them(app, workspace):
    workspace.add_caseload("Mine", Caseload(visits=()))
    assert "no visits to plan" in texts(app.run().info) and not app.error


def test_the_model_can_be_downloaded(app, workspace):
    workspace.add_caseload("Street", tiny())
    press(app.run(), "LP file")
    assert labelled(app.download_button, "LP file")


def test_the_office_can_be_set(app, workspace):
    saved = workspace.add_caseload("Street", replace(tiny(), staff=(), places=(), travel={}))
    press(app.run(), "Office:")
    app.switch_page("pages/1_Caseload.py").run()  # AppTest does not stay on a page that a script has switched to
    labelled(app.text_input, "Position").set_value("38.7, -9.2")
    next(button for button in app.button if button.label == "Save").click().run()
    assert workspace.caseload(saved.id).caseload.main_office.point == (38.7, -9.2)


@pytest.mark.parametrize("text", ["38.7, -9.2", "38.7,-9.2", "38,7 -9,2", "38,7; -9,2", "(38.7, -9.2)"])
def test_coordinates_are_read_as_people_paste_them(text):
    assert parse_point(text) == (38.7, -9.2)


@pytest.mark.parametrize("text", ["", "38.7", "38,7", "Rua Nova 3", "138.7, -9.2"])
def test_other_text_is_no_point(text):
    assert parse_point(text) is None


def test_a_tick_of_the_progress_bar_sets_off_no_full_garbage_collection(app):
    app.run()
    assert st.get_option("runner.postScriptGC") is False


def test_a_bound_is_claimed_only_for_the_plan_as_it_was_made(app, workspace):
    saved = workspace.add_caseload("Street", tiny())
    make_plan(app.run())
    assert "No plan has less travel" in texts(app.caption)
    changes.cancel(Rota(workspace, saved).week(), "C", "", Reach.DAY).save()
    assert "No plan has less travel" not in texts(app.run().caption)
