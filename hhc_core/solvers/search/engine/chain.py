"""Puts a stop into a round's linked list, or takes one out."""

from hhc_core.solvers.jit.compiled import inlined, inner
from hhc_core.solvers.jit.rng import uniform
from hhc_core.solvers.search.engine.case import NEVER, NONE, Case, edges_of
from hhc_core.solvers.search.engine.journal import edit_round, edit_stop, set_tally, touch
from hhc_core.solvers.search.engine.state import State
from hhc_core.solvers.search.engine.steady import aim_at_usual_time
from hhc_core.solvers.search.engine.timing import earliest_start, enqueue, push, release, release_linked, touch_linked


@inlined
def buffer_between(case: Case, first: int, second: int) -> int:
    applies = case.rules.has_buffer and max(first, second) < case.rules.tasks
    return case.buffers[case.nodes[first].site, case.nodes[second].site] if applies else 0


@inlined
def exit_of(case: Case, state: State, node: int) -> int:
    return state.stops[node].site if case.nodes[node].site == NONE else case.nodes[node].exit


@inner
def _join(case: Case, state: State, first: int, second: int) -> None:
    """A break with no place of its own moves to the stop before it, and so changes the leg after it too."""
    mode = case.shifts[state.stops[first].round].mode
    while True:
        before, after = edit_stop(state, first), edit_stop(state, second)
        floats = case.nodes[second].site == NONE
        if floats:
            after.site = exit_of(case, state, first)
        before.next, after.prev = second, first
        before.leg = case.travel[mode, before.site, after.site]
        before.gap = before.minutes + before.leg + buffer_between(case, first, second)
        if not floats:
            return
        first, second = second, after.next


@inner
def _open_round(case: Case, state: State, number: int) -> bool:
    shift = case.shifts[number]
    edit_stop(state, shift.back).round = number
    leave = edit_stop(state, shift.leave)
    leave.round = number
    leave.start = earliest_start(case, state, shift.leave)
    return bool(leave.start <= leave.ceiling)


@inner
def close_round(case: Case, state: State, number: int) -> None:
    """An empty round takes no part in any edge, and travels nothing even if it would end elsewhere than it starts."""
    for node in range(case.shifts[number].leave, case.shifts[number].back + 1):
        release_linked(case, state, node)
        end = edit_stop(state, node)
        end.round, end.leg, end.gap = NONE, 0, 0
        end.start = end.floor


@inner
def _choose_order(case: Case, state: State, node: int) -> None:
    """Decides whether this visit comes before or after each other one at the same patient."""
    stop = state.stops[node]
    before, after = state.stops[stop.prev], state.stops[stop.next]
    start, latest = max(stop.floor, before.start + before.gap), min(stop.ceiling, after.latest - stop.gap)
    for edge in edges_of(case, node):
        other = state.stops[edge.other]
        if other.round == NONE:
            continue
        if edge.switch == NONE:
            start = max(start, other.start + edge.behind)
            continue
        if other.round == stop.round:
            is_first = other.start >= after.start
        elif start + edge.ahead > other.latest or other.start + edge.behind > latest:
            is_first = start + edge.ahead <= other.latest
        elif start + edge.ahead <= other.start or other.start + edge.behind <= start:
            is_first = (start < other.start) != (uniform(state.random) < state.counts.blink)
        else:
            is_first = uniform(state.random) < 0.5
        set_tally(state, edge.switch, edge.side if is_first else 1 - edge.side)
        if not is_first:
            start = max(start, other.start + edge.behind)


@inner
def link(
    case: Case, state: State, node: int, number: int, after: int, window: int, floor: int, allowance: float
) -> bool:
    """Puts the node into round `number` behind `after`. On failure the caller must undo."""
    touch(state, number)
    if node < case.rules.tasks:
        edit_round(state, number).visits += 1
    if state.stops[after].round == NONE and not _open_round(case, state, number):
        return False
    stop, bounds = edit_stop(state, node), case.windows[window]
    stop.round, stop.window, stop.next = number, window, state.stops[after].next
    stop.floor, stop.due, stop.ceiling = max(bounds.opens, floor), bounds.due, bounds.closes
    _join(case, state, after, node)
    _join(case, state, node, stop.next)
    if case.rules.has_steady and case.nodes[node].steady != NONE:
        aim_at_usual_time(case, state, node)
    if case.nodes[node].end_edge > case.nodes[node].first_edge:
        _choose_order(case, state, node)
        if case.rules.needs_durations:
            touch_linked(case, state, node)
    stop.start = earliest_start(case, state, node)
    stop.latest = NEVER
    if stop.start > stop.ceiling:
        return False
    enqueue(state, node)
    follower = stop.next
    while case.nodes[follower].site == NONE:
        enqueue(state, follower)
        follower = state.stops[follower].next
    return push(case, state, node, allowance)


@inner
def unlink(case: Case, state: State, node: int) -> None:
    """`retime` must follow."""
    stop = edit_stop(state, node)
    touch(state, stop.round)
    if node < case.rules.tasks:
        state.rounds[stop.round].visits -= 1
    release_linked(case, state, node)
    _join(case, state, stop.prev, stop.next)
    stop.round = NONE
    follower = stop.next
    release(state, follower)
    while case.nodes[follower].site == NONE:
        follower = state.stops[follower].next
        release(state, follower)


@inner
def reset_floors(case: Case, state: State, number: int) -> None:
    """Takes back every postponement in a round, but for holding visits to their usual times. `retime` must follow."""
    node = state.stops[case.shifts[number].leave].next
    while node != case.shifts[number].back:
        stop = state.stops[node]
        floor = max(case.windows[stop.window].opens, stop.usual - case.rules.tolerance if state.counts.holds else 0)
        if stop.floor > floor:
            edit_stop(state, node).floor = floor
            release(state, node)
        node = stop.next
