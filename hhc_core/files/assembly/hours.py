"""When a visit starts and how long it takes, from the many ways of saying so.

Whatever the columns, a record's times are first gathered in two values: `start`, which may be the visit's own start
and end, and `windows`, which is when it may start. In the end they become the declared columns.
"""

import re
from contextlib import suppress
from functools import lru_cache
from statistics import median_low
from typing import Any

from hhc_core.files import vocabulary
from hhc_core.files.applying.record import Record, having
from hhc_core.files.cells import numbers, times, words
from hhc_core.files.cells.times import NOON, OpenSpan, Spans, format_span
from hhc_core.files.cells.words import fold
from hhc_core.files.grouping import grouped
from hhc_core.files.questions import LIKELY, SURE
from hhc_core.files.recipe import GAPS, PAUSED, RULES, VALUES
from hhc_core.model.clock import DAY, Span, format_time, span

MARGINS = frozenset(["before", "after", "tolerance"])
_OWN, _WINDOW = "the visit's own times", "the window to start in"
_LEAVES_NO_DOUBT = re.compile(r"(?i)\d ?a\.?m|\+\d|\d[T ]\d\d:")  # am, the next day, or a date before it
_TIMES = ("start", "windows", "earliest", "latest", "end", "mark", "schedule", "shift", "shift_start")


def settle_hours(sheet: list[Record]) -> list[Record]:
    # An end that is blank throughout may be for something else, such as a last date.
    has_ends = any(it.filled or sheet[0].layout.is_ours for it in sheet[0].layout.used("end", "latest"))
    for record in sheet:
        _gather(record, has_ends)
    _settle_afternoons(sheet)
    _add_hours(sheet)
    _settle_equal_lengths(sheet)
    sheet = [call for it in sheet for call in ([it] if "minutes" in it or "is_faulty" in it else _by_own_times(it))]
    _ask_lengths(sheet)
    for record in sheet:
        _settle_window(record)
    return sheet


def _gather(record: Record, has_ends: bool) -> None:
    start, end, earliest, latest = map(record.pop, ("start", "end", "earliest", "latest"), [None] * 4)
    if latest is None and (earliest is not None or not start):
        latest, end = end, None
    if latest is None and not MARGINS.isdisjoint(record):
        latest = earliest
    if start and earliest is None and latest is not None:
        earliest, start = start, None
    is_open = end is None and has_ends and not record.headers.keys().isdisjoint(["end", "latest"])
    is_open = is_open and MARGINS.isdisjoint(record)
    record["start"] = ((start[0][0], None),) if is_open and _is_moment(start) else _between(start, end)
    window = _between(earliest, latest)
    if window not in ((), record.setdefault("windows", window)):
        _say_overruled(record, "earliest latest end")


@lru_cache(maxsize=5_000)
def _between(first: Any, last: Any) -> Spans:
    """Either end may itself be a window, such as `morning`."""
    if isinstance(first, tuple) and last in (None, first) or isinstance(last, tuple) and first is None:
        return tuple(first or last)
    opens, closes = first[0][0] if isinstance(first, tuple) else first, last[-1][1] if isinstance(last, tuple) else last
    return () if opens is None and closes is None else ((opens, closes),)


def _is_moment(spans: Spans | None) -> bool:
    return spans is not None and len(spans) == 1 and spans[0][0] == spans[0][1]


def _say_overruled(record: Record, columns: str) -> None:
    record.warn_once(columns, "This was not used in rows that give a window too.", "Keep one of the two.")


def _settle_afternoons(sheet: list[Record]) -> None:
    """Hours typed on a twelve-hour clock: `8:00` under Bed, a call at `4:30`, or `1:00` before `3:00 PM`."""
    timed = [(it, name) for it in sheet if len(it[name := "windows" if it["windows"] else "start"]) == 1]
    is_twelve_hours = all((time or 0) < NOON + 60 for it, name in timed for time in it[name][0])
    last: dict[object, float] = {}  # when each patient's call before this one starts
    for record, name in (it for it in timed if is_twelve_hours or 60 <= (it[0][it[1]][0][0] or 0) < NOON + 60):
        hours, who = _with_shared_pm(record, record[name][0]), (*map(record.get, ("patient", "days", "date")),)
        if not record.layout.is_ours and 60 <= (hours[0] or 0) < NOON + 60:
            hours = _asked(record, hours, *_meant(record, hours, is_twelve_hours, last.get(who, 0)))
        record[name], last[who] = (hours,), hours[0] or 0


def _with_shared_pm(record: Record, hours: OpenSpan) -> OpenSpan:
    """With a leading zero, 08:00 is on the 24-hour clock. From 8:00 to 8:00 PM is twelve hours."""
    typed, (opens, closes) = record.typed, hours
    first, last = typed.get("earliest") or typed.get("start", "0"), typed.get("latest") or typed.get("end", "")
    if not opens or not closes or first[0] == "0" or opens + NOON >= closes or not times.shares_pm(first, last):
        return hours
    message = f"This was read as {format_time(opens + NOON)}, since its end says PM."
    record.warn("earliest start", message, "If the morning is meant, add AM.")
    return opens + NOON, closes


def _meant(record: Record, typed: Any, is_twelve_hours: bool, before: float) -> tuple[OpenSpan, str]:
    """A part of the day tells. So does a sheet with no hour past twelve, or a call that follows a later one."""
    (opens, closes), is_loose = typed, is_twelve_hours or not _is_padded(record)
    later = opens + NOON, closes + NOON if closes is not None and closes < NOON else closes
    part = record.get("part") or (is_loose and times.part_in(record.get("task", "")))
    if fold(record.typed.get("part", "")) == "pm" and opens < NOON:
        return later, "PM calls"
    if part and (meant := times.in_part(typed, getattr(record.layout.options, part)[0])) != typed:
        return meant, f"{part} calls"
    if not part and is_loose and opens < (6 if is_twelve_hours else 5) * 60:
        return later, "visits"
    if not part and is_twelve_hours and opens < NOON <= before < opens + NOON:
        return later, "later calls"
    return (opens, closes + NOON) if closes and closes < opens < closes + NOON <= opens + NOON / 2 else typed, "visits"


def shift_meant(record: Record, opens: float, closes: float) -> OpenSpan:
    """`2-10` and `9-5`."""
    meant = opens, closes
    if 60 <= opens <= 300 and opens < closes < NOON:
        meant = opens + NOON, closes + NOON
    elif closes <= opens <= NOON + 60 and closes + NOON > opens and not (opens == closes and _is_padded(record)):
        meant = opens, closes + NOON
    return (opens, closes) if record.layout.is_ours else _asked(record, (opens, closes), meant)


def _asked(record: Record, typed: OpenSpan, meant: OpenSpan, what: str = "shifts") -> OpenSpan:
    if meant != typed and not _LEAVES_NO_DOUBT.search("|".join(record.typed.get(name, "") for name in _TIMES)):
        reason = f"Some hours make little sense as typed for {what}. Is a time after noon meant?"
        answer = record.ask((VALUES, f"({what})", format_span(typed)), format_span(meant), reason, format_span(typed))
        with suppress(words.Unreadable, IndexError):
            opens, closes = times.parse_windows(answer, record.layout.options)[0]
            return opens, typed[1] and closes
    return typed


def _is_padded(record: Record) -> bool:
    return record.typed.get(record.first_typed(*_TIMES), "").startswith("0")


def _add_hours(sheet: list[Record]) -> None:
    """Whole hours beside the minutes, or hours a week to share among the visits that give that figure."""
    for record in sheet if "hours" in sheet[0].layout.present else ():
        if minutes := 60 * record.pop("hours", 0) + record.pop("minutes", 0):
            record["minutes"] = minutes
    sharing = (it for it in having(sheet, "weekly_minutes") if "minutes" not in it and not _closed(it["start"]))
    for (_, weekly), rows in grouped(sharing, lambda it: (it.get("patient"), it["weekly_minutes"])).items():
        count = sum(it.get("times_per_week") or len(it.get("days", ())) for it in rows)
        for record in rows if count else ():
            record["minutes"] = max(1, round(weekly / count))


@lru_cache(maxsize=5_000)
def _closed(spans: Spans) -> list[Span]:
    """None, unless each has a start and an end."""
    found = [span(*ends) for ends in spans if None not in ends]
    return found if len(found) == len(spans) and all(0 < ends - starts <= DAY for starts, ends in found) else []


def _says_window(record: Record) -> bool:
    headers = (record.headers.get(name, "") for name in ("earliest", "latest", "windows"))
    return any(vocabulary.mentions(it, "window", "earliest", "latest", "available") for it in headers)


def _settle_equal_lengths(sheet: list[Record]) -> None:
    """Start, end and their difference, as rostering systems export them. One row proves nothing."""
    is_ours = sheet[0].layout.is_ours
    is_window = not sheet[0].headers.keys() >= {"earliest", "latest"} or _says_window(sheet[0])
    # From and To may be either. Only visits of different lengths can tell.
    lengths = {it.get("minutes") for it in sheet}
    is_vague = len(lengths) > 1 and not (is_window or is_ours or "start" in sheet[0].headers)
    name, slack = "windows" if is_vague else "start", 8 * ("date" in sheet[0])  # clocked times are rounded for invoices
    both = {it: spans[0] for it in sheet if "minutes" in it and len(spans := _closed(it[name])) == 1}
    crews = {it: it["staff_needed"] for it in having(both, "staff_needed")}  # the length may count each carer's time
    shared = [it for it, crew in crews.items() if crew > 1 and it["minutes"] == crew * (both[it][1] - both[it][0])]
    equal = [it for it, (starts, stops) in both.items() if abs(stops - starts - it["minutes"]) <= slack] + shared
    if not equal or len(equal) < len(both) * (1 if is_ours else 0.7):
        return
    reason = "From start to end is mostly just as long as the visit. What are these times?"
    likely, score = _OWN if len(equal) > 1 else _WINDOW, SURE if len(equal) == len(both) and not shared else LIKELY
    if equal[0].ask((RULES, "start and end"), likely, reason, _OWN, _WINDOW, score=score) == _OWN:
        for record in equal:
            record[name], record["start"] = (), ((both[record][0],) * 2,)
        for record in shared:
            record["minutes"] //= crews[record]
        message = "From start to end is just as long as each visit, so these were read as its own times."
        remedy = "If they are the window to start in, head them earliest and latest, or window."
    else:
        message = "Start and end were read as the window to start in, but that is just as long as its visit."
        remedy = "If visits must keep to exactly these times, set window_rule to finish."
    equal[0].warn_once("end latest start", message, remedy)


def _by_own_times(record: Record) -> list[Record]:
    """With no minutes, a visit runs from its start to its end."""
    has_none = not record["start"] and "minutes" not in record.headers and _closed(record["windows"])
    is_vague = not _says_window(record) or vocabulary.mentions(record.headers.get("windows", ""), "slot")
    if has_none and is_vague and not record.layout.is_ours:
        reason = f"No column gives the minutes. What are times such as {format_span(record['windows'][0])}?"
        if record.ask((RULES, "start and end"), _OWN, reason, _WINDOW) == _OWN:
            record["start"], record["windows"] = record["windows"], ()
    if not (spans := _closed(record["start"])):
        if record.get("status") == PAUSED:
            record.account("skipped as paused, with no length")
        return [] if record.get("status") == PAUSED else [record]
    if "end" not in record.typed:
        message = "No column gives the minutes, so times such as 9:00-9:45 were read as the visit's start and end."
        record.layout.warn(message, "If they are windows, add a column 'minutes'.")
    elif "minutes" in record.headers:
        message = "With no minutes, this visit runs from its start to its end."
        record.warn("minutes", message, "Fill them in if those are a window.")
    record.update({"is_split": True} if len(spans) > 1 else {})
    return [record.changed(start=((starts, starts),), minutes=ends - starts) for starts, ends in spans]


def _ask_lengths(sheet: list[Record]) -> None:
    """Where other rows give lengths, the usual one is likely. Where none does, only she can say."""
    lacking = [it for it in sheet if "minutes" not in it and "is_faulty" not in it]
    known = having(sheet, "minutes") if lacking else []
    kinds = grouped(known, _kind) | {"": known}
    usual = {kind: f"{median_low(it['minutes'] for it in rows):g} min" for kind, rows in kinds.items() if rows}
    for record in lacking:
        if record.layout.is_ours and "minutes" in record.headers:
            record.refuse("minutes", "This is blank, and every row needs it.", "Fill it in.")
            continue
        topic = GAPS, "(length)", f"{record.who} {_kind(record)}".strip() if usual else "every visit"
        likely, reason = usual.get(_kind(record), usual.get("")), "Some visits have no length. How long do they take?"
        answer = record.ask(topic, likely, reason, "15 min", "30 min", "45 min", "60 min")
        try:
            record["minutes"] = max(1, numbers.parse_minutes(answer))
        except words.Unreadable:
            message = "No column gives the minutes, and a visit's length cannot be told from its start and end."
            record.layout.refuse_missing("minutes", message)


def _kind(record: Record) -> str:
    return str(record.get("task") or record.get("part", ""))


def _settle_window(record: Record) -> None:
    """A window comes first, then a start time, then a part of the day."""
    start, spans = record.pop("start"), record.pop("windows")
    if _is_moment(start) and (not spans or not MARGINS.isdisjoint(record)):
        spans = start
        if MARGINS.isdisjoint(record.headers):
            _ask_margin(record)
    elif spans and start not in ((), spans):
        _say_overruled(record, "start")
    spans = spans or start or _part_of_day(record)
    spans = spans if MARGINS.isdisjoint(record) else _widened(record, spans)
    if len(spans) > 1:
        record["windows"] = tuple((opens or 0, DAY - 1 if closes is None else closes) for opens, closes in spans)
    elif spans:
        record.update(times.named_ends(spans[0], "earliest", "latest"))


def _ask_margin(record: Record) -> None:
    """There is none, unless she gives one."""
    is_new, reason = (RULES, "margin") not in record.layout.decisions, "How many minutes early or late may a visit be?"
    answer = record.ask((RULES, "margin"), "0", reason, "15", "30", "60", score=SURE)
    if answer.isdecimal() and int(answer[:4]):
        record["tolerance"] = min(int(answer[:4]), DAY)
    elif is_new:
        message = "Visits with a start time and no window must start at exactly that time."
        record.layout.warn(message, "To allow a margin, add the columns 'minutes before' and 'minutes after'.")


def _part_of_day(record: Record) -> Spans:
    """With no time, `Bed` gives the window: in a column for it, or at the start of the task."""
    part, task = record.get("part", ""), record.get("task", "")
    if not part and not record.layout.is_ours and (part := times.part_in(task)):
        reason = "Some visits have no time, but their task names one. When are they?"
        score = SURE if times.part_named(task) else LIKELY
        part = record.ask((GAPS, "(part of the day)", task), part, reason, "any time", score=score)
    return times.part_of_day(part, record.layout.options)


def _widened(record: Record, spans: Spans) -> Spans:
    before, after = (abs(record.get(side, record.get("tolerance", 0))) for side in ("before", "after"))
    night = DAY * any(opens is not None and opens < before for opens, _ in spans)  # 00:10 less 30 is the evening before
    return tuple((a if a is None else a - before + night, b if b is None else b + after + night) for a, b in spans)
