"""The streets of an extract near a point, to draw where there are no map tiles."""

import heapq
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from hhc_core.travel.addresses.gazetteer import damage_explained, points_of, things_in
from hhc_core.travel.map_file import MapFile, open_map_file
from hhc_core.travel.roads.network import Point

MOST_STREETS = 4000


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

    with damage_explained(map_file.path):
        ways = (thing for thing in things_in(map_file.path, "highway") if thing.is_way())
        return heapq.nsmallest(MOST_STREETS, filter(lambda street: street.points, map(_street, ways)), key=distance)


def _street(way: Any) -> Street:
    return Street(way.tags.get("name", ""), [(round(lat, 5), round(lon, 5)) for lat, lon in points_of(way)])
