"""The workspace as one file to take away, and the ways to be rid of it."""

import os
import re
import sqlite3
from contextlib import closing, suppress
from datetime import datetime
from pathlib import Path

from hhc_core.home import cache_folder
from hhc_core.scratch import SCRATCH_NAME
from hhc_core.travel.cache import cached_files
from hhc_core.workspace import Workspace
from hhc_core.workspace.storage.contents import purge
from hhc_core.workspace.storage.database import configure, plain_errors, uri_of
from hhc_core.workspace.storage.errors import Unusable
from hhc_core.workspace.storage.layouts import APPLICATION_ID

BLOCK = 2**20
_SQLITE_ENDINGS = ("", "-journal", "-wal", "-shm")
# What the planner adds to the workspace's name: a file set aside, the copy from before a migration, a first draft.
_OWN_ENDINGS = r"(\.set-aside-[\d-]+|\.format-\d+(-[\d-]+)?|\.new\w{8})(-journal|-wal|-shm)?"


def download(workspace: Workspace) -> bytes:
    """A workspace file like the one in use, without what she has deleted."""
    with workspace.store.reading() as connection, closing(sqlite3.connect(":memory:", isolation_level=None)) as copy:
        connection.backup(copy)
        configure(copy)
        purge(copy)
        copy.execute("VACUUM")
        return copy.serialize()


def set_aside(workspace: Workspace) -> Path:
    """Gives a file that cannot be opened another name, with its bytes as they are, and starts an empty workspace."""
    path = workspace.store.path
    aside = path.with_name(f"{path.name}.set-aside-{datetime.now():%Y%m%d-%H%M%S-%f}")
    with workspace.store.lock, plain_errors():
        _require_not_in_use(path)
        for ending in _SQLITE_ENDINGS:  # SQLite would apply a stray journal to the new file
            if (part := Path(f"{path}{ending}")).exists():
                part.rename(f"{aside}{ending}")
    return aside


def erase(workspace: Workspace) -> list[Path]:
    """Overwrites and deletes what the planner wrote in the data folder, whatever state it is in.

    Returns the files that stay there and may name patients: copies of a workspace, and strangers in the cache.
    """
    path = workspace.store.path
    with workspace.store.lock, plain_errors():
        set_aside(workspace)  # so that a kill half-way leaves an empty workspace, not a damaged one
        workspace.store.forget()
        own_name, caches = re.compile(re.escape(path.name) + _OWN_ENDINGS), cache_folder()
        drafts = [entry for entry in (*path.parent.iterdir(), *caches.iterdir()) if SCRATCH_NAME.match(entry.name)]
        earlier = [entry for entry in path.parent.iterdir() if own_name.fullmatch(entry.name)]
        for entry in (*earlier, *drafts, *cached_files()):
            _destroy(entry)
        for folder in (caches / "travel", caches):
            with suppress(OSError):  # it holds files of hers
                folder.rmdir()
        strangers = [file for file in caches.rglob("*") if file.is_file()]
        return sorted([*filter(_is_a_workspace, path.parent.iterdir()), *strangers])


def _require_not_in_use(path: Path) -> None:
    """Raises `Locked` while another program is writing to it."""
    if path.exists():
        with suppress(Unusable), plain_errors(), closing(sqlite3.connect(uri_of(path), uri=True, timeout=1)) as probe:
            probe.execute("BEGIN IMMEDIATE")


def _is_a_workspace(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            header = file.read(72)
    except OSError:
        return False
    return header.startswith(b"SQLite format 3") and int.from_bytes(header[68:]) == APPLICATION_ID


def _destroy(path: Path) -> None:
    """A link is removed, and what it leads to is left."""
    if path.is_symlink():
        path.unlink()
    elif path.is_dir():
        for entry in list(path.iterdir()):
            _destroy(entry)
        path.rmdir()
    else:
        _shred(path)


def _shred(path: Path) -> None:
    try:
        with path.open("r+b") as file:
            for _ in range(0, path.stat().st_size, BLOCK):
                file.write(bytes(min(BLOCK, path.stat().st_size - file.tell())))
            file.flush()
            os.fsync(file.fileno())
    except OSError:
        pass  # on a full disk that copies on write, it can still be deleted
    path.unlink()
