from dataclasses import replace

from hhc_core.model.commitments import Commitments
from tests.rules.cases.shared import ONLY_A, ana, now, on, week
from tests.tiny import BEST, away, plan, route, tiny

FIXED = tiny(departure="fixed")
ONLY_A_LEFT = replace(tiny(), visits=tiny().visits[:1])
LONG_WAIT = ana("08:50, A 09:00, C 14:00, 15:00")
AT_TEN = ana("09:50, A 10:00, 10:40")

CASES = [
    (
        "begun_stops_stay",
        (tiny(), ana(ONLY_A), now("09:40")),
        (tiny(), ana("08:50, A 09:00, 09:50"), now("09:41")),
        "Ana began Bento (Dressing) at 09:40",
    ),
    (
        "begun_stops_stay",
        (week(), on("Mon"), Commitments(reference=on("Mon", "Tue"), now=("Tue", 0))),
        (week(), on("Tue"), Commitments(reference=on("Mon", "Tue"), now=("Tue", 0))),
        "began Alice (Wash)",
    ),
    (
        "nothing_new_starts_in_the_past",
        (tiny(), BEST, now("09:39")),
        (tiny(), BEST, now("09:41", ana(ONLY_A))),
        "at 09:40, which is past",
    ),
    (
        "nothing_new_starts_in_the_past",
        (tiny(), BEST, now("09:30", ana(ONLY_A))),
        (tiny(), BEST, now("09:31", ana(ONLY_A))),
        "cannot be there before 09:41",
    ),
    (
        "nothing_new_starts_in_the_past",  # back at the office since 10:20, and 10 minutes from B to C is not the way
        (tiny(), ana("09:10, B 09:30, C 12:30, 13:30"), now("12:00", ana("09:10, B 09:30, 10:20"))),
        (tiny(), ana("09:10, B 09:30, C 12:29, 13:29"), now("12:00", ana("09:10, B 09:30, 10:20"))),
        "cannot be there before 12:30",
    ),
    (
        "no_new_departure_in_the_past",
        (FIXED, plan(route("rui", "12:00, C 12:30, 13:30")), now("12:00", plan())),
        (FIXED, plan(route("rui", "08:00, C 12:30, 13:30")), now("12:00", plan())),
        "Rui would have to set off at 08:00, which is past",
    ),
    (
        "no_new_departure_in_the_past",
        (tiny(), ana("08:50, A 09:03, 09:43"), now("08:55", ana(ONLY_A))),
        (tiny(), ana("08:53, A 09:03, 09:43"), now("08:55", ana(ONLY_A))),
        "set off at 08:53",
    ),
    (
        "no_new_return_in_the_past",
        (ONLY_A_LEFT, ana("08:50, A 09:00, 14:08"), now("13:58", LONG_WAIT)),
        (ONLY_A_LEFT, ana(ONLY_A), now("13:58", LONG_WAIT)),
        "Ana is still out, so cannot be back at 09:40",
    ),
    (
        "no_new_return_in_the_past",
        (away(tiny(), 1, 1, "10:00", staff="ana"), ana(ONLY_A), now("13:58", LONG_WAIT)),
        (away(tiny(), 1, 1, "10:00", "11:00", staff="ana"), ana(ONLY_A), now("13:58", LONG_WAIT)),
        "still out",
    ),
    (
        "returns_straight_away",
        (ONLY_A_LEFT, ana("08:50, A 09:00, 14:08"), now("13:58", LONG_WAIT)),
        (ONLY_A_LEFT, ana("08:50, A 09:00, 14:09"), now("13:58", LONG_WAIT)),
        "later than the way back takes",
    ),
]
