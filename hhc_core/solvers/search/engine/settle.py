"""Winds linked rounds back together, which can save waiting that no one of them could save alone."""

from hhc_core.solvers.jit.compiled import inlined, inner
from hhc_core.solvers.search.engine.case import NEVER, NONE, Case, edges_of
from hhc_core.solvers.search.engine.departures import start_late, wind_back
from hhc_core.solvers.search.engine.journal import edit_round
from hhc_core.solvers.search.engine.measure import paid_minutes
from hhc_core.solvers.search.engine.sliding import slide
from hhc_core.solvers.search.engine.state import State


@inlined
def _include(state: State, number: int, found: int) -> int:
    if number == NONE or state.seen_rounds[number] == state.counts.sweep:
        return found
    state.seen_rounds[number] = state.counts.sweep
    state.linked_rounds[found] = number
    return found + 1


@inner
def _gather(case: Case, state: State) -> int:
    """Lists the rounds in the journal, and all that edges join to them. Returns how many."""
    state.counts.sweep += 1
    found = position = 0
    for entry in range(state.counts.rounds):
        found = _include(state, state.old_round_numbers[entry], found)
    while position < found:
        number = state.linked_rounds[position]
        node = case.shifts[number].leave if state.rounds[number].visits > 0 else NONE
        while node != NONE:
            for edge in edges_of(case, node):
                found = _include(state, state.stops[edge.other].round, found)
            node = state.stops[node].next
        position += 1
    return found


@inner
def settled_paid_minutes(case: Case, state: State, number: int) -> int:
    if state.rounds[number].visits == 0:
        return 0
    left, back = state.final[case.shifts[number].leave], state.final[case.shifts[number].back]
    return paid_minutes(case, state, number, back, back - left)


@inner
def settle(case: Case, state: State) -> None:
    linked, again = state.linked_rounds[: _gather(case, state)], True
    for number in linked:
        start_late(case, state, number)
    while again:
        again = False
        for number in linked:
            again |= state.rounds[number].visits > 0 and wind_back(case, state, number, True)
    again = case.rules.max_unbroken == NEVER
    while again:
        again = False
        for number in linked:
            again |= state.rounds[number].visits > 0 and slide(case, state, number)
    for number in linked:
        saved = state.rounds[number].paid - settled_paid_minutes(case, state, number)
        saving = saved * (case.rules.per_waiting + case.shifts[number].wage)
        if saved != state.rounds[number].saved:
            state.totals.saving += saving - state.rounds[number].saving
            round_ = edit_round(state, number)
            round_.saved, round_.saving = saved, saving
