"""The SQLite file: its tables, its transactions, and its failures in plain words."""

import errno
import sqlite3
import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, closing, contextmanager
from pathlib import Path, PurePath
from typing import Any
from urllib.parse import quote

from hhc_core.scratch import scratch_file
from hhc_core.workspace.storage import layouts
from hhc_core.workspace.storage.errors import Damaged, DiskFull, Locked, WorkspaceError

LOCK_SECONDS = 30  # how long another program may keep the file to itself

Migration = Callable[[], None]  # brings an older format up to date, inside a transaction


class Database:
    """Each transaction has a connection of its own, so any thread may use it and the file may be replaced.

    A statement outside a transaction makes its own, and a transaction inside another is part of that one.
    The names of tables and columns come from this package; every value is bound.
    """

    def __init__(self, path: Path, migrate: Migration) -> None:
        self.path, self._migrate = path.absolute(), migrate
        self.lock = threading.RLock()
        self._connection: sqlite3.Connection | None = None  # of the thread that holds the lock
        self._sound_as_of: tuple[int, ...] = ()

    def reading(self) -> AbstractContextManager[sqlite3.Connection]:
        """All that is read in the block is of one moment."""
        return self._transaction("BEGIN")

    def writing(self) -> AbstractContextManager[sqlite3.Connection]:
        """All of it is on the disk when the block ends, or none of it."""
        return self._transaction("BEGIN IMMEDIATE")

    def rows(self, query: str, *values: Any) -> list[sqlite3.Row]:
        with self.reading() as connection:
            return connection.execute(query, values).fetchall()

    def row(self, query: str, *values: Any) -> sqlite3.Row | None:
        return next(iter(self.rows(query, *values)), None)

    def change(self, statement: str, *values: Any) -> None:
        with self.writing() as connection:
            connection.execute(statement, values)

    def insert(self, table: str, /, **values: Any) -> None:
        self.change(
            f"INSERT INTO {table} ({', '.join(values)}) VALUES ({', '.join('?' * len(values))})", *values.values()
        )

    def update(self, table: str, row_id: str, /, **values: Any) -> None:
        self.change(f"UPDATE {table} SET {' = ?, '.join(values)} = ? WHERE id = ?", *values.values(), row_id)

    @contextmanager
    def _transaction(self, begin: str) -> Iterator[sqlite3.Connection]:
        with self.lock, plain_errors():
            if self._connection:
                yield self._connection
                return
            if not self.path.exists():
                self._create()
            connection = sqlite3.connect(uri_of(self.path), uri=True, timeout=LOCK_SECONDS, isolation_level=None)
            try:
                self._connection = connection
                self._make_ready(connection)
                connection.execute(begin)
                yield connection
                connection.execute("COMMIT")
                if connection.total_changes:
                    self._sound_as_of = self._stamp()
            finally:
                self._connection = None
                connection.close()

    def _make_ready(self, connection: sqlite3.Connection) -> None:
        configure(connection)
        if self._stamp() != self._sound_as_of:  # first use, or something else has written to it
            layouts.verify(connection)
            if layouts.format_of(connection) < layouts.FORMAT:
                connection.execute("BEGIN IMMEDIATE")
                self._migrate()
                connection.execute("COMMIT")
            self._sound_as_of = self._stamp()

    def _create(self) -> None:
        """Built beside its place and then moved there, so that a kill never leaves half a file."""
        self.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        with scratch_file(self.path.parent) as draft:
            with closing(sqlite3.connect(draft)) as connection:
                layouts.create(connection)
            if not self.path.exists():
                draft.replace(self.path)

    def _stamp(self) -> tuple[int, ...]:
        status = self.path.stat()
        return status.st_ino, status.st_size, status.st_mtime_ns


def uri_of(path: PurePath) -> str:
    """Opens the file only if it is there. `Path.as_uri` makes a host of a network share, which SQLite refuses."""
    text = path.as_posix()
    return f"file://{quote(text if text.startswith('/') else '/' + text, safe='/:')}?mode=rw"


def configure(connection: sqlite3.Connection) -> None:
    connection.row_factory = sqlite3.Row
    # secure_delete overwrites what is deleted; temp_store keeps names out of the system's temporary folder.
    for pragma in ("foreign_keys = ON", "secure_delete = ON", "trusted_schema = OFF", "temp_store = MEMORY"):
        connection.execute(f"PRAGMA {pragma}")


@contextmanager
def plain_errors() -> Iterator[None]:
    try:
        yield
    except sqlite3.DatabaseError as error:
        raise _explained(getattr(error, "sqlite_errorcode", sqlite3.SQLITE_CORRUPT) & 0xFF) from error
    except OSError as error:
        is_full = error.errno in (errno.ENOSPC, errno.EDQUOT)
        raise _explained(sqlite3.SQLITE_FULL if is_full else sqlite3.SQLITE_IOERR) from error


def _explained(code: int) -> WorkspaceError:
    if code == sqlite3.SQLITE_FULL:
        return DiskFull()
    if code in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED, sqlite3.SQLITE_PROTOCOL):
        return Locked()
    if code in (sqlite3.SQLITE_IOERR, sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_READONLY, sqlite3.SQLITE_PERM):
        return WorkspaceError(
            "The workspace could not be read or written. Everything saved before is safe. Check that the disk is "
            "not full and that you may write to the data folder, or set HHC_HOME to a folder that you may."
        )
    return Damaged()
