"""A result as rows of plain text, under a coordinator's headings."""

from collections.abc import Iterable

from hhc_core.explain import why_stand_ins
from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import format_duration, format_time
from hhc_core.model.report import Fault, Result, RouteFigures
from hhc_core.model.words import site_name, visit_name
from hhc_core.rules import INDICATORS
from hhc_core.views.indicators import format_change, format_indicator
from hhc_core.views.wording import time_span, windows_text

Row = dict[str, object]


def round_rows(caseload: Caseload, routes: Iterable[RouteFigures]) -> list[Row]:
    return [
        {
            "Carer": caseload.staff_label(route.staff),
            "Out": time_span(route.stops[0].start, route.stops[-1].end),
            "Visits": len(route.visits),
            "Care": format_duration(route.care),
            "Travel": format_duration(route.travel),
            "Waiting": format_duration(route.waiting),
            "Breaks": format_duration(route.breaks),
            "km": round(route.km, 1),
        }
        for route in routes
    ]


def stop_rows(caseload: Caseload, routes: Iterable[RouteFigures]) -> list[Row]:
    return [
        {
            "Carer": caseload.staff_label(route.staff),
            "Time": time_span(stop.start, stop.end) if stop.end > stop.start else format_time(round(stop.start)),
            "Stop": {
                "leave": f"Leaves {site_name(caseload, stop.site)}",
                "return": f"Back at {site_name(caseload, stop.site)}",
                "break": f"Break: {stop.id}",
                "visit": visit_name(caseload, stop.id),
            }[stop.kind],
            "Window": windows_text(caseload, stop.id) if stop.kind == "visit" else "",
            "Travel there": format_duration(stop.travel) if stop.travel else "",
            "Waits": format_duration(stop.wait) if stop.wait > 0 else "",
        }
        for route in routes
        for stop in route.stops
    ]


def stand_in_rows(result: Result) -> list[Row]:
    caseload = result.caseload
    return [
        _day(caseload, entry.day)
        | {"Visit": visit_name(caseload, entry.visit), "Stand-in": caseload.staff_label(entry.staff)}
        | {"Why": entry.cause}
        for entry in why_stand_ins(result)
    ]


def fault_rows(result: Result) -> list[Row]:
    caseload = result.caseload

    def time_of(fault: Fault) -> str:
        start = result.plan.attendances.get((fault.day, fault.visit), {}).get(fault.staff)
        return "" if start is None else format_time(round(start))

    return [
        _day(caseload, fault.day)
        | {"Carer": caseload.staff_label(fault.staff), "Time": time_of(fault)}
        | {"Stop": visit_name(caseload, fault.visit), "What is wrong": fault.message}
        for fault in result.report.faults
    ]


def indicator_rows(result: Result, baseline: Result | None = None) -> list[Row]:
    rows = []
    for name, value in result.report.indicators.items():
        row: Row = {"Figure": INDICATORS[name].label, "This plan": format_indicator(name, value)}
        if baseline:
            now = baseline.report.indicators.get(name, 0)
            row |= {"Current plan": format_indicator(name, now), "Difference": format_change(name, now, value)}
        rows.append(row | {"Meaning": INDICATORS[name].help})
    return rows


def _day(caseload: Caseload, day: str) -> Row:
    return {"Day": day} if len(caseload.days) > 1 else {}
