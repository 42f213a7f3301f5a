"""Plans into the engine's arrays, and out of them."""

from hhc_core.model.plan import Plan, Route, Stop
from hhc_core.solvers.search.engine.case import ALLOWED, NONE, Case
from hhc_core.solvers.search.engine.state import State
from hhc_core.solvers.search.packing.node_index import NodeIndex


def give_plan(index: NodeIndex, case: Case, state: State, plan: Plan) -> None:
    """Writes the plan for the engine to load. What this caseload does not know is passed over, and planned anew."""
    problem, profiles, slots = index.problem, case.nodes["profile"].tolist(), case.shifts["slot"].tolist()
    for route in plan.routes:
        number = problem.shift_index.get((route.day, route.staff))
        if number is None:
            continue
        allowed = case.flags[:, slots[number]] & ALLOWED
        for stop in route.stops:
            if stop.kind == "visit":
                seats = index.tasks_of.get(problem.job_index.get((route.day, stop.id), NONE), ())
                free = (task for task in seats if state.given_round[task] == NONE and allowed[profiles[task]])
                node = next(free, None)
            else:
                node = index.break_node(number, stop.id) if stop.kind == "break" else None
            if node is not None:
                state.given_round[node], state.given_start[node] = number, index.ticks(stop.start)


def read_plan(index: NodeIndex, state: State) -> Plan:
    """From a finished state."""
    problem, routes = index.problem, []
    nexts, starts, gaps = (state.stops[field].tolist() for field in ("next", "start", "gap"))
    for number, (shift, leave) in enumerate(zip(problem.shifts, index.leaves, strict=True)):
        last, node = leave, nexts[leave]
        leaves = starts[leave] if problem.duties[number].is_departure_fixed else starts[node] - gaps[leave]
        made = [Stop("leave", "", index.problem.minutes(leaves))]
        while node != leave + 1:
            made.append(to_stop(index, number, node, starts[node]))
            last, node = node, nexts[node]
        if last != leave:
            made.append(Stop("return", "", index.problem.minutes(starts[last] + gaps[last])))
            routes.append(Route(shift.day, shift.staff, tuple(made)))
    return Plan(tuple(routes))


def to_stop(index: NodeIndex, number: int, node: int, start: int) -> Stop:
    if node < len(index.task_jobs):
        return Stop("visit", index.problem.jobs[index.task_jobs[node]].visit.id, index.problem.minutes(start))
    return Stop(
        "break", index.problem.duties[number].pauses[node - index.leaves[number] - 2].id, index.problem.minutes(start)
    )
