"""What each gene stands for. A gene is one carer's attendance at a job, and its value is that carer's shift."""

import math
from itertools import accumulate

from hhc_core.solvers.problem import Job, Problem
from hhc_core.travel.roster import Shift


class Layout:
    """Genes lie in the order of decoding, and a job that no one on duty could do has none."""

    def __init__(self, problem: Problem) -> None:
        seats = [_seats(problem, job) for job in problem.jobs]
        opens = _openings(problem)
        staffable = (number for number, job_seats in enumerate(seats) if all(job_seats))
        self.order = sorted(staffable, key=lambda number: (opens[number], problem.jobs[number].windows[0][1]))
        self.position = {number: position for position, number in enumerate(self.order)}
        self.jobs = [problem.jobs[number] for number in self.order]
        self.first_gene = [0, *accumulate(job.visit.staff_needed for job in self.jobs)]
        self.job_of_gene = [job for job in self.jobs for _ in range(job.visit.staff_needed)]
        self.qualified = [shifts for number in self.order for shifts in seats[number]]


def _seats(problem: Problem, job: Job) -> list[list[int]]:
    """For each carer that the job needs, the shifts that qualify. A hard job takes carers whom its patient knows."""
    able = {
        shift.staff: number
        for number, shift in enumerate(problem.shifts)
        if problem.may_attend(job, shift) and _could_do_alone(problem, job, shift)
    }
    seats = [[able.pop(staff)] if staff in able else [] for staff in job.visit.fixed_staff]
    wanted = job.visit.staff_needed - len(seats)
    if len(able) < wanted:
        return [[]]
    known = [number for staff, number in able.items() if not problem.is_stranger(job.visit, staff)]
    if len(known) >= wanted:
        return seats + [known] * wanted
    strangers = [number for number in able.values() if number not in known]
    return seats + [[number] for number in known] + [strangers] * (wanted - len(known))


def _could_do_alone(problem: Problem, job: Job, shift: Shift) -> bool:
    travel, sites, ticks = problem.travel[problem.modes.index(shift.mode)], problem.legs.index, problem.ticks_per_minute
    opens, closes = job.windows[0]
    start = max(opens, shift.opens + int(travel[sites[shift.origin], job.site]) / ticks)
    back = start + job.visit.minutes + int(travel[job.site, sites[shift.destination]]) / ticks
    return start <= closes + problem.settings.late_minutes and back <= shift.closes


def _openings(problem: Problem) -> list[float]:
    """When each window opens, or later where a link says so: that sorts a job after its prerequisite."""
    opens = [job.windows[0][0] for job in problem.jobs]
    for _ in problem.ties:  # enough rounds for the longest chain, and an end to a contradictory cycle
        before = opens.copy()
        for tie in problem.ties:
            least, most = gap_limits(tie.link.min_gap, tie.link.max_gap)
            opens[tie.second] = max(opens[tie.second], opens[tie.first] + least)
            opens[tie.first] = max(opens[tie.first], opens[tie.second] - most)
        if opens == before:
            break
    return opens


def gap_limits(least: float | None, most: float | None) -> tuple[float, float]:
    return -math.inf if least is None else least, math.inf if most is None else most
