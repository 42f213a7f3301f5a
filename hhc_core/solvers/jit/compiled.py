"""How compiled code is declared. With NUMBA_DISABLE_JIT=1 it all runs as plain Python, and can be stepped through."""

import inspect
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np

from hhc_core.solvers.jit.cache import cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])
Arrays = TypeVar("Arrays")

TESTED_VERSIONS = ("0.62", "0.68")  # any other numba is used through its public interface, which is slower
USES_INTERNALS = numba.__version__.startswith(TESTED_VERSIONS) and not (
    numba.config.DISABLE_JIT or os.environ.get("HHC_PUBLIC_NUMBA")
)
if USES_INTERNALS:
    from hhc_core.solvers.jit import internals


def inner(function: Function, inline: bool = False) -> Function:
    """Callable from compiled code only. It may not allocate."""
    if not USES_INTERNALS:
        return cast(Function, numba.njit(error_model="numpy")(function))
    # Left unsaid, `forceinline` would be inherited from whichever caller is compiled first.
    dispatcher = numba.njit(error_model="numpy", forceinline=inline, **internals.INNER_OPTIONS)(function)
    internals.widen_arguments(dispatcher)
    return cast(Function, dispatcher)


def inlined(function: Function) -> Function:
    """Like `inner`, for the few lines that the hottest loops call."""
    return inner(function, inline=True)


def view(function: Function) -> Function:
    """For a line that returns a slice of an array, which `inner` functions cannot. It is pasted into its callers."""
    return cast(Function, numba.njit(inline="always")(function))


def entry(function: Function) -> Function:
    """Callable from Python. Releases the GIL, and is compiled once per user, also from a read-only install."""
    if numba.config.DISABLE_JIT:
        return np.errstate(all="ignore")(function)  # hashes and random numbers overflow on purpose
    options = {"nogil": True, "error_model": "numpy"} | (internals.ENTRY_OPTIONS if USES_INTERNALS else {})
    usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(_folder_of(function))
    try:
        dispatcher = numba.njit(cache=True, **options)(function)
    except RuntimeError:  # no folder can be written to
        return cast(Function, numba.njit(**options)(function))
    finally:
        numba.config.CACHE_DIR = usual
    if USES_INTERNALS:
        internals.load_without_compiler(dispatcher)
    return cast(Function, dispatcher)


def is_cached(function: Callable[..., Any]) -> bool:
    """Whether an entry's first call will take a moment rather than most of a minute."""
    return bool(numba.config.DISABLE_JIT or getattr(function, "signatures", ())) or any(
        _folder_of(function).rglob("*.nbc")
    )


def _folder_of(function: Callable[..., Any]) -> Path:
    compiler = f"{sys.implementation.cache_tag} {numba.__version__} {USES_INTERNALS}"
    return cache_folder(Path(inspect.getfile(inspect.unwrap(function))), compiler)


def by_reference(arrays: Arrays) -> Arrays:
    """Makes a named tuple cheap to hand to `inner` functions, until the calling function returns."""
    return arrays


by_reference = internals.by_reference if USES_INTERNALS else inner(by_reference)
