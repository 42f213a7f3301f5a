"""Calendar dates. Whether day or month comes first is decided for a whole column."""

import re
from collections.abc import Collection
from contextlib import suppress
from datetime import date, datetime, timedelta

from hhc_core.files.cells.days import lone_day
from hhc_core.files.cells.words import Unreadable, fold
from hhc_core.model.clock import DAY, WEEK

_MONTHS = [
    "january janeiro enero janvier januar gennaio januari",
    "february fevereiro febrero fevrier februar febbraio februari",
    "march marco marzo mars marz maart mrt",
    "april abril avril aprile",
    "may maio mayo mai maggio mei",
    "june junho junio juin juni giugno",
    "july julho julio juillet juli luglio",
    "august agosto aout augustus",
    "september setembro septiembre septembre settembre",
    "october outubro octubre octobre oktober ottobre",
    "november novembro noviembre novembre",
    "december dezembro diciembre decembre dezember dicembre",
]
_NUMERIC = r"(\d{1,4})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d{1,2})"
_TIME_AFTER = re.compile(r"(?:,? |t)(\d{1,2}[:h]\d\d.*)$")
_DATE_BEFORE = re.compile(rf"^{_NUMERIC}(?:,? |t)(?=\d{{1,2}}[:h])")
_ZONE = re.compile(r" ?(z|utc|[+-]\d\d:?\d\d)$")
_SPREADSHEET_EPOCH = datetime(1899, 12, 30)
_YEARS = range(1990, 2200)
ORDERS = ("day-first", "month-first")


def without_date(text: str) -> str:
    """The time of day in a folded `2026-03-02 09:30`; any other text as it is."""
    text = _from_serial(text)
    found = _DATE_BEFORE.match(text)
    if not found:
        return text
    time = text[found.end() :]
    if _ZONE.search(time) and re.match(r"\d\d:\d\d:\d\d|.*z$", time):
        raise Unreadable("This time names a time zone, and may not be local time.", "Write local time, like 09:30.")
    return time


def has_date_and_time(text: str) -> bool:
    """A spreadsheet writes midnight after a bare date, and 1899 or 1900 before a bare time."""
    text = _from_serial(fold(text))
    return bool(_DATE_BEFORE.match(text)) and not re.search(r"[ t]0?0:00(:00)?$|\b(1899|1900)\b", text)


def parse_date(text: str, order: str = "", near: date | None = None) -> date:
    readings = possible_dates(text, near)
    if not readings and _named_day(fold(text)) and (dated := possible_dates(text.partition(" ")[2])):
        raise Unreadable(f"That date is a {dated.get(order, min(dated.values())):%A}.", "Correct the day or the date.")
    if not readings:
        raise Unreadable("This is not a date.", "Write it like 2026-03-02.")
    if order in readings:
        return readings[order]
    if order:
        raise Unreadable(f"The other dates are written {order}, and this one is not.", "Write it like 2026-03-02.")
    if len(set(readings.values())) > 1:
        either = " or ".join(f"{day.day} {day:%B}" for day in readings.values())
        raise Unreadable(
            f"This could be {either}.", "Write it like 2026-03-02, or set date_order to day-first or month-first."
        )
    return next(iter(readings.values()))


def possible_dates(text: str, near: date | None = None) -> dict[str, date]:
    """What the text means under each order in which it is a date. With `near` it may lack its year."""
    text = _TIME_AFTER.sub("", _from_serial(fold(text)))
    options = {order: [numbers] for order, numbers in _candidates(text).items()}
    if near and not options:
        years = range(near.year - 1, near.year + 2)
        options = {order: [(year, *rest) for year in years] for order, rest in _without_year(text).items()}
    named = _named_day(text) if options else ""
    readings = {}
    for order, several in options.items():
        fitting = [day for numbers in several if (day := _date(*numbers)) and named in ("", WEEK[day.weekday()])]
        if fitting:
            readings[order] = min(fitting, key=lambda day: abs(day - (near or day)))
    return readings


def is_date(text: str) -> bool:
    """For a header or a heading, where `9-11`, `9.10` and `46097` are more likely something else."""
    is_unlikely = len(text) > 60 or not re.search(r"\d", text) or re.fullmatch(r"\d+([-.]\d+)?|.*\d:\d\d.*", text)
    return not is_unlikely and bool(possible_dates(text, date.today()))


def _from_serial(text: str) -> str:
    """A spreadsheet's count of days, where a cell has lost its format."""
    if not re.fullmatch(r"[3-9]\d{4}([.,]\d+)?", text, re.ASCII):
        return text
    moment = _SPREADSHEET_EPOCH + timedelta(minutes=round(float(text.replace(",", ".")) * DAY))
    return f"{moment:%Y-%m-%d}" if text.isdigit() else f"{moment:%Y-%m-%d %H:%M}"


def _date(year: int, month: int, day: int) -> date | None:
    with suppress(ValueError, OverflowError):
        if (found := date(year + 2000 * (year < 100), month, day)).year in _YEARS:
            return found
    return None


def _candidates(text: str) -> dict[str, tuple[int, int, int]]:
    if re.fullmatch(r"\d{8}", text, re.ASCII):
        return dict.fromkeys(ORDERS, (int(text[:4]), int(text[4:6]), int(text[6:])))
    if found := re.fullmatch(rf"(?:[a-z-]+\.?,? )?{_NUMERIC}\.?(?: \(?[a-z-]+\)?)?", text, re.ASCII):
        first, second, third = map(int, found.group(1, 3, 4))
        if len(found[1]) == 4:
            return dict.fromkeys(ORDERS, (first, second, third))
        day_first = (third, second, first)
        return {"day-first": day_first, "month-first": day_first if found[2] == "." else (third, first, second)}
    numbers = re.findall(r"[0-9]+", text)
    if len(numbers) == 2 and max(map(len, numbers)) <= 4 and (month := _month_in(text)):
        day, year = map(int, numbers[::-1] if len(numbers[0]) == 4 else numbers)
        return dict.fromkeys(ORDERS, (year, month, day))
    return {}


def _without_year(text: str) -> dict[str, tuple[int, int]]:
    """The month and the day."""
    if found := re.fullmatch(r"(?:[a-z-]+\.?,? )?(\d\d?)([-/.])(\d\d?)\.?(?: \(?[a-z-]+\)?)?", text, re.ASCII):
        day_first = int(found[3]), int(found[1])
        return {"day-first": day_first, "month-first": day_first if found[2] == "." else day_first[::-1]}
    numbers, month = re.findall(r"[0-9]+", text), _month_in(text)
    words = re.findall(r"[a-z]{3,}", text.replace("-feira", ""))
    is_only_date = len(words) <= 1 + bool(_named_day(text)) and len(numbers) == 1 and len(numbers[0]) < 3
    return dict.fromkeys(ORDERS, (month, int(numbers[0]))) if month and is_only_date else {}


def _named_day(text: str) -> str:
    found = re.match(r"[a-z-]+(?=\.?,? )", text)
    return lone_day(found[0]) if found else ""


def _month_in(text: str) -> int:
    """The last, since `mar.` may be a Tuesday."""
    return next(filter(None, map(_month, reversed(re.findall(r"[a-z]{3,}", text)))), 0)


def _month(word: str) -> int:
    fitting = [n for n, names in enumerate(_MONTHS, 1) if any(name.startswith(word) for name in names.split())]
    return fitting[0] if len(fitting) == 1 else 0


def order_of(texts: Collection[str], near: date | None = None) -> tuple[str, bool]:
    """The order that a column's dates show, if any, and whether that is only likely."""
    readings = [found for text in texts if (found := possible_dates(text, near))]
    under = {order: [found[order] for found in readings if order in found] for order in ORDERS}
    fewer, more = sorted(ORDERS, key=lambda order: len(under[order]))
    if len(under[more]) > len(under[fewer]):
        return more, False
    if under[more] == under[fewer]:
        return "", False
    # 02/03, 03/03 and 04/03 are three days running, not the third of three months.
    close = [order for order in ORDERS if (max(under[order]) - min(under[order])).days < 14]
    return (close[0], True) if len(close) == 1 else ("", False)


def monday_of(day: date) -> date:
    return day - timedelta(day.weekday())
