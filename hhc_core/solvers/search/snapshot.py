"""A plan as the engine holds it, copied out of a thread's state."""

from dataclasses import dataclass

from hhc_core.model.ranking import Rank
from hhc_core.solvers.jit.records import Table
from hhc_core.solvers.search.engine.case import NEVER, Case, Stop
from hhc_core.solvers.search.engine.state import TIER_WEIGHT, RoundTotals, Totals


@dataclass(frozen=True, eq=False)
class Snapshot:
    rank: Rank
    stops: Table[Stop]
    rounds: Table[RoundTotals]
    tallies: Table[int]
    totals: Totals


def rank_of(case: Case, totals: Totals) -> Rank:
    """A locked job that is left out counts as very many of the first priority."""
    rules, changes = case.rules, totals.changes + totals.dropped
    extremes = rules.per_max_late * totals.max_late + rules.per_busiest * totals.busiest
    urgent, others = divmod(totals.missing, TIER_WEIGHT[1])
    return Rank(
        over_max_changes=max(0, changes - rules.max_changes),
        left_out_1=urgent,
        left_out_2=others // TIER_WEIGHT[2],
        left_out_3=others % TIER_WEIGHT[2],
        unmerged_tasks=totals.unmerged,
        stand_ins=totals.stand_ins,
        declined=totals.declined,
        changes=changes if rules.max_changes == NEVER else 0,
        over_balance=round(totals.over_balance, 5),
        score=round(totals.score - totals.saving + totals.weeks + extremes, 4),
        travel=totals.travel,
        off_time=totals.off_time,
    )
