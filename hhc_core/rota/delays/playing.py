"""Plays a day out as events that wait for each other, all runs at once: a time is an array with an entry per run."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from hhc_core.model.report import RouteFigures, StopFigures
from hhc_core.rota.delays.spread import Spread, vary
from hhc_core.solvers.forms.kinds import Apart, Gap
from hhc_core.solvers.problem import Problem


@dataclass(eq=False)
class Event:
    """A stop. All who attend a visit share its one event."""

    stop: StopFigures
    staff: list[str] = field(default_factory=list)
    after_journey: list[tuple["Event", float]] = field(default_factory=list)  # the stop before, and the leg from it
    after_end: list[tuple["Event", float]] = field(default_factory=list)  # and the least time in between
    after_start: list[tuple["Event", float]] = field(default_factory=list)  # and the least gap
    due_after: list[tuple["Event", float]] = field(default_factory=list)  # and the largest gap from its start
    ends_as_planned: bool = False

    @property
    def minutes(self) -> float:
        return self.stop.end - self.stop.start


class DelayNetwork:
    """The rules that tie visits together come from the problem's forms."""

    def __init__(self, problem: Problem, routes: Iterable[RouteFigures]) -> None:
        self._problem = problem
        self.visits: dict[int, Event] = {}  # by job
        self.rounds = {route.staff: self._round(route) for route in routes if route.stops}
        for apart in problem.forms(Apart):
            if apart.first in self.visits and apart.second in self.visits:
                self._keep_apart(apart)
        for gap in problem.forms(Gap):
            if gap.first in self.visits and gap.second in self.visits:
                self._tie(gap)
        events = dict.fromkeys(event for stops in self.rounds.values() for event in stops)
        self.events = sorted(events, key=lambda event: event.stop.start)

    def _round(self, route: RouteFigures) -> list[Event]:
        shift = self._problem.shift_index.get((route.day, route.staff))
        pauses = () if shift is None else self._problem.duties[shift].pauses
        gaps_off = {pause.id for pause in pauses if pause.is_off}
        events = []
        for stop in route.stops:
            event = Event(stop, ends_as_planned=stop.kind == "break" and stop.id in gaps_off)
            if stop.kind == "visit" and (job := self._problem.job_index.get((route.day, stop.id))) is not None:
                event = self.visits.setdefault(job, event)
            event.staff.append(route.staff)
            events.append(event)
        for (before, after), stop in zip(pairwise(events), route.stops[1:], strict=True):
            after.after_journey.append((before, stop.travel))
        return events

    def _keep_apart(self, form: Apart) -> None:
        earlier, later, least = self.visits[form.first], self.visits[form.second], form.ahead
        if later.stop.start < earlier.stop.start:
            earlier, later, least = later, earlier, form.behind
        later.after_end.append((earlier, least - earlier.minutes))

    def _tie(self, form: Gap) -> None:
        earlier, later, least, largest = self.visits[form.first], self.visits[form.second], form.least, form.most
        if later.stop.start < earlier.stop.start:
            earlier, later, least, largest = later, earlier, -largest, -least
        later.after_start.append((earlier, least))
        # Someone at the same bedside can wait for a colleague. Hours ahead, nobody knows that the other will be late.
        if later.stop.start < earlier.stop.end:
            earlier.after_start.append((later, -largest))
        elif largest < math.inf:
            later.due_after.append((earlier, largest))


Times = NDArray[np.float64]

# Carers who wait for each other need another pass. Waits can also form a circle, which would never settle.
MOST_PASSES = 12


@dataclass(frozen=True)
class Played:
    starts: dict[Event, Times]
    lengths: dict[Event, Times]

    def end(self, event: Event) -> Times:
        start = self.starts[event]
        return np.maximum(start, event.stop.end) if event.ends_as_planned else start + self.lengths[event]


def play(network: DelayNetwork, spread: Spread, runs: int, random: np.random.Generator) -> Played:
    events, visits = network.events, list(network.visits.values())
    lengths = {event: np.array([event.minutes], dtype=np.float64) for event in events}
    lengths.update(zip(visits, vary([visit.minutes for visit in visits], spread.visits, runs, random), strict=True))
    journeys = {event: vary([leg for _, leg in event.after_journey], spread.travel, runs, random) for event in events}
    played = Played({event: np.full(runs, float(event.stop.start)) for event in events}, lengths)
    for event in events:
        if event.stop.kind == "return":  # the one stop that may come early
            played.starts[event][:] = 0
    for _ in range(MOST_PASSES):
        pushed = [_push(event, journeys[event], played) for event in events]
        if not any(pushed):
            break
    return played


def _push(event: Event, journeys: Times, played: Played) -> bool:
    """Starts the event once all that it waits for is done. Returns whether that is later in any run."""
    start = before = played.starts[event]
    for (previous, _), journey in zip(event.after_journey, journeys, strict=True):
        start = np.maximum(start, played.end(previous) + journey)
    for other, gap in event.after_end:
        start = np.maximum(start, played.end(other) + gap)
    for other, gap in event.after_start:
        start = np.maximum(start, played.starts[other] + gap)
    played.starts[event] = start
    return bool((start > before + 1e-6).any())
