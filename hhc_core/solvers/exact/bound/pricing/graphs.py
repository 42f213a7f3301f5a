"""Where a round may go next from each node, and the neighbourhoods of ng-routes, which say what it remembers there."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from hhc_core.solvers.exact.bound.pricing.records import NONE, Graph, Node
from hhc_core.solvers.jit.records import Table

PROMISING = 12  # successors of a node in quick pricing
FIRST_SIZE, LARGEST_SIZE = 6, 20  # of a neighbourhood, which grows where the best rounds make a visit twice


def all_successors(nodes: Table[Node], gap: NDArray[np.int32], leg_cost: NDArray[np.float64]) -> NDArray[np.int32]:
    return _table((_leads_to(nodes, gap) & np.isfinite(leg_cost)) | nodes["anywhere"])


def promising(graph: Graph) -> Graph:
    """The graph with few legs: those to visits that are near, soon and well priced, and all to breaks and home."""
    nodes = graph.nodes
    if len(nodes) <= 2 * PROMISING:
        return graph
    is_visit, arrival = nodes["visit"] >= 0, (nodes["latest"] + nodes["length"])[:, None] + graph.gap
    worth_of_time = max(0, -nodes["cost"][is_visit].sum()) / max(1, nodes["length"].sum()) / 2
    time_taken = nodes["length"] + np.maximum(0, nodes["opens"] - arrival)
    appeal = graph.leg_cost + nodes["cost"] + worth_of_time * time_taken
    is_open = _leads_to(nodes, graph.gap)
    appeal[~(is_open & is_visit)] = np.inf
    is_kept = appeal <= np.partition(appeal, PROMISING, axis=1)[:, [PROMISING]]
    is_kept |= ~is_visit | ~is_visit[:, None]
    return graph._replace(successors=_table((is_kept & is_open & np.isfinite(graph.leg_cost)) | nodes["anywhere"]))


def _table(is_successor: NDArray[np.bool_]) -> NDArray[np.int32]:
    is_successor[:, 0] = False  # so that every row has an end
    order = np.argsort(~is_successor, axis=1, kind="stable")
    return np.where(np.take_along_axis(is_successor, order, axis=1), order, NONE).astype(np.int32)


def _leads_to(nodes: Table[Node], gap: NDArray[np.int32]) -> NDArray[np.bool_]:
    """By node and next node: whether there can be time for the leg."""
    in_time: NDArray[np.bool_] = (nodes["opens"] + nodes["length"])[:, None] + gap <= nodes["latest"]
    return in_time


def neighbourhoods(
    nodes: Table[Node], gap: NDArray[np.int32], visits: int
) -> tuple[NDArray[np.int32], NDArray[np.int8]]:
    """A node's own visit, and the nearest that could come both before and after it."""
    neighbours = np.full((len(nodes), LARGEST_SIZE), NONE, np.int32)
    bit_of = np.full((len(nodes), visits), NONE, np.int8)
    leads_to = _leads_to(nodes, gap)
    candidate = leads_to & leads_to.T & (nodes["visit"] >= 0)
    distance = np.where(candidate, gap.astype(np.float64) + gap.T, np.inf)
    np.fill_diagonal(distance, np.where(nodes["visit"] >= 0, -1, np.inf))
    nearest = np.argsort(distance, axis=1, kind="stable")[:, :FIRST_SIZE]
    for node in range(1, len(nodes) - 1):
        others = nearest[node][np.isfinite(distance[node, nearest[node]])]
        own = list(dict.fromkeys(nodes["visit"][others].tolist()))
        neighbours[node, : len(own)] = own
        bit_of[node, own] = range(len(own))
    return neighbours, bit_of


def forbid_repeats(graph: Graph, stops: Sequence[int]) -> bool:
    """Makes the stops between two makings of a visit remember it. Returns whether any neighbourhood grew."""
    grew = False
    for visit, between in _loops(graph, stops):
        lacking = {node for node in between if graph.bit_of[node, visit] == NONE}
        if all(graph.neighbours[node, -1] == NONE for node in lacking):
            for node in lacking:
                bit = int(np.argmax(graph.neighbours[node] == NONE))
                graph.neighbours[node, bit], graph.bit_of[node, visit], grew = visit, bit, True
    return grew


def is_forbidden(graph: Graph, stops: Sequence[int]) -> bool:
    return any(all(graph.bit_of[node, visit] != NONE for node in between) for visit, between in _loops(graph, stops))


def _loops(graph: Graph, stops: Sequence[int]) -> list[tuple[int, list[int]]]:
    """Each visit that is made again, with the nodes passed in between."""
    loops, last_at = [], dict[int, int]()
    for place, visit in enumerate(graph.nodes["visit"][list(stops)].tolist()):
        if visit >= 0 and visit in last_at:
            between = stops[last_at[visit] + 1 : place]
            loops.append((visit, [node for node in between if not graph.nodes["anywhere"][node]]))
        last_at[visit] = place
    return loops
