"""When each job may start, and who may attend it. Each function also fills in its columns of the job table."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from hhc_core.solvers.forms import kinds
from hhc_core.solvers.jit.records import Table, table, zeros
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.terms import Staffing
from hhc_core.solvers.weeks.kernel.week import NEVER, NONE, Demand, Gap, Job, Slot, Window
from hhc_core.solvers.weeks.packing.columns import set_ranges, whole


def slots(problem: Problem) -> Table[Slot]:
    pauses = [pause for duty in problem.duties for pause in duty.pauses]
    found = zeros(Slot, len(problem.jobs) + len(pauses))
    found["site"] = [job.site for job in problem.jobs] + [
        NONE if pause.site is None else pause.site for pause in pauses
    ]
    found["minutes"] = whole([job.visit.minutes for job in problem.jobs] + [pause.minutes for pause in pauses])
    found["opens"][len(problem.jobs) :] = whole(pause.opens for pause in pauses)
    found["closes"][len(problem.jobs) :] = whole(pause.closes for pause in pauses)
    return found


def windows(problem: Problem, jobs: Table[Job], starts: Sequence[Sequence[kinds.Window]]) -> Table[Window]:
    """Cut down to the hours in which anyone works."""
    listed = [window for own in starts for window in own]
    found = zeros(Window, len(listed))
    first, last = min(duty.opens for duty in problem.duties), max(duty.closes for duty in problem.duties)
    found["opens"] = np.maximum(whole(window.opens for window in listed), first)
    found["closes"] = np.clip(whole(min(window.closes, last) for window in listed), found["opens"], NEVER)
    found["due"] = np.minimum(whole(window.due for window in listed), found["closes"])
    set_ranges(jobs, "window", [len(own) for own in starts])
    return found


def gaps(problem: Problem, jobs: Table[Job]) -> Table[Gap]:
    """Each is listed at both of its jobs."""
    rows = [(form.first, form.second, form.least, -form.most, 0, 0, 0) for form in problem.forms(kinds.Gap)]
    rows += [
        (form.first, form.second, -NEVER, -NEVER, 0, form.same, not form.same) for form in problem.forms(kinds.Carers)
    ]
    rows += [
        (form.first, form.second, form.ahead, form.behind, 1, 0, 0)
        for form in problem.forms(kinds.Apart)
        if problem.can_clash(form)
    ]
    one_way = whole(value for row in rows for value in row).reshape(-1, 7)
    both = np.concatenate([one_way, one_way[:, [1, 0, 3, 2, 4, 5, 6]]])
    owners, *columns = both[np.argsort(both[:, 0], kind="stable")].T
    found = zeros(Gap, len(both))
    for name, column in zip(
        ("other", "ahead", "behind", "either_way", "same_carer", "other_carer"), columns, strict=True
    ):
        found[name] = column
    set_ranges(jobs, "gap", np.bincount(owners, minlength=len(jobs)))
    jobs["has_carer_links"][owners[found["same_carer"] | found["other_carer"]]] = True
    return found


def mark_merges(problem: Problem, jobs: Table[Job]) -> None:
    merges = problem.forms(kinds.Merge)
    jobs["joins_a_call"][[form.task for form in merges]] = True
    jobs["takes_tasks"][[job for form in merges for job in form.timed]] = True


def picked_days(problem: Problem, jobs: Table[Job]) -> Table[Demand]:
    picked = [form for form in problem.demands if isinstance(form, kinds.PickedDays)]
    for number, form in enumerate(picked):
        jobs["demand"][form.jobs] = number
    return table(Demand, [{"first_job": f.jobs.start, "end_job": f.jobs.stop, "apart": f.apart} for f in picked])


def attendance(
    problem: Problem, jobs: Table[Job], staffings: Sequence[Staffing], stand_in: float
) -> NDArray[np.float32]:
    profiles: dict[Staffing, int] = {}
    jobs["profile"] = [profiles.setdefault(staffing, len(profiles)) for staffing in staffings]
    skill_sets = {staffing.skills for staffing in profiles}
    unskilled = {skills: [not skills <= shift.skills for shift in problem.shifts] for skills in skill_sets}
    prices = np.empty((len(profiles), len(problem.shifts)), np.float32)
    for row, staffing in zip(prices, profiles, strict=True):
        row[:] = _price(staffing, "", stand_in)
        for staff in staffing.named:
            row[list(problem.shifts_of.get(staff, ()))] = _price(staffing, staff, stand_in)
        row[unskilled[staffing.skills]] = math.inf
    return prices


def _price(staffing: Staffing, staff: str, stand_in: float) -> float:
    """Where only some of the seats are for named carers, a price draws them there."""
    is_other = bool(staffing.required) and staff not in staffing.required
    if staff in staffing.barred or (is_other and len(staffing.required) >= staffing.size):
        return math.inf
    return staffing.cost(staff) + stand_in * (staffing.is_stranger(staff) + is_other)
