"""The tables of what is to be planned: visits, their jobs, and the units in which jobs are inserted."""

from hhc_core.solvers.forms import kinds
from hhc_core.solvers.jit.records import Table, table
from hhc_core.solvers.search.engine.case import NONE, OPTIONAL, Demand, Job, Unit
from hhc_core.solvers.search.engine.state import TIER_WEIGHT
from hhc_core.solvers.search.packing.node_index import NodeIndex


def demand_table(index: NodeIndex) -> Table[Demand]:
    problem = index.problem
    rows = [
        {
            "first_job": demand.jobs.start,
            "end_job": demand.jobs.stop,
            "wanted": min(demand.wanted, len(demand.jobs)),
            "apart": demand.apart,
            "days": sum(1 << index.day_numbers[problem.jobs[job].day] for job in demand.jobs),
            "picks_days": isinstance(demand, kinds.PickedDays),
        }
        for demand in problem.demands
    ]
    return table(Demand, rows)


def job_table(index: NodeIndex) -> Table[Job]:
    problem = index.problem
    packages = {demand: number for number, form in enumerate(problem.forms(kinds.Package)) for demand in form.demands}
    rows = [
        {
            "first_task": index.tasks_of[job].start,
            "end_task": index.tasks_of[job].stop,
            "demand": number,
            "day": index.day_numbers[problem.jobs[job].day],
            "tier": 0 if job in index.promises.jobs else _tier(demand),
            "package": packages.get(number, NONE),
            "in_reference": job in index.promises.reference_starts,
        }
        for number, demand in enumerate(problem.demands)
        for job in demand.jobs
    ]
    return table(Job, rows)


def unit_table(index: NodeIndex, jobs: Table[Job]) -> Table[Unit]:
    tiers, days = jobs["tier"].tolist(), jobs["day"].tolist()
    rows = [
        {
            "first_task": index.tasks_of[unit[0]].start,
            "end_task": index.tasks_of[unit[-1]].stop,
            "day": days[unit[0]],
            "tier": min(tiers[job] for job in unit),
        }
        for unit in index.problem.units
    ]
    return table(Unit, rows)


def all_missing(index: NodeIndex) -> int:
    """The `missing` total of an empty plan, less what can never be planned for want of days."""
    missing = 0
    for demand in index.problem.demands:
        locked, wanted = sum(job in index.promises.jobs for job in demand.jobs), min(demand.wanted, len(demand.jobs))
        missing += locked * TIER_WEIGHT[0] + max(0, wanted - locked) * TIER_WEIGHT[_tier(demand)]
    return missing


def _tier(demand: kinds.Demand) -> int:
    return OPTIONAL if demand.is_optional else demand.visit.priority
