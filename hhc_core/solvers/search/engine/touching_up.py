"""Small changes to a plan that is being finished, each undone if it makes the plan worse.

The search ignores steady times where they have no price. Here they are made, wherever that costs nothing.
"""

from hhc_core.solvers.jit.compiled import inner
from hhc_core.solvers.search.engine.best import ABOVE_OFF_TIME, ALL_LEVELS, ranks_before
from hhc_core.solvers.search.engine.case import NONE, Case, members_of, tasks_of
from hhc_core.solvers.search.engine.departures import latest_departure
from hhc_core.solvers.search.engine.energy import weigh
from hhc_core.solvers.search.engine.journal import begin, undo
from hhc_core.solvers.search.engine.place import close_up
from hhc_core.solvers.search.engine.state import REBUILD, State
from hhc_core.solvers.search.engine.steady import latest_free_start, set_usual_time, ticks_off
from hhc_core.solvers.search.engine.timing import postpone


@inner
def keep_unless_worse(case: Case, state: State, is_valid: bool, at_any_score: bool) -> None:
    """Ends a change that `begin` began."""
    if is_valid and close_up(case, state):
        weigh(case, state)
        old, new = state.totals_at[REBUILD], state.totals
        is_only_dearer = new.over_balance <= old.over_balance and new.unmerged <= old.unmerged
        if not ranks_before(case, old, new, ALL_LEVELS) or (at_any_score and is_only_dearer):
            return
    undo(state, REBUILD)


@inner
def postpone_unless_worse(case: Case, state: State, node: int, start: int) -> None:
    start = min(start, latest_free_start(case, state, node))
    if start > state.stops[node].start:
        begin(state)
        keep_unless_worse(case, state, postpone(case, state, node, start), False)


@inner
def _unhurried_start(case: Case, state: State, task: int) -> int:
    """When it starts if its round leaves as late as it can."""
    number = state.stops[task].round
    node, start = case.shifts[number].leave, latest_departure(case, state, number)
    while node != task:
        stop = state.stops[node]
        node, start = stop.next, max(start + stop.gap, state.stops[stop.next].start)
    return start


@inner
def _least_off_time(case: Case, state: State, task_set: int, usual: int) -> int:
    """What is left once the visits that are before this time are held back as far as is free."""
    off = 0
    for task in members_of(case, task_set):
        if state.stops[task].round != NONE and case.nodes[task].leads:
            nearest = max(state.stops[task].start, min(usual, latest_free_start(case, state, task)))
            off += ticks_off(case, nearest, usual)
    return off


@inner
def _choose_usual_time(case: Case, state: State, task_set: int) -> int:
    """Of those that suit best, the nearest to the latest start that the visit would otherwise have in the week."""
    tolerance, latest = case.rules.tolerance, 0
    for member in members_of(case, task_set):
        if state.stops[member].round != NONE:
            latest = max(latest, _unhurried_start(case, state, member) - tolerance)
    chosen, least = latest, _least_off_time(case, state, task_set, latest)
    for member in members_of(case, task_set):
        if state.stops[member].round != NONE:
            usual = min(latest, latest_free_start(case, state, member) + tolerance)
            off = _least_off_time(case, state, task_set, usual)
            if off < least or (off == least and usual > chosen):
                chosen, least = usual, off
    return chosen


@inner
def _steady(case: Case, state: State, task_set: int) -> None:
    usual = _choose_usual_time(case, state, task_set)
    begin(state)
    set_usual_time(case, state, task_set, usual)
    is_valid = close_up(case, state)
    if is_valid:
        weigh(case, state)
    if not is_valid or ranks_before(case, state.totals_at[REBUILD], state.totals, ABOVE_OFF_TIME):
        undo(state, REBUILD)  # a round would have to leave sooner, and waiting has a price
        return
    for member in members_of(case, task_set):
        if state.stops[member].round != NONE:
            postpone_unless_worse(case, state, member, usual - case.rules.tolerance)


@inner
def steady_for_free(case: Case, state: State) -> None:
    """`unit_order` must be by time, since holding a visit back moves only those after it."""
    for unit in state.unit_order:
        for task in tasks_of(case, unit):
            stop = state.stops[task]
            if case.nodes[task].recurring != NONE and stop.round != NONE and stop.usual == NONE:
                _steady(case, state, case.nodes[task].recurring)
