"""The week as HTML tables: the carers' and one patient's."""

from collections import Counter
from collections.abc import Collection, Iterable

from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import Span
from hhc_core.model.report import Result, RouteFigures
from hhc_core.model.rows import Away, Visit
from hhc_core.model.words import capitalised, counted, listing, site_name
from hhc_core.shifts import roster
from hhc_core.views.colours import MUTED, carer_colours
from hhc_core.views.markup import render, styles
from hhc_core.views.patient_calls import Call, calls_of
from hhc_core.views.wording import day_name, windows_text


def carers_week(result: Result, carers: Collection[str] = ()) -> str:
    """A row per carer and a column per day. No `carers` means all."""
    return _styled(render("week", "carers", _Week(result), carers or carers_of(result)))


def carers_of(result: Result) -> list[str]:
    """The staff table's carers, and the teams that have a round."""
    working = dict.fromkeys(route.staff for route in result.report.routes)
    known = [carer for carer in carer_colours(result.caseload) if result.caseload.staff or carer in working]
    return list(dict.fromkeys([*known, *working]))


def patient_week(result: Result, patient: str) -> str:
    """A row per call and a column per day, so that a wandering time or a new face stands out."""
    name, calls = site_name(result.caseload, patient), calls_of(result, {patient})[patient]
    return _styled(render("week", "patient", _Week(result), name, _who_comes(result.caseload, calls), calls))


class _Week:
    """What the template asks about a result."""

    def __init__(self, result: Result) -> None:
        self.caseload, self._result, self._colours = result.caseload, result, carer_colours(result.caseload)
        dates = ((day, self.caseload.date_of(day)) for day in self.caseload.days)
        self.headings = [f"{on:%a} {on.day} {on:%b}" if on else day_name(day) for day, on in dates]
        self.longest = max((route.duration for route in result.report.routes), default=0) or 1
        self.missed = {(entry.day, entry.visit) for entry in result.left_out}

    def colour(self, staff: str) -> str:
        return self._colours.get(staff, MUTED)

    def rounds_of(self, staff: str) -> dict[str, RouteFigures]:
        return {route.day: route for route in self._result.report.routes if route.staff == staff}

    def window(self, call: Call) -> str:
        return windows_text(self.caseload, call.visits[0].id)

    def without_a_day(self, call: Call) -> int:
        """How often it is left out where the day was the planner's to pick."""
        return sum(entry.visit in call.ids and entry.day not in self.caseload.days for entry in self._result.left_out)

    def why_no_round(self, day: str, staff: str) -> str:
        if (day, staff) in roster(self.caseload):
            return "No visits"
        return _reason(self.caseload.week.away(day, ("staff", staff)), "Away") or "Off"

    def why_no_visit(self, day: str, visit: Visit) -> str:
        """Blank unless it would usually be made that day."""
        week = self.caseload.week
        if not week.holds(visit, day) or day in self.caseload.days_of(visit):
            return ""
        return _reason(week.away(day, ("patient", visit.patient), ("visit", visit.id)), "Called off") or "Paused"


def _who_comes(caseload: Caseload, calls: Iterable[Call]) -> str:
    crews = [crew for call in calls for crew in call.crews.values()]
    if not crews:
        return "no visit this week"
    faces = Counter(carer for crew in crews for carer in crew)
    who = listing([f"{caseload.staff_label(carer)} ({times})" for carer, times in faces.most_common()], most=12)
    return f"{counted(len(crews), 'visit')} from {counted(len(faces), 'carer')}: {who}"


def _reason(away: list[tuple[Span, Away]], unexplained: str) -> str:
    return ", ".join(dict.fromkeys(capitalised(row.reason) or unexplained for _, row in away))


def _styled(html: str) -> str:
    return f"<style>{styles('week')}</style>{html}"
