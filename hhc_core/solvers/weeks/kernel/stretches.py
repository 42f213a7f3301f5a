"""Sums up consecutive stops, so that a changed round can be timed without walking the parts that stay.

The formulas are those of Vidal, Crainic, Gendreau and Prins (2013) for time windows.
"""

from typing import NamedTuple

from hhc_core.solvers.jit.compiled import inlined
from hhc_core.solvers.weeks.kernel.integers import unsigned, wide
from hhc_core.solvers.weeks.kernel.timetable import Timetable
from hhc_core.solvers.weeks.kernel.week import Week

HEAD, TAIL = 0, 1  # of a place in a round: from the origin up to that place, and from that place to the destination


class Stretch(NamedTuple):
    site: int  # at the end that is still to be joined to another
    duration: int  # the least, waiting included
    warp: int  # minutes by which stops are too late
    earliest: int  # the starts that give that duration and that warp
    latest: int
    driven: int
    care: int
    visits: int


@inlined
def single(site: int, minutes: int, opens: int, closes: int, visits: int) -> Stretch:
    return Stretch(wide(site), wide(minutes), 0, wide(opens), wide(closes), 0, wide(minutes), wide(visits))


@inlined
def job_stretch(table: Timetable, job: int) -> Stretch:
    slot = table.slots[unsigned(job)]
    return single(slot.site, slot.minutes, slot.opens, slot.closes, 1)


@inlined
def joined(week: Week, mode: int, first: Stretch, second: Stretch, site: int) -> Stretch:
    leg = week.travel[unsigned(mode), unsigned(first.site), unsigned(second.site)]
    between = wide(leg)
    if week.prices.has_buffer and first.visits > 0 and second.visits > 0:
        between += week.buffers[unsigned(first.site), unsigned(second.site)]
    offset = first.duration - first.warp + between
    wait, warp = max(0, second.earliest - offset - first.latest), max(0, first.earliest + offset - second.latest)
    return Stretch(
        site,
        first.duration + between + wait + second.duration,
        first.warp + warp + second.warp,
        max(second.earliest - offset, first.earliest) - wait,
        min(second.latest - offset, first.latest) + warp,
        first.driven + leg + second.driven,
        first.care + second.care,
        first.visits + second.visits,
    )


@inlined
def followed_by(week: Week, mode: int, first: Stretch, second: Stretch) -> Stretch:
    return joined(week, mode, first, second, second.site)


@inlined
def stored(table: Timetable, number: int, place: int, side: int) -> Stretch:
    row = table.stretches[unsigned(number), unsigned(place), unsigned(side)]
    site, duration, warp, earliest = wide(row[0]), wide(row[1]), wide(row[2]), wide(row[3])
    return Stretch(site, duration, warp, earliest, wide(row[4]), wide(row[5]), wide(row[6]), wide(row[7]))


@inlined
def store(table: Timetable, number: int, place: int, side: int, stretch: Stretch) -> None:
    row = table.stretches[unsigned(number), unsigned(place), unsigned(side)]
    row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7] = stretch
