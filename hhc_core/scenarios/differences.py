"""What sets a scenario apart from another, in short phrases."""

import math
from collections.abc import Iterable
from typing import Any

from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import format_duration, format_time
from hhc_core.model.columns import Column, Kind, columns
from hhc_core.model.settings import OBJECTIVES, Settings
from hhc_core.model.variations import Variation, describe


def describe_settings(old: Settings, new: Settings) -> list[str]:
    return [
        f"{column.label.lower()}: {setting_text(column, getattr(new, column.attribute))}"
        for column in columns(Settings)
        if getattr(old, column.attribute) != getattr(new, column.attribute)
    ]


def unusual_settings(settings: Settings) -> list[str]:
    """Every one that is off its default, but for the objective and the week."""
    return describe_settings(Settings(objective=settings.objective, week_of=settings.week_of), settings)


def made_with(caseload: Caseload, variations: Iterable[Variation] = (), original: Caseload | None = None) -> str:
    """All that shaped a plan of this caseload: its objective, every setting off its default, and a what-if's changes.

    `original` is the caseload before those changes, which still knows the names of carers who were taken out.
    """
    settings = caseload.settings
    phrases = [OBJECTIVES[settings.objective][0], *unusual_settings(settings)]
    phrases += [phrase for variation in variations for phrase in describe(original or caseload, variation)]
    return "; ".join(phrases) + "."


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
    text = str(value).replace("_", " ")
    return text.replace("-", " to ") if column.name == "dispatch" else text
