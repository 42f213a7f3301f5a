"""Packs a problem into the engine's arrays."""

from itertools import accumulate, pairwise

import numpy as np

from hhc_core.solvers.search.engine.case import ALLOWED, CIRCLE, EDGE, NEVER, NODE, NONE, RULES, WINDOW, Case, Table
from hhc_core.solvers.search.engine.state import STOP
from hhc_core.solvers.search.packing.circles import find_circles
from hhc_core.solvers.search.packing.demands import demand_table, job_table, unit_table
from hhc_core.solvers.search.packing.edges import edges_by_node
from hhc_core.solvers.search.packing.layout import Layout, numbers, table
from hhc_core.solvers.search.packing.neighbours import neighbour_table
from hhc_core.solvers.search.packing.nodes import shift_rows, task_rows
from hhc_core.solvers.search.packing.profiles import Profiles
from hhc_core.solvers.search.packing.shifts import day_table, people_table, shift_table, week_table
from hhc_core.solvers.search.packing.switches import set_rules
from hhc_core.solvers.search.packing.windows import Window


def pack(layout: Layout) -> Case:
    """The problem must have a job and a shift. Tallies are numbered: demands, jobs, switches, circles."""
    problem, window_rows = layout.problem, list[Window]()
    demands, jobs, profiles, people = demand_table(layout), job_table(layout), Profiles(layout), people_table(layout)
    edges, first_circle_tally = edges_by_node(layout, len(demands) + len(jobs))
    circles, circles_of_task = find_circles(layout)
    rows = [row | own for row, own in zip(task_rows(layout, window_rows), circles_of_task, strict=True)]
    rows += [row for number in range(len(problem.shifts)) for row in shift_rows(layout, number, window_rows)]
    nodes, windows = table(NODE, rows), table(WINDOW, window_rows)
    nodes["first_edge"], nodes["end_edge"] = _ranges(edges)
    tasks = nodes[: len(layout.task_jobs)]
    tasks["profile"] = profiles.of_task
    tasks["choices"] = (profiles.marks & ALLOWED).sum(axis=1)[profiles.of_task]
    circle_table = np.zeros(len(circles), CIRCLE)
    circle_table["first_member"], circle_table["end_member"] = _ranges(circles)
    circle_table["tally"] = first_circle_tally + np.arange(len(circles))
    has_weekly_rule = circles or (people["max_minutes"] < NEVER).any() or (people["max_days"] < 7).any()
    is_personal = len(problem.caseload.days) > 1 and bool(has_weekly_rule or any(edges[len(tasks) :]))
    shifts, travel = shift_table(layout, profiles, is_personal), problem.travel
    case = Case(
        rules=np.zeros(1, RULES)[0],
        nodes=nodes,
        windows=windows,
        edges=table(EDGE, [edge for own in edges for edge in own]),
        jobs=jobs,
        units=unit_table(layout, jobs),
        demands=demands,
        circles=circle_table,
        members=numbers(task for circle in circles for task in circle),
        shifts=shifts,
        people=people,
        days=day_table(layout),
        week=week_table(layout),
        travel=travel,
        travel_into=_transposed(travel),
        km=problem.km if problem.settings.km_cost and problem.weights["cost"] else np.zeros((1, 1, 1), np.float32),
        marks=profiles.marks,
        prices=profiles.prices,
        neighbours=neighbour_table(tasks, windows, jobs["day"][tasks["job"]], travel[shifts["mode"][0]]),
        favourites=profiles.favourites(),
        movable=numbers(np.flatnonzero(tasks["pinned"] == 0).tolist() or [0]),
        empty_stops=_empty_stops(layout, nodes, shifts),
    )
    case.rules["first_job_tally"], case.rules["tallies"] = len(demands), first_circle_tally + len(circles)
    set_rules(layout, case)
    return case


def _ranges(lists: list[list[int]] | list[list[dict[str, int]]]) -> tuple[list[int], list[int]]:
    spans = list(pairwise(accumulate(map(len, lists), initial=0)))
    return [first for first, _ in spans], [end for _, end in spans]


def _transposed(travel: Table) -> Table:
    flipped = travel.transpose(0, 2, 1)
    return travel if np.array_equal(travel, flipped) else np.ascontiguousarray(flipped)


def _empty_stops(layout: Layout, nodes: Table, shifts: Table) -> Table:
    stops = np.zeros(len(nodes), STOP)
    stops["site"], stops["minutes"] = nodes["site"], nodes["minutes"]
    stops["next"] = stops["prev"] = stops["round"] = NONE
    stops["due"] = NEVER
    leaves, backs, is_fixed = shifts["leave"], shifts["back"], layout.problem.settings.departure == "fixed"
    opens = numbers(layout.ticks(shift.opens) for shift in layout.problem.shifts)
    closes = numbers(layout.ticks(shift.closes) for shift in layout.problem.shifts)
    stops["next"][leaves], stops["prev"][backs] = backs, leaves
    for field in ("start", "floor"):
        stops[field][leaves] = stops[field][backs] = opens
    for field in ("ceiling", "latest", "relaxed"):
        stops[field][leaves] = opens if is_fixed else closes
        stops[field][backs] = opens + shifts["max_minutes"] if is_fixed else closes
    return stops
