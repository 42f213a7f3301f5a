"""The board, by mouse, keys and finger, on the street of `tests.tiny`: Ana makes all three visits, and Rui is free."""

import pytest
from playwright.sync_api import expect

from hhc_core.workspace import Workspace
from tests.browser.board import Board, middle
from tests.browser.driving import TABLET, go_to, new_tab, settle
from tests.rota.day_states import crews, week
from tests.tiny import at, edit, route
from tests.ui.offices import office_ahead

DAYS = ("Mon", "Tue", "Wed")
B_STARTS = at("09:40")


@pytest.fixture
def open_board(page, server):
    def opened(caseload=None, *routes, tab=page):
        board = Board(tab)
        board.office = office_ahead(Workspace.open(), caseload or week(), *routes)
        return board.open(server.url)

    return opened


@pytest.fixture
def tablet(browser, outside_requests):
    tab = new_tab(browser, outside_requests, TABLET)
    yield tab
    tab.context.close()


def every_day(*rounds):
    return [route(carer, stops, day) for day in DAYS for carer, stops in rounds]


def test_the_map_and_the_timeline_share_the_first_screen_and_the_selection(open_board):
    board = open_board(edit(week(), "b", phone="01632 960123"))
    board.expect_one_screen()
    expect(board.root.locator(".plot .barlayer .trace").last.locator(".point")).to_have_count(3)

    board.select("B")
    expect(board.card).to_contain_text("01632 960123")
    expect(board.map.locator(".chosen .pin")).to_have_text("2")
    board.map.locator(".leaflet-marker-pane .pin.stop", has_text="3").click()
    expect(board.root.locator(".visit.chosen")).to_have_attribute("data-visit", "C")
    expect(board.card.locator("h3")).to_contain_text("Clara")


def test_a_drag_shows_its_cost_is_saved_and_can_be_undone_and_redone(open_board):
    board = open_board()
    board.carry(*board.way("B", "rui"))
    expect(board.root.locator('.fit[data-to="rui"]')).to_be_visible()
    expect(board.root.locator(".fit")).to_have_text("+40 min travel · 1 new face")
    board.drop()
    board.expect_visit("B", ["rui"], B_STARTS)
    assert [crews(board.office.week(), day)["B"] for day in DAYS] == ["rui 09:40", "ana 09:40", "ana 09:40"]

    board.press("This week")
    assert crews(board.office.week(), "Wed")["B"] == "rui 09:40"
    board.press("Undo")
    board.press("Undo")
    board.expect_visit("B", ["ana"], B_STARTS)
    board.press("Redo")
    board.expect_visit("B", ["rui"], B_STARTS)


def test_a_refused_drag_names_the_rule_and_offers_the_nearest_that_works(open_board):
    board = open_board()
    board.drag("B", "rui", minutes=140)
    expect(board.card).to_contain_text("1 h after its window")
    board.expect_visit("B", ["ana"], B_STARTS)
    board.press("Rui at 11:00")
    board.expect_visit("B", ["rui"], at("11:00"))


def test_a_visit_for_two_moves_as_one_and_one_from_the_tray_goes_onto_a_round(open_board):
    rounds = every_day(("ana", "08:50, A 09:00, B 09:40, 10:30"), ("rui", "09:20, B 09:40, 10:30"))
    board = open_board(edit(week(), "B", staff_needed=2), *rounds)
    board.drag("B", "ana", minutes=60)
    board.expect_visit("B", ["ana", "rui"], at("10:40"))

    board.select("A")
    board.press("Take off the round")
    expect(board.page.locator(".st-key-headline h2")).to_contain_text("left out")
    board.carry(middle(board.root.locator('[data-slot=tray] [data-visit="A"]')), middle(board.name("rui")))
    board.drop()
    board.expect_visit("A", ["rui"], at("09:00"))


def test_the_keyboard_alone_moves_a_visit_and_undoes_it(open_board, page):
    board = open_board()
    board.name("ana").focus()
    for key in ("ArrowRight", "ArrowRight", "Shift+ArrowDown", "Enter"):
        page.keyboard.press(key)
    board.expect_visit("B", ["rui"], B_STARTS)
    board.answered()
    page.keyboard.press("Control+z")
    board.expect_visit("B", ["ana"], B_STARTS)


def test_on_a_tablet_a_finger_drags_and_two_taps_give_a_visit_away(open_board, tablet):
    board = open_board(tab=tablet)
    board.expect_one_screen()
    board.drag("B", "rui")
    board.expect_visit("B", ["rui"], B_STARTS)
    board.answered()
    board.visit("C").tap()
    expect(board.card.locator("h3")).to_contain_text("Clara")
    board.card.get_by_role("button", name="Rui at 10:20").tap()
    board.expect_visit("C", ["rui"], at("10:20"))


def test_search_opens_the_week_of_a_patient_who_has_no_visit_that_day(open_board, page):
    caseload = edit(edit(week(), "C", days=("Wed",)), "c", phone="01632 960456", address="7 Quince Walk")
    rounds = [
        *every_day(("ana", "08:50, A 09:00, B 09:40, 10:30")),
        route("rui", "09:50, C 10:20, 11:20", "Wed"),
    ]
    board = open_board(caseload, *rounds)
    board.search_box.press_sequentially("quince")
    expect(board.root.locator(".search button")).to_have_text(["Clara patient · 7 Quince Walk · 01632 960456"])
    board.search_box.fill("960456")
    board.search_box.press("Enter")
    board.press("10:20 Rui")
    expect(board.root).to_have_attribute("data-day", "Wed")
    expect(board.root.locator(".visit.chosen")).to_have_attribute("data-visit", "C")


def test_search_opens_the_week_of_a_carer_and_each_day_is_a_click_away(open_board):
    rounds = [*every_day(("ana", "08:50, A 09:00, B 09:40, 10:30")), route("rui", "09:50, C 10:20, 11:20", "Wed")]
    board = open_board(edit(week(), "C", days=("Wed",)), *rounds)
    board.search_box.fill("rui")
    board.search_box.press("Enter")
    days = board.card.locator(".their-week tr")
    expect(days).to_contain_text(["No visits", "No visits", "09:50–11:20 · 1 visit"])
    board.touch(days.get_by_role("button", name="Wed"))
    expect(board.root).to_have_attribute("data-day", "Wed")
    expect(days.locator(".chip")).to_have_text(["10:20 Clara"])


def test_the_timeline_is_drawn_by_the_plotly_package_if_streamlits_copy_does_not_load(open_board, page):
    page.route("**/PlotlyChart*.js", lambda request: request.abort())
    with page.expect_response("**/plotly.min.js"):
        board = open_board()
    expect(board.root.locator(".plot .barlayer .trace").last.locator(".point")).to_have_count(3)


def test_a_sick_call_is_covered_and_holds_on_other_pages_and_after_a_restart(open_board, page, server):
    board = open_board()
    board.name("ana").click()
    board.press("Mark absent")
    page.get_by_role("button", name="Show the effect").click()
    expect(page.get_by_role("dialog")).to_contain_text("No visit is left out", timeout=300_000)  # it may compile
    assert crews(board.office.week(), "Mon")["A"] == "ana 09:00"
    expect(page.get_by_role("dialog")).to_be_focused()  # so that Esc closes it
    page.get_by_role("button", name="Accept").click()
    board.expect_visit("A", ["rui"], at("09:00"))
    assert [row.staff for row in board.office.rota.caseload.absences] == ["ana"]

    go_to(page, "Caseload")
    go_to(page, "Plan")
    board.ready().select("A")
    expect(board.card).to_contain_text("with Rui")
    server.restart()
    board.open(f"{server.url}/Run_the_day")
    expect(board.root.locator(".away")).to_have_text("Off")
    page.goto(f"{server.url}/Week")
    expect(page.get_by_role("dialog").get_by_role("row", name="Rui")).to_contain_text("3 visits")


def test_a_change_in_a_stale_tab_is_refused_and_kept(open_board, page, server, tablet):
    board, other = open_board(), Board(tablet).open(server.url)
    board.select("C")
    other.drag("B", "rui")
    board.press("Rui at")
    expect(board.status).to_contain_text("Not saved")
    board.expect_visit("B", ["rui"], B_STARTS)
    assert crews(board.office.week(), "Mon")["C"] == "ana 10:20"

    board.press("Make my change")
    settle(page)
    page.get_by_role("button", name="Show the effect").click()
    page.get_by_role("button", name="Accept").click()
    board.expect_visit("C", ["rui"], at("10:20"))
