"""The one set of search parameters. Costs are in units of a typical leg, so they scale with the caseload."""

import math
from dataclasses import dataclass

import numpy as np

from hhc_core.solvers.search.engine.case import Case, Record

FIXED = {
    "least_removed": 3,
    "most_removed": 15,
    "longest_string": 7,
    "shortlist": 6,
    "pair_shortlist": 20,
    "trials": 4,
    "blink": 0.01,
    "wild_share": 0.0,
    "exchange_share": 0.1,
    "clear_share": 0.01,
    "week_share": 0.4,
    "rescue_share": 0.5,
}
HOTTEST, COLDEST = 0.6, 0.012
SOFTEST, HARDEST = 1.0, 0.1
TINY_TASKS = 20  # so few that greedy insertion alone cannot reach every plan


@dataclass(frozen=True)
class Scale:
    leg: float  # ticks
    unit: float  # what that leg costs
    per_tie: float  # the price of travel as a tie-break, or as a guide where the score ignores it
    outranking: float  # more than a rebuild usually gains in score


def scale_of(case: Case, leg: float | None = None) -> Scale:
    """Without the mean `leg` of a plan, it is guessed from the legs between neighbours."""
    rules = case.rules
    if leg is None:
        tasks, near = case.nodes[: rules["tasks"]], case.neighbours[:, :5]
        leg = float(np.median(case.travel[0, tasks["site"][:, None], tasks["site"][near]]))
    leg = max(leg, 1.0)
    group_size = len(case.shifts) / (case.shifts["group"].max() + 1)
    direct = (
        rules["per_travel"]
        + case.shifts["wage"].mean()
        + rules["per_km"] * case.km[0, 0].sum() / max(1, case.travel[0, 0].sum())
    )
    others = rules["per_waiting"] / 2 + rules["per_busiest"] / math.sqrt(group_size)
    lumps = rules["per_round"] + rules["per_handover"] + rules["per_extra_carer"] + case.prices.max()
    per_leg = direct + others or max(lumps / leg, rules["per_late"], 1 / leg) / 4
    per_tie = rules["per_busiest"] / group_size / 2 + per_leg * (1e-4 if direct else 0.02)
    return Scale(leg, float(per_leg * leg), float(per_tie), float(10 * per_leg * leg + 3 * lumps))


def set_parameters(case: Case, tuning: Record) -> None:
    for name, value in FIXED.items():
        tuning[name] = value
    if case.rules["tasks"] <= TINY_TASKS:
        tuning["wild_share"], tuning["least_removed"] = 0.3, 1


def set_heat(tuning: Record, scale: Scale, progress: float) -> None:
    """`progress` runs from 0 to 1 over one cooling."""
    tuning["temperature"] = scale.unit * HOTTEST * (COLDEST / HOTTEST) ** progress
    tuning["softness"] = scale.leg * SOFTEST * (HARDEST / SOFTEST) ** progress
    tuning["per_tie"] = scale.per_tie
