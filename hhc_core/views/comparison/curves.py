"""A sweep as a trade-off curve."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import plotly.graph_objects as go

from hhc_core.model.report import Result
from hhc_core.model.words import counted
from hhc_core.scenarios.comparison import MEASURES
from hhc_core.scenarios.sweeps import Sweep, step_text
from hhc_core.views.charts import dots_chart
from hhc_core.views.colours import ACCENT, ALERT
from hhc_core.views.comparison.tables import value_text
from hhc_core.views.escaping import tooltip


class Dot(NamedTuple):
    value: float
    result: Result

    def figure(self, indicator: str) -> float:
        return self.result.report.indicators[indicator]


class Curve(NamedTuple):
    sweep: Sweep
    dots: Sequence[Dot]  # by rising value

    def step(self, dot: Dot) -> str:
        return step_text(self.sweep.key, dot.value)

    def columns(self) -> list[str]:
        beside = [name for name in self.sweep.beside if any(dot.figure(name) for dot in self.dots)]
        return [self.sweep.measure, *beside]

    def flaw(self, dot: Dot) -> str:
        """Why this point is not quite what it seems."""
        if self.sweep.measure != "unplanned" and dot.figure("unplanned") > min(
            d.figure("unplanned") for d in self.dots
        ):
            return "Leaves more visits out"
        return "Threshold not reached" if self.sweep.key == "balance" and dot.figure("over_balance") else ""


def curve_chart(curve: Curve) -> go.Figure:
    """The first trace has a point for each dot, in order, so that a click can be traced back to it."""
    sweep, dots = curve
    heights = [dot.figure(sweep.measure) for dot in dots]
    flaws = list(map(curve.flaw, dots))
    places, texts = list(range(len(dots))), [value_text(sweep.measure, height) for height in heights]
    marker = {
        "size": 16,
        "color": [ALERT if flaw else ACCENT for flaw in flaws],
        "symbol": ["x" if flaw else "circle" for flaw in flaws],
    }
    margin = max(0.15 * (max(heights) - min(heights)), 0.02 * max(heights), 0.5)  # a minute or two is no cliff
    across = {"title": sweep.across, "tickvals": places, "ticktext": list(map(curve.step, dots))}
    up: dict[str, Any] = {
        "title": MEASURES[sweep.measure].label,
        "range": [min(heights) - margin, max(heights) + margin],
    }
    up |= {"showticklabels": False, "showgrid": False}  # each point carries its own figure
    return dots_chart(places, heights, texts, [_tip(curve, dot) for dot in dots], marker, xaxis=across, yaxis=up)


def curve_sentence(curve: Curve) -> str:
    if curve.sweep.key == "carers":
        return _carers_needed(curve.dots)
    sound = [dot for dot in curve.dots if not curve.flaw(dot)]
    if len(sound) < 2:
        return "Too few of these steps could be met to show a trade-off. Try others."
    tight, loose = (sound[0], sound[-1]) if curve.sweep.key == "balance" else (sound[-1], sound[0])
    extra = tight.figure("travel") - loose.figure("travel")
    price = f"costs {value_text('travel', extra)} more travel" if extra > 0 else "costs no more travel"
    if curve.sweep.key == "balance":
        other = "having no threshold" if math.isinf(loose.value) else f"a threshold of {curve.step(loose)}"
        return f"Keeping the gap within {curve.step(tight)} {price} than {other}."
    gains = [
        f"{MEASURES[name].label.lower()} from {value_text(name, before)} to {value_text(name, after)}"
        for name in ("handovers", "extra_carers", "unfamiliar")
        if (before := loose.figure(name)) != (after := tight.figure(name))
    ]
    if not gains:
        return "No plan with more familiar faces was found. More time for each search may find one."
    valuing = f"Valuing a familiar face at {curve.step(tight)} instead of {curve.step(loose)}"
    return f"{valuing} {price}, and takes {', '.join(gains)}."


def _carers_needed(dots: Sequence[Dot]) -> str:
    fewest = min(dot.figure("unplanned") for dot in dots)
    first = next(number for number, dot in enumerate(dots) if dot.figure("unplanned") == fewest)
    carers = counted(dots[first].value, "carer")
    if fewest:
        advice = "More carers may help" if first == len(dots) - 1 else "More carers of this kind do not help"
        return f"With {carers}, {counted(fewest, 'visit')} cannot be planned. {advice}."
    if not first:
        return f"Every visit can be planned with {carers}, the fewest tried."
    fewer = dots[first - 1]
    missed = counted(fewer.figure("unplanned"), "visit")
    return f"Every visit can be planned with {carers}. The best plan found with {fewer.value:g} leaves {missed} out."


def _tip(curve: Curve, dot: Dot) -> str:
    lines = [f"{MEASURES[name].label}: {value_text(name, dot.figure(name))}" for name in curve.columns()]
    return tooltip(f"{curve.sweep.across}: {curve.step(dot)}", *lines, curve.flaw(dot), "Click to keep as a scenario")
