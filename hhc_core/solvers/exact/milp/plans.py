"""From a plan to the model's variables, and back."""

import math
from collections.abc import Iterable, Iterator
from itertools import accumulate, pairwise

from hhc_core.model.grouping import grouped
from hhc_core.model.plan import Plan, Route, Stop
from hhc_core.solvers.exact.cbc import Solution, Variable
from hhc_core.solvers.exact.milp.crew import Arc, Crew
from hhc_core.solvers.exact.milp.formulation import Formulation
from hhc_core.solvers.exact.reach import Spot


def legs_of(form: Formulation, plan: Plan) -> list[tuple[Variable, float]]:
    """Whether the plan travels each leg of the model. Twins swap rounds, to be in the order that the model wants."""
    problem, values = form.problem, []
    route_of = {problem.shift_index[route.day, route.staff]: route for route in plan.routes}
    for family in _families(form):
        routes = [route_of[shift] for crew in family for shift in crew.network.shifts if shift in route_of]
        routes.sort(key=lambda route: min(_jobs(form, route)))
        for place, crew in enumerate(family):
            own = routes if crew.network.pooled else routes[place : place + 1]
            travelled = {leg for route in own for leg in pairwise(_spots_along(form, crew, route))}
            values += [(arc.taken, float((arc.tail, arc.head) in travelled)) for arc in crew.arcs]
    return values


def plan_of(form: Formulation, solution: Solution) -> Plan:
    routes = {}
    for crew in form.crews:
        onward = {arc.tail: arc for arc in crew.arcs if solution.chosen(arc.taken)}
        first_legs = [arc for arc in crew.out_of[crew.network.spots[0]] if solution.chosen(arc.taken)]
        for number, first in zip(crew.network.shifts, first_legs, strict=False):
            legs = [first]
            while legs[-1].head.kind != "return":
                legs.append(onward[legs[-1].head])
            shift = form.problem.shifts[number]
            routes[number] = Route(shift.day, shift.staff, _stops(form, crew, legs, solution))
    return Plan(tuple(routes[number] for number in sorted(routes)))


def _families(form: Formulation) -> Iterable[tuple[Crew, ...]]:
    """Twins follow each other."""
    families = accumulate(int(crew.network.twin is None) for crew in form.crews)
    return grouped(zip(families, form.crews, strict=True)).values()


def _jobs(form: Formulation, route: Route) -> Iterator[int]:
    return (form.problem.job_index[route.day, stop.id] for stop in route.visits)


def _spots_along(form: Formulation, crew: Crew, route: Route) -> list[Spot]:
    spots = [crew.network.spots[0]]
    for stop in route.stops[1:]:
        heads = (arc.head for arc in crew.out_of[spots[-1]])
        spots += [head for head in heads if (head.kind, _id(form, head)) == (stop.kind, stop.id)]
    return spots


def _id(form: Formulation, spot: Spot) -> str:
    if spot.kind == "visit":
        return form.problem.jobs[spot.job].visit.id
    return spot.pause.id if spot.pause else ""


def _stops(form: Formulation, crew: Crew, legs: list[Arc], solution: Solution) -> tuple[Stop, ...]:
    def on_a_tick(minutes: float) -> float:
        # Rounding all times the same way keeps every gap between two of them. An exact half would round either way.
        return form.problem.minutes(math.floor(minutes * form.problem.ticks_per_minute + 0.4871))

    starts = [on_a_tick(solution.value(crew.clocks[arc.head])) for arc in legs[:-1]]
    left = crew.duty.opens if crew.duty.is_departure_fixed else starts[0] - legs[0].travel
    stops = [
        Stop("visit" if arc.head.kind == "visit" else "break", _id(form, arc.head), start)
        for arc, start in zip(legs, starts, strict=False)
    ]
    return Stop("leave", "", on_a_tick(left)), *stops, Stop("return", "", on_a_tick(starts[-1] + legs[-1].gap))
