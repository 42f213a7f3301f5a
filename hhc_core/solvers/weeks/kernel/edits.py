"""Changes a timetable, through the journal. After a step that says no, the move must be undone."""

import math

from hhc_core.solvers.jit.compiled import inlined, inner
from hhc_core.solvers.weeks.kernel.bands import is_frozen, order_of, reband, reband_around, seat_in
from hhc_core.solvers.weeks.kernel.integers import unsigned, wide
from hhc_core.solvers.weeks.kernel.journal import save_slot, touch
from hhc_core.solvers.weeks.kernel.ties import price_diary
from hhc_core.solvers.weeks.kernel.timetable import Timetable
from hhc_core.solvers.weeks.kernel.week import NONE, Week


@inlined
def _unlist(table: Timetable, number: int, job: int) -> None:
    round_, stops, kept = table.rounds[number], table.stops[number], unsigned(0)
    for place in range(round_.size):
        stop = stops[unsigned(place)]
        stops[kept] = stop
        kept = unsigned(kept + (stop != job))
    round_.size -= 1


@inlined
def enlist(table: Timetable, number: int, job: int) -> None:
    stops, place, order = table.stops[number], wide(table.rounds[number].size), order_of(table, job)
    table.rounds[number].size += 1
    while place > 0 and order_of(table, stops[place - 1]) > order:
        stops[place] = stops[place - 1]
        place -= 1
    stops[place] = job


@inlined
def take_seat(week: Week, table: Timetable, job: int, seat: int, source: int, target: int) -> bool:
    """Gives a seat to another round, which does not list the job until `relist`. NONE stands for an empty seat."""
    profile, progress = unsigned(week.jobs[unsigned(job)].profile), table.progress
    if table.seats[unsigned(seat)] != source or is_frozen(week, source) or is_frozen(week, target):
        return False
    if target != NONE:
        if week.attendance[profile, unsigned(target)] == math.inf or seat_in(week, table, job, target) != NONE:
            return False
        progress.cost += week.attendance[profile, unsigned(target)]
    if source != NONE:
        progress.cost -= week.attendance[profile, unsigned(source)]
    moved = table.reseatings[unsigned(progress.reseatings)]
    progress.reseatings += 1
    moved.job, moved.seat, moved.source, moved.target = job, seat, source, target
    table.seats[unsigned(seat)] = target
    return True


@inlined
def _is_full(week: Week, table: Timetable, number: int) -> bool:
    shift = week.shifts[number]
    return bool(table.rounds[number].size + shift.end_pause - shift.first_pause >= table.stops.shape[1])


@inner
def relist(week: Week, table: Timetable, since: int) -> bool:
    """Makes the rounds' stops and the jobs' bands follow the journal's reseatings from this one on."""
    for row in range(since, table.progress.reseatings):
        moved = table.reseatings[row]
        if moved.target != NONE:
            if _is_full(week, table, moved.target):
                return False
            touch(table, moved.target)
            enlist(table, moved.target, moved.job)
        if moved.source != NONE:
            touch(table, moved.source)
            _unlist(table, moved.source, moved.job)
        if moved.source == NONE or moved.target == NONE or week.jobs[moved.job].has_carer_links:
            reband_around(week, table, moved.job)
        elif len(week.absences) or week.jobs[moved.job].promised != NONE:
            reband(week, table, moved.job)
    return True


@inner
def reseat(week: Week, table: Timetable, job: int, source: int, target: int) -> bool:
    """Moves one seat of a job from one round to another."""
    seat, since = seat_in(week, table, job, source), wide(table.progress.reseatings)
    return take_seat(week, table, job, seat, source, target) and relist(week, table, since)


@inlined
def _passes_another(week: Week, table: Timetable, job: int, earlier: int, later: int) -> bool:
    diary, passes = week.diaries[week.jobs[job].diary], False
    for member in range(diary.first_member, diary.end_member):
        other = week.members[member]
        passes |= (other != job) & (earlier <= table.slots[other].time) & (table.slots[other].time <= later)
    return passes


@inner
def retime(week: Week, table: Timetable, job: int, time: int) -> None:
    own, old = week.jobs[job], wide(table.slots[job].time)
    save_slot(table, job)
    table.slots[job].time = time
    if own.diary != NONE and _passes_another(week, table, job, min(old, time), max(old, time)):
        price_diary(week, table, own.diary)
    for seat in range(own.first_seat, own.end_seat):
        number = table.seats[seat]
        if number != NONE:
            touch(table, number)
            _unlist(table, number, job)
            enlist(table, number, job)
    reband_around(week, table, job)
