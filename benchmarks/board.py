"""How soon the dashboard answers in Chromium, from her action until the screen shows the result.

python -m benchmarks.board sample_data/agency
"""

from argparse import ArgumentParser
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from threading import Event

from playwright.sync_api import Page, sync_playwright

from benchmarks.measuring import print_heading, print_row
from hhc_core import files
from hhc_core.rota import changes
from hhc_core.rota.in_use import Rota
from hhc_core.rota.reach import Reach
from hhc_core.solvers import compilation, planner
from hhc_core.solvers.contract import Budget
from hhc_core.ui.shared.navigation import IN_THE_BAR, PAGES
from hhc_core.workspace import FILE_NAME, Workspace
from tests.browser.board import Board, middle
from tests.browser.driving import LAPTOP, PATIENCE, launch_chromium, settle
from tests.browser.server import Server

TRIES = 6
SECONDS_READING = 8  # before her first click; the planner is loaded meanwhile
# The browser's own clock is read, so that the time Playwright takes to aim is not counted.
START_CLOCK = "window.began = 0; addEventListener('pointerup', () => { window.began = performance.now() }, true)"
CARD = "document.querySelector('.board:is([data-awaiting=\"\"], [data-awaiting=fits], [data-awaiting=risks])')"
ANSWERED = "document.querySelector('.board:is([data-awaiting=\"\"], [data-awaiting=risks])')"
DRAWN = "document.querySelector('.board[data-day] aside > *')"
TWELVE_WEEKS = "document.querySelectorAll('.glance:not(.awaited)').length === 12"
RUN_OVER = "document.querySelector('[data-test-script-state=notRunning]')"


class Stopwatch:
    def __init__(self, page: Page) -> None:
        self.page = page
        self.seconds: dict[str, list[float]] = defaultdict(list)

    def time(self, name: str, action: Callable[[], object], until: str) -> None:
        action()
        ended = self.page.wait_for_function(f"() => ({until}) && performance.now() - window.began")
        self.seconds[name].append(ended.json_value() / 1000)


def put_in_use(path: Path, home: Path, seconds: float) -> None:
    workspace = Workspace(home / FILE_NAME)
    if workspace.open_caseload():
        return
    rota, has_plan = Rota(workspace, workspace.add_caseload(path.name, files.read_caseload(path).caseload)), Event()
    budget = Budget(seconds=seconds, should_stop=has_plan.is_set)
    result = planner.plan(rota.to_plan(None, Reach.ONWARD), budget, on_result=lambda _: has_plan.set())
    changes.adopt(rota, result, "Benchmark", Reach.ONWARD).save()


def select_and_drop(board: Board, watch: Stopwatch) -> None:
    visits = board.root.locator(".sheet .visit")
    for number in range(TRIES):
        visit = visits.nth(visits.count() * number // TRIES)
        watch.time("select a visit", visit.click, CARD)
        watch.time("and see who can take it", lambda: None, ANSWERED)
        marks = board.root.locator(".fit")
        if not marks.count():
            continue
        row = board.name(marks.first.get_attribute("data-to"))
        board.carry(middle(visit), (middle(visit)[0] + 8, middle(visit)[1]))
        row.scroll_into_view_if_needed()
        board.page.mouse.move(*middle(row))
        watch.time("drop", board.page.mouse.up, CARD)
        board.page.wait_for_selector("[data-slot=status] .done")
        board.answered()
        watch.time("undo", board.root.locator("[aria-label=Undo]").click, CARD)
        board.answered()


def change_days(board: Board, watch: Stopwatch) -> None:
    board.page.keyboard.press("Escape")
    board.answered()
    for button in board.root.locator(".day").all()[1:]:
        day = button.inner_text().split()[0]
        watch.time("change of day", button.click, f"{CARD}?.dataset.day === '{day}'")


def open_pages(board: Board, watch: Stopwatch) -> None:
    page = board.page
    for title in 3 * [*list(PAGES)[1:], "Plan"]:
        if title not in IN_THE_BAR:
            page.locator(".st-key-navigation").get_by_role("button", name="More").click()
        link = page.get_by_role("link", name=title, exact=True).last
        is_open = f"document.querySelector('.st-key-current_page')?.innerText === '{title}'"
        watch.time(f"open {title}", link.click, f"{is_open} && {DRAWN if title == 'Plan' else RUN_OVER}")
        if title == "Rota" and "and see its twelve weeks" not in watch.seconds:
            watch.time("and see its twelve weeks", lambda: None, TWELVE_WEEKS)
        settle(page)
    for _ in range(3):
        watch.time("reload Plan", lambda: page.reload(wait_until="commit"), DRAWN)
        settle(page)


def measure(server: Server) -> dict[str, list[float]]:
    with sync_playwright() as playwright:
        page = launch_chromium(playwright).new_page(viewport=LAPTOP)  # watching requests would turn its cache off
        page.set_default_timeout(3 * PATIENCE)
        page.add_init_script(START_CLOCK)
        board, watch = Board(page), Stopwatch(page)
        watch.time("first opening after a start", lambda: page.goto(server.url, wait_until="commit"), DRAWN)
        board.ready()
        page.wait_for_timeout(1000 * SECONDS_READING)
        for part in (select_and_drop, change_days, open_pages):
            part(board, watch)
    return watch.seconds


if __name__ == "__main__":
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("caseload", type=Path)
    parser.add_argument("--seconds", type=float, default=10, help="for making the plan")
    parser.add_argument("--keep", type=Path, help="a folder in which the plan is kept for the next time")
    options = parser.parse_args()
    with TemporaryDirectory() as scratch:
        server = Server(options.keep or Path(scratch))
        server.home.mkdir(parents=True, exist_ok=True)
        compilation.warm_up()  # or the dashboard would be compiling while it is timed
        put_in_use(options.caseload, server.home, options.seconds)
        Workspace(server.home / FILE_NAME).set_preference("tiles", False)
        server.start()
        try:
            seconds = measure(server)
        finally:
            server.stop()
    print_heading("action", "times", "median (s)", "slowest (s)")
    for name, own in seconds.items():
        print_row([name, len(own), f"{median(own):.2f}", f"{max(own):.2f}"])
