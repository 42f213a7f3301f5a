"""Takes over a plan from outside, keeping as much of it as the rules allow."""

import math

from hhc_core.solvers.jit.compiled import inner
from hhc_core.solvers.search.engine.candidates import may_join
from hhc_core.solvers.search.engine.case import NEVER, NONE, Case, members_of
from hhc_core.solvers.search.engine.chain import link, reset_floors
from hhc_core.solvers.search.engine.demand import book, is_wanted
from hhc_core.solvers.search.engine.journal import begin, touch, undo
from hhc_core.solvers.search.engine.measure import plan_cost
from hhc_core.solvers.search.engine.place import close_up, drop_breaks, place, take_out
from hhc_core.solvers.search.engine.state import EXCUSED_ALL, REBUILD, State
from hhc_core.solvers.search.engine.steady import best_usual_time, set_usual_time


@inner
def _window_around(case: Case, node: int, start: int) -> int:
    """The window that the start misses by least; of equals the first, which is the one that is no change."""
    chosen, least = case.nodes[node].first_window + 0, NEVER
    for window in range(case.nodes[node].first_window, case.nodes[node].end_window):
        bounds = case.windows[window]
        miss = max(0, start - bounds.due) + (NEVER // 2 if start < bounds.opens or start > bounds.closes else 0)
        if miss < least:
            chosen, least = window, miss
    return int(chosen)


@inner
def _put_as_given(case: Case, state: State, node: int, keeps_time: bool) -> bool:
    number, start = state.given_round[node], state.given_start[node]
    if number == NONE or (node < case.rules.tasks and not may_join(case, state, node, number)):
        return False
    after, window = case.shifts[number].leave, _window_around(case, node, start)
    while state.stops[after].next != case.shifts[number].back and state.given_start[state.stops[after].next] <= start:
        after = state.stops[after].next
    floor = min(start, case.windows[window].closes) if keeps_time else 0
    if node < case.rules.tasks:
        return place(case, state, node, number, after, window, floor, math.inf)
    return state.rounds[number].visits > 0 and link(case, state, node, number, after, window, floor, math.inf)


@inner
def _load_unit(case: Case, state: State, unit: int, keeps_times: bool) -> bool:
    """Without `keeps_times` it keeps only its places in the rounds, whose other stops may then start earlier too."""
    begin(state)
    first, end = case.units[unit].first_task, case.units[unit].end_task
    for task in range(first, first if keeps_times else end):
        if state.given_round[task] != NONE:
            reset_floors(case, state, state.given_round[task])
    fits = keeps_times or close_up(case, state)
    for task in range(first, end):
        fits = fits and _put_as_given(case, state, task, keeps_times)
    if fits and close_up(case, state):
        book(case, state, unit, 1)
        return True
    undo(state, REBUILD)
    return False


@inner
def _load_stops(case: Case, state: State) -> None:
    for unit in state.unit_order:
        is_given = state.given_round[case.units[unit].first_task] != NONE
        if is_given and is_wanted(case, state, unit, False) and not _load_unit(case, state, unit, True):
            _load_unit(case, state, unit, False)
    for node in range(case.rules.tasks, len(case.nodes)):
        begin(state)
        if not (_put_as_given(case, state, node, True) and close_up(case, state)):
            undo(state, REBUILD)


@inner
def _give_up_last_visit(case: Case, state: State, number: int, top_tier: int) -> bool:
    node = case.shifts[number].back
    while node != NONE:
        may_go = node < case.rules.tasks and not case.nodes[node].pinned
        if may_go and case.units[case.nodes[node].unit].tier >= top_tier:
            begin(state)
            take_out(case, state, case.nodes[node].unit)
            if close_up(case, state):
                return True
            undo(state, REBUILD)
        node = state.stops[node].prev
    return False


@inner
def _hold_to_the_rules(case: Case, state: State, number: int) -> None:
    """A round that breaks a rule with nothing but pinned visits stays excused: what has happened, has happened."""
    while True:
        for attempt in range(2):
            begin(state)
            touch(state, number)
            state.rounds[number].excused = 0
            if attempt:
                reset_floors(case, state, number)
                drop_breaks(case, state, number)
            if close_up(case, state):
                return
            undo(state, REBUILD)
        if not (_give_up_last_visit(case, state, number, 1) or _give_up_last_visit(case, state, number, 0)):
            return


@inner
def _centre_usual_times(case: Case, state: State) -> None:
    """Takes each usual time from the starts that the plan has."""
    for task in range(case.rules.tasks if case.rules.has_steady else 0):
        task_set = case.nodes[task].steady
        is_first = task_set != NONE and task == members_of(case, task_set)[0]
        if is_first and case.task_sets[task_set].preferred == NONE:
            begin(state)
            set_usual_time(case, state, task_set, best_usual_time(case, state, task_set))
            if not close_up(case, state):
                undo(state, REBUILD)


@inner
def _let_rounds_start_early(case: Case, state: State) -> None:
    """The given times are let go, round by round, wherever that costs nothing."""
    state.counts.holds = state.params.hold_share >= 0.5
    may_lose = case.rules.settles and not case.rules.has_steady  # what settling wins back
    for number in range(len(state.rounds)):
        begin(state)
        cost = plan_cost(case, state)
        reset_floors(case, state, number)
        if not close_up(case, state) or (plan_cost(case, state) > cost + 1e-9 and not may_lose):
            undo(state, REBUILD)


@inner
def load(case: Case, state: State) -> None:
    """Reads `given_round` and `given_start` into an empty plan."""
    for number in range(len(state.rounds)):
        state.rounds[number].excused = EXCUSED_ALL
    state.counts.holds = False
    _load_stops(case, state)
    _centre_usual_times(case, state)
    state.given_round[:], state.given_start[:] = NONE, 0
    for number in range(len(state.rounds)):
        _hold_to_the_rules(case, state, number)
    _let_rounds_start_early(case, state)
