import io
from html.parser import HTMLParser
from pathlib import Path

import openpyxl
import pytest

from hhc_core import files, schedules
from hhc_core.model.plan import Plan
from hhc_core.model.rows import Appointment
from hhc_core.scenarios.comparison import Comparison
from hhc_core.views.comparison.report import Pair, report_html
from hhc_core.views.comparison.tables import change_rows
from hhc_core.views.comparison.workbook import comparison_workbook
from hhc_core.views.route_map import rounds_extent
from hhc_core.views.timeline import timeline
from tests.scenarios.results import TWO_ROUNDS, WITHOUT_C, contender
from tests.tiny import ONE_ROUND, plan, route, tiny

CODE = Path(__file__).parents[1] / "data" / "as-typed" / "flawed" / "names-that-look-like-code.csv"


class Page(HTMLParser):
    def __init__(self, data):
        super().__init__()
        self.tags, self.text, self.attributes = [], "", []
        self.feed(data.decode())

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes += [name for name, _ in attributes]

    def handle_data(self, data):
        if self.lasttag not in ("style", "script"):
            self.text += data


@pytest.fixture
def street():
    return Comparison(contender("Now", TWO_ROUNDS), (contender("One round"), contender("Less", WITHOUT_C)))


@pytest.fixture
def code():
    """Patients whose names look like code, and a scenario named after each."""
    caseload = files.read_caseload(CODE).caseload
    rows = [
        Appointment(staff=f"Team {number}", visit=visit.id, start=visit.earliest or 600)
        for number, visit in enumerate(caseload.visits, start=1)
    ]
    names = [patient.label for patient in caseload.patients]
    others = tuple(contender(name, schedules.complete(caseload, tuple(rows)), caseload) for name in names)
    return names, Comparison(contender("Nothing", Plan(), caseload), others)


def sheets_of(data):
    return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(io.BytesIO(data))}


def test_the_boards_report_has_the_figures_and_needs_nothing_and_names_no_patient(street):
    data = report_html("Street", street)
    page = Page(data)
    assert "20 min less travel (25 %)" in page.text and "more visits left out" in page.text
    assert "script" not in page.tags and not {"src", "href"} & set(page.attributes)
    assert not any(name in data for name in (b"Alice", b"Bento", b"Clara", b"38.75"))


def test_the_workbook_holds_numbers(street):
    sheets = sheets_of(comparison_workbook(street))
    assert ("Travel (minutes)", 80, 60, 40) in [row[:4] for row in sheets["Figures"]]
    assert ("Less", "Travel (minutes)", 80, 40, -40, "not comparable") in sheets["Differences"]
    assert [row[:1] + row[2:3] for row in sheets["Left out"][1:]] == [("Less", "Clara (Shopping)")]


def test_changed_visits_and_one_frame_for_both_plans(street):
    rows = change_rows(street.baseline, street.others[1])
    assert [list(row.values())[1:] for row in rows] == [
        ["Bento (Dressing)", "Other carer", "Rui", "Ana", "09:40", "09:40"],
        ["Clara (Shopping)", "Left out", "Rui", "", "10:20", ""],
    ]
    both = street.others[1].result, street.baseline.result
    assert timeline(both[0], "", among=both).layout.xaxis.range == (480, 720)
    assert rounds_extent(*both) == ((38.75, -9.21), (38.75, -9.15))


def test_names_that_look_like_code_stay_text_in_the_report(code):
    names, comparison = code
    plain = Page(report_html(names[0], comparison))
    assert all(name in plain.text for name in names)
    assert not {"script", "img", "a"} & set(plain.tags)
    pictured = Page(report_html(names[0], comparison, pair=Pair(comparison.baseline, comparison.others[0], "")))
    assert pictured.tags.count("script") == 3  # Plotly and the two timelines
    assert not {"img", "a"} & set(pictured.tags)


def test_and_in_the_workbook(code):
    names, comparison = code
    assert any(name.startswith("=") for name in names)
    book = openpyxl.load_workbook(io.BytesIO(comparison_workbook(comparison)))
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert not any(cell.data_type == "f" or cell.hyperlink for cell in cells)
    assert set(names) <= {cell.value for cell in cells}


def test_what_families_ring_up_about_is_in_the_report_and_the_workbook():
    """Clara's shopping is at 10:20 with Ana on Monday, and on Tuesday either the same or at 13:20 with Rui."""
    caseload = tiny(plan_days=("Mon", "Tue"))
    monday, short = route("ana", ONE_ROUND, "Mon"), route("ana", "08:50, A 09:00, B 09:40, 10:30", "Tue")
    wandering = contender("Now", plan(monday, short, route("rui", "12:50, C 13:20, 14:20", "Tue")), caseload)
    comparison = Comparison(wandering, (contender("Steady", plan(monday, route("ana", ONE_ROUND, "Tue")), caseload),))
    figures = {row[0]: row[1:3] for row in sheets_of(comparison_workbook(comparison))["Figures"]}
    assert figures["Start times vary by (minutes)"] == (60, 0)
    assert figures["Off the usual time (minutes)"] == (150, 0)
    assert figures["Carers per patient"] == (1.33, 1)
    assert "Uneven shares (minutes)" in figures
    text = Page(report_html("Street", comparison)).text
    assert "start times 1 h steadier and 0.3 fewer carers for each patient" in text
    assert not any(word in text.lower() for word in ("baseline", "workload gap", "extra carers", "seed"))
