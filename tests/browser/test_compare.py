import io

import openpyxl
from playwright.sync_api import expect

from hhc_core.model.clock import format_duration
from hhc_core.scenarios.baseline import TITLE
from hhc_core.workspace import Workspace
from tests.browser.driving import FIRST_PLAN_PATIENCE, download, go_to, open_sample, open_tab, settle, upload
from tests.scenarios.results import TWO_ROUNDS, result_of
from tests.tiny import tiny

FOUR = [
    "Least travel, same carers all week",
    "Least travel, any carer",
    "Workload balance, same carers all week",
    "Workload balance, any carer",
]


def one_second_each(page):
    page.get_by_role("combobox", name="Time for each search").click()
    page.get_by_role("option", name="1 s for each search", exact=True).click()
    settle(page)


def plans_compared(page):
    return page.locator(".comparison thead th")


def test_four_scenarios_beside_the_current_plan_survive_a_restart(page, server):
    page.goto(server.url)
    open_sample(page, "apoio")
    go_to(page, "Compare")
    one_second_each(page)
    page.get_by_role("button", name="Run the four scenarios").click()
    expect(page.get_by_role("progressbar")).to_be_visible()
    page.goto("about:blank")  # the runs go on without the tab
    page.goto(f"{server.url}/Compare")
    expect(plans_compared(page)).to_contain_text([TITLE, *FOUR], timeout=FIRST_PLAN_PATIENCE)
    expect(page.locator(".comparison")).to_contain_text("better")

    server.restart()
    page.goto(f"{server.url}/Compare")
    expect(plans_compared(page)).to_contain_text([TITLE, *FOUR])
    workspace = Workspace.open()
    reports = [it.result.report for it in workspace.scenarios(workspace.open_caseload().id)]
    assert not any(report.faults for report in reports)
    travel = page.locator(".comparison tr", has=page.get_by_role("rowheader", name="Travel", exact=True))
    expect(travel.locator("td")).to_contain_text([format_duration(it.indicators["travel"]) for it in reports])
    settle(page)
    page.get_by_role("button", name="Download").click()
    report = download(page, "Report").decode()
    assert all(name in report for name in ["Current plan", *FOUR, "By day and team type"])
    book = openpyxl.load_workbook(io.BytesIO(download(page, "Excel")))
    assert list(next(book["Figures"].values))[1:6] == [TITLE, *FOUR]
    page.keyboard.press("Escape")
    open_tab(page, "Maps and timelines")
    expect(page.locator("iframe[title*=folium]")).to_have_count(2)
    expect(page.get_by_test_id("stPlotlyChart")).to_have_count(2)


def test_a_point_of_a_curve_is_kept_and_comes_back_from_a_download(page, server, tmp_path):
    workspace = Workspace.open()
    saved = workspace.add_caseload("Street", tiny())
    workspace.add_scenario(saved, "Two rounds", result_of(TWO_ROUNDS))
    page.goto(f"{server.url}/Compare")
    one_second_each(page)
    open_tab(page, "Trade-off curves")
    page.get_by_text("How many carers do I need?").click()
    settle(page)
    page.get_by_role("button", name="Draw the curve").click()
    expect(page.get_by_text("Every visit can be planned with 1 carer")).to_be_visible(timeout=FIRST_PLAN_PATIENCE)
    settle(page)
    page.locator(".scatterlayer .point").first.click(force=True)
    expect(page.get_by_text("Kept as the scenario “1 carer”")).to_be_visible()

    go_to(page, "Workspace")
    (copy := tmp_path / "copy.hhc").write_bytes(download(page, "Download the workspace"))
    page.get_by_text("I understand that it cannot be brought back").click()
    page.get_by_role("button", name="Delete for good").click()
    expect(page.get_by_text("has been deleted")).to_be_visible()
    assert workspace.caseloads() == []
    settle(page)
    upload(page, copy)
    page.get_by_role("button", name="Restore", exact=True).click()
    expect(page.get_by_text("Restored 1 caseload with 2 scenarios")).to_be_visible()
    assert [it.name for it in workspace.scenarios(workspace.open_caseload().id)] == ["Two rounds", "1 carer"]
