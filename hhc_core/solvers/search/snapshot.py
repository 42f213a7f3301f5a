"""A plan as the engine holds it, copied out of a thread's state."""

from dataclasses import dataclass

from hhc_core.solvers.search.engine.case import Record, Table


@dataclass(frozen=True, eq=False)
class Snapshot:
    # Lower is better: left out, changes, unmerged tasks, stand-ins, over balance, score, travel.
    rank: tuple[float, ...]
    stops: Table
    rounds: Table
    tallies: Table
    totals: Record

    @property
    def score(self) -> float:
        return self.rank[-2]
