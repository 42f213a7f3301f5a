"""Results and faults as lines of text."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import Any

from hhc_core.explain import why_stand_ins
from hhc_core.model.caseload import Caseload
from hhc_core.model.report import Report, Result
from hhc_core.model.words import counted, visit_name
from hhc_core.rota.calls import Call
from hhc_core.rules import INDICATORS
from hhc_core.scenarios.baseline import Baseline
from hhc_core.views.headline import headline, quality, why_unproven
from hhc_core.views.indicators import format_indicator, leading_indicators

MOST_LISTED = 20


def result_lines(result: Result, baseline: Baseline | None = None) -> Iterator[str]:
    caseload, report = result.caseload, result.report
    yield f"{headline(result, baseline)}."
    yield from _indicator_lines(report, [*leading_indicators(result), *({"changes"} & report.indicators.keys())])
    yield why_unproven(result) or quality(result)
    left_out = [
        _line(it.day, it.visit, f"{visit_name(caseload, it.visit)}. {it.reason} {it.remedy}") for it in result.left_out
    ]
    yield from _section("Left out", left_out, "see unplanned.csv")
    declined = [f"  {caseload.sites[it.patient].label}: {it.reason}" for it in result.declined]
    yield from _section("Not taken on from the waiting list", declined, "see summary.json")
    stand_ins = [
        _line(
            it.day,
            it.visit,
            f"{caseload.staff_label(it.staff)} stands in at {visit_name(caseload, it.visit)}. {it.cause}",
        )
        for it in why_stand_ins(result)
    ]
    yield from _section("Stand-ins", stand_ins, "the dashboard lists them all")


def call_lines(calls: Sequence[Call]) -> Iterator[str]:
    if not calls:
        yield "No one needs to be told."
    for title, is_minor in (("Whom to tell:", False), ("Too small to need a call:", True)):
        if lines := [f"  {call}" for call in calls if call.is_minor == is_minor]:
            yield from (title, *lines)


def check_lines(caseload: Caseload, report: Report) -> Iterator[str]:
    yield f"{counted(len(report.faults), 'fault')}:" if report.faults else "No rule is broken."
    yield from (_line(fault.day, fault.visit, fault.message) for fault in report.faults)
    missing = [_line(it.day, it.visit, visit_name(caseload, it.visit)) for it in report.missing]
    yield from _section("Not in the schedule", missing, "--json lists them all")
    yield "Indicators:"
    yield from _indicator_lines(report, list(report.indicators))


def check_json(report: Report) -> dict[str, Any]:
    return {
        "faults": [asdict(fault) for fault in report.faults],
        "unplanned": [{"day": it.day, "visit": it.visit, "patient": it.patient} for it in report.missing],
        "indicators": dict(report.indicators),
        "score": report.score,
    }


def _indicator_lines(report: Report, names: list[str]) -> Iterator[str]:
    width = max(len(INDICATORS[name].label) for name in names)
    for name in names:
        yield f"  {INDICATORS[name].label:<{width}}  {format_indicator(name, report.indicators[name]):>10}"


def _line(day: str, visit: str, text: str) -> str:
    """The day and the id come first, to find the row by."""
    where = f"{day} {visit}".strip()
    return "  " + (f"{where}: {text}" if where else text).strip()


def _section(title: str, lines: list[str], rest: str) -> Iterator[str]:
    if lines:
        yield f"{title}:"
        yield from lines[:MOST_LISTED]
    if len(lines) > MOST_LISTED:
        yield f"  and {len(lines) - MOST_LISTED} more: {rest}."
