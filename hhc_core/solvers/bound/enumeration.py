"""Every round that could be part of a plan within a given gap of the bound (Baldacci, Christofides and Mingozzi)."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hhc_core.solvers.bound.columns import columns_of, finished
from hhc_core.solvers.bound.generation import Certificate
from hhc_core.solvers.bound.pricing.labeller import Labeller, cheapest_query
from hhc_core.solvers.bound.pricing.records import ALL, EXACT, Graph, Query
from hhc_core.solvers.bound.relaxation import Column, Relaxation
from hhc_core.solvers.contract import Budget

PERIODS = 300  # of the day, in the table of what getting home costs
MOST_ROUNDS = 60_000


class Shortlist(NamedTuple):
    """A plan that costs less than the bound plus `gap` has only rounds whose excess is under `gap`."""

    columns: list[Column]  # by excess
    excess: list[float]
    gap: float


def shortlist(
    relaxation: Relaxation, labeller: Labeller, certificate: Certificate, gap: float, budget: Budget
) -> Shortlist | None:
    """None if there are too many partial rounds, or too little time. The gap is narrowed to keep the list in hand."""
    aim, found = relaxation.aim, list[tuple[float, Column]]()
    by_workload = aim.most_over_balance is not None and aim.problem.settings.balance_on == "workload"
    keeps_each_load = by_workload or aim.weight("busiest") > 0
    for number, fleet in enumerate(relaxation.fleets):
        graph, cheapest = fleet.priced(relaxation.prices(number, certificate.duals)), certificate.cheapest[number]
        period = int(graph.nodes[-1]["latest"]) // PERIODS + 1
        if (completion := _completion(graph, labeller, period, budget)) is None:
            return None
        query = Query(ALL, float(cheapest + gap), completion, period, keeps_each_load)
        labels, is_complete = labeller.run(graph, query, budget)
        if not is_complete:
            return None
        ends = finished(fleet, labels)
        ends = ends[labels["memory"][ends] != 0]
        ends = ends[_first_of_each(labels["memory"][ends], labels["load"][ends] * keeps_each_load)][: MOST_ROUNDS + 1]
        found += zip((labels["cost"][ends] - cheapest).tolist(), columns_of(number, fleet, labels, ends), strict=True)
        found.sort(key=lambda entry: entry[0])
        if len(found) > MOST_ROUNDS:
            gap, found = found[MOST_ROUNDS][0], found[:MOST_ROUNDS]
    return Shortlist([column for _, column in found], [excess for excess, _ in found], gap)


def _first_of_each(visits: NDArray[np.int64], loads: NDArray[np.int32]) -> NDArray[np.intp]:
    order = np.lexsort((loads, visits))
    is_new = np.ones(len(order), dtype=bool)
    is_new[1:] = (np.diff(visits[order]) != 0) | (np.diff(loads[order]) != 0)
    return np.sort(order[is_new])


def _completion(graph: Graph, labeller: Labeller, period: int, budget: Budget) -> NDArray[np.float64] | None:
    """By node and period: no way home from there, setting off then or later, costs less. Found by pricing backwards."""
    labels, is_complete = labeller.run(_backwards(graph), cheapest_query(EXACT, -np.inf), budget)
    if not is_complete:
        return None
    closes, nodes = graph.nodes[-1]["latest"], len(graph.nodes) - 1 - labels["node"]
    sets_off_by = closes - labels["time"] + graph.nodes["length"][nodes]
    table = np.full((len(graph.nodes), PERIODS + 1), np.inf)
    np.minimum.at(table, (nodes, sets_off_by // period), labels["cost"] - graph.nodes["cost"][nodes])
    table[0] = -np.inf  # a round that has only had a break so far is still at its start
    return np.ascontiguousarray(np.minimum.accumulate(table[:, ::-1], axis=1)[:, ::-1])


def _backwards(graph: Graph) -> Graph:
    """The day run from its end. Lateness is free, no break is owed, and those that are taken anywhere are gone."""
    nodes, closes = graph.nodes[::-1].copy(), graph.nodes[-1]["latest"]
    nodes["opens"], nodes["latest"] = (closes - nodes[side] - nodes["length"] for side in ("latest", "opens"))
    nodes["latest"][nodes["anywhere"]] = -1
    travel, gap, leg_cost = (legs[::-1, ::-1].T.copy() for legs in (graph.travel, graph.gap, graph.leg_cost))
    return graph._replace(
        nodes=nodes,
        owed_breaks=graph.owed_breaks[:0],
        travel=travel,
        gap=gap,
        leg_cost=leg_cost,
        last_start=np.full_like(graph.last_start, closes),
        neighbours=graph.neighbours[::-1].copy(),
        bit_of=graph.bit_of[::-1].copy(),
        wait_cost=0.0 if nodes["anywhere"].any() else graph.wait_cost,  # such a break could fill the wait
        late_cost=0.0,
        compares_duration=False,
        longest=int(closes),
        compares_load=False,
        heaviest=int(closes),
    )
