"""A caseload: its tables and the settings in force."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from functools import cached_property
from itertools import starmap
from statistics import fmean
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hhc_core.model.clock import WEEK, window
from hhc_core.model.errors import PlannerError
from hhc_core.model.grouping import grouped
from hhc_core.model.rows import (
    Appointment,
    Away,
    Break,
    History,
    Holiday,
    Link,
    Patient,
    Place,
    Recurring,
    Site,
    Staff,
    Visit,
    has_dates,
)
from hhc_core.model.settings import Settings
from hhc_core.model.week import CarryOver, Week, absences_near, days_from, first_date_of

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
    "absences": Away,
    "holidays": Holiday,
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
    absences: tuple[Away, ...] = ()
    holidays: tuple[Holiday, ...] = ()
    travel: Mapping[str, TravelTable] = field(default_factory=dict)  # by car, walk or bike
    settings: Settings = field(default_factory=Settings)
    # From the public benchmark: times keep three decimals, and an early window does not mean the next night.
    is_benchmark: bool = False
    carry_over: CarryOver | None = None  # from the week before: see `calendar.in_week`

    def with_settings(self, **changes: Any) -> "Caseload":
        return replace(self, settings=replace(self.settings, **changes))

    @cached_property
    def has_dates(self) -> bool:
        rows: tuple[Recurring, ...] = (*self.visits, *self.staff, *self.breaks)
        return bool(self.absences or self.holidays) or any(map(has_dates, rows))

    @cached_property
    def week(self) -> Week:
        order, on = days_from(self.settings.week_starts), self.settings.week_of
        if on is None:
            if self.has_dates:
                raise PlannerError("The caseload has dates, so it needs a week. Set week_of to a date in it.")
            return Week(order=order, dates={}, runs_as={}, absences={})
        first = first_date_of(on, order[0])
        dates = {day: first + timedelta(number) for number, day in enumerate(order)}
        like = {holiday.on: holiday.like for holiday in self.holidays if holiday.like}
        runs_as = {day: like[its_date] for day, its_date in dates.items() if its_date in like}
        return Week(order=order, dates=dates | {"": on}, runs_as=runs_as, absences=absences_near(self.absences, first))

    def day_number(self, day: str) -> int:
        """The week's first day and the unnamed day are 0."""
        return (WEEK.index(day) - WEEK.index(self.settings.week_starts)) % 7 if day else 0

    def date_of(self, day: str) -> date | None:
        return self.week.dates.get(day)

    @cached_property
    def days(self) -> tuple[str, ...]:
        """The days planned, in order; `("",)` for one unnamed day."""
        in_visits = {day for visit in self.visits for day in visit.days}
        named = set(self.settings.plan_days) or in_visits | self._one_off_days()
        if not named and any(visit.times_per_week for visit in self.visits):
            named = set(WEEK[:5])
        elif not named and any(map(has_dates, self.visits)):
            named = set(WEEK)
        return tuple(day for day in days_from(self.settings.week_starts) if day in named) or ("",)

    def _one_off_days(self) -> set[str]:
        dates = {visit.first_date for visit in self.visits if visit.first_date == visit.last_date}
        return {day for day in WEEK if self.date_of(day) in dates} if self.settings.week_of else set()

    def days_of(self, row: Recurring) -> tuple[str, ...]:
        """The days on which a visit is wanted, or a shift or break is on the rota. `shifts` takes off carers' leave."""
        if not isinstance(row, Visit):
            return self._days_held(row)
        known, days = self._days_wanted.get(row.id, (None, ()))
        if known is not row:
            held = () if self.is_paused(row) else self._days_held(row)
            days = tuple(day for day in held if not self._is_off(row, day))
            self._days_wanted[row.id] = row, days
        return days

    def is_paused(self, visit: Visit) -> bool:
        patient = self.patient_by_id.get(visit.patient)
        return visit.status == "paused" or (patient is not None and patient.status == "paused")

    @cached_property
    def _days_wanted(self) -> dict[str, tuple[Visit, tuple[str, ...]]]:
        return {}

    def _days_held(self, row: Recurring) -> tuple[str, ...]:
        return tuple(day for day in self.days if self.week.holds(row, day))

    def _is_off(self, visit: Visit, day: str) -> bool:
        """Whether all its windows lie inside one absence."""
        windows = visit.windows or [(visit.earliest, visit.latest)]
        return any(
            all(start <= opens and closes <= end for opens, closes in starmap(window, windows))
            for (start, end), _ in self.week.calling_off(day, visit)
        )

    @property
    def carried_over(self) -> CarryOver | None:
        """What the week before left behind, unless it was left for another week than this."""
        return self.carry_over if self.carry_over and self.carry_over.first_date == self.week.first_date else None

    @cached_property
    def last_week_at(self) -> dict[str, tuple[tuple[Visit, int, float], ...]]:
        """By patient, each visit's last day and start in the week before."""
        made, known = self.carried_over.visits if self.carried_over else (), self.visit_by_id
        return grouped((known[name].patient, (known[name], day, start)) for name, day, start in made if name in known)

    @cached_property
    def waiting_list(self) -> frozenset[str]:
        return frozenset(patient.id for patient in self.patients if patient.status == "waiting")

    @cached_property
    def door_of(self) -> dict[str, str]:
        """For each site, the first one at its door. Patients at one point, such as a couple, share theirs."""
        first: dict[object, str] = {}
        shared = {patient.id: first.setdefault(patient.point or patient.id, patient.id) for patient in self.patients}
        return {site: shared.get(site, site) for site in self.sites}

    @cached_property
    def visit_by_id(self) -> dict[str, Visit]:
        return {visit.id: visit for visit in self.visits}

    @cached_property
    def visits_at(self) -> dict[str, tuple[Visit, ...]]:
        """By patient, or by place for a duty."""
        return grouped((visit.patient, visit) for visit in self.visits)

    @cached_property
    def patient_by_id(self) -> dict[str, Patient]:
        return {patient.id: patient for patient in self.patients}

    @cached_property
    def links_of(self) -> dict[str, tuple[Link, ...]]:
        return grouped((visit, link) for link in self.links for visit in set(link.ends))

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
    def allows_overtime(self) -> bool:
        """Where nobody may work any, a round that runs over is a fault, and has no price."""
        return any(row.overtime_minutes for row in self.staff)

    @cached_property
    def _staff_names(self) -> dict[str, str]:
        return {row.id: row.name for row in self.staff if row.name}

    def staff_label(self, staff: str) -> str:
        return self._staff_names.get(staff, staff)

    @property
    def balance_over(self) -> str:
        planner_chooses_teams = not self.staff and self.settings.teams is None
        return self.settings.balance_over or ("working" if planner_chooses_teams else "on_duty")
