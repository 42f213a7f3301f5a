"""Files are written whole or not at all."""

import os
import re
import tempfile
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from hhc_core.files.cells.words import tidy
from hhc_core.model.errors import PlannerError

_RESERVED_ON_WINDOWS = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)
_LONGEST_NAME = 120  # bytes


def write_atomically(path: str | os.PathLike[str], data: bytes) -> None:
    write_files(Path(path).parent, {Path(path).name: data})


def write_files(folder: str | os.PathLike[str], files: Mapping[str, bytes], stale: Iterable[str] = ()) -> None:
    """All files are safely on disk before any takes its name, so a full disk leaves the earlier set as it was.

    Only their owner can read them. Files named in `stale` and not written anew are removed.
    """
    folder, drafts = Path(folder), {}
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name, data in files.items():
            if (folder / name).is_dir():
                raise PlannerError(f"Could not write {folder / name}: a folder has that name. Choose another place.")
            handle, drafts[name] = tempfile.mkstemp(dir=folder, prefix=".", suffix=".part")
            with os.fdopen(handle, "wb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
        for name, draft in drafts.items():
            Path(draft).replace(folder / name)
        for name in set(stale) - set(files):
            (folder / name).unlink(missing_ok=True)
    except OSError as error:
        remedy = "Check that the disk has room, that you may write there, and that no file is open in another program."
        raise PlannerError(f"Could not write to {folder}: {error.strerror or error}. {remedy}") from error
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                Path(draft).unlink(missing_ok=True)


def safe_file_name(text: str) -> str:
    """One harmless name on every system, with its accents. Different texts can give the same name."""
    name = re.sub(r"[^\w .-]+", "_", tidy(text)).encode()[:_LONGEST_NAME].decode(errors="ignore")
    name = re.sub(r"\.{2,}", ".", name).strip(" ._-") or "unnamed"
    return f"_{name}" if _RESERVED_ON_WINDOWS.match(name) else name
