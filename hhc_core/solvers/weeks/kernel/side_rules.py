"""What needs a second pass over a round: the rule on waits, stretches without a break, and tasks that join a call."""

from hhc_core.solvers.jit.compiled import inner
from hhc_core.solvers.weeks.kernel.integers import wide
from hhc_core.solvers.weeks.kernel.timetable import Timetable
from hhc_core.solvers.weeks.kernel.week import NONE, Week

UNMERGED = 20  # minutes of excess


@inner
def time_stops(week: Week, table: Timetable, number: int, row: int, size: int) -> tuple[int, float]:
    """Writes `starts`: each as early as the round's departure allows. Returns the excess and the kilometres."""
    shift, round_, jobs = week.shifts[number], table.rounds[number], len(week.jobs)
    site, clock, rested = wide(shift.origin), wide(round_.leaves), wide(round_.leaves)
    has_buffer, excess, km = False, 0, 0.0
    for place in range(size):
        stop = table.stops[row, place]
        slot = table.slots[stop]
        following = site if slot.site == NONE else slot.site
        leg = 0 if slot.site == NONE else week.travel[shift.mode, site, following]
        km += week.km[shift.mode, site, following] if week.prices.km and slot.site != NONE else 0.0
        buffer = week.buffers[site, following] if has_buffer and stop < jobs else 0
        start = min(slot.closes, max(slot.opens, clock + leg + buffer))
        wait = start - clock - leg
        broken = max(0, min(wait - shift.short_wait, shift.long_wait - wait))
        if stop >= jobs:
            broken, rested = broken + max(0, start - rested - shift.most_stretch), start + slot.minutes
        table.starts[stop], excess = start, excess + broken
        site, clock, has_buffer = following, start + slot.minutes, week.prices.has_buffer and stop < jobs
    km += week.km[shift.mode, site, shift.destination] if week.prices.km else 0.0
    return excess + max(0, round_.back - rested - shift.most_stretch), km


@inner
def _is_merged(week: Week, table: Timetable, row: int, size: int, place: int) -> bool:
    site = table.slots[table.stops[row, place]].site
    for step in (-1, 1):
        for near in range(place + step, size if step > 0 else -1, step):
            stop = table.stops[row, near]
            if stop >= len(week.jobs) or table.slots[stop].site != site:
                break
            if week.jobs[stop].takes_tasks:
                return True
    return False


@inner
def price_side_rules(week: Week, table: Timetable, number: int, row: int, size: int) -> float:
    """Adds to the round's excess and strain. Returns the price of its kilometres."""
    excess, km = time_stops(week, table, number, row, size)
    round_, first = table.rounds[number], table.slots[table.stops[row, 0]]
    first.excess |= excess
    round_.excess += excess
    round_.strain += table.heat.penalty * first.weight * excess
    for place in range(size):
        stop = table.stops[row, place]
        if stop < len(week.jobs) and week.jobs[stop].joins_a_call and not _is_merged(week, table, row, size, place):
            table.slots[stop].excess |= UNMERGED
            round_.excess += UNMERGED
            round_.strain += table.heat.penalty * table.slots[stop].weight * UNMERGED
    return week.prices.km * km
