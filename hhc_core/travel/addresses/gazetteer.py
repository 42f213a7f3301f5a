"""Reads an OpenStreetMap extract: its houses, streets and towns, and streets to draw where there are no map tiles."""

import heapq
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from statistics import fmean
from typing import Any, NamedTuple

import osmium

from hhc_core.model.errors import PlannerError
from hhc_core.travel.addresses.spelling import Words, words
from hhc_core.travel.map_file import ADVICE, MapFile, open_map_file
from hhc_core.travel.roads.network import Point

OTHER_NAMES = ("name", "alt_name", "old_name", "official_name", "short_name", "name:left", "name:right")
LARGER_THAN_A_TOWN = ("county", "district", "province", "region", "state", "country", "continent")
MOST_STREETS = 4000  # that are drawn
_words = lru_cache(maxsize=50_000)(words)  # a street's name comes by once for each house


class Spot(NamedTuple):
    """A house, or with no number a stretch of street."""

    point: Point
    street: str
    number: str = ""
    town: str = ""
    postcode: str = ""


@dataclass
class Gazetteer:
    streets: dict[Words, list[Spot]] = field(default_factory=lambda: defaultdict(list))
    towns: dict[Words, list[Point]] = field(default_factory=lambda: defaultdict(list))  # and quarters


def read_gazetteer(path: Path, waiting: Callable[[str], object]) -> Gazetteer:
    gazetteer, told = Gazetteer(), 0.0
    with _damage_explained(path):
        street_of = _streets_by_relation(path)
        for thing in _things_in(path, "addr:housenumber", "name"):
            _note(gazetteer, thing, street_of)
            if time.monotonic() > told + 1:
                told = time.monotonic()
                waiting(f"Reading the map file: {len(gazetteer.streets):,} streets so far")
    if not gazetteer.streets:
        raise PlannerError(f"'{path.name}' holds no named streets. {ADVICE}")
    return gazetteer


def _things_in(path: Path, *keys: str) -> Any:
    """The nodes and ways that have one of these tags. Each is valid only until the next is read.

    osmium gets the `Path` itself: on Windows it cannot open a `str` with an accent.
    """
    everything = osmium.FileProcessor(osmium.io.File(path, "pbf"), osmium.osm.NODE | osmium.osm.WAY)
    return everything.with_locations().with_filter(osmium.filter.KeyFilter(*keys))


@contextmanager
def _damage_explained(path: Path) -> Iterator[None]:
    try:
        yield
    except RuntimeError as error:
        raise PlannerError(f"'{path.name}' is damaged or incomplete ({error}). {ADVICE}") from error


def _streets_by_relation(path: Path) -> dict[tuple[str, int], str]:
    """In France above all, a house often has only a number, and a relation names its street."""
    relations: Any = osmium.FileProcessor(osmium.io.File(path, "pbf"), osmium.osm.RELATION).with_filter(
        osmium.filter.TagFilter(("type", "associatedStreet"), ("type", "street"))
    )
    return {
        (member.type, member.ref): relation.tags["name"]
        for relation in relations
        if "name" in relation.tags
        for member in relation.members
    }


def _note(gazetteer: Gazetteer, thing: Any, street_of: dict[tuple[str, int], str]) -> None:
    tags = thing.tags
    is_street = thing.is_way() and "highway" in tags
    if not (is_street or "addr:housenumber" in tags or "place" in tags) or not (points := _points_of(thing)):
        return
    centre = fmean(lat for lat, _ in points), fmean(lon for _, lon in points)
    street = tags.get("addr:street") or tags.get("addr:place") or street_of.get((thing.type_str(), thing.id))
    if street and "addr:housenumber" in tags:
        town = tags.get("addr:city", "")
        house = Spot(centre, street, tags["addr:housenumber"], town, tags.get("addr:postcode", ""))
        gazetteer.streets[_words(street)].append(house)
        if town and _words(town) not in gazetteer.towns:
            gazetteer.towns[_words(town)].append(centre)
    for name in {tags[key] for key in OTHER_NAMES if key in tags}:
        if is_street or tags.get("place") == "square":
            gazetteer.streets[_words(name)].append(Spot(points[len(points) // 2], tags.get("name", name)))
        elif "place" in tags and tags["place"] not in LARGER_THAN_A_TOWN:
            gazetteer.towns[_words(name)].append(centre)


def _points_of(thing: Any) -> list[Point]:
    """An extract's edge cuts ways off, and leaves their far nodes without a location."""
    locations = [thing.location] if thing.is_node() else [node.location for node in thing.nodes]
    return list(dict.fromkeys((location.lat, location.lon) for location in locations if location.valid()))


class Street(NamedTuple):
    name: str
    points: list[Point]


def streets_around(path: Path, centre: Point | None) -> list[Street]:
    """The nearest few thousand; with no centre, those around the first street in the file."""
    return _nearest(open_map_file(path), centre and (round(centre[0], 2), round(centre[1], 2)))


@lru_cache(maxsize=8)
def _nearest(map_file: MapFile, centre: Point | None) -> list[Street]:
    def distance(street: Street) -> float:
        nonlocal centre
        centre = centre or street.points[0]
        return (street.points[0][0] - centre[0]) ** 2 + (street.points[0][1] - centre[1]) ** 2

    with _damage_explained(map_file.path):
        ways = (thing for thing in _things_in(map_file.path, "highway") if thing.is_way())
        return heapq.nsmallest(MOST_STREETS, filter(lambda street: street.points, map(_street, ways)), key=distance)


def _street(way: Any) -> Street:
    return Street(way.tags.get("name", ""), [(round(lat, 5), round(lon, 5)) for lat, lon in _points_of(way)])
