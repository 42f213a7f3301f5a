"""What a coordinator should know about a valid plan's balance: a threshold that is missed, or met by a detour."""

from collections.abc import Iterator
from itertools import islice, permutations

import numpy as np

from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import Span
from hhc_core.model.plan import Plan, Route, Stop
from hhc_core.model.report import Report, RouteFigures, StopFigures
from hhc_core.model.words import length, listing, on_day
from hhc_core.rules.balance import by_day_and_group, loads, spreads
from hhc_core.rules.checker import check
from hhc_core.rules.review import Review
from hhc_core.rules.timing import break_starts, punctual_starts

MEASURES = {"workload": "workload", "care": "time on care", "duration": "round length"}
VISITS_TO_CHECK = 10_000  # over all trial plans, so that a large week is not held up
LONGEST_ROUND = 30  # stops; the orders to try grow with the cube


def remarks(caseload: Caseload, report: Report) -> tuple[str, ...]:
    threshold = caseload.settings.balance
    if threshold is None:
        return ()
    return (*_missed(caseload, report, threshold), *_padded(caseload, report, threshold))


def _missed(caseload: Caseload, report: Report, threshold: float) -> Iterator[str]:
    if not (over := report.indicators["over_balance"]):
        return
    gaps = spreads(loads(caseload, report), caseload.settings.balance_on)
    (day, group), widest = max(gaps.items(), key=lambda entry: entry[1])
    in_all = " in all" if sum(gap > threshold for gap in gaps.values()) > 1 else ""
    where = on_day(day) + (f" in the group '{group}'" if group else "")
    yield (
        f"The balance threshold of {length(threshold)} is missed by {length(over)}{in_all}. "
        f"The widest gap in {MEASURES[caseload.settings.balance_on]} is {length(widest)}{where}."
    )


def _padded(caseload: Caseload, report: Report, threshold: float) -> Iterator[str]:
    found = [
        f"{caseload.staff_label(route.staff)}{on_day(route.day)} ({length(minutes)})"
        for route, minutes in _detours(caseload, report, threshold)
    ]
    if found:
        yield (
            f"A detour evens out the workload of {listing(found)}: the same visits in another order take less travel. "
            "To compare care alone, set 'Balance on' (balance_on) to care."
        )


def _detours(caseload: Caseload, report: Report, threshold: float) -> Iterator[tuple[RouteFigures, float]]:
    """Rounds with a valid shorter order that would pass the threshold, and the minutes that it would save."""
    if caseload.settings.balance_on != "workload" or report.faults:
        return
    routes = [_route(figures.day, figures.staff, figures.stops) for figures in report.routes]
    review = Review(caseload, Plan(tuple(routes)))
    groups = by_day_and_group(review.loads)
    trials = max(1, VISITS_TO_CHECK // max(50, len(review.bookings)))
    for number, figures in enumerate(report.routes):
        highest = max(load.workload for load in groups[figures.day, figures.group])
        harmless = max(0, figures.workload - (highest - threshold) / figures.scale)
        for shorter in islice(_shorter_orders(review, figures, harmless), min(trials, 3)):
            trials -= 1
            other = check(caseload, Plan((*routes[:number], shorter, *routes[number + 1 :])))
            saved = report.indicators["travel"] - other.indicators["travel"]
            if not other.faults and saved > 0 and other.indicators["over_balance"] > report.indicators["over_balance"]:
                yield figures, saved
                break


def _route(day: str, staff: str, stops: tuple[StopFigures, ...]) -> Route:
    return Route(day, staff, tuple(Stop(stop.kind, stop.id, stop.start) for stop in stops))


def _shorter_orders(review: Review, figures: RouteFigures, by_more_than: float) -> Iterator[Route]:
    """One stop moved or one stretch reversed, the shortest first, where the windows allow it."""
    if len(figures.stops) > LONGEST_ROUND:
        return
    path = review.round_of[figures.day, figures.staff].path
    sites = np.array([review.legs.index[stop.site] for stop in path])
    ends = np.array([review.legs.index[stop.end_site] for stop in path])
    minutes = review.legs.minutes_between(ends[:, None], sites, review.shifts[figures.day, figures.staff].mode)
    orders = np.array(sorted(_neighbours(len(sites))))
    travel = minutes[orders[:, :-1], orders[:, 1:]].sum(axis=1)
    windows = [_starts(review, figures.day, stop) for stop in figures.stops]
    for choice in np.argsort(travel, kind="stable"):
        if travel[choice] >= figures.travel - by_more_than - review.tolerance:
            return
        order = orders[choice]
        legs = minutes[order[:-1], order[1:]].tolist()
        if route := _timed(review, figures, [figures.stops[n] for n in order], [windows[n] for n in order], legs):
            yield route


def _neighbours(count: int) -> set[tuple[int, ...]]:
    same = tuple(range(count))
    orders = {same}
    for one, other in permutations(same[1:-1], 2):
        rest = same[:one] + same[one + 1 :]
        orders.add((*rest[:other], one, *rest[other:]))
        if one < other:
            orders.add((*same[:one], *reversed(same[one : other + 1]), *same[other + 1 :]))
    return orders


def _starts(review: Review, day: str, stop: StopFigures) -> list[Span]:
    """A visit that is shared with a colleague, or linked, keeps its time."""
    if stop.kind == "break":
        return [break_starts(rule) for rule in review.caseload.breaks if rule.id == stop.id]
    if stop.kind != "visit":
        return []
    visit = review.bookings[day, stop.id].visit
    if visit.staff_needed > 1 or visit.id in review.caseload.links_of:
        return [(stop.start, stop.start)]
    return sorted((opens, last + stop.late) for opens, last in punctual_starts(review.caseload, visit))


def _timed(
    review: Review, figures: RouteFigures, stops: list[StopFigures], windows: list[list[Span]], legs: list[float]
) -> Route | None:
    """Each stop as early as it can be, and then the earlier ones as late as the last allows."""
    shift = review.shifts[figures.day, figures.staff]
    gaps = [stop.end - stop.start + leg for stop, leg in zip(stops, legs, strict=False)]
    for number in range(1, len(stops) - 2):
        stop, following = stops[number : number + 2]
        moves_on = stop.kind == following.kind == "visit" and stop.end_site != following.site
        gaps[number] += review.settings.buffer_minutes * moves_on
    starts, lasts = [shift.earliest_leave], [shift.opens if review.settings.departure == "fixed" else shift.closes]
    for spans, gap in zip([*windows[1:-1], [(shift.opens, shift.latest_back)]], gaps, strict=True):
        arrival = starts[-1] + gap
        span = next(((opens, last) for opens, last in spans if max(opens, arrival) <= last), None)
        if span is None:
            return None
        starts.append(max(span[0], arrival))
        lasts.append(span[1])
    for number in reversed(range(len(gaps))):
        starts[number] = min(lasts[number], starts[number + 1] - gaps[number])
    timed = (Stop(stop.kind, stop.id, start) for stop, start in zip(stops, starts, strict=True))
    return Route(figures.day, figures.staff, tuple(timed))
