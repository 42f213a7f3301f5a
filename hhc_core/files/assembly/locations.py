"""Finds points that cannot be right. Such a point is taken away, so that nobody is sent there."""

from collections.abc import Collection
from statistics import median_low

import numpy as np

from hhc_core.files.applying.record import Record, having
from hhc_core.files.assembly.sites import label_of
from hhc_core.files.notices import listing
from hhc_core.travel.estimate import great_circle_km

FAR_KM = 50  # from the nearest other point: worth a warning
OUT_OF_REACH_KM = 400  # from the middle: no round goes there
FIND_THEM = "Find them on the page 'Addresses and roads' or with --addresses, or add lat and lon."


class Area:
    """Where most points lie. Medians keep a wrong point from moving it."""

    def __init__(self, places: list[Record], patients: list[Record]) -> None:
        self._sites = having(places + patients, "lat", "lon")
        points = {site: (site["lat"], site["lon"]) for site in self._sites if _is_on_earth(site)}
        self._points = np.array(list(points.values()), dtype=np.float64).reshape(-1, 2)
        self._offices = [points[site] for site in places[:50] if site in points]
        self._middle = tuple(map(median_low, zip(*points.values(), strict=True))) or (0.0, 0.0)
        self._radius = max(15.0, 3 * median_low([self._km(*point) for point in points.values()] or [0]))

    def review(self) -> None:
        for site in self._sites:
            typed = ", ".join(site.typed.get(axis) or str(site.get(axis, "")) for axis in ("lat", "lon"))
            typed, columns = site.typed.get("coordinates", typed)[:80], "lat coordinates lon"
            if fault := self._fault(site):
                message = f"{label_of(site)}: {fault} ({typed}), so this point is not used."
                site.warn(columns, message, "Correct it, or place it on the page 'Addresses and roads'.")
                site.drop("lat", "lon")
                site["disputed"] = True
            elif (km := self._isolation(site["lat"], site["lon"])) > FAR_KM:
                message = f"{label_of(site)} is far from all others: {km:,.0f} km from the nearest ({typed})."
                site.warn(columns, message, "Check the coordinates.")

    def _fault(self, site: Record) -> str:
        if (lat := site.get("lat")) is None or (lon := site.get("lon")) is None:
            return f"the {'latitude' if lat is None else 'longitude'} is missing"
        if (lat, lon) == (0, 0):
            return "the point is at 0,0, in the ocean"
        km = self._km(lat, lon) if len(self._points) > 2 else 0  # two points make no majority
        is_far = km > max(FAR_KM, 3 * self._radius) and km > 5 * self._km(lon, lat)
        if (abs(lat) <= 180 and abs(lon) <= 90) if abs(lat) > 90 else (is_far and self._is_near(lon, lat)):
            return "latitude and longitude look swapped"
        if not _is_on_earth(site):
            return "the coordinates are out of range, and may have lost their decimal point"
        if km > max(OUT_OF_REACH_KM, 3 * self._radius) and not self._has_own_office(lat, lon):
            sign = "; a minus sign may be missing" if self._is_near(lat, -lon) or self._is_near(-lat, lon) else ""
            return f"the point is far from all others, {km:,.0f} km away{sign}"
        return ""

    def _km(self, lat: float, lon: float) -> float:
        return float(great_circle_km(self._middle[0], self._middle[1], lat, lon))

    def _is_near(self, lat: float, lon: float) -> bool:
        return abs(lat) <= 90 and self._km(lat, lon) <= 3 * self._radius

    def _has_own_office(self, lat: float, lon: float) -> bool:
        """Each of several offices may have its own area."""
        is_near = any(great_circle_km(lat, lon, *office) < OUT_OF_REACH_KM / 2 for office in self._offices)
        return len(self._offices) > 1 and is_near and self._isolation(lat, lon) <= OUT_OF_REACH_KM

    def _isolation(self, lat: float, lon: float) -> float:
        """The kilometres to the nearest other point; 0 for one in the middle of them."""
        if len(self._points) < 2 or (len(self._points) > 2 and self._km(lat, lon) <= max(FAR_KM, self._radius)):
            return 0
        return float(np.partition(great_circle_km(lat, lon, self._points[:, 0], self._points[:, 1]), 1)[1])


def _is_on_earth(site: Record) -> bool:
    lat, lon = site.get("lat"), site.get("lon")
    return lat is not None and lon is not None and abs(lat) <= 90 and abs(lon) <= 180 and (lat, lon) != (0, 0)


def review_unlocated(needed: dict[str, Record], in_travel_table: Collection[str], is_edited: bool) -> None:
    """`needed` are the patients with visits and the places in use. Work in progress may be saved without any."""
    lost = [site for name, site in needed.items() if "lat" not in site and name not in in_travel_table]
    patients = having(needed.values(), "patient")
    if patients and set(lost).issuperset(patients) and not having(patients, "address"):
        report = patients[0].layout.warn if is_edited else patients[0].layout.refuse
        remedy = "Add the columns lat and lon, or address, or a travel table."
        report("No patient has a usable location.", remedy, None, "lat")
        return
    if addressed := having(lost, "address"):
        who = listing(map(label_of, addressed))
        message = f"Not yet on the map, with an address only: {who}. No round can reach them."
        addressed[0].layout.warn(message, FIND_THEM)
    for site in (it for it in lost if "address" not in it):
        if "place" in site:
            message = f"{label_of(site)} has no usable location, so no round can start, end or stop there."
            site.warn("place", message, "Fill in its lat and lon, or its address.")
        elif "disputed" not in site:
            message = f"{label_of(site)} has no location, so their visits are left out."
            site.warn("patient", message, "Fill in lat and lon, or the address.")
