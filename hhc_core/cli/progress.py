"""What the terminal shows while the planner works, and what Ctrl-C does meanwhile."""

import os
import signal
import sys
import threading
import time
from argparse import Namespace
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from typing import Any

from tqdm import tqdm

from hhc_core.cli.terminal import Status, printable, tell
from hhc_core.model.plan import Plan
from hhc_core.solvers import compilation
from hhc_core.solvers.contract import Budget

TICK = 0.2  # seconds between redraws


def compile_search(method: str = "auto") -> None:
    """Before the clock starts, so that the first plan on a computer gets its full time too."""
    if compilation.is_compiled(method):
        compilation.warm_up(method)
        return
    tell("Preparing the planner for this computer. This happens once, and takes about a minute.")
    # Python cannot hear Ctrl-C while it is inside the compiler, so another thread goes in.
    with ThreadPoolExecutor(1) as pool, _bar("Compiling", None) as bar:
        compiling: Future[Any] = pool.submit(compilation.warm_up, method)
        try:
            while not wait([compiling], TICK).done:
                bar.refresh()
        except KeyboardInterrupt:
            tell("Stopped.")
            os._exit(Status.INTERRUPTED)  # nothing has been written, and the compiler cannot be interrupted
        compiling.result()


@contextmanager
def solving(options: Namespace, solves: int = 1, describe: Callable[[Plan], str] | None = None) -> Iterator[Budget]:
    """The budget that the flags ask for, with a progress bar. The first Ctrl-C keeps the best plan so far."""
    compile_search(getattr(options, "method", "auto"))
    best: list[Plan] = []

    def keep(plan: Plan) -> None:
        best[:] = [plan]

    seconds = None if options.iterations is not None else options.seconds * solves
    with _stop_on_interrupt() as stop, _ticking(seconds, lambda: describe(best[0]) if describe and best else ""):
        yield Budget(
            seconds=options.seconds,
            seed=options.seed,
            workers=options.workers,
            iterations=options.iterations,
            on_plan=keep if describe and sys.stderr.isatty() else None,
            should_stop=stop.is_set,
        )


@contextmanager
def looking_up() -> Iterator[Callable[[float, str], None]]:
    """A progress callback for addresses and road times. The bar appears only once it is called."""
    with _bar("", 1, delay=TICK) as bar:

        def advance(share: float, text: str) -> None:
            bar.set_description_str(printable(text), refresh=False)
            bar.update(min(share, 1) - bar.n)

        yield advance


@contextmanager
def _stop_on_interrupt() -> Iterator[threading.Event]:
    stop = threading.Event()

    def on_interrupt(*_: object) -> None:
        signal.signal(signal.SIGINT, signal.default_int_handler)  # a second one ends the command
        stop.set()

    usual = signal.signal(signal.SIGINT, on_interrupt)
    try:
        yield stop
    finally:
        signal.signal(signal.SIGINT, usual)
    if stop.is_set():
        tell("Stopped early. The best plan so far is kept.")


@contextmanager
def _ticking(seconds: float | None, status: Callable[[], str]) -> Iterator[None]:
    done, started = threading.Event(), time.monotonic()

    def redraw() -> None:
        while not bar.disable and not done.wait(TICK):
            bar.n = min(time.monotonic() - started, seconds or 0)
            bar.set_postfix_str(status())

    with _bar("Planning", seconds) as bar:
        thread = threading.Thread(target=redraw, daemon=True)
        thread.start()
        try:
            yield
        finally:
            done.set()
            thread.join()


def _bar(title: str, total: float | None, delay: float = 0) -> Any:
    """Drawn only on a terminal."""
    layout = "{desc} {percentage:3.0f}% |{bar:20}| {elapsed}{postfix}" if total else "{desc} {elapsed}{postfix}"
    return tqdm(desc=title, total=total, bar_format=layout, leave=False, disable=None, delay=delay)
