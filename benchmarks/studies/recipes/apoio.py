"""A charity's week, with the counts, hours and rules that Aguiar (2017) reports for APOIO in chapters 2, 5 and 6.

The rounds come first, drawn up as by hand and with no eye on the map. They are the current plan, and each
window is then set around the times at which its patient is used to being seen. So every visit is known to fit.
"""

import math
from dataclasses import dataclass, replace
from datetime import date
from random import Random

from benchmarks.studies.recipes.towns import PORTUGUESE, invent_patients, near
from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import WEEK
from hhc_core.model.rows import Appointment, Break, Place, Staff, Visit
from hhc_core.model.settings import Settings
from hhc_core.travel.legs import Legs

EVORA = (38.5714, -7.9087)
CENTRE = Place(id="centre", name="Day centre", lat=EVORA[0], lon=EVORA[1])
WEEKDAYS, MODE = WEEK[:5], "walk_or_car"
OPENS, NOON, LONGEST_ROUND, WEEKEND_CLOSES = 8 * 60, 12 * 60, 480, 13 * 60
BEDRIDDEN = 10
LUNCH = Break(id="lunch", days=WEEKDAYS, minutes=60, earliest=NOON, latest=14 * 60, place=CENTRE.id, after_minutes=0)
LUNCH_STOP = Visit(id=LUNCH.id, patient=CENTRE.id, minutes=60, earliest=NOON, latest=LUNCH.latest, days=WEEKDAYS)

# The bedridden patients' calls: task, the lengths it may have, and the time before which it is never made.
CALLS = {
    "morning": ("Bed bath and dressing", (30, 35, 40), OPENS),
    "midday": ("Help with lunch", (15, 20), NOON),
    "afternoon": ("Pad change and repositioning", (15, 20), 14 * 60 + 30),
    "evening": ("Settling for the night", (15, 20), 17 * 60),
    "weekend": ("Weekend wash and change", (25, 30), OPENS),
}
# Team, days, departure and stops. Four calls a day for one patient, three for three, two for three, one for three.
PAIR_ROUNDS = (
    ("Pair 1", WEEKDAYS, OPENS, "1-morning 5-morning 8-morning 9-morning meals lunch 5-afternoon"),
    (
        "Pair 2",
        WEEKDAYS,
        OPENS,
        "2-morning 3-morning 6-morning 7-morning lunch 2-midday 3-midday 6-afternoon 7-afternoon",
    ),
    (
        "Pair 3",
        WEEKDAYS,
        11 * 60,
        "4-morning 10-morning 1-midday lunch 4-midday 1-afternoon 2-evening 3-evening 4-evening 1-evening",
    ),
    ("Pair 1", ("Sat",), OPENS, "1-weekend 2-weekend 3-weekend 4-weekend 5-weekend 6-weekend"),
    ("Pair 2", ("Sun",), OPENS, "1-weekend 2-weekend 3-weekend 4-weekend 5-weekend 6-weekend"),
)
# How many of the 26 other patients have each pattern: 18, 13, 13, 12 and 20 visits from Monday to Friday.
PATTERNS = {
    "Mon Tue Wed Thu Fri": 7,
    "Mon Wed Fri": 5,
    "Tue Thu": 3,
    "Mon Fri": 4,
    "Tue Fri": 2,
    "Mon Thu": 2,
    "Wed Fri": 1,
    "Tue": 1,
    "Fri": 1,
}
SOLO_TASKS = (("Help with washing", 30), ("Housekeeping", 40), ("Medication", 15), ("Laundry", 15), ("Shopping", 45))


@dataclass(frozen=True)
class Round:
    team: str
    leaves: int
    stops: list[Visit]


def caseload(seed: int) -> Caseload:
    rng = Random(seed)
    homes = [near(rng, EVORA, 0.7) for _ in range(BEDRIDDEN + sum(PATTERNS.values()))]
    week = Caseload(
        visits=(),
        patients=invent_patients(rng, PORTUGUESE, homes),
        places=(CENTRE,),
        staff=_teams(),
        breaks=(LUNCH,),
        # The thesis charges 100 minutes for a second team at a patient on one day.
        settings=Settings(weekly_loyalty=True, weight_handovers=100, week_of=date(2027, 1, 4)),
    )
    legs = Legs(week)
    while True:  # until the rounds keep to the hours
        rounds = [*_pair_rounds(rng), *_solo_rounds(rng)]
        days = [_walk(legs, one, day) for day in WEEK for one in rounds]
        if None not in days:
            break
    plan = tuple(row for day in days for row in day or ())
    visits = (_with_window(rng, stop, plan) for one in rounds for stop in one.stops if stop is not LUNCH_STOP)
    return replace(week, visits=tuple(sorted(visits, key=lambda visit: visit.patient)), current_plan=plan)


def _teams() -> tuple[Staff, ...]:
    def team(name: str, days: tuple[str, ...], closes: int, longest: int | None) -> Staff:
        kind = name.split()[0].lower()
        row = Staff(id=name, skills=(kind,), group=kind, mode=MODE, days=days)
        return replace(row, shift_start=OPENS, shift_end=closes, max_minutes=longest)

    weekdays = [team(f"{kind} {n}", WEEKDAYS, 20 * 60, LONGEST_ROUND) for kind in ("Pair", "Solo") for n in (1, 2, 3)]
    return (*weekdays, team("Pair 1", ("Sat",), WEEKEND_CLOSES, None), team("Pair 2", ("Sun",), WEEKEND_CLOSES, None))


def _meal_round(kind: str) -> Visit:
    duty = Visit(id=f"meals-{kind}", patient=CENTRE.id, task="Meal round", minutes=90, earliest=NOON, latest=NOON)
    return replace(duty, days=WEEKDAYS, skills=(kind,))


def _pair_rounds(rng: Random) -> list[Round]:
    def call(word: str, days: tuple[str, ...]) -> Visit:
        number, part = word.split("-")
        patient, (task, lengths, earliest) = f"P{int(number):02}", CALLS[part]
        visit = Visit(patient=patient, task=task, minutes=rng.choice(lengths), earliest=earliest, skills=("pair",))
        return replace(visit, id=f"{patient}-{part if days == WEEKDAYS else days[0]}", days=days)

    duties = {"lunch": LUNCH_STOP, "meals": _meal_round("pair")}
    return [
        Round(team, leaves, [duties.get(word) or call(word, days) for word in stops.split()])
        for team, days, leaves, stops in PAIR_ROUNDS
    ]


def _solo_rounds(rng: Random) -> list[Round]:
    patterns = [tuple(days.split()) for days, count in PATTERNS.items() for _ in range(count)]
    visits = []
    for number, days in enumerate(patterns, BEDRIDDEN + 1):
        (task, minutes), patient = rng.choice(SOLO_TASKS), f"P{number}"
        visit = Visit(patient=patient, task=task, minutes=minutes, days=days, skills=("solo",))
        visits.append(replace(visit, id=f"{patient}-visit"))
    rng.shuffle(visits)
    return [
        Round("Solo 1", OPENS + 30, [*visits[:5], _meal_round("solo"), LUNCH_STOP, *visits[5:7]]),
        Round("Solo 2", OPENS + 30, [*visits[7:13], LUNCH_STOP, *visits[13:17]]),
        Round("Solo 3", OPENS + 60, [*visits[17:22], LUNCH_STOP, *visits[22:]]),
    ]


def _walk(legs: Legs, one: Round, day: str) -> list[Appointment] | None:
    """The round's visits that day, at times rounded to five minutes; None if it breaks a rule."""
    here, now, rows = CENTRE.id, float(one.leaves), []
    for stop in (stop for stop in one.stops if day in stop.days):
        start = max(stop.earliest or 0, math.ceil((now + legs.minutes(here, stop.patient, MODE)) / 5) * 5)
        if start > (stop.latest or math.inf):
            return None
        if stop is not LUNCH_STOP:
            rows.append(Appointment(day=day, staff=one.team, visit=stop.id, start=start))
        here, now = stop.patient, start + stop.minutes
    due_back = one.leaves + LONGEST_ROUND if day in WEEKDAYS else WEEKEND_CLOSES
    return rows if not rows or now + legs.minutes(here, CENTRE.id, MODE) <= due_back else None


def _with_window(rng: Random, visit: Visit, plan: tuple[Appointment, ...]) -> Visit:
    if visit.latest is not None:
        return visit
    starts = [row.start for row in plan if row.visit == visit.id]
    opens = max(OPENS, math.floor(min(starts) / 15) * 15 - rng.choice((15, 30, 45, 60)))
    closes = math.ceil(max(starts) / 15) * 15 + rng.choice((15, 30, 45, 60))
    return replace(visit, earliest=opens, latest=max(closes, opens + 45))
