"""Every change to a timetable is noted first, so that a move that is turned down can be undone."""

from hhc_core.solvers.jit.compiled import inlined, inner
from hhc_core.solvers.weeks.kernel.integers import unsigned
from hhc_core.solvers.weeks.kernel.timetable import Timetable
from hhc_core.solvers.weeks.kernel.week import NONE, Week


@inlined
def begin(table: Timetable) -> None:
    progress = table.progress
    progress.moves += 1
    progress.cost_before, progress.changes_before, progress.may_gain = progress.cost, progress.changes, 0.0
    progress.rounds = progress.stale = progress.slots = progress.usuals = 0
    progress.reseatings = progress.counted = progress.costs = 0


@inlined
def change(table: Timetable) -> float:
    """What the move has added to the cost, as far as it has been priced."""
    return table.progress.cost - table.progress.cost_before


@inner
def touch(table: Timetable, number: int) -> None:
    """To be called before a round changes."""
    progress, round_ = table.progress, table.rounds[number]
    if round_.saved_in != progress.moves:
        row = progress.rounds
        progress.rounds += 1
        table.old_round_numbers[row], table.old_rounds[row] = number, round_
        for place in range(round_.size):
            table.old_stops[row, place] = table.stops[number, place]
        round_.saved_in = progress.moves
    if not round_.is_stale:
        round_.is_stale = True
        table.stale[progress.stale] = number
        progress.stale += 1


@inlined
def save_slot(table: Timetable, job: int) -> None:
    row = table.progress.slots
    table.progress.slots += 1
    table.old_slot_numbers[row], table.old_slots[row] = job, table.slots[job]


@inlined
def set_usual(table: Timetable, series: int, time: int) -> None:
    row = table.progress.usuals
    table.progress.usuals += 1
    table.old_usuals[row, 0], table.old_usuals[row, 1] = series, table.usual[series]
    table.usual[series] = time


@inlined
def set_cost(table: Timetable, tally: int, cost: float) -> None:
    if cost != table.costs[tally]:
        old = table.old_costs[table.progress.costs]
        table.progress.costs += 1
        old.tally, old.cost = tally, table.costs[tally]
        table.progress.cost += cost - old.cost
        table.costs[tally] = cost


@inlined
def count_face(week: Week, table: Timetable, circle: int, number: int, step: int) -> int:
    """Adds an attendance by the carer of a round, or takes one off. Returns the change in different carers."""
    if number == NONE:
        return 0
    cell = unsigned(circle), unsigned(week.shifts[unsigned(number)].person)
    before = table.faces[cell]
    table.faces[cell] = before + step
    return int(before == 0) - int(before + step == 0)


@inner
def undo(week: Week, table: Timetable) -> None:
    progress = table.progress
    for row in range(progress.reseatings - 1, -1, -1):
        moved = table.reseatings[row]
        table.seats[moved.seat] = moved.source
        job = week.jobs[moved.job]
        for index in range(job.first_circle, job.end_circle if row < progress.counted else 0):
            count_face(week, table, week.circles_of[index], moved.target, -1)
            count_face(week, table, week.circles_of[index], moved.source, 1)
    for row in range(progress.rounds):
        number = table.old_round_numbers[row]
        table.rounds[number] = table.old_rounds[row]
        for place in range(table.rounds[number].size):
            table.stops[number, place] = table.old_stops[row, place]
    for row in range(progress.slots - 1, -1, -1):
        table.slots[table.old_slot_numbers[row]] = table.old_slots[row]
    for row in range(progress.usuals - 1, -1, -1):
        table.usual[table.old_usuals[row, 0]] = table.old_usuals[row, 1]
    for row in range(progress.costs - 1, -1, -1):
        table.costs[table.old_costs[row].tally] = table.old_costs[row].cost
    progress.cost, progress.changes = progress.cost_before, progress.changes_before
