"""The problem as the engine reads it. Never written to, so all threads share one.

A node is a task (one person's attendance at a job), a break, or one end of a round. Times are in ticks. A pair of
fields `first_x` and `end_x` is a half-open range.
"""

from typing import Any, NamedTuple

import numpy as np

Table = Any  # an array of one of the record types below; numba reads a record's fields as attributes
Record = Any

NONE = -1
NEVER = 1_000_000_000  # later than any time, yet safe to add to one

TASK, BREAK, LEAVE, RETURN = range(4)  # kinds of node
ANY_STAFF, SAME_STAFF, DIFFERENT_STAFF, SHARED_STAFF = range(4)  # what an edge asks; SHARED is between whole crews
ALLOWED, STRANGER, REPLACEMENT = 1, 2, 4  # bits of `marks`
TIMED, UNTIMED = 1, 2  # a task's part in merging calls
WORKLOAD, CARE, DURATION = range(3)  # what the threshold balances


def record(whole: str = "", real: str = "", wide: str = "") -> np.dtype[np.void]:
    sized = ((wide, np.int64), (real, np.float64), (whole, np.int32))
    return np.dtype([(name, kind) for names, kind in sized for name in names.split()], align=True)


NODE = record(
    "kind minutes job unit profile first_window end_window first_edge end_edge"
    " site"  # NONE for a break that is taken wherever the previous stop was
    " leads"  # the task that stands for its job: it counts the lateness and carries the links
    " series patient diary"  # circles, or NONE where the indicator has no weight
    " pinned"  # by a commitment, to its round and time
    " usual"  # its start in the plan in use, or NONE
    " merging remoteness"
    " choices"  # how many rounds may take it
    " owed_after is_off"  # breaks only
)
# A start after `due` is late and one after `closes` forbidden. `moved` marks a change from the plan in use.
WINDOW = record("opens due closes moved")
# The other node starts at least `ahead` after this one, and this one at least `behind` after the other; -NEVER is no
# bound. Where two visits may come in either order, tally number `switch` equals `side` while this one is first.
EDGE = record("other ahead behind staff switch side")
JOB = record("first_task end_task demand day tier in_reference")  # tier 0 is locked; then the priorities
UNIT = record("first_task end_task day tier")  # tasks that are planned all or none
DEMAND = record("first_job end_job wanted apart days picks_days")  # a visit's row; `days` has a bit per weekday
CIRCLE = record("first_member end_member tally")  # the tasks of one series, one patient, or one patient's day
SHIFT = record(
    "leave back end_break"  # its nodes; the breaks follow `back`
    " staff day mode group max_minutes short_wait long_wait"
    " slot"  # its column in `marks` and `prices`
    " kind"  # equal for shifts that are interchangeable while empty
    " resumes heading",  # the time of a re-plan or NONE, and the job or break node the carer was then heading for
    real="wage scale",
)
PERSON = record("max_minutes max_days")
DAY = record("first_round end_round")
RULES = record(
    "tasks buffer max_unbroken balance balance_on counts_idle_staff fixed_departure first_job_tally tallies"
    # Each of these lets the engine skip the work for a rule that the caseload does not use.
    " has_lateness has_breaks has_floating_breaks has_waits has_nudges has_weekly_limits has_circles"
    " has_merging has_km has_balance has_marks has_edges"
    " balances_durations limits_durations needs_durations prices_durations settles may_settle ties_days"
    " balance_varies_by_order"
    " only_grows"  # inserting a task never lowers the cost, so a hopeless rebuild can stop early
    " refines",  # a position costs more than its travel and lateness
    real="per_travel per_km per_waiting per_late per_max_late per_round per_busiest per_handover per_extra_carer"
    " most_refund",  # the most that refining a position's cost can take off it
)


class Case(NamedTuple):
    rules: Record
    nodes: Table
    windows: Table
    edges: Table
    jobs: Table
    units: Table
    demands: Table
    circles: Table
    members: Table  # task numbers, by circle
    shifts: Table
    people: Table
    days: Table
    week: Table  # the round of each person on each weekday, or NONE
    travel: Table  # by mode, origin and destination
    travel_into: Table  # by mode, destination and origin, so that a scan reads along a row
    km: Table
    marks: Table  # by profile and slot
    prices: Table
    neighbours: Table  # each task's nearest in place and time, ended by NONE
    favourites: Table  # the rounds of the carers whom a task's patient knows or prefers, ended by NONE
    movable: Table  # the tasks that a ruin may start from
    empty_stops: Table  # the stops of a plan with no visits
