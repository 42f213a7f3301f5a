"""The JSON format of the public benchmark at github.com/iolab-uniud/hhcrsp: instances and solutions."""

import json
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from hhc_core.files import limits
from hhc_core.files.cells.words import tidy
from hhc_core.files.notices import quote, refusal
from hhc_core.model.caseload import Caseload, TravelTable
from hhc_core.model.clock import DAY
from hhc_core.model.rows import Appointment, Link, Patient, Place, Staff, Visit
from hhc_core.model.settings import Settings

HORIZON = 14 * DAY  # the format has no end of shift
_WEIGHTS: dict[str, Any] = dict.fromkeys(["weight_travel", "weight_late", "weight_max_late"], 1 / 3)
SETTINGS = Settings(late_minutes=float("inf"), shift_start=0, shift_end=HORIZON, **_WEIGHTS)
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
            visits += (own := list(_visits(patient, person, defaults)))
            links += [_link(own, person["synchronization"])] if len(own) == 2 else []
    with _reading(name, "patients"):
        _distinct([visit.id for visit in visits])
    sites: list[Any] = [{"id": site, "lat": lat, "lon": lon} for site, (lat, lon) in zip(ids, points, strict=True)]
    return Caseload(
        visits=tuple(visits),
        patients=tuple(Patient(**site) for site in sites[1:]),
        places=(Place(**sites[0]),),
        staff=staff,
        links=tuple(links),
        travel={"car": TravelTable(ids, minutes, source="the benchmark file's distances")},
        settings=SETTINGS,
        is_benchmark=True,
    )


def read_solution(name: str, content: bytes) -> tuple[Appointment, ...]:
    with _reading(name, "routes"):
        routes = _parse(name, content)["routes"]
        return tuple(_appointment(route, stop) for route in routes for stop in route.get("locations") or ())


def _appointment(route: dict[str, Any], stop: dict[str, Any]) -> Appointment:
    visit = "-".join(_id(stop.get(f"{part}_id") or stop[part]) for part in ("patient", "service"))
    return Appointment(staff=_id(route["caregiver_id"]), visit=visit, start=_time(stop["arrival_time"]))


@contextmanager
def _reading(name: str, part: str) -> Iterator[None]:
    try:
        yield
    except KeyError as error:
        raise refusal(f"In {part}, {quote(str(error))} is missing.", _REMEDY, name) from None
    except ValueError as error:
        raise refusal(f"In {part}: {quote(str(error))}.", _REMEDY, name) from None
    except (TypeError, AttributeError, IndexError, OverflowError, RecursionError):
        raise refusal(f"In {part}, something is missing or of the wrong kind.", _REMEDY, name) from None


def _parse(name: str, content: bytes) -> Any:
    # An empty list or object costs some twenty times its text in memory.
    cells = content.count(b",") + 20 * (content.count(b"[") + content.count(b"{"))
    limits.refuse_above(limits.MOST_CELLS, cells, "cells", name)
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


def _visits(patient: str, person: dict[str, Any], defaults: dict[str, Any]) -> Iterator[Visit]:
    earliest, latest = map(_time, person["time_window"])
    if latest < earliest:
        raise ValueError("the time window ends before it starts")
    if len(person["required_caregivers"]) not in (1, 2):
        raise ValueError("there must be one or two required caregivers")
    shared: dict[str, Any] = {"patient": patient, "earliest": earliest, "latest": latest}
    for need in person["required_caregivers"]:
        service = _id(need["service"])
        minutes = _time(need["duration"] if "duration" in need else defaults[service], high=DAY)
        yield Visit(id=f"{patient}-{service}", task=service, minutes=minutes, skills=(service,), **shared)


def _link(pair: list[Visit], timing: dict[str, Any]) -> Link:
    if timing["type"] not in ("simultaneous", "sequential"):
        raise ValueError("the synchronization must be simultaneous or sequential")
    gaps = timing["distance"] if timing["type"] == "sequential" else (0, 0)
    least, most = (_time(gap, -2 * DAY, 2 * DAY) for gap in gaps)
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
