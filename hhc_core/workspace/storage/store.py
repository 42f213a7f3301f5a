"""Caseloads, results and books, stored by digest. What was read is kept, so a page switch reads nothing twice."""

from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hhc_core import rules
from hhc_core.model.caseload import TABLES, Caseload, TravelTable
from hhc_core.model.commitments import Commitments
from hhc_core.model.remembering import once
from hhc_core.model.report import Result
from hhc_core.model.rows import History
from hhc_core.model.variations import Variation
from hhc_core.rules.as_it_stands import as_it_stands
from hhc_core.workspace.book import Book, Entry, Filed
from hhc_core.workspace.memory import Memory
from hhc_core.workspace.storage.codec import decode, encode
from hhc_core.workspace.storage.contents import LARGEST_ARRAY, LARGEST_DOCUMENT, Contents, as_json
from hhc_core.workspace.storage.database import Migration
from hhc_core.workspace.storage.documents import (
    Record,
    StoredArray,
    StoredBook,
    StoredCaseload,
    StoredEntry,
    StoredTravel,
    recast,
)
from hhc_core.workspace.storage.errors import Conflict, Damaged, TooNew

ARRAY_TYPES = ("<f8", "<f4")
WORKED_OUT_KEPT = 128


class Store(Contents):
    """Contents never change under their digest, so nothing kept here can go out of date."""

    def __init__(self, path: Path, migrate: Migration) -> None:
        super().__init__(path, migrate)
        self.forget()

    def forget(self) -> None:
        self.caseload = lru_cache(64)(self._read_caseload)
        self.record = lru_cache(128)(lambda digest: decode(Record, self.document(digest)))
        self.book = lru_cache(16)(self._read_book)
        self.remembered = Memory(WORKED_OUT_KEPT)
        self._tables = lru_cache(16)(self._read_tables)
        self._travel = lru_cache(6)(self._read_travel)

    def outline(self, digest: str) -> StoredCaseload:
        return decode(StoredCaseload, self.document(digest))

    def result(self, caseload: str, record: str) -> Result:
        return self.remembered((caseload, record), lambda: _checked(self.caseload(caseload), self.record(record)))

    def put_caseload(self, caseload: Caseload) -> str:
        """Scenarios that differ only in settings share all the rest."""
        tables = self.put_bytes(_tables_of(caseload), LARGEST_DOCUMENT)
        travel = tuple(self._put_travel(mode, caseload.travel[mode]) for mode in sorted(caseload.travel))
        outline = encode(recast(caseload, StoredCaseload, tables=tables, travel=travel))
        # Every setting is written out, so that a new default never changes an old plan.
        outline["settings"] = encode(caseload.settings, keep_defaults=True)
        arrays = [array.digest for table in travel for array in (table.minutes, table.km) if array]
        return self.put_document(outline, [tables, *arrays])

    def put_result(
        self, result: Result, commitments: Commitments | None = None, variations: tuple[Variation, ...] = ()
    ) -> Filed:
        record = recast(result, Record, commitments=commitments, variations=variations)
        return Filed(self.put_caseload(result.caseload), self.put_document(encode(record)), self.result)

    def put_in_use(self, result: Result) -> Filed:
        """With the time of its last change, which is why a round may leave or turn back when it does."""
        now = result.report.commitments and result.report.commitments.now
        filed = self.put_result(result, Commitments(now=now) if now else None)
        self.remembered((filed.caseload, filed.record), lambda: result)  # the next page need not check it again
        return filed

    def put_book(self, book: Book) -> str:
        """Only the plans that are not in the workspace yet are written."""
        usuals, weeks = tuple(map(self._put_entry, book.usuals)), tuple(map(self._put_entry, book.weeks))
        worked = self.put_document(encode(book.worked))
        parts = {worked, *(digest for entry in (*usuals, *weeks) for digest in (entry.caseload, entry.record))}
        return self.put_document(encode(StoredBook(usuals=usuals, weeks=weeks, since=book.since, worked=worked)), parts)

    def _put_entry(self, entry: Entry) -> StoredEntry:
        filed = entry.source if isinstance(entry.source, Filed) else self.put_in_use(entry.source)
        if not (self.holds(filed.caseload) and self.holds(filed.record)):
            raise Conflict("The plan in use")
        return recast(entry, StoredEntry, caseload=filed.caseload, record=filed.record)

    def _put_travel(self, mode: str, table: TravelTable) -> StoredTravel:
        km = None if table.km is None else self._put_array(table.km)
        # A field that `TravelTable` gains and `StoredTravel` lacks fails here, and is not dropped in silence.
        details: dict[str, Any] = vars(table) | {"mode": mode, "minutes": self._put_array(table.minutes), "km": km}
        return StoredTravel(**details)

    def _put_array(self, array: NDArray[np.floating]) -> StoredArray:
        dtype = array.dtype.str if array.dtype.str in ARRAY_TYPES else ARRAY_TYPES[0]
        data = np.ascontiguousarray(array, dtype).reshape(-1).view(np.uint8).data
        return StoredArray(self.put_bytes(data, LARGEST_ARRAY), dtype)

    def _read_book(self, digest: str) -> Book:
        book = decode(StoredBook, self.document(digest))
        if not book.usuals:
            raise Damaged
        usuals, weeks = (
            tuple(recast(it, Entry, source=Filed(it.caseload, it.record, self.result)) for it in entries)
            for entries in (book.usuals, book.weeks)
        )
        worked = decode(tuple[History, ...], self.document(book.worked))
        return Book(usuals=usuals, weeks=weeks, since=book.since, worked=worked)

    def _read_caseload(self, digest: str) -> Caseload:
        outline = self.outline(digest)
        travel = {stored.mode: self._travel(stored) for stored in outline.travel}
        return recast(outline, Caseload, travel=travel, **self._tables(outline.tables))

    def _read_tables(self, digest: str) -> dict[str, Any]:
        document = self.document(digest)
        if not isinstance(document, dict):
            raise Damaged
        if document.keys() - TABLES.keys():
            raise TooNew
        return {name: decode(Caseload.__annotations__[name], document.get(name, [])) for name in TABLES}

    def _read_travel(self, stored: StoredTravel) -> TravelTable:
        size = len(stored.ids)
        if len(stored.points) not in (0, size):
            raise Damaged
        km = self._read_array(stored.km, size) if stored.km else None
        return recast(stored, TravelTable, minutes=self._read_array(stored.minutes, size), km=km)

    def _read_array(self, stored: StoredArray, size: int) -> NDArray[np.floating]:
        if stored.dtype not in ARRAY_TYPES:
            raise Damaged
        length = size * size * np.dtype(stored.dtype).itemsize
        data = self.get_bytes(stored.digest, min(length, LARGEST_ARRAY))
        if len(data) != length:
            raise Damaged
        return np.frombuffer(data, stored.dtype).reshape(size, size)


@once
def _tables_of(caseload: Caseload) -> bytes:
    """Most changes to a plan leave its caseload as it was."""
    return as_json({name: encode(rows) for name in TABLES if (rows := getattr(caseload, name))})


def _checked(caseload: Caseload, record: Record) -> Result:
    commitments = record.commitments
    if commitments and commitments.reference is None and commitments.now:
        report = as_it_stands(caseload, record.plan, commitments.now)
    else:
        report = rules.check(caseload, record.plan, commitments)
    return recast(record, Result, caseload=caseload, report=report)
