"""Bounds one count: first by column generation, then by choosing among all the rounds within the gap."""

import math
from collections import Counter
from collections.abc import Sequence

from hhc_core.model.plan import Plan, Route, Stop
from hhc_core.solvers import search
from hhc_core.solvers.contract import Budget
from hhc_core.solvers.exact.bound.aim import Aim
from hhc_core.solvers.exact.bound.enumeration import Shortlist, shortlist
from hhc_core.solvers.exact.bound.faces import charge_faces
from hhc_core.solvers.exact.bound.generation import Certificate, Generation
from hhc_core.solvers.exact.bound.partition import partition
from hhc_core.solvers.exact.bound.pricing.labeller import Labeller
from hhc_core.solvers.exact.bound.pricing.records import MEMORY_BITS
from hhc_core.solvers.exact.bound.relaxation import Column, Relaxation
from hhc_core.solvers.exact.bound.relaxing import relax
from hhc_core.solvers.exact.cbc import CbcError
from hhc_core.solvers.exact.order import Incumbent, round_up

FIRST_LIST = 1500  # rounds
LIST_GROWTH = 3
LONG_LIST = 15_000  # twice the gap of such a list would hold far more than CBC can choose among
FIRST_GAP = 0.01  # of the bound


def bound_by_rounds(aim: Aim, best: Incumbent, budget: Budget) -> float:
    """Never above the plan to beat: only plans better than it are looked at."""
    if (relaxation := relax(aim, budget)) is None:
        return -math.inf
    if relaxation.floor >= aim.target or not relaxation.fleets:
        return relaxation.floor
    if not all(fleet.graph and not budget.is_spent for fleet in relaxation.fleets):  # a week's graphs take a while
        return -math.inf
    charge_faces(relaxation)
    labeller = Labeller()
    generation = Generation(relaxation, labeller, best.report)
    has_converged = generation.run(budget)
    if (certificate := generation.best) is None:
        return -math.inf
    bound = certificate.bound
    can_list = has_converged and bound < aim.target and all(len(each.jobs) <= MEMORY_BITS for each in relaxation.fleets)
    if can_list and (rounds := _widest_list(relaxation, labeller, certificate, budget.share(0.4))):
        bound = _close_gap(relaxation, certificate, rounds, best, budget)
    return aim.value if bound >= aim.target - 1e-9 else round_up(bound, aim.step)


def _widest_list(
    relaxation: Relaxation, labeller: Labeller, certificate: Certificate, budget: Budget
) -> Shortlist | None:
    """The rounds within the whole gap, or within as much of it as can be listed."""
    whole = relaxation.aim.target - certificate.bound
    gap, widest = max(FIRST_GAP * certificate.bound, whole / 64), None
    while rounds := shortlist(relaxation, labeller, certificate, min(gap, whole), budget):
        if gap >= whole or len(rounds.columns) > LONG_LIST:
            return rounds
        gap, widest = 2 * gap, rounds
    return widest


def _close_gap(
    relaxation: Relaxation, certificate: Certificate, rounds: Shortlist, best: Incumbent, budget: Budget
) -> float:
    """Ever longer parts of the list, so that the bound has risen by some way whenever time runs out."""
    bound, count = certificate.bound, FIRST_LIST
    while True:
        is_whole_list = count * 1.5 >= len(rounds.columns)
        columns, gap = (rounds.columns, rounds.gap) if is_whole_list else (rounds.columns[:count], rounds.excess[count])
        count, cutoff = count * LIST_GROWTH, certificate.bound + gap
        if not is_whole_list and round_up(cutoff, relaxation.aim.step) <= round_up(bound, relaxation.aim.step):
            continue
        try:
            reached, choice = partition(relaxation, columns, cutoff, budget)
        except CbcError:  # the bound so far does not depend on CBC
            return bound
        bound = max(bound, reached)
        if choice:
            _offer(relaxation, choice, best, budget)
        if is_whole_list or reached < cutoff:
            return bound


def _offer(relaxation: Relaxation, choice: Sequence[Column], best: Incumbent, budget: Budget) -> None:
    """It may break a rule that ties rounds together. So it is offered as it is, and as the search would mend it."""
    taken: Counter[int] = Counter()
    routes = {}
    for column in choice:
        shift = relaxation.fleets[column.fleet].shifts[taken[column.fleet]]
        taken[column.fleet] += 1
        routes[shift] = _route(relaxation, column, shift)
    best.offer(plan := Plan(tuple(routes[shift] for shift in sorted(routes))))
    if not budget.should_stop():
        best.offer(search.solve(relaxation.problem, Budget(seed=budget.seed, iterations=0, workers=1), plan).plan)


def _route(relaxation: Relaxation, column: Column, number: int) -> Route:
    """With every stop as early as can be."""
    problem, fleet = relaxation.problem, relaxation.fleets[column.fleet]
    nodes = fleet.graph.nodes
    here, ready, left, starts = 0, int(nodes["opens"][0]), int(nodes["opens"][0]), list[int]()
    for node in (*column.stops, len(nodes) - 1):
        there = here if nodes["anywhere"][node] else node
        gap = int(fleet.graph.gap[here, there])
        starts.append(max(ready + gap, int(nodes["opens"][node])))
        if len(starts) == 1 and not fleet.duty.is_departure_fixed:
            left = starts[0] - gap
        here, ready = there, starts[-1] + int(nodes["length"][node])
    left_at, *times, back = map(problem.minutes, (left, *starts))
    stops = [
        Stop("break", spot.pause.id, time) if spot.pause else Stop("visit", problem.jobs[spot.job].visit.id, time)
        for spot, time in zip((fleet.spots[node] for node in column.stops), times, strict=True)
    ]
    shift = problem.shifts[number]
    return Route(shift.day, shift.staff, (Stop("leave", "", left_at), *stops, Stop("return", "", back)))
