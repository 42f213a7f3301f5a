"""Makes a job earlier or later, and sometimes all that come before or after it in its round."""

from hhc_core.solvers.jit.compiled import inlined, inner
from hhc_core.solvers.jit.rng import uniform
from hhc_core.solvers.weeks.kernel.bands import is_planned, seat_in, within_window
from hhc_core.solvers.weeks.kernel.integers import wide
from hhc_core.solvers.weeks.kernel.moves.other_days import day_after, day_count
from hhc_core.solvers.weeks.kernel.proposals import foresee_day, propose_job, propose_usual
from hhc_core.solvers.weeks.kernel.timetable import Timetable
from hhc_core.solvers.weeks.kernel.week import NONE, Week


@inlined
def _places(week: Week, table: Timetable, job: int, source: int) -> tuple[int, int]:
    place, lot = wide(table.places[seat_in(week, table, job, source)]), uniform(table.random)
    if lot < table.mix.train_share:
        return place, wide(table.rounds[source].size)
    return 0 if lot > 1 - table.mix.train_share else place, place + 1


@inlined
def _as_promised(week: Week, table: Timetable, job: int, time: int) -> int:
    """A shift stops short of making a change from the plan in use."""
    promised, tolerance = week.jobs[job].promised, week.prices.move_tolerance
    if promised == NONE or table.slots[job].is_changed:
        return time
    return min(max(time, promised - tolerance), promised + tolerance)


@inner
def shift(week: Week, table: Timetable, job: int, source: int) -> bool:
    minutes = 1 + int(uniform(table.random) * uniform(table.random) * table.mix.longest_shift)
    minutes *= 1 if uniform(table.random) < 0.5 else -1
    times_stay = (
        week.prices.counts_changes and table.proposal.all_days and uniform(table.random) < table.mix.usual_share
    )
    first, end = _places(week, table, job, source)
    for step in range(day_count(week, table)):
        day, since = day_after(week, week.jobs[job].day, step), wide(table.proposal.changes)
        for place in range(first, end):
            model = table.stops[source, place]
            series = week.jobs[model].series
            usual, today, by = wide(table.usual[series]), week.job_on[series, day], minutes
            if table.proposal.all_days and week.series[series].preferred == NONE:
                by = within_window(week, model, usual + minutes) - usual
                usual = usual + by if step else propose_usual(week, table, series, usual + by)
            if is_planned(week, table, today):
                seat = week.jobs[today].first_seat
                time = _as_promised(week, table, today, table.slots[today].time + (0 if times_stay else by))
                if not propose_job(week, table, today, seat, table.seats[seat], time, usual):
                    return False
        if not foresee_day(week, table, since):
            return False
    return True
