"""The labelling loop. It pauses after a set amount of work, so that its caller can look at the clock."""

from hhc_core.solvers.bound.pricing.dominance import is_dominated, settle
from hhc_core.solvers.bound.pricing.extension import extend, owes_a_break
from hhc_core.solvers.bound.pricing.heap import pop, push
from hhc_core.solvers.bound.pricing.records import ALL, DONE, FULL, PAUSED, Graph, Query, Workspace
from hhc_core.solvers.compiled import entry, inner


@entry
def advance(graph: Graph, query: Query, space: Workspace, most_labels: int) -> int:
    """Extends up to this many labels. A label at the last node is a finished round."""
    for _ in range(most_labels):
        if space.sizes[1] == 0:
            return DONE
        if space.sizes[0] + len(graph.nodes) >= len(space.labels):
            return FULL
        number = pop(space)
        if not is_dominated(graph, query, space, space.labels[number]):
            settle(graph, query, space, number)
            _extend_everywhere(graph, query, space, number)
    return PAUSED


@inner
def _extend_everywhere(graph: Graph, query: Query, space: Workspace, number: int) -> None:
    label, home = space.labels[number], len(graph.nodes) - 1
    for target in range(1, home + 1):
        new = space.labels[space.sizes[0]]
        if not extend(graph, query, label, target, new):
            continue
        if target == home:
            if new.cost >= query.ceiling or owes_a_break(graph, new):
                continue
        elif query.depth == ALL and new.cost + query.completion[new.node, new.time // query.period] >= query.ceiling:
            continue
        elif is_dominated(graph, query, space, new):
            continue
        else:
            push(space, new.time, space.sizes[0])
        new.parent = number
        space.sizes[0] += 1
