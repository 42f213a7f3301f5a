"""Times and prices one round. A stop that would be too late is taken as on time, and the minutes count as excess."""

import math

from hhc_core.solvers.jit.compiled import inlined, inner
from hhc_core.solvers.weeks.kernel.integers import unsigned, wide
from hhc_core.solvers.weeks.kernel.side_rules import price_side_rules
from hhc_core.solvers.weeks.kernel.timetable import Timetable
from hhc_core.solvers.weeks.kernel.week import NONE, Week

PER_VISIT_TOO_MANY = 30  # minutes of excess


@inlined
def cost_of_time(week: Week, number: int, driven: int, waited: int, paid: int, back: int) -> float:
    """Of a round with jobs, from its minutes."""
    shift, prices = week.shifts[unsigned(number)], week.prices
    cost = prices.round + prices.travel * driven + prices.waiting * waited + shift.wage * paid
    return cost + shift.overtime_price * max(0, back - shift.overtime_from)


@inlined
def load_of(week: Week, care: int, workload: int, duration: int) -> int:
    return care if week.prices.load_care_only else duration if week.prices.load_duration else workload


@inner
def _walk(week: Week, table: Timetable, number: int, row: int, size: int) -> float:
    """Gives round `number` the figures of the stops in `row`, and returns their cost."""
    shift, round_, prices = week.shifts[unsigned(number)], table.rounds[unsigned(number)], week.prices
    travel, stops = week.travel[unsigned(shift.mode)], table.stops[unsigned(row)]
    slots, jobs = table.slots, len(week.jobs)
    site, clock, slack = unsigned(shift.origin), wide(shift.opens), shift.leaves_by - shift.opens
    driven = care = rested = waited = excess = 0
    has_buffer = False
    strain, weight = 0.0, 1.0
    for place in range(size):
        stop = unsigned(stops[unsigned(place)])
        slot = slots[stop]
        following = site if slot.site == NONE else unsigned(slot.site)
        leg = 0 if slot.site == NONE else travel[site, following]
        clock += leg + (week.buffers[site, following] if has_buffer and stop < jobs else 0)
        wait, late = max(0, slot.opens - clock), max(0, clock - slot.closes)
        clock += wait - late
        driven, waited, excess = driven + leg, waited + wait, excess + late
        strain, weight = strain + slot.weight * late, slot.weight
        slot.excess |= late
        slack = min(slack, waited + slot.closes - clock)
        clock += slot.minutes
        care += slot.minutes if stop < jobs else 0
        rested += 0 if stop < jobs else slot.minutes
        site, has_buffer = following, prices.has_buffer and bool(stop < jobs)
    leg = travel[site, unsigned(shift.destination)]
    clock, driven = clock + leg, driven + leg
    leaves = shift.opens + min(slack, waited)
    duration = clock + excess - leaves
    beyond = max(0, clock - shift.closes, clock - leaves - shift.longest)
    beyond += PER_VISIT_TOO_MANY * max(0, round_.size - shift.most_visits)
    slots[unsigned(stops[unsigned(size - 1)])].excess |= beyond
    round_.leaves, round_.back, round_.excess = leaves, clock, excess + beyond
    round_.strain = table.heat.penalty * (strain + weight * beyond)
    round_.workload, round_.paid = driven + care, duration - rested
    side_cost = price_side_rules(week, table, number, row, size) if shift.has_side_rules else 0.0
    round_.load = load_of(week, care, driven + care, duration)
    cost = cost_of_time(week, number, driven, round_.paid - round_.workload, round_.paid, clock)
    return cost + round_.strain + side_cost


@inlined
def _is_owed(week: Week, table: Timetable, number: int, pause: int) -> bool:
    round_, slot = table.rounds[number], table.slots[len(week.jobs) + pause]
    if week.pauses[pause].is_off:
        return round_.back > slot.closes and round_.leaves < slot.opens + slot.minutes
    return round_.back - round_.leaves > min(week.pauses[pause].owed_after, week.shifts[number].most_stretch)


@inner
def _add_pause(week: Week, table: Timetable, number: int, size: int, stop: int) -> float:
    """Puts a break where it costs least among the `size` stops of the scratch row. Returns the round's cost."""
    row, pause = len(table.rounds), table.slots[stop]
    path, least, best, last = table.stops[row], math.inf, size, NONE
    path[size] = stop
    for place in range(size, -1, -1):  # the break moves towards the front
        is_too_late = place > 0 and table.slots[path[place - 1]].opens > pause.closes
        if not is_too_late:
            cost, last = _walk(week, table, number, row, size + 1), place
            least, best = (cost, place) if cost < least else (least, best)
        if place == 0 or table.slots[path[place - 1]].closes < pause.opens:
            break
        path[place], path[place - 1] = path[place - 1], stop
    for place in range(last, best):
        path[place], path[place + 1] = path[place + 1], stop
    return least if best == last else _walk(week, table, number, row, size + 1)


@inner
def lay_out(week: Week, table: Timetable, number: int) -> tuple[int, int, float]:
    """Adds the breaks that a round with jobs owes. Returns the row that holds its stops, their count and the cost."""
    shift, row, size = week.shifts[number], number, wide(table.rounds[number].size)
    cost = _walk(week, table, number, row, size)
    pauses, taken = shift.end_pause - shift.first_pause, 0
    for turn in range(2 * pauses - 1):  # one break can make the round long enough to owe another
        pause = shift.first_pause + turn % pauses
        if not taken >> turn % pauses & 1 and _is_owed(week, table, number, pause):
            taken |= 1 << turn % pauses
            for place in range(size):
                table.stops[len(table.rounds), place] = table.stops[row, place]
            cost = _add_pause(week, table, number, size, len(week.jobs) + pause)
            row, size = len(table.rounds), size + 1
    return row, size, cost


@inlined
def cost_of_load(week: Week, table: Timetable, number: int, size: int, workload: int, load: int) -> float:
    aim, scale = table.aims[number], week.shifts[number].scale
    if size == 0 and not aim.counts_idle:
        return 0.0
    above = max(0.0, workload * scale - aim.level)
    return aim.price * max(0.0, load * scale - aim.most, aim.least - load * scale) + aim.steepness * above * above


@inner
def price_rounds(week: Week, table: Timetable) -> None:
    """Prices those that have changed since the last call."""
    for index in range(table.progress.stale):
        number = table.stale[index]
        round_, cost = table.rounds[number], 0.0
        if round_.size == 0:
            round_.workload = round_.load = round_.paid = round_.excess = 0
            round_.strain = 0.0
        else:
            cost = lay_out(week, table, number)[2]
        if week.prices.compares_rounds:
            cost += cost_of_load(week, table, number, round_.size, round_.workload, round_.load)
        table.progress.cost += cost - round_.cost
        round_.cost, round_.is_stale = cost, False
    table.progress.stale = 0
