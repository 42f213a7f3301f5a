import pytest
from playwright.sync_api import expect

from hhc_core.workspace import Workspace
from tests.browser.board import Board
from tests.browser.driving import grid_cell, make_plan, settle
from tests.tiny import tiny


def press(page, label):
    page.get_by_role("button", name=label).first.click()
    settle(page)


def save(page):
    page.get_by_role("button", name="Save", exact=True).click()
    settle(page)


def show(page, view):
    page.get_by_role("radio", name=view, exact=True).click()
    settle(page)


def fill(page, **boxes):
    for label, text in boxes.items():
        box = page.get_by_role("textbox", name=label.replace("_", " "), exact=True).last
        box.fill(text)
        box.press("Tab")
    settle(page)


@pytest.mark.parametrize("screen", ["laptop", "tablet"], indirect=True)
def test_a_service_is_typed_in_from_nothing_and_planned(page, server):
    page.goto(server.url)
    press(page, "Type in my patients and carers")
    fill(page, Name="Alice", Phone="555 0101", Position="38.75, -9.19")
    press(page, "Morning")
    press(page, "Bed")
    press(page, "Save and add another patient")
    expect(page.get_by_role("textbox", name="Name", exact=True)).to_have_value("")
    fill(page, Name="Bento", Position="38.75, -9.17")
    press(page, "Morning")
    fill(page, Latest="9:75")
    save(page)
    expect(page.get_by_test_id("stAlert")).to_contain_text("Call 1, Latest")
    fill(page, Latest="9:30")
    save(page)

    show(page, "Carers")
    press(page, "Add a carer")
    fill(page, Name="Ana", Shift_end="22:00")
    for day in ("Sat", "Sun"):
        press(page, day)
    save(page)
    page.get_by_role("link", name="Go to the plan").click()
    assert "All 21 visits" in make_plan(page)
    board = Board(page).ready()
    board.select("Alice Bed")
    expect(board.card).to_contain_text("555 0101")


def test_the_first_row_of_an_empty_table_can_be_typed(page, server):
    workspace = Workspace.open()
    workspace.add_caseload("Street", tiny())
    page.goto(f"{server.url}/Caseload")
    show(page, "All tables")
    show(page, "Breaks")
    page.get_by_test_id("stDataFrame").first.click(position={"x": 120, "y": 52})  # adds the row
    settle(page)
    page.get_by_test_id("stDataFrame").first.click(position={"x": 55, "y": 52})
    for steps, text in ((1, "lunch"), (3, "30")):
        for _ in range(steps):
            page.wait_for_timeout(150)
            page.keyboard.press("ArrowRight")
        page.wait_for_timeout(150)
        page.keyboard.press("Enter")
        page.locator("#portal textarea").fill(text)
        page.keyboard.press("Tab")
        page.wait_for_timeout(150)
        page.keyboard.press("ArrowLeft")
        settle(page)
    expect(grid_cell(page, "lunch")).to_be_attached()
    press(page, "Save changes")
    expect(page.get_by_text("Saved.")).to_be_visible()
    assert [(row.id, row.minutes) for row in workspace.open_caseload().caseload.breaks] == [("lunch", 30)]
