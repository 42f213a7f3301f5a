"""Runs the CBC program so that it ends when it is told to. PuLP's own runner can only wait for it."""

import atexit
import os
import shutil
import signal
import subprocess
import sys
import time
from contextlib import suppress
from functools import cache
from pathlib import Path

from hhc_core.model.errors import PlannerError
from hhc_core.solvers.contract import Budget

POLL_SECONDS = 0.02
GRACE_SECONDS = 0.3  # for an interrupted CBC to write down its best solution, before it is killed
REINSTALL = 'Install it again with: pip install --force-reinstall "pulp[cbc]" cbcbox'
IS_WINDOWS = sys.platform == "win32"
_NO_WINDOW = getattr(subprocess, "CREATE_NO_WINDOW", 0)
# Windows sends Ctrl-C only to a whole console, and only from inside it. So a second process joins CBC's hidden one.
_CTRL_C_ON_WINDOWS = """
import ctypes, sys
kernel = ctypes.windll.kernel32
kernel.FreeConsole()
if kernel.AttachConsole(int(sys.argv[1])):
    kernel.SetConsoleCtrlHandler(None, True)
    kernel.GenerateConsoleCtrlEvent(0, 0)
"""

_running: set[subprocess.Popen[bytes]] = set()


class CbcError(PlannerError):
    """CBC is missing, or it crashed."""


@cache
def executable() -> str:
    try:
        import cbcbox

        return str(cbcbox.cbc_bin_path())
    except ImportError:
        if found := shutil.which("cbc"):
            return found
        raise CbcError(f"The CBC solver is not installed. {REINSTALL}") from None


def run_cbc(arguments: list[str], folder: Path, budget: Budget) -> str | None:
    """CBC's log, or None if it had to be killed. No process is left, whatever is raised."""
    if budget.is_spent:
        return None
    log = folder / "log.txt"
    with log.open("wb") as output:
        process = _launch([executable(), *arguments], folder, output.fileno())
    _running.add(process)
    try:
        while not _has_ended(process, POLL_SECONDS) and not budget.is_spent:
            pass
        interrupted = process.poll() is None
        if interrupted:
            _interrupt(process)
            _has_ended(process, GRACE_SECONDS)
    finally:
        _end(process)
    if process.returncode == 0:
        return log.read_text(encoding="utf-8", errors="replace")
    if interrupted or process.returncode == -signal.SIGINT:
        return None
    raise CbcError(f"The CBC solver stopped unexpectedly (exit code {process.returncode}). Try the method 'search'.")


def _interrupt(process: subprocess.Popen[bytes]) -> None:
    """Ctrl-C makes CBC write its best solution and end."""
    if IS_WINDOWS:
        with suppress(OSError, subprocess.TimeoutExpired):
            command = [sys.executable, "-I", "-S", "-c", _CTRL_C_ON_WINDOWS, str(process.pid)]
            subprocess.run(command, timeout=5, check=False, creationflags=_NO_WINDOW)
    else:
        process.send_signal(signal.SIGINT)


def _launch(command: list[str], folder: Path, output: int) -> subprocess.Popen[bytes]:
    try:
        return subprocess.Popen(
            command,
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.STDOUT,
            env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
            creationflags=_NO_WINDOW,
        )
    except OSError as error:
        raise CbcError(f"The CBC solver could not be started ({error.strerror}). {REINSTALL}") from error


def _has_ended(process: subprocess.Popen[bytes], seconds: float) -> bool:
    """Looks every two milliseconds: `Popen.wait` backs off, which doubles the time of a short solve."""
    until = time.monotonic() + seconds
    while process.poll() is None and time.monotonic() < until:
        time.sleep(0.002)
    return process.poll() is not None


def _end(process: subprocess.Popen[bytes]) -> None:
    with suppress(OSError):
        process.kill()
    process.wait()
    _running.discard(process)


@atexit.register
def _end_all() -> None:
    """A background thread is dropped at exit without running its `finally`."""
    for process in list(_running):
        _end(process)
