"""Who is off from ten o'clock does not wait for lunch.

The rules know nothing of that: a round that owes a break keeps it, so the plan stays valid against its caseload and
can be re-planned. What people are shown, handed and paid for is the round as it will be worked.
"""

from collections import Counter
from dataclasses import replace
from itertools import takewhile

from hhc_core import rules
from hhc_core.model.caseload import Caseload
from hhc_core.model.plan import Plan, Route, Stop
from hhc_core.model.report import Result
from hhc_core.shifts import roster
from hhc_core.travel.legs import Legs


def is_away(caseload: Caseload, day: str, who: tuple[str, str], time: float) -> bool:
    return any(start <= time < end for (start, end), _ in caseload.week.away(day, who))


def breaks_after_leaving(result: Result) -> list[tuple[Route, Stop]]:
    return [
        (route, stop)
        for route in result.plan.routes
        for stop in takewhile(lambda stop: stop.kind == "break", reversed(route.stops[:-1]))
        if is_away(result.caseload, route.day, ("staff", route.staff), stop.start)
    ]


def worked_plan(result: Result) -> Plan:
    """Without those breaks, and back straight after the last stop that is left."""
    skipped = Counter(route for route, _ in breaks_after_leaving(result))
    if not skipped:
        return result.plan
    legs, shifts = Legs(result.caseload), roster(result.caseload)

    def shortened(route: Route) -> Route:
        key, gone = (route.day, route.staff), skipped[route] + 1
        last, shift = result.report.route_of[key].stops[-gone - 1], shifts[key]
        back = Stop("return", "", last.end + legs.minutes(last.end_site, shift.destination, shift.mode))
        return replace(route, stops=(*route.stops[:-gone], back))

    return Plan(tuple(shortened(route) if route in skipped else route for route in result.plan.routes))


def as_worked(result: Result) -> Result:
    """For showing, never for planning from."""
    if (plan := worked_plan(result)) is result.plan:
        return result
    return replace(result, plan=plan, report=replace(rules.check(result.caseload, plan), faults=result.report.faults))
