"""Lists the most promising positions for a task. Most of the search's time is spent here."""

import math
from typing import NamedTuple

from numpy import uint32  # an unsigned index spares numba the test for a negative one

from hhc_core.solvers.jit.compiled import inlined, inner
from hhc_core.solvers.jit.rng import uniform
from hhc_core.solvers.search.engine.candidates import NEAR, list_candidates
from hhc_core.solvers.search.engine.case import NEVER, NONE, Case, edges_of
from hhc_core.solvers.search.engine.estimates import attendance_cost, lateness_cost, refined_cost
from hhc_core.solvers.search.engine.state import Position, State
from hhc_core.solvers.search.engine.steady import ticks_off, usual_time


class Query(NamedTuple):
    """What stays the same for the whole of one scan."""

    task: int
    side: int  # the shortlist to fill
    size: int
    usual: int
    soonest: int  # the starts that its links to planned visits allow
    latest: int
    most_refund: float  # what the task's own minutes can take off the cost


@inlined
def _make_room(state: State, query: Query, cost: float) -> Position:
    """The row at which a position of this cost goes into the sorted shortlist."""
    side = query.side
    row: int = min(state.listed[side], query.size - 1)
    state.listed[side] = row + 1
    while row > 0 and state.positions[side, row - 1].cost > cost:
        state.positions[side, row] = state.positions[side, row - 1]
        row -= 1
    return state.positions[side, row]


@inlined
def _linked_bounds(case: Case, state: State, task: int) -> tuple[int, int]:
    opens, closes = -NEVER, NEVER
    for edge in edges_of(case, task):
        other = state.stops[edge.other]
        if other.round != NONE and edge.switch == NONE:
            opens, closes = max(opens, other.start + edge.behind), min(closes, other.latest - edge.ahead)
    return opens, closes


@inlined
def _tolerable_lateness(case: Case, room: float) -> int:
    """More than this many ticks of lateness would alone cost more than `room`."""
    is_bounded = case.rules.only_grows and case.rules.per_delay > 0
    return int(min(NEVER / 2, room / case.rules.per_delay)) + 1 if is_bounded else NEVER // 2


@inlined
def _first_predecessor(case: Case, state: State, number: int, earliest_end: int, tolerated: int) -> uint32:
    """Skips the stops that must start before the task could end."""
    stops, back = state.stops, uint32(case.shifts[number].back)
    node = uint32(stops[uint32(case.shifts[number].leave)].next)
    if not case.rules.has_floating_breaks:
        while node != back and min(stops[node].latest_free + tolerated, stops[node].latest) < earliest_end:
            node = uint32(stops[node].next)
    return uint32(stops[node].prev)


@inlined
def _scan_round(case: Case, state: State, query: Query, window: int, number: int, fixed: float, cutoff: float) -> float:
    """Lists the round's positions that cost less than `cutoff`, and returns the new cutoff."""
    rules, stops, shift, task, usual = case.rules, state.stops, case.shifts[number], query.task, query.usual
    site, minutes, due = case.nodes[task].site, stops[task].minutes, case.windows[window].due
    into, out_of = case.travel_into[shift.mode, site], case.travel[shift.mode, site]
    per_travel = rules.per_travel + state.params.per_tie
    least_per_travel = per_travel - min(rules.per_refund, per_travel)
    opens, closes = max(query.soonest, case.windows[window].opens), min(query.latest, case.windows[window].closes)
    tolerated = _tolerable_lateness(case, max(0.0, cutoff - fixed)) if rules.has_delay_costs else 0
    too_late, back = min(closes, due + tolerated), uint32(shift.back)
    node = _first_predecessor(case, state, number, opens + minutes, tolerated)
    while node != back and stops[node].start + stops[node].minutes <= too_late:
        after, before = int(node), stops[node]
        node = uint32(before.next)
        following = stops[node]
        inbound, outbound = into[uint32(before.site)], out_of[uint32(following.site)]
        if rules.has_floating_breaks and case.nodes[node].site == NONE:  # it would move here with the task
            outbound = out_of[stops[following.next].site] - following.leg
        start = max(opens, before.start + before.minutes + inbound)
        latest = min(closes, following.latest - outbound - minutes)
        detour, latest_free = inbound + outbound - before.leg, following.latest_free - outbound - minutes
        off_time, lateness, free_until = 0.0, 0.0, due
        if rules.has_delay_costs:
            if usual != NONE:
                start = max(start, min(usual - rules.tolerance, latest_free, latest))
                off_time = rules.per_off_time * ticks_off(case, start, usual)
                free_until = min(due, usual + rules.tolerance)
            lateness = lateness_cost(case, state, start, due, latest_free, following.delayed)
        least = fixed - query.most_refund + least_per_travel * detour + off_time + lateness
        if (start > latest) | (least >= cutoff):
            continue
        base = fixed + per_travel * detour + off_time
        if rules.refines:
            base += refined_cost(case, state, task, after, number, detour, start, free_until)
        if base + lateness < cutoff and uniform(state.random) >= state.counts.blink:
            position = _make_room(state, query, base + lateness)
            position.round, position.after, position.window = number, after, window
            position.start, position.latest, position.latest_free = start, latest, latest_free
            position.cost, position.base, position.delayed = base + lateness, base, following.delayed
            position.lookahead = state.lookahead[shift.staff]
            if state.listed[query.side] == query.size:
                cutoff = state.positions[query.side, query.size - 1].cost
    return cutoff


@inlined
def _fixed_cost(case: Case, state: State, task: int, number: int, window: int) -> float:
    """What the task costs in this round and window, whatever its position."""
    cost = case.rules.per_round if state.rounds[number].visits == 0 else 0.0
    if case.rules.has_carer_costs:
        cost += state.lookahead[case.shifts[number].staff] + attendance_cost(case, state, task, number, window)
    return cost


@inner
def scan(case: Case, state: State, task: int, side: int, size: int, cutoff: float, reach: int) -> int:
    """Fills `positions[side]` with up to `size` that cost less than `cutoff`. Returns how many."""
    rules, params, counts, node = case.rules, state.params, state.counts, case.nodes[task]
    # A brief scan passes over rounds whose carer alone costs more than the best position so far.
    is_brief = rules.has_carer_costs and (size == 1 or (reach == NEAR and size == params.shortlist))
    usual = usual_time(case, state, task) if rules.has_steady else NONE
    soonest, latest = _linked_bounds(case, state, task)
    query = Query(task, side, size, usual, soonest, latest, rules.per_refund * max(1, node.minutes))
    state.listed[side], counts.least_passed = 0, math.inf
    for index in range(list_candidates(case, state, task, reach)):
        number = state.candidates[index]
        for window in range(node.first_window, node.end_window):
            fixed = _fixed_cost(case, state, task, number, window)
            if is_brief and state.listed[side] > 0 and fixed > state.positions[side, 0].cost + params.skip_margin:
                counts.least_passed = min(counts.least_passed, fixed)
            elif fixed <= 0 or fixed - query.most_refund < cutoff:
                cutoff = _scan_round(case, state, query, window, number, fixed, cutoff)
    return int(state.listed[side])
