"""The doubts that belong to one kind of column: lengths, frequencies, days and others."""

import re
from datetime import timedelta

from hhc_core.files import schema
from hhc_core.files.cells import days, numbers, times
from hhc_core.files.cells.choices import is_tick
from hhc_core.files.cells.words import fold
from hhc_core.files.proposals.values.cell import Cell, Doubts
from hhc_core.files.questions import FAINT, LIKELY, POSSIBLE
from hhc_core.model.clock import WEEK

_PLACES = ("last", "1st", "2nd", "3rd", "4th", "final", "first", "second", "third", "fourth")
_NTH = re.compile(rf"^(?:the |every )?({'|'.join(_PLACES)}) ([a-z]+)\b.*month")
_MONTHLY_RULE = re.compile(r"(?:rrule:)?freq=monthly(?:;interval=1)?;byday=\+?([1-4]|-1)(\w\w)$")
_TOO_SHORT = "Some lengths are too short to be minutes."


def of_length(cell: Cell) -> Doubts:
    """Of `30-45` the longer is kept free. Among minutes, `1` and `1.5` are hours."""
    text = cell.text
    is_tiny = cell.value in (1, 2, 3) and cell.values.unit == "minutes" and "hours" not in cell.layout.present
    if cell.is_odd and (found := re.fullmatch(r"(?:\d+ ?(?:-|to) ?|~ ?|approx\.? )(\d.*)", fold(text))):
        yield "Some lengths are not exact. How much time should be kept?", {found[1]: LIKELY + 0.1}
    elif numbers.PLAIN.fullmatch(text) and (cell.is_odd or is_tiny):
        yield _TOO_SHORT, {f"{text} h": LIKELY, text: FAINT}
    elif not cell.is_odd and (found := re.fullmatch(r"(?i)([23]) ?x ?(\d.*)", text)):
        reason = "Some lengths are counted several times. Do as many carers go, or are there as many calls?"
        yield reason, {f"{found[2]}, {found[1]} carers": LIKELY, f"{found[2]}, {found[1]}x/day": POSSIBLE}
    elif not cell.is_odd and re.fullmatch(r"(15|[2-9][05]):00(:00)?", text):
        reason = "Some lengths are too long to be hours and minutes. Are they minutes and seconds?"
        yield reason, {f"{text[:2]} min": LIKELY, text: FAINT}


def of_frequency(cell: Cell) -> Doubts:
    """`4 weekly` is a nurse's every four weeks. Of `2-3x/week` the more is kept free."""
    text, reason = fold(cell.text), "Some rows do not say plainly how often they hold. Which is meant?"
    if found := re.fullmatch(r"(\d\d?)[ -]?weekly", text):
        yield reason, {f"every {found[1]} weeks": LIKELY, f"{found[1]}x/week": FAINT}
    elif cell.is_odd and (found := re.fullmatch(r"\d ?(?:-|to|or) ?(\d\D+)", text)):
        yield reason, {found[1]: LIKELY + 0.1}
    elif cell.is_odd and "freq=" in text and (endless := re.sub(r";?count=\d+", "", text)) != text:
        yield "Some rows end after a number of visits. Do they still hold?", {endless: LIKELY}
    elif (found := _NTH.search(_MONTHLY_RULE.sub(_as_nth, text))) and (day := days.lone_day(found[2])):
        month = cell.layout.near.replace(day=1)
        nearby = (month + timedelta(n) for n in range(31))
        own = [on for on in nearby if on.month == month.month and WEEK[on.weekday()] == day]
        yield reason, {f"{day} every 4 weeks from {own[_PLACES.index(found[1]) % 5 - 1]}": LIKELY + 0.1}


def of_days(cell: Cell) -> Doubts:
    """Days as `1,3,5` or `1111100`; `Tue-Thu` beside `Mon-Wed-Fri`; `Mon or Tue`; and `Mon?`."""
    text, as_numbers = cell.text, "Some days are given as numbers. Which are they?"
    unsure = "Some days are not certain. Which are meant?"
    named = cell.value[0].get("days", ()) if isinstance(cell.value, list) else ()
    ticks = text.zfill(7) if cell.column.most(days.TICKS.fullmatch) else text  # a spreadsheet drops leading zeros
    if cell.is_odd and days.TICKS.fullmatch(ticks):
        on = [place for place, mark in enumerate(ticks) if is_tick(mark)]
        monday, sunday = (", ".join(WEEK[place - n] for place in on) for n in (0, 1))
        is_from_sunday = cell.column.cells.count("0111110") > cell.column.cells.count("1111100")
        yield as_numbers, {sunday: LIKELY + 0.1 if is_from_sunday else FAINT, monday: LIKELY} if on else {}
    elif cell.is_odd and (readings := cell.values.initials(text)):
        yield unsure, {", ".join(it): LIKELY - rank / 100 for rank, it in enumerate(readings)}
    elif cell.is_odd and re.fullmatch(r"[0-7]([ ,;/]*[0-7])*", text):
        is_count = all(len(it) == 1 for it in cell.column.distinct) and cell.column.mentions("days", "dias")
        monday, sunday = (", ".join(WEEK[(int(it) - n) % 7] for it in re.findall(r"\d", text)) for n in (1, 2))
        yield as_numbers, {f"{text}x/week": LIKELY + 0.1 if is_count else FAINT, monday: LIKELY, sunday: POSSIBLE}
    elif len(named) > 2 and re.fullmatch(r"\w+ ?- ?\w+", text):
        lists = [it.count("-") + 1 for it in cell.column.distinct if re.fullmatch(r"\w+( ?- ?\w+){2,}", it)]
        reason = "Other cells list days with hyphens. Are these two days, or all from one to the other?"
        if lists and (len(named) < 5 or max(lists) > 4):  # Mon-Fri is five, unless the column spells out such runs
            yield reason, {text.replace("-", ", "): LIKELY, text: FAINT}
    elif named and len(cell.value[0]) == 1:
        if re.search(r"(?i) (or|ou|oder) ", text) and "times_per_week" not in cell.layout.present:
            yield unsure, {f"1x/week {', '.join(named)}": LIKELY, ", ".join(named): FAINT}
        elif re.search(r"[?*]|, ?\(", text):
            yield unsure, {", ".join(named): LIKELY}


def of_other(cell: Cell) -> Doubts:
    text, role, value, present = cell.text, cell.role, cell.value, cell.layout.present
    is_untimed = present.isdisjoint(schema.TIME_COLUMNS) and cell.column.position is not None
    is_several = role in schema.TIME_COLUMNS and isinstance(value, tuple) and len(value) > 1
    highest = max(cell.column.numbers, default=0) if role == "priority" else 0
    if cell.is_odd and role == "times_per_week" and re.fullmatch(r"\d\d?", text):
        reason = "Some rows have more than seven visits a week. How are they spread?"
        is_sum = present & {"mark", "per_day"}  # of the calls that other columns give
        yield reason, {"": LIKELY + 0.1 if is_sum else FAINT, f"{max(2, round(int(text) / 7))}x/day": LIKELY}
    elif highest > 3 and re.fullmatch(r"\d{1,3}", text):
        reason = "Priorities here go from 1, left out last, to 3, left out first. Which is each of these?"
        yield reason, dict.fromkeys("123", FAINT) | {str(1 + int(3 * max(0, int(text) - 1) / highest)): LIKELY}
    elif role == "part" and value is None and is_untimed:
        reason = "These name no part of the day, so their visits may be at any time."
        yield reason, {"": POSSIBLE} | dict.fromkeys(times.PARTS_IN_ORDER, FAINT)
    elif is_several and re.fullmatch(r"\d\d?;[0-5][05]", text):
        yield "Some times have a semicolon in place of a colon.", {text.replace(";", ":"): LIKELY}
    elif is_several and not re.search(r"(?i) (or|ou|oder|o|of) ", text):
        each = " + ".join(times.format_span(span) for span in value if None not in span)
        reason = "Some cells give several times. Is that a visit at each, or one visit at any of them?"
        is_choice = (role == "windows" and "window" in fold(cell.column.title)) or {";", "-"} <= set(text)
        yield reason, {each: POSSIBLE if is_choice else LIKELY, each.replace("+", "or"): 0.6}


def _as_nth(rule: re.Match[str]) -> str:
    return f"{_PLACES[max(0, int(rule[1]))]} {next((it for it in WEEK if fold(it[:2]) == rule[2]), '')} of the month"
