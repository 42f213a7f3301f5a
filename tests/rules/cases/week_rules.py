from tests.rules.cases.shared import NIGHTS, on, week
from tests.tiny import edit, plan, route

CASES = [
    (
        "visit_is_not_too_often",
        (edit(week(), "A", times_per_week=2), on("Mon", "Wed")),
        (edit(week(), "A", times_per_week=1), on("Mon", "Wed")),
        "2 times a week, not 1",
    ),
    (
        "visit_days_are_spread",
        (edit(week(), "A", times_per_week=2, min_days_apart=1), on("Mon", "Tue")),
        (edit(week(), "A", times_per_week=2), on("Mon", "Tue")),
        "is on Mon and Tue; it must be 2 days apart",
    ),
    (
        "weekly_hours_are_kept",
        (edit(week(), "ana", max_week_minutes=100), on("Mon", "Tue")),
        (edit(week(), "ana", max_week_minutes=99), on("Mon", "Tue")),
        "works 1 h 40 in the week; the most is 1 h 39",
    ),
    (
        "working_days_are_kept",
        (edit(week(), "ana", max_days=2), on("Mon", "Tue")),
        (edit(week(), "ana", max_days=1), on("Mon", "Tue")),
        "works 2 days",
    ),
    (
        "rest_between_rounds",
        (week(min_rest=1390), on("Mon", "Tue")),
        (week(min_rest=1391), on("Mon", "Tue")),
        "has 23 h 10 of rest",
    ),
    (
        "rest_between_rounds",
        (NIGHTS, plan(route("ana", "32:00, A 32:10, 32:50", "Mon"), *on("Tue").routes)),
        (NIGHTS, plan(route("ana", "32:01, A 32:11, 32:51", "Mon"), *on("Tue").routes)),
        "leaves before being back",
    ),
]
