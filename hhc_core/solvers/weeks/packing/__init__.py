"""Packs a problem's forms into the kernel's arrays."""

import numpy as np

from hhc_core.model.commitments import MOVE_TOLERANCE
from hhc_core.model.plan import Plan
from hhc_core.solvers.forms import kinds
from hhc_core.solvers.forms.kinds import Measure
from hhc_core.solvers.jit.records import blank, numbers, zeros
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.weeks.kernel.week import Job, Prices, Week
from hhc_core.solvers.weeks.packing import commitments, groups, jobs, series, shifts
from hhc_core.solvers.weeks.packing.columns import set_ranges

STAND_IN = 400  # minutes of travel
URGENCY = {1: 16, 2: 4, 3: 1}  # by priority


def pack(problem: Problem, start: Plan | None = None) -> Week:
    """In a re-plan, what may not change is held as it is in `start`, which must keep the commitments."""
    caseload, job_table = problem.caseload, zeros(Job, len(problem.jobs))
    day_of = {day: number for number, day in enumerate(caseload.days)}
    job_table["day"] = [day_of[job.day] for job in problem.jobs]
    job_table["date"] = numbers(map(caseload.day_number, caseload.days))[job_table["day"]]
    job_table["urgency"] = [URGENCY[job.visit.priority] for job in problem.jobs]
    set_ranges(job_table, "seat", [staffing.size for staffing in problem.staffing])
    jobs.mark_merges(problem, job_table)
    starts, staffings = commitments.narrowed(problem, start or Plan())
    prices, windows = _prices(problem), jobs.windows(problem, job_table, starts)
    promised_seats, job_table["promised"] = commitments.seats_and_starts(problem, problem.commitments.reference)
    series_table, job_on = series.find(problem, job_table)
    circles, diaries, members, circles_of = groups.find(problem, job_table)
    shift_table, pauses = shifts.shifts_and_pauses(problem)
    shift_table["is_frozen"] = commitments.frozen_shifts(problem)
    shift_on, first_shift = shifts.by_day(shift_table, len(caseload.days))
    return Week(
        prices=prices,
        jobs=job_table,
        promised_seats=promised_seats,
        windows=windows,
        gaps=jobs.gaps(problem, job_table),
        series=series_table,
        job_on=job_on,
        neighbours=series.neighbours(problem, job_table, windows, job_on),
        locals=series.locals_of(problem, job_table, windows, job_on, shift_table),
        demands=jobs.picked_days(problem, job_table),
        circles=circles,
        diaries=diaries,
        members=members,
        circles_of=circles_of,
        shifts=shift_table,
        first_shift=first_shift,
        shift_on=shift_on,
        pauses=pauses,
        absences=shifts.absences(problem, shift_table),
        people=shifts.people(problem),
        slots=jobs.slots(problem),
        travel=problem.travel,
        buffers=problem.slack if problem.buffer else np.zeros((1, 1), np.int32),
        km=problem.km if prices.km else np.zeros((1, 1, 1), np.float32),
        attendance=jobs.attendance(problem, job_table, staffings, prices.stand_in),
    )


def _prices(problem: Problem) -> Prices:
    prices = blank(Prices)
    prices.travel, prices.waiting = problem.price(Measure.TRAVEL), problem.price(Measure.WAITING)
    prices.round, prices.has_buffer = problem.price(Measure.ROUNDS), problem.buffer > 0
    prices.km, prices.late = problem.price(Measure.KM), problem.price(Measure.LATE)
    prices.worst_late = problem.price(Measure.MAX_LATE)
    prices.counts_changes, prices.move_tolerance = commitments.is_at_stake(problem), MOVE_TOLERANCE
    prices.stand_in = STAND_IN * (prices.travel or 1)
    prices.tolerance = min((round(form.tolerance) for form in problem.recurring), default=0)
    prices.compares_rounds = bool(problem.forms(kinds.Spread) or problem.forms(kinds.Busiest))
    for spread in problem.forms(kinds.Spread):
        prices.load_care_only, prices.load_duration = spread.measure is Measure.CARE, spread.measure is Measure.DURATION
    return prices
