"""The trade-offs of a comparison in plain text."""

from hhc_core.model.grouping import grouped
from hhc_core.model.words import capitalised, counted, listing
from hhc_core.scenarios.comparison.figures import MEASURES
from hhc_core.scenarios.comparison.judging import Comparison, Contender
from hhc_core.scenarios.comparison.precision import format_figure

# What a coordinator weighs, most important first: the phrase for less of it, and for more.
PHRASES = {
    "travel": ("{} less travel", "{} more travel"),
    "time_spread": ("start times {} steadier", "start times {} less steady"),
    "mean_carers": ("{} fewer carers for each patient", "{} more carers for each patient"),
    "workload_gap": ("the busiest and lightest rounds {} closer", "the busiest and lightest rounds {} further apart"),
    "overtime": ("{} less overtime", "{} more overtime"),
    "late": ("{} less lateness", "{} more lateness"),
    "cost": ("{} less cost", "{} more cost"),
    "loyalty_breaks": ("{} fewer visit{s} by a stand-in", "{} more visit{s} by a stand-in"),
    "waiting": ("{} less waiting", "{} more waiting"),
    "handovers": ("{} fewer handover{s}", "{} more handover{s}"),
    "unevenness": ("weeks {} nearer to fair shares", "weeks {} further from fair shares"),
    "unused_contract": ("{} less paid time unused", "{} more paid time unused"),
    "on_time": ("an on-time chance {} lower", "an on-time chance {} higher"),
}
MOST_PHRASES = 3
# What the summary names a leader for, and how it gives the figure.
LEADS = {
    "travel": ("the least travel", "{}"),
    "time_spread": ("the steadiest times", "they vary by {}"),
    "mean_carers": ("the fewest faces", "{} carers a patient"),
    "workload_gap": ("the most even work", "rounds within {} of each other"),
}


def summary(comparison: Comparison) -> str:
    """Which plan leads on what, among those that make the most visits."""
    sentences = [_lead(comparison, measure) for measure in LEADS]
    short = grouped(
        (comparison.shortfall(it), f"“{it.name}”") for it in comparison.contenders if it in comparison.short
    )
    for what, names in short.items():
        sentences.append(f"{listing(names)} {'have' if len(names) > 1 else 'has'} {what} than another plan.")
    return " ".join(filter(None, sentences)) or "These plans are alike in travel, times, faces and balance of work."


def trade_off(comparison: Comparison, contender: Contender) -> str:
    """One scenario against the baseline: visits first, then what it gains and at what price."""
    verdicts = {name: comparison.cell(contender, name).verdict for name in PHRASES}
    gains, losses = (
        listing([_phrase(comparison, contender, name) for name in PHRASES if verdicts[name] == kind][:MOST_PHRASES])
        for kind in ("better", "worse")
    )
    visits = _visits(comparison, contender)
    if contender in comparison.short:
        rest = f"It also has {losses}." if losses else ""
        return f"{visits} With visits missing, its savings do not count. {rest}".strip()
    if gains and losses:
        rest = f"{gains}, at the price of {losses}"
    else:
        rest = gains or (losses and f"{losses}, {'in return' if visits else 'and no gain in the main figures'}")
    if not rest:
        return visits or "Much the same in every main figure."
    return f"{visits} {capitalised(rest)}.".strip()


def cautions(comparison: Comparison) -> list[str]:
    """What a reader should know before trusting the figures."""
    found = []
    for it in comparison.contenders:
        if faults := len(it.result.report.faults):
            found.append(f"“{it.name}” breaks a rule in {_count(faults, 'place')}, which may flatter its figures.")
    if stale := [f"“{it.name}”" for it in comparison.contenders if it.is_stale]:
        found.append(f"The caseload has changed since {listing(stale)} {'were' if len(stale) > 1 else 'was'} made.")
    return found


def _lead(comparison: Comparison, measure: str) -> str:
    leaders = comparison.leaders(measure)
    if not leaders or len(leaders) == len(comparison.contenders) - len(comparison.short):
        return ""
    leader, (title, wording), baseline = leaders[0], LEADS[measure], comparison.baseline
    names = listing([f"“{it.name}”" for it in leaders])
    figure = wording.format(_amount(measure, leader.value(measure)))
    if baseline not in leaders and comparison.cell(leader, measure).verdict == "better":
        figure += f" (“{baseline.name}”: {_amount(measure, baseline.value(measure))})"
    return f"{names} {'have' if len(leaders) > 1 else 'has'} {title}: {figure}."


def _visits(comparison: Comparison, contender: Contender) -> str:
    left_out, base = contender.value("unplanned"), comparison.baseline.value("unplanned")
    more = contender.value("visits") - comparison.baseline.value("visits")
    if left_out > base:
        return f"Leaves out {_count(left_out - base, 'more visit')}."
    if more < 0:
        return f"Plans {_count(-more, 'visit')} fewer."
    gained = f"Plans {_count(more, 'more visit')}" if more else ""
    if contender not in comparison.short:
        return gained and f"{gained}."
    fewest = min(it.value("unplanned") for it in comparison.contenders)
    if left_out == fewest and contender.value("declined") > min(it.value("declined") for it in comparison.contenders):
        return f"{gained + ', but takes' if gained else 'Takes'} on fewer patients than another plan here."
    what = _count(left_out - fewest, "more visit") if left_out > fewest else "more urgent visits"
    return f"{gained + ', but leaves' if gained else 'Leaves'} out {what} than another plan here."


def _phrase(comparison: Comparison, contender: Contender, measure: str) -> str:
    base = comparison.baseline.value(measure)
    difference = contender.value(measure) - base
    size = abs(difference)
    phrase = PHRASES[measure][difference > 0].format(_amount(measure, size), s="s" * (size != 1))
    is_telling = measure in ("travel", "cost") and base and size / base >= 0.005
    return f"{phrase} ({100 * size / base:.0f} %)" if is_telling else phrase


def _amount(measure: str, size: float) -> str:
    unit = MEASURES[measure].unit
    return _count(100 * size, "point") if unit == "share" else format_figure(unit, size)


def _count(number: float, noun: str) -> str:
    return counted(round(number), noun)
