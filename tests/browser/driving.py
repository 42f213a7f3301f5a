"""What a user does in the browser."""

import re
import shutil
from pathlib import Path
from urllib.parse import urlsplit

from playwright.sync_api import expect

from hhc_core.ui.shared.navigation import IN_THE_BAR

LAPTOP = {"width": 1366, "height": 768}
TABLET = {"width": 820, "height": 1180}
PATIENCE = 90_000  # milliseconds
FIRST_PLAN_PATIENCE = 300_000  # the engine may have to be compiled
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


def launch_chromium(playwright):
    """The one on PATH, or else Playwright's own."""
    found = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    return playwright.chromium.launch(executable_path=found, args=QUIET)


def new_tab(browser, outside_requests, viewport=LAPTOP):
    """Requests to anywhere but this computer are blocked, and added to `outside_requests`."""

    def block(route):
        outside_requests.append(route.request.url)
        route.abort()

    context = browser.new_context(viewport=viewport, has_touch=viewport == TABLET)
    context.set_default_timeout(PATIENCE)
    context.route(re.compile(r"^https?://(?!127\.0\.0\.1[:/])"), block)
    page = context.new_page()
    page.on("websocket", lambda opened: _is_local(opened.url) or outside_requests.append(opened.url))
    return page


def _is_local(url):
    return urlsplit(url).hostname == "127.0.0.1"


def settle(page):
    """Waits until the page has been drawn to its end."""
    page.wait_for_timeout(300)
    page.wait_for_selector("[data-test-script-state=notRunning]", state="attached")


def go_to(page, title):
    if title not in IN_THE_BAR:
        page.locator(".st-key-navigation").get_by_role("button", name="More").click()
    page.get_by_role("link", name=title, exact=True).last.click()
    expect(page.locator(".st-key-current_page")).to_have_text(title)
    settle(page)


def open_sample(page, key):
    page.locator(f".st-key-sample_{key} button").click()
    expect(page.get_by_role("button", name="Make the plan")).to_be_visible()
    settle(page)


def upload(page, *paths):
    page.locator("input[type=file]").first.set_input_files(paths)


def make_plan(page):
    """The first plan of a caseload. Returns the headline."""
    page.get_by_role("button", name="Make the plan").click()
    headline = page.locator(".st-key-headline h2")
    expect(headline).to_be_visible(timeout=FIRST_PLAN_PATIENCE)
    settle(page)
    return headline.inner_text()


def open_tab(page, name):
    page.get_by_role("tab", name=name).click()
    settle(page)


def download(page, label):
    with page.expect_download() as started:
        page.get_by_role("button", name=label).click()
    return Path(started.value.path()).read_bytes()


def map_frame(page):
    return page.frame_locator("iframe[title*=folium]").first


def grid_cell(page, text):
    """Tables are drawn on a canvas, with a copy of their cells inside it for screen readers."""
    return page.locator("canvas td").filter(has_text=text).first
