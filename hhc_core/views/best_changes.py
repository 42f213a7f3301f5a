"""The best few changes in words, and their gain drawn against their number."""

from collections.abc import Mapping

import plotly.graph_objects as go

from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import format_time
from hhc_core.model.differences import Change
from hhc_core.model.plan import Plan
from hhc_core.model.report import Report, Result
from hhc_core.model.words import carers, counted, listing, visit_name
from hhc_core.rules import INDICATORS
from hhc_core.scenarios.best_changes import Step, steps_between
from hhc_core.scenarios.comparison.precision import format_figure, shown_difference
from hhc_core.views.charts import dots_chart
from hhc_core.views.colours import ACCENT
from hhc_core.views.escaping import tooltip

# The phrase for less of each, and for more. The score's other terms are named by their labels.
EFFECTS = {
    "unplanned": ("{} fewer left out", "{} more left out"),
    "stand_ins": ("{} fewer stand-in{s}", "{} more stand-in{s}"),
    "over_balance": ("{} nearer the balance threshold", "{} further from the balance threshold"),
    "travel": ("{} less travel", "{} more travel"),
    "waiting": ("{} less waiting", "{} more waiting"),
    "extra_carers": ("{} face{s} fewer for patients", "{} face{s} more for patients"),
    "off_time": ("{} nearer the usual times", "{} further from the usual times"),
    "unevenness": ("shares {} fairer", "shares {} less fair"),
    "handovers": ("{} handover{s} fewer", "{} handover{s} more"),
}


def change_text(caseload: Caseload, change: Change) -> str:
    """`Tue, Ana Lopes (bath): from Rui at 09:00 to Eva at 09:10`."""

    def slot(staff: tuple[str, ...], start: float | None) -> str:
        return f"{carers(caseload, staff)} at {format_time(round(start or 0))}"

    old, new = slot(change.old_staff, change.old_start), slot(change.new_staff, change.new_start)
    what = {
        "added": f"now made, by {new}",
        "left out": f"no longer made by {old}",
        "moved": f"from {format_time(round(change.old_start or 0))} to {format_time(round(change.new_start or 0))}",
        "other carer": f"from {old} to {new}",
    }
    return f"{', '.join(filter(None, (change.day, visit_name(caseload, change.visit))))}: {what[change.kind]}"


def effects(caseload: Caseload, before: Report, after: Report) -> str:
    """What gets better, and then what it costs, in the figures that this objective weighs."""
    weighed = [name for name, weight in caseload.settings.weights.items() if weight]
    gains: list[str] = []
    losses: list[str] = []
    if mended := max(0, len(before.faults) - len(after.faults)):
        gains.append(f"{counted(mended, 'broken rule')} mended")
    for name in dict.fromkeys(("unplanned", "stand_ins", "over_balance", "travel", *weighed)):
        unit, label = INDICATORS[name].unit, INDICATORS[name].label.lower()
        if difference := shown_difference(unit, before.indicators[name], after.indicators[name]):
            wording = EFFECTS.get(name, (f"{label} down by {{}}", f"{label} up by {{}}"))[difference > 0]
            phrase = wording.format(format_figure(unit, abs(difference)), s="s" * (abs(difference) != 1))
            (losses if difference > 0 else gains).append(phrase)
    if gains and losses:
        return f"{listing(gains, most=9)}, for {listing(losses, most=9)}"
    return listing(gains or losses, most=9)


def step_rows(caseload: Caseload, steps: list[Step]) -> list[tuple[list[str], str]]:
    """What to do in each step, and what it gains. The small shifts come last, and only if they do anything."""
    shifts, *changed = steps
    rows = [
        ([change_text(caseload, change) for change in step.changes], effects(caseload, step.before, step.after))
        for step in changed
    ]
    gained = effects(caseload, shifts.before, shifts.after)
    what = f"Start {counted(shifts.shifted, 'visit')} up to 15 minutes earlier or later, with the same carers"
    if not shifts.shifted:
        what = "Set off, take breaks or return at other times, with every visit as it is"
    return [*rows, ([what], gained)] if gained else rows


def step_lines(result: Result, reference: Plan) -> list[str]:
    """For the command line."""
    rows = step_rows(result.caseload, steps_between(reference, result))
    return [line for what, gain in rows for line in (*what, f"  Effect: {gain or 'none by itself'}.")]


def gain_chart(before: Result, found: Mapping[int, Result], chosen: int) -> go.Figure:
    """The share of the score that is saved. A point that leaves fewer visits out says so, since that can cost score."""
    limits, base = sorted(found), before.report
    reports = [found[limit].report for limit in limits]
    gains = [100 * (1 - report.score / base.score) if base.score else 0 for report in reports]
    saved = [base.indicators["unplanned"] - report.indicators["unplanned"] for report in reports]
    labels = [
        f"{gain:.1f} %" + (f"<br>+{counted(more, 'visit')}" if more > 0 else "")
        for gain, more in zip(gains, saved, strict=True)
    ]
    texts = [label if limit in (chosen, limits[-1]) else "" for limit, label in zip(limits, labels, strict=True)]
    tips = [
        tooltip(f"Up to {counted(limit, 'change')}", *effects(before.caseload, base, report).split(", "))
        for limit, report in zip(limits, reports, strict=True)
    ]
    marker = {"size": [18 if limit == chosen else 10 for limit in limits], "color": ACCENT}
    across = {"title": "Changes allowed", "tickvals": limits}
    up = {"title": "Better than now by", "ticksuffix": " %", "rangemode": "tozero"}
    return dots_chart(limits, gains, texts, tips, marker, xaxis=across, yaxis=up, margin={"t": 40, "r": 30})
