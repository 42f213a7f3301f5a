"""Each warning, on a caseload that earns it and on one, as like it as can be, that does not."""

from dataclasses import replace
from datetime import date

import pytest

from hhc_core.explain import cautions
from hhc_core.explain.no_effect import CASES
from hhc_core.model.clock import WEEK
from hhc_core.model.columns import columns
from hhc_core.model.rows import History, Holiday
from hhc_core.model.settings import Settings
from tests.rules.cases.shared import ONE_PATIENT, linked, lunch, week
from tests.tiny import MONDAY, edit, march, tiny

PLAIN, KNOWN = tiny(), replace(tiny(), history=(History(patient="a", staff="ana"),))
ESTIMATED, TEAMS = replace(PLAIN, travel={}), replace(PLAIN, staff=())
UNTIMED = replace(PLAIN, visits=PLAIN.visits[2:])
ALL_SOFT = replace(KNOWN, visits=tuple(replace(visit, continuity="soft") for visit in PLAIN.visits))
OWN_HOURS = replace(PLAIN, staff=tuple(replace(row, shift_start=0, shift_end=900) for row in PLAIN.staff))
CYCLISTS = edit(edit(ESTIMATED, "ana", mode="bike"), "rui", mode="bike")
WAGES, OVERTIME = edit(PLAIN, "ana", hourly_cost=10), edit(PLAIN, "ana", overtime_minutes=30)
MONDAYS = edit(week(), "A", days=("Mon",))
BEDTIME = edit(ONE_PATIENT, "B", earliest=1380, latest=1410)  # over by midnight, nine hours before A
HOMES = edit(PLAIN, "ana", home="office")

# The settings, where they have no effect, where they have one, and why not.
SETTINGS = [
    ({"continuity": "hard"}, PLAIN, KNOWN, "'Continuity' (continuity) has no effect: there is no history"),
    ({"continuity": "hard"}, ALL_SOFT, KNOWN, "every visit gives its own"),
    ({"continuity_penalty": 5}, PLAIN, tiny(objective="all_round"), "only the objectives"),
    ({"weekly_loyalty": True}, PLAIN, week(), "no visit comes more than once"),
    (
        {"weekly_loyalty": True},
        edit(PLAIN, "A", series="s"),
        edit(edit(PLAIN, "A", series="s"), "B", series="s"),
        "once",
    ),
    ({"weekly_loyalty": True}, PLAIN, MONDAYS, "no visit comes more than once"),
    ({"time_tolerance": 5}, PLAIN, edit(PLAIN, "A", preferred_start=540), "no visit recurs"),
    ({"weight_unpreferred": 1}, PLAIN, edit(PLAIN, "a", preferred_staff=("ana",)), "no patient has preferred"),
    ({"objective": "cost"}, PLAIN, WAGES, "every plan costs nothing"),
    ({"weight_cost": 1}, PLAIN, tiny(km_cost=1), "no wages"),
    ({"balance_on": "care"}, PLAIN, tiny(balance=0), "no balance threshold"),
    ({"balance": 30}, edit(PLAIN, "ana", group="north"), PLAIN, "no group has two"),
    ({"late_minutes": 10}, UNTIMED, PLAIN, "no visit has a window that closes"),
    ({"weight_late": 2}, PLAIN, tiny(late_minutes=5), "no visit may be late"),
    ({"merge_tasks": True}, ONE_PATIENT, edit(PLAIN, "C", patient="a"), "no patient has both"),
    ({"min_spacing": 60}, edit(MONDAYS, "B", patient="a", days=("Tue",)), ONE_PATIENT, "two visits on one day"),
    ({"long_wait": 60}, PLAIN, edit(PLAIN, "ana", short_wait=0), "without a short wait"),
    ({"min_rest": 660}, PLAIN, week(), "a single day"),
    ({"overtime_factor": 2}, PLAIN, OVERTIME, "no carer may work overtime"),
    ({"teams": 2}, PLAIN, TEAMS, "the staff table says"),
    ({"shift_start": 0}, OWN_HOURS, PLAIN, "every carer has their own"),
    ({"shift_end": 900}, OWN_HOURS, TEAMS, "every carer has their own"),
    ({"dispatch": "home-home"}, PLAIN, HOMES, "no carer has a home"),
    ({"parking_minutes": 5}, PLAIN, edit(PLAIN, "ana", mode="walk_or_car"), "no carer travels by walk_or_car"),
    ({"walk_kmh": 3}, ESTIMATED, edit(ESTIMATED, "ana", mode="walk"), "no carer walks"),
    ({"bike_kmh": 9}, ESTIMATED, CYCLISTS, "no carer cycles"),
    ({"car_kmh": 20}, CYCLISTS, ESTIMATED, "no carer drives"),
    ({"car_kmh": 20}, PLAIN, ESTIMATED, "comes from a table"),
]
ROWS = [
    (tiny(time_zone="Lisbon"), tiny(time_zone="Europe/Lisbon"), "no such zone"),
    (edit(KNOWN, "B", continuity="hard"), edit(KNOWN, "A", continuity="hard"), "'Continuity' of B has no effect"),
    (edit(week(), "A", min_days_apart=2), edit(week(), "A", min_days_apart=2, times_per_week=2), "planner picks"),
    (
        edit(ONE_PATIENT, "A", min_spacing=9),
        edit(ONE_PATIENT.with_settings(min_spacing=5), "A", min_spacing=9),
        "smaller",
    ),
    (
        edit(edit(BEDTIME, "A", min_spacing=541), "B", min_spacing=541),
        BEDTIME.with_settings(min_spacing=540),
        "next morning",
    ),
    (edit(PLAIN, "A", ends_at="a"), edit(PLAIN, "A", ends_at="b"), "where the visit begins"),
    (
        edit(PLAIN, "C", windows=((0, 600),), latest=500),
        edit(PLAIN, "C", windows=((0, 600),)),
        "windows takes its place",
    ),
    *(
        (
            change(week(week_of=MONDAY), every_weeks=2),
            change(week(week_of=MONDAY), every_weeks=2, first_date=MONDAY),
            "from the first date",
        )
        for change in (lambda it, **row: edit(it, "A", **row), lambda it, **row: edit(it, "ana", **row), lunch)
    ),
    (
        edit(PLAIN, "a", preferred_staff=("ana",), excluded_staff=("ana",)),
        edit(PLAIN, "a", preferred_staff=("ana",)),
        "excluded",
    ),
    (edit(ONE_PATIENT, "b", status="waiting"), edit(ONE_PATIENT, "a", status="waiting"), "no visits to fit in"),
    (HOMES, HOMES.with_settings(dispatch="door-home"), "no round starts or ends at home"),
    (edit(PLAIN, "ana", long_wait=60), edit(tiny(short_wait=5), "ana", long_wait=60), "without a short wait"),
    (*(edit(OVERTIME.with_settings(departure="fixed"), "ana", max_minutes=most) for most in (540, 541)), "ends within"),
    (
        edit(week(), "ana", shift_end=480 + 2880),
        edit(week(), "ana", shift_end=480 + 1440),
        "the day on which it starts",
    ),
    (lunch(kind="off"), lunch(kind="off", after_minutes=360), "split shift"),
    (*(lunch(edit(PLAIN, "ana", shift_start=720), staff=(who,)) for who in ("ana", "rui")), "no shift that it is for"),
    (*(linked(edit(week(), "B", times_per_week=1), min_gap=gap) for gap in (1, 0)), "does not order visits"),
    (lunch(after_minutes=540), lunch(after_minutes=539), "The row for lunch has no effect"),
    (
        linked(edit(MONDAYS, "B", days=("Wed",)), min_gap=0),
        linked(MONDAYS, min_gap=0),
        "A with B has no effect: a link holds only on days",
    ),
    (
        *(
            linked(edit(edit(week(week_of=MONDAY), "A", last_date=march(2)), "B", first_date=march(day)), both=True)
            for day in (3, 2)
        ),
        "no day in common",
    ),
    (
        *(linked(edit(week(), "B", times_per_week=1), min_gap=30, both=both) for both in (False, True)),
        "does not order visits across days",
    ),
    (
        *(linked(edit(week(), "B", latest=None), min_gap=gap) for gap in (1440, 1439)),
        "does not order visits across days",
    ),
    (linked(), linked(ONE_PATIENT), "gives no gap"),
    (
        *(replace(week(week_of=MONDAY), holidays=(Holiday(on=MONDAY, like=day),)) for day in ("Mon", "Sun")),
        "1 March 2027 has no effect",
    ),
]
PAIRS = [(idle.with_settings(**it), used.with_settings(**it), words) for it, idle, used, words in SETTINGS] + ROWS
# These change a figure or a limit in every caseload.
ALWAYS_COUNT = """departure short_wait max_unbroken buffer_minutes plan_days travel_cost km_cost detour travel_factor
    week_of weight_travel weight_waiting weight_busiest weight_routes weight_handovers weight_extra_carers"""


@pytest.mark.parametrize(("idle", "used", "words"), PAIRS, ids=[pair[2][:30] for pair in PAIRS])
def test_no_effect(idle, used, words):
    (notice,) = cautions(idle)
    assert words in notice.message
    assert cautions(used) == ()


def test_every_case_is_tried_and_no_setting_is_forgotten():
    said = {(notice.table, notice.message.split(": ", 1)[1]) for idle, _, _ in PAIRS for notice in cautions(idle)}
    assert said == {(case.table, f"{case.why}.") for case in CASES}
    watched = {name for case in CASES if case.table == "settings" for name in case.columns.split()}
    assert {column.name for column in columns(Settings)} - watched == set(ALWAYS_COUNT.split())


@pytest.mark.parametrize(
    ("on", "row", "rest", "words"),
    [
        (
            date(2027, 3, 22),
            {"shift_end": 360},
            0,
            "go forward in the night before 28 March 2027. Shifts and rest over that night are 1 h shorter",
        ),
        (date(2027, 10, 25), {"shift_end": 360}, 0, "go back in the night before 31 October 2027"),
        (date(2027, 3, 22), {}, 660, "go forward"),
        (date(2027, 10, 25), {}, 660, ""),
        (date(2027, 3, 22), {}, 0, ""),
        (date(2027, 3, 15), {"shift_end": 360}, 660, ""),
    ],
)
def test_a_change_of_the_clocks_is_named_where_it_matters(on, row, rest, words):
    caseload = edit(tiny(plan_days=WEEK, week_of=on, time_zone="Europe/Lisbon", min_rest=rest), "ana", **row)
    assert [words in str(notice) for notice in cautions(caseload)] == [True] * bool(words)
