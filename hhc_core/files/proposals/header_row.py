"""Parts a sheet that holds several tables, finds the header under any titles, and what a recipe says of that."""

import re
from dataclasses import replace
from itertools import accumulate, groupby, pairwise, zip_longest

from hhc_core.files.applying.grid import day_in, joined
from hhc_core.files.applying.layout import Layout
from hhc_core.files.cells import days, times
from hhc_core.files.notices import Notices
from hhc_core.files.proposals.slots import is_month
from hhc_core.files.questions import SURE, Proposal
from hhc_core.files.recipe import COLUMNS, HEADER, SLOTS, TABLE, Recipe, SheetRecipe
from hhc_core.files.schema import is_our_header
from hhc_core.files.sheets.sheet import Sheet
from hhc_core.files.vocabulary import is_known_header, mentions

_ROWS_SEARCHED, _CELLS_SEARCHED, _WIDEST = 30, 400, 120
_KEYS = ("patient", "carer", "name", "id", "place", "surname", "forename")
_DATA = re.compile(r"-?\d+([:.,h]\d|$)")
_MEASURE = re.compile(r"\d\d?:\d\d|-?\d+[.,]\d{3,}")
_FULL_NAME = re.compile(r"[A-ZÀ-Ý][^\W\d]+,?( [A-ZÀ-Ý][\w'.-]*){0,2}")
_ALIKE = 0.7  # the share of a recipe's headers that a sheet must have


def layouts_of(sheets: list[Sheet], recipe: Recipe, notices: Notices) -> list[Layout]:
    parts = [part for sheet in sheets for part in _parts(sheet)]
    return [_recalled(part, recipe, {it.name for it in parts}, notices) for part in parts]


def _recalled(sheet: Sheet, recipe: Recipe, present: set[str], notices: Notices) -> Layout:
    """The sheet under its header, with a copy of the entry that fits it best. `present` names all of today's sheets."""
    likely, top = _likely_header(sheet), {cell for row in _searched(sheet).values() for cell in row}
    layouts, best = {likely: Layout(sheet, likely, notices)}, ((False, 0.0), likely, SheetRecipe(""))
    for entry in recipe.sheets:
        for header in dict.fromkeys([likely, entry.answers.get(HEADER, likely)]):  # a title more moves the header
            if header not in layouts and (entry.name == sheet.name or top & entry.under(COLUMNS).keys()):
                layouts[header] = Layout(sheet, header, notices)
            fit = entry.name == sheet.name, _fit(entry, layouts[header]) if header in layouts else 0
            best = (fit, header, entry) if fit[1] >= _ALIKE and fit >= best[0] else best
    layout, entry = layouts[best[1]], best[2]
    answers = layout.recipe.answers
    answers |= entry.answers | {HEADER: best[1]}
    if best[1] == likely:
        del answers[HEADER]  # it is not her choice, so next week's is looked for anew
    if entry.name != sheet.name and (entry.name in present or not answers.get(TABLE)):
        answers.pop(TABLE, None)  # a twin of that sheet, which may be an old copy
    layout.settle([Proposal(HEADER, likely, SURE, options=tuple(map(str, list(sheet.rows)[:12])))])
    return layout


def _fit(entry: SheetRecipe, layout: Layout) -> float:
    """The share of the entry's headers that the sheet has. Those that hold dates change from week to week."""
    dated = {header for header, slot in entry.under(SLOTS).items() if any(map(str.isdecimal, slot))}
    known, found = entry.under(COLUMNS).keys() - dated, {it.header for it in layout.fields}
    if entry.name == layout.name:
        return len(known & found) / len(known) if known else 1
    filled = sum(it.filled > 0 for it in layout.fields[: layout.width])
    return len(known & found) / max(len(known), filled - len(dated)) if len(known) > 1 else 0


def _likely_header(sheet: Sheet) -> str:
    """The row that names most columns, with the rows above or below it that belong to it."""
    if sheet.is_edited or is_our_header(sheet.stem, sheet.rows[min(sheet.rows)]):
        return str(min(sheet.rows))
    top = _searched(sheet)
    first, filled = max(top, key=lambda n: _named(top[n])), {n: sum(map(bool, row)) for n, row in top.items()}
    first_full = next((n for n in top if 2 * filled[n] > max(filled.values())), first)
    is_first = _named(top[first]) and first <= first_full and (filled[first] > 1 or max(filled.values()) == 1)
    first = last = first if _named(top[first]) > 1 or is_first else first_full  # one word may be a title, or a patient
    while last - first < 2 and first - 1 in top and _is_over(top[first - 1], top[first]):
        first -= 1
    while last - first < 2 and last + 1 in top and _is_over(top[last], top[last + 1]):
        last += 1
    return str(first) if first == last else f"{first}-{last}"


def _searched(sheet: Sheet) -> dict[int, list[str]]:
    """The rows that may hold the header. Titles are short, so it never comes after many long rows."""
    top = {number: sheet.rows[number][:_WIDEST] for number in list(sheet.rows)[:_ROWS_SEARCHED]}
    before = accumulate((sum(map(bool, row)) for row in top.values()), initial=0)
    return {number: top[number] for number, cells in zip(top, before, strict=False) if cells <= _CELLS_SEARCHED}


def _named(row: list[str]) -> int:
    cells = {cell for cell in row[:_WIDEST] if cell and not cell.endswith(":")} or set(filter(None, row[:_WIDEST]))
    known, slots = sum(map(is_known_header, cells)), sum(map(_is_slot, cells))
    slots *= not any(map(_MEASURE.fullmatch, cells))  # beside a time or a point, days are a patient's
    slots += len(cells) if is_month(row[:_WIDEST]) else 0
    return known + (slots if slots > 2 else min(known, slots))


def _is_slot(cell: str) -> bool:
    return len(cell) < 30 and bool(times.part_named(cell) or day_in(cell) or (len(cell) < 4 and days.is_day_word(cell)))


def _is_over(upper: list[str], lower: list[str]) -> bool:
    """Whether two rows make one header: the lower has only header words, and needs the upper."""
    words, pairs = list(filter(None, lower)), [it for it in zip_longest(upper, lower, fillvalue="") if it[0]]
    is_title = len(set(upper) - {""}) < 2 or len(words) < 2 or any(re.match(r"\D.*:|:", cell) for cell in upper)
    is_data = any(map(_DATA.match, upper)) and not any(map(_is_slot, upper))
    is_data = is_data or any(_DATA.match(cell) and not day_in(cell) for cell in words)
    unknown = (above for above, below in pairs if below not in ("", above) and not is_known_header(below))
    if is_title or is_data or any(mentions(above, "patient", "carer", "name", "who") for above in unknown):
        return False
    adds = any(below in ("", above) for above, below in pairs) and _named(joined([upper, lower])) > _named(lower)
    is_wordy = 3 * sum(is_known_header(cell) or _is_slot(cell) for cell in words) >= 2 * len(words)
    return is_wordy and (adds or len(set(words)) < len(words))


def _is_header(row: list[str]) -> bool:
    cells = list(filter(None, row[:_WIDEST]))
    return len(cells) > 1 and not any(map(_DATA.match, cells)) and 3 * _named(row) >= max(2 * len(cells), 6)


def _parts(sheet: Sheet) -> list[Sheet]:
    """Tables that stand under or beside each other, each as a sheet. One whose fields run down the side is turned."""
    if sheet.is_edited or is_our_header(sheet.stem, sheet.rows[min(sheet.rows)]):
        return [sheet]
    parts = [part for stacked in _stacked(_turned(sheet)) for part in _side_by_side(stacked)]
    return [replace(part, name=f"{sheet.name} (part {n})") if n > 1 else part for n, part in enumerate(parts, 1)]


def _stacked(sheet: Sheet) -> list[Sheet]:
    """A new table starts after an empty row, perhaps with a title, and has another header than the one before."""
    rows, starts = list(sheet.rows.items()), [0]
    first = next((index for index, (_, row) in enumerate(rows[:-1][:_ROWS_SEARCHED]) if _is_header(row)), len(rows))
    header = rows[first % len(rows)][1]
    after_gaps = (n for n in range(first + 1, len(rows) - 1) if rows[n][0] > rows[n - 2][0] + 2)
    for index, row in ((n, rows[n][1]) for n in after_gaps):
        start = index - (len(set(rows[index - 1][1]) - {""}) == 1)
        is_apart = start > starts[-1] + 2 and rows[start][0] > rows[start - 1][0] + 1
        if is_apart and _is_header(row) and {"", *row} != {"", *header} and mentions(max(row[:2], key=bool), *_KEYS):
            starts, header = [*starts, start], row
    return [replace(sheet, rows=dict(rows[start:end])) for start, end in pairwise([*starts, len(rows)])]


def _side_by_side(sheet: Sheet) -> list[Sheet]:
    """Empty columns part two tables if each names someone, and they differ in length or one lists the carers."""
    header = next(filter(_is_header, _searched(sheet).values()), [])
    is_gap = (not cell and not any(any(row[n : n + 1]) for row in sheet.rows.values()) for n, cell in enumerate(header))
    runs, parts = [[n for n, _ in run] for gap, run in groupby(enumerate(is_gap), lambda it: it[1]) if not gap], []
    naming = [run for run in runs if len(run) > 1 and mentions(header[run[0]], *_KEYS)]
    for first, last in ((run[0], run[-1] + 1) for run in naming if len(runs) > 1):
        rows = {number: row[first:last] for number, row in sheet.rows.items() if any(row[first:last])}
        styles = {(number, n - first): style for (number, n), style in sheet.styles.items() if first <= n < last}
        parts.append(replace(sheet, rows=rows, styles=styles, separator=""))
    lists_carers = any(mentions(header[run[0]], "carer") and len(run) > 2 for run in runs[1:])
    are_apart = len({len(part.rows) for part in parts}) > 1 or lists_carers
    return parts if len(parts) == len(runs) and are_apart else [sheet]


def _turned(sheet: Sheet) -> Sheet:
    rows = list(sheet.rows.values())
    side = [row[0] for row in rows] if len(rows) <= 40 and max(map(len, rows)) > 2 else []
    has_people = any(mentions(cell, "lat", "address", "length", "minute") for cell in side if is_known_header(cell))
    wordy = ([cell for cell in row if not re.search(r"\d", cell)] for row in rows)  # 8 Mill Street is no header
    if side and mentions(side[0], "skill") and all(map(_FULL_NAME.fullmatch, rows[0][1:])) and _named(rows[0]) == 1:
        rows[0] = ["Carer", *rows[0][1:]]  # a skills matrix with the carers along the top
    elif not has_people or _named(side) < 4 or max(map(_named, wordy)) > min(4, max(2, _named(side) // 2)):
        return sheet
    turned = [list(row) for row in zip_longest(*(row for row in rows if any(row[1:])), fillvalue="") if any(row)]
    return Sheet(f"{sheet.name} (turned)", dict(enumerate(turned, 1))) if turned else sheet
