"""Foresees what a change to a round would cost, without making it. Most moves are dropped on that alone.

A forecast knows nothing of breaks, kilometres and the rules that need final starts. The journal's price decides.
"""

from hhc_core.solvers.jit.compiled import inlined, inner
from hhc_core.solvers.weeks.kernel.bands import PER_MINUTE, order_of, seat_in
from hhc_core.solvers.weeks.kernel.integers import unsigned, wide
from hhc_core.solvers.weeks.kernel.rounds import PER_VISIT_TOO_MANY, cost_of_load, cost_of_time, load_of
from hhc_core.solvers.weeks.kernel.stretches import (
    HEAD,
    TAIL,
    Stretch,
    followed_by,
    job_stretch,
    joined,
    single,
    store,
    stored,
)
from hhc_core.solvers.weeks.kernel.timetable import Timetable
from hhc_core.solvers.weeks.kernel.week import Week

Places = tuple[int, int]  # the first in a round, and the one after the last


@inlined
def _figures(week: Week, table: Timetable, number: int, whole: Stretch) -> tuple[float, int, int, int]:
    """A whole round's cost without its strain, its excess, its workload and its duration."""
    shift, prices = week.shifts[unsigned(number)], week.prices
    cost, excess, workload, duration = 0.0, 0, 0, 0
    if whole.visits > 0:
        workload, duration = whole.driven + whole.care, whole.duration
        excess = whole.warp + max(0, duration - whole.warp - shift.longest)
        excess += PER_VISIT_TOO_MANY * max(0, whole.visits - shift.most_visits)
        back = whole.earliest + duration - whole.warp
        cost = cost_of_time(week, number, whole.driven, duration - workload, duration, back)
    if prices.compares_rounds:
        load = load_of(week, whole.care, workload, duration)
        cost += cost_of_load(week, table, number, whole.visits, workload, load)
    return cost, excess, workload, duration


@inner
def outline(week: Week, table: Timetable, number: int) -> None:
    """Stores what forecasts need to know of a round. It must be called whenever a change to it is kept."""
    shift, round_, own = week.shifts[number], table.rounds[number], table.outlines[number]
    head = single(shift.origin, 0, shift.opens, shift.leaves_by, 0)
    tail = single(shift.destination, 0, shift.opens, shift.closes, 0)
    for place in range(round_.size):
        job = table.stops[number, place]
        table.orders[number, place] = order_of(table, job)
        table.places[seat_in(week, table, job, number)] = place
        store(table, number, place, HEAD, head)
        store(table, number, round_.size - place, TAIL, tail)
        head = followed_by(week, shift.mode, head, job_stretch(table, job))
        last = job_stretch(table, table.stops[number, round_.size - 1 - place])
        tail = joined(week, shift.mode, last, tail, last.site)
    store(table, number, round_.size, HEAD, head)
    store(table, number, 0, TAIL, tail)
    whole = followed_by(week, shift.mode, stored(table, number, 0, HEAD), tail)
    own.cost, own.excess, own.workload, own.duration = _figures(week, table, number, whole)
    own.relief = round_.strain / round_.excess if round_.excess else table.heat.penalty
    own.cost += own.relief * max(0, round_.excess - own.excess)  # any change may mend what is not foreseen


@inlined
def _place_by_order(table: Timetable, number: int, order: int) -> int:
    place, orders = 0, table.orders[unsigned(number)]
    for index in range(table.rounds[unsigned(number)].size):
        place += orders[unsigned(index)] < order
    return place


@inlined
def place_of(table: Timetable, number: int, time: int) -> int:
    """How many of the round's jobs are half done before this time."""
    return _place_by_order(table, number, wide(time) * PER_MINUTE)


@inlined
def _note(week: Week, table: Timetable, number: int, head: Stretch, end: int) -> None:
    """Adds to the proposal the round that has this head, and then its own stops from place `end` on."""
    old, proposal, shift = table.outlines[unsigned(number)], table.proposal, week.shifts[unsigned(number)]
    whole = followed_by(week, shift.mode, head, stored(table, number, end, TAIL))
    cost, excess, workload, duration = _figures(week, table, number, whole)
    added = excess - old.excess
    proposal.cost += cost - old.cost + added * (table.heat.penalty if added > 0 else old.relief)
    hours = table.added_hours[unsigned(proposal.rounds)]
    proposal.rounds += 1
    hours.person, hours.workload, hours.paid = shift.person, workload - old.workload, duration - old.duration


@inner
def foresee_splice(week: Week, table: Timetable, number: int, gap: Places, donor: int, given: Places) -> None:
    """Some stops of the donor take the place of some of this round's, at the times that they have."""
    head, mode = stored(table, number, gap[0], HEAD), week.shifts[unsigned(number)].mode
    for place in range(given[0], given[1]):
        head = followed_by(week, mode, head, job_stretch(table, table.stops[unsigned(donor), unsigned(place)]))
    _note(week, table, number, head, gap[1])


@inlined
def _queue(table: Timetable, index: int, waiting: int) -> None:
    """Puts a change among the `arrivals`, which are in order of time."""
    arrivals, order = table.arrivals, table.changes[unsigned(index)].order
    while waiting > 0 and table.changes[arrivals[waiting - 1]].order > order:
        arrivals[waiting] = arrivals[waiting - 1]
        waiting -= 1
    arrivals[unsigned(waiting)] = index


@inner
def foresee_changes(week: Week, table: Timetable, number: int, since: int) -> None:
    """What the proposal's changes from this one on do to a round. They may give its jobs new times."""
    first, end, leaving, arriving = wide(table.rounds[unsigned(number)].size), 0, 0, 0
    for index in range(since, table.proposal.changes):
        change = table.changes[unsigned(index)]
        if change.source == number:
            place = table.places[unsigned(change.seat)]
            first, end, leaving = min(first, place), max(end, place + 1), leaving | 1 << place
        if change.target == number:
            change.place = _place_by_order(table, number, change.order)
            first, end = min(first, change.place), max(end, change.place)
            _queue(table, index, arriving)
            arriving += 1
    head, mode, place = stored(table, number, first, HEAD), week.shifts[unsigned(number)].mode, first
    for turn in range(arriving + 1):
        change = table.changes[unsigned(table.arrivals[unsigned(min(turn, arriving - 1))] if arriving else since)]
        until = change.place if turn < arriving else end
        while place < until:
            if not leaving >> place & 1:
                head = followed_by(week, mode, head, job_stretch(table, table.stops[unsigned(number), unsigned(place)]))
            place += 1
        if turn < arriving:
            slot = table.slots[unsigned(change.job)]
            head = followed_by(week, mode, head, single(slot.site, slot.minutes, change.opens, change.closes, 1))
    _note(week, table, number, head, end)
