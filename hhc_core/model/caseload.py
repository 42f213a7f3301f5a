"""A caseload: its tables and the settings in force."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from statistics import fmean
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hhc_core.model.clock import WEEK
from hhc_core.model.rows import Appointment, Break, History, Link, Patient, Place, Site, Staff, Visit
from hhc_core.model.settings import Settings

# Each table's name is also its attribute on a caseload.
TABLES: dict[str, type] = {
    "visits": Visit,
    "patients": Patient,
    "places": Place,
    "staff": Staff,
    "breaks": Break,
    "links": Link,
    "history": History,
    "current_plan": Appointment,
}
TRAVEL_TABLES = {"travel": "car", "travel_walk": "walk", "travel_bike": "bike"}
SAME_POINT_DEGREES = 1e-5  # about a metre


@dataclass(frozen=True, eq=False)
class TravelTable:
    """Minutes from each row's site to each column's, not yet rounded. NaN marks a leg to be estimated."""

    ids: tuple[str, ...]
    minutes: NDArray[np.floating]
    km: NDArray[np.floating] | None = None
    source: str = "your travel table"
    # For road times only: where each site was when they were measured, and the street network's key in the cache.
    points: tuple[tuple[float, float], ...] = ()
    network: str = ""

    def rows_for(self, sites: Mapping[str, Site]) -> dict[str, int]:
        """The row of each site that is listed and has not moved since."""
        rows = {site: row for row, site in enumerate(self.ids) if site in sites}
        if not self.points:
            return rows
        return {
            site: row
            for site, row in rows.items()
            if (point := sites[site].point) and math.dist(point, self.points[row]) <= SAME_POINT_DEGREES
        }


@dataclass(frozen=True, kw_only=True)
class Caseload:
    visits: tuple[Visit, ...]
    patients: tuple[Patient, ...] = ()
    places: tuple[Place, ...] = ()
    staff: tuple[Staff, ...] = ()
    breaks: tuple[Break, ...] = ()
    links: tuple[Link, ...] = ()
    history: tuple[History, ...] = ()
    current_plan: tuple[Appointment, ...] = ()
    travel: Mapping[str, TravelTable] = field(default_factory=dict)  # by car, walk or bike
    settings: Settings = field(default_factory=Settings)
    # From the public benchmark: times keep three decimals, and an early window does not mean the next night.
    is_benchmark: bool = False

    def with_settings(self, **changes: Any) -> "Caseload":
        return replace(self, settings=replace(self.settings, **changes))

    @cached_property
    def days(self) -> tuple[str, ...]:
        """The days planned, in order; `("",)` for one unnamed day."""
        named = set(self.settings.plan_days) or {day for visit in self.visits for day in visit.days}
        if named:
            return tuple(day for day in WEEK if day in named)
        return WEEK[:5] if any(visit.times_per_week for visit in self.visits) else ("",)

    def days_of(self, row: Visit | Staff | Break) -> tuple[str, ...]:
        return tuple(day for day in self.days if not row.days or day in row.days)

    @cached_property
    def visit_by_id(self) -> dict[str, Visit]:
        return {visit.id: visit for visit in self.visits}

    @cached_property
    def patient_by_id(self) -> dict[str, Patient]:
        return {patient.id: patient for patient in self.patients}

    @cached_property
    def main_office(self) -> Place:
        """The first place, or else one made up in the middle of the patients."""
        if self.places:
            return self.places[0]
        name = "office"
        while name in self.patient_by_id:
            name += "_"
        points = [patient.point for patient in self.patients if patient.point]
        lat, lon = (fmean(axis) for axis in zip(*points, strict=True)) if points else (None, None)
        return Place(id=name, name="Office", lat=lat, lon=lon)

    @cached_property
    def sites(self) -> dict[str, Site]:
        """Every place and patient by id, places first."""
        return {site.id: site for site in (self.main_office, *self.places, *self.patients)}

    @cached_property
    def past_visits(self) -> dict[str, dict[str, int]]:
        """How often each carer has been to each patient; patients with no history are absent."""
        past: dict[str, dict[str, int]] = {}
        for row in self.history:
            if row.visits:
                counts = past.setdefault(row.patient, {})
                counts[row.staff] = counts.get(row.staff, 0) + row.visits
        return past

    @cached_property
    def _staff_names(self) -> dict[str, str]:
        return {row.id: row.name for row in self.staff if row.name}

    def staff_label(self, staff: str) -> str:
        return self._staff_names.get(staff, staff)

    @property
    def balance_over(self) -> str:
        planner_chooses_teams = not self.staff and self.settings.teams is None
        return self.settings.balance_over or ("working" if planner_chooses_teams else "on_duty")
