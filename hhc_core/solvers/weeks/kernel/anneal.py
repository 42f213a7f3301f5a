"""The search loop: propose a move, and make it if its cost is under a limit that the temperature sets."""

import math

from hhc_core.solvers.jit.compiled import inlined, inner
from hhc_core.solvers.jit.records import Table
from hhc_core.solvers.jit.rng import below, uniform
from hhc_core.solvers.weeks.kernel.forecast import outline
from hhc_core.solvers.weeks.kernel.integers import unsigned
from hhc_core.solvers.weeks.kernel.moves.hand_over import any_span, hand_over, whole_round
from hhc_core.solvers.weeks.kernel.moves.relocate import change_day, relocate
from hhc_core.solvers.weeks.kernel.moves.restore import restore
from hhc_core.solvers.weeks.kernel.moves.shift import shift
from hhc_core.solvers.weeks.kernel.proposals import carry_out, open_proposal
from hhc_core.solvers.weeks.kernel.timetable import Timetable
from hhc_core.solvers.weeks.kernel.week import NONE, Week

MOVES_PER_ROUND = 16  # in a row, while what they read is in the processor's cache


@inlined
def _propose(week: Week, table: Timetable, job: int, source: int) -> bool:
    """A move keeps the pattern, or swaps whole rounds, or is loose: free to make one day differ from the others."""
    heat, mix, lot = table.heat, table.mix, uniform(table.random)
    swaps_rounds, is_loose = lot >= 1 - heat.round_swaps, lot < heat.loose
    all_days = not (swaps_rounds or is_loose) or uniform(table.random) < mix.all_days_share
    limit = -heat.temperature * math.log(1 - uniform(table.random))
    is_large = (all_days or swaps_rounds) and not heat.is_model_day
    open_proposal(table, limit * mix.large_heat if is_large else limit, all_days)
    if table.slots[unsigned(job)].is_changed and uniform(table.random) < mix.restore_share:
        return restore(week, table, job, source)
    if swaps_rounds:
        return hand_over(week, table, job, source, whole_round(), False)
    lot, shifts = uniform(table.random), heat.shifts * (mix.shift_share if all_days else mix.day_shift_share)
    if lot < shifts:
        return shift(week, table, job, source)
    if lot < shifts + (mix.loose_relocate_share if is_loose else mix.relocate_share):
        return relocate(week, table, job, source)
    if lot >= 1 - mix.change_day_share and week.jobs[unsigned(job)].demand != NONE and not heat.is_model_day:
        return change_day(week, table, job)
    return hand_over(week, table, job, source, any_span(table, job), not is_loose)


@inner
def anneal(week: Week, table: Timetable, moves: int, focus: Table[int]) -> None:
    """Each move starts from one of the rounds in the row `focus`. Nothing else may have changed since `refresh`."""
    source = 0
    for number in range(0 if table.progress.is_outlined else len(table.rounds)):
        if table.is_open[number]:
            outline(week, table, number)
    table.progress.is_outlined = True
    for move in range(moves if focus.shape[1] else 0):
        if move % MOVES_PER_ROUND == 0:
            source = focus[0, below(table.random, focus.shape[1])]
        size = table.rounds[unsigned(source)].size
        if size == 0:
            continue
        job = table.stops[unsigned(source), unsigned(below(table.random, size))]
        if _propose(week, table, job, source) and carry_out(week, table):
            for row in range(table.progress.rounds):
                outline(week, table, table.old_round_numbers[row])
