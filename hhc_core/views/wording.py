"""Days, visits and stops in a coordinator's words. Everything here is plain text, still to be escaped."""

import math
import re
from collections.abc import Collection

from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import DAY_NAMES, Span, format_duration, format_time
from hhc_core.model.demand import is_timed, times_wanted, windows_of
from hhc_core.model.report import Result, RouteFigures, StopFigures
from hhc_core.model.words import counted, site_name, visit_name

# Only a few letters fit on a visit, and "Mrs" tells nobody apart.
_TITLE = re.compile(r"^(?:(?:Mrs?|Ms|Miss|Dr|Dra|Sra?|Mme|Herr|Frau)\.?|D\.)\s+")


def day_name(day: str) -> str:
    return DAY_NAMES.get(day, "The day")


def time_span(start: float, end: float) -> str:
    return f"{format_time(round(start))}–{format_time(round(end))}"


def window_text(window: Span) -> str:
    opens, closes = window
    if math.isinf(closes):
        return f"from {format_time(round(opens))}"
    return time_span(opens, closes) if opens else f"by {format_time(round(closes))}"


def visit_windows(caseload: Caseload, visit: str) -> tuple[Span, ...]:
    """None for a visit that may be at any time."""
    row = caseload.visit_by_id.get(visit)
    return windows_of(caseload, row) if row and is_timed(row) else ()


def windows_text(caseload: Caseload, visit: str) -> str:
    return " or ".join(map(window_text, visit_windows(caseload, visit))) or "any time"


def short_name(caseload: Caseload, site: str) -> str:
    return _TITLE.sub("", site_name(caseload, site))


def initials(name: str) -> str:
    """For a visit too short for a name. Of a code such as P531, the digits tell more than the letter."""
    first, *others = name.split() or [""]
    return first[:1] + others[-1][0] if others else first[-3:] if first[-3:].isdigit() else first[:2]


def travel_change(minutes: float) -> str:
    more = f"{format_duration(abs(minutes))} {'more' if minutes > 0 else 'less'}" if round(minutes) else "No extra"
    return f"{more} travel."


def stop_lines(caseload: Caseload, stop: StopFigures) -> list[str]:
    """What a tooltip says of a visit."""
    lines = [
        visit_name(caseload, stop.id),
        time_span(stop.start, stop.end),
        f"Window: {windows_text(caseload, stop.id)}",
    ]
    return lines + ([f"{format_duration(stop.late)} late"] if stop.late else [])


def caseload_summary(caseload: Caseload) -> str:
    """`45 patients, 50 visits, 13 carers, one day`."""
    visits = sum(times_wanted(caseload, visit) for visit in caseload.visits)
    parts = [counted(len(caseload.patients), "patient"), counted(visits, "visit")]
    if caseload.staff:
        parts.append(counted(len({row.id for row in caseload.staff}), "carer"))
    elif caseload.settings.teams:
        parts.append(counted(caseload.settings.teams, "team"))
    days = caseload.days
    return ", ".join([*parts, counted(len(days), "day") if len(days) > 1 else DAY_NAMES.get(days[0], "one day")])


def rounds_of(result: Result, day: str, carers: Collection[str] = ()) -> list[RouteFigures]:
    """That day's rounds; of everyone, if no carers are given."""
    return [route for route in result.report.routes if route.day == day and (not carers or route.staff in carers)]


def sites_along(route: RouteFigures) -> list[str]:
    """Where a round goes, the far end of an escort included."""
    return [site for stop in route.stops for site in dict.fromkeys((stop.site, stop.end_site))]


def shared_days(*results: Result) -> list[str]:
    order = "", *results[0].caseload.week.order
    return [day for day in order if any(day in result.caseload.days for result in results)]
