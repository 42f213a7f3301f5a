"""Where a caseload's travel times come from, in words."""

from collections.abc import Iterable

import numpy as np

from hhc_core.model.caseload import Caseload, TravelTable
from hhc_core.model.grouping import grouped
from hhc_core.model.rows import Site
from hhc_core.model.words import counted, listing

MODE_WORDS = {"car": "by car", "bike": "by bike", "walk": "on foot"}


def describe(caseload: Caseload) -> str:
    """A few sentences of plain text. They hold patients' names, so escape them for the page."""
    if caseload.is_benchmark:
        return "Travel times come from the benchmark file."
    by_source = grouped((_source(caseload, mode), MODE_WORDS[mode]) for mode in modes_in_use(caseload))
    sentences = [f"Travel times {listing(modes)} {source}." for source, modes in by_source.items()]
    if (factor := caseload.settings.travel_factor) != 1:
        sentences.append(f"All are multiplied by {factor:g} for traffic.")
    return " ".join([*sentences, *exceptions(caseload)])


def exceptions(caseload: Caseload) -> list[str]:
    """A sentence for each kind of trip that a table in use lacks, and that is estimated instead."""
    by_gap = grouped((gap, MODE_WORDS[mode]) for mode in modes_in_use(caseload) for gap in _gaps(caseload, mode))
    return [f"Estimated {listing(modes)}: {gap}." for gap, modes in by_gap.items()]


def modes_in_use(caseload: Caseload) -> tuple[str, ...]:
    """Of car, bike and walk."""
    used = {mode for row in caseload.staff for mode in row.mode.split("_or_")} or {"car"}
    return tuple(mode for mode in MODE_WORDS if mode in used)


def table_for(caseload: Caseload, mode: str) -> TravelTable | None:
    """The table that serves this mode, unless it holds no time at all."""
    table = caseload.travel.get(mode) or caseload.travel.get("car")
    return None if table is None or np.isnan(table.minutes).all() else table


def name_some(sites: Iterable[Site]) -> str:
    return listing(site.label for site in sites)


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
        gaps.append(f"{counted(count, 'trip')} with no time given, between {ends}")
    return gaps


def _cut_off(blank: np.ndarray) -> list[int]:
    """The sites to blame for blank cells: those with no time at all, and those that lack most of the others'."""
    alone = (blank.sum(axis=0) == len(blank) - 1) & (blank.sum(axis=1) == len(blank) - 1) & blank.any(axis=0)
    worst = np.maximum(blank.sum(axis=0), blank.sum(axis=1)) - alone.sum()
    return [int(number) for number in np.flatnonzero(alone | (worst > ((~alone).sum() - 1) / 2))]
