"""The search loop: ruin, recreate, and accept or undo."""

import math

from hhc_core.solvers.jit.compiled import inlined, inner
from hhc_core.solvers.jit.rng import uniform
from hhc_core.solvers.search.engine.balance import draw_balance_weights, set_balance_targets, weigh_balance
from hhc_core.solvers.search.engine.best import ALL_LEVELS, excess_changes, keep_as_best, note_accepted, ranks_before
from hhc_core.solvers.search.engine.case import Case
from hhc_core.solvers.search.engine.energy import energy, weigh
from hhc_core.solvers.search.engine.journal import begin, undo
from hhc_core.solvers.search.engine.measure import plan_cost
from hhc_core.solvers.search.engine.pool import collect_touched
from hhc_core.solvers.search.engine.recreate import put_back, take_out_requests
from hhc_core.solvers.search.engine.requests import clear_requests, sort_requests
from hhc_core.solvers.search.engine.retiming import shift_usual_times
from hhc_core.solvers.search.engine.ruin import choose_ruin, request_admission
from hhc_core.solvers.search.engine.state import BEST, REBUILD, State


@inner
def anneal(case: Case, state: State, rebuilds: int) -> None:
    if case.rules.has_balance:  # the parameters may have changed since the last call
        weigh_balance(case, state)
        set_balance_targets(case, state)
    for _ in range(rebuilds):
        state.counts.rebuilds += 1
        begin(state)
        if _rebuild(case, state):
            state.counts.accepted += 1
            note_accepted(state)
            if case.rules.has_balance:
                set_balance_targets(case, state)
            if ranks_before(case, state.totals, state.totals_at[BEST], ALL_LEVELS):
                keep_as_best(state)
        else:
            undo(state, REBUILD)
        clear_requests(case, state)
    state.counts.waiting_discount = 0.0


@inner
def _rebuild(case: Case, state: State) -> bool:
    """Returns whether the new plan is accepted. The threshold is drawn first, so that a poor rebuild stops early."""
    params, old, new = state.params, state.totals_at[REBUILD], state.totals
    margin = -params.temperature * math.log(1 - uniform(state.random))  # Metropolis's rule, solved for the energy
    threshold, limit = energy(case, state) + margin, plan_cost(case, state) + margin
    _draw_noise(case, state)
    if params.retiming_share > 0 and uniform(state.random) < params.retiming_share:
        is_valid = shift_usual_times(case, state)
    else:
        is_valid = _ruin_and_recreate(case, state, limit)
    # A visit that is fitted in never goes out again, so the changes that it needs cannot be borrowed.
    cap = case.rules.max_changes if new.missing < old.missing else params.change_cap
    if not is_valid or new.missing > old.missing or excess_changes(new, cap) > excess_changes(old, cap):
        return False
    weigh(case, state)
    if params.collects and energy(case, state) < threshold + params.pool_margin:
        collect_touched(case, state)
    return new.missing < old.missing or energy(case, state) < threshold


@inner
def _ruin_and_recreate(case: Case, state: State, limit: float) -> bool:
    params = state.params
    admits = state.totals.declined > 0 and uniform(state.random) < params.admission_share
    if admits:
        request_admission(case, state)
    rescues = not admits and choose_ruin(case, state)
    sort_requests(case, state, -1 if admits else int(rescues and uniform(state.random) < params.urgent_share))
    if case.rules.has_steady and (rescues or admits) and uniform(state.random) < params.unsteady_share:
        state.counts.holds = False
    may_stop_early = params.stops_early and not (rescues or admits) and state.counts.blink == params.blink
    if state.counts.requests == 0 or not take_out_requests(case, state):
        return False
    return put_back(case, state, limit if may_stop_early else math.inf, rescues)


@inlined
def _draw_noise(case: Case, state: State) -> None:
    """Each rebuild sees the costs a little differently, so that greedy insertion does not always choose alike."""
    params = state.params
    state.counts.blink = params.noisy_blink if uniform(state.random) < params.noisy_share else params.blink
    if case.rules.prices_durations:
        state.counts.waiting_discount = params.waiting_discount + (1 - params.waiting_discount) * uniform(state.random)
    if case.rules.has_steady:
        state.counts.holds = uniform(state.random) < params.hold_share
    if case.rules.has_balance:
        draw_balance_weights(state)
