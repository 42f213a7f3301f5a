"""The recurring visits, and which of them are near each other."""

import numpy as np

from hhc_core.solvers.jit.records import Table, numbers, table
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.weeks.kernel.week import NONE, Job, Series, Shift, Window

NEIGHBOURS, LOCALS = 32, 24
PER_MINUTE_APART = 0.35  # what a minute between two visits' hours counts beside a minute of travel
ROWS_PER_BLOCK = 256


def find(problem: Problem, jobs: Table[Job]) -> tuple[Table[Series], Table[int]]:
    """Returns the series, and each one's job on each day. A job that does not recur is a series of one."""
    steady = {job: form for form in problem.recurring for job in form.jobs}
    rows: list[dict[str, float]] = []
    job_on: list[list[int]] = []
    known: dict[int, int] = {}  # by the first job
    series_of = []
    for job, day in enumerate(jobs["day"].tolist()):
        form = steady.get(job)
        key = form.jobs[0] if form else job
        if key not in known or job_on[known[key]][day] != NONE:
            known[key] = len(rows)
            preferred = NONE if form is None or form.preferred is None else round(form.preferred)
            rows.append({"preferred": preferred if form and form.price else NONE, "price": form.price if form else 0})
            job_on.append([NONE] * len(problem.caseload.days))
        job_on[known[key]][day] = job
        series_of.append(known[key])
    jobs["series"] = series_of
    return table(Series, rows), numbers(np.array(job_on))


def locals_of(
    problem: Problem, jobs: Table[Job], windows: Table[Window], job_on: Table[int], shifts: Table[Shift]
) -> Table[int]:
    """Each person counts by their first shift. Of those who start at one office, each series gets its own draw."""
    samples, firsts = job_on.max(axis=1), shifts[np.unique(shifts["person"], return_index=True)[1]]
    sites = np.array([problem.jobs[job].site for job in samples])
    own = windows.take(jobs["first_window"][samples], mode="clip")
    off_duty = np.maximum(firsts["opens"] - own["closes"][:, None], own["opens"][:, None] - firsts["closes"])
    distance = problem.travel[0][firsts["origin"]][:, sites].T + np.maximum(off_duty, 0)
    return numbers(np.argsort(distance + np.random.default_rng(0).random(distance.shape))[:, :LOCALS])


def neighbours(problem: Problem, jobs: Table[Job], windows: Table[Window], job_on: Table[int]) -> Table[int]:
    """Two series are near if they share a day, and one could directly follow the other with little travel."""
    samples, days = job_on.max(axis=1), (job_on != NONE).astype(np.float32)
    sites = np.array([problem.jobs[job].site for job in samples])
    minutes = np.array([problem.jobs[job].visit.minutes for job in samples], np.float32)
    opens = windows["opens"].take(jobs["first_window"][samples], mode="clip").astype(np.float32)
    closes = windows["closes"].take(jobs["end_window"][samples] - 1, mode="clip").astype(np.float32)
    middle, reach = (opens + closes + minutes) / 2, (closes - opens) / 4 + minutes / 2
    count = max(1, min(NEIGHBOURS, len(samples) - 1))
    found = np.empty((len(samples), count), np.int32)
    for first in range(0, len(samples), ROWS_PER_BLOCK):
        block = np.arange(first, min(first + ROWS_PER_BLOCK, len(samples)))
        apart = np.abs(middle[block, None] - middle) - reach[block, None] - reach
        distance = problem.travel[0][sites[block]][:, sites] + PER_MINUTE_APART * np.maximum(apart, 0)
        distance[days[block] @ days.T == 0] = distance[block - first, block] = np.inf
        nearest = np.argpartition(distance, count - 1, axis=1)[:, :count]
        order = np.argsort(np.take_along_axis(distance, nearest, axis=1), axis=1, kind="stable")
        found[block] = np.take_along_axis(nearest, order, axis=1)
    return numbers(found)
