"""A day at an integrated continuous care unit, by the recipe of Godinho and Lopes (2023), section 4.

They took the clustered points of Solomon's C2 set. Here the clusters are Beja and villages around it.
"""

from dataclasses import replace
from random import Random

from benchmarks.studies.recipes.towns import PORTUGUESE, invent_patients, near
from hhc_core.model.caseload import Caseload
from hhc_core.model.rows import Place, Staff, Visit
from hhc_core.model.settings import Settings
from hhc_core.travel.legs import Legs

UNIT = Place(id="unit", name="Care unit", lat=38.0151, lon=-7.8632)
VILLAGES = (
    (38.012, -7.866),
    (37.982, -7.918),
    (38.022, -7.810),
    (38.027, -7.716),
    (38.110, -7.857),
    (38.057, -7.985),
    (37.937, -7.775),
    (37.924, -7.793),
)
TIMED_ONLY, UNTIMED_ONLY, BOTH, TEAMS = 30, 10, 5, 13
OPENS, LONGEST_ROUND = 8 * 60, 540
TIMED_TASKS = ("Intravenous antibiotic", "Insulin and glucose check", "Tube feeding", "Pain relief", "Physiotherapy")
UNTIMED_TASKS = ("Wound dressing", "Catheter care", "Pressure sore check", "Teaching the family carer")


def caseload(seed: int) -> Caseload:
    rng = Random(seed)
    homes = [near(rng, rng.choice(VILLAGES), 1.2) for _ in range(TIMED_ONLY + UNTIMED_ONLY + BOTH)]
    day = Caseload(
        visits=(),
        patients=invent_patients(rng, PORTUGUESE, homes),
        places=(UNIT,),
        staff=tuple(Staff(id=f"Team {number}") for number in range(1, TEAMS + 1)),
        settings=Settings(
            window_rule="finish",
            departure="fixed",
            balance_over="working",
            shift_start=OPENS,
            shift_end=OPENS + LONGEST_ROUND,
        ),
    )
    legs = Legs(day)
    visits = [
        _timed_visit(rng, patient.id, int(legs.minutes(UNIT.id, patient.id, "car")))
        for patient in day.patients[: TIMED_ONLY + BOTH]
    ]
    visits += [
        Visit(patient=patient.id, task=rng.choice(UNTIMED_TASKS), minutes=rng.randint(30, 60))
        for patient in day.patients[TIMED_ONLY:]
    ]
    return replace(day, visits=tuple(replace(visit, id=f"V{row:02}") for row, visit in enumerate(visits, 1)))


def _timed_visit(rng: Random, patient: str, drive: int) -> Visit:
    """A window of 60 to 120 minutes around a random centre, moved if need be so that one team could serve it."""
    minutes, width = rng.randint(30, 60), rng.randint(60, 120)
    opens = rng.randint(drive, LONGEST_ROUND - drive) - width // 2
    opens = min(max(opens, 0, drive + minutes - width), LONGEST_ROUND - drive - minutes)
    task = rng.choice(TIMED_TASKS)
    return Visit(patient=patient, task=task, minutes=minutes, earliest=OPENS + opens, latest=OPENS + opens + width)
