"""An OpenStreetMap extract on this computer."""

import hashlib
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from hhc_core.model.errors import PlannerError

ADVICE = "Choose an OpenStreetMap extract of your area, a file that ends in .osm.pbf."


@dataclass(frozen=True)
class MapFile:
    path: Path
    digest: str  # of its content, so that a newer extract under the same name is never served from the cache


def open_map_file(name: str | Path) -> MapFile:
    try:
        path = Path(str(name).strip().strip('"')).expanduser().resolve()  # Windows copies a path with its quotes
        if not path.is_file():
            raise PlannerError(f"There is no file '{name}'. {ADVICE}")
        with path.open("rb") as file:
            if b"OSMHeader" not in file.read(64):
                raise PlannerError(f"'{path.name}' is not a map file. {ADVICE}")
        facts = path.stat()
        return MapFile(path, _digest(path, facts.st_size, facts.st_mtime_ns))
    except (OSError, ValueError, RuntimeError) as error:
        raise PlannerError(f"'{name}' cannot be read ({error}). {ADVICE}") from error


@lru_cache(maxsize=8)
def _digest(path: Path, _size: int, _changed: int) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()[:32]
