"""Calendar dates. Whether day or month comes first is decided for a whole sheet."""

import re
from collections.abc import Collection, Iterator
from contextlib import suppress
from datetime import date, datetime, timedelta
from functools import cache, lru_cache
from zoneinfo import ZoneInfo

from babel.dates import get_month_names

from hhc_core.files.cells.days import LANGUAGES, lone_day
from hhc_core.files.cells.words import Unreadable, fold, squash
from hhc_core.model.clock import DAY, WEEK

_IN_FIGURES = re.compile(
    r"(?:[a-z-]+\.?,? )?(\d{1,4})([-/.]) ?(\d\d?)(?:\2 ?(\d{4}|\d\d?))?\.?(?: \(?[a-z-]+\)?)?", re.ASCII
)
_TIME_AFTER = re.compile(r"(?:,? |t)(\d{1,2}[:h]\d\d.*|(?<=\d{4} )\d\d?\.\d\d)$")
_DATE_BEFORE = re.compile(r"^\d{1,4}([-/.]) ?\d\d?\1 ?(\d{4}|\d\d?)(?:,? |t)(?=\d\d?[:h]|\d\d?\.\d\d$)")
_ZONE = re.compile(r"(?:(?<=:\d\d:\d\d)(?:\.\d+)?(?: ?(?:z|utc|[+-]\d\d:?\d\d))?|z| utc)$")
_UNTIL = re.compile(r" (?:-|to|until|till|til|a|ate|al|au|bis|tot|t/m) ")
_DASH = re.compile(r"(?<=[a-z.])-(?=\d\d? ?[a-z]{3})|-(?=\d\d?[/. ])")
_DATE_START = re.compile(r"(?<![\w/.:-])\d|\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]* \d")
_MOST_WORDS = 7  # in a run of dates
_SPREADSHEET_EPOCH = datetime(1899, 12, 30)
_YEARS = range(1990, 2200)
ORDERS = ("day-first", "month-first")


def without_date(text: str) -> str:
    """The time of day in a folded `2026-03-02 09:30`; any other text as it is."""
    text = _from_serial(text)
    found = _DATE_BEFORE.match(text)
    return _ZONE.sub("", text[found.end() :]) if found else text


def in_zone(text: str, zone: str) -> str:
    """A moment such as `2026-03-02T09:00:00Z` on the clocks of that zone; any other text as it is."""
    with suppress(ValueError, OverflowError):
        if (moment := datetime.fromisoformat(text)).tzinfo:
            return f"{moment.astimezone(ZoneInfo(zone)):%Y-%m-%d %H:%M}"
    return text


def has_date_and_time(text: str) -> bool:
    """A spreadsheet writes midnight after a bare date, and 1899 or 1900 before a bare time."""
    text = _from_serial(fold(text))
    return bool(_DATE_BEFORE.match(text)) and not re.search(r"[ t]0?0:00(:00)?(\.0+)?z?$|\b(1899|1900)\b", text)


@lru_cache(maxsize=4096)
def parse_date(text: str, order: str = "", near: date | None = None) -> date:
    readings = possible_dates(text, near)
    if not readings and _named_day(fold(text)) and (dated := possible_dates(text.partition(" ")[2])):
        raise Unreadable(f"That date is a {dated.get(order, min(dated.values())):%A}.", "Correct the day or the date.")
    if not readings:
        raise Unreadable("This is not a date.", "Write it like 2026-03-02.")
    if order and order not in readings:
        raise Unreadable(f"The other dates are written {order}, and this one is not.", "Write it like 2026-03-02.")
    if not order and len(set(readings.values())) > 1:
        either = " or ".join(f"{day.day} {day:%B}" for day in readings.values())
        remedy = "Write it like 2026-03-02, or set date_order to day-first or month-first."
        raise Unreadable(f"This could be {either}.", remedy)
    return readings.get(order) or min(readings.values())


def parse_periods(text: str, order: str, near: date) -> tuple[tuple[date, date], ...]:
    """The first and last dates in `18-22 Jan; 3 Feb` or `18/01/2027 to 22/01/2027`."""
    periods = []
    for piece in [fold(text)] if possible_dates(text, near) else re.split(r"[;\n&]|,(?! ?\d{4}\b)| and ", text):
        first, *others = [piece] if possible_dates(piece, near) else _ends_of(fold(piece))
        if others and (day := re.fullmatch(r"(\d\d?)(?:st|nd|rd|th|\.)?", first)):
            last = parse_date(others[0], order, near)
            first = str(last - timedelta(last.day - int(day[1])))
        periods.append((parse_date(first, order, near), parse_date((others or [first])[0], order, near)))
    return tuple(periods)


def _ends_of(period: str) -> list[str]:
    return (_UNTIL if _UNTIL.search(period) else _DASH).split(period, maxsplit=1)


def period_in(text: str, order: str, near: date) -> tuple[str, date, date] | None:
    """The first date or run of dates in free text, and the words before it. Of two readings, the nearer counts."""
    text = fold(text[:200])
    for start in _DATE_START.finditer(text):
        words = re.split(r"[;()]|,(?! ?\d{4})", text[start.start() :])[0].split()[:_MOST_WORDS]
        for piece in (" ".join(words[:size]) for size in range(len(words), 0, -1)):
            found = [it for it in periods_by_order(piece, order, near) if it[0] < it[1] or is_date(piece)]
            if found:
                return text[: start.start()], *min(found, key=lambda it: abs(it[0] - near))
    return None


def periods_by_order(text: str, order: str, near: date) -> Iterator[tuple[date, date]]:
    """The text's first period, as each order reads it if none is known."""
    for one in [order] if order else ORDERS:
        with suppress(Unreadable):
            yield parse_periods(text, one, near)[0]


def possible_dates(text: str, near: date | None = None) -> dict[str, date]:
    """What the text means under each order in which it is a date. With `near` it may lack its year."""
    return _possible_dates(_TIME_AFTER.sub("", _from_serial(fold(text))), near)


@lru_cache(maxsize=4096)
def _possible_dates(text: str, near: date | None) -> dict[str, date]:
    readings = {}
    for order, (year, month, day) in zip(ORDERS, _candidates(text), strict=False):
        years = [year] if year is not None else range(near.year - 1, near.year + 2) if near else []
        found = (on for it in years if (on := _date(it, month, day)) and _named_day(text) in ("", WEEK[on.weekday()]))
        if nearest := min(found, key=lambda on: abs(on - (near or on)), default=None):
            readings[order] = nearest
    return readings


@lru_cache(maxsize=20_000)
def is_date(text: str) -> bool:
    """For a header or a heading, where `9-11`, `9.10` and `46097` are more likely something else."""
    is_unlikely = len(text) > 60 or not re.search(r"\d", text) or re.fullmatch(r"\d+([-.]\d+)?|.*\d:\d\d.*", text)
    return not is_unlikely and bool(possible_dates(text, date.today()))


def _from_serial(text: str) -> str:
    """A spreadsheet's count of days, where a cell has lost its format."""
    if not re.fullmatch(r"[3-9]\d{4}([.,]\d+)?", text, re.ASCII):
        return text
    moment = _SPREADSHEET_EPOCH + timedelta(minutes=round(float(text.replace(",", ".")) * DAY))
    return f"{moment:%Y-%m-%d}" if text.isdecimal() else f"{moment:%Y-%m-%d %H:%M}"


def _date(year: int, month: int, day: int) -> date | None:
    with suppress(ValueError, OverflowError):
        if (found := date(year + 2000 * (year < 100), month, day)).year in _YEARS:
            return found
    return None


def _candidates(text: str) -> list[tuple[int | None, int, int]]:
    """The year if any, the month and the day, under each of the `ORDERS`. Points always put the day first."""
    if found := re.fullmatch(r"(\d{4})(\d\d)(\d\d)", text, re.ASCII):
        return [(int(found[1]), int(found[2]), int(found[3]))] * 2
    if found := _IN_FIGURES.fullmatch(text):
        first, second, third = int(found[1]), int(found[3]), int(found[4]) if found[4] else None
        if len(found[1]) == 4:
            return [(first, second, third or 0)] * 2
        return [(third, second, first), (third, second, first) if found[2] == "." else (third, first, second)]
    numbers, words = re.findall(r"[0-9]+", text), re.findall(r"[a-z]{3,}", text.replace("-feira", ""))
    is_period = re.search(r"\d(?:st|nd|rd|th|\.)? ?(?:-|to) ?\d", text)
    if len(numbers) == 2 and max(map(len, numbers)) <= 4 and not is_period:
        day, year = map(int, numbers[::-1] if len(numbers[0]) == 4 else numbers)
        return [(year, _month_in(text), day)] * 2
    is_only_date = len(numbers) == 1 and len(numbers[0]) < 3 and len(words) <= 1 + bool(_named_day(text))
    return [(None, _month_in(text), int(numbers[0]))] * 2 if is_only_date else []


def _named_day(text: str) -> str:
    found = re.match(r"[a-z-]+(?=\.?,? )", text)
    return lone_day(found[0]) if found else ""


def _month_in(text: str) -> int:
    """The last, since `mar.` may be a Tuesday."""
    words = re.findall(r"[^\W\d_]{3,}", text)[::-1]
    return next((_months(it)[word] for word in words for it in LANGUAGES if word in _months(it)), 0)


@cache
def _months(language: str) -> dict[str, int]:
    forms = (get_month_names(it, use, language) for it in ("wide", "abbreviated") for use in ("format", "stand-alone"))
    return {squash(it.split()[-1])[:size]: month for form in forms for month, it in form.items() for size in (3, None)}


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
