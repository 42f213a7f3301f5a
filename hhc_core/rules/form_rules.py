"""Fits the caseload: its days, carers, visits and places."""

from collections import Counter
from collections.abc import Iterator

from hhc_core.model.report import Fault
from hhc_core.model.words import on_day, site_name, why_off_duty
from hhc_core.rules.register import rule
from hhc_core.rules.review import Review
from hhc_core.shifts import staff_rows


@rule
def day_is_planned(review: Review) -> Iterator[Fault]:
    """Each round is on a day of the plan."""
    for route in review.plan.routes:
        if route.day not in review.caseload.days:
            day = f"{on_day(route.day)}, which is not being planned" if route.day else " with no day"
            yield review.carer_fault(route, f"has a round{day}. It is not counted.")


@rule
def carer_is_on_duty(review: Review) -> Iterator[Fault]:
    """Each round's carer exists and is on duty that day."""
    strays = [route for route in review.plan.routes if (route.day, route.staff) not in review.shifts]
    known = {row.id for row in staff_rows(review.caseload)} | {staff for _, staff in review.shifts} if strays else ()
    for route in strays:
        if route.staff not in known:
            yield review.carer_fault(route, "has a round, but is not one of the carers.")
        elif route.day in review.caseload.days:
            yield review.carer_fault(
                route, f"has a round, but {why_off_duty(review.caseload, route.staff, route.day)}."
            )


@rule
def round_is_whole(review: Review) -> Iterator[Fault]:
    """A round leaves, makes at least one visit and returns; a carer has one round a day."""
    seen = set()
    for route in (route for route in review.plan.routes if route.day in review.caseload.days):
        kinds = [stop.kind for stop in route.stops]
        if "visit" not in kinds:
            yield review.carer_fault(route, "has a round with no visit.")
        elif kinds[0] != "leave" or kinds[-1] != "return" or {"leave", "return"} & set(kinds[1:-1]):
            yield review.carer_fault(route, "has a round that does not leave once, make its stops and return.")
        if (route.day, route.staff) in seen:
            yield review.carer_fault(route, "has two rounds on one day.")
        seen.add((route.day, route.staff))


@rule
def visit_is_known(review: Review) -> Iterator[Fault]:
    """Each visit is in the caseload."""
    for route in review.plan.routes:
        for stop in route.stops:
            if stop.kind == "visit" and stop.id not in review.caseload.visit_by_id:
                yield review.carer_fault(route, f"has the visit '{stop.id}', which is not in the caseload.", stop.id)


@rule
def visit_is_made_once(review: Review) -> Iterator[Fault]:
    """No visit is twice in a round."""
    for route in review.plan.routes:
        for visit, times in Counter(stop.id for stop in route.visits).items():
            if times > 1:
                yield review.carer_fault(route, f"makes {review.visit(visit)} {times} times in one round.", visit)


@rule
def break_is_their_own(review: Review) -> Iterator[Fault]:
    """Each break applies to that carer that day, and is taken once."""
    for route in review.plan.routes:
        if round_ := review.round_of.get((route.day, route.staff)):
            own = {break_.id for break_ in round_.shift.breaks}
            for name, times in Counter(stop.id for stop in route.stops if stop.kind == "break").items():
                if name not in own:
                    yield review.carer_fault(route, f"takes the break '{name}', which is not theirs that day.", name)
                elif times > 1:
                    yield review.carer_fault(route, f"takes the break '{name}' {times} times.", name)


@rule
def way_is_known(review: Review) -> Iterator[Fault]:
    """Both ends of each leg have a location or a row in a travel table."""
    for round_ in review.rounds:
        for before, stop in round_.unreachable:
            leg = " to ".join(site_name(review.caseload, site) for site in (before.end_site, stop.site))
            message = f"has no known way from {leg}. Give both a location."
            yield review.carer_fault(round_.shift, message, stop.id or before.id)
