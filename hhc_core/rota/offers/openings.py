"""Where a new visit might fit, by a quick look at the gaps of each round.

This only chooses what to try. It reads the forms on one job and one round, and leaves waits and weekly limits to the
search and the rules.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from hhc_core.model.clock import Span
from hhc_core.model.report import StopFigures
from hhc_core.rota.proposal import State
from hhc_core.solvers.forms.kinds import Apart, Gap, Steady
from hhc_core.solvers.forms.visits import starts_outside
from hhc_core.solvers.problem import Job, Problem
from hhc_core.solvers.terms import Duty

MOST_CREWS = 60  # the cheapest, for which a further carer is looked for
STRANGER_COST = 1000
ROUND_MINUTES = 5


@dataclass(frozen=True)
class Opening:
    day: str
    staff: tuple[str, ...]
    possible: Span  # starts, if other stops shift within their windows
    calm: Span  # starts for which nothing shifts; ends before it begins where something must
    travel: float  # added, with what the carers' being unfamiliar or not preferred is worth
    is_first: bool  # of a round, where an early start would only mean waiting afterwards
    steady: Steady | None = None  # where the visit has a preferred time

    @property
    def start(self) -> float:
        """Close to the time preferred or else to the neighbouring stop, and a round figure where that shifts nobody."""
        if self.steady and self.steady.preferred is not None:
            start = _nearest(_nearest(self.steady.preferred, self.calm), self.possible)
            neat = round(start / ROUND_MINUTES) * ROUND_MINUTES
        elif self.is_first:
            start = _nearest(self.calm[1], self.possible)
            neat = math.floor(start / ROUND_MINUTES) * ROUND_MINUTES
        else:
            start = _nearest(self.calm[0], self.possible)
            neat = math.ceil(start / ROUND_MINUTES) * ROUND_MINUTES
        return neat if self.suits(neat) else start

    def suits(self, start: float) -> bool:
        return self.possible[0] <= start <= self.possible[1] and not self.shifting(start)

    def shifting(self, start: float) -> float:
        return max(0, self.calm[0] - start) + max(0, start - self.calm[1])

    def off_time(self, start: float) -> float:
        if self.steady is None or self.steady.preferred is None:
            return 0
        return max(0, abs(start - self.steady.preferred) - self.steady.tolerance)

    @property
    def cost(self) -> float:
        return self.travel + self.shifting(self.start) + self.off_time(self.start)


def openings(problem: Problem, state: State, job: Job) -> list[Opening]:
    """For the job's whole crew, cheapest first."""
    barred = set(state.commitments.locked_rounds)
    stops = {route.staff: route.stops for route in state.result.report.routes if route.day == job.day}
    staffing, wanted = problem.staffing[job.number], _free_starts(problem, state, job)
    steady = next((form for form in problem.recurring if job.number in form.jobs), None)
    single = [
        replace(opening, steady=steady)
        for number, shift in enumerate(problem.shifts)
        if problem.may_attend(job, shift) and (shift.day, shift.staff) not in barred
        for opening in _in_round(problem, state, job, wanted, number, stops.get(shift.staff, ()))
    ]
    single.sort(key=lambda opening: opening.cost)
    crews = single
    for _ in range(staffing.size - 1):
        joined = (_together(crew, other) for crew in crews[:MOST_CREWS] for other in single)
        crews = sorted({*filter(None, joined)}, key=lambda opening: (opening.cost, opening.staff, opening.possible))
    return [crew for crew in crews if set(crew.staff) >= set(staffing.required)]


def _together(crew: Opening, other: Opening) -> Opening | None:
    possible = _overlap(crew.possible, other.possible)
    if other.staff[0] in crew.staff or possible[0] > possible[1]:
        return None
    staff = tuple(sorted(crew.staff + other.staff))
    calm = _overlap(crew.calm, other.calm)
    travel, is_first = crew.travel + other.travel, crew.is_first and other.is_first
    return Opening(crew.day, staff, possible, calm, travel, is_first, crew.steady)


def _nearest(start: float, span: Span) -> float:
    return min(max(start, span[0]), span[1])


def _overlap(one: Span, other: Span) -> Span:
    return max(one[0], other[0]), min(one[1], other[1])


def _common(ones: Iterable[Span], others: Sequence[Span]) -> list[Span]:
    shared = (_overlap(one, other) for one in ones for other in others)
    return [span for span in shared if span[0] <= span[1]]


def _free_starts(problem: Problem, state: State, job: Job) -> list[Span]:
    """Its windows, less what its ties to planned visits rule out where those stand now."""
    spans: list[Span] = [(window.opens, min(window.due, window.closes)) for window in problem.starts[job.number]]
    ties: tuple[Apart | Gap, ...] = (*problem.forms(Apart), *problem.forms(Gap))
    for tie in ties:
        if job.number not in (tie.first, tie.second):
            continue
        other = problem.jobs[tie.first + tie.second - job.number]
        if (occurrence := (other.day, other.visit.id)) not in state.plan.attendances:
            continue
        gaps = [(tie.least, tie.most)] if isinstance(tie, Gap) else [(-math.inf, -tie.behind), (tie.ahead, math.inf)]
        start, is_second = state.start_of(occurrence), job.number == tie.second
        spans = _common(
            spans, [(start + low, start + high) if is_second else (start - high, start - low) for low, high in gaps]
        )
    return spans


def _in_round(
    problem: Problem, state: State, job: Job, wanted: list[Span], shift: int, stops: tuple[StopFigures, ...]
) -> Iterator[Opening]:
    duty, staff, staffing = problem.duties[shift], problem.shifts[shift].staff, problem.staffing[job.number]
    inner = stops[1:-1]
    if sum(stop.kind == "visit" for stop in inner) >= duty.most_visits:
        return
    present = starts_outside([(away.begins, away.ends) for away in duty.away], job.visit.minutes)
    wanted = _common(wanted, [(window.opens, window.closes) for window in present])
    sites = [duty.origin, *(_site(problem, job.day, stop) for stop in inner), duty.destination]
    now = state.commitments.now
    sets_off = max(duty.opens, now[1] if now and now[0] == job.day else 0)
    soonest_ends, latest_starts = _room(problem, state, job.day, duty, stops)
    planned_ends, planned_starts = [sets_off, *(s.end for s in inner)], [*(s.start for s in inner), duty.overtime_after]
    preference = staffing.cost(staff) + STRANGER_COST * staffing.is_stranger(staff)
    for gap, (here, there) in enumerate(pairwise(sites)):
        pairs = [here, job.site, here], [job.site, there, there]
        to, onward, direct = (problem.travel[duty.mode][pairs] / problem.ticks_per_minute).tolist()
        before, after, _ = (problem.slack[pairs] / problem.ticks_per_minute).tolist()
        reach, takes = to + before * (gap > 0), job.visit.minutes + onward + after * (gap < len(inner))
        room = max(soonest_ends[gap], sets_off) + reach, latest_starts[gap] - takes
        calm = max(planned_ends[gap], sets_off) + reach, planned_starts[gap] - takes
        added = to + onward - (direct if stops else 0) + preference
        for possible in _common([room], wanted):
            yield Opening(job.day, (staff,), possible, calm, added, is_first=bool(stops) and not gap)


def _site(problem: Problem, day: str, stop: StopFigures) -> int:
    job = problem.job_index.get((day, stop.id)) if stop.kind == "visit" else None
    return problem.legs.index[stop.site] if job is None else problem.jobs[job].site


def _room(
    problem: Problem, state: State, day: str, duty: Duty, stops: tuple[StopFigures, ...]
) -> tuple[list[float], list[float]]:
    """For each gap, the soonest that the stop before can end and the latest that the stop after can start."""
    inner = stops[1:-1]
    limits = [_limits(problem, state, day, duty, stop) for stop in inner]
    ends, starts = [duty.opens], [duty.closes]
    for stop, (opens, _) in zip(inner, limits, strict=True):
        ends.append(max(opens, ends[-1] + stop.travel) + stop.end - stop.start)
    for stop, following, (_, closes) in reversed(list(zip(inner, stops[2:], limits, strict=True))):
        starts.append(min(closes, starts[-1] - following.travel - (stop.end - stop.start)))
    return ends, starts[::-1]


def _limits(problem: Problem, state: State, day: str, duty: Duty, stop: StopFigures) -> Span:
    job = problem.job_index.get((day, stop.id))
    if stop.kind == "break":
        spans = [(pause.opens, pause.closes) for pause in duty.pauses if pause.id == stop.id]
    else:
        spans = [] if job is None else [(window.opens, window.closes) for window in problem.starts[job]]
    if state.has_begun(day, stop.start) or not spans:
        return stop.start, stop.start
    return min(opens for opens, _ in spans), max(closes for _, closes in spans)
