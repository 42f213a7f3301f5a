"""Plans into the engine's arrays, and out of them."""

from hhc_core.model.plan import Plan, Route, Stop
from hhc_core.solvers.search.engine.case import ALLOWED, NONE, Case, Table
from hhc_core.solvers.search.engine.state import State
from hhc_core.solvers.search.packing.layout import Layout


def give_plan(layout: Layout, case: Case, state: State, plan: Plan) -> None:
    """Writes the plan for the engine to load. What this caseload does not know is passed over, and planned anew."""
    problem, profiles = layout.problem, case.nodes["profile"]
    for route in plan.routes:
        number = problem.shift_index.get((route.day, route.staff))
        for stop in route.stops if number is not None else ():
            if stop.kind == "visit":
                seats = layout.tasks_of.get(problem.job_index.get((route.day, stop.id), NONE), ())
                marks = case.marks[:, case.shifts["slot"][number]]
                free = (task for task in seats if state.given_round[task] == NONE and marks[profiles[task]] & ALLOWED)
                node = next(free, None)
            else:
                node = layout.break_node(number, stop.id) if stop.kind == "break" and number is not None else None
            if node is not None:
                state.given_round[node], state.given_start[node] = number, layout.ticks(stop.start)


def read_plan(layout: Layout, stops: Table) -> Plan:
    """From the stops of a finished state."""
    problem, routes = layout.problem, []
    nexts, starts, gaps = (stops[field].tolist() for field in ("next", "start", "gap"))
    for number, (shift, leave) in enumerate(zip(problem.shifts, layout.leaves, strict=True)):
        last, node = leave, nexts[leave]
        leaves = starts[leave] if problem.settings.departure == "fixed" else starts[node] - gaps[leave]
        made = [Stop("leave", "", layout.minutes(leaves))]
        while node != leave + 1:
            made.append(to_stop(layout, number, node, starts[node]))
            last, node = node, nexts[node]
        if last != leave:
            made.append(Stop("return", "", layout.minutes(starts[last] + gaps[last])))
            routes.append(Route(shift.day, shift.staff, tuple(made)))
    return Plan(tuple(routes))


def to_stop(layout: Layout, number: int, node: int, start: int) -> Stop:
    if node < len(layout.task_jobs):
        return Stop("visit", layout.problem.jobs[layout.task_jobs[node]].visit.id, layout.minutes(start))
    return Stop("break", layout.breaks[number][node - layout.leaves[number] - 2].id, layout.minutes(start))
