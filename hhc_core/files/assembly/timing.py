"""Turns the ways of giving days and working hours into the declared columns."""

from typing import Any

from hhc_core.files.assembly.record import Record
from hhc_core.files.cells.days import Recurrence, says_only_weekly
from hhc_core.files.cells.parsing import SLOT
from hhc_core.files.notices import Notices
from hhc_core.model.clock import WEEK


def settle_days(records: list[Record], hours_column: str, notices: Notices) -> list[Record]:
    """Gives each record plain `days`. Tick columns that hold different hours make a record for each."""
    settled = []
    for record in records:
        _merge_recurrences(record, notices)
        _leave_days_off(record, notices)
        record = _with_tick(record, record.values.pop(SLOT, True), hours_column)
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
            on_days = record.changed(days=days, **({"split": True} if len(ticked) > 1 else {}))
            settled.append(_with_tick(on_days, tick, hours_column))
        if ticked:
            continue
        says_when = any(name in record.typed for name in ("days", "times_per_week", "date", "days_off"))
        if says_when or not record.headers.keys() & set(WEEK):
            settled.append(record)
        elif all(day in record.values or day not in record.typed for day in WEEK):
            notices.warn(record.unticked_notice())
    return settled


def _with_tick(record: Record, tick: Any, hours_column: str) -> Record:
    """A tick may be a length, or hours that are more exact than the part of the day in its header."""
    if isinstance(tick, tuple):
        record.values[hours_column] = tick
        if SLOT in record.typed:
            record.values.pop("windows", None)
    elif not isinstance(tick, bool):
        record.values["minutes"] = tick
    return record


def _leave_days_off(record: Record, notices: Notices) -> None:
    if (off := record.get("days_off")) and not record.values.keys() & {*WEEK, "date"}:
        record.values["days"] = tuple(day for day in record.get("days", WEEK) if day not in off)
        if not record.get("days"):
            notices.refuse(record.notice("days_off", "This leaves no day on duty.", "Correct it, or remove the row."))


def _merge_recurrences(record: Record, notices: Notices) -> None:
    """Either of the two columns may hold the days, how often, or both."""
    first, second = (record.values.pop(name, Recurrence(())) for name in ("days", "times_per_week"))
    if first.times and second.times and first.times != second.times:
        notices.refuse(record.notice("times_per_week", "The days say another number of times.", "Make them agree."))
    elif first.days and second.days and not set(first.days) <= set(second.days):
        notices.refuse(record.notice("times_per_week", "The days column names other days.", "Make them agree."))
    if days := first.days or second.days:
        record.values["days"] = days
    is_every_week = days and any(says_only_weekly(record.typed.get(name, "")) for name in ("days", "times_per_week"))
    if (times := first.times or second.times) and not (is_every_week and times == 1):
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
