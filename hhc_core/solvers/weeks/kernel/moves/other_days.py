"""What stands, on the other days of the week, for a job or a round of a move's first day."""

from hhc_core.solvers.jit.compiled import inlined, inner
from hhc_core.solvers.weeks.kernel.bands import is_planned, seat_in
from hhc_core.solvers.weeks.kernel.integers import unsigned, wide
from hhc_core.solvers.weeks.kernel.timetable import Timetable
from hhc_core.solvers.weeks.kernel.week import NONE, Week


@inlined
def day_count(week: Week, table: Timetable) -> int:
    """Of the proposal."""
    return week.job_on.shape[1] if table.proposal.all_days and not table.heat.is_model_day else 1


@inlined
def day_after(week: Week, day: int, step: int) -> int:
    days = week.job_on.shape[1]
    return day + step - (days if day + step >= days else 0)


@inlined
def same_carer(week: Week, number: int, day: int) -> int:
    return week.shift_on[unsigned(week.shifts[unsigned(number)].person), unsigned(day)]


@inner
def counterpart(week: Week, table: Timetable, number: int, place: int, day: int) -> int:
    """The round that on this day has the visit at this place. Where no one round has, the visits around it tell."""
    size = table.rounds[unsigned(number)].size
    for step in range(2 * size):
        near = place + step // 2 if step % 2 == 0 else place - 1 - step // 2
        if 0 <= near < size:
            series = week.jobs[unsigned(table.stops[unsigned(number), unsigned(near)])].series
            job = week.job_on[unsigned(series), unsigned(day)]
            if is_planned(week, table, job):
                own = week.jobs[unsigned(job)]
                if own.end_seat == own.first_seat + 1:
                    return table.seats[unsigned(own.first_seat)]
    return same_carer(week, number, day)


@inlined
def whereabouts(week: Week, table: Timetable, job: int, seat: int, day: int) -> tuple[int, int, int]:
    """The job, the seat and the round on this day. If the series has no job on it, only the round is given."""
    number, first, place = wide(table.seats[unsigned(seat)]), week.jobs[unsigned(job)], table.places[unsigned(seat)]
    if day == first.day:
        return wide(job), wide(seat), number
    today = wide(week.job_on[unsigned(first.series), unsigned(day)])
    if not is_planned(week, table, today):
        return NONE, NONE, wide(counterpart(week, table, number, place, day))
    own = week.jobs[unsigned(today)]
    like = NONE
    if own.end_seat > own.first_seat + 1:
        like = seat_in(week, table, today, counterpart(week, table, number, place, day))
    if like == NONE:
        like = min(own.first_seat + seat - first.first_seat, own.end_seat - 1)
    return today, like, wide(table.seats[unsigned(like)])
