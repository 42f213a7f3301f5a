"""The score: each price, times a linear expression for what it is the price of."""

from collections.abc import Callable
from typing import Any

from hhc_core.solvers.exact.cbc import Expression, total, weighted
from hhc_core.solvers.exact.milp import continuity, visits, workload
from hhc_core.solvers.exact.milp.crew import Crew
from hhc_core.solvers.exact.milp.formulation import Formulation
from hhc_core.solvers.exact.milp.logic import highest
from hhc_core.solvers.forms import kinds
from hhc_core.solvers.forms.kinds import Measure

AMOUNTS: dict[Any, Callable[[Formulation, Any], Expression]] = {
    kinds.Busiest: workload.busiest,
    kinds.FairShares: workload.unevenness,
    kinds.Faces: continuity.extra_carers,
    kinds.Handovers: continuity.handovers,
    kinds.Steady: visits.off_time,
    kinds.Contract: workload.unused_contract,
}


def score(form: Formulation) -> Expression:
    problem, crews, late = form.problem, form.crews, visits.lateness(form)
    totals: dict[Measure, Callable[[], Expression]] = {
        Measure.TRAVEL: lambda: travel(form),
        Measure.KM: lambda: total(_km(form, crew) for crew in crews),
        Measure.WAITING: lambda: total(crew.paid - crew.workload for crew in crews),
        Measure.LATE: lambda: total(late),
        Measure.MAX_LATE: lambda: _largest(form, late),
        Measure.ROUNDS: lambda: total(crew.used for crew in crews),
    }
    terms = [priced.price * totals[priced.measure]() for priced in problem.forms(kinds.Price)]
    terms += [priced.price * amount(form, priced) for kind, amount in AMOUNTS.items() for priced in problem.forms(kind)]
    return total([*terms, *(_own_costs(form, crew) for crew in crews)])


def travel(form: Formulation) -> Expression:
    return total(crew.travel for crew in form.crews)


def off_time(form: Formulation) -> Expression:
    return total(visits.off_time(form, steady) for steady in form.problem.recurring)


def _own_costs(form: Formulation, crew: Crew) -> Expression:
    """Attendances, wages and overtime."""
    duty, staffing = crew.duty, form.problem.staffing
    costs = weighted((attends, staffing[job].cost(crew.staff)) for job, attends in crew.attends.items())
    if duty.overtime_price:
        costs += duty.overtime_price * form.excess(crew.back - duty.overtime_after, "overtime", crew.used)
    return costs + duty.wage * crew.paid


def _km(form: Formulation, crew: Crew) -> Expression:
    km = form.problem.km[crew.duty.mode]
    return weighted((arc.taken, float(km[arc.tail.site, arc.head.site])) for arc in crew.arcs)


def _largest(form: Formulation, minutes: list[Expression]) -> Expression:
    largest = form.logic.minutes(0, max(map(highest, minutes), default=0), "max_late")
    for each in minutes:
        form.logic.add(largest >= each, "max_late")
    return largest
