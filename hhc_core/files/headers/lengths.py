"""Finds the visits' lengths in a sheet that has no single column for them."""

from dataclasses import replace
from statistics import median
from typing import Any

from hhc_core.files.cells.parsing import SLOT, TICKS
from hhc_core.files.headers.matched import CHOSEN, EXACT, IGNORED, NEAR, ROWS_SAMPLED, UNUSED, ColumnMatch, Layout
from hhc_core.files.headers.slots import slot_of
from hhc_core.files.headers.vocabulary import CONTRARY_WORDS, PLAIN_ENDS, WINDOW_WORDS
from hhc_core.files.headers.words import COLUMNS_MATCHED, unit_of, words_of


def find_lengths(layout: Layout) -> Layout:
    """They may stand under the days, or follow from the times, unless an unused column could hold them."""
    matches = layout.matches[:COLUMNS_MATCHED]
    if layout.table != "visits":
        return layout
    if "minutes" not in layout.missing:
        return _with_hours(layout) if "minutes" in layout.present else layout
    ticks = [n for n, match in enumerate(matches) if match.column in TICKS]
    values = [value for n in ticks for value in layout.sample(n, SLOT, lacks_minutes=True) if value]
    if any(type(value) is int for value in values):
        return replace(layout, has_lengths_in_times=True)
    found = _with_own_times(layout, ticks, values)
    has_rival = found is not layout and any(
        it.how == UNUSED and _may_be_minutes(layout, n) for n, it in enumerate(matches)
    )
    return layout if has_rival else found


def _with_hours(layout: Layout) -> Layout:
    """Hrs and Mins side by side. Beside our own `minutes`, only a 0 or a blank shows that the two belong together."""
    matches = list(layout.matches)
    found = [n for n, match in enumerate(matches) if match.column == "minutes"]
    left, right = found[-1] - 1, found[-1]
    if left < 0 or found[0] < left or unit_of(matches[right].header) != 1:
        return layout
    header, hours, minutes = matches[left].header, layout.cells(left), layout.cells(right)
    if unit_of(header) != 60 or matches[left].how in (CHOSEN, IGNORED) or CONTRARY_WORDS.intersection(words_of(header)):
        return layout
    if not hours or not all(cell.isdecimal() and len(cell) < 6 for cell in hours + minutes):
        return layout
    *above, last = [int(cell) for cell in minutes] or [0]
    parts = above if len(above) > 1 and last == sum(above) else [*above, last]  # without a total
    is_shown = (
        matches[right].how != EXACT
        or len(hours) != len(minutes)
        or any(not cell.strip("0") for cell in hours + minutes)
    )
    if not is_shown or median(map(int, hours)) > 4 or max(parts) > 59:
        return layout
    matches[left] = ColumnMatch(header, "minutes", NEAR)
    return replace(layout, matches=tuple(matches), has_hours_and_minutes=True)


def _with_own_times(layout: Layout, ticks: list[int], under_ticks: list[Any]) -> Layout:
    matches = layout.matches
    ends = {n: match for n, match in enumerate(matches) if match.column in ("earliest", "latest")}
    if len(ends) == 2 and "start" not in layout.present and all(_is_plain(it.header) for it in ends.values()):
        own = {n: ColumnMatch(it.header, "start" if it.column == "earliest" else "end", NEAR) for n, it in ends.items()}
        return replace(layout, matches=tuple(own.get(n, match) for n, match in enumerate(matches)))
    starts = [value for n, it in enumerate(matches) if it.column == "start" for value in layout.sample(n, "start")]
    has_two_columns_a_day = any((slot := slot_of(matches[n].header)) and slot.side for n in ticks)
    if has_two_columns_a_day or any(map(_is_range, starts + under_ticks)):
        return replace(layout, has_lengths_in_times=True)
    return layout


def _is_plain(header: str) -> bool:
    words = words_of(header)
    return bool(words) and words[-1] in PLAIN_ENDS and WINDOW_WORDS.isdisjoint(words)


def _may_be_minutes(layout: Layout, position: int) -> bool:
    lengths = [minutes for minutes in layout.sample(position, "minutes") if minutes and minutes % 5 == 0]
    return 2 * len(lengths) > len(layout.cells(position, ROWS_SAMPLED))


def _is_range(value: object) -> bool:
    return isinstance(value, tuple) and None not in value[0] and value[0][0] != value[0][1]
