"""What a visit's row asks for, once its blanks are filled in."""

from itertools import combinations, pairwise
from math import inf

from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import DAY, NIGHT_ENDS, Span, span, window
from hhc_core.model.rows import Visit


def windows_of(caseload: Caseload, visit: Visit) -> tuple[Span, ...]:
    """At least one window; an open end is infinity."""
    read = span if caseload.is_benchmark else window
    if not visit.windows:
        return (read(visit.earliest, visit.latest),)
    return tuple(read(*pair) for pair in visit.windows)


def is_timed(visit: Visit) -> bool:
    return bool(visit.windows) or visit.earliest is not None or visit.latest is not None


def times_wanted(caseload: Caseload, visit: Visit) -> int:
    """None are wanted of a visit whose days all lie outside the plan."""
    days = caseload.days_of(visit)
    return min(visit.times_per_week or 7, len(days))


def days_apart(caseload: Caseload, visit: Visit) -> int:
    if not visit.times_per_week:
        return 1
    return visit.min_days_apart or _days_apart_possible(caseload, visit)


def _days_apart_possible(caseload: Caseload, visit: Visit, *days_before: int) -> int:
    """2 if some choice of its days leaves a free day between all visits, else 1."""
    patterns = combinations(map(caseload.day_number, caseload.days_of(visit)), times_wanted(caseload, visit))
    return 2 if any(all(b - a > 1 for a, b in pairwise(days_before + days)) for days in patterns) else 1


def closed_spans(caseload: Caseload, visit: Visit, day: str) -> tuple[Span, ...]:
    """Spans that the visit may touch but not overlap: absences, the time after `finish_by`, and last week's reach."""
    spans = [span for span, _ in caseload.week.calling_off(day, visit)]
    if visit.finish_by is not None:
        spans.append((finish_by(caseload, visit), inf))
    if is_too_soon_after_last_week(caseload, visit, day):
        spans.append((-inf, inf))
    if (soonest := spaced_from_last_week(caseload, visit, day)) > 0:
        spans.append((-inf, soonest))
    return tuple(sorted(spans))


def is_too_soon_after_last_week(caseload: Caseload, visit: Visit, day: str) -> bool:
    """Where `min_days_apart` is blank, a free day is kept only if the rest of the week leaves room for it."""
    days = (last for other, last, _ in caseload.last_week_at.get(visit.patient, ()) if other.id == visit.id)
    if not visit.times_per_week or (last := next(days, None)) is None:
        return False
    return caseload.day_number(day) - last < (visit.min_days_apart or _days_apart_possible(caseload, visit, last))


def spaced_from_last_week(caseload: Caseload, visit: Visit, day: str) -> float:
    """The soonest start that `min_spacing` allows. A visit needs none from itself, or live-in care could not go on."""
    soonest = -inf
    for other, last, start in caseload.last_week_at.get(visit.patient, ()):
        spacing = spacing_between(caseload, visit, other)
        if spacing and other.id != visit.id and visit.patient in caseload.patient_by_id:
            soonest = max(soonest, start + other.minutes + spacing - (caseload.day_number(day) - last) * DAY)
    return soonest


def finish_by(caseload: Caseload, visit: Visit) -> float:
    if visit.finish_by is None:
        return inf
    opens = min(opens for opens, _ in windows_of(caseload, visit))
    is_next_day = visit.finish_by < opens and (visit.finish_by < NIGHT_ENDS or opens + visit.minutes >= DAY)
    return visit.finish_by + DAY * is_next_day


def preferred_start(caseload: Caseload, visit: Visit) -> float | None:
    """Before 05:00 it means the night that follows, if the visit's window reaches into that."""
    start = visit.preferred_start
    is_next_day = start is not None and start < NIGHT_ENDS and windows_of(caseload, visit)[-1][1] >= DAY
    return None if start is None else start + DAY * is_next_day


def usual_time_key(caseload: Caseload, visit: Visit) -> tuple[str, float | None, tuple[Span, ...]]:
    """Rows with the same key are one recurring visit, and share a usual time."""
    return visit.series or visit.id, visit.preferred_start, windows_of(caseload, visit)


def spacing_between(caseload: Caseload, one: Visit, other: Visit) -> float:
    """Least minutes from the end of one of a patient's visits to the start of the other, unless a link ties them."""
    usual = caseload.settings.min_spacing
    return min(
        usual if one.min_spacing is None else one.min_spacing,
        usual if other.min_spacing is None else other.min_spacing,
    )


def skills_needed(caseload: Caseload, visit: Visit) -> tuple[str, ...]:
    """The visit's own, and those that its patient asks of everyone."""
    patient = caseload.patient_by_id.get(visit.patient)
    return tuple(dict.fromkeys(visit.skills + patient.skills)) if patient and patient.skills else visit.skills


def end_site(visit: Visit) -> str:
    return visit.ends_at or visit.patient


def continuity_of(caseload: Caseload, visit: Visit) -> str:
    return visit.continuity or caseload.settings.continuity
