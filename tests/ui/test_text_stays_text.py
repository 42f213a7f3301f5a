"""Every name, note and title is an image in Markdown, and no page or dialog may hand that on as it is."""

from dataclasses import replace
from datetime import timedelta

import pytest

from hhc_core.model.rows import Away, Patient, Visit
from hhc_core.rota import changes
from hhc_core.ui.caseload.start import VIEW, OpenForm
from hhc_core.ui.compare.state import QUESTION, TAB
from hhc_core.ui.shared import pictures
from hhc_core.ui.shared.navigation import PAGES
from hhc_core.views.escaping import markdown_text
from hhc_core.views.street_lines import StreetLines
from tests.rota.day_states import DAYS, week
from tests.tiny import edit, route
from tests.travel.local_server import LocalServer, nominatim, nominatim_place
from tests.travel.town import addressed
from tests.ui.offices import office_ahead
from tests.ui.widgets import labelled, press, texts

IMAGE = "![x](y)"
PLAIN_TEXT = ("text", "selectbox", "multiselect", "text_input", "text_area")  # only their labels are Markdown


def hostile():
    """C needs a skill that nobody has, and so does the one call of a waiting patient."""
    caseload = week()
    waiting = Patient(id="w", lat=38.75, lon=-9.16, status="waiting")
    visits = (*caseload.visits, Visit(id="W", patient="w", minutes=30, days=DAYS, skills=(IMAGE,)))
    caseload = replace(
        caseload,
        patients=tuple(replace(row, name=f"{IMAGE} {row.id}", notes=IMAGE) for row in (*caseload.patients, waiting)),
        staff=tuple(replace(row, name=f"{IMAGE} {row.id}") for row in caseload.staff),
        visits=tuple(replace(row, task=IMAGE) for row in visits),
    )
    return edit(caseload, "C", skills=(IMAGE,))


@pytest.fixture
def office(workspace):
    office = office_ahead(workspace, hostile(), *(route("ana", "08:50, A 09:00, B 09:40, 10:30", day) for day in DAYS))
    later = office.week().first + timedelta(weeks=20)
    changes.away(office.week(), Away(staff="rui", first_date=later, last_date=later, reason=IMAGE)).save()
    saved = workspace.caseload(office.saved.id)
    workspace.rename_caseload(saved.id, IMAGE, saved.revision)
    workspace.add_scenario(saved, IMAGE, office.week().result)
    return office


def assert_escaped(app, *, names_someone=True):
    assert not app.exception
    shown = []
    for element in app.main:
        proto = getattr(element, "proto", None)
        shown += [getattr(proto, field, "") for field in ("label", "help", "title")]
        shown += [] if element.type in (*PLAIN_TEXT, "html") else [getattr(proto, "body", "")]
    shown = [text for text in shown if isinstance(text, str)]
    assert [text for text in shown if IMAGE in text] == []
    assert any(markdown_text(IMAGE) in text for text in shown) == names_someone


def test_on_every_page(app, office):
    views = [
        ("Rota", {"rota.tab": "The week"}),
        ("Rota", {"rota.tab": "Leave and hospital stays", "away.who": "staff:ana"}),
        ("Caseload", {VIEW: "patients"}),
        ("Caseload", {f"caseload.form.{office.saved.id}.patients": OpenForm("patients", "a", hostile(), {})}),
        ("Compare", {TAB: "Scenarios"}),
        ("Compare", {TAB: "Maps and timelines"}),
        ("Compare", {QUESTION: "waiting"}),
        ("Workspace", {}),
    ]
    for page, state in views:
        for key, value in state.items():
            app.session_state[key] = value
        assert_escaped(app.switch_page(PAGES[page]).run())
    app.switch_page(PAGES["Check a schedule"]).run().radio[0].set_value("Plan in use")
    assert_escaped(app.run())


def test_in_the_dialogs_and_what_they_would_do(app, office):
    desk = app.run().session_state[f"board.desk.{office.saved.id}"][1]
    for dialog, about in (("cancel_visit", "visit"), ("patient_away", "patient"), ("carer_off", "carer")):
        desk.open(dialog, **{about: {"visit": "B", "patient": "b", "carer": "ana"}[about]})
        assert_escaped(press(app.run(), "Show the effect"))


def test_before_there_is_a_plan(app, workspace):
    workspace.add_caseload(IMAGE, edit(replace(hostile(), travel={}), "a", lat=None, lon=None))
    assert_escaped(app.run())
    assert_escaped(press(app, "Upload or open another"))
    assert_escaped(app.switch_page(PAGES["Addresses and roads"]).run(), names_someone=False)


def test_in_what_a_road_server_said_under_the_map(app, office, monkeypatch):
    said = f"The server said {IMAGE}"
    monkeypatch.setattr(pictures, "street_lines", lambda *_: StreetLines({}, said))
    app.session_state[TAB] = "Maps and timelines"
    assert_escaped(app.switch_page(PAGES["Compare"]).run())
    assert said in texts(app.caption)


def test_in_the_place_that_an_address_server_found(app, workspace):
    workspace.add_caseload("Addresses", addressed("Rua Nova 1"))
    with LocalServer() as server:
        server.answer = nominatim({"Rua Nova 1": [nominatim_place(38.7, -9.2, IMAGE, "7")]})
        workspace.set_preference("nominatim_server", server.url)
        app.switch_page(PAGES["Addresses and roads"]).run()
        labelled(app.radio, "Where to look").set_value("On your own server").run()
        labelled(app.checkbox, "I agree").check().run()
        assert_escaped(press(app, "Find the addresses"))
