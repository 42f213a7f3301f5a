"""What the rules find in a plan, and the result of planning."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from hhc_core.model.caseload import Caseload
from hhc_core.model.commitments import Commitments
from hhc_core.model.plan import Plan, StopKind
from hhc_core.model.ranking import Rank

UNPROVEN = "How close this plan is to the best possible is not known: "  # how the note on a missing bound begins


@dataclass(frozen=True)
class Fault:
    rule: str
    message: str
    day: str = ""
    staff: str = ""
    visit: str = ""


@dataclass(frozen=True)
class StopFigures:
    kind: StopKind
    id: str
    site: str  # where it happens
    start: float
    end: float
    travel: float  # the leg that leads here, which starts when the previous stop ends
    km: float
    wait: float  # between arriving and starting
    late: float
    ends_at: str = ""  # where an escort ends

    @property
    def end_site(self) -> str:
        """Where the next leg starts."""
        return self.ends_at or self.site


@dataclass(frozen=True)
class RouteFigures:
    day: str
    staff: str
    group: str
    stops: tuple[StopFigures, ...]
    duration: float
    travel: float
    km: float
    care: float
    waiting: float
    breaks: float
    scale: float  # by which its minutes are multiplied for balance: 2 for a half-timer
    overtime: float = 0

    @property
    def workload(self) -> float:
        return self.travel + self.care

    @property
    def paid(self) -> float:
        return self.duration - self.breaks

    @property
    def visits(self) -> list[StopFigures]:
        return [stop for stop in self.stops if stop.kind == "visit"]


@dataclass(frozen=True)
class StandIn:
    day: str
    visit: str
    staff: str
    regulars: tuple[str, ...]  # who would have kept continuity
    cause: str = ""  # blank in a report; `explain.why_stand_ins` gives it


@dataclass(frozen=True)
class LeftOut:
    day: str  # blank too where the planner was to pick the day
    visit: str
    patient: str
    reason: str = ""
    remedy: str = ""  # only one that has been tried and works


@dataclass(frozen=True)
class Declined:
    """A patient on the waiting list whose week does not fit."""

    patient: str
    lacking: tuple[LeftOut, ...]  # the visits that stand in the way, each with its reason
    reason: str  # the same in a sentence or two


@dataclass(frozen=True)
class Report:
    faults: tuple[Fault, ...]
    indicators: Mapping[str, float]
    score: float
    rank: Rank
    routes: tuple[RouteFigures, ...]
    stand_ins: tuple[StandIn, ...]
    missing: tuple[LeftOut, ...]  # without reasons; `Result.left_out` has them
    declined: tuple[str, ...] = ()  # patients on the waiting list who are not taken on
    commitments: Commitments | None = field(default=None, compare=False)  # what the plan was checked against

    @cached_property
    def route_of(self) -> dict[tuple[str, str], RouteFigures]:
        """By day and carer."""
        return {(route.day, route.staff): route for route in self.routes}


@dataclass(frozen=True, kw_only=True)
class Result:
    caseload: Caseload  # with the settings that were in force
    plan: Plan
    report: Report
    left_out: tuple[LeftOut, ...]
    method: str
    seconds: float
    lower_bound: float | None = None
    optimal: bool = False
    notes: tuple[str, ...] = ()  # sentences for the coordinator, such as by how much a threshold is missed
    declined: tuple[Declined, ...] = ()
