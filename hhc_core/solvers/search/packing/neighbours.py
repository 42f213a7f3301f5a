"""Each task's nearest others on its day, in place and in time."""

import numpy as np

from hhc_core.solvers.search.engine.case import NONE, Table

MOST_NEIGHBOURS = 80
PER_TICK_APART = 0.35  # what a tick between two windows counts beside a tick of travel
ROWS_PER_BLOCK = 256


def neighbour_table(tasks: Table, windows: Table, days: Table, travel: Table) -> Table:
    neighbours = np.full((len(tasks), MOST_NEIGHBOURS), NONE, np.int32)
    opens = windows["opens"][tasks["first_window"]].astype(np.float32)
    ends = np.minimum(windows["due"], windows["closes"])[tasks["end_window"] - 1].astype(np.float32)
    middle, reach = (opens + ends) / 2, np.abs(ends - opens) / 4
    for day in np.unique(days):
        own = np.flatnonzero(days == day)
        count = min(MOST_NEIGHBOURS, len(own) - 1)
        for first in range(0, len(own) if count else 0, ROWS_PER_BLOCK):
            block = own[first : first + ROWS_PER_BLOCK]
            apart = np.abs(middle[block, None] - middle[own]) - reach[block, None] - reach[own]
            distance = travel[tasks["site"][block]][:, tasks["site"][own]] + PER_TICK_APART * np.maximum(apart, 0)
            distance[np.arange(len(block)), np.arange(first, first + len(block))] = np.inf
            nearest = np.argpartition(distance, count - 1, axis=1)[:, :count]
            order = np.argsort(np.take_along_axis(distance, nearest, axis=1), axis=1, kind="stable")
            neighbours[block, :count] = own[np.take_along_axis(nearest, order, axis=1)]
    return neighbours
