"""Reads what an address server answers, and judges how sure it is."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from hhc_core.travel.addresses.match import NOT_FOUND, SAME_PLACE_KM, Doubt, Match, km_apart
from hhc_core.travel.addresses.spelling import contains, house_numbers, may_be_a_name, postcode_agrees, words
from hhc_core.travel.roads.network import Point

# Neither list has the county or the municipality, which hold many towns with a High Street each.
_NOMINATIM_TOWNS = ("city", "town", "village", "hamlet", "suburb", "city_district", "borough", "quarter")
_PHOTON_TOWNS = ("city", "district", "locality")


@dataclass(frozen=True, kw_only=True)
class Candidate:
    point: Point
    label: str
    street: str
    number: str
    towns: tuple[str, ...]
    postcode: str
    country: str


@dataclass(frozen=True)
class Service:
    path: str
    options: Mapping[str, str]
    read: Callable[[Any], list[Candidate]]


def _from_nominatim(place: Mapping[str, Any]) -> Candidate:
    address = place.get("address", {})
    return Candidate(
        point=(float(place["lat"]), float(place["lon"])),
        label=str(place["display_name"]),
        street=str(address.get("road") or address.get("pedestrian") or address.get("square", "")),
        number=str(address.get("house_number", "")),
        towns=_given(address, *_NOMINATIM_TOWNS) or _given(address, "municipality"),
        postcode=str(address.get("postcode", "")),
        country=str(address.get("country", "")),
    )


def _from_photon(feature: Mapping[str, Any]) -> Candidate:
    (lon, lat), address = feature["geometry"]["coordinates"], feature["properties"]
    shown = _given(address, "name", "housenumber", "street", "postcode", "city", "state", "country")
    return Candidate(
        point=(float(lat), float(lon)),
        label=", ".join(dict.fromkeys(shown)),
        street=str(address.get("street") or (address.get("name", "") if address.get("osm_key") == "highway" else "")),
        number=str(address.get("housenumber", "")),
        towns=_given(address, *_PHOTON_TOWNS),
        postcode=str(address.get("postcode", "")),
        country=str(address.get("country", "")),
    )


def _given(address: Mapping[str, Any], *fields: str) -> tuple[str, ...]:
    return tuple(str(address[field]) for field in fields if address.get(field))


SERVICES = {
    "nominatim": Service(
        "/search", {"format": "json", "addressdetails": "1"}, lambda reply: list(map(_from_nominatim, reply))
    ),
    "photon": Service("/api", {}, lambda reply: list(map(_from_photon, reply["features"]))),
}


def judge(question: str, candidates: list[Candidate]) -> Match:
    """A server offers its nearest guess without saying so. Sure is: this street, number and town, and only one."""
    if not candidates:
        return NOT_FOUND
    asked, numbers = words(question), house_numbers(question)
    on_street = [found for found in candidates if contains(asked, words(found.street))]
    exact = [found for found in on_street if (house_numbers(found.number) & numbers) - set(words(found.street))]
    in_town = [found for found in exact if _town_agrees(question, found)]
    best = (in_town or exact or on_street or candidates)[0]
    doubt: str
    if in_town:
        doubt = Doubt.SEVERAL if any(km_apart(best.point, other.point) > SAME_PLACE_KM for other in in_town) else ""
    elif exact:
        doubt = Doubt.OTHER_TOWN
    elif on_street:
        doubt = Doubt.STREET_ONLY
    else:
        doubt = Doubt.OTHER_STREET if best.street else Doubt.AREA_ONLY
    return Match(best.point, best.label, doubt)


def _town_agrees(question: str, found: Candidate) -> bool:
    """The postcode decides where both have one. Otherwise any name after the street must be the answer's town."""
    if (agrees := postcode_agrees(question, found.number, found.postcode)) is not None:
        return agrees
    asked, street = words(question), words(found.street)
    rest = asked[asked.index(street[-1]) + 1 :]
    names = set(filter(may_be_a_name, rest)) - set(street) - set(words(found.country))
    return not names or any(contains(rest, words(town)) or names <= set(words(town)) for town in found.towns)
