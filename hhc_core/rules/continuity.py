"""Stand-ins, handovers and merged tasks: who makes which of a patient's visits."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import combinations, groupby, pairwise
from typing import NamedTuple

from hhc_core.model.caseload import Caseload
from hhc_core.model.demand import continuity_of, is_timed
from hhc_core.model.grouping import grouped
from hhc_core.model.plan import Plan
from hhc_core.model.remembering import once
from hhc_core.rules.review import Booking, Review


class Substitution(NamedTuple):
    booking: Booking
    staff: str
    regulars: tuple[str, ...]  # who would have kept continuity


def handover_points(caseload: Caseload, plan: Plan) -> list[tuple[str, str]]:
    """For each handover, the day and the first of the carers who take over."""
    return list(takeovers(Review(caseload, plan)))


def unmerged_tasks(review: Review) -> int:
    """Under `merge_tasks`: planned tasks without a window that could share a call with a timed visit, and do not."""
    if not review.settings.merge_tasks:
        return 0
    caseload, merged = review.caseload, set()
    timed = {(day, visit.patient) for visit in caseload.visits if is_timed(visit) for day in caseload.days_of(visit)}
    for round_ in review.rounds:
        for (kind, _), stops in groupby(round_.stops, key=lambda stop: (stop.kind, stop.site)):
            call = [caseload.visit_by_id[stop.id] for stop in stops] if kind == "visit" else []
            if any(map(is_timed, call)):
                merged |= {(round_.shift.day, visit.id) for visit in call}
    tasks = (booking for booking in review.at_patients if not is_timed(booking.visit))
    return sum((task.day, task.visit.patient) in timed and (task.day, task.visit.id) not in merged for task in tasks)


@once
def substitutions(review: Review) -> list[Substitution]:
    """An attendance that breaks two of hard continuity, a cap on carers and weekly loyalty is there twice."""
    return [
        *_strangers(review),
        *_beyond_the_cap(review),
        *(_disloyal(review) if review.settings.weekly_loyalty else ()),
    ]


def _strangers(review: Review) -> Iterator[Substitution]:
    for booking in review.bookings.values():
        past = review.caseload.past_visits.get(booking.visit.patient)
        if past and continuity_of(review.caseload, booking.visit) == "hard":
            yield from _by_others([booking], tuple(sorted(past, key=past.__getitem__, reverse=True)))


def _beyond_the_cap(review: Review) -> Iterator[Substitution]:
    for (_, patient), diary in review.diaries.items():
        if most := review.caseload.patient_by_id[patient].max_carers:
            yield from _by_others(diary, tuple(staff for staff, _ in review.faces[patient].most_common(most)))


def _disloyal(review: Review) -> Iterator[Substitution]:
    series = grouped((booking.visit.series or booking.visit.id, booking) for booking in review.bookings.values())
    for bookings in series.values():
        attendances = Counter(staff for booking in bookings for staff in booking.starts)
        places = max(booking.visit.staff_needed for booking in bookings)
        yield from _by_others(bookings, tuple(staff for staff, _ in attendances.most_common(places)))


def _by_others(bookings: Iterable[Booking], regulars: tuple[str, ...]) -> Iterator[Substitution]:
    return (Substitution(it, staff, regulars) for it in bookings for staff in it.starts if staff not in regulars)


def takeovers(review: Review) -> Iterator[tuple[str, str]]:
    for (day, _), diary in review.diaries.items():
        for before, after in pairwise(_crews(review, diary)) if len(diary) > 1 else ():
            if before.isdisjoint(after):
                yield day, min(after)


def _crews(review: Review, diary: tuple[Booking, ...]) -> list[set[str]]:
    """Who attends each call of a patient's day. Visits that overlap or are linked as `different` are one call."""
    call_of = list(range(len(diary)))
    for (one, earlier), (other, later) in combinations(enumerate(diary), 2):
        if earlier.end <= later.start and earlier.visit.id not in review.caseload.links_of:
            continue
        links = review.links_between(earlier.visit.id, later.visit.id)
        if review.overlap(earlier, later) or any(link.staff == "different" for link in links):
            kept, joined = call_of[one], call_of[other]
            call_of = [kept if call == joined else call for call in call_of]
    crews: dict[int, set[str]] = {}
    for call, booking in zip(call_of, diary, strict=True):
        crews.setdefault(call, set()).update(booking.starts)
    return list(crews.values())
