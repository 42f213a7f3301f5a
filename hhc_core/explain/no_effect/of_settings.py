"""When a setting has no effect."""

from collections.abc import Callable
from zoneinfo import available_timezones

from hhc_core.explain.no_effect.facts import Facts, Idle


def _idle(names: str, applies: Callable[[Facts], object], why: str, remedy: str = "") -> Idle:
    return Idle("settings", names, lambda facts, _: applies(facts), why, remedy)


CASES = (
    _idle(
        "continuity weight_unfamiliar",
        lambda it: not it.caseload.past_visits,
        "there is no history to say which carers patients know",
        "Add a history table. For the same faces within a week, use weekly_loyalty or max_carers.",
    ),
    _idle(
        "continuity",
        lambda it: it.caseload.past_visits and all(visit.continuity for visit in it.visits),
        "every visit gives its own",
    ),
    _idle(
        "continuity_penalty",
        lambda it: it.settings.objective not in ("continuity", "all_round"),
        "only the objectives continuity and all_round use it",
    ),
    _idle("weekly_loyalty", lambda it: not it.has_recurring_visits, "no visit comes more than once in the plan"),
    _idle(
        "time_tolerance weight_off_time",
        lambda it: not it.has_recurring_visits and all(visit.preferred_start is None for visit in it.visits),
        "no visit recurs or has a preferred start",
    ),
    _idle(
        "weight_unpreferred",
        lambda it: not any(patient.preferred_staff for patient in it.caseload.patients),
        "no patient has preferred carers",
    ),
    _idle(
        "objective",
        lambda it: it.settings.objective == "cost" and not it.has_costs,
        "every plan costs nothing",
        "Give wages (hourly_cost), travel_cost or km_cost.",
    ),
    _idle("weight_cost", lambda it: not it.has_costs, "no wages or costs of travel are given"),
    _idle("balance_on", lambda it: it.settings.balance is None, "there is no balance threshold", "Set balance."),
    _idle("balance balance_over weight_unevenness", lambda it: not it.has_colleagues, "no group has two carers"),
    _idle("window_rule late_minutes", lambda it: not it.has_closing_windows, "no visit has a window that closes"),
    _idle(
        "weight_late weight_max_late",
        lambda it: not it.settings.late_minutes,
        "no visit may be late",
        "Set late_minutes to allow it.",
    ),
    _idle(
        "merge_tasks",
        lambda it: not it.has_tasks_to_merge(),
        "no patient has both a timed visit and a task without a window",
    ),
    _idle("min_spacing", lambda it: not any(it.pairs()), "no patient has two visits on one day"),
    _idle(
        "long_wait",
        lambda it: not it.has_short_wait,
        "without a short wait, every wait is allowed",
        "Set short_wait too.",
    ),
    _idle("min_rest week_starts", lambda it: it.caseload.days == ("",), "the plan covers a single day"),
    _idle(
        "overtime_factor weight_overtime",
        lambda it: not it.caseload.allows_overtime,
        "no carer may work overtime",
        "Fill in overtime_minutes in the staff table.",
    ),
    _idle("teams", lambda it: it.caseload.staff, "the staff table says who works"),
    _idle("shift_start", lambda it: it.everyone_gives("shift_start"), "every carer has their own"),
    _idle("shift_end", lambda it: it.everyone_gives("shift_end"), "every carer has their own"),
    _idle(
        "dispatch",
        lambda it: "door" not in it.settings.dispatch and not it.anyone_has("home"),
        "no carer has a home, so every round uses the office",
        "Fill in home in the staff table.",
    ),
    _idle("walk_limit parking_minutes", lambda it: "walk_or_car" not in it.modes, "no carer travels by walk_or_car"),
    _idle("walk_kmh", lambda it: not it.modes & {"walk", "walk_or_car"}, "no carer walks"),
    _idle("bike_kmh", lambda it: "bike" not in it.modes, "no carer cycles"),
    _idle("car_kmh", lambda it: not it.modes & {"car", "walk_or_car"}, "no carer drives"),
    _idle(
        "car_kmh bike_kmh walk_kmh",
        lambda it: it.is_tabled("car"),
        "every travel time comes from a table or the road network",
        "To slow all travel, set travel_factor.",
    ),
    _idle(
        "time_zone",
        lambda it: it.settings.time_zone not in available_timezones(),
        "there is no such zone",
        "Write it like Europe/Lisbon.",
    ),
)
