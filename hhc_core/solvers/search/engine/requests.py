"""The queue of units that one rebuild takes out and puts back."""

from collections.abc import Sequence

from hhc_core.solvers.jit.compiled import inlined, inner, view
from hhc_core.solvers.jit.rng import below, uniform
from hhc_core.solvers.search.engine.case import NONE, Case, tasks_of
from hhc_core.solvers.search.engine.state import State

TIER_KEY, TARGETED_KEY = 1e11, 1e10  # each outweighs any time, and the first the second
PAIRS_FIRST, FAR_FIRST, NEAR_FIRST, NARROW_FIRST, EARLY_FIRST, LATE_FIRST, AT_RANDOM = range(7)


@inlined
def draw_seed(case: Case, state: State) -> int:
    """A task for a move to start from."""
    if state.counts.focus > 0 and uniform(state.random) < state.params.focus_share:
        return state.focus[below(state.random, state.counts.focus)]
    return case.movable[below(state.random, len(case.movable))]


@view
def requested(state: State) -> Sequence[int]:
    """The units that are in the queue by now."""
    return state.requests[: state.counts.requests]  # type: ignore[return-value]


@inlined
def is_pinned(case: Case, state: State, unit: int) -> bool:
    pinned = False
    for task in tasks_of(case, unit):
        pinned |= case.nodes[task].pinned and state.stops[task].round != NONE
    return pinned


@inner
def request(case: Case, state: State, task: int) -> int:
    """Queues the task's unit, unless it is queued or pinned. Returns how many tasks that adds."""
    unit = case.nodes[task].unit
    if state.is_requested[unit] or state.counts.requests == len(state.requests) or is_pinned(case, state, unit):
        return 0
    state.is_requested[unit] = True
    state.requests[state.counts.requests] = unit
    state.counts.requests += 1
    return int(case.units[unit].end_task - case.units[unit].first_task)


@inner
def clear_requests(case: Case, state: State) -> None:
    for unit in requested(state):
        state.is_requested[unit] = False
        for task in tasks_of(case, unit):
            state.target_round[task] = NONE
    state.counts.requests = 0


@inlined
def _draw_order(state: State) -> int:
    params, lot = state.params, uniform(state.random)
    shares = (
        params.pairs_first_share,
        params.far_first_share,
        params.near_first_share,
        params.narrow_first_share,
        params.early_first_share,
        params.late_first_share,
    )
    for order in range(len(shares)):
        lot -= shares[order]
        if lot < 0:
            return order
    return AT_RANDOM


@inlined
def _key(case: Case, unit: int, order: int) -> int:
    node = case.nodes[case.units[unit].first_task]
    window = case.windows[node.first_window]
    if order == PAIRS_FIRST:
        return case.units[unit].first_task - case.units[unit].end_task
    if order == FAR_FIRST:
        return -node.remoteness
    if order == NEAR_FIRST:
        return node.remoteness
    if order == NARROW_FIRST:
        return window.due - window.opens
    if order == EARLY_FIRST:
        return window.opens
    return -window.due if order == LATE_FIRST else 0


@inlined
def _tie_break(case: Case, state: State, task: int, salt: int) -> float:
    """Hashing the site, not drawing a number, keeps a patient's visits together over the week."""
    site = case.nodes[task].site
    return ((site + 1) * salt * (site + salt) % 1009) / 1009 if case.rules.ties_days else uniform(state.random)


@inner
def sort_requests(case: Case, state: State, by_tier: int) -> None:
    """Units with a target round go first, in the order of their times; the others in an order that is drawn.

    Before all that, `by_tier` puts the urgent ones first (1) or last (-1).
    """
    order, salt = _draw_order(state), 1 + below(state.random, 100_000)
    for position in range(state.counts.requests):
        unit = state.requests[position]
        task, key = case.units[unit].first_task, by_tier * TIER_KEY * case.units[unit].tier
        if state.target_round[task] != NONE:
            key += state.stops[task].start - TARGETED_KEY
        else:
            key += _key(case, unit, order) + _tie_break(case, state, task, salt)
        row = position
        while row > 0 and state.request_keys[row - 1] > key:
            state.requests[row], state.request_keys[row] = state.requests[row - 1], state.request_keys[row - 1]
            row -= 1
        state.requests[row], state.request_keys[row] = unit, key
