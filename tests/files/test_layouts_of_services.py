"""Model-written files such as services keep, with the right answers in expect.json. All people are invented."""

import json

import pytest

from hhc_core import files
from hhc_core.model.demand import times_wanted
from tests.files.helpers import DATA

FOLDER = DATA / "layouts"
EXPECTED = json.loads((FOLDER / "expect.json").read_text(encoding="utf-8"))
WEEK = {"week_of": "2027-01-18"}
NOT_UNDERSTOOD = "Client cards.xlsx"  # each patient's name stands over their table with no label


@pytest.mark.parametrize("name", sorted(EXPECTED.keys() - {NOT_UNDERSTOOD}))
def test_each_gives_the_right_visits_and_care_with_no_answers(name):
    reading, expected = files.read_caseload(FOLDER / name, WEEK), EXPECTED[name]
    times = [(visit, times_wanted(reading.caseload, visit)) for visit in reading.caseload.visits]
    assert sum(count for _, count in times) == expected["visits"]
    assert sum(count * visit.minutes * visit.staff_needed for visit, count in times) == expected["care"]
    assert not (expected.get("clean") and reading.understood.questions)


def test_the_one_that_is_not_understood_is_refused_for_what_it_lacks():
    with pytest.raises(files.ReadingError, match="column patient: This column is needed"):
        files.read_caseload(FOLDER / NOT_UNDERSTOOD, WEEK)
