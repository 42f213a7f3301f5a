"""Compares plans in the order of `Rank`, and keeps the best one."""

from hhc_core.model.ranking import LEVELS, Rank
from hhc_core.solvers.jit.compiled import inlined, inner
from hhc_core.solvers.search.engine.case import NEVER, Case
from hhc_core.solvers.search.engine.state import BEST, TIER_WEIGHT, State, Totals

TOLERANCE = 1e-5  # totals are kept by adding and subtracting, so they drift in the last places
ALL_LEVELS, ABOVE_OFF_TIME = len(LEVELS), LEVELS.index("off_time")
A_STOP, A_ROUND, A_TALLY = range(3)  # what an entry of `unsaved` names


@inlined
def excess_changes(totals: Totals, cap: int) -> int:
    return max(0, totals.changes + totals.dropped - cap)


def exact_rank(case: Case, totals: Totals) -> Rank:
    """For Python and compiled code alike. A locked job that is left out counts as very many of the first priority."""
    rules, changes = case.rules, totals.changes + totals.dropped
    extremes = rules.per_max_late * totals.max_late + rules.per_busiest * totals.busiest
    return Rank(
        over_max_changes=float(max(0, changes - rules.max_changes)),
        left_out_1=float(totals.missing // TIER_WEIGHT[1]),
        left_out_2=float(totals.missing % TIER_WEIGHT[1] // TIER_WEIGHT[2]),
        left_out_3=float(totals.missing % TIER_WEIGHT[2]),
        unmerged_tasks=float(totals.unmerged),
        stand_ins=float(totals.stand_ins),
        declined=float(totals.declined),
        changes=float(changes if rules.max_changes == NEVER else 0),
        over_balance=totals.over_balance,
        score=totals.score - totals.saving + totals.weeks + extremes,
        travel=float(totals.travel),
        off_time=float(totals.off_time),
    )


_rank = inlined(exact_rank)


@inner
def ranks_before(case: Case, new: Totals, old: Totals, levels: int) -> bool:
    """Whether `new` is the better, looking only at the first so many levels."""
    ours, theirs = _rank(case, new), _rank(case, old)
    for level in range(levels):
        if abs(ours[level] - theirs[level]) > TOLERANCE:
            return ours[level] < theirs[level]
    return False


@inlined
def _note(state: State, kind: int, number: int) -> None:
    state.unsaved[state.counts.unsaved, 0], state.unsaved[state.counts.unsaved, 1] = kind, number
    state.counts.unsaved += 1


@inner
def note_accepted(state: State) -> None:
    """Lists what now differs from the best plan, so that a new best need not be copied whole."""
    counts = state.counts
    if counts.unsaved + counts.stops + counts.rounds + counts.tallies > len(state.unsaved):
        counts.unsaved = NEVER
        return
    for entry in range(counts.stops):
        _note(state, A_STOP, state.old_stop_numbers[entry])
    for entry in range(counts.rounds):
        _note(state, A_ROUND, state.old_round_numbers[entry])
    for entry in range(counts.tallies):
        _note(state, A_TALLY, state.old_tallies[entry, 0])


@inner
def keep_as_best(state: State) -> None:
    if state.counts.unsaved == NEVER:
        for node in range(len(state.stops)):
            state.best_stops[node] = state.stops[node]
        for number in range(len(state.rounds)):
            state.best_rounds[number] = state.rounds[number]
        for tally in range(len(state.tallies)):
            state.best_tallies[tally] = state.tallies[tally]
    for entry in range(state.counts.unsaved if state.counts.unsaved < NEVER else 0):
        kind, number = state.unsaved[entry, 0], state.unsaved[entry, 1]
        if kind == A_STOP:
            state.best_stops[number] = state.stops[number]
        elif kind == A_ROUND:
            state.best_rounds[number] = state.rounds[number]
        else:
            state.best_tallies[number] = state.tallies[number]
    state.counts.unsaved = 0
    state.totals_at[BEST] = state.totals_at[0]
