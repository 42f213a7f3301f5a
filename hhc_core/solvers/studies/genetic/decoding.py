"""From a chromosome to a timetable, its score and its penalties: equations 27 to 33 of the paper.

Jobs are taken in the order of their windows' openings and start as early as they can. What that cannot
guarantee is measured in minutes: P1 past a window, P2 past a link's largest gap, P3 inside the forbidden range of
waits, and P4 past the end of the shift. The problem and the timetable are held in the search's `Case` and `State`.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hhc_core.solvers.jit.compiled import by_reference, entry, inlined, inner
from hhc_core.solvers.jit.records import Table
from hhc_core.solvers.search.engine.case import DIFFERENT_STAFF, NONE, SAME_STAFF, SHARED_STAFF, Case, Edge, edges_of
from hhc_core.solvers.search.engine.continuity import count_extra_carers, count_handovers, may_share_staff
from hhc_core.solvers.search.engine.state import State

Reals = NDArray[np.float64]
Genes = NDArray[np.int32]
WRONG_CREW_MINUTES = 30.0  # the penalty for a link on staff that is broken, or for one carer in two seats
PASSES = 4  # each lets carers wait for a partner who turned out to come later


class Order(NamedTuple):
    tasks: Table[int]  # by gene
    genes: Table[int]  # by task; beyond the last gene for a task that has none
    diaries: Table[int]  # the task sets over which handovers are priced
    patients: Table[int]  # and different carers
    ticks_per_minute: int


@entry
def evaluate(case: Case, state: State, order: Order, chromosomes: Genes, scores: Reals, penalties: Reals) -> None:
    """Leaves the last chromosome's timetable in the state."""
    arrays = by_reference(case), by_reference(state), by_reference(order)
    for row in range(len(chromosomes)):
        scores[row], penalties[row] = _evaluate(*arrays, chromosomes[row])


@inner
def _evaluate(case: Case, state: State, order: Order, genes: Genes) -> tuple[float, float]:
    for gene, task in enumerate(order.tasks):
        state.stops[task].round, state.stops[task].floor = (
            genes[gene],
            case.windows[case.nodes[task].first_window].opens,
        )
    for _ in range(PASSES):
        _make_jobs(case, state, order)
        if not _wait_for_partners(case, state, order):
            break
    lateness, overdue = _lateness(case, state, order)
    rounds, waits_and_overtime = _end_rounds(case, state)
    carers, wrong_crews = _compare_crews(case, state, order)
    penalty = (overdue + waits_and_overtime) / order.ticks_per_minute + WRONG_CREW_MINUTES * wrong_crews
    return lateness + rounds + carers, penalty


@inlined
def _follows(case: Case, order: Order, task: int, edge: Edge) -> bool:
    """Whether the edge leads from a job to one that is decoded before it."""
    return case.nodes[task].leads and case.nodes[edge.other].leads and order.genes[edge.other] < order.genes[task]


@inlined
def _go_on(case: Case, state: State, number: int, node: int) -> int:
    """Puts the node behind the round's last stop so far, and returns when the carer can be there."""
    back = state.stops[case.shifts[number].back]
    last = state.stops[back.prev]
    last.next, last.leg = node, case.travel[case.shifts[number].mode, last.site, state.stops[node].site]
    last.gap, back.prev = last.minutes + last.leg, node
    return int(last.start + last.gap)


@inner
def _make_jobs(case: Case, state: State, order: Order) -> None:
    """Sets every start. Two jobs that may come in either order come in that of their genes."""
    for shift in case.shifts:
        state.stops[shift.back].prev = shift.leave
    for task in order.tasks:
        if case.nodes[task].leads:
            start, crew = state.stops[task].floor, range(task, task + case.nodes[task].crew)
            for edge in edges_of(case, task):
                if _follows(case, order, task, edge):
                    start = max(start, state.stops[edge.other].start + edge.behind)
            for seat in crew:
                state.stops[seat].start = 0  # one carer may have two seats
                start = max(start, _go_on(case, state, state.stops[seat].round, seat))
            for seat in crew:
                state.stops[seat].start = start


@inner
def _wait_for_partners(case: Case, state: State, order: Order) -> bool:
    """Of two synchronised jobs, whose link lets them start together, the one that is too early is held back."""
    held_back = False
    for task in order.tasks:
        for edge in edges_of(case, task):
            partner, soonest = state.stops[edge.other], state.stops[task].start + edge.ahead
            if _follows(case, order, task, edge) and max(edge.ahead, edge.behind) <= 0 and soonest > partner.start:
                partner.floor, held_back = max(soonest, partner.floor), True
    return held_back


@inner
def _lateness(case: Case, state: State, order: Order) -> tuple[float, int]:
    """The cost of lateness, and P1 + P2."""
    total = largest = penalty = 0
    for task in order.tasks:
        start, window = state.stops[task].start, case.windows[case.nodes[task].first_window]
        if case.nodes[task].leads:
            total, largest = total + max(0, start - window.due), max(largest, start - window.due)
            penalty += max(0, start - window.closes)
        for edge in edges_of(case, task):
            if _follows(case, order, task, edge) and edge.switch == NONE:
                penalty += max(0, start + edge.ahead - state.stops[edge.other].start)
    return case.rules.per_late * total + case.rules.per_max_late * largest, penalty


@inner
def _end_rounds(case: Case, state: State) -> tuple[float, int]:
    """Sends everyone back. Returns what the rounds cost, and P3 + P4."""
    rules, score, penalty = case.rules, 0.0, 0
    for group in state.groups:
        group.peak = 0.0
    for number, shift in enumerate(case.shifts):
        leave, back, group = state.stops[shift.leave], state.stops[shift.back], state.groups[shift.group]
        is_out, back.start = back.prev != shift.leave, _go_on(case, state, number, shift.back)
        if not is_out:
            continue
        left = leave.start if rules.fixed_departure else state.stops[leave.next].start - leave.gap
        stop, start, workload = leave, left, 0
        while stop.next != NONE:
            following = state.stops[stop.next]
            wait = following.start - start - stop.gap
            penalty += max(0, min(wait - shift.short_wait, shift.long_wait - wait))
            score += rules.per_travel * stop.leg + rules.per_waiting * wait
            score += rules.per_km * case.km[shift.mode, stop.site, following.site] if rules.has_km else 0.0
            stop, start, workload = following, following.start, workload + stop.gap
        penalty += max(0, back.start - min(back.ceiling, left + shift.max_minutes))
        rise = max(0.0, workload * shift.scale - group.peak)
        group.peak += rise
        score += shift.wage * (back.start - left) + rules.per_round + rules.per_busiest * rise
    return score, penalty


@inner
def _compare_crews(case: Case, state: State, order: Order) -> tuple[float, int]:
    """The cost of attendances, handovers and extra carers, and the number of crews that break a rule."""
    score, wrong = 0.0, 0
    for task in order.tasks:
        node, number = case.nodes[task], state.stops[task].round
        score += case.prices[node.profile, case.shifts[number].slot]  # the paper's penalty for a soft job
        for edge in edges_of(case, task):
            if order.genes[edge.other] < order.genes[task]:
                wrong += edge.staff == (DIFFERENT_STAFF if state.stops[edge.other].round == number else SAME_STAFF)
                if edge.staff == SHARED_STAFF:
                    wrong += not may_share_staff(case, state, node.job, case.nodes[edge.other].job)
    for diary in order.diaries:
        score += case.rules.per_handover * count_handovers(case, state, diary)
    for patient in order.patients:
        score += case.rules.per_extra_carer * count_extra_carers(case, state, patient)
    return score, wrong
