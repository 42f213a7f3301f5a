"""The busiest round and the threshold. Both hang on one or two rounds of a group, so the search sees them smoothed."""

import math

from hhc_core.solvers.jit.compiled import inlined, inner
from hhc_core.solvers.jit.rng import uniform
from hhc_core.solvers.search.engine.case import CARE, NEVER, WORKLOAD, Case
from hhc_core.solvers.search.engine.state import State


@inlined
def _balanced_load(case: Case, number: int, travel: int, care: int, duration: int) -> float:
    on = case.rules.balance_on
    return float(case.shifts[number].scale * (travel + care if on == WORKLOAD else care if on == CARE else duration))


@inlined
def _outside(case: Case, load: float, centre: float) -> float:
    return max(0.0, abs(load - centre) - float(case.rules.balance) / 2)


@inner
def balance_guidance(case: Case, state: State, number: int, travel: int, care: int, duration: int) -> float:
    """What a round of this size costs an insertion, measured against its group as the last accepted plan had it."""
    rules, params, shift = case.rules, state.params, case.shifts[number]
    group, cost = state.groups[shift.group], 0.0
    if rules.per_busiest > 0:
        above = (shift.scale * (travel + care) - group.target_peak) / params.smoothing
        cost += rules.per_busiest * params.smoothing * (1 + above if above > 0 else math.exp(above))
    if rules.balance < NEVER and (care > 0 or rules.counts_idle_staff):
        load = _balanced_load(case, number, travel, care, duration)
        weight = state.counts.fill_weight if load < group.target_centre else state.counts.trim_weight
        cost += params.per_imbalance * weight * _outside(case, load, group.target_centre)
    return cost


@inner
def _find_extremes(case: Case, state: State) -> None:
    for group in state.groups:
        group.highest, group.lowest, group.peak, group.spread, group.soft_peak = 0.0, NEVER, 0.0, 0.0, 0.0
    for number in range(len(state.rounds)):
        round_, group = state.rounds[number], state.groups[case.shifts[number].group]
        if round_.visits > 0 or case.rules.counts_idle_staff:
            load = _balanced_load(case, number, round_.travel, round_.care, round_.duration)
            group.highest, group.lowest = max(group.highest, load), min(group.lowest, load)
            group.peak = max(group.peak, case.shifts[number].scale * (round_.travel + round_.care))


@inner
def weigh_balance(case: Case, state: State) -> None:
    """The smooth form of a group's highest workload is smoothing × log Σ exp(workload ÷ smoothing)."""
    rules, params, totals = case.rules, state.params, state.totals
    _find_extremes(case, state)
    for number in range(len(state.rounds)):
        round_, shift = state.rounds[number], case.shifts[number]
        group = state.groups[shift.group]
        if rules.per_busiest > 0:
            group.soft_peak += math.exp((shift.scale * (round_.travel + round_.care) - group.peak) / params.smoothing)
        if group.highest - group.lowest > rules.balance and (round_.visits > 0 or rules.counts_idle_staff):
            load = _balanced_load(case, number, round_.travel, round_.care, round_.duration)
            group.spread += _outside(case, load, (group.highest + group.lowest) / 2)
    totals.busiest = totals.over_balance = totals.imbalance = 0.0
    for group in state.groups:
        over = max(0.0, group.highest - group.lowest - rules.balance)
        totals.busiest += group.peak
        totals.over_balance += over
        totals.imbalance += params.per_imbalance * (over + params.outside_weight * group.spread)
        if rules.per_busiest > 0:
            group.soft_peak = group.peak + params.smoothing * math.log(group.soft_peak)
            totals.imbalance += rules.per_busiest * group.soft_peak


@inner
def set_balance_targets(case: Case, state: State) -> None:
    """Aims the next rebuilds at the plan just weighed. The band wanders a little, or it could never move."""
    for group in state.groups:
        lowest = min(group.lowest, group.highest)
        play = abs(min(case.rules.balance, 2 * group.highest) - (group.highest - lowest)) + state.params.smoothing
        group.target_peak = group.soft_peak
        group.target_centre = (group.highest + lowest) / 2 + play * (uniform(state.random) - 0.5)


@inner
def draw_balance_weights(state: State) -> None:
    """How hard this rebuild steers into the band. Always at full force, it would fill light rounds with detours."""
    state.counts.fill_weight = uniform(state.random) ** 2
    state.counts.trim_weight = math.sqrt(uniform(state.random))
