import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.driving import PATIENCE, launch_chromium, new_tab
from tests.browser.server import Server


@pytest.fixture(scope="package")
def browser():
    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        chromium = launch_chromium(playwright)
        yield chromium
        chromium.close()


@pytest.fixture
def server(tmp_path):
    running = Server(tmp_path)
    running.start()
    yield running
    running.stop()


@pytest.fixture
def outside_requests():
    return []


@pytest.fixture
def page(browser, server, outside_requests):
    """A laptop's tab, not yet at any address. Whatever a test does, only map tiles may try to leave the computer."""
    tab = new_tab(browser, outside_requests)
    yield tab
    tab.context.close()
    assert [url for url in outside_requests if not url.startswith("https://tile.openstreetmap.org/")] == []
