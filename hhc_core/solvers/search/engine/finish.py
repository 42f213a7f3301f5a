"""Turns earliest starts into the times to publish. Leaves the plan unfit for more searching, so it works on a copy."""

from hhc_core.solvers.jit.compiled import inner
from hhc_core.solvers.search.engine.case import NEVER, NONE, Case
from hhc_core.solvers.search.engine.departures import latest_departure
from hhc_core.solvers.search.engine.journal import begin, begin_with_all, edit_stop, touch
from hhc_core.solvers.search.engine.place import drop_breaks
from hhc_core.solvers.search.engine.settle import settle, settled_paid_minutes
from hhc_core.solvers.search.engine.state import State
from hhc_core.solvers.search.engine.timing import postpone
from hhc_core.solvers.search.engine.touching_up import keep_unless_worse, postpone_unless_worse, steady_for_free


@inner
def _keep_promised_time(case: Case, state: State, node: int) -> None:
    """A visit that a re-plan does not change gets its old time back, whatever that costs unless changes are capped."""
    stop, promised = state.stops[node], case.nodes[node].reference_start
    begin(state)
    is_valid = postpone(case, state, node, min(promised, stop.latest))
    edit_stop(state, node).due = min(stop.due, max(stop.start, promised))
    touch(state, stop.round)
    keep_unless_worse(case, state, is_valid, case.rules.max_changes == NEVER)


@inner
def _choose_start(case: Case, state: State, node: int) -> None:
    """Its promised time, or else its usual time; and there is no wait in the middle of one call."""
    stop, promised = state.stops[node], case.nodes[node].reference_start
    if promised != NONE and not case.windows[stop.window].moved:
        _keep_promised_time(case, state, node)
        return
    if stop.usual != NONE:
        postpone_unless_worse(case, state, node, stop.usual - case.rules.tolerance)
        postpone_unless_worse(case, state, node, stop.usual)
    elif promised != NONE:
        postpone_unless_worse(case, state, node, promised)
    if max(node, stop.next) < case.rules.tasks and stop.site == state.stops[stop.next].site:
        postpone_unless_worse(case, state, node, state.stops[stop.next].start - stop.gap)


@inner
def _tidy(case: Case, state: State, number: int) -> None:
    """Drops breaks that are not owed, and goes through the stops from the last to the first."""
    begin(state)
    drop_breaks(case, state, number)
    keep_unless_worse(case, state, True, False)
    node = state.stops[case.shifts[number].back].prev
    while node != case.shifts[number].leave:
        _choose_start(case, state, node)
        node = state.stops[node].prev


@inner
def _settling_keeps_weekly_limits(case: Case, state: State) -> bool:
    """A shorter round may no longer owe its break, which is then paid."""
    for staff in range(len(case.people) if case.rules.has_weekly_limits else 0):
        paid = 0
        for day in range(len(case.days)):
            paid += settled_paid_minutes(case, state, case.week[staff, day]) if case.week[staff, day] != NONE else 0
        if paid > case.people[staff].max_minutes:
            return False
    return True


@inner
def _choose_departures(case: Case, state: State) -> None:
    begin_with_all(state)
    if case.rules.may_settle:
        settle(case, state)
    if not case.rules.may_settle or not _settling_keeps_weekly_limits(case, state):
        for number in range(len(state.rounds)):
            if state.rounds[number].visits > 0:
                latest_departure(case, state, number)


@inner
def finish(case: Case, state: State) -> None:
    """Each round leaves as late as it can; after that every visit is as early as it can be, which is safest."""
    steady_for_free(case, state)
    for number in range(len(state.rounds)):
        if state.rounds[number].visits > 0:
            _tidy(case, state, number)
    if case.rules.fixed_departure:
        return
    _choose_departures(case, state)
    for number in range(len(state.rounds)):
        shift = case.shifts[number]
        holds_every_stop = shift.short_wait < NEVER or case.rules.max_unbroken < NEVER
        node = state.stops[shift.leave].next
        while node != shift.back:
            postpone(case, state, node, state.final[node])
            node = state.stops[node].next if holds_every_stop else shift.back
