from dataclasses import replace

import pytest

from hhc_core.model.rows import Appointment
from hhc_core.model.variations import Variation
from hhc_core.scenarios.baseline import baseline_of
from hhc_core.scenarios.comparison import Comparison, Contender, Figures, sentences
from hhc_core.scenarios.comparison.sentences import cautions, trade_off
from hhc_core.scenarios.differences import made_with
from hhc_core.views.indicators import format_change
from tests.scenarios.results import TWO_ROUNDS, WITHOUT_C, contender, result_of
from tests.tiny import BEST, ONE_ROUND, away, edit, plan, route, tiny

ONLY_A = plan(route("ana", "08:50, A 09:00, 09:40"))  # travel 20


def compared(*contenders):
    return Comparison(contenders[0], contenders[1:]), *contenders


def test_differences_are_marked_and_the_trade_off_is_told():
    comparison, _, one = compared(contender("Now", TWO_ROUNDS), contender("One round"))
    cells = {name: comparison.cell(one, name) for name in ("travel", "workload_gap", "unplanned", "routes")}
    assert {name: (cell.difference, cell.verdict, cell.is_best) for name, cell in cells.items()} == {
        "travel": (-20, "better", True),
        "workload_gap": (80, "worse", False),
        "unplanned": (0, "same", False),
        "routes": (-1, "neutral", False),
    }
    assert (
        trade_off(comparison, one)
        == "20 min less travel (25 %), at the price of the busiest and lightest rounds 1 h 20 further apart"
        " and weeks 1 h 20 further from fair shares."
    )
    assert sentences.summary(comparison) == (
        "“One round” has the least travel: 1 h (“Now”: 1 h 20)."
        " “Now” has the most even work: rounds within 1 h 10 of each other."
    )


def test_leaving_a_visit_out_never_wins_on_travel():
    comparison, _, whole, short = compared(contender("Now", TWO_ROUNDS), contender("All"), contender("Less", WITHOUT_C))
    cells = [comparison.cell(short, name) for name in comparison.measures]
    assert not any(cell.verdict == "better" or cell.is_best for cell in cells)
    assert comparison.cell(short, "travel").verdict == "unlike"
    assert comparison.leaders("travel") == [whole]
    assert trade_off(comparison, short).startswith("Leaves out 1 more visit. With visits missing, its savings do not")
    assert sentences.summary(comparison).endswith("“Less” has more visits left out than another plan.")


def test_nor_when_the_baseline_leaves_as_many_out_and_another_does_not():
    slow = replace(tiny(), settings=tiny(travel_factor=1.5).settings)
    comparison, _, short, _ = compared(
        contender("Now", WITHOUT_C, slow), contender("Less", WITHOUT_C), contender("All")
    )
    assert comparison.cell(short, "travel").verdict == "unlike"
    assert trade_off(comparison, short).startswith("Leaves out 1 more visit than another plan here.")


def test_nor_by_leaving_out_a_more_urgent_visit_or_asking_for_fewer():
    urgent = edit(tiny(), "C", priority=1)
    without_b = plan(route("ana", "08:50, A 09:00, C 09:50, 10:50"))
    comparison, _, other = compared(contender("Now", without_b, urgent), contender("Other", WITHOUT_C, urgent))
    assert comparison.cell(other, "travel").verdict == "unlike"
    fewer = replace(tiny(), visits=tiny().visits[:1])
    comparison, _, other = compared(contender("Now"), contender("Fewer", ONLY_A, fewer))
    assert comparison.cell(other, "travel").verdict == "unlike"
    assert trade_off(comparison, other).startswith("Plans 2 visits fewer.")


def test_travel_for_more_visits_is_not_called_worse():
    comparison, _, whole = compared(contender("Now", ONLY_A), contender("All"))
    assert [comparison.cell(whole, name).verdict for name in ("unplanned", "travel")] == ["better", "unlike"]
    assert trade_off(comparison, whole) == "Plans 2 more visits."


def test_switching_a_rule_off_is_no_gain_on_that_rule():
    swapped = plan(route("ana", ONE_ROUND, "Mon"), route("rui", ONE_ROUND, "Tue"))
    strict = tiny(plan_days=("Mon", "Tue"), weekly_loyalty=True, balance=10)
    lax = tiny(plan_days=("Mon", "Tue"))
    comparison, _, free = compared(contender("Strict", swapped, strict), contender("Lax", swapped, lax))
    assert (free.value("stand_ins"), free.value("loyalty_breaks")) == (0, 3)
    verdicts = [comparison.cell(free, name).verdict for name in ("stand_ins", "over_balance", "loyalty_breaks")]
    assert verdicts == ["unlike", "unlike", "same"]


def test_the_tables_per_day_and_group():
    week = edit(edit(tiny(plan_days=("Mon", "Tue")), "B", patient="a"), "rui", group="aides")
    monday = route("ana", "08:50, A 09:00, B 09:30, C 10:20, 11:20", "Mon")
    tuesday = route("ana", "08:50, A 09:00, 09:40", "Tue"), route("rui", "09:30, B 09:40, C 10:45, 11:45", "Tue")
    tables = contender("Week", plan(monday, *tuesday), week).figures.breakdown
    keys = [("Mon", ""), ("Mon", "aides"), ("Tue", ""), ("Tue", "aides")]
    assert {name: [tables[name][key] for key in keys] for name in ("travel", "care", "waiting", "handovers")} == {
        "travel": [60, 0, 20, 60],
        "care": [90, 0, 30, 60],
        "waiting": [0, 0, 0, 15],
        "handovers": [0, 0, 0, 1],
    }
    assert sum(tables["loyalty_breaks"].values()) == 2


def test_a_current_plan_that_breaks_rules_is_a_baseline_with_a_caution():
    assert baseline_of(tiny()) is None
    rows = [Appointment(staff="ana", visit=visit, start=start) for visit, start in (("A", 540), ("B", 545))]
    current = baseline_of(replace(tiny(), current_plan=tuple(rows))).result
    assert [missed.visit for missed in current.left_out] == ["C"]
    comparison, *_ = compared(contender("Now", current.plan), replace(contender("Best", BEST), is_stale=True))
    first, second = cautions(comparison)
    assert first.startswith("“Now” breaks a rule")
    assert second == "The caseload has changed since “Best” was made."


def test_plans_from_before_a_visit_was_added_get_no_credit_for_it_and_share_one_caution():
    earlier = replace(tiny(), visits=tiny().visits[:2])
    apart = plan(route("ana", "08:50, A 09:00, 09:40"), route("rui", "08:40, B 09:00, 09:50"))
    stale = [replace(contender(name, apart, earlier), is_stale=True) for name in ("One", "Two")]
    comparison, _, old, _ = compared(contender("Now", WITHOUT_C), *stale)
    assert [comparison.cell(old, name).verdict for name in ("unplanned", "travel")] == ["unlike", "worse"]
    assert not comparison.short
    assert cautions(comparison) == ["The caseload has changed since “One” and “Two” were made."]


def with_figure(name, value):
    result = result_of()
    report = replace(result.report, indicators={**result.report.indicators, name: value})
    return Contender(str(value), Figures(replace(result, report=report)))


@pytest.mark.parametrize(
    ("name", "before", "after", "shown", "verdict"),
    [
        ("care_share", 0.966, 0.974, "", "same"),  # both read 97 %
        ("care_share", 0.964, 0.966, "+1 point", "better"),  # 96 % and 97 %
        ("km", 120.6, 121.4, "", "same"),
        ("km", 12.04, 12.16, "+0.2 km", "worse"),
        ("travel", 59.6, 60.4, "", "same"),
        ("unfamiliar", 2.96, 3.04, "", "same"),
        ("cost", 9.996, 10.004, "", "same"),
    ],
)
def test_a_difference_is_what_the_two_figures_on_screen_differ_by(name, before, after, shown, verdict):
    comparison, _, other = compared(with_figure(name, before), with_figure(name, after))
    cell = comparison.cell(other, name)
    assert (cell.verdict, cell.is_best) == (verdict, verdict == "better")
    assert format_change(name, before, after) == shown


def test_the_baseline_tells_a_what_ifs_travel_as_compare_does():
    rows = tuple(
        Appointment(staff="ana", visit=visit, start=start) for visit, start in zip("ABC", (540, 580, 620), strict=True)
    )
    baseline = baseline_of(replace(tiny(), current_plan=rows))
    slow = result_of(plan(route("ana", "08:45, A 09:00, B 09:45, C 10:30, 11:45")), tiny(travel_factor=1.5))
    assert baseline.travel_against(slow) == "30 min more travel than the current plan in your file"
    assert baseline.travel_against(result_of()) == "as much travel as the current plan in your file"
    assert baseline.travel_against(result_of(WITHOUT_C)) == ""


def test_every_setting_that_shaped_a_plan_is_named_though_all_its_rivals_share_it():
    assert (
        made_with(tiny(balance=45), [Variation(without=("rui",))])
        == "Least travel; balance threshold: 45 min; without Rui."
    )


def test_visits_that_a_hospital_stay_rules_out_do_not_count_for_the_current_plan():
    rows = [
        Appointment(day="Mon", staff="ana", visit=it, start=at) for it, at in zip("ABC", (540, 580, 620), strict=True)
    ]
    caseload = away(replace(tiny(plan_days=("Mon",)), current_plan=tuple(rows)), 1, 3, patient="c")
    current = baseline_of(caseload)
    assert (current.value("visits"), current.value("travel"), current.result.report.faults) == (2, 40, ())
    assert "without 1 visit not wanted in this week" in current.made_with
    on_the_wrong_day = edit(replace(caseload, absences=()), "C", days=("Tue",))
    assert baseline_of(on_the_wrong_day).result.report.faults


def test_a_plan_is_said_to_be_short_of_what_it_is_short_of():
    waiting = edit(tiny(), "c", status="waiting")
    comparison, now, _ = compared(contender("Now", WITHOUT_C, waiting), contender("With Clara", BEST, waiting))
    assert comparison.shortfall(now) == "fewer patients taken on"
    comparison, _, less = compared(contender("Now"), contender("Paused", WITHOUT_C, edit(tiny(), "c", status="paused")))
    assert comparison.shortfall(less) == "fewer visits"


def test_leaving_out_as_many_but_a_more_urgent_visit_is_leaving_more_out():
    caseload = edit(tiny(), "C", priority=1)
    without_a = plan(route("ana", "09:20, B 09:40, C 10:20, 11:20"))
    comparison, _, worse = compared(contender("Now", without_a, caseload), contender("Other", WITHOUT_C, caseload))
    assert comparison.shortfall(worse) == "more visits left out"
    assert not comparison.cell(comparison.baseline, "travel").is_best  # with 60 minutes against 40, and no rival


def test_stand_ins_get_a_row_where_they_are_no_repeat_of_another():
    assert "stand_ins" in Comparison(with_figure("stand_ins", 2), ()).measures
