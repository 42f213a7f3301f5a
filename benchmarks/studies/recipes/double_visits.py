"""A day in the shape of the public benchmark that Montemanni, Ceschia and Schaerf (2025) solve.

Six services; three patients in ten need two carers, together or one after the other; lateness is paid for.
"""

from random import Random

from benchmarks.studies.recipes.towns import ITALIAN, invent_carers, invent_patients, near
from hhc_core.model.caseload import Caseload
from hhc_core.model.rows import Link, Place, Staff, Visit
from hhc_core.model.settings import Settings

FOGGIA = (41.462, 15.545)
NURSING = {"injection": "Injection", "wound": "Wound care", "infusion": "Infusion"}
SUPPORT = {"hygiene": "Washing", "mobility": "Help to move", "meals": "Help with a meal"}
DOUBLE_SHARE = 0.3


def caseload(seed: int, patients: int, carers: int) -> Caseload:
    rng = Random(seed)
    people = invent_patients(rng, ITALIAN, [near(rng, FOGGIA, 2.5) for _ in range(patients)])
    visits: list[Visit] = []
    links = []
    for number, patient in enumerate(people):
        is_double, opens = number < round(DOUBLE_SHARE * patients), rng.randrange(8 * 60, 12 * 60, 10)
        for services in (NURSING, SUPPORT) if is_double else (NURSING | SUPPORT,):
            visits.append(_service(rng, f"V{len(visits) + 1:02}", patient.id, services, opens))
        if is_double:
            least, most = (0, 0) if number % 2 else (gap := rng.randrange(20, 61, 10), gap + rng.randrange(20, 61, 10))
            links.append(
                Link(first=visits[-2].id, second=visits[-1].id, min_gap=least, max_gap=most, staff="different")
            )
    return Caseload(
        visits=tuple(visits),
        patients=people,
        places=(Place(id="office", name="Office", lat=FOGGIA[0], lon=FOGGIA[1]),),
        staff=tuple(_carer(number, name) for number, name in enumerate(invent_carers(rng, carers))),
        links=tuple(links),
        # The benchmark's score, times three: travel, all lateness and the largest lateness.
        settings=Settings(late_minutes=float("inf"), weight_max_late=1, car_kmh=20, shift_end=20 * 60),
    )


def _service(rng: Random, name: str, patient: str, services: dict[str, str], opens: int) -> Visit:
    skill, minutes = rng.choice(list(services)), rng.choice((15, 20, 25, 30))
    task, closes = services[skill], opens + 60
    return Visit(id=name, patient=patient, task=task, minutes=minutes, earliest=opens, latest=closes, skills=(skill,))


def _carer(number: int, name: str) -> Staff:
    """Nursing and support staff alternate. The first of each kind offers all three services, the others two."""
    skills = list(SUPPORT if number % 2 else NURSING)
    if number >= 2:
        del skills[number // 2 % 3]
    return Staff(id=f"C{number + 1}", name=name, skills=tuple(skills))
