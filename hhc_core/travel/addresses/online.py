"""Looks addresses up at a Nominatim or Photon server, through geopy."""

import ipaddress
import logging
import re
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import groupby
from typing import Any
from urllib.parse import urlsplit

from geopy import exc
from geopy.adapters import RequestsAdapter
from geopy.geocoders import Nominatim, Photon

from hhc_core.model.errors import PlannerError
from hhc_core.model.rows import Site
from hhc_core.travel.addresses.match import (
    NOT_FOUND,
    OTHER_STREET,
    OTHER_TOWN,
    SAME_PLACE_KM,
    SEVERAL,
    STREET_ONLY,
    Match,
    km_apart,
)
from hhc_core.travel.addresses.spelling import contains, house_numbers, is_number, may_be_a_name, without_notes, words
from hhc_core.travel.roads.network import Point
from hhc_core.travel.servers import USER_AGENT, TryAgain, checked_url, host_of, patiently

SERVICES = {"nominatim": Nominatim, "photon": Photon}
SECONDS_BETWEEN = 1.1  # the public Nominatim allows one request a second, from one thread
TIMEOUT_SECONDS = 15.0
TITLES = frozenset({"mr", "mrs", "ms", "miss", "mme", "sr", "sra", "dona", "herr", "frau"})

_ONE_AT_A_TIME = threading.Lock()
_last_asked: dict[str, float] = {}  # by server, for all users of this process
logging.getLogger("geopy").setLevel(logging.ERROR)  # below that it logs addresses


@dataclass(frozen=True)
class _Candidate:
    point: Point
    label: str
    street: str
    number: str


class OnlineFinder:
    def __init__(self, url: str, service: str, *, agreed: bool) -> None:
        url = checked_url(url).removesuffix("/search").removesuffix("/api")
        self._host = host_of(url)
        if service not in SERVICES:
            raise PlannerError(f"'{service}' is not a kind of address service. Choose {' or '.join(SERVICES)}.")
        if not agreed:
            raise PlannerError(
                f"Looking addresses up online sends them, without names, to {self._host}. "
                "Agree to that first (--send-addresses on the command line), or use a map file."
            )
        self.key = f"{service} {url}"
        self._service, self._name = service, f"The address service at {self._host}"
        self._pause = 0 if is_in_house(url) else SECONDS_BETWEEN
        scheme, domain = url.split("://", 1)
        # By default the adapter retries by itself, and sleeps through a Retry-After of any length with no way to stop.
        adapter = partial(RequestsAdapter, max_retries=0)
        self._geocoder = SERVICES[service](
            scheme=scheme.lower(),
            domain=domain,
            user_agent=USER_AGENT,
            timeout=TIMEOUT_SECONDS,
            adapter_factory=adapter,
        )

    def question(self, site: Site) -> str:
        return address_to_send(site)

    def find(self, question: str, waiting: Callable[[str], object]) -> Match:
        return _judge(question, patiently(lambda: self._ask_in_turn(question), self._name, waiting))

    def _ask_in_turn(self, question: str) -> list[_Candidate]:
        with _ONE_AT_A_TIME:
            if self._host in _last_asked:
                time.sleep(max(0, _last_asked[self._host] + self._pause - time.monotonic()))
            try:
                return self._ask(question)
            finally:
                _last_asked[self._host] = time.monotonic()

    def _ask(self, question: str) -> list[_Candidate]:
        """geopy's own messages quote the address, so none of them is passed on."""
        details = {"addressdetails": True} if self._service == "nominatim" else {}
        try:
            found = self._geocoder.geocode(question, exactly_one=False, limit=5, **details)
            return [_candidate(location) for location in found or []]
        except exc.GeocoderRateLimited as error:
            raise TryAgain("asks us to slow down", error.retry_after) from None
        except (exc.GeocoderTimedOut, exc.GeocoderUnavailable):
            raise TryAgain("does not answer") from None
        except (exc.GeocoderInsufficientPrivileges, exc.GeocoderAuthenticationFailure, exc.GeocoderQuotaExceeded):
            raise PlannerError(f"{self._name} refuses to serve us. Use another server, or a map file.") from None
        except exc.GeocoderQueryError:
            return []
        except (exc.GeopyError, LookupError, TypeError, ValueError, AttributeError) as error:
            if getattr(error.__cause__, "status_code", 0) >= 500:
                raise TryAgain("is failing") from None
            kind = self._service.title()
            raise PlannerError(f"{self._name} does not answer as {kind} does. Check its address and kind.") from None


def address_to_send(site: Site) -> str:
    """The address, less notes in brackets and any name typed into it, as in "c/o Ana Reis, 12 High Street"."""
    name = {word for word in words(site.label) if not is_number(word)}
    pieces = (_without_name(part, name) for part in re.split(r"[,;\n]", without_notes(site.address)))
    return ", ".join(filter(None, pieces))


def _without_name(part: str, name: set[str]) -> str:
    """One word of her name may well be the street's too, so it goes only where it stands alone or after a title."""
    if re.match(r"(?i)\s*(c/o|a/c|chez)\s\D*$", part):
        return ""
    kept: list[str] = []
    for is_hers, group in groupby(part.split(), key=lambda word: set(words(word)) <= name | TITLES):
        run = list(group)
        said = words(" ".join(run))
        if not (is_hers and name.intersection(said) and (len(said) > 1 or run == part.split())):
            kept += run
    return " ".join(kept)


def is_in_house(url: str) -> bool:
    """Her own server has no usage policy to keep."""
    host = urlsplit(url).hostname or ""
    try:
        return ipaddress.ip_address(host).is_private
    except ValueError:
        return host == "localhost"


def _candidate(location: Any) -> _Candidate:
    if location.raw.get("lat") is None and "geometry" not in location.raw:
        raise ValueError("no point")  # geopy would make it 0, 0
    point = float(location.latitude), float(location.longitude)
    if (photon := location.raw.get("properties")) is not None:
        street = photon.get("street") or (photon.get("name") if photon.get("osm_key") == "highway" else "")
        label = ", ".join(dict.fromkeys(location.address.split(", ")))  # geopy repeats the street
        return _Candidate(point, label, str(street or ""), str(photon.get("housenumber", "")))
    address = location.raw.get("address", {})
    street = address.get("road") or address.get("pedestrian") or address.get("square", "")
    return _Candidate(point, str(location.address), str(street), str(address.get("house_number", "")))


def _judge(question: str, candidates: list[_Candidate]) -> Match:
    """A server offers its nearest guess without saying so. Sure is: this street, number and town, and only one."""
    if not candidates:
        return NOT_FOUND
    asked = words(question)
    numbers = house_numbers(question)
    on_street = [found for found in candidates if contains(asked, words(found.street))]
    exact = [found for found in on_street if (house_numbers(found.number) & numbers) - set(words(found.street))]
    in_town = [found for found in exact if _town_agrees(question, found)]
    best = (in_town or exact or on_street or candidates)[0]
    if in_town:
        doubt = SEVERAL if any(km_apart(best.point, other.point) > SAME_PLACE_KM for other in in_town) else ""
    elif exact:
        doubt = OTHER_TOWN
    elif on_street:
        doubt = STREET_ONLY
    else:
        doubt = OTHER_STREET if best.street else "Only the town or area was found."
    return Match(best.point, best.label, doubt)


def _town_agrees(question: str, found: _Candidate) -> bool:
    """If anything like a name follows the street, the answer has one of those words."""
    asked, street = words(question), words(found.street)
    named = set(filter(may_be_a_name, asked[asked.index(street[-1]) :])) - set(street)
    return not named or not named.isdisjoint(words(found.label))
