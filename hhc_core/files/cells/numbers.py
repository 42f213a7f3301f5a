"""Numbers and durations."""

import math
import re
from functools import cache
from itertools import product

from babel.units import format_unit

from hhc_core.files.cells.days import LANGUAGES
from hhc_core.files.cells.words import WORDS, Unreadable, any_of, fold, meanings, squash

UNITS = {"minutes": 1, "hours": 60, "hours.minutes": 60, "quarter hours": 15, "seconds": 1 / 60}
PLAIN = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d{1,3})?", re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([ ',.])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?", re.ASCII)
_ONE_MARK = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
_CURRENCY = re.compile(r"r\$|[$€£]|\b(eur|usd|gbp|chf|kr|zl)\b|km/h|/ ?(h|hr|hour|hora|km|min)$")
AMOUNT = r"\d+(?:[.,]\d+)?"
_HOURS = any_of("hours") + r"\.?"
_MINUTES = r"(?:minut[a-z]*|minuut|mins?|mn|m|')\.?"
_WITH_UNITS = re.compile(rf"(?:({AMOUNT}) ?{_HOURS} ?(?:(?:and|e|et|y|und|,) )?)?(?:({AMOUNT}) ?(?:{_MINUTES})?)?")
_CLOCK = re.compile(rf"(\d{{1,3}}):([0-5]\d)(?::([0-5]\d))? ?(?:{_HOURS})?")
_ISO = re.compile(r"pt(?=\d)(?:(\d+(?:\.\d+)?)h)?(?:(\d+)m)?(?:(\d+)s)?")
_FRACTION = re.compile(rf"^(?:(\d{{1,2}}) )?([13])[/⁄]([24]) ?(?:of an |an |d'|de )?(?={_HOURS}$)")
_IN_WORDS = meanings(WORDS["lengths"])


def parse_decimal(text: str) -> float:
    """A number in which a lone point or comma is the decimal mark."""
    text = fold(text)
    if PLAIN.fullmatch(text):
        number = float(text.replace(",", "."))
    elif grouped := _GROUPED.fullmatch(text):
        number = float(text.replace(grouped[1], "").replace(",", "."))
    else:
        number = math.nan
    if not abs(number) < 1e15:
        raise Unreadable("This is not a number.", "Write digits only, such as 12 or 12.5.")
    return number


def parse_number(text: str, may_be_thousands: bool = True) -> float:
    text = _CURRENCY.sub("", fold(text)).strip()
    if may_be_thousands and "," in text and _ONE_MARK.fullmatch(text):
        remedy = f"Write {text.replace(',', '')} or {text.replace(',', '.')}."
        raise Unreadable("The comma could mark thousands or decimals.", remedy)
    return parse_decimal(text)


def parse_whole(text: str) -> int:
    number = _parse_count(text)
    if not number.is_integer():
        raise Unreadable("This is not a whole number.", "Write one such as 2.")
    return int(number)


def _parse_count(text: str) -> float:
    """Where fractions make no sense, 2.400 and 2,400 both mean thousands."""
    is_thousands = _ONE_MARK.fullmatch(text) and not text.endswith("000")
    if _ONE_MARK.fullmatch(text) and not is_thousands:
        raise Unreadable("The mark could stand for thousands or decimals.", "Write the number without it.")
    return parse_decimal(re.sub("[.,]", "", text) if is_thousands else text)


def parse_minutes(text: str, unit: str = "minutes", keep_fractions: bool = False) -> float:
    """`45`, `45 min`, `1h15`, `1.5 h`, `PT45M` or `00:45`. A bare number is in one of the `UNITS`."""
    text = _FRACTION.sub(_as_decimal, fold(re.sub("(?=[¼½¾])", " ", text)))
    sign, body = (-1, text[1:].strip()) if text.startswith("-") else (1, text.removeprefix("+"))
    if PLAIN.fullmatch(body) or _GROUPED.fullmatch(body):
        minutes = _bare_minutes(body, unit, keep_fractions)
    elif clock := _CLOCK.fullmatch(body) or _ISO.fullmatch(body):
        minutes = float(clock[1] or 0) * 60 + int(clock[2] or 0) + int(clock[3] or 0) / 60
    elif body and (parts := _WITH_UNITS.fullmatch(body)) and (parts[1] or parts[2]):
        minutes = _hours_as_minutes(parts[1] or "0") + _parse_count(parts[2] or "0")
    elif seconds := re.fullmatch(r"(\d+) ?(?:s|secs?|seconds)", body):
        minutes = round(int(seconds[1]) / 60)
    elif squash(body) in _IN_WORDS and not re.search(r"\d", body):
        minutes = int(_IN_WORDS[squash(body)])
    elif (said := re.fullmatch(rf"({AMOUNT}) ?([^\W\d]+)\.?", body)) and said[2] in _unit_words():
        minutes = _bare_minutes(said[1], _unit_words()[said[2]], keep_fractions)
    else:
        raise Unreadable("This is not a length of time.", "Write minutes, such as 45, or 1h15.")
    if abs(minutes - round(minutes)) < 0.001:
        return sign * round(minutes)
    if keep_fractions:
        return sign * round(minutes, 3)
    raise Unreadable("This is not a whole number of minutes; it may be hours.", "Write 90 or 1h30 for 1.5 hours.")


@cache
def _unit_words() -> dict[str, str]:
    """Minutes and hours in every language. Short forms of hours are left out: the Turkish `sa` is Saturday too."""
    found = {}
    for language, count in product(LANGUAGES, (1, 2, 5)):
        found[format_unit(count, "duration-hour", "long", locale=language)] = "hours"
        found[format_unit(count, "duration-minute", "long", locale=language)] = "minutes"
        found[format_unit(count, "duration-minute", "short", locale=language)] = "minutes"
    return {squash(text).strip("125"): unit for text, unit in found.items()}


def _as_decimal(fraction: re.Match[str]) -> str:
    return f"{int(fraction[1] or 0) + int(fraction[2]) / int(fraction[3]):g} "


def _bare_minutes(text: str, unit: str, keep_fractions: bool) -> float:
    if unit == "hours":
        return _hours_as_minutes(text)
    if unit == "hours.minutes":
        hours, hundredths = divmod(round(parse_decimal(text) * 100), 100)
        return hours * 60 + hundredths
    if keep_fractions:
        return parse_decimal(text)
    number = _parse_count(text)
    return day_fraction(text) or number if unit == "minutes" else round(number * UNITS[unit])


def _hours_as_minutes(text: str) -> int:
    if re.fullmatch(r"\d+[.,](15|30?|45)", text):
        whole, part = re.split("[.,]", text)
        remedy = f"Write {whole}h{part:0<2}, or the number of minutes."
        raise Unreadable("This could be hours and minutes, or a decimal number of hours.", remedy)
    return round(parse_decimal(text) * 60)


def day_fraction(text: str) -> int | None:
    """The minutes in a spreadsheet's time that has lost its format, such as 0.354166667."""
    if re.fullmatch(r"0[.,]\d{3,}", text):
        minutes = parse_decimal(text) * 1440
        if abs(minutes - round(minutes)) < 0.1:
            return round(minutes)
    return None
