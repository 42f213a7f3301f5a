"""Sets HHC Planner up in the folder .venv and runs it. It needs nothing but Python.

python start.py                  opens the dashboard
python start.py test [OPTIONS]   runs the tests; the options go to pytest
python start.py add EXTRA...     installs an optional part: roads, cpsat or sign-in
python start.py plan ...         runs any other `hhc` command
"""

from __future__ import annotations

import json
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

OLDEST, NEWEST = (3, 11), (3, 13)
ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
RECORD = ENVIRONMENT / "installed.json"
BROWSERS = ("chromium", "chromium-browser", "google-chrome")


def main(arguments: list[str]) -> int:
    require_supported_python(sys.version_info[:2])
    if arguments[:1] == ["add"]:
        set_up(set(arguments[1:]))
        return 0
    if arguments[:1] != ["test"]:
        set_up(set())
        return run([str(PYTHON), "-m", "hhc_core", *arguments])
    set_up({"test"})
    if not any(map(shutil.which, BROWSERS)):
        step("Fetching Chromium for the browser tests", [str(PYTHON), "-m", "playwright", "install", "chromium"])
    os.chdir(ROOT)
    return run([str(PYTHON), "-m", "pytest", *arguments[1:]])


def require_supported_python(version: tuple[int, int]) -> None:
    if not OLDEST <= version <= NEWEST:
        oldest, newest, this = (".".join(map(str, numbers)) for numbers in (OLDEST, NEWEST, version))
        command = f"py -{newest}" if os.name == "nt" else f"python{newest}"
        sys.exit(
            f"HHC Planner needs Python {oldest} to {newest}, and this is Python {this}.\n"
            f"Install Python {newest} from https://www.python.org/downloads/ and run: {command} start.py"
        )


def set_up(extras: set[str]) -> None:
    """Installs only what is missing or has changed since the last time."""
    import tomllib

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    if not extras <= project["optional-dependencies"].keys():
        sys.exit(f"There is no such extra. Choose from: {', '.join(project['optional-dependencies'])}.")
    # An environment holds absolute paths, so it does not survive a move of the folder or of Python.
    place = [str(ROOT), sys.base_prefix, *sys.version_info[:2]]
    needs = [project["dependencies"], project["optional-dependencies"]]
    record = read_record()
    wanted = {"place": place, "needs": needs, "extras": sorted(extras.union(map(str, record.get("extras", []))))}
    if not PYTHON.exists() or record.get("place") != place:
        step("Making a virtual environment in .venv", [sys.executable, "-m", "venv", "--clear", str(ENVIRONMENT)])
        record = {**wanted, "needs": []}
        RECORD.write_text(json.dumps(record), encoding="utf-8")
    if record != wanted:
        target = f"{ROOT}[{','.join(wanted['extras'])}]" if wanted["extras"] else str(ROOT)
        step("Installing. This takes a few minutes, once", [str(PYTHON), "-m", "pip", "install", "-q", "-e", target])
        RECORD.write_text(json.dumps(wanted), encoding="utf-8")


def read_record() -> dict[str, list[object]]:
    try:
        return dict(json.loads(RECORD.read_text(encoding="utf-8")))
    except (OSError, ValueError):
        return {}


def step(title: str, command: list[str]) -> None:
    print(f"{title}...", file=sys.stderr, flush=True)
    if subprocess.call(command, env={**os.environ, "PIP_DISABLE_PIP_VERSION_CHECK": "1"}):
        sys.exit(
            "That step failed; the lines above say why. Check the internet connection and the free disk space "
            "(2 GB is enough), then run the same command again."
        )


def run(command: list[str]) -> int:
    """Ctrl-C is left to the command, which knows how to end well."""
    if os.name != "nt":
        os.execv(command[0], command)
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit("Stopped. Run the same command again to go on.")
