"""The departures and returns of a re-plan, set by what has really happened."""

from dataclasses import replace

from hhc_core.model.caseload import Caseload
from hhc_core.model.commitments import Commitments
from hhc_core.model.plan import Plan, Route, Stop
from hhc_core.replan import Replan
from hhc_core.rules.review import Review
from hhc_core.rules.rounds import Round


def from_now(caseload: Caseload, plan: Plan, commitments: Commitments | None) -> Plan:
    """Who has set off did so when they did, and who has not sets off now at the soonest. Who is out turns back now."""
    if commitments is None or commitments.now is None:
        return plan
    review = Review(caseload, plan, commitments)
    return Plan(tuple(_from_now(review, route) for route in plan.routes))


def _from_now(review: Review, route: Route) -> Route:
    round_ = review.round_of.get((route.day, route.staff))
    if round_ is None or (route.stops[0].kind, route.stops[-1].kind) != ("leave", "return"):
        return route
    leave, back = Stop("leave", "", _left(review.replan, round_)), Stop("return", "", _back(review.replan, round_))
    return replace(route, stops=(leave, *route.stops[1:-1], back))


def _left(replan: Replan, round_: Round) -> float:
    now, left, first = replan.now_on(round_.shift.day), replan.left_at(round_.shift), round_.stops[1]
    if round_.left >= now:
        return round_.left
    in_time = (time for time in (left, now) if time is not None and time + first.travel <= first.start)
    return next(in_time, round_.left)


def _back(replan: Replan, round_: Round) -> float:
    """A round that ends as it did keeps its return, which an earlier re-plan may have set."""
    now, due, last = replan.now_on(round_.shift.day), replan.due_back(round_.shift), round_.stops[-2]
    before = replan.reference.agendas.get((round_.shift.day, round_.shift.staff))
    if due is None or not before or last.end >= now:
        return round_.back
    if before[-1] == Stop(last.kind, last.id, last.start) and due < now + round_.stops[-1].travel:
        return max(round_.back, due)
    if round_.back < now and replan.is_still_out(round_.shift):
        return min(now + round_.stops[-1].travel, due)
    return round_.back
