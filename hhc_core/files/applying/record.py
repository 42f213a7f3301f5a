"""A row on its way from a sheet to the caseload. It remembers where it stood and how it was typed."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from itertools import repeat
from operator import contains
from typing import Any

from hhc_core.files.applying.layout import Layout
from hhc_core.files.notices import quote
from hhc_core.files.questions import LIKELY, Harm, Proposal
from hhc_core.files.recipe import Topic


@dataclass(slots=True, eq=False)
class Record(dict[str, Any]):
    """By column name, the values of the cells that were filled and could be read. Two records are never equal."""

    layout: Layout
    row: int
    headers: dict[str, str]
    typed: dict[str, str]
    __hash__ = object.__hash__  # type: ignore[assignment]
    __eq__ = object.__eq__

    @property
    def who(self) -> str:
        name = self.get("name") or self.typed.get(self.first_typed("patient", "break", "staff"))
        return quote(name or self.get("patient") or self.get("staff", "this row"))

    def has(self, *names: str) -> bool:
        """Whether it has any of them."""
        return not self.keys().isdisjoint(names)

    def only(self, *names: str) -> dict[str, Any]:
        return {name: self[name] for name in names if name in self}

    def drop(self, *names: str) -> None:
        for name in self.keys() & names:
            del self[name]

    def like(self, values: Mapping[str, Any]) -> "Record":
        """Another record that stems from the same row."""
        other = Record(self.layout, self.row, self.headers, self.typed)
        other.update(values)
        return other

    def changed(self, **values: Any) -> "Record":
        return self.like(self | values)

    def first_typed(self, *names: str) -> str:
        """Which of several columns that say the same thing she used."""
        return next(filter(self.typed.__contains__, names), names[0])

    def refuse(self, columns: str, message: str, remedy: str) -> None:
        """`columns` names one, or several of which the first that was typed in is meant."""
        self.layout.refuse(message, remedy, *self._cell(columns))

    def warn(self, columns: str, message: str, remedy: str = "") -> None:
        self.layout.warn(message, remedy, *self._cell(columns))

    def warn_once(self, columns: str, message: str, remedy: str) -> None:
        """Of what holds for a whole column."""
        self.layout.warn(message, remedy, None, self.headers.get(self.first_typed(*columns.split()), ""))

    def _cell(self, columns: str) -> tuple[int, str, str]:
        column = self.first_typed(*columns.split())
        return self.row, self.headers.get(column, column), self.typed.get(column, "")

    def ask(
        self, topic: Topic, likely: str | None, reason: str, *others: str, score: float = LIKELY, harm: Harm = Harm.WHEN
    ) -> str:
        """Proposes a reading that only whole records show, and returns what the recipe then says."""
        if topic not in self.layout.decisions:
            self.layout.settle([Proposal(topic, likely, score, reason, harm, others)])
        return self.layout.recipe.answers.get(topic, "")

    def account(self, fate: str) -> None:
        """Says what became of a row that gives no record of its own."""
        self.layout.fates[self.row] = fate


Tables = dict[str, list[Record]]


def having(records: Collection[Record], *names: str) -> list[Record]:
    """Those with any of these values. Most steps concern few rows, and this passes over the rest quickly."""
    present = [name for name in names if any(map(contains, records, repeat(name)))]
    return [record for record in records if not record.keys().isdisjoint(present)] if present else []
