"""The problem as the kernel reads it. Never written to, so all threads share one.

Times are minutes. A pair of fields `first_x` and `end_x` is a half-open range of rows in the table of x.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hhc_core.solvers.jit.records import Record, Table

NONE = -1
NEVER = 1_000_000  # later than any time, yet safe to add up


class Job(Record):
    """A visit on one day. It has a seat for each carer who attends."""

    day: int
    date: int  # days since the week began, which `day` is not where some are not planned
    series: int
    demand: int = NONE  # only where the planner picks the days
    profile: int  # its row in `attendance`
    diary: int = NONE
    promised: int = NONE  # its start in the plan in use
    has_carer_links: bool
    joins_a_call: bool  # it is to be made next to a job that `takes_tasks`, at the same site
    takes_tasks: bool
    urgency: float  # times the price of leaving it out
    first_seat: int
    end_seat: int
    first_window: int
    end_window: int
    first_gap: int
    end_gap: int
    first_circle: int  # in `circles_of`
    end_circle: int


class Slot(Record):
    """A job or a break in time. A round makes its jobs in the order of their middles."""

    time: int
    opens: int  # the band around `time` in which it may start without regard to any other round
    closes: int
    site: int  # NONE for a break that is taken wherever the previous stop was
    minutes: int
    weight: float = 1  # times the usual penalty for its excess; it grows while the excess lasts
    excess: int  # true only just after `refresh`
    own_excess: int  # the part of it that does not come from its round
    is_changed: bool  # from the plan in use


class Window(Record):
    opens: int
    due: int  # a later start is late
    closes: int


class Absence(Record):
    begins: int
    ends: int


class Gap(Record):
    """The other job starts at least `ahead` after this one, and this one at least `behind` after the other."""

    other: int
    ahead: int
    behind: int
    either_way: bool  # only one of the two need hold
    same_carer: bool
    other_carer: bool


class Series(Record):
    """A recurring visit: at most one job a day, all at about the same time."""

    preferred: int = NONE
    price: float  # of a minute beyond the tolerance


class Demand(Record):
    first_job: int
    end_job: int
    apart: int


class Group(Record):
    """Some jobs, listed in `members`: a circle, whose different carers are counted, or a patient's diary for a day."""

    first_member: int
    end_member: int
    price: float  # of a face in a circle, or of a handover in a diary
    regulars: int = NONE  # in a circle with this set, attendances by further carers are stand-ins


class Shift(Record):
    person: int
    day: int
    mode: int
    origin: int
    destination: int
    opens: int
    closes: int
    leaves_by: int
    longest: int
    most_visits: int
    overtime_from: int = NEVER
    rests_until: int = NONE  # the later shift that leaves at least `rest` after this one is back
    rest: int
    first_pause: int
    end_pause: int
    first_absence: int
    end_absence: int
    most_stretch: int
    short_wait: int
    long_wait: int
    is_frozen: bool  # its round neither gives nor takes a job
    has_side_rules: bool  # on stretches, waits or merged tasks, or a price on kilometres
    wage: float
    overtime_price: float
    scale: float  # by which its load is multiplied when loads are compared


class Pause(Record):
    """A break. Its place, length and window are in the slot that follows those of the jobs."""

    owed_after: int
    is_off: bool


class Person(Record):
    most_paid: int = NEVER
    most_rounds: int = NEVER
    contract: int
    contract_price: float
    group: int  # with whom they share the work; 0 for nobody
    share: float
    share_price: float


class Prices(Record):
    travel: float
    km: float
    waiting: float
    late: float
    worst_late: float
    drift: float  # of a minute by which a job that is not changed lies from its promised start
    round: float
    stand_in: float
    has_buffer: bool
    compares_rounds: bool  # see `Aim`
    tolerance: int
    move_tolerance: int  # by which a job may lie from its promised start, and not count as changed
    counts_changes: bool
    load_care_only: bool  # what the threshold compares; otherwise travel and care
    load_duration: bool


class Week(NamedTuple):
    prices: Prices
    jobs: Table[Job]
    promised_seats: Table[int]  # the round that fills each in the plan in use, or NONE
    windows: Table[Window]
    gaps: Table[Gap]
    series: Table[Series]
    job_on: NDArray[np.int32]  # by series and day, or NONE
    neighbours: Table[int]  # each series' nearest others in place and time
    locals: Table[int]  # the people who start nearest to each series, of those who are on duty at its hours
    demands: Table[Demand]
    circles: Table[Group]
    diaries: Table[Group]
    members: Table[int]
    circles_of: Table[int]
    shifts: Table[Shift]
    first_shift: Table[int]  # of each day, and one more for the end
    shift_on: Table[int]  # by person and day, or NONE
    pauses: Table[Pause]
    absences: Table[Absence]
    people: Table[Person]
    slots: Table[Slot]  # of a blank timetable: the jobs', then the breaks'
    travel: NDArray[np.int32]  # by mode, origin and destination
    km: NDArray[np.float32]
    buffers: NDArray[np.int32]  # the least wait between two visits, by their sites
    attendance: NDArray[np.float32]  # its price by profile and shift; infinity where it is not allowed
