"""The week as patients have it: each of their calls, with who comes and when on every day."""

from collections import Counter, defaultdict
from collections.abc import Container
from dataclasses import dataclass, field
from functools import cached_property
from statistics import median_low

from hhc_core.model.clock import WEEK, format_duration, format_time
from hhc_core.model.demand import preferred_start, usual_time_key, windows_of
from hhc_core.model.grouping import grouped
from hhc_core.model.plan import Occurrence
from hhc_core.model.report import Result
from hhc_core.model.rows import Visit
from hhc_core.model.words import capitalised, carers, listing


@dataclass
class Call:
    """A recurring visit: one row, or the rows of a series that share their time of day."""

    preferred: float | None
    tolerance: float
    visits: list[Visit] = field(default_factory=list)
    crews: dict[Occurrence, dict[str, float]] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return capitalised(self.visits[0].task or "visit")

    @property
    def ids(self) -> set[str]:
        return {visit.id for visit in self.visits}

    @cached_property
    def starts(self) -> list[float]:
        return sorted(min(crew.values()) for crew in self.crews.values())

    @property
    def spread(self) -> float:
        return self.starts[-1] - self.starts[0] if self.starts else 0

    @property
    def spread_text(self) -> str:
        return f"varies by {format_duration(self.spread)}" if round(self.spread) else ""

    def off_by(self, start: float) -> float:
        """From the time asked for, or else from the usual one. 0 within the tolerance."""
        if self.preferred is None and self.spread <= 2 * self.tolerance:
            return 0
        off = start - (median_low(self.starts) if self.preferred is None else self.preferred)
        return off if abs(off) > self.tolerance else 0


def calls_of(result: Result, patients: Container[str]) -> dict[str, list[Call]]:
    """By patient, in the order of the day. Calls that do not fall in this week are not listed."""
    caseload, attendances = result.caseload, result.plan.attendances
    found: dict[str, dict[object, Call]] = defaultdict(dict)
    for visit in caseload.visits:
        if visit.patient in patients and any(caseload.week.holds(visit, day) for day in caseload.days):
            preferred = preferred_start(caseload, visit)
            fresh = Call(preferred, caseload.settings.time_tolerance)
            call = found[visit.patient].setdefault((usual_time_key(caseload, visit), preferred), fresh)
            call.visits.append(visit)
            call.crews |= {key: attendances[key] for day in caseload.days if (key := (day, visit.id)) in attendances}

    def time_of_day(call: Call) -> float:
        return median_low(call.starts) if call.starts else windows_of(caseload, call.visits[0])[0][0]

    return defaultdict(list, {patient: sorted(calls.values(), key=time_of_day) for patient, calls in found.items()})


def times_to_offer(result: Result, patient: str) -> list[str]:
    """A line for each call: `Morning: 08:10 to 08:25, but 09:00 on Sat, with Ana and Rui`."""
    lines = []
    for call in calls_of(result, {patient})[patient]:
        if not call.crews:
            continue
        days = [day for day, _ in call.crews if day]
        when = "every day" if len(days) == len(WEEK) else " ".join(days)
        staff = Counter(carer for crew in call.crews.values() for carer in crew)
        who = carers(result.caseload, [carer for carer, _ in staff.most_common()])
        lines.append(f"{', '.join(filter(None, (call.name, when)))}: {_times(call)}, with {who}")
    return lines


def _times(call: Call) -> str:
    """The longest run of starts that counts as one steady time, and then the days that differ."""
    runs = ([other for other in call.starts if 0 <= other - first <= 2 * call.tolerance] for first in call.starts)
    usual = max(runs, key=len)
    span = " to ".join(dict.fromkeys(format_time(round(start)) for start in (usual[0], usual[-1])))
    starts = ((min(crew.values()), day) for (day, _), crew in call.crews.items())
    days_at = grouped((round(start), day) for start, day in starts if start not in usual)
    others = [f"{format_time(start)} on {' '.join(days)}" for start, days in days_at.items()]
    return f"{span}, but {listing(others, most=len(WEEK))}" if others else span
