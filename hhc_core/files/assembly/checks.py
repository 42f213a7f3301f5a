"""Rows whose cells can each be read, but do not make sense together, or may not be what was meant."""

import re
from collections import Counter
from typing import Any

from hhc_core.files import limits
from hhc_core.files.applying.record import Record, Tables, having
from hhc_core.files.assembly.hours import MARGINS
from hhc_core.files.cells.times import NOON, ends_after_noon
from hhc_core.files.grouping import grouped
from hhc_core.files.notices import Notices, listing
from hhc_core.model import clock, columns, rows
from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import DAY, NIGHT_ENDS, WEEK, format_duration, format_time
from hhc_core.model.errors import Notice
from hhc_core.model.settings import Settings
from hhc_core.shifts import USUAL_HOURS

LONGEST_USUAL_SHIFT, EARLY_MORNING = 16 * 60, 7 * 60
_WHEN = "earliest windows start latest end"
_AFTERNOON = "Hours such as 9-5 or 2-4 were read as ending in the afternoon."
_USE_24_HOURS = "If the afternoon is meant, write 13:00 for one o'clock. For the night, 01:00+1 leaves no doubt."
_CONTENT = [it.name for it in columns.columns(rows.Visit) if it.name not in ("visit", "series")]


def check_visits(tables: Tables, settings: Settings, is_benchmark: bool) -> None:
    visits, names = tables["visits"], {it["patient"]: it["name"] for it in having(tables["patients"], "name")}
    for visit in having(visits, "fixed_staff", "times_per_week"):
        _check_counts(visit)
    linked = {link.get(end) for link in tables["links"] for end in ("first", "second")}
    unasked = (it for it in visits if it.layout.is_ours and it["visit"] not in linked and it.get("patient"))
    for first, *others in grouped(unasked, lambda it: tuple(map(it.get, _CONTENT))).values():
        message = f"This row for {names.get(first['patient'], first['patient'])} is a duplicate of row {first.row}."
        for visit in others:  # a visit too many does less harm than one missed
            visit.warn("patient", f"{message} Both are planned.", "Remove one, unless two visits are meant.")
    # The same call on another date is checked once.
    alike = grouped(visits, lambda it: tuple(map(it.get, ("patient", "earliest", "latest", "windows", "minutes"))))
    calls = {first: names.get(key[0], key[0] or "") for key, (first, *_) in alike.items()}
    for visit, who in calls.items():
        _check_spelling(visit, who)
    if narrow := [it for it, who in calls.items() if not is_benchmark and _check_windows(it, who, settings)]:
        message = f"The window is too short to hold the whole visit for {listing((calls[it] for it in narrow), 20)}."
        narrow[0].warn(_WHEN, message, "Such a visit starts inside its window and ends after it.")
    if (timed := having(calls, "minutes")) and max(visit["minutes"] for visit in timed) <= 4:
        message = "No visit is longer than 4 minutes. These may be hours."
        timed[0].warn("minutes", message, "If so, head the column 'Duration (hours)'.")


def _check_counts(visit: Record) -> None:
    fixed, needed = visit.get("fixed_staff", ()), visit.get("staff_needed", 1)
    if len(fixed) > needed and "is_faulty" not in visit:
        message = f"This names {len(fixed)} carers, but the visit needs {needed}."
        visit.refuse("fixed_staff", message, "Name fewer, or raise staff_needed.")
    if (times := visit.get("times_per_week") or 0) > len(days := visit.get("days", WEEK)):
        message = f"{times} times a week is more than its days allow ({', '.join(days)})."
        visit.refuse("times_per_week days", message, "Name more days. Two visits on one day need a row each.")


def _check_spelling(visit: Record, who: str) -> None:
    typed = visit.typed.get(column := visit.first_typed("mark", *_WHEN.split()), "")
    is_choice = re.search(" (or|ou|oder) ", typed) or (visit.headers.get(column) == "windows" and "," not in typed)
    if "windows" in visit and not is_choice:
        message = f"{who} gets one visit, at whichever of these times suits."
        visit.warn(column, message, "For a visit at each of them, give each a row.")
    if ends_after_noon(typed):
        visit.warn_once(column, _AFTERNOON, "For the night, write 01:00.")
    if NIGHT_ENDS <= visit.get("earliest", 0) < EARLY_MORNING and re.match(r"[56](\d\d)?( ?-[^aA]*)?$", typed):
        message = f"The window of {who} was read as the early morning, from {format_time(visit['earliest'])}."
        visit.warn(column, message, "Write times like 05:00 or 17:00.")
    if visit.get("minutes", 0) > DAY * len(WEEK):
        visit.refuse("minutes mark start", f"The visit to {who} would last over a week.", "Correct its length.")
    elif visit.get("minutes", 0) > NOON:
        message = f"The visit to {who} lasts {format_duration(visit['minutes'])}."
        visit.warn("minutes end", message, "Correct it if that is not meant.")


def _check_windows(visit: Record, who: str, settings: Settings) -> bool:
    """Returns whether the visit, though it can be planned, must end after a window closes."""
    minutes, is_narrow = visit.get("minutes", 0), False
    for earliest, latest in visit.get("windows") or [(visit.get("earliest"), visit.get("latest"))]:
        opens, closes = clock.window(earliest, latest)
        read = f"{format_time(opens)} to {'any time' if latest is None else format_time(closes)}"
        if latest is not None and latest < (earliest or 0) and closes - opens > NOON:
            message = f"The window of {who} ends before it starts, so it runs past midnight: {read}."
            visit.warn(_WHEN, message, f"Are the two swapped? {_USE_24_HOURS}")
        elif 60 <= (earliest or latest or 0) < NIGHT_ENDS:
            visit.warn(_WHEN, f"The window of {who} was read as the night: {read}.", _USE_24_HOURS)
        if closes < opens:
            visit.refuse(_WHEN, "The window ends before it starts.", "Put +1 on both ends, or neither.")
        elif settings.window_rule == "finish" and closes - opens < minutes:
            message = f"The window of {who}, {read}, is too short for a visit of {format_duration(minutes)}."
            visit.warn(_WHEN, message, "Widen it, or set window_rule to start.")
        elif 0 < closes - opens < minutes and MARGINS.isdisjoint(visit):
            is_narrow = True
    return is_narrow


def check_staff(staff: list[Record], settings: Settings, is_benchmark: bool, notices: Notices) -> None:
    on_duty: dict[object, Record] = {}
    for record in staff:
        days = record.get("days", () if "days" in record.typed else WEEK)
        keys = [(record["staff"], day, record.get("first_date"), record.get("last_date")) for day in days]
        if rivals := [on_duty[key] for key in keys if on_duty.setdefault(key, record) is not record]:
            remedy = "Give each row its own days. The gap in a split shift is a break of kind off."
            record.refuse("staff", f"Row {rivals[0].row} gives this carer a shift on the same day.", remedy)
        if not is_benchmark:
            _check_shift(record, settings)
        for name, most_hours in (("max_minutes", 12), ("max_week_minutes", 48)):
            if 0 < record.get(name, 0) <= most_hours:
                record.warn(name, "This is read as minutes, and may be hours.", "Write 8h for eight hours.")
    for record in (waiting := having(staff, "short_wait", "long_wait")):
        waits = record.get("short_wait", settings.short_wait), record.get("long_wait", settings.long_wait)
        if doubt := _wait_doubt(*waits):
            record.warn(*doubt)
    if not waiting and (doubt := _wait_doubt(settings.short_wait, settings.long_wait)):
        notices.warnings.append(Notice(*doubt[1:], "settings", None, doubt[0], str(getattr(settings, doubt[0]))))


def _wait_doubt(short: int | None, long: int | None) -> tuple[str, str, str] | None:
    if short is not None and long is None:
        remedy = "Set long_wait to allow long ones too."
        return "short_wait", "Without long_wait, no wait may be longer than this.", remedy
    if long is not None and short is not None and short >= long:
        return "long_wait", "This has no effect without a short_wait below it.", "Set both, or neither."
    return None


def _check_shift(record: Record, settings: Settings) -> None:
    start, end = record.get("shift_start", settings.shift_start), record.get("shift_end", settings.shift_end)
    start, end = USUAL_HOURS[0] if start is None else start, USUAL_HOURS[1] if end is None else end
    (opens, closes), column = clock.span(start, end), "shift_end shift shift_start"
    if any(ends_after_noon(record.typed.get(name, "")) for name in ("shift", "mark")):
        record.warn_once(column, _AFTERNOON, "For the night, write 05:00.")
    if closes <= opens:
        record.refuse(column, "The shift ends when it starts, or before.", "For a whole day write 08:00 to 08:00+1.")
    elif end < start and closes - opens > LONGEST_USUAL_SHIFT:
        message = f"The shift of {record['staff']} ends before it starts, so it runs to {format_time(closes)}."
        record.warn(column, message, _USE_24_HOURS)


def check_breaks_and_links(tables: Tables) -> None:
    for first, *others in grouped(having(tables["breaks"], "break"), lambda it: it["break"]).values():
        for record in others:
            record.refuse("break", f"Row {first.row} has this id too.", "Give each break its own id.")
    for record in tables["breaks"]:
        if record.get("kind") == "off" and not {"earliest", "latest"} <= record.keys():
            record.refuse("kind", "A gap in a shift needs its time.", "Fill in earliest and latest.")
    for record in tables["links"]:
        if "first" in record and record["first"] == record.get("second"):
            record.refuse("second", "A visit cannot be linked to itself.", "Name the other visit.")
        if record.get("min_gap", -2 * DAY) > record.get("max_gap", 2 * DAY):
            record.refuse("min_gap", "The least gap is above the largest.", "Swap them.")


def check_size(caseload: Caseload) -> None:
    wanted = [(days := caseload.days_of(it), min(it.times_per_week or 7, len(days))) for it in caseload.visits]
    per_day = Counter(day for days, times in wanted if times == len(days) for day in days)
    limits.refuse_above(limits.MOST_VISITS_A_DAY, max(per_day.values(), default=0), "visits a day", "visits")
    limits.refuse_above(limits.MOST_VISITS_A_WEEK, sum(times for _, times in wanted), "visits a week", "visits")
    limits.refuse_above(limits.MOST_STAFF, len({row.id for row in caseload.staff}), "carers", "staff")
    sites = len(caseload.patients) + len(caseload.places)
    limits.refuse_above(limits.MOST_SITES, sites, "patients and places", "patients")


def check_days(caseload: Caseload, visits: list[Record]) -> None:
    """What can only be told once the days of the plan are known."""
    first: Any = caseload.week.first_date
    planned = ", ".join(caseload.days)
    for row in grouped((it for it in visits if first and "date" not in it), lambda it: (it.layout, it.row)).values():
        periods = ((it.get("first_date") or first, it.get("last_date") or first) for it in row)
        if not row[0].layout.is_ours and all(ends < first or (starts - first).days > 6 for starts, ends in periods):
            row[0].account("not planned this week, by their first and last dates")
    for record, visit in zip(visits, caseload.visits, strict=True):
        if not (days := [day for day in caseload.days if not visit.days or day in visit.days]):
            message = f"The days of this visit to {visit.patient} are not among those planned ({planned})."
            record.warn("days", message, "Change plan_days to include it.")
        elif (visit.times_per_week or 0) > len(days):
            message = f"{visit.patient} is to be seen {visit.times_per_week} times, on {', '.join(days)} only."
            record.warn("times_per_week days", message, "Name more days, or set plan_days.")
    if 0 < len(dayless := [it for it in visits if not it.get("days")]) < len(visits):
        who = listing(record["patient"] for record in dayless)
        message = f"Some visits name no days, and are planned on {planned}: those to {who}."
        dayless[0].warn("days", message, "Fill in their days if that is not meant.")
