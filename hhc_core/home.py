"""The user's data folder. Everything in it may name patients, so only its owner can read it."""

import os
from pathlib import Path

from platformdirs import user_data_path


def data_folder() -> Path:
    """`HHC_HOME`, or else the system's usual place. Made if it is missing."""
    chosen = os.environ.get("HHC_HOME")
    folder = Path(chosen).expanduser() if chosen else user_data_path("hhc-planner", appauthor=False)
    return _private(folder.absolute())


def cache_folder(name: str = "") -> Path:
    """For what can be fetched or worked out again. Deleting the workspace for good deletes it too."""
    return _private(_private(data_folder() / "cache") / name)


def _private(folder: Path) -> Path:
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder
