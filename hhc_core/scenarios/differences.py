"""What sets a scenario apart from another, in short phrases."""

import math
from typing import Any

from hhc_core.model.clock import format_duration, format_time
from hhc_core.model.columns import Column, Kind, columns
from hhc_core.model.settings import OBJECTIVES, Settings


def describe_settings(old: Settings, new: Settings) -> list[str]:
    return [
        f"{column.label.lower()}: {setting_text(column, getattr(new, column.attribute))}"
        for column in columns(Settings)
        if getattr(old, column.attribute) != getattr(new, column.attribute)
    ]


def setting_text(column: Column, value: Any) -> str:
    if value is None or value in ("", ()):
        return "not set"
    match column.kind:
        case Kind.YES_NO:
            return "yes" if value else "no"
        case Kind.TIME:
            return format_time(value)
        case Kind.MINUTES | Kind.MINUTES_OR_ANY:
            return "any" if math.isinf(value) else format_duration(value)
        case Kind.DAYS:
            return " ".join(value)
        case Kind.NUMBER:
            return f"{value:g}"
    if column.name == "objective":
        return OBJECTIVES[value][0].lower()
    return str(value).replace("_", " ")
