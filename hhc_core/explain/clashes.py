"""Links that no plan can keep, found before any planning."""

from collections.abc import Iterable, Iterator
from itertools import chain
from math import inf, isfinite
from typing import NamedTuple

from hhc_core.explain.obstacles import unsuited
from hhc_core.model.caseload import Caseload
from hhc_core.model.demand import end_site
from hhc_core.model.differences import caseload_has
from hhc_core.model.errors import Notice
from hhc_core.model.grouping import connected, grouped
from hhc_core.model.rows import Link
from hhc_core.model.words import length, listing, visit_name
from hhc_core.rules.timing import allowed_starts
from hhc_core.shifts import Shift, legs_of, roster
from hhc_core.travel.legs import UNREACHABLE, Legs

MIDNIGHT = ""  # windows are gaps from this point; no visit has a blank id
NOISE = 1e-6
Links = tuple[Link, ...]


class Clash(NamedTuple):
    """Visits that cannot all be planned on one day."""

    visits: tuple[str, ...]
    problem: str  # a sentence with `{}` for the visits
    remedy: str


class _Limit(NamedTuple):
    """`after` starts at most `minutes` after `before`."""

    before: str
    after: str
    minutes: float


def contradictions(caseload: Caseload) -> tuple[Notice, ...]:
    notices = []
    for clash, days in grouped((clash, day) for day, clash in clashes(caseload)).items():
        when = f" on {listing(days, most=7)}" if len(caseload.days) > 1 else ""
        notices.append(Notice(f"{describe(caseload, clash)} They cannot all be planned{when}.", clash.remedy, "links"))
    return tuple(notices)


def describe(caseload: Caseload, clash: Clash) -> str:
    return clash.problem.replace("{}", listing(visit_name(caseload, visit) for visit in clash.visits))


def clashes(caseload: Caseload) -> Iterator[tuple[str, Clash]]:
    if not caseload.links:
        return
    shifts, legs = roster(caseload), legs_of(caseload)
    for day in caseload.days:
        links = [link for link in caseload.links if all(caseload_has(caseload, day, v) for v in link.ends)]
        on_duty = [shift for shift in shifts.values() if shift.day == day]
        for group in connected(links, lambda link: link.ends):
            found = chain(_in_time(caseload, group), _in_carers(caseload, group, on_duty))
            yield from ((day, clash) for clash in chain(found, _in_travel(caseload, legs, group, on_duty)))


def _in_time(caseload: Caseload, links: Links) -> Iterator[Clash]:
    limits = [limit for link in links for limit in _gap_limits(link)]
    if cycle := _negative_cycle(limits):
        yield Clash(cycle, "The gaps between {} contradict each other.", "Change or remove one of their links.")
    elif cycle := _negative_cycle([*limits, *_window_limits(caseload, _visits(links))]):
        yield Clash(cycle, "The gaps between {} do not fit their windows.", "Widen a window, or change a gap.")


def _in_carers(caseload: Caseload, links: Links, on_duty: list[Shift]) -> Iterator[Clash]:
    same = [link for link in links if link.staff == "same"]
    different = [set(link.ends) for link in links if link.staff == "different"]
    # "The same carer" passes along a chain only through visits that have one carer.
    single = [link for link in same if all(caseload.visit_by_id[visit].staff_needed == 1 for visit in link.ends)]
    for tied in [*connected(single, lambda link: link.ends), *((link,) for link in same if link not in single)]:
        visits = _visits(tied)
        rows = [caseload.visit_by_id[visit] for visit in visits]
        able = [{shift.staff for shift in on_duty if not unsuited(caseload, shift, row)} for row in rows]
        if any(pair <= set(visits) for pair in different):
            yield Clash(visits, "{} must have both the same carer and different ones.", "Remove one of their links.")
        elif all(able) and not set.intersection(*able):
            problem = "{} must have the same carer, but no one on duty may make them all."
            yield Clash(visits, problem, "Remove the link, or look at the skills and the fixed and excluded carers.")


def _in_travel(caseload: Caseload, legs: Legs, links: Links, on_duty: list[Shift]) -> Iterator[Clash]:
    """One carer must finish a visit and get to the other, in either order, within the gap allowed."""
    modes = {shift.mode for shift in on_duty}
    for link in (link for link in links if link.staff == "same" and modes):
        first, second = (caseload.visit_by_id[visit] for visit in link.ends)
        forward, backward = (
            one.minutes + min(legs.minutes(end_site(one), other.patient, mode) for mode in modes)
            for one, other in ((first, second), (second, first))
        )
        if link.gaps[1] < forward and -link.gaps[0] < backward and max(forward, backward) < UNREACHABLE:
            needs, has = (forward, link.gaps[1]) if link.gaps[1] >= 0 else (backward, -link.gaps[0])
            problem = f"{{}} must have the same carer, who needs {length(needs)} from one start to the other"
            yield Clash(_visits((link,)), f"{problem}; the link allows {length(has)}.", "Allow a larger gap.")


def _gap_limits(link: Link) -> Iterator[_Limit]:
    least, most = link.gaps
    limits = _Limit(link.first, link.second, most), _Limit(link.second, link.first, -least)
    return (limit for limit in limits if isfinite(limit.minutes))


def _window_limits(caseload: Caseload, visits: Iterable[str]) -> Iterator[_Limit]:
    """From the first window's opening to the last one's close."""
    for visit in visits:
        if spans := allowed_starts(caseload, caseload.visit_by_id[visit]):
            yield _Limit(visit, MIDNIGHT, -min(opens for opens, _ in spans))
            if (last := max(last for _, last in spans)) < inf:
                yield _Limit(MIDNIGHT, visit, last)


def _negative_cycle(limits: list[_Limit]) -> tuple[str, ...]:
    """The visits on a circle of limits that adds up to less than nothing (Bellman-Ford), or none."""
    times = {visit: 0.0 for limit in limits for visit in (limit.before, limit.after)}
    cause: dict[str, str] = {}
    moved = None
    for _ in times:
        moved = None
        for before, after, minutes in limits:
            if times[before] + minutes < times[after] - NOISE:
                times[after], cause[after], moved = times[before] + minutes, before, after
        if moved is None:
            break
    trail: dict[str, int] = {}
    while moved is not None and moved not in trail:
        trail[moved] = len(trail)
        moved = cause.get(moved)
    return () if moved is None else tuple(sorted(set(list(trail)[trail[moved] :]) - {MIDNIGHT}))


def _visits(links: Links) -> tuple[str, ...]:
    return tuple(sorted({visit for link in links for visit in link.ends}))
