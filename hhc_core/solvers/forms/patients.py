"""Rules on a patient's day and week."""

from collections.abc import Iterator
from itertools import combinations

from hhc_core.model.demand import is_timed, spacing_between
from hhc_core.model.grouping import grouped
from hhc_core.solvers.forms.kinds import Apart, Merge, Package, Regulars
from hhc_core.solvers.forms.links import linked_jobs
from hhc_core.solvers.forms.statements import states
from hhc_core.solvers.work import Work


@states(Apart)
def one_visit_at_a_time(work: Work) -> Iterator[Apart]:
    """With the spacing between them, if any. A link takes the place of this rule."""
    linked = {(min(jobs), max(jobs)) for _, *jobs in linked_jobs(work)}
    for diary in work.diaries:
        for first, second in combinations(diary, 2):
            if (first, second) not in linked:
                one, other = work.jobs[first].visit, work.jobs[second].visit
                spacing = spacing_between(work.caseload, one, other)
                rule = "min_spacing" if spacing else "visits"
                yield Apart(rule, first, second, one.minutes + spacing, other.minutes + spacing)


@states(Regulars)
def few_carers(work: Work) -> Iterator[Regulars]:
    for patient, jobs in work.jobs_at.items():
        most = work.caseload.patient_by_id[patient].max_carers
        if most and most < sum(work.jobs[job].visit.staff_needed for job in jobs):
            yield Regulars("max_carers", jobs, most)


@states(Package)
def taken_on_whole(work: Work) -> Iterator[Package]:
    demands = grouped((visit.patient, number) for number, (visit, jobs) in enumerate(work.visits) if jobs)
    for patient, own in demands.items():
        if patient in work.caseload.waiting_list:
            yield Package("a waiting list (status)", own)


@states(Merge)
def tasks_join_a_call(work: Work) -> Iterator[Merge]:
    for diary in work.diaries if work.settings.merge_tasks else ():
        if timed := tuple(job for job in diary if is_timed(work.jobs[job].visit)):
            yield from (Merge("merge_tasks", job, timed) for job in diary if job not in timed)
