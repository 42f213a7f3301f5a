from hhc_core.model.commitments import Absence, Commitments, Lock
from tests.rules.cases.shared import ONLY_A, SPLIT, ana, now, on, week
from tests.tiny import BEST, tiny

CASES = [
    (
        "locked_visits_stay",
        (tiny(), BEST, Commitments(locks=(Lock("", "C"),))),
        (tiny(), SPLIT, Commitments(locks=(Lock("", "C"),))),
        "C (Clara) is locked, but is left out",
    ),
    (
        "locked_visits_stay",
        (tiny(), SPLIT, Commitments(locks=(Lock("", "B", ("rui",)),))),
        (tiny(), BEST, Commitments(locks=(Lock("", "B", ("rui",)),))),
        "locked to Rui",
    ),
    (
        "locked_visits_stay",
        (tiny(), BEST, Commitments(locks=(Lock("", "B", (), 580),))),
        (tiny(), BEST, Commitments(locks=(Lock("", "B", (), 581),))),
        "locked to 09:41",
    ),
    (
        "absent_carers_stay_away",
        (tiny(), BEST, Commitments(absences=(Absence("", "rui"),))),
        (tiny(), SPLIT, Commitments(absences=(Absence("", "rui"),))),
        "Rui is off, but has B (Bento)",
    ),
    (
        "absent_carers_stay_away",
        (tiny(), BEST, Commitments(reference=BEST, absences=(Absence("", "ana", 621),))),
        (tiny(), BEST, Commitments(reference=BEST, absences=(Absence("", "ana", 620),))),
        "Ana is off from 10:20, but has C (Clara)",
    ),
    (
        "locked_rounds_stay",
        (tiny(), ana(ONLY_A), Commitments(reference=SPLIT, locked_rounds=(("", "ana"),))),
        (tiny(), BEST, Commitments(reference=SPLIT, locked_rounds=(("", "ana"),))),
        "The round of Ana is locked",
    ),
    (
        "closed_days_stay",
        (week(), on("Mon"), Commitments(reference=on("Mon", "Tue"), open_days=("Tue",))),
        (week(), on("Mon", "Wed"), Commitments(reference=on("Mon", "Tue"), open_days=("Tue",))),
        "a day that must stay",
    ),
    (
        "begun_stops_stay",
        (tiny(), ana(ONLY_A), now("09:40")),
        (tiny(), ana(ONLY_A), now("09:41")),
        "Ana began B (Bento) at 09:40",
    ),
    (
        "begun_stops_stay",
        (week(), on("Mon"), Commitments(reference=on("Mon", "Tue"), now=("Tue", 0))),
        (week(), on("Tue"), Commitments(reference=on("Mon", "Tue"), now=("Tue", 0))),
        "began A (Alice)",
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
]
