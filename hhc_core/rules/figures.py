"""Indicators of visits, time, balance and cost."""

from itertools import pairwise
from statistics import fmean

from hhc_core.model.demand import times_wanted
from hhc_core.model.report import LeftOut
from hhc_core.rules import differences
from hhc_core.rules.balance import by_day_and_group, spreads
from hhc_core.rules.review import Review


def visits(review: Review) -> int:
    return len(review.bookings)


def unplanned(review: Review) -> int:
    return len(missing(review))


def routes(review: Review) -> int:
    return len(review.rounds)


def calls(review: Review) -> int:
    patients = review.caseload.patient_by_id
    steps = (step for round_ in review.rounds for step in pairwise(round_.stops))
    return sum(stop.kind == "visit" and stop.site != before.site and stop.site in patients for before, stop in steps)


def travel(review: Review) -> float:
    return sum(round_.figures.travel for round_ in review.rounds)


def km(review: Review) -> float:
    return sum(round_.figures.km for round_ in review.rounds)


def care(review: Review) -> float:
    return sum(round_.figures.care for round_ in review.rounds)


def waiting(review: Review) -> float:
    return sum(round_.figures.waiting for round_ in review.rounds)


def care_share(review: Review) -> float:
    return care(review) / max(1, care(review) + travel(review) + waiting(review))


def shortest_route(review: Review) -> float:
    return min(_durations(review))


def mean_route(review: Review) -> float:
    return fmean(_durations(review))


def longest_route(review: Review) -> float:
    return max(_durations(review))


def busiest(review: Review) -> float:
    return sum(max(load.workload for load in group) for group in by_day_and_group(review.loads).values())


def workload_gap(review: Review) -> float:
    return max(spreads(review.loads, "workload").values(), default=0)


def duration_gap(review: Review) -> float:
    return max(spreads(review.loads, "duration").values(), default=0)


def over_balance(review: Review) -> float:
    threshold = review.settings.balance
    if threshold is None:
        return 0
    return sum(max(0, spread - threshold) for spread in spreads(review.loads, review.settings.balance_on).values())


def late(review: Review) -> float:
    return sum(booking.late for booking in review.bookings.values())


def max_late(review: Review) -> float:
    return max((booking.late for booking in review.bookings.values()), default=0)


def cost(review: Review) -> float:
    wages = sum(round_.paid / 60 * round_.shift.hourly_cost for round_ in review.rounds)
    return wages + travel(review) * review.settings.travel_cost + km(review) * review.settings.km_cost


def changes(review: Review) -> int:
    reference = review.commitments.reference
    return len(differences.changes(reference, review.plan, review.caseload)) if reference else 0


def missing(review: Review) -> list[LeftOut]:
    """One entry for each time that a visit is wanted and not planned."""
    caseload, found = review.caseload, []
    for visit in caseload.visits:
        days = [day for day in caseload.days_of(visit) if (day, visit.id) not in review.bookings]
        wanted, choices = times_wanted(caseload, visit), len(caseload.days_of(visit))
        if wanted != choices:  # the planner was to pick the days
            days = [""] * (wanted - (choices - len(days)))
        found += [LeftOut(day, visit.id, visit.patient) for day in days]
    return found


def _durations(review: Review) -> list[float]:
    return [round_.figures.duration for round_ in review.rounds] or [0]
