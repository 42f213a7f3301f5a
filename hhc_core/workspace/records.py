"""What a workspace holds. Caseloads and results are read on first use, so listing these costs nothing."""

from dataclasses import dataclass, field
from datetime import date, datetime

from hhc_core.model.caseload import Caseload
from hhc_core.model.errors import Notice
from hhc_core.model.report import Result
from hhc_core.model.variations import Variation
from hhc_core.workspace.book import Filed
from hhc_core.workspace.storage.store import Store


@dataclass(frozen=True, kw_only=True)
class SavedCaseload:
    id: str
    name: str
    revision: int
    warnings: tuple[Notice, ...]  # from reading it
    fingerprint: str  # of its tables and travel times
    digest: str  # of those and its settings
    store: Store = field(repr=False, compare=False)

    @property
    def caseload(self) -> Caseload:
        return self.store.caseload(self.digest)


@dataclass(frozen=True, kw_only=True)
class Scenario:
    """A named plan, with the caseload and settings that produced it."""

    id: str
    name: str
    sweep_value: float | None = None  # where it lies on its curve, if it is a point of a sweep
    caseload_id: str
    revision: int
    made: datetime
    is_stale: bool  # the saved caseload has changed since the plan was made
    digests: tuple[str, str]  # of its own caseload and of its record: a key for caching what is drawn from it
    store: Store = field(repr=False, compare=False)

    @property
    def result(self) -> Result:
        return self.store.result(*self.digests)

    @property
    def variations(self) -> tuple[Variation, ...]:
        """What was done to the saved caseload's tables to make this plan's own."""
        return self.store.record(self.digests[1]).variations


@dataclass(frozen=True)
class Step:
    """One change in the history of a caseload and its plans in use."""

    revision: int
    label: str
    made: datetime
    is_undone: bool
    book: str  # the digest of the book after it


@dataclass(frozen=True)
class Published:
    """A week as people were told it."""

    first: date
    version: int
    made: datetime
    source: Filed

    @property
    def result(self) -> Result:
        return self.source.result
