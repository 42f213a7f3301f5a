"""Gives each job a band of starts around its time, so that every round can be timed by itself.

Two jobs with a gap to keep each get half of the slack between their times. A job for two carers gets none.
"""

from hhc_core.solvers.jit.compiled import inlined, inner
from hhc_core.solvers.weeks.kernel.integers import unsigned, wide
from hhc_core.solvers.weeks.kernel.journal import save_slot, set_cost, touch
from hhc_core.solvers.weeks.kernel.timetable import Timetable
from hhc_core.solvers.weeks.kernel.week import NEVER, NONE, Week

BROKEN_LINK = 15  # minutes of excess, at each end, for a link with the wrong carers
AWAY_ALL_DAY = 120  # the most minutes of excess for a job during an absence
PER_MINUTE = 2**31  # in a job's order: more than any job's number


@inlined
def is_planned(week: Week, table: Timetable, job: int) -> bool:
    return job != NONE and table.seats[unsigned(week.jobs[unsigned(job)].first_seat)] != NONE


@inlined
def is_frozen(week: Week, number: int) -> bool:
    return number != NONE and week.shifts[unsigned(number)].is_frozen


@inlined
def order_at(table: Timetable, job: int, time: int) -> int:
    """A round makes its jobs in the order of these numbers: by their middles, and then by job."""
    return (wide(time) + table.slots[unsigned(job)].minutes // 2) * PER_MINUTE + job


@inlined
def order_of(table: Timetable, job: int) -> int:
    return order_at(table, job, table.slots[unsigned(job)].time)


@inlined
def seat_in(week: Week, table: Timetable, job: int, number: int) -> int:
    """The seat of the job that this round fills, or NONE."""
    for seat in range(week.jobs[unsigned(job)].first_seat, week.jobs[unsigned(job)].end_seat):
        if table.seats[unsigned(seat)] == number:
            return seat
    return NONE


@inner
def share_a_carer(week: Week, table: Timetable, job: int, other: int) -> bool:
    for seat in range(week.jobs[job].first_seat, week.jobs[job].end_seat):
        if seat_in(week, table, other, table.seats[seat]) != NONE:
            return True
    return False


@inlined
def is_a_change(week: Week, table: Timetable, job: int, seat: int, target: int, time: int) -> bool:
    """From the plan in use, if the job had this time and this seat went to the target round."""
    own = week.jobs[unsigned(job)]
    if own.promised == NONE:
        return False
    kept = 0
    for other in range(own.first_seat, own.end_seat):
        holder = target if other == seat else table.seats[unsigned(other)]
        for promised in range(own.first_seat, own.end_seat):
            kept += holder != NONE and holder == week.promised_seats[unsigned(promised)]
    return kept < own.end_seat - own.first_seat or abs(time - own.promised) > week.prices.move_tolerance


@inlined
def nearest_window(week: Week, job: int, time: int) -> tuple[int, int, int]:
    opens, due, closes, least = 0, 0, 0, NEVER
    for index in range(week.jobs[unsigned(job)].first_window, week.jobs[unsigned(job)].end_window):
        window = week.windows[unsigned(index)]
        miss = max(window.opens - time, time - window.closes)
        if miss < least:
            opens, due, closes, least = window.opens, window.due, window.closes, miss
    return opens, due, closes


@inlined
def within_window(week: Week, job: int, time: int) -> int:
    opens, _, closes = nearest_window(week, job, time)
    return min(max(time, opens), closes)


@inlined
def _keep_gaps(week: Week, table: Timetable, job: int, time: int, opens: int, closes: int) -> tuple[int, int, int]:
    """Narrows the band. Also returns this job's part of the minutes by which gaps are too short."""
    excess = 0
    for index in range(week.jobs[job].first_gap, week.jobs[job].end_gap):
        gap = week.gaps[unsigned(index)]
        if not is_planned(week, table, gap.other):
            continue
        lead = table.slots[gap.other].time - time
        is_first = lead > 0 or (lead == 0 and job < gap.other)
        if is_first or not gap.either_way:
            closes = min(closes, time + max(0, lead - gap.ahead) // 2)
            excess += max(0, gap.ahead - lead + 1) // 2
        if not is_first or not gap.either_way:
            opens = max(opens, time - max(0, -lead - gap.behind + 1) // 2)
            excess += max(0, gap.behind + lead + 1) // 2
        if gap.same_carer or gap.other_carer:
            excess += BROKEN_LINK * (share_a_carer(week, table, job, gap.other) != gap.same_carer)
    return opens, closes, excess


@inner
def _avoid_absences(week: Week, table: Timetable, job: int, opens: int, closes: int) -> tuple[int, int, int]:
    """Narrows the band. Also returns the minutes by which the job would have to move to be clear of them."""
    slot, excess = table.slots[job], 0
    for seat in range(week.jobs[job].first_seat, week.jobs[job].end_seat):
        number = table.seats[seat]
        shift = week.shifts[max(0, number)]
        for index in range(shift.first_absence, shift.first_absence if number == NONE else shift.end_absence):
            away = week.absences[index]
            if slot.time + slot.minutes <= away.begins:
                closes = min(closes, away.begins - slot.minutes)
            elif slot.time >= away.ends:
                opens = max(opens, away.ends)
            else:
                excess += min(slot.time + slot.minutes - away.begins, away.ends - slot.time, AWAY_ALL_DAY)
    return opens, closes, excess


@inlined
def band_at(
    week: Week, table: Timetable, job: int, time: int, usual: int, is_changed: bool
) -> tuple[int, int, float, int]:
    """The job's band if it had this time and this usual time, with the price of that time and its excess."""
    own, tolerance = week.jobs[unsigned(job)], week.prices.tolerance
    series = week.series[unsigned(own.series)]
    price = 0.0 if table.heat.is_model_day and series.preferred == NONE else series.price
    opens, due, _ = nearest_window(week, job, time)
    closes = max(due, time)
    if own.end_seat - own.first_seat > 1:
        opens = closes = time
    elif price > 0:
        opens, closes = max(opens, min(time, usual - tolerance)), min(closes, max(time, usual + tolerance))
    else:
        opens, closes = max(opens, time - table.heat.leeway), min(closes, time + table.heat.leeway)
    cost = price * max(0, abs(time - usual) - tolerance)
    if time > due:
        cost += week.prices.late * (time - due) + week.prices.worst_late * max(0, time - due - table.heat.late_level)
    if is_changed:
        cost += table.heat.change
    elif own.promised != NONE:
        opens = max(opens, own.promised - week.prices.move_tolerance)
        closes = min(closes, own.promised + week.prices.move_tolerance)
        cost += week.prices.drift * abs(time - own.promised)
    opens, closes, excess = _keep_gaps(week, table, job, time, opens, closes)
    return opens, closes, cost, excess


@inner
def reband(week: Week, table: Timetable, job: int) -> None:
    """Brings the job's band, and its own cost, up to date."""
    own, slot = week.jobs[job], table.slots[job]
    is_changed = is_a_change(week, table, job, NONE, NONE, slot.time)
    if is_changed != slot.is_changed:
        save_slot(table, job)
        slot.is_changed = is_changed
        table.progress.changes += 1 if is_changed else -1
    if not is_planned(week, table, job):
        set_cost(table, job, table.heat.change * is_changed)
        return
    opens, closes, cost, excess = band_at(week, table, job, slot.time, table.usual[own.series], is_changed)
    if len(week.absences):
        opens, closes, overlap = _avoid_absences(week, table, job, opens, closes)
        excess += overlap
    table.progress.excess += excess
    set_cost(table, job, cost + table.heat.penalty * slot.weight * excess)
    slot.excess |= excess
    if excess != slot.own_excess:
        save_slot(table, job)
        slot.own_excess = excess
    if opens != slot.opens or closes != slot.closes:
        save_slot(table, job)
        slot.opens, slot.closes = opens, closes
        for seat in range(own.first_seat, own.end_seat):
            if table.seats[seat] != NONE:
                touch(table, table.seats[seat])


@inner
def reband_around(week: Week, table: Timetable, job: int) -> None:
    reband(week, table, job)
    for index in range(week.jobs[job].first_gap, week.jobs[job].end_gap):
        reband(week, table, week.gaps[index].other)
