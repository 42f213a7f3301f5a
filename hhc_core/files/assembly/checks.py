"""Rows whose cells can each be read, but do not make sense together."""

from collections import Counter

from hhc_core.files import limits
from hhc_core.files.assembly.records import Record
from hhc_core.files.assembly.references import Tables
from hhc_core.files.notices import Notices, listing
from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import DAY, NIGHT_ENDS, WEEK, format_duration, format_time, span, window
from hhc_core.model.columns import columns
from hhc_core.model.demand import times_wanted
from hhc_core.model.errors import Notice
from hhc_core.model.rows import Visit
from hhc_core.model.settings import Settings
from hhc_core.travel.roster import USUAL_HOURS

HALF_A_DAY = DAY // 2
LONGEST_USUAL_SHIFT = 16 * 60
_WHEN = ("earliest", "windows", "start", "latest", "end")
_USE_24_HOURS = "If the afternoon is meant, write 13:00 for one o'clock. For the night, 01:00+1 leaves no doubt."


def check_rows(tables: Tables, settings: Settings, is_benchmark: bool, notices: Notices) -> None:
    names = {record.get("patient"): record.get("name") for record in tables["patients"]}
    seen: dict[tuple[object, ...], Record] = {}
    for visit in tables["visits"]:
        who = names.get(visit.get("patient")) or visit.get("patient", "")
        _check_visit(visit, notices)
        _check_duplicate(visit, who, seen, notices)
        if not is_benchmark:
            _check_window(visit, who, settings, notices)
    _check_lengths(tables["visits"], notices)
    _check_staff(tables["staff"], settings, is_benchmark, notices)
    _check_breaks(tables["breaks"], notices)
    _check_links(tables["links"], notices)
    if not any("short_wait" in record.values or "long_wait" in record.values for record in tables["staff"]):
        for notice in wait_problems(settings.short_wait, settings.long_wait):
            notices.refuse(notice)


def wait_problems(short: int | None, long: int | None) -> list[Notice]:
    if short is not None and long is None:
        remedy = "Set long_wait too; 1440 forbids every longer wait."
        return [Notice("short_wait is given without long_wait.", remedy, "settings", None, "short_wait", str(short))]
    if short is None and long is not None:
        remedy = "Set short_wait too; 0 forbids every shorter wait."
        return [Notice("long_wait is given without short_wait.", remedy, "settings", None, "long_wait", str(long))]
    if short is not None and long is not None and short > long:
        return [Notice("short_wait is above long_wait.", "Swap them.", "settings", None, "short_wait", str(short))]
    return []


def check_size(caseload: Caseload) -> None:
    per_day = Counter[str]()
    for visit in caseload.visits:
        days = caseload.days_of(visit)
        per_day.update(days if times_wanted(caseload, visit) >= len(days) else ())
    week = sum(times_wanted(caseload, visit) for visit in caseload.visits)
    limits.refuse_above(limits.MOST_VISITS_A_DAY, max(per_day.values(), default=0), "visits a day", "visits")
    limits.refuse_above(limits.MOST_VISITS_A_WEEK, week, "visits a week", "visits")
    limits.refuse_above(limits.MOST_STAFF, len({row.id for row in caseload.staff}), "carers", "staff")
    limits.refuse_above(
        limits.MOST_SITES, len(caseload.patients) + len(caseload.places), "patients and places", "patients"
    )


def check_days(caseload: Caseload, visits: list[Record], notices: Notices) -> None:
    """What can only be told once the days of the plan are known."""
    dayless = []
    for record, visit in zip(visits, caseload.visits, strict=True):
        days = caseload.days_of(visit)
        if not days:
            message = (
                f"The days of this visit to {visit.patient} are not among those planned ({', '.join(caseload.days)})."
            )
            notices.warn(record.notice("days", message, "Change plan_days to include it."))
        elif (visit.times_per_week or 0) > len(days):
            message = f"{visit.patient} is to be seen {visit.times_per_week} times, but the plan has only {', '.join(days)} for it."
            notices.warn(
                record.notice(
                    record.first_typed("times_per_week", "days"), message, "Name more days, or set plan_days."
                )
            )
        if not visit.days:
            dayless.append(record)
    if dayless and len(dayless) < len(visits):
        who = listing(dict.fromkeys(record.get("patient") for record in dayless))
        message = f"Some visits name no days, and are planned on {', '.join(caseload.days)}: those to {who}."
        notices.warn(dayless[0].notice("days", message, "Fill in their days if that is not meant."))


def _check_visit(visit: Record, notices: Notices) -> None:
    fixed, needed = visit.get("fixed_staff", ()), visit.get("staff_needed", 1)
    if len(fixed) > needed and ("staff_needed" in visit.values or "staff_needed" not in visit.typed):
        message = f"This names {len(fixed)} carers, but the visit needs {needed}."
        notices.refuse(visit.notice("fixed_staff", message, "Name fewer, or raise staff_needed."))
    times, days = visit.get("times_per_week", 0), visit.get("days", WEEK)
    if times > len(days):
        message = f"{times} times a week is more than its days allow ({', '.join(days)})."
        remedy = "Name more days. Two visits on one day need a row each."
        notices.refuse(visit.notice(visit.first_typed("times_per_week", "days"), message, remedy))
    if visit.get("min_days_apart", 1) > 1 and not times:
        message = "This has no effect without times_per_week."
        notices.warn(visit.notice("min_days_apart", message, "Fill that in, or leave this blank."))


def _check_duplicate(visit: Record, who: str, seen: dict[tuple[object, ...], Record], notices: Notices) -> None:
    """Both rows are planned: a visit too many does less harm than one missed."""
    content = tuple(visit.get(column.name) for column in columns(Visit) if column.name not in ("visit", "series"))
    first = seen.setdefault(content, visit)
    if first is not visit and "visit" not in visit.typed:
        message = f"This row for {who} is a duplicate of row {first.row}. Both are planned."
        notices.warn(visit.notice("patient", message, "Remove one, unless two visits are meant."))


def _check_window(visit: Record, who: str, settings: Settings, notices: Notices) -> None:
    column, minutes = visit.first_typed(*_WHEN), visit.get("minutes", 0)
    for earliest, latest in visit.get("windows") or [(visit.get("earliest"), visit.get("latest"))]:
        if latest is None:
            continue
        opens, closes = window(earliest, latest)
        read = f"{format_time(opens)} to {format_time(closes)}"
        if closes - opens > HALF_A_DAY and latest < (earliest or 0):
            message = f"The window of {who} ends before it starts, so it runs past midnight: {read}."
            notices.warn(visit.notice(column, message, f"Are the two swapped? {_USE_24_HOURS}"))
        elif latest < NIGHT_ENDS and (earliest or 0) <= latest:
            notices.warn(visit.notice(column, f"The window of {who} was read as the night: {read}.", _USE_24_HOURS))
        elif settings.window_rule == "finish" and closes - opens < minutes:
            message = f"The window of {who}, {read}, is too short for a visit of {format_duration(minutes)}."
            notices.warn(visit.notice(column, message, "Widen it, or set window_rule to start."))
        elif 0 < closes - opens < minutes and not {"before", "after", "tolerance"} & visit.values.keys():
            message = f"The window of {who}, {read}, is too short to hold the visit of {format_duration(minutes)}."
            notices.warn(visit.notice(column, message, "It starts inside the window and ends after it."))


def _check_lengths(visits: list[Record], notices: Notices) -> None:
    timed = [visit for visit in visits if "minutes" in visit.values]
    if timed and max(visit.get("minutes") for visit in timed) <= 4:
        message = "No visit is longer than 4 minutes. These may be hours."
        notices.warn(timed[0].notice("minutes", message, "If so, head the column 'Duration (hours)'."))
    for visit in timed:
        if visit.get("minutes") > HALF_A_DAY:
            message = f"The visit to {visit.get('patient')} lasts {format_duration(visit.get('minutes'))}."
            notices.warn(visit.notice(visit.first_typed("minutes", "end"), message, "Correct it if that is not meant."))


def _check_staff(records: list[Record], settings: Settings, is_benchmark: bool, notices: Notices) -> None:
    on_duty: dict[tuple[str, str], Record] = {}
    for record in records:
        who = record.get("staff")
        days = record.get("days", () if "days" in record.typed else WEEK)
        if rivals := [
            on_duty[who, day] for day in days if on_duty.setdefault((who, day), record) is not record and who
        ]:
            remedy = "Give each row its own days. The gap in a split shift is a break of kind off."
            notices.refuse(
                record.notice("staff", f"Row {rivals[0].row} gives this carer a shift on the same day.", remedy)
            )
        if not is_benchmark:
            _check_shift(record, settings, notices)
        if "short_wait" in record.values or "long_wait" in record.values:
            waits = record.get("short_wait", settings.short_wait), record.get("long_wait", settings.long_wait)
            for problem in wait_problems(*waits):
                notices.refuse(record.notice(problem.column, problem.message, problem.remedy))
        for name in ("max_minutes", "max_week_minutes"):
            if 0 < record.get(name, 0) <= (12 if name == "max_minutes" else 48):
                notices.warn(
                    record.notice(name, "This is read as minutes, and may be hours.", "Write 8h for eight hours.")
                )


def _check_shift(record: Record, settings: Settings, notices: Notices) -> None:
    start, end = record.get("shift_start", settings.shift_start), record.get("shift_end", settings.shift_end)
    start, end = USUAL_HOURS[0] if start is None else start, USUAL_HOURS[1] if end is None else end
    opens, closes = span(start, end)
    column = record.first_typed("shift_end", "shift", "shift_start")
    if closes <= opens:
        notices.refuse(
            record.notice(
                column, "The shift ends when it starts, or before.", "For a whole day write 08:00 to 08:00+1."
            )
        )
    elif end < start and closes - opens > LONGEST_USUAL_SHIFT:
        message = f"The shift of {record.get('staff')} ends before it starts, so it runs to {format_time(closes)}."
        notices.warn(record.notice(column, message, _USE_24_HOURS))


def _check_breaks(records: list[Record], notices: Notices) -> None:
    first_of: dict[str, Record] = {}
    for record in records:
        first = first_of.setdefault(record.get("break"), record)
        if first is not record and record.get("break"):
            notices.refuse(record.notice("break", f"Row {first.row} has this id too.", "Give each break its own id."))
        if record.get("kind") == "off" and not {"earliest", "latest"} <= record.values.keys():
            notices.refuse(record.notice("kind", "A gap in a shift needs its time.", "Fill in earliest and latest."))


def _check_links(records: list[Record], notices: Notices) -> None:
    for record in records:
        if record.get("first") and record.get("first") == record.get("second"):
            notices.refuse(record.notice("second", "A visit cannot be linked to itself.", "Name the other visit."))
        if record.get("min_gap", -2 * DAY) > record.get("max_gap", 2 * DAY):
            notices.refuse(record.notice("min_gap", "The least gap is above the largest.", "Swap them."))
