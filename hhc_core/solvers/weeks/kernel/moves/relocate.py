"""Gives a job a new time and place: beside a neighbour, in trade with one, or on another day."""

from hhc_core.solvers.jit.compiled import inlined, inner
from hhc_core.solvers.jit.rng import below, uniform
from hhc_core.solvers.weeks.kernel.bands import is_frozen, seat_in, within_window
from hhc_core.solvers.weeks.kernel.integers import unsigned, wide
from hhc_core.solvers.weeks.kernel.moves.other_days import day_after, day_count, same_carer, whereabouts
from hhc_core.solvers.weeks.kernel.moves.partners import any_holder, neighbour
from hhc_core.solvers.weeks.kernel.proposals import foresee_day, propose_job, propose_removal, propose_usual
from hhc_core.solvers.weeks.kernel.timetable import Timetable
from hhc_core.solvers.weeks.kernel.week import NONE, Week


@inner
def _beside(week: Week, table: Timetable, job: int, other: int, number: int) -> int:
    """The time at which the job would directly follow the other, or directly precede it."""
    own, theirs = table.slots[unsigned(job)], table.slots[unsigned(other)]
    mode = unsigned(week.shifts[unsigned(number)].mode)
    after = theirs.time + theirs.minutes + week.travel[mode, unsigned(theirs.site), unsigned(own.site)]
    before = theirs.time - own.minutes - week.travel[mode, unsigned(own.site), unsigned(theirs.site)]
    later, earlier = within_window(week, job, after), within_window(week, job, before)
    too_late, too_early = after - later, earlier - before
    is_after = uniform(table.random) < 0.5 if max(too_late, too_early) <= 0 else too_late < too_early
    return later if is_after else earlier


@inlined
def _join(week: Week, table: Timetable, job: int, seat: int, target: int, time: int, usual: int) -> bool:
    """Proposes the job at this time in the target round. It stays in its own where that cannot take it."""
    source = table.seats[unsigned(seat)]
    is_refused = target == NONE or not table.is_open[unsigned(target)] or seat_in(week, table, job, target) != NONE
    if is_refused or is_frozen(week, source) or is_frozen(week, target):
        target = source
    return propose_job(week, table, job, seat, target, time, usual)


@inner
def relocate(week: Week, table: Timetable, job: int, source: int) -> bool:
    own = week.jobs[unsigned(job)]
    other = neighbour(week, table, job, own.day)
    target = any_holder(week, table, other)
    if target == NONE or not table.is_open[unsigned(target)] or other == job:
        return False
    trades, old_time = uniform(table.random) < table.mix.trade_share, table.slots[unsigned(job)].time
    time = within_window(week, job, table.slots[other].time) if trades else _beside(week, table, job, other, target)
    if target == source and abs(time - old_time) < table.mix.least_step:
        return False
    usual, back, usual_back = propose_usual(week, table, own.series, time), 0, 0
    if trades:
        back = within_window(week, other, old_time)
        usual_back = propose_usual(week, table, week.jobs[other].series, back)
    seat, other_seat = seat_in(week, table, job, source), seat_in(week, table, other, target)
    for step in range(day_count(week, table)):
        day, since = day_after(week, own.day, step), wide(table.proposal.changes)
        one, one_seat, old = whereabouts(week, table, job, seat, day)
        two, two_seat, new = whereabouts(week, table, other, other_seat, day)
        if one != NONE and not _join(week, table, one, one_seat, new, time, usual):
            return False
        if trades and two != NONE and not _join(week, table, two, two_seat, old, back, usual_back):
            return False
        if not foresee_day(week, table, since):
            return False
    return True


@inlined
def _may_take_turn(week: Week, table: Timetable, job: int, other: int) -> bool:
    """Whether the visit's other days leave room for this one, and no other thread may change them."""
    demand = week.demands[week.jobs[job].demand]
    for rival in range(demand.first_job, demand.end_job):
        is_close = rival != job and abs(week.jobs[rival].date - week.jobs[other].date) < demand.apart
        for seat in range(week.jobs[rival].first_seat, week.jobs[rival].end_seat):
            number = table.seats[seat]
            if number != NONE and (rival == other or is_close or not table.is_open[number]):
                return False
    return True


@inner
def change_day(week: Week, table: Timetable, job: int) -> bool:
    """Only for a visit whose days the planner picks."""
    own = week.jobs[job]
    demand = week.demands[own.demand]
    other = demand.first_job + below(table.random, demand.end_job - demand.first_job)
    if not _may_take_turn(week, table, job, other):
        return False
    day, time, usual = week.jobs[other].day, wide(table.slots[job].time), table.usual[week.jobs[other].series]
    for rank in range(own.end_seat - own.first_seat):
        new = same_carer(week, table.seats[own.first_seat + rank], day)
        if new == NONE or uniform(table.random) < 0.5:
            beside = neighbour(week, table, job, day)
            new = any_holder(week, table, beside)
            if new != NONE and rank == 0:
                time = _beside(week, table, other, beside, new)
        if new == NONE or not table.is_open[new]:
            return False
        propose_job(week, table, other, week.jobs[other].first_seat + rank, new, time, usual)
        propose_removal(table, job, own.first_seat + rank)
    return foresee_day(week, table, 0)
