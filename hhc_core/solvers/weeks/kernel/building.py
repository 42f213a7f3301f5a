"""Works out a whole timetable from its seats and times, adds jobs to it, and prices rounds for other carers."""

import math

from hhc_core.solvers.jit.compiled import inner
from hhc_core.solvers.jit.records import Table
from hhc_core.solvers.weeks.kernel.bands import reband, within_window
from hhc_core.solvers.weeks.kernel.edits import enlist, reseat
from hhc_core.solvers.weeks.kernel.journal import begin, change, count_face, touch, undo
from hhc_core.solvers.weeks.kernel.rounds import lay_out, price_rounds
from hhc_core.solvers.weeks.kernel.side_rules import time_stops
from hhc_core.solvers.weeks.kernel.ties import person_cost, price_diary, price_move, price_person, price_stand_ins
from hhc_core.solvers.weeks.kernel.timetable import Timetable
from hhc_core.solvers.weeks.kernel.week import NONE, Week

PER_JOB_REFUSED = 30  # minutes of excess, for a job of a round that its new carer may not attend
FAR_OFF = 240  # minutes outside a shift from which a job is not tried in it, and counts as that much excess


@inner
def _seat_everyone(week: Week, table: Timetable) -> None:
    for job in range(len(week.jobs)):
        own, slot = week.jobs[job], table.slots[job]
        slot.time = within_window(week, job, slot.time)
        for seat in range(own.first_seat, own.end_seat):
            number = table.seats[seat]
            if number != NONE:
                enlist(table, number, job)
                table.progress.cost += week.attendance[own.profile, number]
                for index in range(own.first_circle, own.end_circle):
                    circle = week.circles_of[index]
                    faces = count_face(week, table, circle, number, 1)
                    table.progress.cost += faces * week.circles[circle].price * table.heat.face_share


@inner
def refresh(week: Week, table: Timetable) -> None:
    """Needs `rounds`, `faces` and `costs` to be blank."""
    table.progress.cost, table.progress.excess, table.progress.changes = 0.0, 0, 0
    _seat_everyone(week, table)
    for job in range(len(week.jobs)):
        begin(table)
        reband(week, table, job)
    for number in range(len(table.rounds)):
        begin(table)
        table.rounds[number].is_stale = False
        touch(table, number)
        price_rounds(week, table)
        table.progress.excess += table.rounds[number].excess
    for number in range(max(len(week.circles), len(week.diaries), len(week.people))):
        begin(table)
        if number < len(week.circles) and week.circles[number].regulars != NONE:
            price_stand_ins(week, table, number)
        if number < len(week.diaries):
            price_diary(week, table, number)
        if number < len(week.people):
            price_person(week, table, number)
    table.progress.is_outlined = False


@inner
def _is_near(week: Week, table: Timetable, job: int, number: int) -> bool:
    return week.shifts[number].opens - FAR_OFF <= table.slots[job].time <= week.shifts[number].closes + FAR_OFF


@inner
def _fill_seat(week: Week, table: Timetable, job: int) -> bool:
    """Where that costs least."""
    day, cheapest, least = week.jobs[job].day, NONE, math.inf
    for number in range(week.first_shift[day], week.first_shift[day + 1]):
        begin(table)
        if _is_near(week, table, job, number) and reseat(week, table, job, NONE, number):
            price_move(week, table)
            cheapest, least = (number, change(table)) if change(table) < least else (cheapest, least)
        undo(week, table)
    begin(table)
    is_filled = cheapest != NONE and reseat(week, table, job, NONE, cheapest)
    price_move(week, table)
    return is_filled


@inner
def _take_out(week: Week, table: Timetable, job: int) -> None:
    begin(table)
    for seat in range(week.jobs[job].end_seat - 1, week.jobs[job].first_seat - 1, -1):
        if table.seats[seat] != NONE:
            reseat(week, table, job, table.seats[seat], NONE)
    price_move(week, table)


@inner
def insert(week: Week, table: Timetable, job: int) -> None:
    """Fills the job's empty seats. It gets no carer if it cannot have them all, or is cheaper left out."""
    own, before, is_staffed = week.jobs[job], table.progress.cost, True
    for seat in range(own.first_seat, own.end_seat):
        is_staffed = is_staffed and (table.seats[seat] != NONE or _fill_seat(week, table, job))
    if not is_staffed or table.progress.cost - before > table.heat.left_out * own.urgency:
        _take_out(week, table, job)


@inner
def _gain_without(week: Week, table: Timetable, job: int) -> float:
    _take_out(week, table, job)
    gain = -change(table) - table.heat.left_out * week.jobs[job].urgency
    undo(week, table)
    return gain


@inner
def shed(week: Week, table: Timetable) -> None:
    """Takes a job out of each round whose excess costs more than leaving that job out."""
    for number in range(len(table.rounds)):
        worst, most = NONE, 0.0
        is_suspect = table.rounds[number].excess > 0 or person_cost(week, table, number) > table.heat.left_out
        for place in range(table.rounds[number].size):
            job = table.stops[number, place]
            gain = _gain_without(week, table, job) if is_suspect or table.costs[job] > table.heat.left_out else 0.0
            worst, most = (job, gain) if gain > most else (worst, most)
        if worst != NONE:
            _take_out(week, table, worst)


@inner
def _price_as_round(week: Week, table: Timetable, rounds: Table[int], row: int, number: int) -> float:
    begin(table)
    refused = 0
    for place in range(rounds.shape[1]):
        job = rounds[row, place]
        if job != NONE:
            is_near = _is_near(week, table, job, number)
            refused += not reseat(week, table, job, NONE, number) if is_near else FAR_OFF // PER_JOB_REFUSED
    price_move(week, table)
    price = change(table) + table.heat.penalty * PER_JOB_REFUSED * refused
    undo(week, table)
    return price


@inner
def price_for_each_carer(week: Week, table: Timetable, day: int, rounds: Table[int], prices: Table[float]) -> None:
    """Fills in what each row of jobs would cost as the round of each shift of a day that has nothing planned."""
    for row in range(rounds.shape[0]):
        for column in range(prices.shape[1]):
            prices[row, column] = _price_as_round(week, table, rounds, row, week.first_shift[day] + column)


@inner
def write_starts(week: Week, table: Timetable) -> None:
    for number in range(len(table.rounds)):
        if table.rounds[number].size > 0:
            row, size, _ = lay_out(week, table, number)
            shift = week.shifts[number]
            for pause in range(shift.first_pause, shift.end_pause):
                table.starts[len(week.jobs) + pause] = NONE
            time_stops(week, table, number, row, size)
