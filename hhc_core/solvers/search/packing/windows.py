"""When each node may start, commitments included."""

from functools import cache

from hhc_core.model.commitments import MOVE_TOLERANCE
from hhc_core.solvers.forms import kinds
from hhc_core.solvers.jit.records import Table, table
from hhc_core.solvers.problem import Job
from hhc_core.solvers.search.engine.case import Window
from hhc_core.solvers.search.packing.node_index import NodeIndex

IMPOSSIBLE = {"opens": 1, "due": 0, "closes": 0}


class Windows:
    """Gathers the table of windows. Jobs that have the same ones share their rows."""

    def __init__(self, index: NodeIndex) -> None:
        self._index = index
        self._horizon = max(duty.closes for duty in index.problem.duties)
        self._rows: list[dict[str, int]] = []
        self._shared = cache(self._add)

    def table(self) -> Table[Window]:
        return table(Window, self._rows)

    def of_job(self, job: Job) -> tuple[int, int]:
        """The range of its rows."""
        problem, promises = self._index.problem, self._index.promises
        first, last, promise = promises.now_on(job.day), self._horizon, promises.jobs.get(job.number)
        if promise and promise.start is not None:
            first, last = promise.start if promise.pinned else max(first, promise.start), promise.start
        starts = () if job.visit.patient in problem.legs.unlocated else problem.starts[job.number]
        return self._shared(starts, first, last, promises.reference_starts.get(job.number))

    def of_break(self, rule: kinds.Pause, pinned_at: float | None) -> int:
        """Its row. The next is its window as typed, which decides whether the gap of a split shift is owed."""
        index = self._index
        first, last = (
            index.promises.now_on(index.problem.shifts[rule.shift].day),
            index.problem.duties[rule.shift].closes,
        )
        if pinned_at is not None:
            first = last = pinned_at
        self._rows.append(self._row(max(rule.opens, first), rule.closes, min(rule.closes, last)))
        self._rows.append(self._row(rule.opens, rule.closes, rule.closes))
        return len(self._rows) - 2

    def _add(self, starts: tuple[kinds.Window, ...], first: float, last: float, was: float | None) -> tuple[int, int]:
        """A visit of the plan in use has each window twice: near the time that it `was` at, and in full as a change."""
        limits = [(first, last, was is not None)]
        if was is not None:
            near = max(first, was - MOVE_TOLERANCE), min(last, was + MOVE_TOLERANCE)
            limits = [(*near, False), *([] if near == (first, last) else limits)]
        rows = [
            self._row(max(opens, low), due, min(closes, high)) | {"moved": moved}
            for low, high, moved in limits
            for opens, due, closes in starts
        ]
        first_row = len(self._rows)
        self._rows += [row for row in rows if row["opens"] <= row["closes"]] or [IMPOSSIBLE]
        return first_row, len(self._rows)

    def _row(self, opens: float, due: float, closes: float) -> dict[str, int]:
        ticks = self._index.ticks
        return {"opens": ticks(opens), "due": ticks(due), "closes": ticks(closes)}
