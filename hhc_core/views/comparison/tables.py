"""The rows of a comparison's tables, in plain text and numbers."""

from collections.abc import Iterable
from typing import NamedTuple

from hhc_core.model import differences
from hhc_core.model.clock import format_time
from hhc_core.model.report import Result
from hhc_core.model.words import visit_name
from hhc_core.scenarios.comparison import MEASURES, Comparison, Contender
from hhc_core.scenarios.comparison.figures import BREAKDOWN, GAPS
from hhc_core.scenarios.comparison.precision import format_difference, format_figure
from hhc_core.views.wording import day_name

MAIN = (
    *("unplanned", "declined", "travel", "time_spread", "mean_carers", "workload_gap", "unevenness"),
    *("waiting", "loyalty_breaks", "late", "overtime", "cost", "on_time"),
)
_CHANGES = {"other carer": "Other carer", "moved": "Other time", "left out": "Left out", "added": "Added"}


class DayRow(NamedTuple):
    day: str
    group: str
    values: list[float | None]  # one for each plan; None where it has nobody of that group that day
    is_total: bool = False


def value_text(measure: str, value: float | None) -> str:
    return "–" if value is None else format_figure(MEASURES[measure].unit, value)


def difference_text(measure: str, before: float, after: float) -> str:
    return format_difference(MEASURES[measure].unit, before, after).replace("-", "−")


def largest(comparison: Comparison, measure: str) -> float:
    return max(it.value(measure) for it in comparison.contenders)


def main_measures(comparison: Comparison) -> list[str]:
    return [name for name in MAIN if name in comparison.measures]


def other_measures(comparison: Comparison) -> list[str]:
    return [name for name in comparison.measures if name not in MAIN]


def day_measures(comparison: Comparison) -> list[str]:
    return [name for name in BREAKDOWN if name in comparison.measures]


def day_rows(comparison: Comparison, measure: str) -> list[DayRow]:
    """A row for each day and group, and a last one for the whole plan."""
    tables = [it.figures.breakdown[measure] for it in comparison.contenders]
    day_number = comparison.baseline.result.caseload.day_number
    keys = sorted(dict.fromkeys(key for table in tables for key in table), key=lambda key: day_number(key[0]))
    rows = [DayRow(day_name(day), group, [table.get((day, group)) for table in tables]) for day, group in keys]
    totals: list[float | None] = [(max if measure in GAPS else sum)([0, *table.values()]) for table in tables]
    return [*rows, DayRow("Widest" if measure in GAPS else "Total", "", totals, is_total=True)]


def change_rows(before: Contender, after: Contender, day: str | None = None) -> list[dict[str, str]]:
    """Visits with another carer, at a time more than 15 minutes away, left out or added."""
    old, new = before.result, after.result
    changes = [change for change in differences.changes(old.plan, new.plan, added=True) if day in (None, change.day)]
    changes.sort(key=lambda change: (old.caseload.day_number(change.day), change.old_start or change.new_start or 0))
    return [
        {
            "Day": change.day,
            "Visit": visit_name((new if change.new_staff else old).caseload, change.visit),
            "Change": _CHANGES[change.kind],
            "Carer before": _carers(old, change.old_staff),
            "Carer after": _carers(new, change.new_staff),
            "Time before": _time(change.old_start),
            "Time after": _time(change.new_start),
        }
        for change in changes
    ]


def label_with_unit(measure: str) -> str:
    unit = {"minutes": " (minutes)", "km": " (km)", "share": " (%)"}.get(MEASURES[measure].unit, "")
    return MEASURES[measure].label + unit


def _carers(result: Result, staff: Iterable[str]) -> str:
    return ", ".join(map(result.caseload.staff_label, staff))


def _time(start: float | None) -> str:
    return "" if start is None else format_time(round(start))
