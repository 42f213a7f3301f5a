"""The model with a network for each carer, in which breaks are stops. A leg keeps the starts at its ends apart."""

import math

from hhc_core.model.grouping import grouped
from hhc_core.solvers.exact.cbc import Expression, Variable, total, weighted
from hhc_core.solvers.exact.milp.crew import Arc, Crew, RoundLoads, limit_wait
from hhc_core.solvers.exact.milp.formulation import Formulation
from hhc_core.solvers.forms.kinds import Measure, Pause


def time_carer(form: Formulation, crew: Crew) -> None:
    logic = form.logic
    _add_clocks(form, crew)
    crew.duration = logic.minutes(0, crew.duty.longest, "duration")
    logic.add(crew.duration == crew.back - crew.left, "duration")
    logic.require(crew.duration <= 0, "off_duty", 1 - crew.used)
    logic.add(crew.used <= total(crew.attends.values()), "round_has_a_visit")
    if math.isfinite(crew.duty.most_visits):
        logic.add(total(crew.attends.values()) <= crew.duty.most_visits * crew.used, "most_visits")
    for stops in crew.stops_at.values():
        logic.add(stops <= crew.used, "stop_has_a_round")
    _add_legs(form, crew)
    resting = _add_breaks(form, crew)
    logic.add(crew.duration >= crew.travel + crew.care + resting, "time_for_everything")
    loads = {Measure.WORKLOAD: crew.workload, Measure.CARE: crew.care, Measure.DURATION: crew.duration}
    crew.rounds.append(RoundLoads(crew.used, loads))


def add_precedences(form: Formulation) -> None:
    """Between visits for one carer, one row serves all carers, which is both smaller and tighter."""
    arcs = (
        arc for crew in form.crews if not crew.network.pooled for arc in crew.arcs if _is_travelled_alone(form, arc)
    )
    carers_on = grouped(((arc.tail.job, arc.head.job, arc.gap + arc.buffer), arc.taken) for arc in arcs)
    for (first, second, gap), carers in carers_on.items():
        form.logic.require(form.start[second] - form.start[first] >= gap, "time_to_travel", total(carers))


def order_twins(form: Formulation) -> None:
    """Of two carers who could swap rounds, the first has the round with the lowest job."""
    by_shift = {crew.network.shifts[0]: crew for crew in form.crews}
    for crew in form.crews:
        if crew.network.twin is not None:
            elder = by_shift[crew.network.twin].attends
            for job, attends in crew.attends.items():
                form.logic.add(attends <= total(elder[other] for other in elder if other <= job), "twins_in_order")


def _add_clocks(form: Formulation, crew: Crew) -> None:
    """The copies of a break share one clock."""
    shared: dict[object, Variable] = {}
    for spot in crew.network.spots:
        if spot.kind != "visit":
            if (key := spot.pause or spot.kind) not in shared:
                shared[key] = form.clock(spot.earliest, spot.latest, f"{spot.kind}_time")
            crew.clocks[spot] = shared[key]


def _add_legs(form: Formulation, crew: Crew) -> None:
    logic, flexible = form.logic, not crew.duty.is_departure_fixed

    def wait(arc: Arc) -> Expression:
        return crew.clocks[arc.head] - crew.clocks[arc.tail] - arc.gap

    for arc in crew.arcs:
        if arc.head.kind == "return" or (arc.tail.kind == "leave" and flexible):
            logic.require(wait(arc) == 0, "no_wait", arc.taken)
        elif not _is_travelled_alone(form, arc):
            logic.require(wait(arc) >= arc.buffer, "time_to_travel", arc.taken)
    for spot in crew.stops_at:
        limit_wait(logic, crew.duty, ((wait(arc), (arc.taken,)) for arc in crew.into[spot]))
        # Valid inequality: no stop starts before the one before it can have ended.
        clock = crew.clocks[spot]
        pushes = [(arc.taken, arc.tail.earliest + arc.gap - clock.lowBound) for arc in crew.into[spot]]
        if pushes := [(taken, push) for taken, push in pushes if push > 0]:
            logic.add(clock >= clock.lowBound + weighted(pushes), "not_before")


def _is_travelled_alone(form: Formulation, arc: Arc) -> bool:
    staffing = form.problem.staffing
    between_visits = arc.tail.kind == arc.head.kind == "visit"
    return between_visits and min(staffing[spot.job].size for spot in (arc.tail, arc.head)) == 1


def _add_breaks(form: Formulation, crew: Crew) -> Expression:
    """Owed breaks are taken, and no stretch without one is too long. Returns the minutes of all that are taken."""
    resting = []
    for pause in crew.duty.pauses:
        taken = total(stops for spot, stops in crew.stops_at.items() if spot.pause == pause)
        owed = _is_owed(form, crew, pause)
        form.logic.add(taken >= owed, "owed_break")
        form.logic.add(taken <= crew.used, "break_once")
        crew.owed_breaks = crew.owed_breaks + pause.minutes * owed
        resting.append(pause.minutes * taken)
    if crew.duty.pauses and math.isfinite(crew.duty.most_stretch):
        _limit_stretches(form, crew)
    return total(resting)


def _is_owed(form: Formulation, crew: Crew, pause: Pause) -> Expression:
    """Exact both ways: a break that is taken but not owed is paid waiting."""
    logic = form.logic
    if pause.is_off:
        if pause.closes >= crew.duty.closes:
            return 0
        still_out = logic.holds(crew.back - pause.closes - logic.tick, "out_after_gap")
        already_out = logic.holds(pause.opens + pause.minutes - logic.tick - crew.left, "out_before_gap")
        return logic.all_of([crew.used, still_out, already_out], "owed")
    if math.isinf(pause.owed_after):
        return 0
    return logic.holds(crew.duration - pause.owed_after - logic.tick, "owed") if pause.owed_after else crew.used


def _limit_stretches(form: Formulation, crew: Crew) -> None:
    """Each visit hands on when its stretch began, to the break or return that ends it."""
    spots, duty, most = crew.network.spots, crew.duty, crew.duty.most_stretch
    began = {spot: crew.clocks[spot] + spot.minutes for spot in spots if spot.kind != "visit"}
    began |= {spot: form.clock(duty.opens, duty.closes, "stretch") for spot in spots if spot.kind == "visit"}
    for arc in crew.arcs:
        if arc.head.kind == "visit":
            form.logic.require(began[arc.head] <= began[arc.tail], "same_stretch", arc.taken)
        else:
            form.logic.require(crew.clocks[arc.head] - began[arc.tail] <= most, "longest_stretch", arc.taken)
