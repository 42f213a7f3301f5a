from tests.rules.cases.shared import ONE_PATIENT, ONLY_A, OVERLAPPING, PAIR, SPLIT, TOGETHER, ana, linked, on, week
from tests.tiny import BEST, edit, plan, route, tiny

CASES = [
    (
        "visit_is_on_its_day",
        (edit(week(), "A", days=("Mon",)), on("Mon")),
        (edit(week(), "A", days=("Mon",)), on("Tue")),
        "A (Alice) is planned on Tuesday, but its days are Mon",
    ),
    (
        "visit_is_inside_its_window",
        (tiny(late_minutes=60), BEST),
        (tiny(late_minutes=60), ana("08:49, A 08:59, 09:39")),
        "A (Alice) starts at 08:59, before its window (09:00-10:00)",
    ),
    (
        "visit_is_inside_its_window",
        (tiny(), ana("09:50, A 10:00, 10:40")),
        (tiny(), ana("09:51, A 10:01, 10:41")),
        "starts at 10:01, 1 min after its window",
    ),
    (
        "visit_is_inside_its_window",
        (tiny(late_minutes=5), ana("09:55, A 10:05, 10:45")),
        (tiny(late_minutes=4), ana("09:55, A 10:05, 10:45")),
        "5 min after",
    ),
    (
        "visit_is_inside_its_window",
        (tiny(window_rule="finish"), ana("09:20, A 09:30, 10:10")),
        (tiny(window_rule="finish"), ana("09:21, A 09:31, 10:11")),
        "ends at 10:01",
    ),
    (
        "visit_is_inside_its_window",
        (edit(tiny(), "C", windows=((480, 500), (620, 700))), BEST),
        (edit(tiny(), "C", windows=((480, 500), (621, 700))), BEST),
        "(08:00-08:20 or 10:21-11:40)",
    ),
    ("enough_carers_attend", (PAIR, TOGETHER), (PAIR, ana(ONLY_A)), "A (Alice) needs 2 carers, but has 1: Ana"),
    ("enough_carers_attend", (PAIR, TOGETHER), (tiny(), TOGETHER), "needs 1 carer, but has 2: Ana and Rui"),
    (
        "carers_start_together",
        (PAIR, TOGETHER),
        (PAIR, plan(route("ana", ONLY_A), route("rui", "08:51, A 09:01, 09:41"))),
        "Rui starts A (Alice) 1 min after a colleague",
    ),
    (
        "carer_has_the_skills",
        (edit(tiny(), "A", skills=("nurse",)), SPLIT),
        (edit(tiny(), "B", skills=("nurse",)), SPLIT),
        "Rui lacks the skill 'nurse' for B (Bento)",
    ),
    (
        "carer_is_not_excluded",
        (edit(tiny(), "a", excluded_staff=("rui",)), SPLIT),
        (edit(tiny(), "b", excluded_staff=("rui",)), SPLIT),
        "Rui makes B (Bento), but is excluded",
    ),
    (
        "fixed_carers_attend",
        (edit(tiny(), "B", fixed_staff=("rui",)), SPLIT),
        (edit(tiny(), "B", fixed_staff=("rui",)), BEST),
        "B (Bento) must be made by Rui",
    ),
    (
        "one_visit_at_a_time",
        (ONE_PATIENT, plan(route("ana", ONLY_A), route("rui", "09:20, B 09:30, 10:10"))),
        (ONE_PATIENT, OVERLAPPING),
        "B (Alice) starts at 09:29, while A goes on there until 09:30",
    ),
    ("one_visit_at_a_time", (linked(ONE_PATIENT), OVERLAPPING), (ONE_PATIENT, OVERLAPPING), "while A goes on"),
    (
        "linked_visits_keep_their_gap",
        (linked(min_gap=40), BEST),
        (linked(min_gap=41), BEST),
        "B (Bento) starts 40 min after A (Alice); it must start 41 min after it or later",
    ),
    (
        "linked_visits_keep_their_gap",
        (linked(max_gap=0), SPLIT),
        (linked(max_gap=-1), SPLIT),
        "1 min before it or earlier",
    ),
    (
        "linked_visits_have_the_right_carers",
        (linked(staff="same"), BEST),
        (linked(staff="same"), SPLIT),
        "the same carer",
    ),
    (
        "linked_visits_have_the_right_carers",
        (linked(staff="different"), SPLIT),
        (linked(staff="different"), BEST),
        "different carers",
    ),
    (
        "partner_visits_are_both_planned",
        (linked(staff="same"), ana(ONLY_A)),
        (linked(staff="different"), ana(ONLY_A)),
        "A (Alice) is planned without its partner B (Bento)",
    ),
]
