"""The JSON format of the public benchmark at github.com/iolab-uniud/hhcrsp: instances and solutions."""

import json
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from hhc_core.files import limits
from hhc_core.files.cells.words import tidy
from hhc_core.files.notices import quote
from hhc_core.model.caseload import Caseload, TravelTable
from hhc_core.model.clock import DAY
from hhc_core.model.errors import InputError, Notice
from hhc_core.model.report import Result
from hhc_core.model.rows import Appointment, Link, Patient, Place, Staff, Visit
from hhc_core.model.settings import Settings

HORIZON = 14 * DAY  # the format has no end of shift
SETTINGS = Settings(
    late_minutes=float("inf"),
    shift_start=0,
    shift_end=HORIZON,
    weight_travel=1 / 3,
    weight_late=1 / 3,
    weight_max_late=1 / 3,
)
_REMEDY = "A .json file must be in the format of the public home-care benchmark."


def read_instance(name: str, content: bytes) -> Caseload:
    with _reading(name, "the file"):
        data = _parse(name, content)
        office, people = data["central_offices"][0], list(data["patients"])
        limits.refuse_above(limits.MOST_SITES, len(people) + 1, "patients and places", name)
        defaults = {_id(service["id"]): service.get("default_duration") for service in data["services"]}
        ids = _distinct([_id(site["id"]) for site in (office, *people)])
        points = _points(data, [office, *people])
    with _reading(name, "caregivers"):
        staff = tuple(Staff(id=_id(row["id"]), skills=tuple(map(_id, row["abilities"]))) for row in data["caregivers"])
        _distinct([row.id for row in staff])
    with _reading(name, "distances"):
        minutes = np.array(data["distances"], dtype=np.float64)
        if minutes.shape != (len(ids), len(ids)) or not ((minutes >= 0) & (minutes <= HORIZON)).all():
            raise ValueError(f"it must hold {len(ids)} rows of {len(ids)} times, from 0 to {HORIZON}")
    visits: list[Visit] = []
    links: list[Link] = []
    for patient, person in zip(ids[1:], people, strict=True):
        with _reading(name, f"patient {quote(patient)}"):
            own = _visits(patient, person, defaults)
            visits += own
            links += [_link(own, person["synchronization"])] if len(own) == 2 else []
    with _reading(name, "patients"):
        _distinct([visit.id for visit in visits])
    return Caseload(
        visits=tuple(visits),
        patients=tuple(
            Patient(id=site, lat=lat, lon=lon) for site, (lat, lon) in zip(ids[1:], points[1:], strict=True)
        ),
        places=(Place(id=ids[0], lat=points[0][0], lon=points[0][1]),),
        staff=staff,
        links=tuple(links),
        travel={"car": TravelTable(ids, minutes, source="the benchmark file's distances")},
        settings=SETTINGS,
        is_benchmark=True,
    )


def read_solution(name: str, content: bytes) -> tuple[Appointment, ...]:
    with _reading(name, "routes"):
        return tuple(
            Appointment(
                staff=_id(route["caregiver_id"]),
                visit=_visit_id(
                    _id(stop.get("patient_id") or stop["patient"]), _id(stop.get("service_id") or stop["service"])
                ),
                start=_time(stop["arrival_time"]),
            )
            for route in _parse(name, content)["routes"]
            for stop in route.get("locations") or ()
        )


def solution_json(result: Result) -> bytes:
    stops: dict[str, list[dict[str, Any]]] = {row.id: [] for row in result.caseload.staff}
    for route in result.plan.routes:
        for stop in route.stops:
            if stop.kind == "visit":
                visit = result.caseload.visit_by_id[stop.id]
                times = {"arrival_time": round(stop.start, 3), "departure_time": round(stop.start + visit.minutes, 3)}
                stops.setdefault(route.staff, []).append(
                    {"patient_id": visit.patient, "service_id": visit.task, **times}
                )
    in_time_order = sorted((stop for route in stops.values() for stop in route), key=lambda stop: stop["arrival_time"])
    solution = {
        "routes": [{"caregiver_id": staff, "locations": locations} for staff, locations in stops.items()],
        "global_ordering": list(dict.fromkeys(stop["patient_id"] for stop in in_time_order)),
    }
    return json.dumps(solution, indent=1).encode()


@contextmanager
def _reading(name: str, part: str) -> Iterator[None]:
    try:
        yield
    except KeyError as error:
        raise InputError([Notice(f"In {part}, {quote(str(error))} is missing.", _REMEDY, name)]) from None
    except ValueError as error:
        raise InputError([Notice(f"In {part}: {quote(str(error))}.", _REMEDY, name)]) from None
    except (TypeError, AttributeError, IndexError, OverflowError, RecursionError):
        raise InputError([Notice(f"In {part}, something is missing or of the wrong kind.", _REMEDY, name)]) from None


def _parse(name: str, content: bytes) -> Any:
    # An empty list or object costs some twenty times its text in memory.
    limits.refuse_above(
        limits.MOST_CELLS, content.count(b",") + 20 * (content.count(b"[") + content.count(b"{")), "cells", name
    )
    try:
        return json.loads(content)
    except UnicodeError:
        raise ValueError("the text is not in UTF-8") from None


def _id(value: Any) -> str:
    if not isinstance(value, str | int) or not tidy(str(value)):
        raise ValueError("an id must be text")
    return tidy(str(value))


def _distinct(ids: list[str]) -> tuple[str, ...]:
    if not ids:
        raise ValueError("there are none")
    if len(set(ids)) < len(ids):
        raise ValueError(f"the id {Counter(ids).most_common(1)[0][0]} comes twice")
    return tuple(ids)


def _time(value: Any, low: float = 0, high: float = HORIZON) -> float:
    """Three decimals, which also turns 62.999999999999986 into 63."""
    if isinstance(value, bool) or not isinstance(value, int | float) or not low <= value <= high:
        raise ValueError(f"{value!r} is not a number of minutes from {low:g} to {high:g}")
    return round(float(value), 3)


def _visit_id(patient: str, service: str) -> str:
    return f"{patient}-{service}"


def _visits(patient: str, person: dict[str, Any], defaults: dict[str, Any]) -> list[Visit]:
    earliest, latest = map(_time, person["time_window"])
    if latest < earliest:
        raise ValueError("the time window ends before it starts")
    if len(person["required_caregivers"]) not in (1, 2):
        raise ValueError("there must be one or two required caregivers")
    visits = []
    for need in person["required_caregivers"]:
        service = _id(need["service"])
        minutes = _time(need["duration"] if "duration" in need else defaults[service], high=DAY)
        visits.append(
            Visit(
                id=_visit_id(patient, service),
                patient=patient,
                task=service,
                minutes=minutes,
                earliest=earliest,
                latest=latest,
                skills=(service,),
            )
        )
    return visits


def _link(pair: list[Visit], timing: dict[str, Any]) -> Link:
    if timing["type"] not in ("simultaneous", "sequential"):
        raise ValueError("the synchronization must be simultaneous or sequential")
    least, most = (
        _time(gap, -2 * DAY, 2 * DAY) for gap in ((0, 0) if timing["type"] == "simultaneous" else timing["distance"])
    )
    if least > most:
        raise ValueError("the least distance is above the largest")
    return Link(first=pair[0].id, second=pair[1].id, min_gap=least, max_gap=most, staff="different")


def _points(data: dict[str, Any], sites: list[dict[str, Any]]) -> list[tuple[float | None, float | None]]:
    """Files with an `area` give [lon, lat] and others [lat, lon]. Points in a plane spread far wider than a region."""
    nowhere: list[tuple[float | None, float | None]] = [(None, None)] * len(sites)
    if not all(isinstance(site.get("location"), list) and len(site["location"]) == 2 for site in sites):
        return nowhere
    points = np.array([site["location"] for site in sites], dtype=np.float64)[:, :: -1 if "area" in data else 1]
    is_map = (np.abs(points) <= (90, 180)).all() and (np.ptp(points, axis=0) < 4).all() and (points % 1).any()
    return [(float(lat), float(lon)) for lat, lon in points] if is_map else nowhere
