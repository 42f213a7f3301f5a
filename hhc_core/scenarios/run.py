"""One piece of work in the queue, as the pages see it."""

import secrets
import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal

from hhc_core.model.plan import Plan
from hhc_core.model.report import Result
from hhc_core.solvers.contract import Budget

# bounding: the plan is saved, and the planner is working out how far from the best it can be.
State = Literal["waiting", "running", "bounding", "done", "cancelled", "failed"]


@dataclass(eq=False, kw_only=True)
class Run:
    """Written by the queue's thread and read by any other."""

    label: str
    caseload_id: str | None
    budget: Budget
    work: Callable[["Run"], object] | None = field(repr=False)  # dropped when it is over, with the caseload it holds
    id: str = field(default_factory=lambda: secrets.token_hex(8))
    state: State = "waiting"
    is_compiling: bool = False
    is_stopping: bool = False
    best: Plan | None = field(default=None, repr=False)
    result: Result | None = field(default=None, repr=False)
    scenario_id: str | None = None
    error: str = ""
    _over: threading.Event = field(default_factory=threading.Event, repr=False)
    _turn: threading.Lock = field(default_factory=threading.Lock, repr=False)

    @property
    def is_active(self) -> bool:
        """There is no plan to show yet."""
        return self.state in ("waiting", "running")

    @property
    def is_over(self) -> bool:
        return self._over.is_set()

    @property
    def progress(self) -> float:
        if self.state == "waiting" or self.is_compiling:
            return 0.0
        if self.state != "running":
            return 1.0
        return min(0.99, 1 - self.budget.remaining / self.budget.seconds) if self.budget.seconds else 0.0

    @property
    def status(self) -> str:
        if self.is_compiling:
            return "Getting ready. The very first plan takes a minute or two longer."
        if self.is_stopping and not self.is_over:
            return "Stopping, and keeping the best plan so far."
        return {
            "waiting": "Waiting for its turn.",
            "running": "Planning.",
            "bounding": "The plan is saved. Checking how much better any plan could be.",
            "done": "Stopped early, with the best plan so far." if self.is_stopping else "Done.",
            "cancelled": "Cancelled before it began.",
            "failed": self.error,
        }[self.state]

    def stop(self) -> None:
        """A run under way keeps its best plan; one that is waiting never starts."""
        with self._turn:
            if self.is_active or self.state == "bounding":
                self.is_stopping = True
            if self.state == "waiting":
                self.end("cancelled")

    def wait(self, timeout: float | None = None) -> bool:
        """Whether it is over."""
        return self._over.wait(timeout)

    def begin(self) -> bool:
        """False if it was cancelled first."""
        with self._turn:
            if self.state == "waiting":
                self.state = "running"
            return self.state == "running"

    def end(self, state: State, error: str = "") -> None:
        self.error, self.work, self.is_compiling, self.state = error, None, False, state
        self._over.set()
