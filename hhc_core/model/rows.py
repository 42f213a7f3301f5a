"""A row of each table, as typed. `roster` and `demand` work out what the blanks mean."""

from dataclasses import dataclass

from hhc_core.model.clock import DAY, Span
from hhc_core.model.columns import Kind, declare

MODES = ("car", "bike", "walk", "walk_or_car")
CONTINUITY = ("soft", "hard", "none")


@dataclass(frozen=True, kw_only=True)
class Visit:
    id: str = declare(Kind.TEXT, "Visit", "Its id. Blank: made up from the patient and the row.", "", name="visit")
    patient: str = declare(Kind.TEXT, "Patient", "A patient's id, or a place's id for a duty such as the meal round.")
    task: str = declare(Kind.TEXT, "Task", "What is done, in your own words.", "")
    minutes: float = declare(Kind.MINUTES, "Minutes", "How long it takes.", low=1, high=DAY)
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
    skills: tuple[str, ...] = declare(Kind.LIST, "Skills", "Everyone who attends has all of these.", ())
    staff_needed: int = declare(Kind.WHOLE, "Carers needed", "This many start it together.", 1, low=1, high=10)
    priority: int = declare(Kind.WHOLE, "Priority", "1 is left out last, 3 first.", 2, low=1, high=3)
    fixed_staff: tuple[str, ...] = declare(Kind.LIST, "Fixed carers", "These attend, if the visit is planned.", ())
    continuity: str = declare(
        Kind.CHOICE,
        "Continuity",
        "hard: a new face only to save the visit; soft: known faces preferred; none. Blank: as the setting says.",
        "",
        choices=CONTINUITY,
    )
    series: str = declare(Kind.TEXT, "Series", "Rows that share it are one recurring visit for weekly loyalty.", "")


@dataclass(frozen=True, kw_only=True)
class Site:
    """What patients and places have in common. They share one set of ids."""

    id: str
    name: str = declare(Kind.TEXT, "Name", "The name shown. Blank: the id.", "")
    address: str = declare(Kind.TEXT, "Address", "Street address, for hand-outs and for finding it on the map.", "")
    lat: float | None = declare(Kind.NUMBER, "Latitude", "Degrees north, such as 38.7223.", None, low=-90, high=90)
    lon: float | None = declare(Kind.NUMBER, "Longitude", "Degrees east, such as -9.1393.", None, low=-180, high=180)

    @property
    def label(self) -> str:
        return self.name or self.id

    @property
    def point(self) -> tuple[float, float] | None:
        return None if self.lat is None or self.lon is None else (self.lat, self.lon)


@dataclass(frozen=True, kw_only=True)
class Patient(Site):
    id: str = declare(Kind.TEXT, "Patient", "The patient's id.", name="patient")
    preferred_staff: tuple[str, ...] = declare(Kind.LIST, "Preferred carers", "Sent where it costs little.", ())
    excluded_staff: tuple[str, ...] = declare(Kind.LIST, "Excluded carers", "Never sent.", ())


@dataclass(frozen=True, kw_only=True)
class Place(Site):
    id: str = declare(Kind.TEXT, "Place", "The id of an office or a carer's home.", name="place")


@dataclass(frozen=True, kw_only=True)
class Staff:
    id: str = declare(Kind.TEXT, "Carer", "A person or a fixed team. Repeat it for other days' shifts.", name="staff")
    name: str = declare(Kind.TEXT, "Name", "The name shown. Blank: the id.", "")
    skills: tuple[str, ...] = declare(Kind.LIST, "Skills", "What they can do.", ())
    days: tuple[str, ...] = declare(Kind.DAYS, "Days", "Days on duty. Blank: every day.", ())
    shift_start: float | None = declare(Kind.TIME, "Shift start", "Leaves no earlier. Blank: the setting.", None)
    shift_end: float | None = declare(Kind.TIME, "Shift end", "Is back no later. Blank: the setting.", None)
    max_minutes: int | None = declare(
        Kind.MINUTES, "Longest round", "From leaving to returning, breaks included. Blank: the shift.", None, low=1
    )
    max_week_minutes: int | None = declare(
        Kind.MINUTES, "Weekly minutes", "Most paid minutes in the week: rounds less breaks.", None, low=0
    )
    max_days: int | None = declare(Kind.WHOLE, "Most days", "Most days worked in the week.", None, low=0, high=7)
    office: str = declare(Kind.TEXT, "Office", "A place's id. Blank: the first place, or the patients' middle.", "")
    home: str = declare(Kind.TEXT, "Home", "A place's id. Blank: the office.", "")
    mode: str = declare(Kind.CHOICE, "Travels by", "walk_or_car walks the short legs.", "car", choices=MODES)
    hourly_cost: float = declare(Kind.NUMBER, "Hourly cost", "The wage of the whole row.", 0, low=0, high=1e6)
    group: str = declare(Kind.TEXT, "Group", "Workloads are compared within a group.", "")
    short_wait: int | None = declare(Kind.MINUTES, "Short wait", "Overrides the setting.", None, low=0, high=DAY)
    long_wait: int | None = declare(Kind.MINUTES, "Long wait", "Overrides the setting.", None, low=0, high=DAY)


@dataclass(frozen=True, kw_only=True)
class Break:
    id: str = declare(Kind.TEXT, "Break", "Its id, such as lunch.", name="break")
    staff: tuple[str, ...] = declare(Kind.LIST, "Carers", "Who takes it. Blank: everyone.", ())
    days: tuple[str, ...] = declare(Kind.DAYS, "Days", "On which days. Blank: every day.", ())
    minutes: int = declare(Kind.MINUTES, "Minutes", "How long it lasts.", low=1, high=DAY)
    earliest: float | None = declare(Kind.TIME, "Earliest", "Its earliest start.", None)
    latest: float | None = declare(Kind.TIME, "Latest", "Its latest start.", None)
    place: str = declare(Kind.TEXT, "Place", "A place's id, or office for one's own. Blank: at the last stop.", "")
    after_minutes: int = declare(Kind.MINUTES, "Owed after", "A longer round owes it. 0 for a meeting.", 360, low=0)
    kind: str = declare(
        Kind.CHOICE, "Kind", "off is the gap in a split shift, owed by rounds out during it.", "", choices=("off",)
    )


@dataclass(frozen=True, kw_only=True)
class Link:
    first: str = declare(Kind.TEXT, "First visit", "A visit's id.")
    second: str = declare(Kind.TEXT, "Second visit", "A visit's id.")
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


@dataclass(frozen=True, kw_only=True)
class History:
    patient: str = declare(Kind.TEXT, "Patient", "A patient's id.")
    staff: str = declare(Kind.TEXT, "Carer", "A carer's id.")
    visits: int = declare(Kind.WHOLE, "Visits", "How often they have been there before.", 1, low=0)


@dataclass(frozen=True, kw_only=True)
class Appointment:
    """A row of a schedule made by hand, or of one that the planner wrote."""

    day: str = declare(Kind.DAY, "Day", "Blank in a plan of one day.", "")
    staff: str = declare(Kind.TEXT, "Carer", "A carer's id.")
    kind: str = declare(
        Kind.CHOICE,
        "Kind",
        "Departures, breaks and returns are worked out where they are not given.",
        "visit",
        choices=("visit", "leave", "break", "return"),
    )
    visit: str = declare(Kind.TEXT, "Visit", "The visit's or break's id.", "")
    start: float = declare(Kind.TIME, "Start", "When it starts.")
