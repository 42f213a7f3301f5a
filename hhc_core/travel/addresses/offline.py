"""Finds addresses in an OpenStreetMap extract. Nothing leaves the computer."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from rapidfuzz import fuzz, process

from hhc_core.model.rows import Site
from hhc_core.travel.addresses.gazetteer import Gazetteer, Spot, read_gazetteer
from hhc_core.travel.addresses.match import NOT_FOUND, SAME_PLACE_KM, Doubt, Match, km_apart
from hhc_core.travel.addresses.spelling import (
    Words,
    contains,
    house_numbers,
    is_number,
    may_be_a_name,
    parts,
    postcode_agrees,
    runs,
    words,
)
from hhc_core.travel.map_file import open_map_file
from hhc_core.travel.roads.network import Point

LEAST_LIKENESS = 85  # per cent, of a misspelt street to its name
TOWN_KM = 10  # an address farther than this from the town that it names is doubted
NEIGHBOUR_KM = 1.5  # spots this much farther from the town than the nearest are taken to be in another
NEAR_NUMBERS = 20


@dataclass(frozen=True)
class _Reading:
    """One way to take an address apart."""

    street: Words
    number: str
    beside: Words  # other words between the same commas
    after: Words  # what follows: flat, postcode, town
    misspelt: bool = False


class OfflineFinder:
    def __init__(self, path: str | Path) -> None:
        self._file = open_map_file(path)
        self.key = f"map {self._file.digest}"
        self._gazetteer: Gazetteer | None = None  # read only if the cache lacks an answer

    def question(self, site: Site) -> str:
        return site.address.strip()

    def find(self, question: str, waiting: Callable[[str], object]) -> Match:
        self._gazetteer = gazetteer = self._gazetteer or read_gazetteer(self._file.path, waiting)
        address = parts(question)
        matches = [_match(gazetteer, reading, question) for reading in _readings(gazetteer, address)]
        return next((match for match in matches if not match.doubt), matches[0]) if matches else NOT_FOUND


def _readings(gazetteer: Gazetteer, address: list[Words]) -> list[_Reading]:
    """Likeliest first: the street's name fills its part of the address, has a number, and is long."""
    found = list(_spelt_right(gazetteer, address))
    if all(_strange(gazetteer, reading.beside) for reading in found):
        found += _misspelt(gazetteer, address)
    return sorted(found, key=lambda one: (bool(_strange(gazetteer, one.beside)), not one.number, -len(one.street)))


def _spelt_right(gazetteer: Gazetteer, address: list[Words]) -> Iterator[_Reading]:
    for at, part in enumerate(address):
        for start, end in runs(part):
            name = part[start:end]
            # One word of a longer name, or a town's name, is too little to go by.
            lone = len(name) == 1 and (name in gazetteer.towns or _strange(gazetteer, part[:start] + part[end:]))
            if name in gazetteer.streets and (not lone or _is_place_address(gazetteer, name, part)):
                yield _read(address, at, start, end, name)


def _is_place_address(gazetteer: Gazetteer, name: Words, part: Words) -> bool:
    """In a hamlet without streets, houses are numbered by its name."""
    return len(part) == 2 and any(house_numbers(spot.number) & set(part) for spot in gazetteer.streets[name])


def _misspelt(gazetteer: Gazetteer, address: list[Words]) -> Iterator[_Reading]:
    names = {" ".join(name): name for name in gazetteer.streets}
    for at, part in enumerate(address):
        start = next((place for place, word in enumerate(part) if not is_number(word)), len(part))
        end = next((place for place in range(start + 1, len(part)) if is_number(part[place])), len(part))
        if part[start:end] not in gazetteer.towns and part[start:end] not in gazetteer.streets:
            typed = " ".join(part[start:end])
            if near := process.extractOne(typed, names.keys(), scorer=fuzz.ratio, score_cutoff=LEAST_LIKENESS):
                yield _read(address, at, start, end, names[near[0]], misspelt=True)


def _read(address: list[Words], at: int, start: int, end: int, street: Words, misspelt: bool = False) -> _Reading:
    """The number stands right before the street or right after it, perhaps across a comma."""
    part = address[at]
    after = part[end:] + tuple(word for later in address[at + 1 :] for word in later)
    alone_before = address[at - 1] if at and not start and len(address[at - 1]) == 1 else ()
    number = next(filter(is_number, (*part[:start][-1:], *alone_before, *part[end:], *after[:1])), "")
    return _Reading(street, number, part[:start] + part[end:], after, misspelt)


def _match(gazetteer: Gazetteer, reading: _Reading, question: str) -> Match:
    towns = _towns_in(gazetteer, reading.after)
    spots = gazetteer.streets[reading.street]
    houses = [spot for spot in spots if reading.number in house_numbers(spot.number)]
    local = _in_town(spots, towns, reading.after)
    # A long street reaches far from the town's centre, and a namesake lies in another town altogether.
    houses = [house for house in houses if not towns or _km_to(house, [spot.point for spot in local]) < 3]
    houses = _in_town(houses, towns, reading.after)
    best = houses[0] if houses else _nearest_guess(local, reading.number)
    has_other_postcode = postcode_agrees(question, reading.number, best.postcode) is False

    doubt: str
    if reading.misspelt or _strange(gazetteer, reading.beside):
        doubt = Doubt.OTHER_STREET
    elif has_other_postcode or not _town_agrees(best, towns, reading.after, gazetteer):
        doubt = Doubt.OTHER_TOWN
    elif any(km_apart(best.point, other.point) > (SAME_PLACE_KM if houses else 3) for other in houses or local):
        doubt = Doubt.SEVERAL
    else:
        doubt = "" if houses else Doubt.STREET_ONLY
    return Match(best.point, ", ".join(filter(None, [f"{best.street} {best.number}".strip(), best.town])), doubt)


def _towns_in(gazetteer: Gazetteer, phrase: Words) -> list[Point]:
    """The first one named, since an address goes from the small to the large."""
    names = [phrase[start:end] for start, end in sorted(runs(phrase), key=lambda run: run[0])]
    return next((gazetteer.towns[name] for name in names if name in gazetteer.towns), [])


def _in_town(spots: list[Spot], towns: list[Point], after: Words) -> list[Spot]:
    if tagged := [spot for spot in spots if _is_tagged(spot, after)]:
        towns = [spot.point for spot in tagged[:: len(tagged) // 10 + 1]]
    if not towns or not spots:
        return spots
    distances = [_km_to(spot, towns) for spot in spots]
    limit = min(distances) + NEIGHBOUR_KM
    near = [spot for spot, km in zip(spots, distances, strict=True) if km <= limit]
    return sorted(near, key=lambda spot: not _is_tagged(spot, after))


def _is_tagged(spot: Spot, after: Words) -> bool:
    return contains(after, words(spot.postcode)) or contains(after, words(spot.town))


def _town_agrees(spot: Spot, towns: list[Point], after: Words, gazetteer: Gazetteer) -> bool:
    if _is_tagged(spot, after):
        return True
    if not towns:
        return not _strange(gazetteer, after)
    return _km_to(spot, towns) < (NEIGHBOUR_KM if spot.town else TOWN_KM)


def _nearest_guess(spots: list[Spot], number: str) -> Spot:
    """A near number, on the same side if there is one; else the middle of the street."""
    if wanted := _value(number):
        gaps = [(abs(_value(spot.number) - wanted), spot) for spot in spots if _value(spot.number)]
        if near := [(gap % 2, gap, spot) for gap, spot in gaps if gap <= NEAR_NUMBERS]:
            return min(near)[2]
    middle = median(spot.point[0] for spot in spots), median(spot.point[1] for spot in spots)
    return min(spots, key=lambda spot: (bool(spot.number), km_apart(spot.point, middle)))


def _strange(gazetteer: Gazetteer, phrase: Words) -> Words:
    """The words that are neither number, nor flat, nor town."""
    towns = {word for start, end in runs(phrase) if phrase[start:end] in gazetteer.towns for word in phrase[start:end]}
    return tuple(word for word in phrase if may_be_a_name(word) and word not in towns)


def _km_to(spot: Spot, points: list[Point]) -> float:
    return min(km_apart(spot.point, point) for point in points)


def _value(number: str) -> int:
    digits = re.match(r"\d{1,6}", number)
    return int(digits[0]) if digits else 0
