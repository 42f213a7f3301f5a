"""Lists the most promising positions for a task, each priced in constant time. Only a trial tells the true cost."""

import math

from hhc_core.solvers.compiled import inlined, inner
from hhc_core.solvers.search.engine.balance import shape
from hhc_core.solvers.search.engine.case import (
    ALLOWED,
    DIFFERENT_STAFF,
    NEVER,
    NONE,
    REPLACEMENT,
    SAME_STAFF,
    STRANGER,
    UNTIMED,
    Case,
)
from hhc_core.solvers.search.engine.chain import buffer_between
from hhc_core.solvers.search.engine.chance import uniform
from hhc_core.solvers.search.engine.state import State


@inlined
def lateness_cost(case: Case, state: State, start: int, due: int, relaxed: int) -> float:
    """The task's own lateness, and at least one later visit's if it starts after `relaxed`."""
    own, passed_on = max(0, start - due), max(0, start - relaxed)
    beyond_worst = max(0, max(own, passed_on) - state.totals.max_late)
    return float(case.rules.per_late * (own + passed_on) + case.rules.per_max_late * beyond_worst)


@inlined
def may_join(case: Case, state: State, task: int, number: int) -> bool:
    node = case.nodes[task]
    if not case.marks[node.profile, case.shifts[number].slot] & ALLOWED:
        return False
    for index in range(node.first_edge, node.end_edge):
        edge = case.edges[index]
        others = state.stops[edge.other].round
        if others != NONE and edge.staff == (DIFFERENT_STAFF if others == number else SAME_STAFF):
            return False
    return True


@inner
def _refined_cost(case: Case, state: State, task: int, number: int, after: int, start: int, due: int) -> float:
    """What a position costs beyond its detour and lateness, or infinity if the round would grow too long."""
    rules, shift, round_, before = case.rules, case.shifts[number], state.rounds[number], state.stops[after]
    following, site, minutes = state.stops[before.next], case.nodes[task].site, state.stops[task].minutes
    inbound, outbound = case.travel_into[shift.mode, site, before.site], case.travel[shift.mode, site, following.site]
    if case.nodes[before.next].site == NONE:
        return 0.0 if not rules.has_balance else _shaping(case, state, number, inbound, minutes, round_.duration)
    onward = minutes + outbound + buffer_between(case, task, before.next)
    elapsed = before.elapsed + before.minutes + inbound + buffer_between(case, after, task)
    remaining = onward + state.stops[shift.back].elapsed - following.elapsed
    back = max(state.stops[shift.back].start, start + remaining)
    latest = max(start, min(due, following.relaxed - onward))
    duration = max(elapsed + remaining, back - min(state.stops[shift.leave].relaxed, latest - elapsed))
    if elapsed + remaining > shift.max_minutes or (duration > shift.max_minutes and not rules.has_lateness):
        return math.inf
    if max(start, before.start + elapsed - before.elapsed) + onward > following.latest:
        return math.inf
    detour, cost = inbound + outbound - before.leg, 0.0
    if rules.prices_durations:
        longer = duration - round_.duration
        cost += shift.wage * longer + rules.per_waiting * (longer - detour - minutes)
    if rules.has_km:
        km = case.km[shift.mode, before.site, site] + case.km[shift.mode, site, following.site]
        cost += rules.per_km * (km - (case.km[shift.mode, before.site, following.site] if round_.visits else 0))
    if case.nodes[task].merging == UNTIMED and site != before.site and site != following.site:
        cost += state.tuning.per_unmerged
    return cost + _shaping(case, state, number, detour, minutes, duration) if rules.has_balance else cost


@inlined
def _shaping(case: Case, state: State, number: int, detour: int, minutes: int, duration: int) -> float:
    round_ = state.rounds[number]
    grown = shape(case, state, number, round_.travel + detour, round_.care + minutes, duration)
    return grown - shape(case, state, number, round_.travel, round_.care, round_.duration)


@inlined
def _make_room(state: State, side: int, size: int, cost: float) -> int:
    """The row at which a position of this cost goes into the sorted shortlist."""
    row: int = min(state.listed[side], size - 1)
    state.listed[side] = row + 1
    while row > 0 and state.positions[side, row - 1].cost > cost:
        state.positions[side, row] = state.positions[side, row - 1]
        row -= 1
    return row


@inlined
def _attendance_cost(case: Case, state: State, task: int, number: int, window: int) -> float:
    shift, profile, tuning = case.shifts[number], case.nodes[task].profile, state.tuning
    marks = case.marks[profile, shift.slot]
    cost = case.prices[profile, shift.slot] + state.familiarity[shift.staff] + state.familiarity[-1]
    cost += tuning.per_stand_in if marks & STRANGER else 0.0
    if marks & REPLACEMENT or case.windows[window].moved:
        cost += tuning.per_change / (
            case.jobs[case.nodes[task].job].end_task - case.jobs[case.nodes[task].job].first_task
        )
    return float(cost)


@inlined
def _linked_bounds(case: Case, state: State, task: int, window: int) -> tuple[int, int]:
    opens, closes = case.windows[window].opens + 0, case.windows[window].closes + 0
    for index in range(case.nodes[task].first_edge, case.nodes[task].end_edge):
        edge = case.edges[index]
        other = state.stops[edge.other]
        if other.round != NONE and edge.switch == NONE:
            opens, closes = max(opens, other.start + edge.behind), min(closes, other.latest - edge.ahead)
    return opens, closes


@inlined
def _is_spare_twin(case: Case, state: State, number: int) -> bool:
    """Of interchangeable empty rounds two are enough, one for each half of a pair."""
    seen = state.seen_kinds[case.shifts[number].kind]
    state.seen_kinds[case.shifts[number].kind] = 2 * state.counts.sight + (seen >= 2 * state.counts.sight)
    return bool(seen > 2 * state.counts.sight)


@inner
def _scan_window(
    case: Case, state: State, task: int, window: int, side: int, size: int, cutoff: float, only: int
) -> float:
    rules, stops, site, minutes = case.rules, state.stops, case.nodes[task].site, state.stops[task].minutes
    opens, closes = _linked_bounds(case, state, task, window)
    due = case.windows[window].due
    per_travel, day = rules.per_travel + state.tuning.per_tie, case.days[case.jobs[case.nodes[task].job].day]
    state.counts.sight += 1
    for number in range(day.first_round if only == NONE else only, day.end_round if only == NONE else only + 1):
        shift, is_empty = case.shifts[number], state.rounds[number].visits == 0
        if not may_join(case, state, task, number) or (is_empty and _is_spare_twin(case, state, number)):
            continue
        foresight = state.foresight[shift.staff] if rules.has_circles else 0.0
        fixed = foresight + (rules.per_round if is_empty else 0.0)
        fixed += _attendance_cost(case, state, task, number, window) if rules.has_marks else 0.0
        node = shift.leave
        while node != shift.back:
            after, before = node, stops[node]
            node = before.next
            following, ready = stops[node], before.start + before.minutes
            if ready > closes or (
                rules.only_grows and fixed + rules.per_late * (ready - due) >= max(cutoff, fixed + 1e-9)
            ):
                break
            if following.latest < opens + minutes and not rules.has_floating_breaks:
                continue
            inbound = case.travel_into[shift.mode, site, before.site]
            outbound = case.travel[shift.mode, site, following.site]
            if rules.has_floating_breaks and case.nodes[node].site == NONE:  # it would move here with the task
                outbound = case.travel[shift.mode, site, stops[following.next].site] - following.leg
            start, latest = max(opens, ready + inbound), min(closes, following.latest - outbound - minutes)
            base = fixed + per_travel * (inbound + outbound - before.leg)
            if start > latest or (rules.only_grows and base >= cutoff):
                continue
            if rules.refines:
                base += _refined_cost(case, state, task, number, after, start, due)
            relaxed = following.relaxed - outbound - minutes if rules.has_lateness else NEVER
            cost = base + lateness_cost(case, state, start, due, relaxed) if rules.has_lateness else base
            if cost < cutoff and uniform(state) >= state.counts.blink:
                position = state.positions[side, _make_room(state, side, size, cost)]
                position.round, position.after, position.window = number, after, window
                position.start, position.latest, position.relaxed = start, latest, relaxed
                position.cost, position.base, position.foresight = cost, base, foresight
                if state.listed[side] == size:
                    cutoff = state.positions[side, size - 1].cost
    return cutoff


@inner
def scan(case: Case, state: State, task: int, side: int, size: int, cutoff: float, only: int) -> int:
    """Fills `positions[side]` with up to `size` that cost less than `cutoff`, in round `only` unless that is NONE."""
    state.listed[side] = 0
    for window in range(case.nodes[task].first_window, case.nodes[task].end_window):
        cutoff = _scan_window(case, state, task, window, side, size, cutoff, only)
    return int(state.listed[side])
