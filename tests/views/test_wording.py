from dataclasses import replace

import pytest

from hhc_core.scenarios.baseline import Baseline
from hhc_core.scenarios.comparison import Figures
from hhc_core.solvers.explaining import NO_TIME
from hhc_core.views.board import needs
from hhc_core.views.headline import headline, quality
from hhc_core.views.indicators import format_change, format_indicator, leading_indicators
from hhc_core.views.plan_tables import fault_rows
from hhc_core.views.wording import caseload_summary
from tests.tiny import edit, plan, route, tiny
from tests.views.plans import SHARED, WITHOUT_C, result_of


def as_baseline(result):
    return Baseline("Current plan", Figures(result))


def test_the_headline_gives_the_difference_from_the_current_plan():
    best, shared = result_of(tiny()), result_of(tiny(), SHARED)
    assert headline(best) == "All 3 visits planned, with 1 h of travel"
    assert headline(best, as_baseline(shared)).startswith(
        "All 3 visits planned, with 40 min less travel than the current"
    )
    assert "40 min more travel" in headline(shared, as_baseline(best))


def test_leaving_a_visit_out_is_never_sold_as_a_saving():
    sentence = headline(result_of(tiny(), WITHOUT_C), as_baseline(result_of(tiny())))
    assert sentence.startswith("2 of 3 visits planned, 1 left out")
    assert "less" not in sentence


@pytest.mark.parametrize(
    ("caseload", "proof", "expected"),
    [
        (tiny(), {"optimal": True, "lower_bound": 60}, "No plan has less travel."),
        (tiny(balance=600), {"optimal": True}, "No plan with workloads inside the threshold has less travel."),
        (tiny(objective="waiting"), {"optimal": True}, "No plan meets this aim better."),
        (edit(tiny(), "a", preferred_staff=("ana",)), {"optimal": True}, "No plan meets this aim better."),
        (tiny(), {"lower_bound": 50}, "At most 20 % above the best possible."),
        (tiny(), {"lower_bound": 58.9}, "At most 1.9 % above the best possible."),
        (tiny(), {}, "The best plan found in the time. It is not known how much better one could be."),
    ],
)
def test_quality_claims_only_what_is_proven(caseload, proof, expected):
    assert quality(result_of(caseload, **proof)) == expected


def test_she_is_not_asked_to_check_that_remedies_were_cut_short():
    result = replace(result_of(tiny(), WITHOUT_C), notes=(NO_TIME, "A pin was lifted."))
    assert [need.what for need in needs.remarks(result, []) if need.kind == needs.NOTE] == ["A pin was lifted."]


def test_indicators_are_written_in_her_units():
    assert format_indicator("travel", 80) == "1 h 20"
    assert format_indicator("care_share", 0.714) == "71 %"
    assert format_change("travel", -190) == "-3 h 10"
    assert format_change("care_share", 0.03) == "+3 points"
    assert format_change("care_share", 0.001) == ""


def test_care_share_leads_and_the_objective_is_shown():
    leading = leading_indicators(result_of(tiny(objective="cost")))
    assert leading[0] == "care_share"
    assert "cost" in leading


def test_the_summary_counts_each_days_visits():
    assert caseload_summary(tiny()) == "3 patients, 3 visits, 2 carers, one day"
    assert caseload_summary(tiny(plan_days=("Mon", "Tue"))) == "3 patients, 6 visits, 2 carers, 2 days"


def test_a_broken_rule_is_listed_by_its_stop():
    [row] = fault_rows(result_of(tiny(), plan(route("ana", "10:20, A 10:30, 11:10"))))
    assert (row["Carer"], row["Time"], row["Stop"]) == ("Ana", "10:30", "Alice (Wash)")
