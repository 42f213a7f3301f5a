"""Keeps every stop at its earliest start. Each timing rule is an edge: "b starts at least x after a"."""

import math

from hhc_core.solvers.jit.compiled import inlined, inner
from hhc_core.solvers.search.engine.case import NEVER, NONE, Case, Edge, edges_of
from hhc_core.solvers.search.engine.journal import edit_stop, touch
from hhc_core.solvers.search.engine.state import State


@inlined
def gap_ahead(state: State, edge: Edge) -> int:
    """The least time from this node's start to the other's, or -NEVER while the edge does not apply."""
    if state.stops[edge.other].round == NONE or (edge.switch != NONE and state.tallies[edge.switch] != edge.side):
        return -NEVER
    return int(edge.ahead)


@inlined
def gap_behind(state: State, edge: Edge) -> int:
    if state.stops[edge.other].round == NONE or (edge.switch != NONE and state.tallies[edge.switch] == edge.side):
        return -NEVER
    return int(edge.behind)


@inlined
def enqueue(state: State, node: int) -> bool:
    """A full queue can only come from a cycle."""
    if state.counts.pending == len(state.pending):
        return False
    state.pending[state.counts.pending] = node
    state.counts.pending += 1
    return True


@inner
def earliest_start(case: Case, state: State, node: int) -> int:
    stop = state.stops[node]
    start: int = stop.floor
    if stop.prev != NONE:
        start = max(start, state.stops[stop.prev].start + state.stops[stop.prev].gap)
    else:
        shift = case.shifts[stop.round]
        start = max(start, state.stops[shift.back].start - shift.max_minutes)
    for edge in edges_of(case, node):
        start = max(start, state.stops[edge.other].start + gap_behind(state, edge))
    return start


@inner
def touch_linked(case: Case, state: State, node: int) -> None:
    """How late the rounds at the far end of a stop's edges can leave depends on its start."""
    for edge in edges_of(case, node):
        if state.stops[edge.other].round != NONE:
            touch(state, state.stops[edge.other].round)


@inlined
def _delay(case: Case, state: State, node: int, start: int, origin: int) -> float:
    """Returns the cost of the lateness added, or infinity if the node cannot start then."""
    stop = state.stops[node]
    if start > stop.ceiling or node == origin or not enqueue(state, node):
        return math.inf
    later = start - max(stop.start, stop.due)
    edit_stop(state, node).start = start
    touch(state, stop.round)
    if case.rules.balances_durations:  # elsewhere a duration that errs on the long side does no harm
        touch_linked(case, state, node)
    return float(later * case.rules.per_late) if later > 0 and case.nodes[node].leads else 0.0


@inner
def push(case: Case, state: State, origin: int, allowance: float) -> bool:
    """Pushes starts forward from the queued nodes.

    Fails if a stop passes its ceiling, if the push comes back to `origin` (a cycle), or if the lateness that it adds
    costs `allowance` or more.
    """
    position, spent = 0, 0.0
    while position < state.counts.pending and spent < allowance:
        node = state.pending[position]
        position += 1
        stop = state.stops[node]
        follower, start = stop.next, stop.start + stop.gap
        if follower == NONE:  # the longest round is an edge from the return back to the departure
            follower, start = case.shifts[stop.round].leave, stop.start - case.shifts[stop.round].max_minutes
        if start > state.stops[follower].start:
            spent += _delay(case, state, follower, start, origin)
        for edge in edges_of(case, node):
            start = stop.start + gap_ahead(state, edge)
            if start > state.stops[edge.other].start:
                spent += _delay(case, state, edge.other, start, origin)
    state.counts.pending = 0
    return spent < allowance


@inner
def postpone(case: Case, state: State, node: int, start: int) -> bool:
    """Holds a stop back until `start`, for a rule that is no edge. Lasts until its round is next ruined."""
    stop = edit_stop(state, node)
    stop.floor = max(stop.floor, start)
    if start <= stop.start:
        return True
    return _delay(case, state, node, start, NONE) < math.inf and push(case, state, NONE, math.inf)


@inlined
def release(state: State, node: int) -> None:
    """Notes a stop that may now start earlier. `retime` must follow."""
    if not state.is_released[node]:
        state.is_released[node] = True
        state.released[state.counts.released] = node
        state.counts.released += 1


@inner
def release_linked(case: Case, state: State, node: int) -> None:
    """Releases the stops that this one holds back through an edge."""
    for edge in edges_of(case, node):
        other = state.stops[edge.other]
        if other.start == state.stops[node].start + gap_ahead(state, edge) and other.start > other.floor:
            release(state, edge.other)
    if case.rules.needs_durations:
        touch_linked(case, state, node)


@inner
def _release_dependants(case: Case, state: State) -> None:
    position = 0
    while position < state.counts.released:
        node = state.released[position]
        position += 1
        stop = state.stops[node]
        if stop.round == NONE:
            continue
        shift = case.shifts[stop.round]
        follower = state.stops[shift.leave if stop.next == NONE else stop.next]
        gap = -shift.max_minutes if stop.next == NONE else stop.gap
        if follower.start == stop.start + gap and follower.start > follower.floor:
            release(state, shift.leave if stop.next == NONE else stop.next)
        release_linked(case, state, node)


@inner
def retime(case: Case, state: State) -> bool:
    """Lets the released stops, and all that they held back, fall to their earliest starts.

    Can fail, since taking a stop out may make a leg longer where travel times are not a metric.
    """
    _release_dependants(case, state)
    released, state.counts.released = state.counts.released, 0
    for position in range(released):
        node = state.released[position]
        state.is_released[node] = False
        if state.stops[node].round != NONE:
            edit_stop(state, node).start = state.stops[node].floor
            touch(state, state.stops[node].round)
    for position in range(released):
        node = state.released[position]
        stop = state.stops[node]
        if stop.round != NONE:
            stop.start = earliest_start(case, state, node)
            if stop.start > stop.ceiling or not enqueue(state, node):
                return False
    return push(case, state, NONE, math.inf)
