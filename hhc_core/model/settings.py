"""Every setting, and the weights that each objective stands for."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from hhc_core.model.clock import DAY
from hhc_core.model.columns import Kind, declare
from hhc_core.model.rows import CONTINUITY

OBJECTIVES = {
    "travel": ("Least travel", "The fewest minutes on the road."),
    "waiting": ("Least waiting", "The least idle time between visits, without driving about to fill it."),
    "balance": ("Workload balance", "The busiest carer's day is as light as it can be."),
    "continuity": ("Continuity", "Patients see familiar faces, and few different ones."),
    "cost": ("Lowest cost", "The least spent on wages and travel."),
}
DISPATCH = ("office-office", "home-office", "office-home", "home-home")


def _weight(label: str, unit: str) -> Any:
    help = f"What {unit} adds to the score. Blank: as the objective says."
    return declare(Kind.NUMBER, f"Weight of {label}", help, None, low=0, high=1e6)


def _choice(label: str, help: str, *choices: str) -> Any:
    return declare(Kind.CHOICE, label, help, choices[0], choices=choices)


def _minutes(label: str, help: str, default: int | None) -> Any:
    return declare(Kind.MINUTES, label, help, default, low=0, high=2 * DAY)


def _speed(label: str, default: float) -> Any:
    return declare(Kind.NUMBER, f"{label} speed", "In km/h, for estimated travel times.", default, low=0.5, high=200)


@dataclass(frozen=True, kw_only=True)
class Settings:
    objective: str = _choice("Objective", "What the plan should be best at.", *OBJECTIVES)
    balance: int | None = _minutes("Balance threshold", "The largest gap wanted within a group on a day.", None)
    balance_on: str = _choice(
        "Balance on", "workload is travel and care; duration counts waiting too.", "workload", "care", "duration"
    )
    balance_over: str = declare(
        Kind.CHOICE,
        "Balance over",
        "on_duty counts someone with no visits as 0; working counts rounds only. "
        "Blank: on_duty, or working when the planner chooses the number of teams.",
        "",
        choices=("on_duty", "working"),
    )
    continuity_penalty: float = declare(
        Kind.NUMBER, "Continuity penalty", "Minutes of travel that one change of carer is worth.", 30, low=0, high=1e6
    )
    window_rule: str = _choice("Window rule", "A visit must start inside its window, or finish too.", "start", "finish")
    late_minutes: float = declare(
        Kind.MINUTES_OR_ANY, "Lateness allowed", "How far past its window a visit may be, or any.", 0, low=0
    )
    departure: str = _choice("Departure", "Leave when it suits, or at shift start.", "flexible", "fixed")
    dispatch: str = _choice("Start and end", "Where a round starts and where it ends.", *DISPATCH)
    merge_tasks: bool = declare(
        Kind.YES_NO, "Merge tasks", "A patient's task without a window joins a timed one in a single call.", False
    )
    continuity: str = _choice("Continuity", "For visits that do not say.", *CONTINUITY)
    weekly_loyalty: bool = declare(Kind.YES_NO, "Weekly loyalty", "A recurring visit keeps its carers all week.", False)
    short_wait: int | None = _minutes("Short wait", "Every wait is at most this, or at least the long wait.", None)
    long_wait: int | None = _minutes("Long wait", "A wait long enough to be useful.", None)
    min_rest: int = _minutes("Least rest", "Minutes between one person's rounds.", 0)
    max_unbroken: int | None = _minutes("Longest stretch", "Most minutes of a round without a break.", None)
    buffer_minutes: int = _minutes("Buffer", "Slack between a visit and the next at another address.", 0)
    plan_days: tuple[str, ...] = declare(Kind.DAYS, "Days to plan", "Blank: the days that visits name.", ())
    travel_cost: float = declare(Kind.NUMBER, "Cost per minute", "Money per minute of travel.", 0, low=0, high=1e6)
    km_cost: float = declare(Kind.NUMBER, "Cost per km", "Money per kilometre by car or bike.", 0, low=0, high=1e6)
    teams: int | None = declare(
        Kind.WHOLE, "Number of teams", "Without a staff table. Blank: enough for the work.", None, low=1, high=1000
    )
    shift_start: float | None = declare(
        Kind.TIME, "Shift start", "Blank: 08:00, or without a staff table as early as the windows need.", None
    )
    shift_end: float | None = declare(
        Kind.TIME, "Shift end", "Blank: 17:00, or without a staff table as late as the windows need.", None
    )
    detour: float = declare(Kind.NUMBER, "Detour", "Road distance over straight-line distance.", 1.3, low=1, high=10)
    car_kmh: float = _speed("Car", 30)
    bike_kmh: float = _speed("Bike", 14)
    walk_kmh: float = _speed("Walking", 4.5)
    walk_limit: int = _minutes("Longest walk", "With walk_or_car, a longer leg is driven.", 15)
    parking_minutes: int = _minutes("Parking", "With walk_or_car, added to each leg that is driven.", 10)
    travel_factor: float = declare(
        Kind.NUMBER, "Traffic", "Multiplies every travel time: 1.2 is a fifth slower.", 1, low=0.1, high=10
    )
    week_of: date | None = declare(Kind.DATE, "Week of", "The Monday's date, for hand-outs and calendars.", None)
    weight_travel: float | None = _weight("travel", "a minute of travel")
    weight_waiting: float | None = _weight("waiting", "a minute of waiting")
    weight_busiest: float | None = _weight("the busiest round", "a minute of the highest workload")
    weight_cost: float | None = _weight("cost", "a unit of money")
    weight_late: float | None = _weight("lateness", "a minute of lateness")
    weight_max_late: float | None = _weight("the largest lateness", "a minute of the largest lateness")
    weight_routes: float | None = _weight("rounds", "a round")
    weight_handovers: float | None = _weight("handovers", "a change of carer within a patient's day")
    weight_unfamiliar: float | None = _weight("unfamiliar carers", "a visit by a stranger")
    weight_extra_carers: float | None = _weight("extra carers", "one more face for a patient")
    weight_unpreferred: float | None = _weight("preferences", "a visit by someone other than the preferred carers")

    @property
    def weights(self) -> dict[str, float]:
        """The weight of every indicator that can enter the score, zeros included."""
        penalty = self.continuity_penalty
        objective: dict[str, dict[str, float]] = {
            "travel": {"travel": 1},
            "waiting": {"waiting": 1, "travel": 1},
            "balance": {"busiest": 1},
            "continuity": {"travel": 1, "handovers": penalty, "unfamiliar": penalty, "extra_carers": penalty},
            "cost": {"cost": 1},
        }
        usual = {"late": 1, "unpreferred": 10} | objective[self.objective]
        given = {key.removeprefix("weight_"): value for key, value in vars(self).items() if key.startswith("weight_")}
        return {name: usual.get(name, 0) if value is None else value for name, value in given.items()}
