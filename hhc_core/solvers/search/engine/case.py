"""The problem as the engine reads it. Never written to, so all threads share one.

A node is a task (one person's attendance at a job), a break, or one end of a round. Times are in ticks. A pair of
fields `first_x` and `end_x` is a half-open range.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hhc_core.solvers.jit.compiled import inlined, view
from hhc_core.solvers.jit.records import Record, Table

NONE = -1
NEVER = 1_000_000_000  # later than any time, yet safe to add to one

TASK, BREAK, LEAVE, RETURN = range(4)  # kinds of node
ANY_STAFF, SAME_STAFF, DIFFERENT_STAFF, SHARED_STAFF = range(4)  # what an edge asks; SHARED is between whole crews
ALLOWED, STRANGER, REPLACEMENT = 1, 2, 4  # bits of `flags`
TIMED, UNTIMED = 1, 2  # a task's part in merging calls
OPTIONAL = 4  # the tier of a job that is part of a package
WORKLOAD, CARE, DURATION = range(3)  # what the threshold balances


class Node(Record):
    kind: int
    minutes: int
    job: int = NONE
    unit: int
    crew: int  # the tasks of its job
    profile: int  # its row in `flags` and `prices`
    first_window: int
    end_window: int
    first_edge: int
    end_edge: int
    site: int  # NONE for a break that is taken wherever the previous stop was
    door: int  # where it starts and where it ends, which for an escort are not its site
    exit: int
    # Its task sets, or NONE where nothing is counted over them.
    series: int = NONE  # weekly loyalty
    capped: int = NONE  # a limit on different carers
    steady: int = NONE  # a usual time that the search keeps track of
    recurring: int = NONE  # a usual time that has no price, and is chosen only when the plan is finished
    patient: int = NONE  # different faces in the week
    diary: int = NONE  # handovers in a day
    reference_start: int = NONE  # in the plan in use
    merging: int
    remoteness: int
    choices: int  # how many rounds may take it
    owed_after: int  # a break is owed by a round that lasts longer
    is_off: bool  # the gap in a split shift
    leads: bool  # the task that stands for its job: it counts the lateness and carries the links
    pinned: bool  # by a commitment, to its round and time


class Window(Record):
    opens: int
    due: int  # a later start is late
    closes: int  # a later start is forbidden
    moved: bool  # a start in it is a change from the plan in use


class Edge(Record):
    other: int
    ahead: int  # the other node starts at least this long after this one; -NEVER is no bound
    behind: int  # and this one at least this long after the other
    staff: int
    switch: int  # where two visits may come in either order, the tally that equals `side` while this one is first
    side: int


class Job(Record):
    first_task: int
    end_task: int
    demand: int
    day: int
    tier: int  # 0 is locked; then the priorities, and OPTIONAL
    package: int = NONE
    in_reference: bool


class Unit(Record):
    """Tasks that are planned all or none."""

    first_task: int
    end_task: int
    day: int
    tier: int


class Demand(Record):
    """A visit's row."""

    first_job: int
    end_job: int
    wanted: int
    apart: int
    days: int  # a bit for each
    picks_days: bool


class TaskSet(Record):
    """Tasks over which carers or times are compared: those of a recurring visit, a patient or a patient's day."""

    first_member: int
    end_member: int
    tally: int  # its stand-ins, extra carers, handovers or usual time
    most_carers: int  # 0: as many as its largest crew
    preferred: int = NONE


class Package(Record):
    """Demands that are met in full or not at all."""

    first_member: int
    end_member: int
    wanted: int  # jobs
    tally: int


class Absence(Record):
    begins: int
    ends: int


class Shift(Record):
    leave: int  # its nodes: the departure, the return, and then the breaks
    back: int
    end_break: int
    staff: int
    mode: int
    group: int
    max_minutes: int
    max_visits: int
    first_absence: int
    end_absence: int
    short_wait: int
    long_wait: int
    slot: int  # its column in `flags` and `prices`
    kind: int  # equal for shifts that are interchangeable while empty
    resumes: int  # the time of a re-plan, or NONE
    heading: int  # the job, or the break's node negated, that the carer was then heading for
    expected: int  # and when they were due there
    is_back: bool  # by then, so that they set off again from where the round ended
    wage: float
    per_overtime: float
    scale: float  # of its minutes, for balance


class Person(Record):
    max_minutes: int = NEVER
    max_days: int = 7
    contract: float
    sharing: int  # equal for those who share their work
    share: float
    per_unused: float
    per_uneven: float


class Day(Record):
    first_round: int
    end_round: int


class Rules(Record):
    tasks: int
    tallies: int
    first_job_tally: int
    max_changes: int
    tolerance: int  # around a usual time
    max_unbroken: int
    balance: int
    balance_on: int
    counts_idle_staff: bool
    fixed_departure: bool
    # The score.
    per_travel: float
    per_km: float
    per_waiting: float
    per_late: float
    per_max_late: float
    per_round: float
    per_busiest: float
    per_handover: float
    per_extra_carer: float
    per_off_time: float
    per_delay: float  # the least that a tick costs, of being late, off time or in overtime
    # Each of these lets the engine skip the work for a rule that the caseload does not use.
    has_lateness: bool
    has_steady: bool
    has_overtime: bool
    has_absences: bool
    has_delay_costs: bool  # any of those four, so that `latest_free` may be before `latest`
    has_buffer: bool
    has_week_costs: bool
    has_breaks: bool
    has_floating_breaks: bool
    has_waits: bool
    has_side_rules: bool
    has_weekly_limits: bool
    has_task_sets: bool
    has_merging: bool
    has_km: bool
    has_balance: bool
    has_carer_costs: bool
    has_edges: bool
    balances_durations: bool
    limits_durations: bool
    prices_durations: bool
    needs_durations: bool
    may_settle: bool  # linked rounds can save waiting together
    settles: bool  # and that is worked out after every rebuild
    ties_days: bool
    balance_varies_by_order: bool
    only_grows: bool  # inserting a task never lowers the cost, so a poor rebuild can stop early
    refines: bool  # a position costs more than its travel and lateness
    per_refund: float  # the most that a tick of work can save, by filling a wait or a share; it may be infinite


class Stop(Record):
    """A node's place in a plan."""

    next: int = NONE
    prev: int = NONE
    round: int = NONE
    site: int
    minutes: int
    start: int  # the earliest that all timing rules allow
    window: int
    floor: int  # the window's bounds; the floor may have been postponed
    due: int = NEVER  # for a return, when overtime begins
    usual: int = NONE
    ceiling: int
    leg: int  # travel to the next stop
    gap: int  # the least time from this start to the next
    latest: int  # any later start breaks a bound further along the round
    latest_free: int  # any later start has a price
    delayed: int  # for this many visits
    elapsed: int  # the gaps before it, summed
    stamp: int


class Case(NamedTuple):
    rules: Rules
    nodes: Table[Node]
    windows: Table[Window]
    edges: Table[Edge]
    jobs: Table[Job]
    units: Table[Unit]
    demands: Table[Demand]
    task_sets: Table[TaskSet]
    packages: Table[Package]
    members: Table[int]  # the tasks of each set, and the demands of each package
    shifts: Table[Shift]
    absences: Table[Absence]
    people: Table[Person]
    days: Table[Day]
    week: Table[int]  # the round of each person on each day, or NONE
    travel: NDArray[np.int32]  # by mode, origin and destination
    travel_into: NDArray[np.int32]  # by mode, destination and origin, so that a scan reads along a row
    buffers: NDArray[np.int32]  # the least wait between two visits, by their sites
    km: NDArray[np.float32]
    flags: NDArray[np.uint8]  # by profile and slot
    prices: NDArray[np.float32]
    neighbours: Table[int]  # each task's nearest in place and time, ended by NONE
    favourites: Table[int]  # the rounds of the carers whom a task's patient knows or prefers, ended by NONE
    movable: Table[int]  # the tasks that a ruin may start from
    empty_stops: Table[Stop]  # the stops of a plan with no visits


@view
def edges_of(case: Case, node: int) -> Sequence[Edge]:
    return case.edges[case.nodes[node].first_edge : case.nodes[node].end_edge]  # type: ignore[return-value]


@view
def members_of(case: Case, task_set: int) -> Sequence[int]:
    own = case.task_sets[task_set]
    return case.members[own.first_member : own.end_member]  # type: ignore[return-value]


@view
def jobs_of(case: Case, demand: int) -> Sequence[Job]:
    return case.jobs[case.demands[demand].first_job : case.demands[demand].end_job]  # type: ignore[return-value]


@inlined
def tasks_of(case: Case, unit: int) -> range:
    return range(case.units[unit].first_task, case.units[unit].end_task)


@inlined
def breaks_of(case: Case, number: int) -> range:
    return range(case.shifts[number].back + 1, case.shifts[number].end_break)
