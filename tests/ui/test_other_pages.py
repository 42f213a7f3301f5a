from dataclasses import replace

import pytest

from hhc_core.model.caseload import TABLES
from hhc_core.model.rows import Appointment
from hhc_core.ui.shared.navigation import PAGES
from hhc_core.views.escaping import markdown_text
from tests.tiny import at, edit, tiny
from tests.ui.widgets import labelled, texts


def visit(app, title):
    app.switch_page(PAGES[title]).run()
    assert not app.exception
    return app


@pytest.mark.parametrize("title", ["Caseload", "Check a schedule"])
def test_an_empty_page_says_what_to_do(app, title):
    assert "No caseload is open" in texts(visit(app, title).info)


def test_the_current_plan_gets_its_broken_rules(app, workspace):
    late = (Appointment(staff="ana", visit="A", start=at("10:30")),)
    workspace.add_caseload("Street", replace(tiny(), current_plan=late))
    assert visit(app, "Check a schedule").header[0].value == "1 broken rule"
    assert all(markdown_text(part) in app.error[0].value for part in ("Ana, 10:30", "Alice", "after its window"))


def test_an_uploaded_schedule_gets_its_indicators(app, workspace):
    workspace.add_caseload("Street", tiny())
    schedule = b"staff,visit,start\nana,A,09:00\nana,B,09:40\nana,C,10:20\n"
    visit(app, "Check a schedule").file_uploader[0].set_value(("mine.csv", schedule, "text/csv")).run()
    assert app.header[0].value == "No rule is broken"
    assert labelled(app.metric, "Travel").value == "1 h"


def test_no_table_counts_as_edited_by_being_looked_at(app, workspace):
    workspace.add_caseload("Street", tiny(balance=30))
    app.session_state["caseload.view"] = "tables"
    visit(app, "Caseload")
    for table in (*TABLES, "settings", "travel", "travel_bike"):
        app.pills[0].set_value(table).run()
        assert not app.exception and not app.error
        assert labelled(app.button, "Save changes").disabled


def test_a_checked_schedule_has_its_rounds_stops_and_figures_in_tables(app, workspace):
    rows = [("A", "09:00"), ("B", "09:40"), ("C", "10:20")]
    current = tuple(Appointment(staff="ana", visit=name, start=at(start)) for name, start in rows)
    workspace.add_caseload("Street", replace(tiny(), current_plan=current))
    assert "scaled up" not in texts(visit(app, "Check a schedule").caption)
    for tab, column, first in (("Rounds", "Out", "08:50–11:20"), ("Stops", "Stop", "Leaves Office")):
        app.session_state["check.details"] = tab
        assert app.run().dataframe[0].value[column][0] == first


def test_everyone_has_a_line_that_says_what_they_need_or_when_they_work(app, workspace):
    caseload = edit(edit(tiny(), "A", days=("Mon", "Tue", "Wed")), "B", days=("Mon", "Wed", "Fri"))
    caseload = edit(edit(caseload, "C", times_per_week=2), "c", lat=None, lon=None)
    caseload = edit(caseload, "rui", days=("Sat", "Sun"), shift_start=at("07:00"), shift_end=at("12:00"))
    workspace.add_caseload("Street", replace(caseload, travel={}))
    assert visit(app, "Caseload").dataframe[0].value[["Name", "Position", "Calls"]].values.tolist() == [
        ["Alice", "", "Wash 09:00–10:00 Mon–Wed"],
        ["Bento", "", "Dressing 09:00–11:00 Mon Wed Fri"],
        ["Clara", "Not on the map yet", "Shopping 2 a week"],
    ]
    assert "no round can go there: Clara" in texts(app.warning)
    app.session_state["caseload.view"] = "staff"
    assert list(app.run().dataframe[0].value["Shifts"]) == ["Daily usual hours", "Sat Sun 07:00–12:00"]
