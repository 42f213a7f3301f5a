"""How a column or setting is declared. Readers, forms, templates and the reference all read these declarations."""

from dataclasses import MISSING, dataclass, field, fields
from enum import StrEnum
from functools import cache
from typing import Any


class Kind(StrEnum):
    TEXT = "text"  # str
    LIST = "list"  # tuple[str, ...]
    WHOLE = "whole number"  # int
    NUMBER = "number"  # float
    MINUTES = "minutes"  # a duration
    MINUTES_OR_ANY = "minutes or any"  # `any` is math.inf
    TIME = "time"  # minutes after midnight; 1440 and up is the next calendar day
    WINDOWS = "windows"  # tuple[tuple[start, end], ...] of times
    DAYS = "days"  # tuple[str, ...] from WEEK
    DAY = "day"  # one of WEEK, or "" for the unnamed day
    CHOICE = "choice"  # one of `choices`
    YES_NO = "yes or no"  # bool
    DATE = "date"  # datetime.date


@dataclass(frozen=True)
class Column:
    name: str
    attribute: str
    required: bool
    default: Any
    kind: Kind
    label: str
    help: str
    choices: tuple[str, ...]
    low: float | None
    high: float | None


def declare(
    kind: Kind,
    label: str,
    help: str,
    default: Any = MISSING,
    *,
    name: str = "",
    choices: tuple[str, ...] = (),
    low: float | None = None,
    high: float | None = None,
) -> Any:
    """A dataclass field that is also a column. `name` is its name in files, where that differs from the attribute."""
    details = {"name": name, "kind": kind, "label": label, "help": help, "choices": choices, "low": low, "high": high}
    return field(default=default, metadata=details)


@cache
def columns(row_type: type) -> tuple[Column, ...]:
    return tuple(
        Column(
            attribute=entry.name,
            required=entry.default is MISSING,
            default=None if entry.default is MISSING else entry.default,
            **{**entry.metadata, "name": entry.metadata["name"] or entry.name},
        )
        for entry in fields(row_type)
        if entry.metadata
    )
