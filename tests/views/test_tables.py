"""Every cell of the tables that the pages show, for plans that can be checked on paper."""

from dataclasses import replace

from hhc_core.model.rows import Break, History
from hhc_core.views import plan_tables
from hhc_core.views.comparison import tables
from tests.scenarios.results import contender
from tests.tiny import BEST, at, edit, plan, route, tiny
from tests.views.plans import SHARED, WITHOUT_C, result_of


def values(rows):
    return [tuple(row.values()) for row in rows]


def test_a_row_for_each_round():
    assert values(plan_tables.round_rows(tiny(), result_of(tiny(), SHARED).report.routes)) == [
        ("Ana", "08:50–10:50", 2, "1 h", "40 min", "20 min", "0 min", 8),
        ("Rui", "08:00–09:30", 1, "30 min", "1 h", "0 min", "0 min", 12),
    ]


def test_a_row_for_each_stop():
    caseload = replace(tiny(), breaks=(Break(id="tea", minutes=10, earliest=at("09:00"), latest=at("12:00")),))
    routes = result_of(caseload, plan(route("ana", "08:50, A 09:00, tea 09:30, B 10:00, 10:50"))).report.routes
    assert values(plan_tables.stop_rows(caseload, routes)) == [
        ("Ana", "08:50", "Leaves Office", "", "", ""),
        ("Ana", "09:00–09:30", "Alice (Wash)", "09:00–10:00", "10 min", ""),
        ("Ana", "09:30–09:40", "Break: tea", "", "", ""),
        ("Ana", "10:00–10:30", "Bento (Dressing)", "09:00–11:00", "10 min", "10 min"),
        ("Ana", "10:50", "Back at Office", "", "20 min", ""),
    ]


def test_a_stand_in_is_listed_with_a_day_only_in_a_week():
    def rows(*days):
        known = replace(tiny(plan_days=days), history=(History(patient="c", staff="ana", visits=3),))
        made = plan(route("rui", "08:00, C 08:30, 09:30", *days[:1]))
        return plan_tables.stand_in_rows(result_of(edit(known, "C", continuity="hard"), made))

    assert [row[:2] for row in values(rows())] == [("Clara (Shopping)", "Rui")]
    assert [row[:3] for row in values(rows("Mon", "Tue"))] == [("Mon", "Clara (Shopping)", "Rui")]


def test_figures_stand_beside_those_of_the_current_plan():
    def travel(*baseline):
        rows = values(plan_tables.indicator_rows(result_of(tiny()), *baseline))
        return next(row[1:-1] for row in rows if row[0] == "Travel")

    assert (travel(), travel(result_of(tiny(), SHARED))) == (("1 h",), ("1 h", "1 h 40", "-40 min"))


def test_the_visits_that_differ_between_two_plans_are_listed_by_their_time():
    best, shared, short = (contender("", made) for made in (BEST, SHARED, WITHOUT_C))
    assert values(tables.change_rows(best, shared)) == [
        ("", "Bento (Dressing)", "Other time", "Ana", "Ana", "09:40", "10:00"),
        ("", "Clara (Shopping)", "Other carer", "Ana", "Rui", "10:20", "08:30"),
    ]
    assert values(tables.change_rows(best, short)) == [("", "Clara (Shopping)", "Left out", "Ana", "", "10:20", "")]
    assert [row[1:3] for row in values(tables.change_rows(short, shared))] == [
        ("Clara (Shopping)", "Added"),
        ("Bento (Dressing)", "Other time"),
    ]
    assert tables.change_rows(best, shared, "Tue") == []
