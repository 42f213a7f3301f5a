"""The `hhc` command. Modules are imported when a command needs them, to keep start-up short."""

import atexit
import errno
import gc
import os
from collections.abc import Sequence
from importlib import import_module

from hhc_core.cli.arguments import build_parser
from hhc_core.cli.terminal import Status, prepare_streams, tell
from hhc_core.model.errors import InputError, PlannerError

OBJECTS_BETWEEN_COLLECTIONS = 20_000  # at Python's usual 700, a fifth of the start-up goes on collecting garbage


def main(arguments: Sequence[str] | None = None) -> int:
    """Whatever goes wrong ends in a message and an exit status, never in a traceback."""
    prepare_streams()
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)  # spares the last collection, of memory that is about to be given back anyway
    try:
        return _run(arguments)
    except InputError as error:
        tell(*(f"Warning: {notice}" for notice in error.warnings), *(f"Error: {notice}" for notice in error.problems))
    except PlannerError as error:
        tell(*f"Error: {error}".splitlines())
    except KeyboardInterrupt:
        tell("Stopped.")
        return Status.INTERRUPTED
    except MemoryError:
        tell("Error: There is not enough memory. Close other programs, or plan fewer days at once with plan_days.")
    except OSError as error:
        tell(f"Error: {_describe(error)}")
    except Exception as error:
        if os.environ.get("HHC_DEBUG"):
            raise
        # Its message could quote a patient's name, and terminals are logged.
        tell(f"Error: The planner failed ({type(error).__name__}). Run it again with HHC_DEBUG=1 to see where.")
        return Status.FAILED
    return Status.REFUSED


def _run(arguments: Sequence[str] | None) -> int:
    options = build_parser().parse_args(arguments)
    command = options.command or "dashboard"
    module = "commands" if command in ("plan", "check", "replan") else command
    return int(getattr(import_module(f"hhc_core.cli.{module}"), command)(options))


def _describe(error: OSError) -> str:
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        return "The disk is full. Free some space and try again."
    return f"{error.filename}: {error.strerror}." if error.filename else f"{error.strerror or error}."
