"""One thread's timetable. `seats`, each slot's `time` and `usual` say all there is; the rest follows from them."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hhc_core.solvers.jit.records import Long, Record, Table
from hhc_core.solvers.jit.rng import Stream
from hhc_core.solvers.weeks.kernel.mix import Mix
from hhc_core.solvers.weeks.kernel.week import Slot


class RoundSums(Record):
    size: int
    workload: int
    load: int  # as the threshold measures it
    paid: int
    leaves: int
    back: int
    excess: int  # minutes by which it breaks rules
    strain: float  # the price of those minutes
    cost: float
    is_stale: bool
    saved_in: Long  # the last move that put it in the journal


class Aim(Record):
    """The scaled load that a round should have. It stands in for the prices that compare the rounds of a day."""

    least: float
    most: float
    price: float  # of a minute outside those two
    level: float
    steepness: float  # the price of the square of the minutes above `level`
    counts_idle: bool


class Reseating(Record):
    job: int
    seat: int
    source: int
    target: int


class OldCost(Record):
    tally: int
    cost: float


class Progress(Record):
    cost: float
    cost_before: float  # the move that is being tried
    may_gain: float
    excess: Long  # true only just after `refresh`
    changes: int  # from the plan in use
    changes_before: int
    is_outlined: bool
    moves: Long
    # The lengths of the journal's lists.
    rounds: int
    stale: int
    slots: int
    usuals: int
    reseatings: int
    counted: int  # the reseatings that `faces` knows of
    costs: int


class Outline(Record):
    """A round as forecasts see it."""

    cost: float  # without the strain that they can foresee
    excess: int
    relief: float  # the gain from a minute less of it
    workload: int
    duration: int
    seen_in: Long  # the last proposal that priced its changes


class Change(Record):
    """One seat's part in a proposal. Source and target are the same where only the time changes."""

    job: int
    seat: int
    source: int
    target: int
    time: int  # NONE where it stays; otherwise the following are set too
    order: Long
    opens: int
    closes: int
    place: int  # in the target


class Hours(Record):
    person: int
    workload: int
    paid: int


class Proposal(Record):
    number: Long
    all_days: bool
    cost: float  # as foreseen, of its rounds and its jobs' times
    limit: float  # it is accepted if its true cost is less
    ceiling: float  # it is given up if `cost` reaches this
    # The lengths of its lists.
    changes: int
    rounds: int
    usuals: int


class Heat(Record):
    temperature: float
    unit: float  # `Scale.heat`
    penalty: float  # the price of a minute of excess
    left_out: float  # the price of a seat that stays empty, at the lowest priority
    change: float  # the price of a change from the plan in use
    most_changes: int  # no move takes their number beyond this
    late_level: int  # minutes of lateness beyond which a job pays the price of the worst
    face_share: float  # of the price of a face; less while one day stands for the week
    leeway: int  # how far a job may start from its time where steady times have no price
    is_model_day: bool  # no series has a usual time yet, unless it is a preferred one
    loose: float  # the share of moves that may make one day differ from the others
    shifts: float  # times their usual share
    round_swaps: float  # the share that swap whole rounds between carers


class Timetable(NamedTuple):
    seats: Table[int]  # the round that fills each, or NONE
    slots: Table[Slot]
    usual: Table[int]  # each series' usual time
    rounds: Table[RoundSums]
    stops: NDArray[np.int32]  # each round's jobs in order; the last row is scratch for a round with its breaks
    faces: Table[int]  # attendances by circle and person
    costs: Table[float]  # the tallies: one for each job, circle, diary and person
    progress: Progress
    # What a thread is told before each spell.
    heat: Heat
    mix: Mix
    is_open: NDArray[np.bool_]  # the rounds of its district
    fair_loads: Table[float]
    aims: Table[Aim]
    random: Stream
    # What forecasts read.
    outlines: Table[Outline]
    stretches: NDArray[np.int32]  # by round, place, and HEAD or TAIL
    orders: NDArray[np.int64]  # of each round's jobs
    places: Table[int]  # of each seat, in its round
    # The move that is proposed.
    proposal: Proposal
    changes: Table[Change]
    added_hours: Table[Hours]  # a row for each round that it changes
    new_usuals: Table[int]  # rows of series and time
    # The journal.
    old_round_numbers: Table[int]
    old_rounds: Table[RoundSums]
    old_stops: Table[int]
    stale: Table[int]
    old_slot_numbers: Table[int]
    old_slots: Table[Slot]
    old_usuals: Table[int]  # rows of series and time
    reseatings: Table[Reseating]
    old_costs: Table[OldCost]
    # Scratch.
    arrivals: Table[int]
    counts: Table[int]
    starts: Table[int]  # by slot, as `time_stops` last left them
