"""The one set of search parameters. Costs are in units of a typical leg, so they scale with the caseload."""

import math
from dataclasses import dataclass, replace

import numpy as np

from hhc_core.solvers.search.engine.case import NONE, Case, Record

FIXED = {
    # Ruin. Shares are of all rebuilds, unless they name something else.
    "least_removed": 3,
    "most_removed": 15,
    "longest_string": 7,
    "split_share": 0.25,  # of strings: a stop in the middle stays
    "clear_share": 0.01,  # a whole round goes
    "sore_share": 0.1,  # starts from a late visit or a handover
    "rescue_share": 0.5,  # starts from a visit that is left out
    "week_share": 0.7,  # takes the same visits on the other days too
    "week_ruin": 0.4,  # and then this much of the usual number on the first day
    # Exchanges between two rounds.
    "exchange_share": 0.25,
    "proposals": 12,
    "head_share": 0.25,  # of exchanges: they begin at the departure
    "stretch_share": 0.4,  # they end before the return
    "mend_share": 0.5,  # a few stops near the cut are taken out too
    "favourite_share": 0.8,  # of those from a visit with favourite carers: they are with one of them
    # Recreate.
    "near_rounds": 8,
    "shortlist": 3,
    "pair_shortlist": 20,
    "trials": 4,
    "most_in_view": 5,  # carers whose other days are looked at, before the first visit of a week is placed
    "blink": 0.01,  # of positions: they are passed over
    "wild_share": 0.0,  # many more are
}
HOTTEST, COLDEST = 1.8, 0.05  # legs
LUMP_HEAT = 0.4  # of the costs that come whole, added to the hottest temperature
LAST_STRETCH = 0.12  # of a cooling: a week whose visits move together settles its single days only now
SOFTEST, HARDEST = 1.0, 0.1  # legs by which a group's highest workload is smoothed
DOUBT = 4.0  # legs by which a position may cost more than an unlisted one before all are looked at
LEAD = 1.0  # legs by which a position must beat a round's price, for that round to be passed over
EXCHANGE_SLACK = 4.0  # legs that an exchange may seem to cost and still be tried
POOL_MARGIN = 2.0  # legs by which a plan may miss acceptance and still give its rounds to the pool
WAIT_HEAT, BUSY_HEAT = 0.5, 0.5  # how much of a leg shows in the waiting, and in the busiest round
BUSY_TIE = 0.7  # under the balance objective, the weight of a group's mean travel: less of it leaves more room
# Every removal leaves a wait, so at its full price waiting freezes a plan early. Its price therefore starts low.
WAITING_SHARE = 0.02
STRICT_FROM, PUNCTUAL_FROM = 0.9, 0.6  # of a cooling: from here on waiting, and the worst lateness, count in full
TINY_TASKS = 20  # so few that greedy insertion alone cannot reach every plan


@dataclass(frozen=True)
class Temper:
    """How a cooling starts."""

    heat: float = 1  # times the usual temperature
    max_late_share: float = 1  # of the price of the worst lateness, which the first late visit would pay for all


SCOUTS = Temper(max_late_share=0.05), Temper(heat=6)


@dataclass(frozen=True)
class Scale:
    leg: float  # ticks
    per_tick: float  # what a tick of travel typically costs, in one way or another
    finest: float  # the same at the end of a cooling: less where travel only breaks ties, which are then settled too
    per_tie: float  # the price of travel as a tie-break, or as a guide where the score ignores it
    lumps: float  # the costs that come whole, such as a handover
    repeats: float  # on how many days a visit changes carer at once

    @property
    def unit(self) -> float:
        return self.leg * self.per_tick

    @property
    def outranking(self) -> float:
        """More than a rebuild usually gains in score."""
        return 10 * self.unit + 3 * self.lumps

    def for_leg(self, leg: float) -> "Scale":
        return replace(self, leg=max(float(leg), 1.0))


def scale_of(case: Case) -> Scale:
    """Until there is a plan, the typical leg is guessed from the legs between neighbours."""
    rules, sites = case.rules, case.nodes["site"][: case.rules["tasks"]]
    leg = max(1.0, float(np.median(case.travel[0, sites[:, None], sites[case.neighbours[:, :5]]])))
    group_size = len(case.shifts) / (case.shifts["group"].max() + 1)
    km_per_tick = case.km[0, 0].sum() / max(1, case.travel[0, 0].sum())
    direct = rules["per_travel"] + case.shifts["wage"].mean() + rules["per_km"] * km_per_tick
    others = rules["per_waiting"] * WAIT_HEAT + BUSY_HEAT * rules["per_busiest"] / math.sqrt(group_size)
    lumps = rules["per_round"] + rules["per_handover"] + rules["per_extra_carer"] + case.prices.max()
    per_tick = direct + others or max(lumps / leg, rules["per_late"], 1 / leg) / 4
    per_tie = BUSY_TIE * rules["per_busiest"] / group_size + per_tick * (1e-4 if direct else 0.05)
    finest = per_tick if direct or rules["per_busiest"] else 3 * per_tie
    is_loyal = rules["per_extra_carer"] > 0 or (case.nodes["series"][: rules["tasks"]] != NONE).any()
    repeats = len(case.jobs) / len(case.demands) if is_loyal else 1.0
    return Scale(leg, float(per_tick), float(finest), float(per_tie), float(lumps), repeats)


def set_parameters(case: Case, tuning: Record) -> None:
    for name, value in FIXED.items():
        tuning[name] = value
    if case.rules["tasks"] <= TINY_TASKS:
        tuning["wild_share"], tuning["least_removed"] = 0.3, 1


def set_heat(tuning: Record, scale: Scale, temper: Temper, progress: float) -> None:
    """`progress` runs from 0 to 1 over one cooling."""
    hottest = temper.heat * (HOTTEST * scale.unit + LUMP_HEAT * scale.lumps)
    coldest = COLDEST * scale.leg * scale.finest * scale.repeats ** min(1.0, (1 - progress) / LAST_STRETCH)
    tuning["temperature"] = hottest * (coldest / hottest) ** progress
    tuning["softness"] = scale.leg * SOFTEST * (HARDEST / SOFTEST) ** progress
    tuning["exchange_slack"], tuning["per_misfit"] = EXCHANGE_SLACK * scale.leg, scale.leg
    tuning["doubt"] = DOUBT * scale.unit + scale.lumps
    tuning["lead"], tuning["per_tick"] = LEAD * scale.unit, scale.per_tick
    tuning["pool_margin"] = POOL_MARGIN * scale.unit
    tuning["per_tie"] = scale.per_tie
    tuning["lenience"] = 1 - WAITING_SHARE ** max(0.0, 1 - progress / STRICT_FROM)
    tuning["max_late_share"] = temper.max_late_share ** max(0.0, 1 - progress / PUNCTUAL_FROM)
