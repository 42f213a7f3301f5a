"""The sets of tasks over which loyalty, different faces and handovers are counted."""

from collections.abc import Hashable

from hhc_core.solvers.search.engine.case import NONE
from hhc_core.solvers.search.packing.layout import Layout


def find_circles(layout: Layout) -> tuple[list[list[int]], list[dict[str, int]]]:
    """Each circle's tasks, and each task's `series`, `patient` and `diary`. A circle of one job counts nothing."""
    problem, found = layout.problem, dict[tuple[str, Hashable], list[int]]()
    for task, number in enumerate(layout.task_jobs):
        job = problem.jobs[number]
        is_patient = job.visit.patient in problem.caseload.patient_by_id
        for kind, counts, key in (
            ("series", problem.settings.weekly_loyalty, job.visit.series or job.visit.id),
            ("patient", is_patient and (problem.weights["extra_carers"] or problem.weights["handovers"]), job.site),
            ("diary", is_patient and problem.weights["handovers"], (job.day, job.site)),
        ):
            if counts:
                found.setdefault((kind, key), []).append(task)
    circles: list[list[int]] = []
    of_task = [dict.fromkeys(("series", "patient", "diary"), NONE) for _ in layout.task_jobs]
    for (kind, _), tasks in found.items():
        if layout.task_jobs[tasks[0]] != layout.task_jobs[tasks[-1]]:
            for task in tasks:
                of_task[task][kind] = len(circles)
            circles.append(tasks)
    return circles, of_task
