import pytest

from hhc_core import files
from hhc_core.model.errors import Notice
from hhc_core.travel.legs import Legs
from hhc_core.ui.shared.navigation import PAGES
from tests.tiny import tiny
from tests.travel.local_server import LocalServer, geofabrik, nominatim, nominatim_place, seven_minutes_everywhere
from tests.travel.town import addressed, spot, write_town
from tests.ui.widgets import labelled, press, texts


@pytest.fixture
def server():
    with LocalServer() as running:
        yield running


def open_page(app, tab="Addresses"):
    app.session_state["roads.tab"] = tab
    app.switch_page(PAGES["Addresses and roads"]).run()
    assert not app.exception
    return app


def points(workspace):
    return [patient.point for patient in workspace.open_caseload().caseload.patients]


def test_a_sheet_of_addresses_ends_up_on_the_map(app, workspace, tmp_path):
    sheet = "patient,address,minutes\nAna,Hauptstr. 5,30\n**Rui**,Hauptstr. 99,30\nEva,Nowhere,30\n"
    reading = files.read_caseload([("visits.csv", sheet.encode())])
    workspace.add_caseload("Addresses", reading.caseload, (Notice("A column is not used."), *reading.warnings))
    labelled(open_page(app).text_input, "Map file").set_value(str(write_town(tmp_path))).run()
    press(app, "Find the addresses")
    assert points(workspace) == [spot(0.99, 0.3), spot(1, 0.5), None]
    assert list(app.dataframe[0].value["Who"]) == ["Eva", "**Rui**"]
    assert [warning.message for warning in workspace.open_caseload().warnings] == [
        "A column is not used.",
        "Not yet on the map: Eva.",
        "Perhaps in the wrong spot: **Rui**.",
    ]

    assert press(app, "Save the correction") and workspace.open_caseload().revision == 2  # nothing was typed
    labelled(app.text_input, "coordinates").set_value("north")
    assert "not a pair of coordinates" in texts(press(app, "Save the correction").error)
    labelled(app.text_input, "coordinates").set_value("38.7, -9.2")
    press(press(app, "Save the correction"), "It is right as it is")
    assert points(workspace)[2] == (38.7, -9.2)
    assert "Nothing is left to check" in texts(app.success)
    assert workspace.open_caseload().warnings == (Notice("A column is not used."),)


def test_online_needs_her_word_for_that_server_and_keeps_what_came_before_a_failure(app, workspace, server):
    found = nominatim({"Rua Nova 1": [nominatim_place(38.7, -9.2, "Rua Nova", "1")]})
    server.answer = lambda request: found(request) if len(server.requests) == 1 else (403, "", {})
    workspace.add_caseload("Addresses", addressed("Rua Nova 1", "Rua Nova 2"))
    workspace.set_preference("nominatim_server", f"{server.url}/other")
    labelled(open_page(app).radio, "Where to look").set_value("On your own server").run()
    labelled(app.checkbox, "I agree").check().run()
    labelled(app.text_input, "Server").set_value(server.url).run()
    assert labelled(app.button, "Find the addresses").disabled
    assert server.requests == []

    labelled(app.checkbox, "I agree").check().run()
    assert "refuses to serve us" in texts(press(app, "Find the addresses").error)
    assert points(workspace) == [(38.7, -9.2), None]


def test_road_times_replace_her_table_only_in_a_copy(app, workspace, server):
    def on_roads_tab(widget):
        app.session_state["roads.tab"] = "Road times"
        return widget.run()

    server.answer = seven_minutes_everywhere
    original = workspace.add_caseload("Street", tiny())
    workspace.set_preference("osrm_car", server.url)
    assert "your travel table" in texts(open_page(app, "Road times").info)
    on_roads_tab(labelled(app.radio, "Take road times").set_value("An OSRM server"))
    assert labelled(app.button, "Work out").disabled
    on_roads_tab(labelled(app.checkbox, "I agree").check())
    assert "its own travel table" in texts(on_roads_tab(labelled(app.button, "Work out").click()).error)

    labelled(app.checkbox, "Replace my own").check()
    assert "OSRM road server" in texts(on_roads_tab(labelled(app.button, "Work out").click()).success)
    kept, copy = workspace.caseload(original.id).caseload, workspace.open_caseload().caseload
    assert [Legs(caseload).minutes("a", "b", "car") for caseload in (kept, copy)] == [10, 7]
    assert "are estimated" in texts(on_roads_tab(labelled(app.button, "Remove the road times").click()).info)


def test_she_downloads_her_region_and_then_needs_no_network(app, workspace, tmp_path, monkeypatch):
    workspace.add_caseload("Addresses", addressed("Hauptstr. 5"))
    with LocalServer() as maps:
        maps.answer = geofabrik(maps.url, write_town(tmp_path).read_bytes())
        monkeypatch.setenv("HHC_MAP_INDEX", f"{maps.url}/index-v1-nogeom.json")
        open_page(app)
        assert maps.requests == []
        labelled(press(app, "Choose my region").selectbox, "Your region").select_index(2).run()
        press(app, "Download the map (1 MB)")
    press(app, "Find the addresses")
    assert points(workspace) == [spot(0.99, 0.3)]


def test_the_public_nominatim_is_not_offered(app, workspace):
    workspace.add_caseload("Addresses", addressed("Rua Nova 1"))
    labelled(open_page(app).radio, "Where to look").set_value("On your own server").run()
    assert not app.checkbox and labelled(app.button, "Find the addresses").disabled
    labelled(app.text_input, "Server").set_value("https://nominatim.openstreetmap.org").run()
    assert "personal data" in texts(app.error) and labelled(app.button, "Find the addresses").disabled
