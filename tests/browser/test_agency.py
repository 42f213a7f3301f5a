"""The board at its real size, with the sample agency's 1,250 visits: by mouse on a laptop and by finger on a tablet."""

from dataclasses import replace
from datetime import date, timedelta

import pytest
from playwright.sync_api import expect

from hhc_core import files
from hhc_core.model.calendar import in_week
from hhc_core.rota import changes
from hhc_core.solvers import planner
from hhc_core.solvers.contract import Budget
from hhc_core.workspace import Workspace
from tests.browser.board import Board, middle
from tests.browser.driving import FIRST_PLAN_PATIENCE, go_to, settle
from tests.browser.server import ROOT
from tests.ui.offices import OfficeAhead

pytestmark = pytest.mark.parametrize("screen", ["laptop", "tablet"], indirect=True)


@pytest.fixture(scope="module")
def planned():
    """Without its dated rows, and two weeks off, so that the plan is the same whenever the tests are run."""
    sample = files.read_caseload(ROOT / "sample_data/agency").caseload
    standing = replace(sample, visits=tuple(visit for visit in sample.visits if not visit.first_date), absences=())
    week = in_week(standing, date.today() + timedelta(weeks=2))
    return planner.plan(week, Budget(iterations=3000, workers=1), method="search")


@pytest.fixture
def board(page, server, planned):
    workspace, board = Workspace.open(), Board(page)
    workspace.set_preference("tiles", False)
    board.office = OfficeAhead(workspace, workspace.add_caseload("Agency", planned.caseload))
    changes.adopt(board.office.rota, planned, "First").save()
    return board.open(server.url)


def crew(board, visit):
    return board.office.week().plan.attendances.get(("Mon", visit), {})


def morning_call(board):
    """One for a single carer, on a round near the top, that another round has room for."""
    for block in board.root.locator('.visit:not(.shared)[data-visit$="morning"]').all():
        board.select(visit := block.get_attribute("data-visit"))
        if board.root.locator(".fit:not(.swap)").count():
            return visit
    raise AssertionError("No morning call can be given away")


def test_a_drag_is_allowed_another_is_refused_and_the_first_is_undone(board):
    board.expect_one_screen()
    assert board.root.locator(".name").count() > 30 and board.root.locator(".visit").count() > 180
    visit, before = morning_call(board), board.office.week().plan
    ((giver, start),) = crew(board, visit).items()
    takers = [mark.get_attribute("data-to") for mark in board.root.locator(".fit:not(.swap)").all()]
    taker = min(takers, key=lambda staff: abs(middle(board.name(staff))[1] - middle(board.name(giver))[1]))

    board.carry(middle(board.visit(visit)), middle(board.name(taker)))
    expect(board.root.locator(f'.fit[data-to="{taker}"]')).to_contain_text("travel")
    board.drop()
    board.expect_visit(visit, [taker], crew(board, visit)[taker])
    moved = board.office.week()
    assert moved.result.report.faults == ()

    board.drag(visit, taker, minutes=240)
    expect(board.card).to_contain_text("after its window")
    expect(board.card.locator(".offer").first).to_be_visible()
    assert board.office.week().plan == moved.plan

    board.press("Undo")
    board.expect_visit(visit, [giver], start)
    assert board.office.week().plan == before

    go_to(board.page, "Rota")
    board.page.wait_for_function("document.querySelectorAll('.glance .days').length === 12")


def test_a_caller_is_found_by_her_number_and_her_carer_rings_in_sick(board, page):
    board.search_box.press_sequentially("960001")
    board.answered()
    board.press("Ada Mistry")
    expect(board.card).to_contain_text("30 Quince Walk")
    expect(board.card.locator(".their-week tr")).to_have_count(7)
    board.touch(board.card.locator(".shown .chip").first)
    visit = board.root.locator(".visit.chosen").first.get_attribute("data-visit")
    board.touch(board.card.locator(".person").first)
    sick = board.root.locator(".name.chosen").get_attribute("data-carer")
    assert sick in crew(board, visit)

    board.press("Mark absent")
    settle(page)
    page.get_by_role("button", name="Show the effect").click()
    page.wait_for_selector("[role=dialog] .calls", timeout=FIRST_PLAN_PATIENCE)
    assert sick in crew(board, visit)
    page.locator("[role=dialog] button", has_text="Accept").click()
    page.wait_for_selector(".board .away")
    after = board.office.week()
    assert crew(board, visit) and after.result.report.faults == ()
    assert ("Mon", sick) not in after.plan.agendas
    expect(board.root.locator(f'.visit[data-staff="{sick}"]')).to_have_count(0)
