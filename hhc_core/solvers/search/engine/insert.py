"""Inserts a unit where it costs least: positions are tried by their estimate until none can beat the best found."""

import math

from hhc_core.solvers.jit.compiled import inlined, inner
from hhc_core.solvers.jit.rng import below, uniform
from hhc_core.solvers.search.engine.candidates import EVERYWHERE, NEAR
from hhc_core.solvers.search.engine.case import DIFFERENT_STAFF, NEVER, NONE, Case, edges_of
from hhc_core.solvers.search.engine.demand import book
from hhc_core.solvers.search.engine.estimates import lateness_cost
from hhc_core.solvers.search.engine.familiarity import prepare_familiarity
from hhc_core.solvers.search.engine.journal import checkpoint, undo
from hhc_core.solvers.search.engine.measure import plan_cost
from hhc_core.solvers.search.engine.place import place
from hhc_core.solvers.search.engine.scan import scan
from hhc_core.solvers.search.engine.side_rules import enforce_side_rules
from hhc_core.solvers.search.engine.state import REQUEST, TRIAL, Position, State

TOLERANCE = 1e-7
TARGETED, NEARBY, ANYWHERE = range(3)  # the stages of an insertion


@inlined
def _gaps_between(case: Case, task: int, partner: int) -> tuple[int, int, bool]:
    """The least time from each to the other, and whether their carers must differ."""
    ahead, behind, differ = -NEVER, -NEVER, False
    for edge in edges_of(case, task):
        if edge.other == partner and edge.switch == NONE:
            ahead, behind = max(ahead, edge.ahead), max(behind, edge.behind)
            differ |= edge.staff == DIFFERENT_STAFF
    return ahead, behind, differ


@inlined
def _lateness_at(case: Case, state: State, at: Position, start: int) -> float:
    return lateness_cost(case, state, start, case.windows[at.window].due, at.latest_free, at.delayed)


@inner
def _pair_up(case: Case, state: State, task: int, partner: int, size: int, cutoff: float) -> int:
    """Fills `pairings` with the cheapest combinations of the two shortlists, at starts that suit both."""
    ahead, behind, _ = _gaps_between(case, task, partner)
    listed = 0
    for first in range(state.listed[0]):
        one = state.positions[0, first]
        for second in range(state.listed[1]):
            two = state.positions[1, second]
            if one.cost + two.cost >= cutoff:
                break
            start, partner_start = max(one.start, two.start + behind), max(two.start, one.start + ahead)
            if one.round == two.round or start > one.latest or partner_start > two.latest:
                continue
            cost = one.base + two.base
            if case.rules.has_delay_costs:
                cost += _lateness_at(case, state, one, start) + _lateness_at(case, state, two, partner_start)
            if cost < cutoff:
                row, listed = min(listed, size - 1), min(listed + 1, size)
                while row > 0 and state.pairings[row - 1].cost > cost:
                    state.pairings[row] = state.pairings[row - 1]
                    row -= 1
                state.pairings[row].first, state.pairings[row].second, state.pairings[row].cost = first, second, cost
                cutoff = state.pairings[size - 1].cost if listed == size else cutoff
    return listed


@inner
def _shortlist(case: Case, state: State, task: int, partner: int, stage: int, cutoff: float) -> int:
    """Fills `pairings`, for a lone task too. Returns how many there are."""
    params, widest, widely, is_targeted = state.params, len(state.pairings), stage == ANYWHERE, stage == TARGETED
    state.listed[1] = 0
    size = widest if widely else params.shortlist if partner == NONE else params.pair_shortlist
    each = cutoff if partner == NONE or case.rules.only_grows else math.inf
    for side in range(1 if partner == NONE else 2):
        scanned = partner if side else task
        if case.rules.has_task_sets and (side == 0 or case.nodes[task].job != case.nodes[partner].job):
            prepare_familiarity(case, state, scanned, not is_targeted)
        reach = EVERYWHERE if widely else NEAR
        if is_targeted and state.target_round[scanned] != NONE:
            reach = state.target_round[scanned]
        if scan(case, state, scanned, side, size, each, reach) == 0:
            return 0
        each -= max(0.0, state.positions[0, 0].base)
    if partner != NONE:
        return _pair_up(case, state, task, partner, widest if widely else params.shortlist, cutoff)
    for row in range(state.listed[0]):
        state.pairings[row].first, state.pairings[row].cost = row, state.positions[0, row].cost
    return int(state.listed[0])


@inner
def _try(case: Case, state: State, task: int, partner: int, row: int, allowance: float) -> float:
    """Applies a pairing. Returns what it added to the cost, or infinity if it broke a rule."""
    before, lookahead = plan_cost(case, state), 0.0
    for side in range(1 if partner == NONE else 2):
        at = state.positions[side, state.pairings[row].second if side else state.pairings[row].first]
        lookahead += at.lookahead
        if not place(case, state, partner if side else task, at.round, at.after, at.window, 0, allowance):
            return math.inf
    return plan_cost(case, state) - before + lookahead if enforce_side_rules(case, state, TRIAL) else math.inf


@inner
def _apply_best(case: Case, state: State, task: int, partner: int, listed: int, cutoff: float, trials: int) -> bool:
    best, successes = NONE, 0
    for row in range(listed):
        if state.pairings[row].cost >= cutoff - TOLERANCE or successes == trials or not checkpoint(state, TRIAL):
            break
        cost = _try(case, state, task, partner, row, cutoff + TOLERANCE if case.rules.only_grows else math.inf)
        successes += cost < math.inf
        if cost < cutoff:
            best, cutoff = row, cost
            if row + 1 == listed or cost <= state.pairings[row + 1].cost + TOLERANCE or successes == trials:
                return True
        undo(state, TRIAL)
    if best == NONE or not checkpoint(state, TRIAL):
        return False
    if _try(case, state, task, partner, best, math.inf) < math.inf:
        return True
    undo(state, TRIAL)  # mending draws lots, so a second try can turn out otherwise
    return False


@inlined
def _least_unlisted(state: State, listed: int, is_pair: bool) -> float:
    """The least that an option could cost which the shortlists had no room for."""
    least = state.pairings[listed - 1].cost if listed == state.params.shortlist else math.inf
    least = min(least, state.counts.least_passed)
    for side in range(2 if is_pair and min(state.listed[0], state.listed[1]) > 0 else 0):
        if state.listed[side] == state.params.pair_shortlist:
            least = min(least, state.positions[side, state.listed[side] - 1].cost + state.positions[1 - side, 0].cost)
    return float(least)


@inner
def _insert_tasks(case: Case, state: State, task: int, partner: int, cutoff: float) -> bool:
    """Looks in the target round, if any; then at a few positions nearby; and at many only if those disappoint."""
    params = state.params
    for stage in range(TARGETED if state.target_round[task] != NONE else NEARBY, ANYWHERE + 1):
        listed = _shortlist(case, state, task, partner, stage, cutoff)
        unlisted = _least_unlisted(state, listed, partner != NONE) if stage == NEARBY else math.inf
        trials = params.wide_trials if stage == ANYWHERE else params.trials
        if _apply_best(case, state, task, partner, listed, min(cutoff, unlisted + params.widening_margin), trials):
            return True
        margin = params.widening_margin if case.rules.has_delay_costs else 0.0
        if stage == NEARBY and unlisted + margin >= cutoff and cutoff < math.inf:
            break
    return False


@inner
def insert(case: Case, state: State, unit: int, cutoff: float) -> bool:
    """Inserts all of the unit at a cost under `cutoff`, or none of it. Partners go in two at a time."""
    first, size = case.units[unit].first_task, case.units[unit].end_task - case.units[unit].first_task
    if not checkpoint(state, REQUEST):
        return False
    is_one_pair = size == case.nodes[first].crew <= 2  # else it can matter which task goes in first
    offset, done = 0 if is_one_pair else below(state.random, size), 0
    while done < size:
        task, partner = first + (offset + done) % size, first + (offset + done + 1) % size
        if done + 1 == size or not _gaps_between(case, task, partner)[2] or uniform(state.random) < state.counts.blink:
            partner = NONE
        if not _insert_tasks(case, state, task, partner, cutoff):
            undo(state, REQUEST)
            return False
        done += 1 if partner == NONE else 2
    book(case, state, unit, 1)
    return True
