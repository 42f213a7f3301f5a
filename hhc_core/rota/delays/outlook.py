"""The chances that come out of the simulated days."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from statistics import fmean

import numpy as np

from hhc_core.model.errors import PlannerError
from hhc_core.model.report import Result
from hhc_core.rota.delays.playing import DelayNetwork, Event, Played, play
from hhc_core.rota.delays.spread import Spread
from hhc_core.solvers.forms.kinds import Starts
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.terms import Duty

FRAGILE = 0.2  # the chance from which a visit or round is pointed out: one day in five
ROUNDING = 1e-6


@dataclass(frozen=True)
class VisitRisk:
    day: str
    visit: str
    staff: tuple[str, ...]
    start: float
    late: float  # the chance
    delay: float  # mean minutes behind the planned start
    margin: float  # minutes by which it can slip and keep its window; may be infinity


@dataclass(frozen=True)
class RoundRisk:
    day: str
    staff: str
    back: float  # as planned
    overtime: float  # the chance
    minutes: float  # mean overtime


@dataclass(frozen=True)
class Outlook:
    visits: tuple[VisitRisk, ...]
    rounds: tuple[RoundRisk, ...]

    @property
    def on_time(self) -> float | None:
        """The share of planned visits that are on time, or None where there are none."""
        return 1 - fmean(risk.late for risk in self.visits) if self.visits else None

    @property
    def fragile(self) -> tuple[VisitRisk, ...]:
        """Worst first."""
        return tuple(sorted((risk for risk in self.visits if risk.late >= FRAGILE), key=lambda risk: -risk.late))


def simulate(
    result: Result, spread: Spread | None = None, runs: int = 1000, seed: int = 0, days: Collection[str] = ()
) -> Outlook:
    """No `days` means all."""
    if runs < 1:
        raise PlannerError("At least one day must be simulated.")
    caseload, spread = result.caseload, spread or Spread()
    played_days = [day for day in caseload.days if not days or day in days]
    problem = Problem(caseload.with_settings(plan_days=tuple(filter(None, played_days))))
    slack = _slack(problem, result)
    visits: list[VisitRisk] = []
    rounds: list[RoundRisk] = []
    for day in played_days:
        network = DelayNetwork(problem, (route for route in result.report.routes if route.day == day))
        # A stream per day, so that a change on Wednesday leaves Thursday's figures alone.
        played = play(network, spread, runs, np.random.default_rng([seed, caseload.day_number(day)]))
        visits += [_visit_risk(day, event, slack[job], played, spread.grace) for job, event in network.visits.items()]
        rounds += [
            _round_risk(day, staff, problem.duties[shift], events, played, spread.grace)
            for staff, events in network.rounds.items()
            if (shift := problem.shift_index.get((day, staff))) is not None
        ]
    return Outlook(tuple(visits), tuple(rounds))


@dataclass
class _Slack:
    """Minutes by which a visit's start and its end may slip. One that was planned late has none."""

    start: float = math.inf
    end: float = math.inf


def _slack(problem: Problem, result: Result) -> list[_Slack]:
    """By job."""
    slack = [_Slack() for _ in problem.jobs]
    crews = [result.plan.attendances.get((job.day, job.visit.id), {}) for job in problem.jobs]
    starts = [min(crew.values(), default=0) for crew in crews]
    for form in problem.forms(Starts):
        for number in form.jobs:
            start, own = starts[number], slack[number]
            dues = [min(window.due, window.closes) for window in form.windows if window.opens <= start]
            room = max([start, *dues]) - start if dues else math.inf
            # Only a window is about the start. An absence or a deadline is about being done by then.
            if form.rule == "windows" and problem.settings.window_rule == "start":
                own.start = min(own.start, room)
            else:
                own.end = min(own.end, room)
    for job, crew in zip(problem.jobs, crews, strict=True):
        end = starts[job.number] + job.visit.minutes
        shifts = (problem.shift_index.get((job.day, staff)) for staff in crew)
        ahead = [away.begins - end for shift in shifts if shift is not None for away in problem.duties[shift].away]
        slack[job.number].end = min([slack[job.number].end, *(room for room in ahead if room >= 0)])
    return slack


def _visit_risk(day: str, event: Event, slack: _Slack, played: Played, grace: float) -> VisitRisk:
    stop, start, allowed = event.stop, played.starts[event], grace + ROUNDING
    late = (start > stop.start + slack.start + allowed) | (played.end(event) > stop.end + slack.end + allowed)
    for other, gap in event.due_after:
        late |= start > played.starts[other] + gap + allowed
    delay = round(float(start.mean()) - stop.start, 3)
    return VisitRisk(
        day, stop.id, tuple(event.staff), stop.start, float(late.mean()), delay, min(slack.start, slack.end)
    )


def _round_risk(day: str, staff: str, duty: Duty, events: list[Event], played: Played, grace: float) -> RoundRisk:
    leave, back = events[0], events[-1]
    over = np.maximum(0, played.starts[back] - min(duty.overtime_after, leave.stop.start + duty.longest))
    chance = float((over > grace + ROUNDING).mean())
    return RoundRisk(day, staff, back.stop.start, chance, round(float(over.mean()), 3))
