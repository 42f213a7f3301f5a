"""The plans that a caseload is run on: its usual rota, and the weeks that are not simply worked out from that."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from datetime import date

from hhc_core.model.commitments import Commitments
from hhc_core.model.report import Result
from hhc_core.model.rows import History
from hhc_core.model.variations import Variation


@dataclass(frozen=True)
class Filed:
    """A result that is in the workspace, and is read only when it is needed."""

    caseload: str
    record: str
    read: Callable[[str, str], Result] = field(repr=False, compare=False)

    @property
    def result(self) -> Result:
        return self.read(self.caseload, self.record)

    @property
    def columns(self) -> dict[str, str]:
        return {"caseload": self.caseload, "record": self.record}


@dataclass(frozen=True, kw_only=True)
class Heading:
    first: date  # of its week, or of the week from which it is the usual rota
    anchor: date  # of the week that it was first made for, which says how alternating shifts fall in it
    label: str = ""  # the name of the plan that it comes from
    scenario_id: str | None = None  # None once it has been changed
    commitments: Commitments = field(default_factory=Commitments)  # with no reference
    variations: tuple[Variation, ...] = ()  # of a what-if that was adopted for this week alone
    is_worked: bool = False  # the week is over, and no longer follows the caseload


@dataclass(frozen=True, kw_only=True)
class Entry(Heading):
    source: Result | Filed

    @property
    def result(self) -> Result:
        return self.source.result if isinstance(self.source, Filed) else self.source


@dataclass(frozen=True, kw_only=True)
class Book:
    usuals: tuple[Entry, ...]  # in the order of their dates; at least one
    weeks: tuple[Entry, ...] = ()  # those that were changed by hand, published or begun, in order
    since: date  # the day on which the first plan was adopted; nothing earlier counts as worked
    worked: tuple[History, ...] = ()  # who has been to whom in the weeks that are over

    def week(self, first: date) -> Entry | None:
        return next((entry for entry in self.weeks if entry.first == first), None)

    def usual(self, first: date) -> Entry:
        """The one in force in that week. The earliest also serves the weeks before it."""
        return next((entry for entry in reversed(self.usuals) if entry.first <= first), self.usuals[0])

    def with_week(self, entry: Entry) -> "Book":
        weeks = (*(week for week in self.weeks if week.first != entry.first), entry)
        return replace(self, weeks=tuple(sorted(weeks, key=lambda week: week.first)))

    def with_past_of(self, other: "Book") -> "Book":
        """With the weeks that the other has closed as worked."""
        book = self
        for entry in other.weeks:
            if entry.is_worked:
                book = replace(book.with_week(entry), worked=other.worked)
        return book

    def with_usual(self, entry: Entry) -> "Book":
        """It holds from its week on, so it replaces any that was to begin later."""
        return replace(self, usuals=(*(usual for usual in self.usuals if usual.first < entry.first), entry))

    def with_usual_amended(self, entry: Entry) -> "Book":
        """It holds from its week until the next that the book has."""
        later = (usual for usual in self.usuals if usual.first > entry.first)
        return replace(self, usuals=(*self.with_usual(entry).usuals, *later))
