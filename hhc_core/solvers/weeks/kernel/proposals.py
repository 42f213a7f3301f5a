"""A move is first written down as a list of changes, with a forecast. Only one that looks good enough is made."""

from hhc_core.solvers.jit.compiled import inlined, inner
from hhc_core.solvers.weeks.kernel.bands import band_at, is_a_change, order_at, seat_in, within_window
from hhc_core.solvers.weeks.kernel.edits import relist, retime, take_seat
from hhc_core.solvers.weeks.kernel.forecast import Places, foresee_changes, foresee_splice, place_of
from hhc_core.solvers.weeks.kernel.integers import unsigned
from hhc_core.solvers.weeks.kernel.journal import begin, change, set_usual, undo
from hhc_core.solvers.weeks.kernel.ties import count_faces, foresee_hours, price_groups, price_rest
from hhc_core.solvers.weeks.kernel.timetable import Change, Timetable
from hhc_core.solvers.weeks.kernel.week import NONE, Week


@inlined
def open_proposal(table: Timetable, limit: float, all_days: bool) -> None:
    proposal, mix, unit = table.proposal, table.mix, table.heat.unit
    proposal.number += 1
    proposal.cost, proposal.limit, proposal.all_days = 0.0, limit, all_days
    proposal.changes = proposal.rounds = proposal.usuals = 0
    proposal.ceiling = limit * mix.limit_share + mix.first_hope * unit if all_days else limit + mix.day_hope * unit


@inlined
def is_hopeful(table: Timetable) -> bool:
    """After each day: whether the gain in faces, handovers and hours might still make up for the rounds."""
    proposal = table.proposal
    hopeful = proposal.cost < proposal.ceiling
    proposal.ceiling += table.mix.next_hope * table.heat.unit
    return hopeful


@inlined
def propose_usual(week: Week, table: Timetable, series: int, time: int) -> int:
    """Returns the usual time that the series would have. One that the patient has chosen stays."""
    if not table.proposal.all_days or week.series[unsigned(series)].preferred != NONE:
        return table.usual[unsigned(series)]
    row = table.proposal.usuals
    table.proposal.usuals += 1
    table.new_usuals[row, 0], table.new_usuals[row, 1] = series, time
    return time


@inlined
def _add(table: Timetable, job: int, seat: int, target: int) -> Change:
    added = table.changes[unsigned(table.proposal.changes)]
    table.proposal.changes += 1
    added.job, added.seat, added.source, added.target, added.time = job, seat, table.seats[unsigned(seat)], target, NONE
    return added


@inner
def propose_job(week: Week, table: Timetable, job: int, seat: int, target: int, time: int, usual: int) -> bool:
    """This seat goes to the target round, and the job gets about this time in all the rounds that have it."""
    own, time = week.jobs[unsigned(job)], within_window(week, job, time)
    is_changed = is_a_change(week, table, job, seat, target, time)
    opens, closes, cost, excess = band_at(week, table, job, time, usual, is_changed)
    # Whatever this job pays for a gap that is too short, the job at its other end pays as well.
    slot = table.slots[unsigned(job)]
    per_minute = table.heat.penalty * slot.weight
    table.proposal.cost += cost + per_minute * (2 * excess - slot.own_excess) - table.costs[unsigned(job)]
    for other in range(own.first_seat, own.end_seat):
        holder = table.seats[unsigned(other)]
        if holder != NONE and not table.is_open[unsigned(holder)]:
            return False
        added = _add(table, job, other, target if other == seat else holder)
        added.time, added.opens, added.closes = time, opens, closes
        added.order = order_at(table, job, time)
    return True


@inlined
def propose_removal(table: Timetable, job: int, seat: int) -> None:
    _add(table, job, seat, NONE)


@inner
def foresee_day(week: Week, table: Timetable, since: int) -> bool:
    """Prices the changes from this one on, which are all that the proposal has for their rounds."""
    proposal = table.proposal
    for index in range(since, proposal.changes):
        added = table.changes[unsigned(index)]
        for number in (added.target, added.source):
            if number != NONE and table.outlines[unsigned(number)].seen_in != proposal.number:
                table.outlines[unsigned(number)].seen_in = proposal.number
                foresee_changes(week, table, number, since)
    return is_hopeful(table)


@inlined
def _add_stretch(week: Week, table: Timetable, source: int, places: Places, target: int) -> None:
    for place in range(places[0], places[1]):
        job = table.stops[unsigned(source), unsigned(place)]
        own = week.jobs[unsigned(job)]
        if own.end_seat == own.first_seat + 1:
            _add(table, job, own.first_seat, target)
        elif seat_in(week, table, job, target) == NONE:
            _add(table, job, seat_in(week, table, job, source), target)


@inner
def _foresee_changed(week: Week, table: Timetable, source: int, places: Places, target: int) -> None:
    for place in range(places[0], places[1]):
        job = table.stops[unsigned(source), unsigned(place)]
        slot = table.slots[unsigned(job)]
        is_changed = is_a_change(week, table, job, seat_in(week, table, job, source), target, slot.time)
        table.proposal.cost += table.heat.change * (int(is_changed) - int(slot.is_changed))


@inner
def propose_exchange(week: Week, table: Timetable, source: int, target: int, span: tuple[int, int]) -> bool:
    """Two rounds swap the jobs whose middle lies in a span of time. One of them may have none there."""
    given = place_of(table, source, span[0]), place_of(table, source, span[1])
    taken = place_of(table, target, span[0]), place_of(table, target, span[1])
    if week.prices.counts_changes:
        _foresee_changed(week, table, source, given, target)
        _foresee_changed(week, table, target, taken, source)
    foresee_splice(week, table, target, taken, source, given)
    foresee_splice(week, table, source, given, target, taken)
    if table.proposal.cost >= table.proposal.ceiling:
        return False
    _add_stretch(week, table, source, given, target)
    _add_stretch(week, table, target, taken, source)
    return True


@inner
def _take_seats(week: Week, table: Timetable) -> bool:
    for index in range(table.proposal.changes):
        added = table.changes[unsigned(index)]
        if added.source != added.target and not take_seat(
            week, table, added.job, added.seat, added.source, added.target
        ):
            return False
    count_faces(week, table)
    return True


@inner
def _rearrange(week: Week, table: Timetable) -> bool:
    for row in range(table.proposal.usuals):
        set_usual(table, table.new_usuals[row, 0], table.new_usuals[row, 1])
    if not relist(week, table, 0):
        return False
    for index in range(table.proposal.changes):
        added = table.changes[unsigned(index)]
        if added.time != NONE and added.seat == week.jobs[unsigned(added.job)].first_seat:
            retime(week, table, added.job, added.time)
    return True


@inner
def _is_accepted(week: Week, table: Timetable) -> bool:
    """Each step puts a true price in the place of a guess. The cheap steps come first."""
    proposal, slack = table.proposal, table.mix.slack * table.heat.unit
    room = proposal.limit + slack - proposal.cost - foresee_hours(week, table)
    if not _take_seats(week, table) or change(table) - table.progress.may_gain >= room:
        return False
    price_groups(week, table)
    if change(table) >= room or not _rearrange(week, table):
        return False
    if table.progress.changes > max(table.heat.most_changes, table.progress.changes_before):
        return False
    price_rest(week, table)
    return change(table) < proposal.limit


@inner
def carry_out(week: Week, table: Timetable) -> bool:
    """Makes the proposal if its true cost is under its limit."""
    begin(table)
    if table.proposal.changes and _is_accepted(week, table):
        return True
    undo(week, table)
    return False
