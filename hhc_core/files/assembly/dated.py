"""A row per date: one week of them is the usual week, and several become rows with first and last dates."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from datetime import date, timedelta

from hhc_core.files.applying.record import Record, Tables, having
from hhc_core.files.grouping import grouped
from hhc_core.files.notices import Notices, listing
from hhc_core.files.questions import SURE
from hhc_core.files.recipe import RULES
from hhc_core.model.clock import WEEK
from hhc_core.model.errors import Notice
from hhc_core.model.settings import Settings
from hhc_core.model.week import first_date_of

_PER_ROW = {"date", "day", "visit", "break", "carer", "pair", "rows", "notes", "first_date", "last_date"}


def settle_dates(tables: Tables, settings: Settings, notices: Notices) -> Settings:
    """Returns the settings with the week that the dates show, if they show one and none was set."""
    dates = {table: _to_days(tables[table]) for table in ("visits", "staff", "breaks")}
    leading = dates["visits"] or dates["staff"]
    if leading and not settings.week_of and (leading[-1] - leading[0]).days < len(WEEK):
        if len(_weeks(leading, settings)) > 1:
            settings = replace(settings, week_starts=WEEK[leading[0].weekday()])
            message = f"The dates start on {leading[0]:%A %Y-%m-%d}, so that is taken as the first day of the week."
            notices.warnings.append(Notice(message, "Set week_of and week_starts for another week.", "settings"))
        settings = replace(settings, week_of=_weeks(leading, settings)[0])
    for table in filter(dates.get, dates):
        weeks, records = _weeks(dates[table], settings), tables[table]
        is_mixed = table == "visits" and any("date" not in it and it.get("days") for it in records)
        if len(weeks) > 1 or is_mixed or not settings.week_of:
            tables[table] = _as_runs(records, dates[table][0], dates[table][-1], settings)
        elif weeks != _weeks([settings.week_of], settings):
            remedy = f"Its dates are in the week of {weeks[0]}. Set week_of to that, or add the rows."
            where = table, None, "date", str(settings.week_of)
            notices.problems.append(Notice("No row has a date in that week.", remedy, *where))
    return settings


def schedule_week(records: list[Record], settings: Settings) -> list[Record]:
    """A schedule of a single week is used whichever week that is: last week's is a fair baseline."""
    if not (dates := _to_days(records)) or (dates[-1] - dates[0]).days < len(WEEK):
        return records
    weeks, wanted = _weeks(dates, settings), settings.week_of and first_date_of(settings.week_of, settings.week_starts)
    if wanted not in weeks:
        remedy = f"Choose one by setting week_of: {listing(map(str, weeks), 12)}."
        records[0].layout.refuse(f"The dates lie in {len(weeks)} different weeks.", remedy, None, "date")
    records[0].layout.warn(f"Only the week of {wanted} was read.")
    return [it for it in records if "date" not in it or _weeks([it["date"]], settings) == [wanted]]


def _weeks(dates: Iterable[date], settings: Settings) -> list[date]:
    return sorted({first_date_of(on, settings.week_starts) for on in dates})


def _to_days(records: list[Record]) -> list[date]:
    """Gives each dated row its day. Returns the dates, each once and in order."""
    dates = sorted({it["date"] for it in records if "date" in it})
    for record in records if dates else ():
        if on := record.get("date"):
            day = WEEK[on.weekday()]
            if day not in (record.get("days") or [record.get("day") or day]):
                remedy = "Correct one of the two. If this is not the date of the visit, rename the column."
                record.refuse("date", f"This is a {on:%A}, but the row names other days.", remedy)
            record.update(days=(day,), day=day, times_per_week=None, every_weeks=None)
        elif "date" in record.headers and "date" not in record.typed and not record.has("days", "day"):
            record.warn("date", "This row has no date, so it counts on every day.", "Fill in its date.")
    return dates


def _as_runs(records: list[Record], first: date, last: date, settings: Settings) -> list[Record]:
    """Rows that are alike but for their dates, and come at even steps, become one. No date gains or loses a visit."""
    dated, kept = sorted(having(records, "date"), key=lambda it: it["date"]), {}
    reason = f"The dates end on {last}. Do the rows that repeat until then go on after it?"
    goes_on = dated[0].ask((RULES, "after the last date"), "go on", reason, "stop", score=SURE) == "go on"
    week = settings.week_of and first_date_of(settings.week_of, settings.week_starts)
    names, seen = list(set().union(*dated) - _PER_ROW), Counter(map(_call, dated))
    # A gap that the export is too short to show twice may be a visit that was cancelled.
    longest = min(28, max(7, ((last - first).days + 7) // 2))
    for rows in grouped(dated, lambda it: tuple(map(it.get, names))).values():
        for run in _runs(rows, longest):
            starts, ends = run[0]["date"], run[-1]["date"]
            step = run[1]["date"] - starts if len(run) > 1 else timedelta(7)
            lead = next((it for it in run if week and 0 <= (it["date"] - week).days < 7), run[0])
            ends = lead.get("last_date") if goes_on and ends + step > last and seen[_call(lead)] > 1 else ends
            every = step.days // 7 if step.days > 7 else None
            kept[lead] = {"first_date": starts, "last_date": ends, "every_weeks": every}
    if len(_weeks([first, last], settings)) > 1:
        after = "those that repeat go on after it" if goes_on else "none holds after it"
        message = f"The dates run from {first} to {last}. Each row holds on its own date, and {after}."
        dated[0].layout.warn(message, "Set week_of to the week to plan.")
    return [it.changed(**kept[it]) if it in kept else it for it in records if it in kept or "date" not in it]


def _call(record: Record) -> tuple[object, ...]:
    return tuple(map(record.get, ("patient", "staff", "days", "earliest")))


def _runs(rows: list[Record], longest: int) -> list[list[Record]]:
    runs: list[list[Record]] = []
    for record in rows:
        for run in runs[-8:]:
            gap = record["date"] - run[-1]["date"]
            if gap == run[1]["date"] - run[0]["date"] if len(run) > 1 else 0 < gap.days <= longest:
                run.append(record)
                break
        else:
            runs.append([record])
    return runs
