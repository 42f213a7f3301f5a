"""What a visit's row asks for, once its blanks are filled in."""

from itertools import combinations, pairwise

from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import Span, day_number, span, window
from hhc_core.model.rows import Visit


def windows_of(caseload: Caseload, visit: Visit) -> tuple[Span, ...]:
    """At least one window; an open end is infinity."""
    read = span if caseload.is_benchmark else window
    return tuple(read(*pair) for pair in visit.windows or [(visit.earliest, visit.latest)])


def is_timed(visit: Visit) -> bool:
    return bool(visit.windows) or visit.earliest is not None or visit.latest is not None


def times_wanted(caseload: Caseload, visit: Visit) -> int:
    """None are wanted of a visit whose days all lie outside the plan."""
    days = caseload.days_of(visit)
    return (visit.times_per_week or len(days)) if days else 0


def days_apart(caseload: Caseload, visit: Visit) -> int:
    if not visit.times_per_week:
        return 1
    if visit.min_days_apart:
        return visit.min_days_apart
    patterns = combinations(map(day_number, caseload.days_of(visit)), visit.times_per_week)
    return 2 if any(all(b - a > 1 for a, b in pairwise(pattern)) for pattern in patterns) else 1


def continuity_of(caseload: Caseload, visit: Visit) -> str:
    return visit.continuity or caseload.settings.continuity
