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


@dataclass(frozen=True, kw_only=True)
class Column:
    name: str  # in files
    attribute: str
    required: bool
    default: Any
    kind: Kind
    label: str
    help: str
    choices: tuple[str, ...] = ()
    low: float | None = None
    high: float | None = None
    section: str = ""  # the heading under which a form shows it
    advanced: bool = False  # few services need it, so a form may fold it away
    also_called: tuple[str, ...] = ()  # what people call it in their own files
    refers_to: tuple[str, ...] = ()  # the tables whose ids it holds, or `skills`


def declare(kind: Kind, label: str, help: str, default: Any = MISSING, **details: Any) -> Any:
    """A dataclass field that is also a column. `details` are more fields of `Column`.

    `name` is needed only where it differs from the attribute. `also_called` and `refers_to` list with commas.
    """
    lists = {
        key: tuple(map(str.strip, details[key].split(","))) for key in details.keys() & {"also_called", "refers_to"}
    }
    return field(default=default, metadata={"kind": kind, "label": label, "help": help} | details | lists)


@cache
def columns(row_type: type) -> tuple[Column, ...]:
    return tuple(
        Column(
            attribute=entry.name,
            required=entry.default is MISSING,
            default=None if entry.default is MISSING else entry.default,
            **{"name": entry.name, **entry.metadata},
        )
        for entry in fields(row_type)
        if entry.metadata
    )
