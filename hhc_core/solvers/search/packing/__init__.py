"""Packs a problem into the engine's arrays."""

import numpy as np
from numpy.typing import NDArray

from hhc_core.solvers.forms import kinds
from hhc_core.solvers.jit.records import blank, numbers, table
from hhc_core.solvers.search.engine.case import ALLOWED, Case, Edge, Rules
from hhc_core.solvers.search.packing.demands import demand_table, job_table, unit_table
from hhc_core.solvers.search.packing.edges import edges_by_node
from hhc_core.solvers.search.packing.flags import set_rules
from hhc_core.solvers.search.packing.neighbours import neighbour_table
from hhc_core.solvers.search.packing.node_index import NodeIndex, ranges
from hhc_core.solvers.search.packing.nodes import node_table
from hhc_core.solvers.search.packing.profiles import Profiles
from hhc_core.solvers.search.packing.shifts import (
    absence_table,
    day_table,
    empty_stops,
    people_table,
    shift_table,
    week_table,
)
from hhc_core.solvers.search.packing.task_sets import sets_and_packages
from hhc_core.solvers.search.packing.windows import Windows


def pack(index: NodeIndex) -> Case:
    """The problem must have a job and a shift. Tallies are numbered: demands, jobs, switches, task sets, packages."""
    problem, gathered = index.problem, Windows(index)
    demands, jobs, profiles, people = demand_table(index), job_table(index), Profiles(index), people_table(index)
    edges, first_set_tally = edges_by_node(index, len(demands) + len(jobs))
    nodes, windows = node_table(index, gathered), gathered.table()
    nodes["first_edge"], nodes["end_edge"] = ranges(edges)
    tasks = nodes[: len(index.task_jobs)]
    tasks["profile"] = profiles.of_task
    tasks["choices"] = (profiles.flags & ALLOWED).sum(axis=1)[profiles.of_task]
    task_sets, packages, members = sets_and_packages(index, nodes, demands, first_set_tally)
    shifts, travel = shift_table(index, profiles, people, nodes), problem.travel
    case = Case(
        rules=blank(Rules),
        nodes=nodes,
        windows=windows,
        edges=table(Edge, [edge for own in edges for edge in own]),
        jobs=jobs,
        units=unit_table(index, jobs),
        demands=demands,
        task_sets=task_sets,
        packages=packages,
        members=members,
        shifts=shifts,
        absences=absence_table(index),
        people=people,
        days=day_table(index),
        week=week_table(index),
        travel=travel,
        travel_into=_transposed(travel),
        buffers=problem.slack if problem.buffer else np.zeros((1, 1), np.int32),
        km=problem.km if problem.price(kinds.Measure.KM) else np.zeros((1, 1, 1), np.float32),
        flags=profiles.flags,
        prices=profiles.prices,
        neighbours=neighbour_table(tasks, windows, jobs["day"][tasks["job"]], travel[shifts["mode"][0]]),
        favourites=profiles.favourites(),
        movable=numbers(np.flatnonzero(tasks["pinned"] == 0).tolist() or [0]),
        empty_stops=empty_stops(index, nodes, shifts),
    )
    case.rules.first_job_tally, case.rules.tallies = len(demands), first_set_tally + len(task_sets) + len(packages)
    set_rules(index, case)
    return case


def _transposed(travel: NDArray[np.int32]) -> NDArray[np.int32]:
    flipped = travel.transpose(0, 2, 1)
    return travel if np.array_equal(travel, flipped) else np.ascontiguousarray(flipped)
