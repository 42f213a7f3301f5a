"""Documents and arrays, compressed and stored once under the SHA-256 of their bytes."""

import hashlib
import json
import sqlite3
import zlib
from collections.abc import Iterable
from typing import Any

from hhc_core.workspace.storage.database import Database
from hhc_core.workspace.storage.errors import Conflict, Damaged, WorkspaceError

LARGEST_DOCUMENT = 64 * 2**20  # bytes unpacked; a week of 20,000 visits takes about 4 MB
LARGEST_ARRAY = 512 * 2**20  # a travel table of 8,000 addresses

_DROP_UNUSED = """
WITH RECURSIVE used(digest) AS (
    SELECT caseload FROM caseloads
    UNION SELECT caseload FROM scenarios UNION SELECT record FROM scenarios
    UNION SELECT caseload FROM rota_steps UNION SELECT book FROM rota_steps
    UNION SELECT caseload FROM publications UNION SELECT record FROM publications
    UNION SELECT part.value FROM used JOIN contents USING (digest), json_each(contents.parts) AS part
)
DELETE FROM contents WHERE digest NOT IN used
"""


def digest_of(data: bytes | memoryview) -> str:
    return hashlib.sha256(data).hexdigest()


def as_json(document: Any) -> bytes:
    return json.dumps(document, sort_keys=True, separators=(",", ":"), allow_nan=False).encode()


def from_json(text: str | bytes) -> Any:
    try:
        return json.loads(text, parse_constant=int)  # `int` refuses NaN and Infinity, which are never written
    except (TypeError, ValueError, RecursionError) as error:
        raise Damaged from error


def purge(connection: sqlite3.Connection, before: str = "9999") -> None:
    """What was deleted before this time is gone for good."""
    connection.execute("DELETE FROM caseloads WHERE deleted < ?", (before,))
    connection.execute("DELETE FROM scenarios WHERE deleted < ?", (before,))
    connection.execute(_DROP_UNUSED)


class Contents(Database):
    def holds(self, digest: str) -> bool:
        return bool(self.row("SELECT 1 FROM contents WHERE digest = ?", digest))

    def put_bytes(self, data: bytes | memoryview, limit: int, parts: Iterable[str] = ()) -> str:
        """`parts` are the digests that it refers to, which are kept for as long as it is."""
        if len(data) > limit:  # it could never be read back
            raise WorkspaceError(f"This is too large to save: over {limit // 2**20} MB. Split the caseload by area.")
        if not self.holds(digest := digest_of(data)):
            self.insert("contents", digest=digest, parts=json.dumps(sorted(parts)), data=zlib.compress(data, 1))
        return digest

    def put_document(self, document: Any, parts: Iterable[str] = ()) -> str:
        return self.put_bytes(as_json(document), LARGEST_DOCUMENT, parts)

    def get_bytes(self, digest: str, limit: int) -> bytes:
        if (row := self.row("SELECT data FROM contents WHERE digest = ?", digest)) is None:
            raise Conflict("This caseload or plan")  # it was replaced since its row was read
        try:
            data = zlib.decompressobj().decompress(row["data"], limit + 1)
        except (TypeError, zlib.error) as error:
            raise Damaged from error
        if len(data) > limit or digest_of(data) != digest:
            raise Damaged
        return data

    def document(self, digest: str) -> Any:
        return from_json(self.get_bytes(digest, LARGEST_DOCUMENT))

    def drop_unused(self) -> None:
        """So that a patient who was removed does not linger in an old version of the caseload."""
        self.change(_DROP_UNUSED)


def unpacks_to_more(connection: sqlite3.Connection, limit: int) -> bool:
    """Measures a piece at a time, so that a small file cannot fill the memory."""
    for (packed,) in connection.execute("SELECT data FROM contents"):
        unpacker = zlib.decompressobj()
        while packed and not unpacker.eof:
            try:
                limit -= len(unpacker.decompress(packed, 16 * 2**20))
            except zlib.error as error:
                raise Damaged from error
            if limit < 0:
                return True
            packed = unpacker.unconsumed_tail
    return False
