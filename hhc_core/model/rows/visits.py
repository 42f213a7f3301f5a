"""Visits, and the links between them."""

from dataclasses import dataclass
from datetime import date
from math import inf

from hhc_core.model.clock import DAY, Span
from hhc_core.model.columns import Kind, declare
from hhc_core.model.rows import common

LONGEST_VISIT = 7 * DAY  # live-in care
CONTINUITY = ("soft", "hard", "none")


@dataclass(frozen=True, kw_only=True)
class Visit:
    """What each patient needs, on which days and when."""

    id: str = declare(Kind.TEXT, "Visit", "Its id. Blank: made up from the patient and the row.", "", name="visit")
    patient: str = declare(
        Kind.TEXT,
        "Patient",
        "A patient's id, or a place's id for a duty such as the meal round.",
        refers_to="patients, places",
    )
    task: str = declare(Kind.TEXT, "Task", "What is done, in your own words.", "")
    minutes: float = declare(Kind.MINUTES, "Minutes", "How long it takes.", low=1, high=LONGEST_VISIT)
    earliest: float | None = declare(Kind.TIME, "Earliest", "When the window opens. Blank: any time.", None)
    latest: float | None = declare(Kind.TIME, "Latest", "When the window closes. Blank: any time.", None)
    windows: tuple[Span, ...] = declare(
        Kind.WINDOWS, "Windows", "Several windows to choose from, such as 08:00-10:00;17:00-19:00.", ()
    )
    days: tuple[str, ...] = declare(Kind.DAYS, "Days", "The days on which it recurs. Blank: every day planned.", ())
    times_per_week: int | None = declare(
        Kind.WHOLE, "Times a week", "The planner picks this many of its days. Blank: all of them.", None, low=1, high=7
    )
    min_days_apart: int | None = declare(
        Kind.WHOLE,
        "Days apart",
        "With times_per_week: 2 leaves a free day between visits. Blank: 2 if its days allow it, else 1.",
        None,
        low=1,
        high=6,
    )
    skills: tuple[str, ...] = declare(
        Kind.LIST, "Skills", "Everyone who attends has all of these.", (), refers_to="skills"
    )
    staff_needed: int = declare(Kind.WHOLE, "Carers needed", "This many start it together.", 1, low=1, high=10)
    priority: int = declare(Kind.WHOLE, "Priority", "1 is left out last, 3 first.", 2, low=1, high=3)
    fixed_staff: tuple[str, ...] = declare(
        Kind.LIST, "Fixed carers", "These attend, if the visit is planned.", (), refers_to="staff"
    )
    continuity: str = declare(
        Kind.CHOICE,
        "Continuity",
        "hard: a new face only to save the visit; soft: known faces preferred; none. Blank: as the setting says.",
        "",
        choices=CONTINUITY,
    )
    series: str = declare(
        Kind.TEXT, "Series", "Rows that share it are one recurring visit, for weekly loyalty and steady times.", ""
    )
    preferred_start: float | None = declare(
        Kind.TIME,
        "Preferred time",
        "The start wanted, inside the window. Blank: any, but the same each day.",
        None,
        also_called="preferred start time, ideal time, usual time, target time, requested time",
    )
    min_spacing: int | None = declare(
        Kind.MINUTES,
        "Spacing",
        "Least minutes to the patient's other visits. Of two values the smaller counts. Blank: the setting.",
        None,
        low=0,
        high=DAY,
        also_called="gap between calls, gap between visits, minimum spacing, time between visits",
    )
    finish_by: float | None = declare(
        Kind.TIME,
        "Over by",
        "It has ended by this time, whatever lateness is allowed.",
        None,
        also_called="done by, end by, finished by, must finish by, complete by",
    )
    ends_at: str = declare(
        Kind.TEXT,
        "Ends at",
        "For an escort: the place or patient where it ends. Blank: where it began.",
        "",
        advanced=True,
        also_called="escort to, drop off, drop off at, destination",
        refers_to="places, patients",
    )
    status: str = declare(
        Kind.CHOICE, "Status", "A paused visit is neither planned nor left out.", "", choices=("paused",)
    )
    first_date: date | None = common.first_date()
    last_date: date | None = common.last_date()
    every_weeks: int | None = common.every_weeks()
    phone: str = common.phone()
    notes: str = common.notes()


@dataclass(frozen=True, kw_only=True)
class Link:
    """Two visits that belong together, in time or in who makes them."""

    first: str = declare(Kind.TEXT, "First visit", "A visit's id.", refers_to="visits")
    second: str = declare(Kind.TEXT, "Second visit", "A visit's id.", refers_to="visits")
    min_gap: float | None = declare(
        Kind.MINUTES,
        "Least gap",
        "From first start to second; may be negative.",
        None,
        low=-2 * DAY,
        high=2 * DAY,
    )
    max_gap: float | None = declare(
        Kind.MINUTES, "Largest gap", "Likewise. Blank: no limit.", None, low=-2 * DAY, high=2 * DAY
    )
    staff: str = declare(
        Kind.CHOICE,
        "Carers",
        "same, or different (then both or neither are planned).",
        "",
        choices=("same", "different"),
    )
    both: bool = declare(
        Kind.YES_NO, "Both or neither", "Both visits are planned, or neither is.", False, also_called="all or nothing"
    )

    @property
    def ends(self) -> tuple[str, str]:
        return self.first, self.second

    def other_than(self, visit: str) -> str:
        return self.second if self.first == visit else self.first

    @property
    def gaps(self) -> Span:
        return -inf if self.min_gap is None else self.min_gap, inf if self.max_gap is None else self.max_gap

    @property
    def is_all_or_none(self) -> bool:
        return self.both or self.staff == "different"
