"""A column whose texts may say something of their rows."""

from collections.abc import Iterator

from hhc_core.files.applying.grid import DAY_HEADING, LOOK, Field
from hhc_core.files.applying.layout import Layout
from hhc_core.files.proposals.survey import Survey
from hhc_core.files.vocabulary import is_beside_the_point

Found = Iterator[tuple[str, str, float, str]]  # a cell's text, what becomes of its rows, the score and the reason
MOST_TEXTS = 3_000  # in a column


class Subject:
    """`is_free` holds for free text, and `is_idle` for a column that is about something else."""

    def __init__(self, layout: Layout, column: Field, survey: Survey) -> None:
        self.layout, self.column, self.survey = layout, column, survey
        self.role = layout.roles.get(column, "status" if layout.bands and column.is_status_label else "")
        self.texts, self.is_real = column.distinct[:MOST_TEXTS], column.position is not None
        self.is_idle = not self.role and is_beside_the_point(column.title)  # such as Round or GP
        self.is_free = self.role in ("", "notes") and not self.is_idle and column.header not in (LOOK, DAY_HEADING)
        self.is_about_care = layout.table in ("visits", "patients") and not layout.is_ours
