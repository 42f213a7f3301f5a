"""The sets of tasks over which loyalty, different faces, handovers and steady times are counted."""

from collections.abc import Iterator
from typing import NamedTuple

from hhc_core.solvers.forms import kinds
from hhc_core.solvers.forms.kinds import Faces, Handovers, Regulars, Steady
from hhc_core.solvers.jit.records import Table, numbers, table
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.search.engine.case import NONE, Demand, Node, Package, TaskSet
from hhc_core.solvers.search.packing.node_index import NodeIndex, ranges

CARER_SETS = ("series", "capped", "patient", "diary")  # the fields of a node that name a set of carers


class JobSet(NamedTuple):
    field: str  # of its tasks' nodes, which names it
    jobs: tuple[int, ...]
    most_carers: int = 0
    preferred: int = NONE


def sets_and_packages(
    index: NodeIndex, nodes: Table[Node], demands: Table[Demand], first_tally: int
) -> tuple[Table[TaskSet], Table[Package], Table[int]]:
    """Also returns the members of both, and writes each task's sets into its node."""
    found, forms = [*_by_carer(index.problem), *_by_time(index)], index.problem.forms(kinds.Package)
    members = [[task for job in one.jobs for task in index.tasks_of[job]] for one in found]
    for number, (one, tasks) in enumerate(zip(found, members, strict=True)):
        nodes[one.field][tasks] = number
    members += [list(form.demands) for form in forms]
    rows = [
        {"first_member": first, "end_member": end, "tally": first_tally + number}
        for number, (first, end) in enumerate(zip(*ranges(members), strict=True))
    ]
    task_sets, packages = table(TaskSet, rows[: len(found)]), table(Package, rows[len(found) :])
    task_sets["most_carers"] = [one.most_carers for one in found]
    task_sets["preferred"] = [one.preferred for one in found]
    packages["wanted"] = [demands["wanted"][list(form.demands)].sum() for form in forms]
    return task_sets, packages, numbers(member for own in members for member in own)


def _by_carer(problem: Problem) -> Iterator[JobSet]:
    regulars, handovers = problem.forms(Regulars), problem.forms(Handovers)
    yield from (JobSet("capped" if form.most else "series", form.jobs, form.most or 0) for form in regulars)
    yield from (JobSet("diary", form.jobs) for form in handovers)
    # Faces are counted over a patient's jobs. The other rules use that set too, to move a patient's week as a whole.
    capped, is_priced = {form.jobs for form in regulars if form.most}, len(problem.forms(Faces)) + len(handovers) > 0
    for jobs in problem.jobs_at.values():
        if len(jobs) > 1 and (is_priced or jobs in capped):
            yield JobSet("patient", jobs)


def _by_time(index: NodeIndex) -> Iterator[JobSet]:
    """Without a price, a usual time only breaks ties. In a re-plan the times of the plan in use come before that."""
    problem = index.problem
    for form in problem.recurring:
        if form.preferred is not None:
            yield JobSet("steady", form.jobs, preferred=index.ticks(form.preferred))
        elif (form.price or not index.promises.reference_starts) and _can_wander(problem, form):
            yield JobSet("steady" if form.price else "recurring", form.jobs)


def _can_wander(problem: Problem, form: Steady) -> bool:
    windows = [window for job in form.jobs for window in problem.starts[job]]
    return bool(windows) and max(w.closes for w in windows) - min(w.opens for w in windows) > 2 * form.tolerance
