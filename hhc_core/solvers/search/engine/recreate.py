"""Takes the queued units out and puts them back, one by one."""

import math

from hhc_core.solvers.jit.compiled import inlined, inner
from hhc_core.solvers.jit.rng import uniform
from hhc_core.solvers.search.engine.candidates import EVERYWHERE
from hhc_core.solvers.search.engine.case import NEVER, NONE, Case, jobs_of
from hhc_core.solvers.search.engine.demand import is_wanted
from hhc_core.solvers.search.engine.familiarity import LOOKAHEAD, prepare_familiarity
from hhc_core.solvers.search.engine.insert import insert
from hhc_core.solvers.search.engine.journal import checkpoint, touch, undo
from hhc_core.solvers.search.engine.measure import plan_cost
from hhc_core.solvers.search.engine.packages import withdraw_partial
from hhc_core.solvers.search.engine.place import close_up, drop_breaks, take_out
from hhc_core.solvers.search.engine.requests import requested
from hhc_core.solvers.search.engine.scan import scan
from hhc_core.solvers.search.engine.side_rules import enforce_side_rules
from hhc_core.solvers.search.engine.state import EXCUSED_BREAKS, REBUILD, REQUEST, State
from hhc_core.solvers.search.engine.steady import hold_early_visits, holds_by_default


@inner
def _cheapest_day(case: Case, state: State, unit: int, tried: int, keeps_room: bool) -> int:
    """The unit of the same visit on the day, not among the bits of `tried`, where it looks cheapest; or NONE."""
    cheapest, chosen = math.inf, NONE
    for job in jobs_of(case, case.jobs[case.nodes[case.units[unit].first_task].job].demand):
        option = case.nodes[job.first_task].unit
        if tried >> job.day & 1 or not is_wanted(case, state, option, keeps_room):
            continue
        if case.rules.has_task_sets:
            prepare_familiarity(case, state, job.first_task, False)
        if scan(case, state, job.first_task, LOOKAHEAD, 1, math.inf, EVERYWHERE):
            cost = state.positions[LOOKAHEAD, 0].cost - state.params.per_change * job.in_reference
            cost += state.params.temperature * uniform(state.random) + NEVER * job.tier
            if cost < cheapest:
                cheapest, chosen = cost, option
    return chosen


@inner
def fulfil(case: Case, state: State, unit: int, cutoff: float) -> bool:
    """Inserts the unit or, where the planner picks the days, the same visit on whichever day suits best."""
    task, tried = case.units[unit].first_task, 0
    picks_days = case.demands[case.jobs[case.nodes[task].job].demand].picks_days
    if not picks_days or state.target_round[task] != NONE or case.units[unit].tier == 0:
        if is_wanted(case, state, unit, False) and insert(case, state, unit, cutoff):
            return True
        tried = 1 << case.units[unit].day
    for attempt in range(2 if picks_days else 0):
        option = _cheapest_day(case, state, unit, tried, attempt == 0)
        while option != NONE:
            if insert(case, state, option, cutoff):
                return True
            tried |= 1 << case.units[option].day
            option = _cheapest_day(case, state, unit, tried, attempt == 0)
    return False


@inner
def take_out_requests(case: Case, state: State) -> bool:
    """The breaks of the rounds ruined may stay, be placed anew at once, or wait until the visits are back."""
    for unit in requested(state):
        if state.stops[case.units[unit].first_task].round != NONE:
            take_out(case, state, unit)
    lot = uniform(state.random)
    for entry in range(state.counts.rounds if case.rules.has_breaks and lot >= state.params.keep_breaks_share else 0):
        number = state.old_round_numbers[entry]
        if state.rounds[number].visits < state.old_rounds[entry].visits and not state.rounds[number].excused:
            drop_breaks(case, state, number)
            state.rounds[number].excused = EXCUSED_BREAKS if lot >= 1 - state.params.defer_breaks_share else 0
    return close_up(case, state)


@inlined
def _likely_refund(case: Case, state: State, unit: int) -> float:
    """What inserting it may take off the cost, by filling the waits that its removal left."""
    first, end = case.units[unit].first_task, case.units[unit].end_task
    return state.params.per_refund * case.nodes[first].minutes * (end - first)


@inner
def _place_deferred_breaks(case: Case, state: State) -> bool:
    for entry in range(state.counts.rounds):
        number = state.old_round_numbers[entry]
        if state.rounds[number].excused == EXCUSED_BREAKS:
            touch(state, number)
            state.rounds[number].excused = 0
    return enforce_side_rules(case, state, REBUILD)


@inner
def put_back(case: Case, state: State, limit: float, may_miss: bool) -> bool:
    """Gives up once the cost is unlikely to end under `limit`, or a unit finds no place unless it `may_miss`."""
    refunds = 0.0
    for unit in requested(state):
        refunds += _likely_refund(case, state, unit)
    for unit in requested(state):
        cutoff = limit + refunds - plan_cost(case, state)
        refunds -= _likely_refund(case, state, unit)
        if not (cutoff > 0 and fulfil(case, state, unit, cutoff)) and not may_miss:
            return False
        state.is_requested[unit] = False
    if case.rules.has_breaks and not _place_deferred_breaks(case, state):
        return False
    if may_miss and len(case.packages) > 0 and not withdraw_partial(case, state):
        return False
    if case.rules.has_steady:
        restore_times(case, state)
    return True


@inner
def restore_times(case: Case, state: State) -> None:
    """Holds visits back to their usual times again, unless that breaks a rule or the score may be better without."""
    if not (state.counts.holds or holds_by_default(state)) or not checkpoint(state, REQUEST):
        return
    if not (hold_early_visits(case, state) and enforce_side_rules(case, state, REQUEST)):
        undo(state, REQUEST)
