"""Times of day and windows."""

import re
from functools import lru_cache

from hhc_core.files.cells.dates import possible_dates, without_date
from hhc_core.files.cells.numbers import day_fraction
from hhc_core.files.cells.words import WORDS, Unreadable, fold, meanings, squash
from hhc_core.files.options import ReadingOptions
from hhc_core.model.clock import DAY, Span, format_time

OpenSpan = tuple[float | None, float | None]
Spans = tuple[OpenSpan, ...]

NOON = DAY // 2
_TIME = re.compile(
    r"(?:(?P<hours>\d{1,2})(?: ?(?P<mark>[:.,hu]) ?(?P<minutes>\d{1,2})(?:[:.](?P<seconds>\d\d(?:[.,]\d+)?))?)?"
    r"|(?P<digits>\d{3,4}))"
    r" ?(?:h|hs|hrs?|horas?|heures?|uhr|uur|u|m|min|o'?clock)?\.? ?(?:(?P<half>[ap])\.? ?(?:m\.?)?)?"
    r" ?(?:\(?\+ ?(?P<days>[1-9]\d?)\)?)?",
    re.ASCII,
)
_NAMED_TIMES = {word: int(minute) for word, minute in meanings(WORDS["times"]).items() if not word.isdecimal()}
PARTS_IN_ORDER = ("morning", "midday", "afternoon", "evening", "night")
_PARTS_OF_DAY = meanings(WORDS["parts"])
ANY_TIME = meanings({"any": WORDS["cells"]["any_time"]})
_THE = r"(?: (?:as?|las?|le|ore|le ore))?"
_BETWEEN = "between|entre|zwischen|tussen|tra|fra"
_LEAD = re.compile(rf"^(?:{_BETWEEN}|from|das|de|desde|von|dalle|van|at|as?|alle|um|om|ore|kl\.?|klo){_THE} ")
_ABOUT = re.compile(r"^(?:approx\.?|about|around|circa|ca?\.|ca|cerca das|pelas|vers|gegen|sobre las|rond|~|±) ?(?=\d)")
_BEFORE_PART = re.compile(r"^(?:in the|at|ao|a|de|pela|por la|le|l'|en|am|al|di|in de|'s|pa) ?")
_UNTIL = re.compile(rf" ?(?:-+>?|\.\.+|→|~) ?| (?:to|until|till|ate|as?|hasta|bis|alle|tot){_THE} ")
_AND = re.compile(rf" (?:and|e|et|y|und|en){_THE} | ?[-&] ?")
_AFTER = re.compile(
    r"(?:after|from|not before|(?:depois|despues|a partir) d[ea]s?|apos|desde|"
    rf"ab|nach|apres|des|dopo|dalle|vanaf|na|>=?){_THE} ?(.+)|(.+?)(?:-| onwards?)"
)
_BEFORE = re.compile(
    r"(?:before|by|until|no later than|antes d[ea]s?|ate|hasta|bis|vor|avant|jusqu'a|entro|prima delle|voor|tot|<=?)"
    rf"{_THE} ?(.+)|-(.+:.+)"
)
_ALTERNATIVES = re.compile(r"[;|]|, | (?:or|ou|oder|o|of) |(?<=:\d\d),")
_LABELLED = re.compile(r"([a-z' -]+?):? \(?(\d[^()]*)\)?")  # Morning (8-10)
_MARGIN = re.compile(r"(.+?) ?\(?(?:\+/?-|±) ?([0-9]{2}|5) ?(?:m|mins?|minutes|')?\)?")
_ON_A_12_HOUR_CLOCK = re.compile(r"(?P<opens>[1-9]\d?)(?:[:.]\d\d)?(?: ?- ?| to )(?P<closes>[1-7])")


def parse_time(text: str, keep_fractions: bool = False) -> float:
    """`9`, `9h30`, `9.30`, `0930`, `9:30 AM`, `01:00+1` or a spreadsheet's own time."""
    text = _ABOUT.sub("", without_date(fold(text))).removeprefix("kl ").removeprefix("kl. ")
    if squash(text) in _NAMED_TIMES:
        return _NAMED_TIMES[squash(text)]
    if fraction := day_fraction(text):
        return fraction
    found = _TIME.fullmatch(text)
    if not found:
        raise Unreadable("This is not a time of day.", "Write it like 09:30.")
    hours, minutes = _hours_and_minutes(found)
    seconds = float((found["seconds"] or "0").replace(",", "."))
    if minutes > 59 or seconds >= 60 or hours * 60 + minutes > DAY or (found["half"] == "a" and hours > 12):
        remedy = "Hours go up to 24 and minutes up to 59. Write it like 09:30, or 01:00+1 for the next day."
        raise Unreadable("There is no such time of day.", remedy)
    if found["half"] and hours <= 12:
        hours = hours % 12 + (12 if found["half"] == "p" else 0)
    time = int(found["days"] or 0) * DAY + hours * 60 + minutes
    return round(time + seconds / 60, 3) if keep_fractions and seconds else time + round(seconds / 60)


def _hours_and_minutes(found: re.Match[str]) -> tuple[int, int]:
    if found["digits"]:
        return divmod(int(found["digits"]), 100)
    hours, minutes = int(found["hours"]), found["minutes"] or "00"
    if len(minutes) == 2:
        return hours, int(minutes)
    # A spreadsheet shows a typed 9.30 as 9.3, and nobody means 9:18 by it. But 9.5 is as likely half past.
    if minutes == "0" or (found["mark"] in ".," and minutes in "1234" and hours):
        return hours, int(minutes) * 10
    if found["mark"] in ".,":
        message = "This could be hours and minutes, or a decimal number of hours."
        raise Unreadable(message, "Write it like 09:30 or 09:50.")
    raise Unreadable("The minutes have one digit only.", f"Write {hours:02}:0{minutes} or {hours:02}:{minutes}0.")


@lru_cache(maxsize=20_000)
def part_named(text: str) -> str:
    """`evening` for Tea or Tea call; blank for any other text."""
    bare = re.sub(" (call|visit|time|run|only)s?$", "", fold(text))
    return next(filter(None, (_PARTS_OF_DAY.get(squash(it)) for it in (text, bare, _BEFORE_PART.sub("", bare)))), "")


@lru_cache(maxsize=5_000)
def part_in(text: str) -> str:
    """The part of the day that a task such as `Bed call` or `Lunch and tablets` starts with. A bed bath names none."""
    return part_named(re.split(r"(?i) ?[-:,(/&+]| (?:and|call|visit|routine|care|meds?|medication)\b", text)[0])


def part_of_day(text: str, options: ReadingOptions) -> Spans:
    return getattr(options, name) if (name := part_named(text)) else ()


def parse_windows(text: str, options: ReadingOptions) -> Spans:
    """Windows to choose from. A single time opens and closes at once."""
    if squash(text) in ANY_TIME:
        return ()
    pieces = _ALTERNATIVES.split(fold(text.replace("\n", ";")))
    return tuple(span for piece in pieces if piece.strip() for span in _parse_window(piece.strip(), options))


def _parse_window(text: str, options: ReadingOptions) -> Spans:
    if hours := part_of_day(text, options):
        return hours
    if (labelled := _LABELLED.fullmatch(text)) and (part := part_of_day(labelled[1], options)):
        return (in_part(_parse_window(labelled[2], options)[0], part[0]),)
    if margin := _MARGIN.fullmatch(text):
        time, minutes = parse_time(margin[1]), int(margin[2])
        return (((time - minutes) % DAY, time + minutes),)
    text, exact = _ABOUT.sub("", without_date(text)), options.benchmark
    if squash(text) in _NAMED_TIMES or day_fraction(text):
        return ((parse_time(text),) * 2,)
    ends = (_AND if re.match(_BETWEEN, text) else _UNTIL).split(_LEAD.sub("", text))
    if ends_after_noon(text):
        opens, closes = _parse_range(ends[0], ends[1], exact)
        return ((opens + NOON * (opens < closes), closes + NOON),)
    if after := _AFTER.fullmatch(text):
        if len(ends) == 1 or not ends[1] or text.startswith("a partir"):
            return ((parse_time(after[1] or after[2], exact), None),)
    elif before := _BEFORE.fullmatch(text):
        return ((None, parse_time(before[1] or before[2], exact)),)
    if len(ends) == 2:
        return (_parse_range(ends[0], ends[1], exact),)
    if len(ends) == 1 and _TIME.fullmatch(ends[0]):
        return ((parse_time(ends[0], exact),) * 2,)
    if possible_dates(text):
        raise Unreadable("This is a date. A spreadsheet makes one of 9-11.", "Write it like 09:00-11:00.")
    remedy = "Write it like 09:00-11:00, or morning. A patient seen twice a day needs a row for each visit."
    raise Unreadable("This is not a time or a window.", remedy)


def in_part(span: OpenSpan, part: OpenSpan) -> OpenSpan:
    """`Tea 4:30-5:30` and `Bed 8:00` are after noon."""
    opens, closes = (
        time + NOON if time is not None and time < NOON and -240 <= time + NOON - (part[0] or 0) <= 240 else time
        for time in span
    )
    is_moved = (part[0] or 0) >= NOON and (opens != span[0] or opens is None)
    if is_moved and opens is not None and closes is not None and closes < opens <= closes + NOON < DAY:
        closes += NOON
    return (opens, closes) if is_moved else span


def ends_after_noon(text: str) -> bool:
    """`9-5`, `11:30-1` and `2-4`. Those who mean the night write 01:00 or 1 am."""
    found = _ON_A_12_HOUR_CLOCK.fullmatch(text)
    opens, closes = map(int, found.groups()) if found else (0, 0)
    return 7 <= opens <= 12 and closes < opens or opens < min(closes, 5)


def _parse_range(first: str, last: str, exact: bool) -> Span:
    opens, closes = parse_time(first, exact), parse_time(last, exact)
    return opens + NOON * (opens + NOON <= closes and shares_pm(first, last)), closes


def shares_pm(first: str, last: str) -> bool:
    """In 1-3 PM the PM may be meant for both."""
    return bool(re.search(r"p\.? ?(m\.?)?$", fold(last))) and not re.search("[ap]", fold(first))


def format_span(span: OpenSpan) -> str:
    return "-".join(format_time(time) for time in dict.fromkeys(span) if time is not None)


def named_ends(span: OpenSpan, *names: str) -> dict[str, float]:
    """Those that are not open."""
    return {name: time for name, time in zip(names, span, strict=True) if time is not None}
