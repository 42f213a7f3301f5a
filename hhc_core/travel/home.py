"""The folder on this computer that holds the workspace and the caches."""

import os
from pathlib import Path

from platformdirs import user_data_path


def data_folder() -> Path:
    """`HHC_HOME`, or else the user's usual place for an app's data. It is not created here."""
    return Path(os.environ.get("HHC_HOME") or user_data_path("hhc-planner", appauthor=False)).expanduser()


def private_folder(*names: str) -> Path:
    """A folder inside the data folder, created if need be so that only its owner can open it."""
    folder = data_folder()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    for name in names:
        folder /= name
        folder.mkdir(mode=0o700, exist_ok=True)
    return folder
