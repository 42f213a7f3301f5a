import pytest
from playwright.sync_api import expect, sync_playwright

from hhc_core.workspace import Workspace
from hhc_core.workspace.backup import erase
from tests.browser.driving import LAPTOP, PATIENCE, TABLET, launch_chromium, new_tab
from tests.browser.server import Server


@pytest.fixture(scope="package")
def browser():
    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        chromium = launch_chromium(playwright)
        yield chromium
        chromium.close()


@pytest.fixture(scope="package")
def shared_server(tmp_path_factory):
    """Starting one takes longer than most tests do."""
    running = Server(tmp_path_factory.mktemp("dashboard"))
    running.start()
    yield running
    running.stop()


@pytest.fixture
def server(shared_server, monkeypatch):
    """With an empty workspace, which is also the one that `Workspace.open` gives the test."""
    if shared_server.environment:
        shared_server.restart()
    monkeypatch.setenv("HHC_HOME", str(shared_server.home))
    erase(Workspace.open())
    return shared_server


@pytest.fixture
def outside_requests():
    return []


@pytest.fixture
def screen(request):
    return {"laptop": LAPTOP, "tablet": TABLET}[getattr(request, "param", "laptop")]


@pytest.fixture
def page(browser, server, outside_requests, screen):
    """A tab, not yet at any address. Whatever a test does, only map tiles may try to leave the computer."""
    tab, script_errors = new_tab(browser, outside_requests, screen), []
    tab.on("pageerror", lambda error: script_errors.append(str(error)))
    yield tab
    tab.context.close()
    assert [url for url in outside_requests if not url.startswith("https://tile.openstreetmap.org/")] == []
    assert script_errors == []
