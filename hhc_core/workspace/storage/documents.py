"""The shapes of the stored documents. One names another by its digest, so what two have in common is stored once."""

from dataclasses import dataclass, fields
from datetime import date
from typing import Any, TypeVar

from hhc_core.model.commitments import Commitments
from hhc_core.model.plan import Plan
from hhc_core.model.report import Declined, LeftOut
from hhc_core.model.settings import Settings
from hhc_core.model.variations import Variation
from hhc_core.model.week import CarryOver
from hhc_core.workspace.book import Heading
from hhc_core.workspace.storage.codec import encode
from hhc_core.workspace.storage.contents import as_json, digest_of

T = TypeVar("T")


@dataclass(frozen=True)
class StoredArray:
    digest: str
    dtype: str


@dataclass(frozen=True, kw_only=True)
class StoredTravel:
    mode: str
    ids: tuple[str, ...]
    minutes: StoredArray
    km: StoredArray | None = None
    source: str
    points: tuple[tuple[float, float], ...] = ()
    network: str = ""


@dataclass(frozen=True, kw_only=True)
class StoredCaseload:
    tables: str
    travel: tuple[StoredTravel, ...] = ()
    settings: Settings
    is_benchmark: bool = False
    carry_over: CarryOver | None = None

    @property
    def fingerprint(self) -> str:
        """Of the tables and travel times. Settings do not count, since each scenario has its own."""
        return digest_of(as_json([self.tables, encode(self.travel)]))


@dataclass(frozen=True, kw_only=True)
class Record:
    """A result without its caseload, and without its figures, which `rules` works out afresh."""

    plan: Plan
    left_out: tuple[LeftOut, ...] = ()
    declined: tuple[Declined, ...] = ()
    method: str
    seconds: float
    lower_bound: float | None = None
    optimal: bool = False
    notes: tuple[str, ...] = ()
    commitments: Commitments | None = None
    variations: tuple[Variation, ...] = ()


@dataclass(frozen=True, kw_only=True)
class StoredEntry(Heading):
    caseload: str
    record: str


@dataclass(frozen=True, kw_only=True)
class StoredBook:
    usuals: tuple[StoredEntry, ...]
    weeks: tuple[StoredEntry, ...] = ()
    since: date
    worked: str  # the digest of the history, which changes only once a week


def recast(source: Any, kind: type[T], /, **own: Any) -> T:
    """A stored shape from the thing itself, or the other way round. Fields that are not given go by their names."""
    names = (field.name for field in fields(kind) if field.name not in own)  # type: ignore[arg-type]
    return kind(**{name: getattr(source, name) for name in names}, **own)
