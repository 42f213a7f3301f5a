"""Where a caseload's travel times come from, in words."""

from collections.abc import Iterable

import numpy as np

from hhc_core.model.caseload import Caseload, TravelTable
from hhc_core.model.rows import Site

MODE_WORDS = {"car": "by car", "bike": "by bike", "walk": "on foot"}
MOST_NAMED = 5


def describe(caseload: Caseload) -> str:
    """A few sentences of plain text. They hold patients' names, so escape them for the page."""
    if caseload.is_benchmark:
        return "Travel times come from the benchmark file."
    modes_by_source: dict[str, list[str]] = {}
    for mode in modes_in_use(caseload):
        modes_by_source.setdefault(_source(caseload, mode), []).append(mode)
    sentences = [
        f"Travel times {_and(MODE_WORDS[mode] for mode in modes)} {source}."
        for source, modes in modes_by_source.items()
    ]
    if (factor := caseload.settings.travel_factor) != 1:
        sentences.append(f"All are multiplied by {factor:g} for traffic.")
    return " ".join([*sentences, *exceptions(caseload)])


def exceptions(caseload: Caseload) -> list[str]:
    """A sentence for each kind of trip that a table in use lacks, and that is estimated instead."""
    modes_by_gap: dict[str, list[str]] = {}
    for mode in modes_in_use(caseload):
        for gap in _gaps(caseload, mode):
            modes_by_gap.setdefault(gap, []).append(mode)
    return [f"Estimated {_and(MODE_WORDS[mode] for mode in modes)}: {gap}." for gap, modes in modes_by_gap.items()]


def modes_in_use(caseload: Caseload) -> tuple[str, ...]:
    """Of car, bike and walk."""
    used = {mode for row in caseload.staff for mode in row.mode.split("_or_")} or {"car"}
    return tuple(mode for mode in MODE_WORDS if mode in used)


def table_for(caseload: Caseload, mode: str) -> TravelTable | None:
    """The table that serves this mode, unless it holds no time at all."""
    table = caseload.travel.get(mode) or caseload.travel.get("car")
    return None if table is None or np.isnan(table.minutes).all() else table


def name_some(sites: Iterable[Site]) -> str:
    labels = [site.label for site in sites]
    if len(labels) > MOST_NAMED + 1:
        labels[MOST_NAMED:] = [f"{len(labels) - MOST_NAMED} more"]
    return _and(labels)


def _source(caseload: Caseload, mode: str) -> str:
    if table := table_for(caseload, mode):
        return f"come from {table.source}"
    settings = caseload.settings
    speed = getattr(settings, f"{mode}_kmh")
    return f"are estimated: the straight line × {settings.detour:g}, at {speed:g} km/h"


def _gaps(caseload: Caseload, mode: str) -> list[str]:
    table = table_for(caseload, mode)
    if table is None:
        return []
    rows = table.rows_for(caseload.sites)
    listed = [caseload.sites[site] for site in rows]
    unlisted = [site for site in caseload.sites.values() if site.point and site.id not in rows]
    numbers = list(rows.values())
    blank = np.isnan(table.minutes)[np.ix_(numbers, numbers)]
    np.fill_diagonal(blank, False)
    cut_off = _cut_off(blank)
    blank[cut_off, :] = blank[:, cut_off] = False

    by_road = bool(table.network)
    gaps = []
    if unlisted:
        why = "added or moved since the road times were worked out" if by_road else "not in the table"
        gaps.append(f"trips to and from {name_some(unlisted)} ({why})")
    if cut_off:
        why = "off the road network, or out of reach" if by_road else "blank in the table"
        gaps.append(f"trips to or from {name_some(listed[number] for number in cut_off)} ({why})")
    if count := int(blank.sum()):
        ends = name_some(listed[number] for number in np.flatnonzero(blank.any(axis=0) | blank.any(axis=1)))
        gaps.append(f"{count} {'trip' if count == 1 else 'trips'} with no time given, between {ends}")
    return gaps


def _cut_off(blank: np.ndarray) -> list[int]:
    """The sites to blame for blank cells: those with no time at all, and those that lack most of the others'."""
    alone = (blank.sum(axis=0) == len(blank) - 1) & (blank.sum(axis=1) == len(blank) - 1) & blank.any(axis=0)
    worst = np.maximum(blank.sum(axis=0), blank.sum(axis=1)) - alone.sum()
    return [int(number) for number in np.flatnonzero(alone | (worst > ((~alone).sum() - 1) / 2))]


def _and(words: Iterable[str]) -> str:
    *first, last = words
    return f"{', '.join(first)} and {last}" if first else last
