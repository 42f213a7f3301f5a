"""Choices that act while a file is read. They are given like settings, but are no part of the caseload."""

from dataclasses import dataclass
from typing import Any

from hhc_core.model.clock import Span
from hhc_core.model.columns import Kind, declare


def _part_of_day(name: str, opens: int, closes: int) -> Any:
    return declare(Kind.WINDOWS, name.title(), f"The window that '{name}' stands for.", ((opens * 60, closes * 60),))


@dataclass(frozen=True, kw_only=True)
class ReadingOptions:
    morning: tuple[Span, ...] = _part_of_day("morning", 8, 12)
    midday: tuple[Span, ...] = _part_of_day("midday", 12, 14)
    afternoon: tuple[Span, ...] = _part_of_day("afternoon", 14, 17)
    evening: tuple[Span, ...] = _part_of_day("evening", 17, 20)
    night: tuple[Span, ...] = _part_of_day("night", 20, 23)
    date_order: str = declare(
        Kind.CHOICE,
        "Date order",
        "How to read 02/03/2026. Blank: as the other dates show.",
        "",
        choices=("day-first", "month-first"),
    )
    encoding: str = declare(
        Kind.TEXT,
        "Encoding",
        "The character set of CSV files that are not Unicode, such as cp1250. Not read from a settings table.",
        "",
    )
    benchmark: bool = declare(
        Kind.YES_NO,
        "Benchmark times",
        "Set in tables exported from a benchmark file: minutes keep fractions, and no window means the next night.",
        False,
    )
