"""Which rounds a scan looks at."""

from hhc_core.solvers.jit.compiled import inlined, inner
from hhc_core.solvers.search.engine.case import ALLOWED, DIFFERENT_STAFF, NONE, SAME_STAFF, Case, edges_of, members_of
from hhc_core.solvers.search.engine.state import State

NEAR, EVERYWHERE, LOOKAHEAD_STAFF = -2, -3, -4  # the reach of a scan, unless it is one round's number


@inlined
def may_join(case: Case, state: State, task: int, number: int) -> bool:
    shift, profile = case.shifts[number], case.nodes[task].profile
    if not case.flags[profile, shift.slot] & ALLOWED or state.rounds[number].visits >= shift.max_visits:
        return False
    for edge in edges_of(case, task):
        others = state.stops[edge.other].round
        if others != NONE and edge.staff == (DIFFERENT_STAFF if others == number else SAME_STAFF):
            return False
    return True


@inlined
def _is_spare_twin(case: Case, state: State, number: int) -> bool:
    """Of interchangeable empty rounds two are enough, one for each half of a pair."""
    kind, first_sweep = case.shifts[number].kind, 2 * state.counts.sweep
    seen = state.seen_kinds[kind]
    state.seen_kinds[kind] = first_sweep + (seen >= first_sweep)
    return bool(seen > first_sweep)


@inlined
def _add(case: Case, state: State, task: int, number: int, found: int) -> int:
    if state.seen_rounds[number] == state.counts.sweep:
        return found
    state.seen_rounds[number] = state.counts.sweep
    is_spare = state.rounds[number].visits == 0 and _is_spare_twin(case, state, number)
    if is_spare or not may_join(case, state, task, number):
        return found
    state.candidates[found] = number
    return found + 1


@inner
def _add_familiar(case: Case, state: State, task: int, weekday: int) -> int:
    node, found = case.nodes[task], 0
    task_set = node.patient if node.patient != NONE else node.series if node.series != NONE else node.diary
    if task_set != NONE:
        for member in members_of(case, task_set):
            known = state.stops[member].round
            if known != NONE and case.week[case.shifts[known].staff, weekday] != NONE:
                found = _add(case, state, task, case.week[case.shifts[known].staff, weekday], found)
    for rank in range(case.favourites.shape[1]):
        if case.favourites[task, rank] != NONE:
            found = _add(case, state, task, case.favourites[task, rank], found)
    return found


@inner
def list_candidates(case: Case, state: State, task: int, reach: int) -> int:
    """Fills `candidates` and returns how many.

    NEAR: the rounds of familiar carers and of the task's neighbours, ruined ones and empty ones.
    LOOKAHEAD_STAFF: those of the carers in `lookahead_staff`.
    """
    weekday, found = case.jobs[case.nodes[task].job].day, 0
    day = case.days[weekday]
    state.counts.sweep += 1
    if reach >= 0:
        return _add(case, state, task, reach, 0)
    if reach == LOOKAHEAD_STAFF:
        for index in range(state.counts.lookahead_staff):
            if case.week[state.lookahead_staff[index], weekday] != NONE:
                found = _add(case, state, task, case.week[state.lookahead_staff[index], weekday], found)
        return found
    found = familiar = _add_familiar(case, state, task, weekday) if case.rules.has_carer_costs else 0
    is_narrow = reach == NEAR and case.nodes[task].choices > 2 * state.params.near_rounds
    if is_narrow:
        for rank in range(case.neighbours.shape[1]):
            neighbour = case.neighbours[task, rank]
            if neighbour == NONE or found - familiar == state.params.near_rounds:
                break
            if state.stops[neighbour].round != NONE:
                found = _add(case, state, task, state.stops[neighbour].round, found)
        for entry in range(min(state.counts.rounds, state.params.ruined_rounds)):
            if day.first_round <= state.old_round_numbers[entry] < day.end_round:
                found = _add(case, state, task, state.old_round_numbers[entry], found)
    for number in range(day.first_round, day.end_round):
        if not is_narrow or state.rounds[number].visits == 0:
            found = _add(case, state, task, number, found)
    return found
