from datetime import timedelta

import pytest
from streamlit.testing.v1 import AppTest

from hhc_core.rota import changes
from hhc_core.rota.reach import Reach
from tests.browser.server import ROOT
from tests.rota.day_states import crews, week
from tests.tiny import edit, tiny
from tests.ui.offices import office_ahead
from tests.ui.widgets import labelled, texts

LEAVE = "Leave and hospital stays"


class Page:
    def __init__(self, office, tab):
        self.office, self.tab = office, tab
        self.app = AppTest.from_file(ROOT / "pages/2_Rota.py", default_timeout=120)
        self.run()

    def run(self):
        self.app.session_state["rota.tab"] = self.tab
        assert not self.app.run().exception

    def press(self, label):
        labelled(self.app.button, label).click()
        self.run()

    def choose(self, who):
        self.app.selectbox(key="away.who").set_value(who)
        self.run()


@pytest.fixture
def page(workspace):
    return lambda tab="The week", caseload=None: Page(office_ahead(workspace, caseload or week()), tab)


def test_she_asks_about_leave_enters_it_and_takes_it_back(page):
    here = page(LEAVE, edit(week(), "rui", name="**Rui** <b>"))
    here.app.button(key=f"strip.{here.office.week(2).first}").click()
    here.run()
    here.choose("staff:ana")
    here.press("have this off")
    assert "every visit is covered" in texts(here.app.success) and r"\*\*Rui\*\* \<b\>" in here.app.success[0].value
    assert here.office.rota.caseload.absences == ()
    here.press("Enter it")
    assert [crews(here.office.week(n), "Wed")["A"][:3] for n in (1, 2, 3)] == ["ana", "rui", "ana"]
    here.press("Take back")
    assert crews(here.office.week(2), "Wed")["A"][:3] == "ana"


def test_a_last_day_before_the_first_is_refused(page):
    here = page(LEAVE)
    here.choose("patient:a")
    labelled(here.app.date_input, "Last day").set_value(here.office.week().first - timedelta(1))
    here.run()
    here.press("Enter it")
    assert "before the first" in texts(here.app.error) and here.office.rota.caseload.absences == ()


def test_a_stale_tab_is_refused_and_keeps_what_she_filled_in(page):
    here = page(LEAVE)
    here.choose("patient:a")
    changes.cancel(here.office.week(), "C", "Mon", Reach.DAY).save()
    here.press("Enter it")
    assert "another tab" in texts(here.app.error) and len(here.office.rota.caseload.absences) == 1
    here.press("Enter it")
    assert set(crews(here.office.week(), "Mon")) == {"B"}


def test_a_published_week_lists_whom_to_tell_and_what_differs(page):
    here = page()
    here.press("Publish this week")
    changes.take_off(here.office.week(), ["ana"], "Tue", Reach.DAY, reason="sick").save()
    here.run()
    assert list(here.app.dataframe[0].value["Why"]) == ["Ana: sick"] * 3
    here.press("Whom to tell (4)")
    assert any("Tue: New: Alice" in it.proto.body for it in here.app.get("html"))
    here.press("I have told them")
    assert "Version 2 was published" in texts(here.app.caption) and not here.app.get("dialog")


def test_timesheets_count_nothing_from_before_the_rota(page):
    here = page("Timesheets")
    labelled(here.app.date_input, "From").set_value(here.office.week().first - timedelta(30))
    here.run()
    assert here.app.dataframe[0].value[["Name", "Days", "Care"]].values.tolist() == [["Ana", 3, "4 h 30"]]


def test_a_single_day_is_told_how_to_get_weeks(page):
    assert "Give its visits their days" in texts(page(caseload=tiny()).app.info)
