from streamlit.testing.v1 import AppTest

from tests.browser.server import ROOT
from tests.tiny import at, tiny
from tests.ui.widgets import labelled, press, texts

AS_TYPED = ROOT / "tests/data/as-typed"
OWN_WORDS = b"patient,lat,lon,Zork,Frob,Shoe size\nAna,38.72,-9.23,30,09:00,38\nRui,38.71,-9.24,45,10:00,44\n"
TWO_WEEKS = b"patient,lat,lon,minutes,date\nAna,38.72,-9.23,30,2026-03-02\nRui,38.71,-9.24,45,2026-03-10\n"


def upload(app, content, name="visits.csv"):
    if any("Open another" in button.label for button in app.run().button):
        press(app, "Open another")
    app.file_uploader[0].set_value((name, content, "text/csv")).run()
    assert not app.exception
    return app


def test_a_clear_file_opens_at_once(app):
    upload(app, (AS_TYPED / "clean.csv").read_bytes(), "clean.csv")
    assert app.subheader[0].value == "clean"
    assert "7 patients" in texts(app.caption)


def test_a_bad_file_is_explained_and_loses_nothing(app, workspace):
    saved = workspace.add_caseload("Street", tiny())
    upload(app, (AS_TYPED / "flawed/impossible-time.csv").read_bytes())
    assert all(part in texts(app.error).replace("\u2060", "") for part in ("row 4", "earliest", "10:75"))
    assert workspace.caseloads() == [saved]
    assert press(app, "Back to Street").subheader[0].value == "Street"


def test_a_misspelt_column_is_read_with_a_warning(app):
    upload(app, (AS_TYPED / "flawed/misspelt-column.csv").read_bytes())
    assert "lastest" in texts(app.warning)


def test_columns_matched_once_are_remembered(app, workspace):
    upload(app, OWN_WORDS)
    assert list(app.dataframe[0].value.iloc[0]) == ["Ana", "38.72", "-9.23", "30", "09:00", "38"]
    assert labelled(app.button, "Use this file").disabled
    labelled(app.selectbox, "Zork").set_value("minutes").run()
    labelled(app.selectbox, "Frob").set_value("earliest").run()
    assert "Shoe size" in texts(app.warning)
    press(app, "Use this file")

    upload(AppTest.from_file(ROOT / "app.py", default_timeout=120), OWN_WORDS, "next week.csv")
    assert workspace.open_caseload().name == "next week"
    visits = workspace.open_caseload().caseload.visits
    assert [(visit.minutes, visit.earliest) for visit in visits] == [(30, at("09:00")), (45, at("10:00"))]


def test_dates_in_two_weeks_ask_which(app, workspace):
    upload(app, TWO_WEEKS)
    assert not workspace.caseloads()
    labelled(app.selectbox, "Which week").set_value("2026-03-09").run()
    press(app, "Use this file")
    assert [(visit.minutes, visit.days) for visit in workspace.open_caseload().caseload.visits] == [(45, ("Tue",))]


def test_a_corrected_file_takes_the_place_of_the_faulty_one(app, workspace):
    faulty = (AS_TYPED / "flawed/impossible-time.csv").read_bytes()
    both = [("week.csv", content, "text/csv") for content in (faulty, faulty.replace(b"10:75", b"10:45"))]
    app.run().file_uploader[0].set_value(both).run()
    assert not app.error and workspace.open_caseload().name == "week"


def test_addresses_alone_are_not_met_with_advice_to_check_a_map_that_is_not_there(app):
    upload(app, b"patient,address,minutes\nAna,Rua Nova 1,30\n")
    assert "Not on the map yet" in texts(app.warning) and "where you expect" not in texts(app.markdown)
