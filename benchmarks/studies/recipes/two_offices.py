"""Nurses and aides from two offices, after Decerle, Grunder, Hajjam El Hassani and Barakat (2016), section 4.

The paper gives the hours, wages, window length and ten-minute tolerance. The rest is chosen here.
"""

import math
from dataclasses import replace
from random import Random

from benchmarks.studies.recipes.towns import FRENCH, invent_carers, invent_patients, near
from hhc_core.model.caseload import Caseload
from hhc_core.model.rows import Link, Place, Staff, Visit
from hhc_core.model.settings import Settings

CLERMONT_FERRAND = (45.778, 3.105)
OFFICES = (
    Place(id="north", name="North office", lat=45.7965, lon=3.112),
    Place(id="south", name="South office", lat=45.7595, lon=3.098),
)
WAGES = {"nurse": 50, "aide": 30}
TASKS = {
    "nurse": (("Injection", 15), ("Blood sample", 15), ("Dressing change", 30), ("Infusion", 45)),
    "aide": (("Washing and dressing", 45), ("Help with a meal", 30), ("Mobility exercises", 30), ("Getting up", 20)),
}
OPENS, CLOSES, TOLERANCE = 6 * 60 + 45, 19 * 60 + 30, 10
VISITS_PER_CARER = 7


def caseload(seed: int, visits: int, shared: int) -> Caseload:
    """A shared visit is two of the `visits`: a nurse's and an aide's, which start within ten minutes of each other."""
    rng = Random(seed)
    patients = invent_patients(rng, FRENCH, [near(rng, CLERMONT_FERRAND, 3.5) for _ in range(visits - shared)])
    rows: list[Visit] = []
    links = []
    for number, patient in enumerate(patients):
        opens = rng.randrange(7 * 60 + 15, 17 * 60 + 30, 15)
        for role in WAGES if number < shared else rng.choices(list(WAGES), weights=(2, 3)):
            task, minutes = rng.choice(TASKS[role])
            visit = Visit(patient=patient.id, task=task, minutes=minutes, earliest=opens, latest=opens + 60)
            rows.append(replace(visit, id=f"V{len(rows) + 1:02}", skills=(role,)))
        if number < shared:
            nurse, aide = rows[-2].id, rows[-1].id
            links.append(Link(first=nurse, second=aide, min_gap=-TOLERANCE, max_gap=TOLERANCE, staff="different"))
    return Caseload(
        visits=tuple(rows),
        patients=patients,
        places=OFFICES,
        staff=_staff(rng, rows),
        links=tuple(links),
        # The paper pays everyone from the start of the shift to their return.
        settings=Settings(objective="cost", travel_cost=0.4, departure="fixed", shift_start=OPENS, shift_end=CLOSES),
    )


def _staff(rng: Random, visits: list[Visit]) -> tuple[Staff, ...]:
    needed = {role: 1 + math.ceil(sum(role in visit.skills for visit in visits) / VISITS_PER_CARER) for role in WAGES}
    names = iter(invent_carers(rng, sum(needed.values())))
    return tuple(
        Staff(
            id=f"{role}{number + 1}",
            name=f"{next(names)} ({role})",
            skills=(role,),
            office=OFFICES[number % 2].id,
            hourly_cost=WAGES[role],
            group=f"{role}s",
        )
        for role, count in needed.items()
        for number in range(count)
    )
