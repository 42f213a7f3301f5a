"""Every indicator, in the order in which they are shown. A function's docstring is the help that users see."""

from itertools import pairwise
from statistics import fmean, median

from hhc_core.model import differences
from hhc_core.model.demand import continuity_of, preferred_start, usual_time_key
from hhc_core.model.grouping import grouped
from hhc_core.model.remembering import once
from hhc_core.model.rows import Visit
from hhc_core.rules.balance import by_day_and_group, spreads
from hhc_core.rules.continuity import substitutions, takeovers
from hhc_core.rules.register import indicator
from hhc_core.rules.review import Review
from hhc_core.rules.shares import carer_weeks


@indicator("Visits planned", "count", lower_is_better=False)
def visits(review: Review) -> int:
    """Each day's visits are counted once."""
    return len(review.bookings)


@indicator("Left out", "count")
def unplanned(review: Review) -> int:
    """Visits that are wanted and not planned."""
    return len(review.left_out)


@indicator("Not taken on", "count")
def declined(review: Review) -> int:
    """Patients on the waiting list whose week does not fit."""
    return len(review.declined)


@indicator("Time on care", "share", lower_is_better=False)
def care_share(review: Review) -> float:
    """Care as a share of care, travel and waiting."""
    return care(review) / max(1, care(review) + travel(review) + waiting(review))


@indicator("Travel", "minutes")
def travel(review: Review) -> float:
    """Time on the way, over all rounds."""
    return sum(round_.figures.travel for round_ in review.rounds)


@indicator("Waiting", "minutes")
def waiting(review: Review) -> float:
    """What is left of the rounds after travel, care and breaks."""
    return sum(round_.figures.waiting for round_ in review.rounds)


@indicator("Care", "minutes", lower_is_better=None)
def care(review: Review) -> float:
    """Time at visits, counted for each carer who attends."""
    return sum(round_.figures.care for round_ in review.rounds)


@indicator("Distance", "km")
def km(review: Review) -> float:
    """Kilometres by car or bike."""
    return sum(round_.figures.km for round_ in review.rounds)


@indicator("Rounds", "count", lower_is_better=None)
def routes(review: Review) -> int:
    """One for each carer and day with a visit."""
    return len(review.rounds)


@indicator("Calls", "count", lower_is_better=None)
def calls(review: Review) -> int:
    """Arrivals at a patient's door."""
    patients = review.caseload.patient_by_id
    steps = (step for round_ in review.rounds for step in pairwise(round_.path))
    return sum(
        stop.kind == "visit" and stop.site != before.end_site and stop.site in patients for before, stop in steps
    )


@indicator("Shortest round", "minutes", lower_is_better=None)
def shortest_route(review: Review) -> float:
    """From leaving to returning."""
    return min(_durations(review))


@indicator("Average round", "minutes", lower_is_better=None)
def mean_route(review: Review) -> float:
    """From leaving to returning."""
    return fmean(_durations(review))


@indicator("Longest round", "minutes")
def longest_route(review: Review) -> float:
    """From leaving to returning."""
    return max(_durations(review))


@indicator("Busiest workload", "minutes")
def busiest(review: Review) -> float:
    """The most travel and care in each day and group."""
    return sum(max(load.workload for load in group) for group in by_day_and_group(review.loads).values())


@indicator("Busiest to quietest", "minutes")
def workload_gap(review: Review) -> float:
    """How much more travel and care the busiest carer of a group has than the quietest, on the most uneven day."""
    return max(spreads(review.loads, "workload").values(), default=0)


@indicator("Round length gap", "minutes")
def duration_gap(review: Review) -> float:
    """The widest gap in time out within a day and group."""
    return max(spreads(review.loads, "duration").values(), default=0)


@indicator("Over the threshold", "minutes")
def over_balance(review: Review) -> float:
    """By how much the gaps pass the balance threshold."""
    threshold = review.settings.balance
    if threshold is None:
        return 0
    return sum(max(0, spread - threshold) for spread in spreads(review.loads, review.settings.balance_on).values())


@indicator("Stand-ins", "count")
def stand_ins(review: Review) -> int:
    """Attendances by another than the regular carer, where one is required."""
    return len(substitutions(review))


@indicator("Lateness", "minutes")
def late(review: Review) -> float:
    """Time past the windows, over all visits."""
    return sum(booking.late for booking in review.bookings.values())


@indicator("Largest lateness", "minutes")
def max_late(review: Review) -> float:
    """The furthest that one visit is past its window."""
    return max((booking.late for booking in review.bookings.values()), default=0)


@indicator("Handovers", "count")
def handovers(review: Review) -> int:
    """Times that a patient's next visit of the day brings other carers."""
    return len(list(takeovers(review)))


@indicator("Unfamiliar carers", "points")
def unfamiliar(review: Review) -> float:
    """1 for each visit by a stranger, 0 by the best-known carer."""
    total = 0.0
    for booking in review.at_patients:
        past = review.caseload.past_visits.get(booking.visit.patient)
        if past and continuity_of(review.caseload, booking.visit) != "none":
            total += sum(1 - past.get(staff, 0) / max(past.values()) for staff in booking.starts)
    return total


@indicator("Extra faces", "count")
def extra_carers(review: Review) -> int:
    """Faces that patients see beyond the fewest possible."""
    crews = grouped((booking.visit.patient, booking.visit.staff_needed) for booking in review.at_patients)
    return sum(max(0, len(faces) - max(crews[patient])) for patient, faces in review.faces.items())


@indicator("Not the preferred carer", "count")
def unpreferred(review: Review) -> int:
    """Attendances by others where a patient has preferred carers."""
    total = 0
    for booking in review.at_patients:
        if preferred := review.caseload.patient_by_id[booking.visit.patient].preferred_staff:
            total += sum(staff not in preferred for staff in booking.starts)
    return total


@indicator("Carers per patient", "points")
def mean_carers(review: Review) -> float:
    """How many different carers a patient sees, on average."""
    return sum(map(len, review.faces.values())) / max(1, len(review.faces))


@indicator("Off the usual time", "minutes")
def off_time(review: Review) -> float:
    """Time by which starts miss their preferred or usual time, beyond the tolerance."""
    total, tolerance = 0.0, review.settings.time_tolerance
    for visit, starts in _recurrences(review):
        usual = preferred_start(review.caseload, visit)
        if usual is None:
            # A start's minutes off are half its distances to start - tolerance and start + tolerance, less a constant.
            # A sum of distances is least at the median.
            usual = median(start + side for start in starts for side in (-tolerance, tolerance))
        total += sum(max(0, abs(start - usual) - tolerance) for start in starts)
    return total


@indicator("Start times vary by", "minutes")
def time_spread(review: Review) -> float:
    """Latest less earliest start of a recurring visit, on average."""
    return fmean([max(starts) - min(starts) for _, starts in _recurrences(review) if len(starts) > 1] or [0])


@indicator("Uneven shares", "minutes")
def unevenness(review: Review) -> float:
    """How far the carers' weeks are from their fair shares of the work, summed."""
    return sum(abs(week.workload - week.fair_workload) for week in carer_weeks(review))


@indicator("Overtime", "minutes")
def overtime(review: Review) -> float:
    """Time back after the end of the shift."""
    return sum(round_.figures.overtime for round_ in review.rounds)


@indicator("Unused contract", "minutes")
def unused_contract(review: Review) -> float:
    """Contracted time that is paid and not worked."""
    return sum(week.unused_contract for week in carer_weeks(review))


@indicator("Cost", "money")
def cost(review: Review) -> float:
    """Wages, with overtime and unused contracts, and the cost of travel."""
    premium = review.settings.overtime_factor - 1 if review.caseload.allows_overtime else 0
    worked = sum((it.paid + premium * it.figures.overtime) / 60 * it.shift.hourly_cost for it in review.rounds)
    wages = worked + sum(week.unused_contract / 60 * week.hourly_cost for week in carer_weeks(review))
    return wages + travel(review) * review.settings.travel_cost + km(review) * review.settings.km_cost


@indicator("Changes", "count")
def changes(review: Review) -> int:
    """Visits with another carer, moved by over 15 minutes, or left out."""
    reference = review.commitments.reference
    return len(differences.changes(reference, review.plan, review.caseload)) if reference else 0


def _durations(review: Review) -> list[float]:
    return [round_.figures.duration for round_ in review.rounds] or [0]


@once
def _recurrences(review: Review) -> list[tuple[Visit, list[float]]]:
    """Each recurring visit, which may have several rows, with its starts in the week."""
    rows = grouped((usual_time_key(review.caseload, own[0].visit), own) for own in review.bookings_of.values())
    return [(weeks[0][0].visit, [booking.start for own in weeks for booking in own]) for weeks in rows.values()]
