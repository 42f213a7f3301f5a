"""Turns the ways of saying when into the declared columns: windows, hours and days."""

from typing import Any

from hhc_core.files.assembly.records import Record
from hhc_core.files.cells.days import Recurrence
from hhc_core.files.cells.times import OpenSpan
from hhc_core.files.notices import Notices
from hhc_core.model.clock import DAY, WEEK, span
from hhc_core.model.errors import Notice

_MARGINS = ("before", "after", "tolerance")


def settle_days(records: list[Record], hours_column: str, notices: Notices) -> list[Record]:
    """Gives each record plain `days`. Tick columns that hold different hours make a record for each."""
    settled = []
    for record in records:
        _merge_recurrences(record, notices)
        ticked: dict[Any, tuple[str, ...]] = {}
        for day in WEEK:
            if tick := record.get(day):
                ticked[tick] = (*ticked.get(tick, ()), day)
        if (
            ticked
            and record.get("days")
            and set(record.get("days")) != {day for days in ticked.values() for day in days}
        ):
            notices.refuse(record.notice("days", "These are not the days that are ticked.", "Make them agree."))
        for tick, days in ticked.items():
            settled.append(record.changed(days=days, **({} if tick is True else {hours_column: tick})))
        if ticked:
            continue
        says_when = any(name in record.typed for name in ("days", "times_per_week", "date"))
        if says_when or not record.headers.keys() & set(WEEK):
            settled.append(record)
        elif all(day in record.values or day not in record.typed for day in WEEK):
            who = record.get("patient") or record.get("break") or record.get("staff")
            notices.warn(
                record.notice("", f"No day is ticked for {who}, so this row is not planned.", "Tick its days.")
            )
    return settled


def _merge_recurrences(record: Record, notices: Notices) -> None:
    """Either of the two columns may hold the days, how often, or both."""
    first, second = (record.values.pop(name, Recurrence(())) for name in ("days", "times_per_week"))
    if first.times and second.times and first.times != second.times:
        notices.refuse(record.notice("times_per_week", "The days say another number of times.", "Make them agree."))
    elif first.days and second.days and not set(first.days) <= set(second.days):
        notices.refuse(record.notice("times_per_week", "The days column names other days.", "Make them agree."))
    if days := first.days or second.days:
        record.values["days"] = days
    if times := first.times or second.times:
        record.values["times_per_week"] = times
        if "patient" not in record.headers:
            notices.refuse(record.notice("days", "This says how often, not on which days.", "Name the days."))


def settle_hours(record: Record, opens: str, closes: str, notices: Notices) -> None:
    """A shift or a break's window that was typed in one cell."""
    for name in ("shift", opens, closes):
        spans = record.get(name)
        if not isinstance(spans, tuple):
            continue
        del record.values[name]
        if len(spans) > 1:
            remedy = "Give the first start and the last end; the gap in a split shift is a break of kind off."
            notices.refuse(record.notice(name, "There is room for one stretch of hours only.", remedy))
        elif opens == "shift_start" and spans[0][0] == spans[0][1]:
            notices.refuse(record.notice(name, "This is one time, not a shift.", "Write it like 08:00-16:00."))
        else:
            record.values |= dict(zip((opens, closes), spans[0], strict=True))


def settle_windows(records: list[Record], notices: Notices) -> None:
    exact: dict[str, Record] = {}
    for record in records:
        if _settle_window(record, notices):
            exact.setdefault(record.where, record)
    for where, record in exact.items():
        message = "Visits with a start time and no window must start at exactly that time."
        remedy = "To allow a margin, add a column 'latest', or 'minutes before' and 'minutes after'."
        notices.warn(Notice(message, remedy, where, None, record.headers.get("start", "")))


def _settle_window(record: Record, notices: Notices) -> bool:
    """Returns whether a start time alone was made an appointment."""
    values = record.values
    start, end = values.pop("start", ()), values.pop("end", None)
    if "minutes" not in values and "minutes" not in record.typed and "end" in record.typed:
        _length_from_end(record, start, end, notices)
        end = None
    if values.get("latest") is None and end is not None and "latest" not in record.typed:
        values["latest"] = end
    earliest, latest = values.pop("earliest", None), values.pop("latest", None)
    spans, is_exact = values.pop("windows", ()), False
    if spans and not (start or earliest is not None or latest is not None):
        pass
    elif spans and not (_is_moment(start) and any(name in values for name in _MARGINS)):
        _warn_if_overruled(record, spans, (earliest, latest), notices)
    elif earliest is None and _is_moment(start) and latest is not None:
        spans = _between(start[0][0], latest)
    elif earliest is None and start:
        has_open_end = {"latest", "end"} & record.headers.keys() and "minutes" in record.headers
        is_exact = _is_moment(start) and not has_open_end and not set(_MARGINS) & record.headers.keys()
        spans = (
            ((start[0][0], None),)
            if has_open_end and _is_moment(start) and not values.keys() & set(_MARGINS)
            else start
        )
    else:
        spans = _between(earliest, latest)
        if _is_moment(spans) or (latest is None and values.keys() & set(_MARGINS) and len(spans) == 1):
            spans = ((spans[0][0], spans[0][0]),)
    _store(record, _widened(record, spans))
    return is_exact


def _is_moment(spans: tuple[OpenSpan, ...]) -> bool:
    return len(spans) == 1 and spans[0][0] == spans[0][1] and spans[0][0] is not None


def _between(earliest: Any, latest: Any) -> tuple[OpenSpan, ...]:
    """Either end may itself be a window, such as `morning`."""
    if isinstance(earliest, tuple) and latest in (None, earliest):
        return earliest
    if isinstance(latest, tuple) and earliest is None:
        return latest
    opens = earliest[0][0] if isinstance(earliest, tuple) else earliest
    closes = latest[-1][1] if isinstance(latest, tuple) else latest
    return () if opens is None and closes is None else ((opens, closes),)


def _length_from_end(record: Record, start: tuple[OpenSpan, ...], end: Any, notices: Notices) -> None:
    if _is_moment(start) and isinstance(end, int | float):
        opens, closes = span(start[0][0], end)
        if 0 < closes - opens <= DAY:
            record.values["minutes"] = closes - opens
            return
    if end is not None and (start or "start" not in record.typed):
        notices.refuse(
            record.notice("end", "The visit's length cannot be told from its start and end.", "Add its minutes.")
        )


def _warn_if_overruled(record: Record, spans: tuple[OpenSpan, ...], given: Any, notices: Notices) -> None:
    if spans != (given,):
        name = record.first_typed("earliest", "latest", "start", "end")
        message = f"{record.get('patient')} has a window as well, and the window was used."
        notices.warn(record.notice(name, message, "Leave one of the two blank."))


def _widened(record: Record, spans: tuple[OpenSpan, ...]) -> tuple[OpenSpan, ...]:
    either = record.get("tolerance", 0)
    before, after = abs(record.get("before", either)), record.get("after", either)
    if not before and not after:
        return spans
    widened = []
    for opens, closes in spans:
        night = DAY if opens is not None and opens < before else 0  # 00:10 less half an hour is the evening before
        widened.append(
            (None if opens is None else opens - before + night, None if closes is None else closes + after + night)
        )
    return tuple(widened)


def _store(record: Record, spans: tuple[OpenSpan, ...]) -> None:
    if len(spans) == 1:
        record.values |= {
            name: end for name, end in zip(("earliest", "latest"), spans[0], strict=True) if end is not None
        }
    elif spans:
        record.values["windows"] = tuple((opens or 0, DAY - 1 if closes is None else closes) for opens, closes in spans)
