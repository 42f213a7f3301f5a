"""A plan as the engine holds it, copied out of a thread's state."""

from dataclasses import dataclass

from hhc_core.model.ranking import Rank
from hhc_core.solvers.jit.records import Table
from hhc_core.solvers.search.engine.best import exact_rank
from hhc_core.solvers.search.engine.case import Case, Stop
from hhc_core.solvers.search.engine.state import RoundTotals, Totals


@dataclass(frozen=True, eq=False)
class Snapshot:
    rank: Rank
    stops: Table[Stop]
    rounds: Table[RoundTotals]
    tallies: Table[int]
    totals: Totals


def rank_of(case: Case, totals: Totals) -> Rank:
    """Rounded, since totals drift in the last places."""
    rank = exact_rank(case, totals)
    return rank._replace(over_balance=round(rank.over_balance, 5), score=round(rank.score, 4))
