"""Runs the compiled labelling within a budget."""

from functools import cache
from typing import cast

import numpy as np
from numpy.typing import NDArray

from hhc_core.solvers.contract import Budget
from hhc_core.solvers.exact.bound.pricing import records
from hhc_core.solvers.exact.bound.pricing.graphs import all_successors
from hhc_core.solvers.exact.bound.pricing.labelling import advance
from hhc_core.solvers.exact.bound.pricing.records import NONE, PERIODS, Graph, Label, Node, OwedBreak, Query
from hhc_core.solvers.jit.records import Table, zeros

MOST_LABELS = 3_000_000  # 64 bytes each with the heap; memory is taken only as they are made
BUCKETS = 1 << 20
LABELS_PER_CALL = 300


class Labeller:
    def __init__(self, most_labels: int = MOST_LABELS) -> None:
        self._labels, self._heap = zeros(Label, most_labels), np.empty(most_labels, np.int64)

    def run(self, graph: Graph, query: Query, budget: Budget) -> tuple[Table[Label], bool]:
        """The labels, good until the next run, and whether the search was complete."""
        buckets = np.full(BUCKETS if query.depth == records.ALL else len(graph.nodes), NONE, np.int32)
        rivals = np.full((len(graph.nodes), PERIODS), NONE, np.int32)
        space = records.Workspace(self._labels, self._heap, buckets, rivals, np.ones(2, np.int64))
        first, departure = space.labels[0], graph.nodes[0]
        first.cost, first.time, first.loose, first.next = departure.cost, departure.opens, departure.latest, NONE
        space.heap[0] = 0
        while (status := advance(graph, query, space, LABELS_PER_CALL)) == records.PAUSED and not budget.is_spent:
            pass
        return cast(Table[Label], space.labels[: space.sizes[0]]), status == records.DONE


@cache
def warm_up() -> None:
    """Compiles the pricing, or loads it from the cache."""
    whole, costs = np.zeros((2, 2), np.int32), np.zeros((2, 2))
    arrays = zeros(Node, 2), zeros(OwedBreak, 0), whole, whole, costs, whole + NONE, whole[0], whole
    graph = Graph(*arrays, np.zeros((2, 2), np.int8), 1, 0.0, 0, 0, False, False)
    Labeller(8).run(graph, Query(records.QUICK, 0.0), Budget())


def completion_costs(graph: Graph, labeller: Labeller, budget: Budget) -> NDArray[np.float64] | None:
    """By node and period: no way home from there, setting off then or later, costs less. Found by pricing backwards.

    A round that cannot pay off even so need not be extended.
    """
    labels, is_complete = labeller.run(_backwards(graph), Query(records.EXACT, -np.inf), budget)
    if not is_complete:
        return None
    closes, nodes = graph.nodes[-1].latest, len(graph.nodes) - 1 - labels["node"]
    sets_off_by = closes - labels["time"] + graph.nodes["length"][nodes]
    table = np.full((len(graph.nodes), PERIODS), np.inf)
    periods = (sets_off_by - graph.nodes[0].opens) // graph.period
    np.minimum.at(table, (nodes, periods), labels["cost"] - graph.nodes["cost"][nodes])
    return np.ascontiguousarray(np.minimum.accumulate(table[:, ::-1], axis=1)[:, ::-1])


def _backwards(graph: Graph) -> Graph:
    """The day run from its end. Lateness is free, no break is owed, and those that are taken anywhere are gone."""
    nodes, closes = cast(Table[Node], graph.nodes[::-1].copy()), graph.nodes[-1].latest
    nodes["opens"], nodes["latest"] = (closes - nodes[side] - nodes["length"] for side in ("latest", "opens"))
    nodes["latest"][nodes["anywhere"]], nodes["break_bit"], nodes["late_cost"] = -1, 0, 0
    travel, gap = (ticks[::-1, ::-1].T.copy() for ticks in (graph.travel, graph.gap))
    leg_cost = graph.leg_cost[::-1, ::-1].T.copy()
    return graph._replace(
        nodes=nodes,
        owed_breaks=zeros(OwedBreak, 0),
        travel=travel,
        gap=gap,
        leg_cost=leg_cost,
        successors=all_successors(nodes, gap, leg_cost),
        last_start=np.full_like(graph.last_start, closes),
        neighbours=graph.neighbours[::-1].copy(),
        bit_of=graph.bit_of[::-1].copy(),
        wait_cost=0.0 if nodes["anywhere"].any() else graph.wait_cost,  # such a break could fill the wait
        compares_duration=False,
        longest=int(closes),
        compares_load=False,
        heaviest=int(closes),
    )
