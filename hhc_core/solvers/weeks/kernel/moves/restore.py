"""Takes back a change from the plan in use, which frees it for a better one."""

from hhc_core.solvers.jit.compiled import inner
from hhc_core.solvers.jit.rng import uniform
from hhc_core.solvers.weeks.kernel.bands import is_frozen, seat_in
from hhc_core.solvers.weeks.kernel.integers import wide
from hhc_core.solvers.weeks.kernel.moves.other_days import day_after, day_count, whereabouts
from hhc_core.solvers.weeks.kernel.proposals import foresee_day, propose_job
from hhc_core.solvers.weeks.kernel.timetable import Timetable
from hhc_core.solvers.weeks.kernel.week import NONE, Week

REACH = 180  # minutes, at most, within which other changes are taken back along with it


@inner
def _promised_round(week: Week, table: Timetable, job: int, number: int) -> int:
    """Where the seat that this round fills belongs, or NONE if it cannot go back."""
    found = NONE
    for seat in range(week.jobs[job].first_seat, week.jobs[job].end_seat):
        promised = week.promised_seats[seat]
        if promised == number:
            return number
        if promised != NONE and seat_in(week, table, job, promised) == NONE:
            found = promised
    return found if found != NONE and table.is_open[found] and not is_frozen(week, found) else NONE


@inner
def _restore_near(week: Week, table: Timetable, number: int, time: int, reach: float, but_for: int) -> bool:
    """The changed jobs of a round that are near this time, unless the round `but_for` has them too."""
    for place in range(table.rounds[number].size):
        job = table.stops[number, place]
        own, slot = week.jobs[job], table.slots[job]
        if slot.is_changed and abs(slot.time - time) <= reach and seat_in(week, table, job, but_for) == NONE:
            seat, target = seat_in(week, table, job, number), _promised_round(week, table, job, number)
            usual = table.usual[own.series]
            if target != NONE and not propose_job(week, table, job, seat, target, own.promised, usual):
                return False
    return True


@inner
def restore(week: Week, table: Timetable, job: int, source: int) -> bool:
    own, seat, reach = week.jobs[job], seat_in(week, table, job, source), REACH * uniform(table.random)
    for step in range(day_count(week, table)):
        today, _, old = whereabouts(week, table, job, seat, day_after(week, own.day, step))
        if today == NONE or not table.slots[today].is_changed:
            continue
        new, since = _promised_round(week, table, today, old), wide(table.proposal.changes)
        if new == NONE or not _restore_near(week, table, old, table.slots[today].time, reach, NONE):
            return False
        if new != old and not _restore_near(week, table, new, week.jobs[today].promised, reach, old):
            return False
        if not foresee_day(week, table, since):
            return False
    return True
