"""Measures routes: where each stop is, the leg to it and the wait before it. A faulty route is measured too."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from hhc_core.model.caseload import Caseload
from hhc_core.model.grouping import grouped
from hhc_core.model.plan import Route, Stop
from hhc_core.model.remembering import once
from hhc_core.model.report import RouteFigures, StopFigures
from hhc_core.model.rows import Staff
from hhc_core.rules.timing import break_site, is_owed, lateness
from hhc_core.shifts import Shift, Shifts, legs_of, roster, shift_of
from hhc_core.travel.legs import DOOR, UNREACHABLE, Legs

SPARE_ROUNDS = 500  # remembered for a caseload, besides two for each shift


class Leg(NamedTuple):
    minutes: float
    km: float
    is_known: bool


class Placed(NamedTuple):
    stop: Stop
    site: str
    minutes: float
    ends_at: str = ""

    @property
    def end(self) -> float:
        return self.stop.start + self.minutes

    @property
    def end_site(self) -> str:
        return self.ends_at or self.site


@dataclass(frozen=True)
class Round:
    """A route with its shift and figures."""

    shift: Shift
    figures: RouteFigures
    path: tuple[StopFigures, ...]  # its stops, with `DOOR` as the site of a start or end that has no place
    unreachable: tuple[tuple[StopFigures, StopFigures], ...]  # legs that are not known; they count as 0

    @property
    def stops(self) -> tuple[StopFigures, ...]:
        return self.figures.stops

    @property
    def left(self) -> float:
        return self.stops[0].start

    @property
    def back(self) -> float:
        return self.stops[-1].start

    @property
    def paid(self) -> float:
        return self.figures.paid

    def steps(self) -> Iterator[tuple[StopFigures, float]]:
        """Each stop after the departure, with the minutes to spare on arrival: negative if it cannot be reached."""
        return ((stop, stop.start - before.end - stop.travel) for before, stop in pairwise(self.stops))


def measure(caseload: Caseload, shifts: Shifts, routes: Iterable[Route]) -> list[Round]:
    """Every route that is on a day of the plan and holds a known visit. Most were in the plan before, and are known."""
    usable = [route for route in routes if route.day in caseload.days and _has_known_visit(caseload, route)]
    known = _known_rounds(caseload) if shifts is roster(caseload) else {}
    if len(known) > 2 * len(shifts) + SPARE_ROUNDS:
        known.clear()
    found = [known.get(route) for route in usable]
    new = [route for route, round_ in zip(usable, found, strict=True) if round_ is None]
    known |= (measured := dict(zip(new, _measure_anew(caseload, shifts, new), strict=True)))
    return [round_ or measured[route] for route, round_ in zip(usable, found, strict=True)]


@once
def _known_rounds(caseload: Caseload) -> dict[Route, Round]:
    return {}


def _measure_anew(caseload: Caseload, shifts: Shifts, routes: list[Route]) -> Iterator[Round]:
    own = [shift_for(caseload, shifts, route.day, route.staff) for route in routes]
    paths = [place_stops(caseload, shift, route.stops) for shift, route in zip(own, routes, strict=True)]
    journeys = [(shift.mode, _journey(shift, path)) for shift, path in zip(own, paths, strict=True)]
    for route, shift, path, ways in zip(routes, own, paths, _legs_along(legs_of(caseload), journeys), strict=True):
        scale = balance_scale(caseload, shift) if (route.day, route.staff) in shifts else 1
        yield _round(caseload, route, shift, path, ways, scale)


def shifts_of(caseload: Caseload, working: Iterable[str]) -> Shifts:
    """The roster. Without a staff table, a hand-made plan may call the teams by names of its own."""
    shifts = roster(caseload)
    if caseload.staff:
        return shifts
    teams, named = dict.fromkeys(staff for _, staff in shifts), dict.fromkeys(working)
    unused, unknown = (team for team in teams if team not in named), (name for name in named if name not in teams)
    names = dict(zip(unused, unknown, strict=False))
    renamed = (replace(shift, staff=names[shift.staff]) if shift.staff in names else shift for shift in shifts.values())
    return {(shift.day, shift.staff): shift for shift in renamed} if names else shifts


def shift_for(caseload: Caseload, shifts: Shifts, day: str, staff: str) -> Shift:
    """The carer's shift. For someone off duty or unknown, the likeliest one, so that the round can be measured."""
    if (day, staff) in shifts:
        return shifts[day, staff]
    row = next((row for row in caseload.staff if row.id == staff), Staff(id=staff))
    return shift_of(caseload, day, row)


def balance_scale(caseload: Caseload, shift: Shift) -> float:
    """The longest round allowed in the carer's group that day, over their own."""
    most, own = _longest_duties(caseload)[shift.day, shift.group], shift.duty_minutes
    return 1 if most == own or not own else most / own


@once
def _longest_duties(caseload: Caseload) -> dict[tuple[str, str], float]:
    peers = grouped(((shift.day, shift.group), shift.duty_minutes) for shift in roster(caseload).values())
    return {key: max(minutes) for key, minutes in peers.items()}


def _has_known_visit(caseload: Caseload, route: Route) -> bool:
    return any(stop.kind == "visit" and stop.id in caseload.visit_by_id for stop in route.stops)


def place_stops(caseload: Caseload, shift: Shift, stops: Iterable[Stop]) -> list[Placed]:
    """The visits and breaks, without unknown visits and breaks that are not the carer's or are taken again."""
    untaken = {rule.id: rule for rule in shift.breaks}
    path, here = [], shift.origin
    for stop in stops:
        if stop.kind == "visit" and (visit := caseload.visit_by_id.get(stop.id)):
            path.append(Placed(stop, visit.patient, visit.minutes, visit.ends_at))
            here = path[-1].end_site
        elif stop.kind == "break" and (rule := untaken.pop(stop.id, None)):
            here = break_site(rule, shift, here)
            path.append(Placed(stop, here, rule.minutes))
    return path


def _journey(shift: Shift, path: list[Placed]) -> list[tuple[str, str]]:
    """From where to where each leg goes."""
    origins = [shift.origin, *(placed.end_site for placed in path)]
    return list(zip(origins, [*(placed.site for placed in path), shift.destination], strict=True))


def _legs_along(legs: Legs, journeys: list[tuple[str, list[tuple[str, str]]]]) -> list[list[Leg]]:
    """The legs of each journey, looked up all at once for each mode."""
    found: dict[str, Iterator[Leg]] = {}
    for mode in {mode for mode, _ in journeys}:
        pairs = [(legs.index[a], legs.index[b]) for by, journey in journeys if by == mode for a, b in journey]
        origins, destinations = np.array(pairs, dtype=np.intp).T
        minutes, km = legs.minutes_between(origins, destinations, mode), legs.km_between(origins, destinations, mode)
        known = minutes < UNREACHABLE
        found[mode] = map(Leg, (minutes * known).tolist(), (km * known).tolist(), known.tolist())
    return [[next(found[mode]) for _ in journey] for mode, journey in journeys]


def _round(caseload: Caseload, route: Route, shift: Shift, path: list[Placed], ways: list[Leg], scale: float) -> Round:
    stops = _timeline(caseload, route, shift, path, ways)
    left, back = stops[0].start, stops[-1].start
    owed = {rule.id for rule in shift.breaks if is_owed(rule, shift, left, back)}
    travel = sum(way.minutes for way in ways)
    care = sum(placed.minutes for placed in path if placed.stop.kind == "visit")
    breaks = sum(placed.minutes for placed in path if placed.stop.kind == "break" and placed.stop.id in owed)
    figures = RouteFigures(
        day=route.day,
        staff=route.staff,
        group=shift.group,
        stops=_at_doors(stops) if DOOR in (shift.origin, shift.destination) else stops,
        duration=back - left,
        travel=travel,
        km=sum(way.km for way in ways),
        care=care,
        waiting=max(0, _without_noise(back - left - travel - care - breaks)),  # an overbooked round has none
        breaks=breaks,
        scale=scale,
        overtime=max(0, back - shift.closes),
    )
    unknown = tuple(leg for leg, way in zip(pairwise(stops), ways, strict=True) if not way.is_known)
    return Round(shift, figures, stops, unknown)


def _at_doors(stops: tuple[StopFigures, ...]) -> tuple[StopFigures, ...]:
    """A round with no place to start from starts where its first visit is, and likewise at its end."""
    first = next(stop.site for stop in stops if stop.site != DOOR)
    out, back = [replace(stop, site=first) if stop.site == DOOR else stop for stop in stops[:-1]], stops[-1]
    return (*out, replace(back, site=out[-1].end_site) if back.site == DOOR else back)


def _timeline(
    caseload: Caseload, route: Route, shift: Shift, path: list[Placed], ways: list[Leg]
) -> tuple[StopFigures, ...]:
    """A departure or return that the route lacks is taken to be just in time."""
    first, last = route.stops[0], route.stops[-1]
    left = first.start if first.kind == "leave" else path[0].stop.start - ways[0].minutes
    back = last.start if last.kind == "return" else path[-1].end + ways[-1].minutes
    stops = [StopFigures("leave", "", shift.origin, left, left, 0, 0, 0, 0)]
    homeward = Placed(Stop("return", "", back), shift.destination, 0)
    for (stop, site, minutes, ends_at), way in zip([*path, homeward], ways, strict=True):
        wait = max(0, _without_noise(stop.start - stops[-1].end - way.minutes))
        late = (lateness(caseload, caseload.visit_by_id[stop.id], stop.start) or 0) if stop.kind == "visit" else 0
        end = stop.start + minutes
        stops.append(StopFigures(stop.kind, stop.id, site, stop.start, end, way.minutes, way.km, wait, late, ends_at))
    return tuple(stops)


def _without_noise(minutes: float) -> float:
    """Rounding is slow, and only a benchmark's fractions need it."""
    return round(minutes, 9) if minutes % 1 else minutes
