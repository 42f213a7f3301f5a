"""Saves waiting by sliding linked rounds later together, their returns included. Works on `state.final`.

A departure drags along every stop that it is tight against. The move pays if more wages leave later than return later.
Choosing the best such set is a closure problem; growing it greedily from one departure finds it nearly always.
"""

from hhc_core.solvers.jit.compiled import inlined, inner
from hhc_core.solvers.search.engine.case import LEAVE, NEVER, NONE, RETURN, Case, breaks_of, edges_of
from hhc_core.solvers.search.engine.state import State
from hhc_core.solvers.search.engine.timing import gap_ahead, release

PER_TICK_AT_LEAST = 1e-6  # nobody waits for nothing, even where the score does not care


@inlined
def _drag(state: State, node: int, slack: int) -> int:
    """The dragged stops are listed in `released`. Returns how far the set may move before it must take this one."""
    if slack <= 0:
        release(state, node)
    return NEVER if state.is_released[node] else slack


@inner
def _room_to_return(case: Case, state: State, number: int) -> int:
    """A round may not come to owe a break, or pass a limit, that it was checked against."""
    shift, rules, back = case.shifts[number], case.rules, state.final[case.shifts[number].back]
    longest = state.rounds[number].duration if rules.limits_durations else shift.max_minutes
    room = _drag(state, shift.leave, longest - back + state.final[shift.leave])
    for node in breaks_of(case, number):
        gap_starts = case.windows[case.nodes[node].end_window].closes
        if case.nodes[node].is_off and state.stops[node].round == NONE and back <= gap_starts:
            room = min(room, gap_starts - back)
    return room


@inner
def _room(case: Case, state: State, node: int) -> int:
    """Drags what the stop is tight against. Returns how far it can move before it meets anything else."""
    stop, time = state.stops[node], state.final[node]
    shift, room = case.shifts[stop.round], stop.latest_free - time
    if stop.next == NONE:
        room = min(room, _room_to_return(case, state, stop.round))
    else:
        wait, least = state.final[stop.next] - time - stop.minutes - stop.leg, stop.gap - stop.minutes - stop.leg
        least = max(least, shift.long_wait) if wait > shift.short_wait else least
        room = min(room, _drag(state, stop.next, wait - least))
    if stop.prev != NONE:
        wait = time - state.final[stop.prev] - state.stops[stop.prev].minutes - state.stops[stop.prev].leg
        if stop.prev == shift.leave or wait <= shift.short_wait:
            room = min(room, _drag(state, stop.prev, 0 if stop.prev == shift.leave else shift.short_wait - wait))
    for edge in edges_of(case, node):
        if gap_ahead(state, edge) > -NEVER:
            room = min(room, _drag(state, edge.other, state.final[edge.other] - time - gap_ahead(state, edge)))
    return int(room)


@inner
def _let_go(state: State, kept: int) -> None:
    for position in range(kept, state.counts.released):
        state.is_released[state.released[position]] = False
    state.counts.released = kept


@inner
def _grow(case: Case, state: State, leave: int) -> float:
    """Adds a departure and all that it drags. Returns the gain per tick, or adds nothing and returns -1."""
    first = position = state.counts.released
    gain = 0.0
    release(state, leave)
    while position < state.counts.released:
        node = state.released[position]
        position += 1
        if _room(case, state, node) <= 0:
            _let_go(state, first)
            return -1.0
        per_tick = case.rules.per_waiting + case.shifts[state.stops[node].round].wage + PER_TICK_AT_LEAST
        gain += per_tick * ((case.nodes[node].kind == LEAVE) - (case.nodes[node].kind == RETURN))
    return gain


@inner
def slide(case: Case, state: State, number: int) -> bool:
    """Returns whether this round's departure, with whatever must follow, moved."""
    leave = case.shifts[number].leave
    has_waiting = state.final[leave + 1] - state.final[leave] > state.rounds[number].travel + state.rounds[number].care
    if state.final[leave] >= state.stops[leave].latest_free or not has_waiting:
        return False
    gain, position = _grow(case, state, leave), 0
    while position < state.counts.released:  # a round that returns later had best leave later too
        node, kept = state.released[position], state.counts.released
        position += 1
        if case.nodes[node].kind == RETURN and not state.is_released[node - 1]:
            more = _grow(case, state, node - 1)
            if more < 0 or state.is_released[leave + 1]:
                _let_go(state, kept)
            else:
                gain += more
    pays, step = gain > PER_TICK_AT_LEAST / 2, NEVER
    for position in range(state.counts.released if pays else 0):
        step = min(step, _room(case, state, state.released[position]))
    for position in range(state.counts.released if pays else 0):
        state.final[state.released[position]] += step
    _let_go(state, 0)
    return pays
