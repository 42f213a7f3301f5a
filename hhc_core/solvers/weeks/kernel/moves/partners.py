"""Draws the jobs and rounds that a move is tried with."""

from hhc_core.solvers.jit.compiled import inlined, inner
from hhc_core.solvers.jit.rng import below, uniform
from hhc_core.solvers.weeks.kernel.integers import unsigned
from hhc_core.solvers.weeks.kernel.moves.other_days import same_carer
from hhc_core.solvers.weeks.kernel.timetable import Timetable
from hhc_core.solvers.weeks.kernel.week import NONE, Week


@inlined
def any_holder(week: Week, table: Timetable, job: int) -> int:
    """The round in one of the job's seats, or NONE."""
    if job == NONE:
        return NONE
    own = week.jobs[unsigned(job)]
    return table.seats[unsigned(own.first_seat + below(table.random, own.end_seat - own.first_seat))]


@inlined
def neighbour(week: Week, table: Timetable, job: int, day: int) -> int:
    """The job on this day of a series near the job's own, or NONE. The nearer, the likelier."""
    lot = uniform(table.random)
    rank = int(lot * lot * week.neighbours.shape[1])
    series = week.neighbours[unsigned(week.jobs[unsigned(job)].series), unsigned(rank)]
    found: int = week.job_on[unsigned(series), unsigned(day)]
    return found


@inner
def partner(week: Week, table: Timetable, job: int) -> int:
    """A round of the job's day, or NONE."""
    own, lot, mix = week.jobs[unsigned(job)], uniform(table.random), table.mix
    if lot < mix.beside_share:
        return any_holder(week, table, neighbour(week, table, job, own.day))
    if lot > 1 - mix.anyone_share:
        first, end = week.first_shift[own.day], week.first_shift[own.day + 1]
        return first + below(table.random, end - first)
    if lot > 1 - mix.anyone_share - mix.local_share:
        lot = uniform(table.random)
        person = week.locals[unsigned(own.series), unsigned(int(lot * lot * week.locals.shape[1]))]
        return week.shift_on[unsigned(person), unsigned(own.day)]
    if lot < mix.beside_share + mix.familiar_share and own.first_circle < own.end_circle:
        circle = week.circles[unsigned(week.circles_of[unsigned(own.first_circle)])]
        member = circle.first_member + below(table.random, circle.end_member - circle.first_member)
        other = week.members[unsigned(member)]
    else:
        other = neighbour(week, table, job, below(table.random, week.job_on.shape[1]))
    known = any_holder(week, table, other)
    return NONE if known == NONE else same_carer(week, known, own.day)
