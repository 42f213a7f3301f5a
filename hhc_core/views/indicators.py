"""Indicators as they are written and chosen for the page."""

from hhc_core.model.clock import format_duration
from hhc_core.model.report import Result
from hhc_core.rules import INDICATORS

LEADING = 6
_FOR_OBJECTIVE = {"continuity": ("handovers", "extra_carers"), "cost": ("cost",), "balance": ("busiest",)}


def format_indicator(name: str, value: float) -> str:
    match INDICATORS[name].unit:
        case "minutes":
            return format_duration(value)
        case "share":
            return f"{value * 100:.0f} %"
        case "km":
            return f"{value:,.1f} km" if abs(value) < 100 else f"{value:,.0f} km"
        case "money":
            return f"{value:,.2f}"
        case "points":
            return f"{value:,.1f}"
    return f"{value:,.0f}"


def format_change(name: str, difference: float) -> str:
    """With its sign; blank if it is too small to show."""
    size = format_indicator(name, abs(difference))
    if size == format_indicator(name, 0):
        return ""
    if INDICATORS[name].unit == "share":
        size = size.replace("%", "point" if size == "1 %" else "points")
    return ("+" if difference > 0 else "-") + size


def leading_indicators(result: Result) -> list[str]:
    """The few that matter most for this plan's objective."""
    figures = result.report.indicators
    troubles = [name for name in ("stand_ins", "late") if figures[name]]
    wanted = ["care_share", "travel", "waiting", "workload_gap"]
    wanted += [*troubles, *_FOR_OBJECTIVE.get(result.caseload.settings.objective, ()), "routes", "km"]
    return wanted[:LEADING]
