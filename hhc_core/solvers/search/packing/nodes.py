"""The table of nodes."""

import numpy as np

from hhc_core.solvers.forms.kinds import Merge
from hhc_core.solvers.jit.records import Table, table, zeros
from hhc_core.solvers.search.engine.case import BREAK, LEAVE, NONE, RETURN, TASK, TIMED, UNTIMED, Node
from hhc_core.solvers.search.packing.node_index import NodeIndex
from hhc_core.solvers.search.packing.windows import Windows


def node_table(index: NodeIndex, windows: Windows) -> Table[Node]:
    """Adds the nodes' windows to `windows`."""
    jobs = np.array(index.task_jobs)
    tasks = _job_nodes(index, windows)[jobs]
    tasks["leads"] = np.diff(jobs, prepend=NONE) != 0
    tasks["merging"][~tasks["leads"] & (tasks["merging"] == UNTIMED)] = 0  # a job is unmerged only once
    rows = [row for number in range(len(index.problem.duties)) for row in _shift_rows(index, number, windows)]
    others = table(Node, rows)
    others["door"] = others["exit"] = others["site"]
    nodes = zeros(Node, index.size)
    nodes[: len(tasks)], nodes[len(tasks) :] = tasks, others
    return nodes


def _job_nodes(index: NodeIndex, windows: Windows) -> Table[Node]:
    """What the tasks of each job have in common."""
    problem, jobs = index.problem, index.problem.jobs
    nodes = zeros(Node, len(jobs))
    nodes["kind"], nodes["job"] = TASK, range(len(jobs))
    nodes["site"], nodes["door"], nodes["exit"] = np.array([(job.site, job.door, job.exit) for job in jobs]).T
    nodes["minutes"] = [index.ticks(job.visit.minutes) for job in jobs]
    nodes["crew"] = [staffing.size for staffing in problem.staffing]
    nodes["first_window"], nodes["end_window"] = np.array([windows.of_job(job) for job in jobs]).T
    nodes["remoteness"] = problem.travel[0, 0, nodes["site"]]
    units = {job: number for number, unit in enumerate(problem.units) for job in unit}
    nodes["unit"] = [units[job.number] for job in jobs]
    for job, promise in index.promises.jobs.items():
        nodes[job].pinned = promise.pinned and len(promise.staff) == nodes[job].crew
    for job, start in index.promises.reference_starts.items():
        nodes[job].reference_start = index.ticks(start)
    for form in problem.forms(Merge):
        nodes["merging"][list(form.timed)], nodes[form.task].merging = TIMED, UNTIMED
    return nodes


def _shift_rows(index: NodeIndex, number: int, windows: Windows) -> list[dict[str, int]]:
    """The departure, the return and the breaks."""
    shift, duty = index.problem.shifts[number], index.problem.duties[number]
    rows = [{"kind": LEAVE, "site": duty.origin}, {"kind": RETURN, "site": duty.destination}]
    pinned = index.promises.pinned_breaks(shift.day, shift.staff) if duty.pauses else {}
    for rule in duty.pauses:
        window = windows.of_break(rule, pinned.get(rule.id))
        rows.append(
            {
                "kind": BREAK,
                "site": NONE if rule.site is None else rule.site,
                "minutes": index.ticks(rule.minutes),
                "first_window": window,
                "end_window": window + 1,
                "pinned": rule.id in pinned,
                "owed_after": index.ticks(rule.owed_after),
                "is_off": rule.is_off,
            }
        )
    return rows
