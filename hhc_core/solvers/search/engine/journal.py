"""The undo log. Every change to the plan is preceded by `edit_*` or made by `set_tally`."""

from hhc_core.solvers.jit.compiled import inlined, inner
from hhc_core.solvers.search.engine.case import Stop
from hhc_core.solvers.search.engine.state import REBUILD, RoundTotals, State


@inlined
def edit_stop(state: State, node: int) -> Stop:
    """A record is saved once per checkpoint, which its stamp tells."""
    stop, counts = state.stops[node], state.counts
    if stop.stamp != counts.epoch:
        state.old_stops[counts.stops] = stop
        state.old_stop_numbers[counts.stops] = node
        counts.stops += 1
        stop.stamp = counts.epoch
    return stop


@inlined
def edit_round(state: State, number: int) -> RoundTotals:
    round_, counts = state.rounds[number], state.counts
    if round_.stamp != counts.epoch:
        state.old_rounds[counts.rounds] = round_
        state.old_round_numbers[counts.rounds] = number
        counts.rounds += 1
        round_.stamp = counts.epoch
    return round_


@inlined
def touch(state: State, number: int) -> None:
    """Says that the round must be measured and checked again."""
    edit_round(state, number).dirty = True


@inlined
def set_tally(state: State, tally: int, value: int) -> int:
    """Returns by how much it changed."""
    old: int = state.tallies[tally]
    if old != value:
        state.old_tallies[state.counts.tallies, 0] = tally
        state.old_tallies[state.counts.tallies, 1] = old
        state.counts.tallies += 1
        state.tallies[tally] = value
    return value - old


@inner
def checkpoint(state: State, level: int) -> bool:
    """Sets a point to undo to. Refuses, and the caller gives up, unless half of each log is still free."""
    counts = state.counts
    if (
        2 * counts.stops > len(state.old_stops)
        or 2 * counts.rounds > len(state.old_rounds)
        or 2 * counts.tallies > len(state.old_tallies)
    ):
        return False
    point = state.checkpoints[level]
    point.stops, point.rounds, point.tallies = counts.stops, counts.rounds, counts.tallies
    state.totals_at[level] = state.totals_at[0]
    counts.epoch += 1
    return True


@inner
def begin(state: State) -> None:
    """Forgets the log, so that the plan as it stands is the one to undo to."""
    state.counts.stops = state.counts.rounds = state.counts.tallies = 0
    state.totals.guidance = 0.0
    checkpoint(state, REBUILD)


@inner
def begin_with_all(state: State) -> None:
    """With every round in the log, for the steps that look only at the rounds in it."""
    begin(state)
    for number in range(len(state.rounds)):
        edit_round(state, number)


@inner
def undo(state: State, level: int) -> None:
    counts, point = state.counts, state.checkpoints[level]
    for entry in range(counts.stops - 1, point.stops - 1, -1):
        state.stops[state.old_stop_numbers[entry]] = state.old_stops[entry]
    for entry in range(counts.rounds - 1, point.rounds - 1, -1):
        state.rounds[state.old_round_numbers[entry]] = state.old_rounds[entry]
    for entry in range(counts.tallies - 1, point.tallies - 1, -1):
        state.tallies[state.old_tallies[entry, 0]] = state.old_tallies[entry, 1]
    counts.stops, counts.rounds, counts.tallies = point.stops, point.rounds, point.tallies
    counts.pending = 0
    state.totals_at[0] = state.totals_at[level]
