"""How much each carer works: the busiest round, fair shares, the threshold, weekly limits, rest and contracts."""

from hhc_core.solvers.exact.cbc import Expression, Variable, total
from hhc_core.solvers.exact.milp.crew import Crew
from hhc_core.solvers.exact.milp.formulation import Formulation
from hhc_core.solvers.forms.kinds import Busiest, Contract, FairShares, Measure, Rest, Spread, WeekLimit


def busiest(form: Formulation, priced: Busiest) -> Expression:
    return _heaviest(form, form.crews_of(priced.shifts), Measure.WORKLOAD)


def unevenness(form: Formulation, fair: FairShares) -> Expression:
    """The distances above and below the shares are equal in sum, so those above are counted twice."""
    weeks = {staff: form.crews_of(form.problem.shifts_of[staff]) for staff in fair.shares}
    loads = {staff: total(crew.workload for crew in week) for staff, week in weeks.items()}
    whole, shares = total(loads.values()), fair.shares
    above = total(
        form.excess(loads[staff] - share * whole, "share", fractions=[share]) for staff, share in shares.items()
    )
    return 2 * above if any(shares.values()) else whole


def over_balance(form: Formulation) -> Expression:
    excesses = []
    for spread in form.problem.forms(Spread):
        group = form.crews_of(spread.shifts)
        gap = _heaviest(form, group, spread.measure) - _lightest(form, group, spread)
        excesses.append(form.excess(gap - spread.most, "threshold", fractions=[crew.scale for crew in group]))
    return total(excesses)


def _heaviest(form: Formulation, group: list[Crew], measure: Measure) -> Variable:
    heaviest = _load_variable(form, group, "heaviest")
    for crew in group:
        for round_ in crew.rounds:
            form.logic.add(heaviest >= crew.scale * round_.loads[measure], "heaviest")
        if crew.network.pooled:  # valid inequality: it is at least the average
            form.logic.add(len(crew.network.shifts) * heaviest >= _whole(crew, measure), "average")
    return heaviest


def _lightest(form: Formulation, group: list[Crew], spread: Spread) -> Variable:
    logic, lightest = form.logic, _load_variable(form, group, "lightest")
    on_duty, measure = spread.counts_idle, spread.measure
    for crew in group:
        for round_ in crew.rounds:
            counts = 1 if on_duty and not crew.network.pooled else round_.used
            logic.require(lightest <= crew.scale * round_.loads[measure], "lightest", counts)
        if on_duty and crew.network.pooled:
            teams, someone_idle = len(crew.network.shifts), logic.binary("someone_idle")
            logic.require(crew.used >= teams, "all_at_work", 1 - someone_idle)
            logic.require(lightest <= 0, "lightest", someone_idle)
            logic.add(teams * lightest <= _whole(crew, measure), "average")
    return lightest


def _whole(crew: Crew, measure: Measure) -> Expression:
    return total(round_.loads[measure] for round_ in crew.rounds)


def _load_variable(form: Formulation, group: list[Crew], name: str) -> Variable:
    return form.amount(max(crew.scale * crew.duty.longest for crew in group), name, [crew.scale for crew in group])


def add_weekly_limits(form: Formulation) -> None:
    for limit in form.problem.forms(WeekLimit):
        week = form.crews_of(form.problem.shifts_of[limit.staff])
        worked = total(crew.paid if limit.measure is Measure.PAID else crew.used for crew in week)
        form.logic.add(worked <= limit.most, "weekly_limit")


def add_rests(form: Formulation) -> None:
    for rest in form.problem.forms(Rest):
        before, after = form.crews_of((rest.earlier, rest.later))
        form.logic.require(after.left - before.back >= rest.least, "rest", before.used, after.used)


def unused_contract(form: Formulation, contract: Contract) -> Expression:
    paid = total(crew.paid for crew in form.crews_of(form.problem.shifts_of[contract.staff]))
    return form.excess(contract.minutes - paid, "unused_contract", fractions=[contract.minutes])
