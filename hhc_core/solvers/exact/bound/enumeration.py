"""Every round that could be part of a plan within a given gap of the bound (Baldacci, Christofides and Mingozzi)."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hhc_core.solvers.contract import Budget
from hhc_core.solvers.exact.bound.generation import Certificate
from hhc_core.solvers.exact.bound.pricing.labeller import Labeller, completion_costs
from hhc_core.solvers.exact.bound.pricing.records import ALL, Query
from hhc_core.solvers.exact.bound.relaxation import Column, Relaxation, columns_of, finished
from hhc_core.solvers.forms.kinds import Measure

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
    keeps_each_load = bool(aim.busiest) or any(spread.measure is Measure.WORKLOAD for spread in aim.spreads)
    for number, fleet in enumerate(relaxation.fleets):
        graph, cheapest = fleet.priced(relaxation.prices(number, certificate.duals)), certificate.cheapest[number]
        if (completion := completion_costs(graph, labeller, budget)) is None:
            return None
        query = Query(ALL, float(cheapest + gap), completion, keeps_each_load)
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
