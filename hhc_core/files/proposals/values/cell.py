"""One text in a column, which may be in doubt."""

from collections.abc import Iterator, Mapping
from typing import Any

from hhc_core.files import schema
from hhc_core.files.applying.grid import Field
from hhc_core.files.applying.layout import Layout
from hhc_core.files.cells import parsing, phrases
from hhc_core.files.cells.words import Unreadable, word_set
from hhc_core.files.proposals.survey import Survey

Doubts = Iterator[tuple[str, Mapping[Any, float]]]  # the reason, and each text that may be meant with its score
# Without these there is no right plan, so a cell under one is never simply left out.
NEEDED = (parsing.WHEN | schema.TIME_COLUMNS) - {"every_weeks"}
NEEDED |= word_set("mark entry schedule date shift_start shift_end lat lon coordinates staff_needed")
ABOUT_MARKS = "What do these marks in the grid stand for?"


class Cell:
    """`is_odd` holds if it cannot be read as it stands."""

    def __init__(self, layout: Layout, column: Field, text: str, survey: Survey) -> None:
        self.layout, self.column, self.text, self.survey = layout, column, text, survey
        self.values = layout.values(column)
        self.role, self.value, self.carers = layout.roles[column], self.values[text], survey.listed("carer", layout)
        self.is_mark, self.is_odd = self.role == "mark", isinstance(self.value, Unreadable)

    def scan(self, text: str) -> phrases.Phrase:
        return phrases.scan(text, not self.is_mark, self.layout.options)
