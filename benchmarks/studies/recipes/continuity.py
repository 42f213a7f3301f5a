"""A day with continuity of care, after Mirabnejad, Jolai, Sazvar and Mirzabaghi (2021).

Their table 4 gives the counts in `Size`. Places, times, skills and histories are chosen here.
"""

from dataclasses import dataclass, replace
from random import Random

from benchmarks.studies.recipes.towns import ENGLISH, invent_carers, invent_patients, near
from hhc_core.model.caseload import Caseload
from hhc_core.model.rows import History, Link, Place, Staff, Visit
from hhc_core.model.settings import Settings

WOLVERHAMPTON = (52.587, -2.129)
TASKS = {
    "hygiene": (("Bathing", 45), ("Help with a meal", 30)),
    "medication": (("Medication", 20), ("Injection", 20)),
    "wound": (("Wound care", 30), ("Compression bandage", 40)),
    "physio": (("Physiotherapy", 45), ("Walking practice", 30)),
}


@dataclass(frozen=True)
class Size:
    """All but `nurses` count jobs. Synchronised and dependent jobs come in pairs, each pair at one patient."""

    jobs: int
    hard: int
    soft: int
    nurses: int
    synchronised: int
    dependent: int


def caseload(seed: int, size: Size) -> Caseload:
    rng = Random(seed)
    together, in_order = size.synchronised // 2, size.dependent // 2
    homes = [near(rng, WOLVERHAMPTON, 4) for _ in range(size.jobs - together - in_order)]
    patients = invent_patients(rng, ENGLISH, homes)
    staff, places = _nurses(rng, size.nurses)
    visits = [_job(rng, f"V{row:02}", patient.id) for row, patient in enumerate(patients, 1)]
    links = []
    for number, first in enumerate(visits[: together + in_order]):
        second, link = (_partner if number < together else _follower)(first, f"V{len(visits) + 1:02}")
        visits.append(second)
        links.append(link)
    # Hard jobs are taken from the patients with one job, so that no nurse is wanted twice at once.
    hard = {visit.id for visit in rng.sample(visits[together + in_order : len(patients)], size.hard)}
    soft = set(rng.sample([visit.id for visit in visits if visit.id not in hard], size.soft))
    kinds = dict.fromkeys(hard, "hard") | dict.fromkeys(soft, "soft")
    visits = [replace(visit, continuity=kinds.get(visit.id, "none")) for visit in visits]
    return Caseload(
        visits=tuple(visits),
        patients=patients,
        places=places,
        staff=staff,
        links=tuple(links),
        history=_history(rng, visits, staff),
        settings=Settings(
            objective="continuity",
            window_rule="finish",
            dispatch="home-office",
            short_wait=15,
            long_wait=60,
            shift_start=7 * 60 + 30,
            shift_end=19 * 60,
        ),
    )


def _nurses(rng: Random, count: int) -> tuple[tuple[Staff, ...], tuple[Place, ...]]:
    """Each has two skills, dealt in turn so that every skill is about as common."""
    skills, staff = list(TASKS), []
    places = [Place(id="office", name="Office", lat=WOLVERHAMPTON[0], lon=WOLVERHAMPTON[1])]
    for number, name in enumerate(invent_carers(rng, count)):
        lat, lon = near(rng, WOLVERHAMPTON, 5)
        places.append(Place(id=f"home{number + 1}", name=f"{name}'s home", lat=lat, lon=lon))
        own = (skills[number % 4], skills[(number + 1 + number // 4 % 3) % 4])
        staff.append(Staff(id=f"N{number + 1:02}", name=name, skills=own, home=places[-1].id))
    return tuple(staff), tuple(places)


def _job(rng: Random, name: str, patient: str) -> Visit:
    skill, opens = rng.choice(list(TASKS)), rng.randrange(8 * 60, 14 * 60, 15)
    task, minutes = rng.choice(TASKS[skill])
    closes = opens + rng.choice((90, 120, 150))
    return Visit(id=name, patient=patient, task=task, minutes=minutes, earliest=opens, latest=closes, skills=(skill,))


def _partner(first: Visit, name: str) -> tuple[Visit, Link]:
    second = replace(first, id=name, task=f"{first.task}, second carer", skills=())
    return second, Link(first=first.id, second=name, min_gap=0, max_gap=0, staff="different")


def _follower(first: Visit, name: str) -> tuple[Visit, Link]:
    opens = (first.earliest or 0) + 120
    second = replace(first, id=name, task="Follow-up check", minutes=20, earliest=opens, latest=opens + 150)
    return second, Link(first=first.id, second=name, min_gap=120, max_gap=180)


def _history(rng: Random, visits: list[Visit], staff: tuple[Staff, ...]) -> tuple[History, ...]:
    """One qualified nurse has been to a hard job's patient, and up to three to a soft one's."""
    past: dict[str, list[History]] = {}
    for visit in visits:
        if visit.continuity != "none" and visit.patient not in past:
            able = [row.id for row in staff if set(visit.skills) <= set(row.skills)]
            known = rng.sample(able, 1 if visit.continuity == "hard" else min(3, len(able)))
            past[visit.patient] = [History(patient=visit.patient, staff=n, visits=rng.randint(1, 12)) for n in known]
    return tuple(row for patient in sorted(past) for row in past[patient])
