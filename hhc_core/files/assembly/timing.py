"""Turns the ways of saying on which days and how often into the declared columns."""

from collections import Counter
from datetime import date, timedelta
from typing import Any

from hhc_core.files.applying.record import Record, having
from hhc_core.files.applying.weeks import monday_of, weeks_of
from hhc_core.files.cells import dates, words
from hhc_core.files.grouping import grouped
from hhc_core.files.questions import Harm
from hhc_core.files.recipe import GAPS, RULES
from hhc_core.files.schema import TIME_COLUMNS
from hhc_core.model.clock import WEEK

_PARTS = ("morning", "evening", "midday", "night", "afternoon")  # in the order in which a package grows
_OWN_WEEK, _IN_TURN, _ALWAYS = "each in its own week", "in turn, again and again", "all in every week"


def settle_days(records: list[Record], this_week: date) -> list[Record]:
    for record in having(records, "days_off"):
        if "date" not in record:
            record["days"] = tuple(day for day in record.get("days", WEEK) if day not in record["days_off"])
        if not record.get("days", WEEK):
            record.refuse("days_off", "This leaves no day on duty.", "Correct it, or remove the row.")
    for record in (it for it in having(records, "week") if "date" not in it):
        record["first_date"] = monday_of(record["week"], this_week)
        record["last_date"] = record["first_date"] + timedelta(6)
    records = _settle_sheet_weeks(records, this_week)
    _settle_rotations(having(records, "rotation"), this_week)
    for row in grouped(having(records, "for_weeks"), lambda it: (it.layout, it.row)).values():
        _settle_orders(row, this_week)
    records = [it for it in records if it.get("for_weeks") != 0]
    records = [call for it in records for call in (_every_few_days(it, this_week) if "every_days" in it else [it])]
    for record in having(records, "every_weeks", "times_per_week", "first_date", "is_any_day"):
        _settle_repeats(record, this_week)
        _settle_period(record, this_week)
    if having(records, "times_per_week"):
        rows = grouped(records, lambda it: (it.layout, it.row)).values()
        records = [call for row in rows for call in _share_times(row)]
    listed = Counter(call for record in having(records, "per_day") for call in _calls_of(record))
    return [call for it in records for call in (_each_time(it, listed) if "per_day" in it else [it])]


def _settle_sheet_weeks(records: list[Record], this_week: date) -> list[Record]:
    """With a sheet for each week of the calendar, a row holds in its sheet's week. The last week's rows go on."""
    sheets = grouped((it for it in records if "date" not in it), lambda it: it.layout)
    if not (weeks := weeks_of(list(sheets))):
        return records
    latest, order, over = max(weeks.values()), sorted(set(weeks.values())), set[Record]()
    reason = f"The sheets are for the weeks from {order[0]} to that of {latest}. When do their rows hold?"
    for layout, first in weeks.items():
        answer = sheets[layout][0].ask((RULES, "weeks"), _OWN_WEEK, reason, _IN_TURN, _ALWAYS, harm=Harm.WHO)
        if answer == _OWN_WEEK and first == latest and this_week not in order:
            said = f"No sheet is for the week of {this_week}. This one, the last, goes on after its own week."
            layout.warn(said, "Add that week's sheet, or set week_of.")
        for record in sheets[layout]:
            if any(it.position is None for it in layout.used("rotation")):
                record.drop("rotation")
            if answer == _IN_TURN:
                record.update(first_date=first, every_weeks=(latest - order[0]).days // 7 + 1, is_in_cycle=True)
            elif answer != _ALWAYS:
                record.update(first_date=max(first, record.get("first_date", first)), is_for_a_week=True)
                if first < latest:
                    record["last_date"] = min(first + timedelta(6), record.get("last_date", date.max))
                if record.get("last_date", date.max) < record["first_date"]:
                    record.account("not planned, since its own dates leave out its sheet's week")
                    over.add(record)
    return [it for it in records if it not in over]


def _settle_rotations(records: list[Record], this_week: date) -> None:
    """Weeks A and B, 1 to 4, or odd and even. One date settles them all."""
    weeks = {it: it.pop("rotation") for it in records if "date" not in it}
    length = max([2, *(cycle.index(week) + 1 for cycle, week in weeks.values())])
    for record, (cycle, week) in weeks.items():
        likely = this_week - timedelta(7 * (cycle[0] == "odd" and this_week.isocalendar().week % 2 == 0))
        first = _first_week(record, f"week {cycle[0].upper()}", likely, length) + timedelta(weeks=cycle.index(week))
        behind = max(0, -((first - record.get("first_date", first)).days // (7 * length)))  # whole cycles
        record.update(first_date=first + timedelta(weeks=length * behind), every_weeks=length, is_in_cycle=True)


def _every_few_days(record: Record, this_week: date) -> list[Record]:
    """Every third day is each day of the week, once in three weeks."""
    step, first = record.pop("every_days"), record.get("first_date") or _first_week(record, record.who, this_week, 1)
    starts = [first + timedelta(step * n) for n in range(1 if step % 7 == 0 else 7)]
    shared = {"every_weeks": step // 7 if step % 7 == 0 else step, "is_split": True, "is_in_cycle": True}
    starts = [on for on in starts if on <= record.get("last_date", on)]
    return [record.changed(first_date=on, days=(WEEK[on.weekday()],), **shared) for on in starts]


def _settle_repeats(record: Record, this_week: date) -> None:
    """Weekly, with no day named, is on its first date's day or else on any. Fortnightly needs a week to count from."""
    if record.pop("is_any_day", False):
        record.setdefault("times_per_week", 1)
    is_phrase = "every_weeks" not in record.headers and "is_in_cycle" not in record
    if "every_weeks" in record and is_phrase and record.layout.table == "visits":
        if "first_date" in record and not record.has("days", "date", "times_per_week"):
            record["days"] = (WEEK[record["first_date"].weekday()],)
        elif not record.has("days", "date"):
            record.setdefault("times_per_week", 1)
        if record["every_weeks"] == 1:
            del record["every_weeks"]
    if record.get("every_weeks", 1) > 1 and not record.has("first_date", "date"):
        record["first_date"] = _first_week(record, record.who, this_week, record["every_weeks"])
    times = 0 if record.layout.is_ours else record.get("times_per_week", 0)
    if times > 5:
        record.setdefault("days", WEEK)
    if times > len(record.get("days", WEEK)) == 1:
        del record["times_per_week"]  # a row for each day repeats the week's count


def _first_week(record: Record, whose: str, likely: date, every: int) -> date:
    reason = "Some rows hold only in some weeks, as fortnightly ones do, and name no first date. Which week is one?"
    others = [str(likely + timedelta(weeks=n)) for n in range(1, min(every, 6))]
    answer = record.ask((GAPS, "(first week)", whose), str(likely), reason, *others, harm=Harm.WHO)
    try:
        return dates.parse_date(answer)
    except words.Unreadable as error:
        record.refuse("first_date", f"'{answer}' was given as its first week.", error.remedy)
        return likely


def _settle_orders(row: list[Record], this_week: date) -> None:
    """`3w2, 1w4` is three times a week for two weeks, and then once a week for four. A last date cuts that short."""
    first: Any = row[0].get("first_date") or (_first_week(row[0], row[0].who, this_week, 1) if row[1:] else None)
    if not first and "last_date" not in row[0]:
        message = "Orders such as 2w4 run for some weeks, but with no first date they are planned every week."
        row[0].warn_once("times_per_week days", message, "Add a start date.")
    for record in row if first else ():
        last = min(first + timedelta(7 * record["for_weeks"] - first.weekday() - 1), record.get("last_date", date.max))
        record.update(first_date=first, last_date=last, for_weeks=int(first <= last or record is row[0]))
        first = last + timedelta(1)


def _settle_period(record: Record, this_week: date) -> None:
    first = record.get("first_date")
    if first and record.get("last_date", first) < first:
        record.refuse("last_date", f"The last date is before the first, {first}.", "Correct one of the two.")
    is_standing = not (record.layout.is_ours or record.has("days", "times_per_week", "every_weeks", "last_date"))
    if first and is_standing and first < this_week:
        del record["first_date"]  # it would only turn a list for one day into a week


def _share_times(row: list[Record]) -> list[Record]:
    """A row's times a week may only sum up its ticks, or may pick among days that each have their own hours."""
    times, named = row[0].get("times_per_week"), [day for call in row for day in call.get("days", ())]
    if not times or "is_in_grid" not in row[0]:
        return row
    if len(row) == 1 or times >= len(set(named)) or len(set(named)) < len(named):
        for call in (it for it in row if "date" in it or (len(row) > 1 and times >= len(it.get("days", WEEK)))):
            call.drop("times_per_week")
        return row
    kept = []
    for call in sorted(row, key=lambda it: -len(it.get("days", ()))):
        share = min(times, len(call.get("days", ())))
        kept += [call.changed(times_per_week=share)] if share else []
        times -= share
    seen = f"{row[0].who} is seen on {', '.join(day for call in kept for day in call['days'])} only"
    message = f"A visit with times_per_week has the same hours on all its days, so {seen}."
    row[0].warn("times_per_week", message, "Give the days the same hours to keep them all.")
    return kept


def _calls_of(record: Record) -> list[object]:
    return [(record.get("patient"), record["per_day"], record.get("date"), day) for day in record.get("days", WEEK)]


def _each_time(record: Record, listed: Counter[object]) -> list[Record]:
    """Twice a day is a morning and an evening call, unless the day's calls are `listed` one by one anyway."""
    if not record.has("days", "times_per_week", "date"):
        record["days"] = WEEK
    if record["per_day"] < 2 or any(listed[call] > 1 for call in _calls_of(record)):
        return [record]
    message = "Visits made several times a day were spread over morning, evening, midday and night, in that order."
    record.warn_once("per_day times_per_week days", message, "Give each call a row to set its time.")
    first = record.changed(is_split=True, part=record.get("part", _PARTS[0]))
    others = [part for part in (*_PARTS, "") if part != first["part"]][: record["per_day"] - 1]
    return [first, *(record.like(first.only(*first.keys() - TIME_COLUMNS) | {"part": part}) for part in others)]
