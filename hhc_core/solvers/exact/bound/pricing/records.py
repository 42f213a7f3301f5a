"""The arrays that pricing works on."""

from typing import Annotated, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hhc_core.solvers.jit.records import Long, Record, Table

Short = Annotated[int, np.int16]

NONE = -1
MEMORY_BITS = 62
PERIODS = 256

# How thorough a search is.
QUICK = 0  # compares labels without regard to their memories: finds good rounds, and proves nothing
EXACT = 1  # finds the cheapest ng-route; those include every real round
ALL = 2  # finds the cheapest order of every set of visits that stays under the ceiling

# How a call ends.
DONE, PAUSED, FULL = 0, 1, 2


class Node(Record):
    """Node 0 is the departure and the last node the return. A visit has a node for each of its windows."""

    cost: float  # of making the stop, less the visit's price
    late_cost: float  # of each tick after `due`
    break_bit: Long  # 0 unless it is a break
    visit: int = NONE  # numbered within the graph
    length: int
    opens: int
    due: int
    latest: int
    anywhere: bool  # a break that is taken wherever the previous stop was


class OwedBreak(Record):
    """Owed by a round that lasts longer than `after`, is back after `back_after` and has left before `left_before`."""

    break_bit: Long
    after: int = NONE
    back_after: int = NONE
    left_before: int


class Label(Record):
    """A round so far."""

    cost: float
    memory: Long  # bits of the visits that it may not make again
    breaks: Long  # bits of those taken
    time: int  # the soonest that it can go on
    loose: int  # the latest that it can go on with no longer a duration, by having left later
    duration: int
    load: int  # travel and care
    parent: int
    next: int  # in its bucket
    node: Short  # where it is
    stop: Short  # what it did last; not `node` only after a break that is taken anywhere


class Graph(NamedTuple):
    nodes: Table[Node]
    owed_breaks: Table[OwedBreak]
    travel: NDArray[np.int32]
    gap: NDArray[np.int32]  # travel and buffer
    leg_cost: NDArray[np.float64]  # infinite where there is no leg
    successors: NDArray[np.int32]  # a row for each node, up to its first NONE
    last_start: NDArray[np.int32]  # by visit
    # Baldacci, Mingozzi and Roberti's ng-routes: a round remembers a visit only while its stops have it as a neighbour.
    neighbours: NDArray[np.int32]  # visit by node and bit
    bit_of: NDArray[np.int8]  # bit by node and visit, or -1
    period: int  # ticks; a shift has PERIODS of them at most
    wait_cost: float  # per tick
    longest: int
    heaviest: int
    compares_duration: bool
    compares_load: bool


class Query(NamedTuple):
    depth: int  # QUICK, EXACT or ALL
    ceiling: float  # only rounds that cost less are kept
    completion: NDArray[np.float64] = np.zeros((0, 0))  # the least that getting home costs, by node and period
    keeps_each_load: bool = False  # for ALL: a dearer order is kept if its load differs


class Workspace(NamedTuple):
    labels: Table[Label]
    heap: NDArray[np.int64]  # labels yet to be extended, soonest first
    buckets: NDArray[np.int32]  # the newest label that each holds
    rivals: NDArray[np.int32]  # the cheapest label, settled or not, that is at each node by each period
    sizes: NDArray[np.int64]  # of `labels` and of `heap`
