"""What holds for a whole column or sheet: a bare number's unit, the order in dates, the clock, and what blanks mean."""

import re
from collections.abc import Iterator

import tzlocal

from hhc_core.files import schema
from hhc_core.files.applying.grid import Field, day_in
from hhc_core.files.applying.layout import Layout
from hhc_core.files.cells import dates, days, numbers, phrases
from hhc_core.files.cells.words import TOTAL, fold
from hhc_core.files.notices import quoted
from hhc_core.files.proposals.shapes import looks_like
from hhc_core.files.proposals.survey import Survey
from hhc_core.files.questions import CERTAIN, FAINT, LIKELY, POSSIBLE, SURE, Harm, Proposal
from hhc_core.files.recipe import BREAK, DAY_OF_MONTH, MARKS, ONE_DAY, RULES, UNITS
from hhc_core.files.sheets.workbook_cells import STRUCK
from hhc_core.files.vocabulary import UNKNOWN, mentions
from hhc_core.model.clock import WEEK
from hhc_core.model.columns import Kind

_SAID = {"quarter hours": ("unit",), "minutes": ("minute", "mm"), "hours": ("hour",), "seconds": ("second",)}
# No number of minutes in these columns is ever so small; as hours, all would be usual.
_MOST_HOURS = {"minutes": 4, "min_spacing": 8, "max_minutes": 16, "weekly_minutes": 60}
_MOST_HOURS |= dict.fromkeys(["max_week_minutes", "contract_minutes"], 80)
_SIDES = {"lat": ("south", "north"), "lon": ("west", "east")}  # Longitude (°W) has no minus signs under it
_SIDE = re.compile(r"(?i)[a-z.]+ ?[(\[ ][°º]? ?([sw])(outh|est)?[)\]]?$")
_IN_UTC = re.compile(r"\d:\d\d[:.\d]* ?(Z|UTC)$")
_DATE = re.compile(r"(?:[^\W\d]+,? )?\d{1,4}[-/.]\d\d?(?:[-/.]\d{2,4})?")


def propose_units(layout: Layout, survey: Survey) -> Iterator[Proposal]:
    for column, role in layout.roles.items():
        if schema.accepted(layout.table)[role].kind == Kind.MINUTES and column.filled:
            unit, score = _likely_unit(column.title, column.numbers, role, layout.is_ours)
            yield _unit(column.header, column.numbers, unit, score)
        elif role in _SIDES and (side := _SIDE.match(column.header)) and _SIDES[role][0][0] == side[1].lower():
            yield Proposal((UNITS, column.header), _SIDES[role][0], SURE, options=_SIDES[role])
    # Whole hours under a day may as well be times of day, or count calls.
    totals = {n for n in range(len(layout.rows)) if TOTAL.match(fold(layout.line(n)))} if layout.slots else set()
    cells = [cell for it in layout.used("mark") for n, cell in enumerate(it.cells) if n not in totals]
    marks = list(filter(None, Field(MARKS, cells).numbers))
    titles = {it.title for it in layout.used("mark")}
    if marks and (said := [unit for unit in ("minute", "hour") if all(mentions(it, unit) for it in titles)]):
        yield _unit(MARKS, marks, *_likely_unit(said[0], marks, "minutes", False))
    elif marks and 12 < max(marks) < 500:
        is_round = all(number % 5 == 0 for number in marks)
        yield _unit(MARKS, marks, "minutes" if is_round or max(marks) > 24 else "", SURE if is_round else LIKELY)
    elif set(marks) - {1} and max(marks) < 13 and "minutes" not in layout.present:
        unit, score = _likely_unit("", marks, "max_minutes", False)
        yield _unit(MARKS, marks, unit, score if layout.table == "staff" or any(it % 1 for it in marks) else LIKELY)
    if stamps := [cell for it in layout.roles for cell in it.sample[:1] if _IN_UTC.search(cell)]:
        reason = f"Times such as {quoted(stamps[:1])} are marked as UTC. On which clocks are they meant?"
        zone = tzlocal.get_localzone_name() or "UTC"
        yield Proposal((RULES, "time zone"), "as written", LIKELY, reason, options=(zone,))
    yield from _date_order(layout, survey) if not layout.options.date_order else ()


def _unit(key: str, found: list[float], unit: str, score: float) -> Proposal:
    reason = f"What do numbers such as {quoted(f'{number:g}' for number in found[:2])} count?"
    return Proposal((UNITS, key), unit, score, reason, options=(*numbers.UNITS, *([""] if key == MARKS else [])))


def _likely_unit(header: str, found: list[float], role: str, is_ours: bool) -> tuple[str, float]:
    words = re.sub("(?i)^min ", "", header)  # as in Min hours between calls
    said = next((unit for unit, concepts in _SAID.items() if mentions(words, *concepts)), "")
    fractions, most = {round(number % 1 * 100) for number in found} - {0}, max(found, default=0)
    is_small = 0 < most <= _MOST_HOURS.get(role, 0) * (3 if fractions and role == "minutes" else 1)
    is_clock = fractions & {15, 30, 45} and fractions <= {10, 15, 20, 30, 40, 45}
    if is_clock and (said == "hours" or (is_small and not said)):
        return "hours.minutes", LIKELY
    if said:
        return said, LIKELY if said == "quarter hours" else CERTAIN
    if is_small and not is_ours and most >= 0.2:  # below that, a spreadsheet's times that have lost their format
        return "hours", SURE if fractions or role != "minutes" else LIKELY
    is_large = role == "minutes" and most >= 900 and all(number >= 300 and number % 60 == 0 for number in found)
    return ("seconds", LIKELY) if is_large else ("minutes", SURE)


def _date_order(layout: Layout, survey: Survey) -> Iterator[Proposal]:
    dated = {name for name, it in schema.accepted(layout.table).items() if it.kind == Kind.DATE} | {"away", "period"}
    cells = (it.distinct[:5_000] for it, role in layout.roles.items() if role in dated or looks_like(it, "date"))
    written = (_DATE.findall("\n".join(cell[:60] for cell in own)) for own in cells)
    texts = [text for own in written for text in list(dict.fromkeys(own))[:400]]
    texts += (over_columns := [slot.split(" | ")[0] for slot in layout.slots.values()])
    unclear = {it: max(found) for it in texts if len(found := set(dates.possible_dates(it, layout.near).values())) > 1}
    if not unclear:
        return
    topic, reason = (RULES, "date order"), f"Does the day or the month come first in {quoted(list(unclear)[:2])}?"
    is_dated = layout.present & {"date", "away"} or layout.table == "absences" or unclear.keys() & over_columns
    is_standing = not (layout.is_ours or is_dated)
    is_past = is_standing and max(unclear.values()) < layout.near  # so the order changes nothing
    readings = [dates.possible_dates(it, layout.near) for it in unclear]
    nearer = min(dates.ORDERS, key=lambda order: sum(abs((it[order] - layout.near).days) for it in readings))
    likely = dates.ORDERS[0] if is_past else nearer if is_standing else None
    yield Proposal(topic, likely, FAINT, reason, options=dates.ORDERS)
    everywhere = (text for grid in survey.grids for it in grid.fields[:120] for text in [it.title, *it.sample])
    for shown, score in ((texts, CERTAIN), (list(filter(dates.is_date, everywhere)), SURE)):
        order, is_guess = dates.order_of(shown, layout.near)
        if order and (shown is texts or not is_guess):
            yield Proposal(topic, order, POSSIBLE if is_guess else score, reason)


def propose_blanks(layout: Layout, _: Survey) -> Iterator[Proposal]:
    """What is meant where cells say nothing: a struck cell, a blank under a merged cell, or no days at all."""
    standing = {number for number, look in zip(layout.numbers, layout.looks, strict=True) if look != STRUCK}
    if rows := standing.intersection(row for (row, _), style in layout.sheet.styles.items() if style == STRUCK):
        reason = f"Single cells are struck through, the first in row {min(rows)}. Do they count?"
        yield _rule("struck cells", "blank", False, reason, "read")
    aside = layout.rows_ruled(BREAK)
    has_gaps = all(it.cells.count("") > sum(not it.cells[index] for index in aside) for it in layout.naming)
    if layout.table in ("visits", "staff") and layout.naming and has_gaps:
        is_plain = layout.table == "staff" or not is_export(layout) or "task" in layout.present
        yield _rule("blank name", "above", is_plain, "Some rows name nobody. Are they about the one above?", "")
    firsts = {it: slot.split(" | ")[0] for it, slot in layout.slots.items()}
    slots = [it for it, first in firsts.items() if day_in(first) or first.startswith((*WEEK, DAY_OF_MONTH))]
    for column in layout.used("date", "days") if layout.table == "visits" else ():
        yield from _blank_days(layout, column, layout.used("days", "times_per_week") + slots)
    is_stamped = any(dates.has_date_and_time(cell) for it in layout.used("start", "earliest") for cell in it.sample)
    has_days = is_stamped or slots or layout.present & {*schema.DAY_COLUMNS, "per_day"}
    if layout.table == "visits" and not (layout.is_ours or has_days):
        # A title may name the days. Columns of calls are seldom meant for one day only.
        calls = (call for title in layout.titles for call in phrases.scan(title).calls)
        named = next((" ".join(call["days"]) for call in calls if len(call.get("days", ())) > 1), "")
        reason = "No column says on which days the visits are made. Which are they?"
        unused = (it for it in layout.columns if it.header in layout.unused)
        if unread := [it for it in unused if it.mentions(UNKNOWN, "day", "week")]:
            reason += f" Not used: {quoted(f'{it.title}: {it.distinct[0]}' for it in unread)}."
        is_plain = not (named or layout.slots or unread)
        yield _rule("days", named or ONE_DAY, is_plain, reason, "daily", "Mon-Fri", ONE_DAY)


def is_export(layout: Layout) -> bool:
    """Whether every row stands by itself, with its own date or carer, and names are typed again and again."""
    own = layout.used("date", "carer") + [it for it in layout.used("start") if looks_like(it, "date")]
    is_full = any(layout.is_full(it) and it.position is not None for it in own)
    return is_full and any(len(it.distinct) < it.filled for it in layout.used("patient", "name"))


def _rule(name: str, answer: str, is_plain: bool, reason: str, *others: str) -> Proposal:
    return Proposal((RULES, name), answer, SURE if is_plain else LIKELY, reason, Harm.WHO, others)


def _blank_days(layout: Layout, column: Field, sayers: list[Field]) -> Iterator[Proposal]:
    """Merged cells become blanks in a CSV. Under `days`, though, a blank means every day."""
    is_said = any(it.cells[n] for n, cell in enumerate(column.cells) if not cell for it in sayers)
    is_singular = not column.title.lower().endswith("s") and all(map(days.lone_day, column.distinct))
    if "" in column.cells and column.cells[0] and not is_said and (is_singular or layout.roles[column] == "date"):
        is_typed_once = 1 < len(column.distinct) == column.filled
        if is_typed_once or (not layout.is_ours and 2 * column.filled < len(column.cells)):
            yield _rule("blank day", "above", is_typed_once, "Some rows have no day. Are they on the day above?", "")
