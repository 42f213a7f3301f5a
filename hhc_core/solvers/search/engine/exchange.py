"""Swaps the tails of two carers' rounds, or the whole rounds, on one day or all week.

The tasks are queued like any others, each with a wish for the other round, so every rule is checked the usual way.
"""

from hhc_core.solvers.compiled import inner
from hhc_core.solvers.search.engine.case import ALLOWED, NONE, Case
from hhc_core.solvers.search.engine.chance import below, uniform
from hhc_core.solvers.search.engine.requests import request
from hhc_core.solvers.search.engine.state import State

NEAREST = 12
WHOLE_SHARE = 0.25


@inner
def _wish_tail(case: Case, state: State, number: int, target: int, since: int) -> None:
    """A task that may not go to the target goes wherever it fits. A partner in a third round stays there."""
    node = case.shifts[number].leave
    while node != NONE:
        if node < case.rules.tasks and state.stops[node].start >= since:
            unit = case.nodes[node].unit
            if request(case, state, node):
                for task in range(case.units[unit].first_task, case.units[unit].end_task):
                    state.wish[task] = state.stops[task].round
            if state.is_requested[unit]:
                allowed = case.marks[case.nodes[node].profile, case.shifts[target].slot] & ALLOWED
                state.wish[node] = target if allowed else NONE
        node = state.stops[node].next


@inner
def request_exchange(case: Case, state: State, seed: int, all_week: bool) -> None:
    """The seed is to be followed by one of its neighbours, or else its round goes to any other carer."""
    first, day = state.stops[seed].round, case.days[case.jobs[case.nodes[seed].job].day]
    neighbour = case.neighbours[seed, below(state, min(NEAREST, case.neighbours.shape[1]))]
    second = day.first_round + below(state, day.end_round - day.first_round)
    first_since = second_since = 0
    if neighbour != NONE and state.stops[neighbour].round != NONE and uniform(state) >= WHOLE_SHARE:
        if state.stops[neighbour].start < state.stops[seed].start:
            seed, neighbour = neighbour, seed
        first, second = state.stops[seed].round, state.stops[neighbour].round
        first_since, second_since = state.stops[seed].start + 1, state.stops[neighbour].start
    elif uniform(state) < 0.5:
        first_since = second_since = state.stops[seed].start
    if first == second or (first_since == 0 and case.shifts[first].kind == case.shifts[second].kind):
        return
    for weekday in range(len(case.days)):
        one, two = case.week[case.shifts[first].staff, weekday], case.week[case.shifts[second].staff, weekday]
        if one == first or (all_week and one != NONE and two != NONE):
            _wish_tail(case, state, one, two, first_since)
            _wish_tail(case, state, two, one, second_since)
