"""What a look-up finds, and what every way of looking up offers."""

import json
from collections.abc import Callable
from dataclasses import astuple, dataclass
from enum import StrEnum
from typing import Protocol

from hhc_core.model.rows import Site
from hhc_core.travel.estimate import great_circle_km
from hhc_core.travel.roads.network import Point

SAME_PLACE_KM = 0.5


@dataclass(frozen=True)
class Match:
    point: Point | None
    found: str = ""  # the address as the map knows it
    doubt: str = ""  # why she should look; blank for a sure match

    def packed(self) -> bytes:
        return json.dumps(astuple(self)).encode()

    @classmethod
    def unpacked(cls, stored: bytes) -> "Match":
        point, found, doubt = json.loads(stored)
        return cls((point[0], point[1]) if point else None, found, doubt)


NOT_FOUND = Match(None, doubt="The address was not found.")
UNANSWERED = Match(None, doubt="The server would not look this address up. Check it, and try again.")


class Doubt(StrEnum):
    SEVERAL = "Several places have this address. Adding the town or postcode would help."
    OTHER_STREET = "The street found is not quite the one typed."
    OTHER_TOWN = "The street was found, but not in the town typed. Check the postcode too."
    STREET_ONLY = "Only the street was found, not the house number."
    AREA_ONLY = "Only the town or area was found."


class Finder(Protocol):
    @property
    def key(self) -> str:
        """Under which its answers are cached."""

    def question(self, site: Site) -> str:
        """The text to look up."""

    def find(self, question: str, waiting: Callable[[str], object]) -> Match:
        """The best match. `waiting` is called now and then if that takes long."""


def km_apart(first: Point, second: Point) -> float:
    return float(great_circle_km(*first, *second))
