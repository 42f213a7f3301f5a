"""The stops that a round might make, and the legs between them that leave enough time."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from hhc_core.model.errors import MethodRefusal
from hhc_core.solvers.exact.milp.logic import Logic
from hhc_core.solvers.exact.reach import ANYWHERE, NOISE, Reach, Spot
from hhc_core.solvers.forms import kinds
from hhc_core.solvers.problem import Problem

# Forms that ask who does what from one day to the next.
PERSONAL = (kinds.Faces, kinds.Regulars, kinds.Rest, kinds.WeekLimit, kinds.Contract, kinds.FairShares)


@dataclass(frozen=True, eq=False)
class ShiftNetwork:
    shifts: tuple[int, ...]  # one, unless identical teams are pooled
    pooled: bool
    spots: list[Spot]  # leave, the visits and breaks, return
    open_legs: NDArray[np.bool_]  # by the spots at its two ends
    twin: int | None = None  # the shift of the network before, if the two carers could swap rounds


def networks(problem: Problem, reach: Reach, logic: type[Logic]) -> list[ShiftNetwork]:
    """Refuses a caseload that is too large, before any time goes into its model."""
    found, arcs = [], 0
    for network in _each_network(problem, reach, logic.pools_teams):
        found.append(network)
        if (arcs := arcs + int(network.open_legs.sum())) > logic.most_arcs:
            raise MethodRefusal(
                f"This caseload is too large for the {logic.method} method: its model would have more than "
                f"{logic.most_arcs:,} possible legs. Choose the method auto, or plan fewer days or visits at a time."
            )
    return found


def _each_network(problem: Problem, reach: Reach, pool: bool) -> Iterator[ShiftNetwork]:
    groups = problem.twins
    if len(problem.caseload.days) > 1 and any(map(problem.forms, PERSONAL)):
        groups = [(number,) for number in range(len(problem.shifts))]
    for group in groups:
        spots = reach.spots(group[0])
        if pool and _can_pool(problem, group):
            yield _network(problem, reach, group, spots, pooled=True)
            continue
        # Twins are numbered by the first job that each attends, so the later ones need not know the early jobs.
        so_far = list(accumulate(problem.staffing[spot.job].size for spot in spots if spot.kind == "visit"))
        for place, number in enumerate(group):
            own = spots[sum(attendances <= place for attendances in so_far) :]
            yield replace(_network(problem, reach, (number,), own), twin=group[place - 1] if place else None)


def _can_pool(problem: Problem, group: tuple[int, ...]) -> bool:
    """The time-flow model does not know which team makes a visit."""
    day, duty = problem.shifts[group[0]].day, problem.duties[group[0]]
    return (
        len(group) == sum(shift.day == day for shift in problem.shifts)
        and not (duty.pauses or duty.away or duty.overtime_price or math.isfinite(duty.most_visits))
        and not any(map(problem.forms, (*PERSONAL, kinds.Handovers, kinds.Carers)))
        and all(problem.staffing[job].size == 1 for job in problem.jobs_on.get(day, ()))
    )


def _network(
    problem: Problem, reach: Reach, shifts: tuple[int, ...], stops: list[Spot], pooled: bool = False
) -> ShiftNetwork:
    leave, back = reach.ends(shifts[0])
    spots = [leave, *(spot for spot in stops if spot.site != ANYWHERE)]
    # A break with no place of its own gets a copy at each site where it could be taken.
    sites = dict.fromkeys(_exit(problem, spot) for spot in spots)
    spots += [*(replace(spot, site=site) for spot in stops if spot.site == ANYWHERE for site in sites), back]
    return ShiftNetwork(shifts, pooled, spots, _open_legs(problem, spots, problem.duties[shifts[0]].mode))


def _exit(problem: Problem, spot: Spot) -> int:
    return problem.jobs[spot.job].exit if spot.kind == "visit" else spot.site


def _open_legs(problem: Problem, spots: list[Spot], mode: int) -> NDArray[np.bool_]:
    sites, exits = np.array([(spot.site, _exit(problem, spot)) for spot in spots]).T
    ready = np.array([spot.earliest + spot.minutes for spot in spots])
    latest = np.array([spot.latest for spot in spots])
    travel = problem.travel[mode][np.ix_(sites, sites)] / problem.ticks_per_minute
    open_legs: NDArray[np.bool_] = ready[:, None] + travel <= latest + NOISE
    np.fill_diagonal(open_legs, False)
    open_legs[:, 0] = open_legs[-1, :] = open_legs[0, -1] = False
    for head, spot in enumerate(spots):
        if spot.pause and spot.pause.site is None:
            open_legs[:, head] &= (exits == spot.site) & np.array([other.pause != spot.pause for other in spots])
    return open_legs
