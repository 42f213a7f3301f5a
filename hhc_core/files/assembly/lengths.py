"""Visits and breaks whose two times are their own start and end, and not a window to start in."""

from hhc_core.files.assembly.record import Record
from hhc_core.files.cells.parsing import SLOT
from hhc_core.files.cells.words import NOTHING, fold
from hhc_core.files.notices import Notices
from hhc_core.model.clock import DAY, Span, span


def settle_lengths(records: list[Record], notices: Notices) -> list[Record]:
    """Such a visit gets its `minutes`, one moment as its `start`, and the mark `has_own_times`."""
    _settle_equal_lengths(records, notices)
    settled = []
    for record in records:
        if "minutes" in record.values or fold(record.typed.get("minutes", "")) not in NOTHING:
            settled.append(record)
            continue
        spans = _own_times(record)
        if spans and "end" not in record.typed:
            message = "No column gives the minutes, so times such as 9:00-9:45 were read as the visit's start and end."
            notices.warn(record.column_notice("start", message, "If they are windows, add a column 'minutes'."))
        elif spans and "minutes" in record.headers:
            message = "With no minutes, this visit runs from its start to its end."
            notices.warn(record.notice("minutes", message, "Fill them in if those are a window."))
        elif not spans and ("minutes" not in record.headers or "end" in record.typed):
            column = record.first_typed("end", "start", SLOT, *record.get("days", ()))
            message = "The visit's length cannot be told from its start and end."
            notices.refuse(record.notice(column, message, "Give both as times, or add its minutes."))
        visits = [_running(record.changed(), *times) for times in spans]
        for number, visit in enumerate(visits[1:], 2):
            if visit.get("visit"):
                visit.values["visit"] += f"-{number}"
        settled += visits or [record]
    return settled


def settle_breaks(records: list[Record], notices: Notices) -> None:
    """As for a visit, End closes the window, unless the break fills the time from Start to End."""
    for record in records:
        starts, ends = record.get("earliest"), record.values.pop("end", None)
        if starts is not None and isinstance(ends, int | float) and (length := (ends - starts) % DAY):
            if record.values.setdefault("minutes", length) == length:
                record.values.setdefault("latest", starts)
        elif "minutes" not in record.headers or isinstance(ends, tuple):
            message = "The break's length cannot be told from its start and end."
            notices.refuse(record.notice("end", message, "Give both as times."))
        if ends is not None:
            record.values.setdefault("latest", ends)


def _own_times(record: Record) -> list[Span]:
    """From two cells or from one; none unless each has a start and an end."""
    spans, end = record.get("start", ()), record.get("end")
    if len(spans) == 1 and spans[0][0] == spans[0][1] and isinstance(end, int | float):
        spans = ((spans[0][0], end),)
    found = [span(*times) for times in spans if None not in times]
    return found if len(found) == len(spans) and all(0 < ends - starts <= DAY for starts, ends in found) else []


def _running(record: Record, starts: float, ends: float) -> Record:
    record.values.pop("end", None)
    record.values |= {"start": ((starts, starts),), "minutes": ends - starts, "has_own_times": True}
    return record


def _settle_equal_lengths(records: list[Record], notices: Notices) -> None:
    """Planned start, planned end and their difference, as rostering systems export them. One row proves nothing."""
    both = [(record, spans[0]) for record in records if record.get("minutes") and len(spans := _own_times(record)) == 1]
    if not both or any(ends - starts != record.get("minutes") for record, (starts, ends) in both):
        return
    first = both[0][0]
    if len(both) > 1:
        for record, times in both:
            _running(record, *times)
        message = "From start to end is just as long as each visit, so these were read as its own times."
        remedy = "If they are the window to start in, head them earliest and latest, or window."
    else:
        message = "Start and end were read as the window to start in, but that is just as long as its visit."
        remedy = "If visits must keep to exactly these times, set window_rule to finish."
    notices.warn(first.column_notice(first.first_typed("end", "start"), message, remedy))
