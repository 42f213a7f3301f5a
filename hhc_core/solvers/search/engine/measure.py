"""A round's minutes and score, and the cost of the whole plan."""

from hhc_core.solvers.jit.compiled import inlined, inner
from hhc_core.solvers.search.engine.balance import balance_guidance
from hhc_core.solvers.search.engine.case import NONE, TIMED, UNTIMED, Case, Stop, breaks_of
from hhc_core.solvers.search.engine.departures import arrival_home, latest_departure
from hhc_core.solvers.search.engine.journal import edit_round, edit_stop
from hhc_core.solvers.search.engine.shares import week_cost
from hhc_core.solvers.search.engine.state import State
from hhc_core.solvers.search.engine.steady import ticks_off


@inlined
def plan_cost(case: Case, state: State) -> float:
    """What an insertion tries to keep low: the score, with a price on each count that ranks above it."""
    totals, params = state.totals, state.params
    return float(
        totals.score
        + totals.guidance
        - state.counts.waiting_discount * totals.idling
        + params.max_late_share * case.rules.per_max_late * totals.max_late
        + params.per_tie * (totals.travel + totals.off_time / 100)
        + params.per_stand_in * totals.stand_ins
        + params.per_declined * totals.declined
        + params.per_change * totals.changes
        + params.per_unmerged * totals.unmerged
    )


@inner
def is_owed(case: Case, state: State, node: int, back: int, duration: int) -> bool:
    rule = case.nodes[node]
    if not rule.is_off:
        return bool(duration > rule.owed_after)
    hours = case.windows[rule.end_window]  # the break's own window, before any commitment narrowed it
    return bool(back > hours.closes and back - duration < hours.opens + state.stops[node].minutes)


@inner
def paid_minutes(case: Case, state: State, number: int, back: int, duration: int) -> int:
    paid = duration
    for node in breaks_of(case, number):
        if state.stops[node].round != NONE and is_owed(case, state, node, back, duration):
            paid -= state.stops[node].minutes
    return paid


@inner
def _count_unmerged(case: Case, state: State, number: int) -> int:
    unmerged = untimed = timed = 0
    node = state.stops[case.shifts[number].leave].next
    while node != case.shifts[number].back:
        untimed += case.nodes[node].merging == UNTIMED
        timed += case.nodes[node].merging == TIMED
        follower = state.stops[node].next
        if follower >= case.rules.tasks or case.nodes[follower].door != case.nodes[node].door:
            unmerged += 0 if timed else untimed
            untimed = timed = 0
        node = follower
    return unmerged


@inlined
def _sum_forward(case: Case, state: State, number: int) -> None:
    round_, shift = state.rounds[number], case.shifts[number]
    travel = care = late = max_late = off_time = elapsed = 0
    km, node = 0.0, shift.leave
    while node != NONE:
        stop = state.stops[node]
        if case.rules.refines and stop.elapsed != elapsed:
            edit_stop(state, node).elapsed = elapsed
        elapsed += stop.gap
        travel += stop.leg
        care += stop.minutes if node < case.rules.tasks else 0
        if stop.start > stop.due and case.nodes[node].leads:
            late += stop.start - stop.due
            max_late = max(max_late, stop.start - stop.due)
        if stop.usual != NONE and case.nodes[node].leads:
            off_time += ticks_off(case, stop.start, stop.usual)
        if case.rules.has_km and stop.next != NONE and round_.visits > 0:
            km += case.km[shift.mode, stop.site, state.stops[stop.next].site]
        node = stop.next
    round_.travel, round_.care, round_.km = travel, care, km
    round_.late, round_.max_late, round_.off_time = late, max_late, off_time


@inlined
def _free_until(case: Case, stop: Stop, is_task: bool) -> int:
    """The latest start at which the stop itself costs no more than now, and runs into no absence of the carer."""
    due = stop.due if stop.usual == NONE else min(stop.due, stop.usual + case.rules.tolerance)
    until = min(max(due, stop.start), stop.ceiling)
    if case.rules.has_absences and is_task:
        for absence in case.absences[case.shifts[stop.round].first_absence : case.shifts[stop.round].end_absence]:
            if stop.start + stop.minutes <= absence.begins:
                until = min(until, absence.begins - stop.minutes)
    return until


@inlined
def _bound_backward(case: Case, state: State, number: int) -> None:
    back = state.stops[case.shifts[number].back]
    if case.rules.has_overtime:
        edit_stop(state, case.shifts[number].back).latest_free = _free_until(case, back, False)
    node, latest, latest_free, delayed = back.prev, back.latest, back.latest_free, back.delayed
    while node != NONE:
        stop = state.stops[node]
        latest = min(stop.ceiling, latest - stop.gap)
        own, latest_free = _free_until(case, stop, node < case.rules.tasks), latest_free - stop.gap
        delayed = 1 if own < latest_free else delayed + (own == latest_free and case.nodes[node].leads)
        latest_free = min(own, latest_free)
        if stop.latest != latest or stop.latest_free != latest_free or stop.delayed != delayed:
            edit_stop(state, node)
            stop.latest, stop.latest_free, stop.delayed = latest, latest_free, delayed
        node = stop.prev


@inlined
def _update_max_late(state: State, old: int, new: int) -> None:
    if new >= state.totals.max_late:
        state.totals.max_late = new
    elif old == state.totals.max_late:
        for round_ in state.rounds:
            new = max(new, round_.max_late)
        state.totals.max_late = new


@inlined
def _guidance(case: Case, state: State, number: int) -> float:
    """How far the round, as last measured, is from balance, and its carer's week from their share."""
    round_, guidance = state.rounds[number], 0.0
    if case.rules.has_balance:
        guidance += balance_guidance(case, state, number, round_.travel, round_.care, round_.duration)
    if case.rules.has_week_costs:
        guidance += week_cost(case, state, case.shifts[number].staff, 0, 0)
    return guidance


@inlined
def _add_to_totals(case: Case, state: State, number: int, sign: int) -> None:
    totals, round_ = state.totals, state.rounds[number]
    totals.score += sign * round_.score
    totals.idling += sign * round_.idling
    totals.travel += sign * round_.travel
    totals.off_time += sign * round_.off_time
    totals.unmerged += sign * round_.unmerged
    totals.guidance += sign * _guidance(case, state, number)


@inlined
def _price(case: Case, state: State, number: int) -> None:
    rules, shift, round_ = case.rules, case.shifts[number], state.rounds[number]
    workload, home = round_.travel + round_.care, state.stops[shift.back]
    round_.idling = (rules.per_waiting + shift.wage) * (round_.paid - workload)
    round_.score = (
        rules.per_travel * round_.travel
        + rules.per_km * round_.km
        + rules.per_late * round_.late
        + rules.per_off_time * round_.off_time
        + shift.wage * workload
        + round_.idling
    )
    if round_.visits > 0:
        round_.score += rules.per_round + shift.per_overtime * max(0, home.start - home.due)


@inner
def measure(case: Case, state: State, number: int) -> None:
    """Brings a round's figures, and the totals, up to date with its stops."""
    round_ = edit_round(state, number)
    _add_to_totals(case, state, number, -1)
    old_max_late, round_.dirty = round_.max_late, False
    _sum_forward(case, state, number)
    _bound_backward(case, state, number)
    if round_.max_late != old_max_late:
        _update_max_late(state, old_max_late, round_.max_late)
    round_.duration = round_.paid = round_.travel + round_.care
    if case.rules.needs_durations and round_.visits > 0:
        back = arrival_home(case, state, number)
        round_.duration = back - latest_departure(case, state, number)
        round_.paid = paid_minutes(case, state, number, back, round_.duration)
    if case.rules.has_merging:
        round_.unmerged = _count_unmerged(case, state, number)
    _price(case, state, number)
    _add_to_totals(case, state, number, 1)
