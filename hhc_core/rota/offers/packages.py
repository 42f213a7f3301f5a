"""One patient's whole week, tried in the plan in use."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from statistics import median_low

from hhc_core import rules, schedules
from hhc_core.explain import why_left_out
from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import DAY, Span, format_duration, format_time
from hhc_core.model.commitments import Commitments
from hhc_core.model.demand import finish_by, is_timed, windows_of
from hhc_core.model.grouping import grouped
from hhc_core.model.plan import Plan
from hhc_core.model.report import LeftOut, Report
from hhc_core.model.rows import Visit
from hhc_core.model.words import capitalised, counted, hours, listing
from hhc_core.rota.replanning.cover import attendances, preferring_few_faces
from hhc_core.rota.replanning.past import Brief
from hhc_core.rota.weeks.usual import LAST_PRIORITY
from hhc_core.solvers.contract import Budget

LEEWAYS = (30, 60, 120)  # minutes by which the window of a call with no place is widened, in turn
FACES_AT_A_TIME = 2


@dataclass(frozen=True)
class PackageTrial:
    """Their calls have the last priority, so that room is made, or found wanting, call by call."""

    caseload: Caseload
    patient: str
    commitments: Commitments
    budget: Budget
    start: Plan | None = None
    most_faces: int | None = None  # an aim, which the report knows nothing of

    @cached_property
    def plan(self) -> Plan:
        caseload = self._edited(lambda visit: replace(visit, priority=LAST_PRIORITY))
        if most := self.most_faces:
            rows = (replace(row, max_carers=most) if row.id == self.patient else row for row in caseload.patients)
            caseload = preferring_few_faces(replace(caseload, patients=tuple(rows)))
        found = Brief(caseload, self.commitments).solve(self.budget, self.start)
        return schedules.from_now(caseload, found, self.commitments)

    @cached_property
    def report(self) -> Report:
        return rules.check(self.caseload, self.plan, self.commitments)

    @cached_property
    def lacking(self) -> dict[str, tuple[LeftOut, ...]]:
        """By call."""
        return grouped((entry.visit, entry) for entry in self.report.missing if entry.patient == self.patient)

    def steadied(self) -> "PackageTrial":
        """With each call held near one time, where that costs others at most one change for each day that strayed."""
        if not (strays := sum(self._strays(visit) for visit in self._calls)):
            return self
        held = replace(self, caseload=self._edited(self._held))
        return held if held._costs_at_most(strays, self) else self

    def with_fewer_faces(self) -> "PackageTrial":
        """For as long as that costs others at most one change for each carer whom the patient is spared."""
        best = self
        while best._faces > 1:
            fewer = replace(self, start=best.plan, most_faces=max(1, best._faces - FACES_AT_A_TIME))
            if fewer._faces >= best._faces or not fewer._costs_at_most(self._faces - fewer._faces, self):
                break
            best = fewer
        return best

    def what_is_missing(self) -> tuple[str, ...]:
        """`Morning: 2 carers for 45 min, 07:00-08:00, on Tue and Wed.`"""
        lines = []
        for name, entries in self.lacking.items():
            visit, days = self.caseload.visit_by_id[name], [entry.day for entry in entries if entry.day]
            who = "a carer" if visit.staff_needed == 1 else counted(visit.staff_needed, "carer")
            parts = (
                f"{who} for {format_duration(visit.minutes)}",
                hours(windows_of(self.caseload, visit)) if is_timed(visit) else "",
                "every day" if len(days) == 7 else f"on {listing(days, most=7)}" if days else "",
            )
            lines.append(f"{_name(visit)}: {', '.join(filter(None, parts))}.")
        return tuple(lines)

    def reasons(self) -> tuple[str, ...]:
        firsts = replace(self.report, missing=tuple(entries[0] for entries in self.lacking.values()))
        return tuple(entry.reason for entry in why_left_out(self.caseload, self.plan, firsts, self.commitments))

    def remedy(self) -> str:
        """Other times for the calls with no place, with which the whole week has been seen to fit."""
        calls = [self.caseload.visit_by_id[name] for name in self.lacking]
        mine = self.report.rank
        for leeway in LEEWAYS if all(map(is_timed, calls)) else ():
            wider = replace(self, caseload=self._widened(leeway))
            if not wider.lacking and wider.report.rank.left_out < mine.left_out:
                return f"It all fits with {listing([wider._times(visit) for visit in calls])}."
        return ""

    @cached_property
    def _calls(self) -> list[Visit]:
        return [visit for visit in self.caseload.visits if visit.patient == self.patient]

    @property
    def _faces(self) -> int:
        return len({staff for patient, staff in attendances(self.caseload, self.plan) if patient == self.patient})

    def _costs_at_most(self, changes: int, first: "PackageTrial") -> bool:
        mine, other = self.report.rank, first.report.rank
        is_as_good = mine.before("changes") <= other.before("changes") and not self.lacking
        return is_as_good and mine.changes <= other.changes + changes

    def _edited(self, edit: Callable[[Visit], Visit]) -> Caseload:
        visits = tuple(edit(row) if row.patient == self.patient else row for row in self.caseload.visits)
        return replace(self.caseload, visits=visits)

    def _starts(self, visit: Visit) -> list[float]:
        crews = (self.plan.attendances.get((day, visit.id)) for day in self.caseload.days)
        return [min(crew.values()) for crew in crews if crew]

    def _strays(self, visit: Visit) -> int:
        starts, tolerance = self._starts(visit), self.caseload.settings.time_tolerance
        if not starts or max(starts) - min(starts) <= 2 * tolerance:
            return 0
        return sum(abs(start - median_low(starts)) > tolerance for start in starts)

    def _held(self, visit: Visit) -> Visit:
        if not self._strays(visit):
            return visit
        settings, usual = self.caseload.settings, median_low(self._starts(visit))
        inside = visit.minutes if settings.window_rule == "finish" else 0
        first, last = usual - settings.time_tolerance, usual + settings.time_tolerance + inside
        shared = [(max(opens, first), min(closes, last)) for opens, closes in windows_of(self.caseload, visit)]
        return self._within(visit, [span for span in shared if span[0] <= span[1]])

    def _widened(self, leeway: int) -> Caseload:
        def wider(visit: Visit) -> Visit:
            spans = windows_of(self.caseload, visit)
            return self._within(visit, [(max(0, a - leeway), min(b + leeway, 2 * DAY)) for a, b in spans])

        return self._edited(lambda visit: wider(visit) if visit.id in self.lacking else visit)

    def _within(self, visit: Visit, windows: list[Span]) -> Visit:
        if not windows:  # it is planned late, and stays as it is
            return visit
        deadline = None if visit.finish_by is None else finish_by(self.caseload, visit)
        return replace(visit, windows=tuple(windows), earliest=None, latest=None, finish_by=deadline)

    def _times(self, visit: Visit) -> str:
        starts = self._starts(visit)
        first, last = format_time(round(min(starts))), format_time(round(max(starts)))
        return f"“{_name(visit)}” " + (f"at {first}" if first == last else f"between {first} and {last}")


def _name(visit: Visit) -> str:
    return capitalised(visit.task or visit.id)
