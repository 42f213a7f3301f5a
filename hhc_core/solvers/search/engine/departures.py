"""How late a round can leave without returning later or making a visit later than is allowed for free.

Works on `state.final`, starting each stop as late as it may be and winding it back until every rule holds. The
earliest starts satisfy all rules, so the winding never passes them.
"""

from hhc_core.solvers.jit.compiled import inlined, inner
from hhc_core.solvers.search.engine.case import BREAK, NEVER, NONE, Case, edges_of
from hhc_core.solvers.search.engine.state import State
from hhc_core.solvers.search.engine.timing import gap_ahead


@inlined
def arrival_home(case: Case, state: State, number: int) -> int:
    last = state.stops[state.stops[case.shifts[number].back].prev]
    return int(last.start + last.gap)


@inner
def start_late(case: Case, state: State, number: int) -> None:
    shift = case.shifts[number]
    node = shift.leave
    while node != shift.back:
        state.final[node] = state.stops[node].latest_free
        node = state.stops[node].next
    state.final[node] = arrival_home(case, state, number)


@inlined
def _wind_to(state: State, node: int, start: int) -> bool:
    start = max(start, state.stops[node].start)
    moves: bool = start < state.final[node]
    if moves:
        state.final[node] = start
    return moves


@inner
def _wind_edges(case: Case, state: State, node: int, together: bool) -> bool:
    """Unless the rounds are wound `together`, a stop in another round is taken to stay at its earliest."""
    latest = NEVER
    for edge in edges_of(case, node):
        other = state.stops[edge.other]
        moves_too = together or other.round == state.stops[node].round
        latest = min(latest, (state.final[edge.other] if moves_too else other.start) - gap_ahead(state, edge))
    return _wind_to(state, node, latest)


@inner
def _wind_wait(case: Case, state: State, node: int) -> bool:
    """A wait that is neither short nor long becomes the kind it is at the earliest starts."""
    stop = state.stops[node]
    shift, busy = case.shifts[stop.round], stop.minutes + stop.leg
    if not shift.short_wait < state.final[stop.next] - state.final[node] - busy < shift.long_wait:
        return False
    if state.final[stop.next] - busy - shift.long_wait >= stop.start:
        return _wind_to(state, node, state.final[stop.next] - busy - shift.long_wait)
    return _wind_to(state, stop.next, state.final[node] + busy + shift.short_wait)


@inner
def wind_back(case: Case, state: State, number: int, together: bool) -> bool:
    """One sweep from the return to the departure. Returns whether another is needed."""
    shift, rules = case.shifts[number], case.rules
    next_rest, node, again = shift.back, state.stops[shift.back].prev, False
    while node != NONE:
        stop = state.stops[node]
        again |= _wind_to(state, node, state.final[stop.next] - stop.gap) and rules.has_edges
        if case.nodes[node].end_edge > case.nodes[node].first_edge:
            again |= _wind_edges(case, state, node, together)
        if rules.has_waits and node != shift.leave:
            again |= _wind_wait(case, state, node)
        if rules.max_unbroken < NEVER and (node == shift.leave or case.nodes[node].kind == BREAK):
            again |= _wind_to(state, next_rest, state.final[node] + stop.minutes + rules.max_unbroken)
            next_rest = node
        node = stop.prev
    return again


@inner
def latest_departure(case: Case, state: State, number: int) -> int:
    """Achievable whatever the other rounds do, so the hard rules can rely on it."""
    leave = case.shifts[number].leave
    if case.rules.fixed_departure:
        return int(state.stops[leave].start)
    start_late(case, state, number)
    while wind_back(case, state, number, False):
        pass
    return int(state.final[leave])
