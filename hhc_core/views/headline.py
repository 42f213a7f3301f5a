"""The sentences that a result leads with."""

import math

from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import format_duration
from hhc_core.model.demand import continuity_of
from hhc_core.model.report import UNPROVEN, Report, Result
from hhc_core.model.words import counted
from hhc_core.scenarios.baseline import Baseline
from hhc_core.shifts import roster


def headline(result: Result, baseline: Baseline | None = None) -> str:
    """`All 274 visits planned, with 3 h 10 less travel than the current plan in your file`."""
    against = baseline.travel_against(result) if baseline else ""
    return f"{_coverage(result.report)}, with {against}" if against else plan_summary(result.report)


def plan_summary(report: Report) -> str:
    travel = report.indicators["travel"]
    return _coverage(report) + (f", with {format_duration(travel)} of travel" if report.routes else "")


def quality(result: Result) -> str:
    """How much better any plan could be, as far as that is proven."""
    bound, score = result.lower_bound, result.report.score
    if result.optimal:
        return (
            f"No plan{_among(result)} {'has less travel' if _only_travel_counts(result) else 'meets this aim better'}."
        )
    if bound is None or bound <= 0:
        return "The best plan found in the time. It is not known how much better one could be."
    excess = max(0.1, math.ceil(round((score / bound - 1) * 1000, 6)) / 10)
    among = f" for plans{_among(result)}" if _among(result) else ""
    return f"At most {excess if excess < 10 else math.ceil(excess):g} % above the best possible{among}."


def why_unproven(result: Result) -> str:
    """What `quality` says when there is no bound, with the cause."""
    return next((note for note in result.notes if note.startswith(UNPROVEN)), "")


def cautions(result: Result) -> list[str]:
    """The notes that she may have to act on."""
    return [note for note in result.notes if not note.startswith(UNPROVEN)]


def _coverage(report: Report) -> str:
    planned, left_out = report.indicators["visits"], report.indicators["unplanned"]
    if left_out:
        return f"{planned:,} of {counted(planned + left_out, 'visit')} planned, {left_out:,} left out"
    return f"All {planned:,} visits planned" if planned > 1 else f"{counted(planned, 'visit')} planned"


def _among(result: Result) -> str:
    """A bound holds only for plans that are as good on what ranks above the score."""
    figures = result.report.indicators
    conditions = ["as many visits"] if figures["unplanned"] else []
    if result.caseload.settings.balance is not None:
        conditions.append("workloads as even" if figures["over_balance"] else "workloads inside the threshold")
    if _can_have_stand_ins(result.caseload):
        conditions.append("no more stand-ins")
    return f" with {' and '.join(conditions)}" if conditions else ""


def _can_have_stand_ins(caseload: Caseload) -> bool:
    known = (visit for visit in caseload.visits if visit.patient in caseload.past_visits)
    return caseload.settings.weekly_loyalty or any(continuity_of(caseload, visit) == "hard" for visit in known)


def _only_travel_counts(result: Result) -> bool:
    caseload = result.caseload
    weighed = {name for name, weight in caseload.settings.weights.items() if weight}
    if not caseload.settings.late_minutes:
        weighed -= {"late", "max_late"}
    if not any(patient.preferred_staff for patient in caseload.patients):
        weighed.discard("unpreferred")
    if not any(shift.latest_back > shift.closes for shift in roster(caseload).values()):
        weighed.discard("overtime")
    return weighed == {"travel"}
