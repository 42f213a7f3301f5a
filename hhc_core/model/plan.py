"""A plan: who goes where, and when."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

StopKind = Literal["leave", "visit", "break", "return"]
Occurrence = tuple[str, str]  # day and visit id


@dataclass(frozen=True)
class Stop:
    kind: StopKind
    id: str  # the visit's or break's; blank for leave and return
    start: float


@dataclass(frozen=True)
class Route:
    """Leave, at least one visit and any breaks, return. Someone with no visits has no route."""

    day: str
    staff: str
    stops: tuple[Stop, ...]

    @property
    def visits(self) -> list[Stop]:
        return [stop for stop in self.stops if stop.kind == "visit"]


@dataclass(frozen=True)
class Plan:
    routes: tuple[Route, ...] = ()

    @cached_property
    def route_of(self) -> dict[tuple[str, str], Route]:
        """By day and carer."""
        return {(route.day, route.staff): route for route in self.routes}

    @cached_property
    def attendances(self) -> dict[Occurrence, dict[str, float]]:
        """For each visit planned, who attends and when each of them starts."""
        found: dict[Occurrence, dict[str, float]] = {}
        for route in self.routes:
            for stop in route.visits:
                found.setdefault((route.day, stop.id), {})[route.staff] = stop.start
        return found

    @cached_property
    def agendas(self) -> dict[tuple[str, str], list[Stop]]:
        """Visits and breaks, by day and carer."""
        return {
            (route.day, route.staff): [stop for stop in route.stops if stop.kind in ("visit", "break")]
            for route in self.routes
        }
