"""Swaps a stretch of one carer's round with a stretch of another's, on one day or all week.

The tasks are queued like any others, each with the other round as its target, so every rule is checked the usual way.
"""

import math

from hhc_core.solvers.jit.compiled import inlined, inner
from hhc_core.solvers.jit.rng import below, uniform
from hhc_core.solvers.search.engine.case import ALLOWED, NEVER, NONE, Case, tasks_of
from hhc_core.solvers.search.engine.requests import draw_seed, request
from hhc_core.solvers.search.engine.state import State


@inlined
def _join_cost(case: Case, state: State, first: int, second: int) -> int:
    """The ticks of travel added, and of delay beyond what is free, if `second` came to follow `first`."""
    before, after = state.stops[first], state.stops[second]
    leg = case.travel[0, before.site, after.site]
    return int(leg - before.leg + max(0, before.start + before.minutes + leg - after.latest_free))


@inner
def _best_crossing(case: Case, state: State, node: int, number: int) -> tuple[int, float]:
    """The stop of round `number` that had best trade successors with `node`, and the ticks that this costs."""
    other, chosen, least = case.shifts[number].leave + 0, NONE, math.inf
    while other != case.shifts[number].back:
        follower = state.stops[other].next
        cost = _join_cost(case, state, node, follower) + _join_cost(case, state, other, state.stops[node].next)
        if cost < least:
            chosen, least = other, cost
        other = follower
    return chosen, least


@inner
def _cost_of_moving(case: Case, state: State, after: int, until: int, target: int) -> float:
    """In ticks: how much dearer the target is for the tasks between a stop and a time, if they may go there at all."""
    node, slot, cost = state.stops[after].next, case.shifts[target].slot, 0.0
    while node != NONE and state.stops[node].start < until:
        if node < case.rules.tasks:
            profile, own = case.nodes[node].profile, case.shifts[state.stops[node].round].slot
            dearer = (case.prices[profile, slot] - case.prices[profile, own]) / state.params.per_tick
            cost += dearer if case.flags[profile, slot] & ALLOWED else state.params.per_misfit
        node = state.stops[node].next
    return cost


@inner
def _send_to(case: Case, state: State, number: int, target: int, since: int, until: int) -> None:
    """A task that may not go to the target goes wherever it fits. A partner in a third round stays there."""
    node = case.shifts[number].leave
    while node != NONE:
        if node < case.rules.tasks and since <= state.stops[node].start < until:
            unit = case.nodes[node].unit
            if request(case, state, node):
                for task in tasks_of(case, unit):
                    state.target_round[task] = state.stops[task].round
            if state.is_requested[unit]:
                allowed = case.flags[case.nodes[node].profile, case.shifts[target].slot] & ALLOWED
                state.target_round[node] = target if allowed else NONE
        node = state.stops[node].next


@inlined
def _time_after(state: State, node: int) -> int:
    """A time that separates the stop from those that follow it."""
    return 0 if state.stops[node].prev == NONE else int(state.stops[node].start) + 1


@inner
def _swap(case: Case, state: State, first: int, second: int, cuts: tuple[int, int, int, int], all_week: bool) -> None:
    for weekday in range(len(case.days)):
        one, two = case.week[case.shifts[first].staff, weekday], case.week[case.shifts[second].staff, weekday]
        if one == first or (all_week and one != NONE and two != NONE):
            _send_to(case, state, one, two, cuts[0], cuts[1])
            _send_to(case, state, two, one, cuts[2], cuts[3])


@inner
def _draw_round(case: Case, state: State, seed: int) -> int:
    """That of a favourite carer, that of a neighbour, or any of the day."""
    if case.favourites[seed, 0] != NONE and uniform(state.random) < state.params.favourite_share:
        favourite = case.favourites[seed, below(state.random, case.favourites.shape[1])]
        return int(case.favourites[seed, 0] if favourite == NONE else favourite)
    neighbour = case.neighbours[seed, below(state.random, state.params.nearest)]
    is_planned = neighbour != NONE and state.stops[neighbour].round != NONE
    if is_planned and uniform(state.random) < state.params.neighbour_share:
        return int(state.stops[neighbour].round)
    day = case.days[case.jobs[case.nodes[seed].job].day]
    return int(day.first_round + below(state.random, day.end_round - day.first_round))


@inner
def _propose(case: Case, state: State, seed: int, all_week: bool) -> bool:
    """Cuts behind the seed, before it or at the departure; and again further on, or not at all."""
    first, second = state.stops[seed].round, _draw_round(case, state, seed)
    params, lot = state.params, uniform(state.random)
    cut = seed if lot < params.head_share + params.behind_share else state.stops[seed].prev
    cut = case.shifts[first].leave if lot < params.head_share else cut
    other_cut, cost = _best_crossing(case, state, cut, second)
    until = other_until = NEVER
    if uniform(state.random) < params.stretch_share and state.stops[cut].next < case.rules.tasks:
        end = seed if cut == case.shifts[first].leave else state.stops[cut].next
        while state.stops[end].next < case.rules.tasks and uniform(state.random) < params.extend_share:
            end = state.stops[end].next
        other_end, more = _best_crossing(case, state, end, second)
        until, other_until, cost = _time_after(state, end), _time_after(state, other_end), cost + more
    cuts = _time_after(state, cut), until, _time_after(state, other_cut), other_until
    changes_nothing = cuts[0] + cuts[2] == 0 and until == NEVER and case.shifts[first].kind == case.shifts[second].kind
    if first == second or changes_nothing or other_until < cuts[2]:
        return False
    cost += _cost_of_moving(case, state, cut, until, second)
    cost += _cost_of_moving(case, state, other_cut, other_until, first)
    if cost > params.exchange_slack * (0.5 + uniform(state.random)):
        return False
    _swap(case, state, first, second, cuts, all_week)
    return bool(state.counts.requests > 0)


@inner
def request_exchange(case: Case, state: State, all_week: bool) -> int:
    """Draws exchanges until one looks promising. Returns the task at which it cuts, or NONE."""
    for _ in range(state.params.proposals):
        seed = draw_seed(case, state)
        if state.stops[seed].round != NONE and _propose(case, state, seed, all_week):
            return int(seed)
    return NONE
