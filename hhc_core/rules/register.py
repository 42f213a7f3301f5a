"""Rules and indicators are functions of a review. Each goes by its name, and its docstring is in the reference."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal

from hhc_core.model.report import Fault
from hhc_core.rules.review import Review

Rule = Callable[[Review], Iterator[Fault]]
Figure = Callable[[Review], float]
Unit = Literal["count", "minutes", "km", "share", "money", "points"]


@dataclass(frozen=True)
class Indicator:
    label: str
    help: str
    unit: Unit
    lower_is_better: bool | None  # None: neither direction is better in itself
    measure: Figure


REGISTERED: list[Rule] = []
INDICATORS: dict[str, Indicator] = {}


def rule(function: Rule) -> Rule:
    REGISTERED.append(function)
    return function


def indicator(label: str, unit: Unit, lower_is_better: bool | None = True) -> Callable[[Figure], Figure]:
    def register(function: Figure) -> Figure:
        INDICATORS[function.__name__] = Indicator(label, function.__doc__ or "", unit, lower_is_better, function)
        return function

    return register
