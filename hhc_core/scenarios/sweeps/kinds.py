"""The three sweeps, and the caseload at each of their points."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import format_duration
from hhc_core.model.demand import skills_needed
from hhc_core.model.report import Result
from hhc_core.model.rows import Staff, Visit
from hhc_core.model.variations import Variation, vary
from hhc_core.model.words import counted

THRESHOLDS = (15, 30, 45, 60, 90, 120, 180)
PENALTIES = (0, 2, 5, 10, 20, 40, 100)


@dataclass(frozen=True)
class Sweep:
    key: str
    title: str
    question: str
    across: str  # what is varied
    measure: str  # the indicator that is drawn
    beside: tuple[str, ...]  # indicators that are listed with it


SWEEPS = {
    sweep.key: sweep
    for sweep in (
        Sweep(
            "balance",
            "Balance against travel",
            "How much travel does a more even share of the work cost?",
            "Balance threshold",
            "travel",
            ("workload_gap", "over_balance", "handovers", "stand_ins", "late", "unplanned"),
        ),
        Sweep(
            "continuity",
            "Continuity against travel",
            "How much travel do familiar faces cost?",
            "A familiar face is worth",
            "travel",
            ("mean_carers", "handovers", "extra_carers", "unfamiliar", "unplanned"),
        ),
        Sweep(
            "carers",
            "How many carers do I need?",
            "How many visits are left out with fewer carers, or with more?",
            "Carers",
            "unplanned",
            ("travel", "longest_route", "stand_ins", "late", "overtime", "cost"),
        ),
    )
}


@dataclass(frozen=True)
class Point:
    name: str
    value: float
    caseload: Caseload
    variations: tuple[Variation, ...] = ()


def step_text(sweep: str, value: float) -> str:
    if sweep == "carers":
        return f"{value:g}"
    return "none" if math.isinf(value) else format_duration(value)


def threshold_points(caseload: Caseload, thresholds: Iterable[int] = THRESHOLDS) -> list[Point]:
    """Like the other sweeps' points, they go from the tightest to the loosest."""
    least_travel = caseload.with_settings(objective="travel")
    points = [
        Point(f"Balance within {format_duration(minutes)}", minutes, least_travel.with_settings(balance=minutes))
        for minutes in sorted(set(thresholds))
    ]
    return [*points, Point("No balance threshold", math.inf, least_travel.with_settings(balance=None))]


def penalty_points(caseload: Caseload, penalties: Iterable[float] = PENALTIES) -> list[Point]:
    # A weight of its own would keep an indicator from following the penalty.
    unweighted = dict.fromkeys(("weight_handovers", "weight_unfamiliar", "weight_extra_carers"))
    plain = caseload.with_settings(objective="continuity", **unweighted)
    return [
        Point(f"A familiar face is worth {penalty:g} min", penalty, plain.with_settings(continuity_penalty=penalty))
        for penalty in sorted(set(penalties), reverse=True)
    ]


def carer_points(caseload: Caseload, guide: Result, counts: Iterable[int], like: str = "") -> list[Point]:
    """Each point has all the carers of the one before. Those who do least in `guide` are the first to go."""
    leaving = _order_of_leaving(caseload, guide)
    points = []
    for count in sorted(set(counts)):
        name = counted(count, "carer")
        if not caseload.staff:
            points.append(Point(name, count, caseload.with_settings(teams=count)))
            continue
        surplus = len(leaving) - count
        extra = (like or most_needed(caseload, guide),) * -surplus if surplus < 0 else ()
        variations = (Variation(without=tuple(leaving[: max(0, surplus)]), more_like=extra),) if surplus else ()
        points.append(Point(name, count, vary(caseload, variations), variations))
    return points


def carers_now(caseload: Caseload, guide: Result) -> int:
    working = {route.staff for route in guide.plan.routes}
    return len({row.id for row in caseload.staff}) or caseload.settings.teams or max(1, len(working))


def most_needed(caseload: Caseload, guide: Result) -> str:
    """The carer who could make the most of the visits left out, or else the busiest."""
    missed = [caseload.visit_by_id[entry.visit] for entry in guide.left_out if entry.visit in caseload.visit_by_id]
    work = _work(guide)
    return max(caseload.staff, key=lambda row: (sum(_can_make(caseload, row, it) for it in missed), work[row.id])).id


def _order_of_leaving(caseload: Caseload, guide: Result) -> list[str]:
    """The least busy first, but not the last one with a skill or a day while someone else can be spared."""
    work = _work(guide)
    staying = sorted(dict.fromkeys(row.id for row in caseload.staff), key=work.__getitem__)
    needs = {
        (day, frozenset(skills_needed(caseload, visit))) for visit in caseload.visits for day in caseload.days_of(visit)
    }
    covers: dict[str, set[tuple[str, frozenset[str]]]] = {staff: set() for staff in staying}
    for row in caseload.staff:
        days = caseload.days_of(row)
        covers[row.id] |= {(day, skills) for day, skills in needs if day in days and skills.issubset(row.skills)}
    covered = Counter(need for own in covers.values() for need in own)
    order = []
    while staying:
        spared = next((staff for staff in staying if all(covered[need] > 1 for need in covers[staff])), staying[0])
        staying.remove(spared)
        covered.subtract(covers[spared])
        order.append(spared)
    return order


def _can_make(caseload: Caseload, row: Staff, visit: Visit) -> bool:
    has_skills = set(skills_needed(caseload, visit)) <= set(row.skills)
    return has_skills and not set(caseload.days_of(row)).isdisjoint(caseload.days_of(visit))


def _work(guide: Result) -> Counter[str]:
    work: Counter[str] = Counter()
    for route in guide.report.routes:
        work[route.staff] += round(route.workload)
    return work
