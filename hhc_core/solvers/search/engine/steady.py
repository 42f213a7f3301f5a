"""Steady times. Each recurring visit has a usual time, and a start beyond the tolerance from it is priced.

Stops keep their earliest starts, so a visit is held back by its floor until the band around its usual time opens.
Unless the patient prefers one, the usual time is part of the plan: the first visit to be inserted chooses it.
"""

from hhc_core.solvers.jit.compiled import inlined, inner
from hhc_core.solvers.jit.rng import below
from hhc_core.solvers.search.engine.case import NEVER, NONE, Case, Stop, edges_of, members_of
from hhc_core.solvers.search.engine.journal import edit_stop, set_tally, touch
from hhc_core.solvers.search.engine.state import State
from hhc_core.solvers.search.engine.timing import postpone


@inlined
def ticks_off(case: Case, start: int, usual: int) -> int:
    return max(0, abs(start - usual) - case.rules.tolerance)


@inlined
def holds_by_default(state: State) -> bool:
    return state.params.hold_share > 0.5


@inner
def usual_time(case: Case, state: State, task: int) -> int:
    """NONE if the task has none, or is free to choose it."""
    task_set = case.nodes[task].steady
    if task_set == NONE:
        return NONE
    if case.task_sets[task_set].preferred == NONE:
        for member in members_of(case, task_set):
            if member != task and state.stops[member].round != NONE:
                return state.tallies[case.task_sets[task_set].tally]
    return case.task_sets[task_set].preferred


@inlined
def _choose_usual_time(case: Case, state: State, stop: Stop, earliest: int, latest: int, old: int) -> int:
    """Close behind the stop before it or close before the next, so that nobody waits; or as near as may be to `old`."""
    tolerance = case.rules.tolerance
    low, high = earliest + tolerance, latest - tolerance
    if low >= high:
        return max(stop.floor + tolerance, min((low + high) // 2, stop.ceiling - tolerance))
    is_first, is_last = state.stops[stop.prev].prev == NONE, state.stops[stop.next].next == NONE
    if is_first != is_last:
        return high if is_first else low
    lot = below(state.random, 3)
    return low if lot == 0 else high if lot == 1 else max(low, min(old, high))


@inner
def aim_at_usual_time(case: Case, state: State, task: int) -> None:
    """For a task that has just been linked in, and has no start yet. It is held back only as far as is free."""
    stop, tally = state.stops[task], case.task_sets[case.nodes[task].steady].tally
    earliest = max(stop.floor, state.stops[stop.prev].start + state.stops[stop.prev].gap)
    latest = max(earliest, min(stop.due, stop.ceiling, state.stops[stop.next].latest_free - stop.gap))
    stop.usual = usual_time(case, state, task)
    if stop.usual == NONE:
        stop.usual = _choose_usual_time(case, state, stop, earliest, latest, state.tallies[tally])
        set_tally(state, tally, stop.usual)
    if state.counts.holds:
        stop.floor = max(stop.floor, min(stop.usual - case.rules.tolerance, latest, _linked_latest(case, state, task)))


@inlined
def _linked_latest(case: Case, state: State, task: int) -> int:
    latest = NEVER
    for edge in edges_of(case, task):
        if edge.switch == NONE and state.stops[edge.other].round != NONE:
            latest = min(latest, state.stops[edge.other].latest_free - edge.ahead)
    return latest


@inlined
def latest_free_start(case: Case, state: State, task: int) -> int:
    """How long it can be held back at no cost to its own round, nor to those that it is linked to."""
    return min(state.stops[task].latest_free, _linked_latest(case, state, task))


@inner
def hold_early_visits(case: Case, state: State) -> bool:
    """Postpones those of the touched rounds that have room to be less early. On failure the caller must undo."""
    for entry in range(state.counts.rounds):
        number = state.old_round_numbers[entry]
        node = case.shifts[number].leave if state.rounds[number].off_time > 0 else NONE
        while node != NONE:
            stop = state.stops[node]
            if stop.usual != NONE and stop.start < stop.usual - case.rules.tolerance:
                start = min(stop.usual - case.rules.tolerance, latest_free_start(case, state, node))
                if start > stop.start and not postpone(case, state, node, start):
                    return False
            node = stop.next
    return True


@inner
def set_usual_time(case: Case, state: State, task_set: int, usual: int) -> None:
    set_tally(state, case.task_sets[task_set].tally, usual)
    for member in members_of(case, task_set):
        if state.stops[member].round != NONE:
            edit_stop(state, member).usual = usual
            touch(state, state.stops[member].round)


@inner
def best_usual_time(case: Case, state: State, task_set: int) -> int:
    """The middle of those that suit the present starts best. They lie between two starts' ends of tolerance."""
    times = case.task_sets[task_set]
    least, low, high = NEVER, 0, 0
    for option in range(2 * times.first_member, 2 * times.end_member):
        around = state.stops[case.members[option // 2]]
        usual, off = around.start + (case.rules.tolerance if option % 2 else -case.rules.tolerance), 0
        for task in members_of(case, task_set):
            if state.stops[task].round != NONE and case.nodes[task].leads:
                off += ticks_off(case, state.stops[task].start, usual)
        if around.round != NONE and off <= least:
            low, high = (usual, usual) if off < least else (min(low, usual), max(high, usual))
            least = off
    return max(0, (low + high) // 2)
