"""Godinho and Lopes's model for identical teams: time is a flow along the legs travelled, and grows at each stop."""

from collections.abc import Mapping

from hhc_core.solvers.exact.cbc import Expression, total, weighted
from hhc_core.solvers.exact.milp.crew import Arc, Crew, RoundLoads, limit_wait
from hhc_core.solvers.exact.milp.formulation import Formulation
from hhc_core.solvers.exact.reach import Spot
from hhc_core.solvers.forms.kinds import Busiest, Measure, Spread

Flow = Mapping[tuple[Spot, Spot], Expression]  # by the two ends of a leg; 0 on one that is not travelled


def time_teams(form: Formulation, crew: Crew) -> None:
    arrivals = {(arc.tail, arc.head): _arrival(form, crew, arc) for arc in crew.arcs}
    waits = {spot: _pass_through(form, crew, spot, arrivals) for spot in crew.stops_at}
    crew.duration = crew.travel + crew.care + total(waits.values())
    loads = {measure: _load_flow(form, crew, measure, arrivals, waits) for measure in _measures_needed(form, crew)}
    for arc in crew.into[crew.network.spots[-1]]:
        on_return = {measure: flow[arc.tail, arc.head] for measure, flow in loads.items()}
        crew.rounds.append(RoundLoads(arc.taken, on_return))


def _arrival(form: Formulation, crew: Crew, arc: Arc) -> Expression:
    """With the study's valid inequalities (21) and (22): a leg carries a time only within its tail's window."""
    soonest, latest = arc.tail.earliest + arc.gap, min(arc.tail.latest + arc.gap, arc.head.latest)
    if arc.tail.kind == "leave" and not crew.duty.is_departure_fixed:
        soonest = max(soonest, arc.head.earliest)
    if soonest == latest:
        return soonest * arc.taken
    arrival = form.logic.minutes(0, latest, "arrival")
    form.logic.add(arrival >= soonest * arc.taken, "not_before")
    form.logic.add(arrival <= latest * arc.taken, "not_after")
    return arrival


def _pass_through(form: Formulation, crew: Crew, spot: Spot, arrivals: Flow) -> Expression:
    """Arrival and wait make the start, and start, care and travel the next arrival. Returns the wait."""
    logic, into, out_of = form.logic, crew.into[spot], crew.out_of[spot]
    wait = logic.minutes(0, spot.latest - crew.duty.opens, "wait")
    start = crew.clocks[spot] - spot.earliest * (1 - crew.stops_at[spot])  # 0 for a visit left out
    logic.add(total(arrivals[arc.tail, spot] for arc in into) + wait == start, "time_in")
    logic.add(total(arrivals[spot, arc.head] - arc.gap * arc.taken for arc in out_of) == start, "time_out")
    may_wait = [arc for arc in into if arc.tail.kind != "leave" or crew.duty.is_departure_fixed]
    longest = weighted((arc.taken, spot.latest - arc.tail.earliest - arc.gap) for arc in may_wait)
    logic.add(wait <= longest, "longest_wait")
    if form.problem.buffer:
        logic.add(wait >= weighted((arc.taken, arc.buffer) for arc in into), "buffer")
    limit_wait(logic, crew.duty, [(wait, ())])
    return wait


def _measures_needed(form: Formulation, crew: Crew) -> list[Measure]:
    needed = {spread.measure for spread in form.problem.forms(Spread)}
    if form.problem.forms(Busiest):
        needed.add(Measure.WORKLOAD)
    if crew.duty.longest < crew.duty.closes - crew.duty.opens:
        needed.add(Measure.DURATION)
    return [measure for measure in Measure if measure in needed]


def _load_flow(
    form: Formulation, crew: Crew, measure: Measure, arrivals: Flow, waits: Mapping[Spot, Expression]
) -> Flow:
    """A round's load so far, on each leg, up to the arrival at its head."""
    logic, longest = form.logic, crew.duty.longest
    is_duration = measure is Measure.DURATION
    if is_duration and crew.duty.is_departure_fixed:
        flow = {(arc.tail, arc.head): arrivals[arc.tail, arc.head] - crew.duty.opens * arc.taken for arc in crew.arcs}
    else:
        before = {(arc.tail, arc.head): _load_before(form, arc, longest) for arc in crew.arcs}
        gains = {(arc.tail, arc.head): _gain(arc, measure) * arc.taken for arc in crew.arcs}
        flow = {leg: before[leg] + gains[leg] for leg in before}
        for spot in crew.stops_at:
            brought = total(flow[arc.tail, spot] for arc in crew.into[spot]) + waits[spot] * is_duration
            logic.add(total(before[spot, arc.head] for arc in crew.out_of[spot]) == brought, measure.name.lower())
    for arc in crew.arcs:
        logic.add(flow[arc.tail, arc.head] <= (longest - arc.head.minutes) * arc.taken, "longest_round")
    return flow


def _gain(arc: Arc, measure: Measure) -> float:
    return arc.tail.minutes if measure is Measure.CARE else arc.gap


def _load_before(form: Formulation, arc: Arc, longest: float) -> Expression:
    return 0 if arc.tail.kind == "leave" else form.logic.minutes(0, longest, "load")
