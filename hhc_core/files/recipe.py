"""How a service's files are read, as plain data. `proposals` fills it in, and `applying` follows it."""

import json
import os
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from hhc_core.files.notices import refusal

FORMAT = 1
# What is decided about a sheet, such as ("columns", "Dauer") or ("values", "marks", "TK").
Topic = tuple[str, ...]

TABLE, HEADER = ("table",), ("header row",)
COLUMNS, SLOTS, UNITS, VALUES, ROWS, NAMES, RULES = "columns", "slots", "units", "values", "rows", "names", "rules"
GAPS = "gaps"  # what the file does not say at all, such as a carer's hours
_DEPTHS = {TABLE[0]: 1, HEADER[0]: 1, COLUMNS: 2, SLOTS: 2, UNITS: 2, RULES: 2, VALUES: 3, GAPS: 3, ROWS: 3, NAMES: 3}
ONE_DAY = "one day"
KEY = "key"  # in place of a table, for a sheet that lends its columns to the visits
FOR_CARER, FOR_PATIENT = "@", "="  # before a name, as the slot of a column that is headed with it
DAY_OF_MONTH = "day "  # before a number, as a slot in the month nearest to the week that is planned
MARKS = "marks"  # the columns of a grid share their values under this name
# What may become of a row. Any other answer is a phrase, such as `2 carers`, that holds for the row.
PLAN, SKIP, PAUSED, WAITING, BREAK = "plan", "skip", "paused", "waiting", "break"
AWAY, NOT_CARER = "away ", "not @"  # before the dates on which a row does not hold, and before who must not go
STOPS = (SKIP, PAUSED, WAITING)
NO_VISIT = (*STOPS, "off")  # the states that a word may give, in which no visit is made


@dataclass(frozen=True)
class SheetRecipe:
    name: str
    answers: dict[Topic, str] = field(default_factory=dict)

    def under(self, *start: str) -> dict[str, str]:
        """The answers whose topics begin like this, by their last part."""
        return {topic[-1]: answer for topic, answer in self.answers.items() if topic[:-1] == start}


@dataclass(frozen=True)
class Recipe:
    """An entry serves any sheet with its headers, whatever the file is called. Of two that fit, the later counts."""

    sheets: tuple[SheetRecipe, ...] = ()

    def to_json(self, unanswered: Collection[tuple[str, Topic]] = ()) -> str:
        sheets: list[dict[str, Any]] = [{"sheet": entry.name} for entry in self.sheets]
        for entry, nested in zip(self.sheets, sheets, strict=True):
            gaps = {topic: None for sheet, topic in unanswered if sheet == entry.name}
            for topic, answer in (entry.answers | gaps).items():
                holder = nested
                for part in topic[:-1]:
                    holder = holder.setdefault(part, {})
                holder[topic[-1]] = answer
        return json.dumps({"recipe": FORMAT, "sheets": sheets}, ensure_ascii=False, indent=2) + "\n"

    @classmethod
    def from_json(cls, text: str | bytes, where: str = "recipe") -> "Recipe":
        try:
            data = json.loads(text)
            if data["recipe"] != FORMAT:
                raise ValueError(f"its format is not {FORMAT}")
            return cls(tuple(SheetRecipe(str(it.pop("sheet")), dict(_answers(it, ()))) for it in data["sheets"]))
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
            reason = str(error) if isinstance(error, ValueError) else "it needs 'recipe', and 'sheets' with their names"
            remedy = "Correct it, or write a new one with hhc read."
            raise refusal(f"This is not a recipe: {reason}.", remedy, where) from None


def load_recipe(path: str | os.PathLike[str]) -> Recipe:
    try:
        return Recipe.from_json(Path(path).read_bytes(), str(path))
    except OSError as error:
        raise refusal(f"This cannot be opened: {error.strerror}.", "Check the name.", str(path)) from None


def _answers(nested: dict[str, Any], start: Topic) -> Iterator[tuple[Topic, str]]:
    for key, value in nested.items():
        topic = (*start, key)
        if isinstance(value, dict):
            yield from _answers(value, topic)
        elif isinstance(value, str | int | float) and len(topic) == _DEPTHS.get(topic[0]):
            yield topic, str(value)
        elif value is not None:
            raise ValueError(f"'{' > '.join(topic)}' has no meaning in one")
