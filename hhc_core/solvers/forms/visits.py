"""What a visit asks for: its days, its start and its carers."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from hhc_core.model.clock import Span, clear_of
from hhc_core.model.demand import closed_spans, continuity_of, days_apart, skills_needed, times_wanted, windows_of
from hhc_core.model.grouping import grouped
from hhc_core.solvers.forms.kinds import (
    ChoiceOfStarts,
    Demand,
    Eligible,
    Known,
    PickedDays,
    Regulars,
    Replan,
    Starts,
    Window,
)
from hhc_core.solvers.forms.statements import states
from hhc_core.solvers.work import Work


@states(Demand)
def days_wanted(work: Work) -> Iterator[Demand]:
    """One for each visit, in the caseload's order."""
    for visit, jobs in work.visits:
        wanted, apart = times_wanted(work.caseload, visit), days_apart(work.caseload, visit)
        kind, rule = (PickedDays, "times_per_week") if wanted < len(jobs) or apart > 1 else (Demand, "days")
        yield kind(rule, visit, jobs, wanted, apart, is_optional=visit.patient in work.caseload.waiting_list)


@states(Replan)
def commitments(work: Work) -> Iterator[Replan]:
    if work.is_replan:
        yield Replan("re-planning around locks and absences")


@states(Starts)
def inside_a_window(work: Work) -> Iterator[Starts]:
    late = work.settings.late_minutes
    for visit, jobs in work.visits:
        inside = visit.minutes if work.settings.window_rule == "finish" else 0
        spans = windows_of(work.caseload, visit)
        yield _starts("windows", jobs, [Window(opens, last - inside, last - inside + late) for opens, last in spans])


@states(Starts)
def outside_closed_spans(work: Work) -> Iterator[Starts]:
    """Absences of the visit or its patient, the time after `finish_by`, and what last week's visits rule out."""
    for visit, jobs in work.visits:
        by_day = ((closed_spans(work.caseload, visit, work.jobs[job].day), job) for job in jobs)
        for spans, days in groupby(by_day, key=lambda day: day[0]):
            if spans:
                alike = [job for _, job in days]
                rule = "finish_by" if len(spans) == 1 and visit.finish_by is not None else "absences"
                yield _starts(rule, range(alike[0], alike[-1] + 1), starts_outside(spans, visit.minutes))


@states(Eligible)
def suitable_carers(work: Work) -> Iterator[Eligible]:
    for visit, jobs in work.visits:
        patient = work.caseload.patient_by_id.get(visit.patient)
        if skills := skills_needed(work.caseload, visit):
            yield Eligible("skills", jobs, skills=frozenset(skills))
        if visit.fixed_staff:
            yield Eligible("fixed_staff", jobs, required=visit.fixed_staff)
        if patient and patient.excluded_staff:
            yield Eligible("excluded_staff", jobs, barred=frozenset(patient.excluded_staff))


@states(Known)
def hard_continuity(work: Work) -> Iterator[Known]:
    for visit, jobs in work.visits:
        past = work.caseload.past_visits.get(visit.patient)
        if past and continuity_of(work.caseload, visit) == "hard":
            yield Known("continuity", jobs, frozenset(past))


@states(Regulars)
def weekly_loyalty(work: Work) -> Iterator[Regulars]:
    if work.settings.weekly_loyalty:
        series = grouped((job.visit.series or job.visit.id, job.number) for job in work.jobs)
        yield from (Regulars("weekly_loyalty", jobs, None) for jobs in series.values() if len(jobs) > 1)


def starts_outside(spans: Iterable[Span], minutes: float) -> list[Window]:
    """When something of this length may start, so as to overlap none of the spans."""
    return [Window(opens=first, closes=last) for first, last in clear_of([(0.0, math.inf)], spans, minutes)]


def _starts(rule: str, jobs: range, windows: Sequence[Window]) -> Starts:
    return (ChoiceOfStarts if len(windows) > 1 else Starts)(rule, jobs, tuple(windows))
