from streamlit.testing.v1 import AppTest

from hhc_core.rota import changes
from hhc_core.rota.reach import Reach
from tests.rota.day_states import week
from tests.ui.offices import office_ahead
from tests.ui.widgets import labelled, press, texts


def dialog(office):
    from hhc_core.ui.board.dialogs.handouts import show_handouts

    show_handouts(office.week(), "Mon")


def offered(app):
    return [button.proto.label for button in app.get("download_button")]


def test_a_calendar_is_offered_once_the_week_is_published(workspace):
    office = office_ahead(workspace, week())
    app = AppTest.from_function(dialog, args=(office,), default_timeout=120).run()
    labelled(app.selectbox, "Carer").set_value("ana").run()
    assert "Monday (PDF)" in offered(app) and "Calendar" not in offered(app)

    press(app, "Publish version 1")
    assert "version 1, as published" in texts(app.success)
    assert "Calendar" in offered(app)
    assert [published.version for published in office.week().versions] == [1]


def test_a_plan_without_rounds_has_nothing_to_hand_out(workspace):
    office = office_ahead(workspace, week())
    changes.take_off(office.week(), ["ana", "rui"], "Mon", Reach.WEEK).save()
    app = AppTest.from_function(dialog, args=(office,), default_timeout=120).run()
    assert "nothing to hand out" in texts(app.info) and not offered(app)
