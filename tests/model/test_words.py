from datetime import date

import pytest

from hhc_core.model.rows import Away
from hhc_core.model.week import MADE_UP_YEAR
from hhc_core.model.words import absence, listing, visit_name, why_not_wanted
from tests.tiny import edit, march, tiny


def test_a_long_list_ends_with_how_many_more():
    assert (listing("abc", most=3), listing("abcde", most=3)) == ("a, b and c", "a, b and 3 more")


def test_a_made_up_date_is_never_shown():
    on = date(MADE_UP_YEAR, 1, 1)
    assert absence(Away(staff="ana", first_date=on, last_date=on, start=600, end=660)) == "away from 10:00 until 11:00"


def test_a_visit_is_named_by_patient_and_task_and_by_its_id_only_if_that_is_not_enough():
    assert visit_name(tiny(), "A") == "Alice (Wash)"
    assert visit_name(edit(tiny(), "A", task=""), "A") == "Alice"
    assert visit_name(edit(tiny(), "B", patient="a", task="Wash"), "A") == "Alice (Wash, A)"
    assert visit_name(edit(tiny(), "B", patient="a", task="Wash", series="A"), "B") == "Alice (Wash)"
    assert visit_name(tiny(), "gone") == "gone"


@pytest.mark.parametrize(
    ("row", "why"),
    [
        ({"first_date": march(2)}, "it starts on 2 March 2027"),
        ({"last_date": march(0)}, "it ended on 28 February 2027"),
        ({"first_date": march(1), "last_date": march(1), "days": ("Tue",)}, "its days are Tue"),
    ],
)
def test_why_a_visit_is_not_wanted_on_the_first_of_march(row, why):
    caseload = edit(tiny(plan_days=("Mon", "Tue"), week_of=march(1)), "A", **row)
    assert why_not_wanted(caseload, caseload.visit_by_id["A"], "Mon") == why
