"""Writes a value as the text that reads back to it."""

import math
from typing import Any

from hhc_core.model.clock import format_time
from hhc_core.model.columns import Column, Kind


def format_cell(column: Column, value: Any) -> str:
    if value is None:
        return ""
    match column.kind:
        case Kind.TIME:
            return format_time(value)
        case Kind.WINDOWS:
            return ";".join(f"{format_time(opens)}-{format_time(closes)}" for opens, closes in value)
        case Kind.LIST | Kind.DAYS:
            return ";".join(value)
        case Kind.YES_NO:
            return "yes" if value else "no"
        case Kind.WHOLE | Kind.NUMBER | Kind.MINUTES | Kind.MINUTES_OR_ANY:
            return "any" if math.isinf(value) else format_number(value)
    return str(value)


def format_number(number: float) -> str:
    return repr(float(number)).removesuffix(".0")
