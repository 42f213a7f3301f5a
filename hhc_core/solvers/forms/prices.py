"""The score, as prices. An indicator without weight has none."""

from collections.abc import Iterator

from hhc_core.model.demand import continuity_of, preferred_start, usual_time_key
from hhc_core.model.grouping import grouped
from hhc_core.shifts import fair_shares
from hhc_core.solvers.forms.kinds import (
    Attendance,
    Busiest,
    Contract,
    Faces,
    FairShares,
    Handovers,
    Measure,
    Price,
    Steady,
    Wage,
)
from hhc_core.solvers.forms.statements import states
from hhc_core.solvers.work import Work


@states(Price)
def totals(work: Work) -> Iterator[Price]:
    weights, settings = work.weights, work.settings
    prices = (
        Price("weight_travel", Measure.TRAVEL, weights["travel"]),
        Price("travel_cost", Measure.TRAVEL, weights["cost"] * settings.travel_cost),
        Price("km_cost", Measure.KM, weights["cost"] * settings.km_cost),
        Price("weight_waiting", Measure.WAITING, weights["waiting"]),
        Price("weight_late", Measure.LATE, weights["late"] if settings.late_minutes else 0),
        Price("weight_max_late", Measure.MAX_LATE, weights["max_late"] if settings.late_minutes else 0),
        Price("weight_routes", Measure.ROUNDS, weights["routes"]),
    )
    return (form for form in prices if form.price)


@states(Wage)
def wages(work: Work) -> Iterator[Wage]:
    for number, shift in enumerate(work.shifts):
        if price := work.weights["cost"] * shift.hourly_cost / 60:
            yield Wage("hourly_cost", number, price)


@states(Contract)
def unused_contracts(work: Work) -> Iterator[Contract]:
    for staff, numbers in work.shifts_of.items():
        minutes = work.shifts[numbers[0]].contract_minutes
        price = work.weights["cost"] * min(work.shifts[number].hourly_cost for number in numbers) / 60
        if minutes and price:
            yield Contract("contract_minutes", staff, minutes, price)


@states(Attendance)
def unfamiliar(work: Work) -> Iterator[Attendance]:
    for visit, jobs in work.visits if (price := work.weights["unfamiliar"]) else ():
        past = work.caseload.past_visits.get(visit.patient)
        if past and continuity_of(work.caseload, visit) != "none":
            prices = {staff: price * (1 - visits / max(past.values())) for staff, visits in past.items()}
            yield Attendance("weight_unfamiliar", jobs, price, prices)


@states(Attendance)
def unpreferred(work: Work) -> Iterator[Attendance]:
    for visit, jobs in work.visits if (price := work.weights["unpreferred"]) else ():
        patient = work.caseload.patient_by_id.get(visit.patient)
        if patient and patient.preferred_staff:
            yield Attendance("preferred_staff", jobs, price, dict.fromkeys(patient.preferred_staff, 0))


@states(Faces)
def extra_carers(work: Work) -> Iterator[Faces]:
    if price := work.weights["extra_carers"]:
        yield from (Faces("weight_extra_carers", jobs, price) for jobs in work.jobs_at.values() if len(jobs) > 1)


@states(Handovers)
def handovers(work: Work) -> Iterator[Handovers]:
    if price := work.weights["handovers"]:
        yield from (Handovers("weight_handovers", diary, price) for diary in work.diaries)


@states(Steady)
def steady_times(work: Work) -> Iterator[Steady]:
    return recurring_visits(work) if work.weights["off_time"] else iter(())


def recurring_visits(work: Work) -> Iterator[Steady]:
    """The jobs that share a usual time, unless they cannot miss it. Their price may be 0."""
    keys = {visit.id: usual_time_key(work.caseload, visit) for visit, _ in work.visits}
    for jobs in grouped((keys[job.visit.id], job.number) for job in work.jobs).values():
        preferred = preferred_start(work.caseload, work.jobs[jobs[0]].visit)
        if len(jobs) > 1 or preferred is not None:
            yield Steady("weight_off_time", jobs, preferred, work.settings.time_tolerance, work.weights["off_time"])


@states(FairShares)
def unevenness(work: Work) -> Iterator[FairShares]:
    """Teams that may be used or not have no shares until their number is chosen."""
    if (price := work.weights["unevenness"]) and (work.caseload.staff or work.settings.teams):
        groups = fair_shares(work.shifts).values()
        yield from (FairShares("weight_unevenness", shares, price) for shares in groups if len(shares) > 1)


@states(Busiest)
def busiest(work: Work) -> Iterator[Busiest]:
    if price := work.weights["busiest"]:
        yield from (Busiest("weight_busiest", peers, price) for peers in work.peers)
