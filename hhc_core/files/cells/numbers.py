"""Numbers, durations and coordinates."""

import math
import re

from hhc_core.files.cells.words import Unreadable, fold

_PLAIN = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d{1,3})?", re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([ ',.])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?", re.ASCII)
_ONE_MARK = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
_CURRENCY = re.compile(r"r\$|[$€£]|\b(eur|usd|gbp|chf|kr|zl)\b|km/h|/ ?(h|hr|hour|hora|km|min)$")
_AMOUNT = r"\d+(?:[.,]\d+)?"
_HOURS = r"(?:hours?|hrs?|horas?|heures?|stunden?|std|or[ae]|uur|h)\.?"
_MINUTES = r"(?:minut[a-z]*|mins?|mn|m|')\.?"
_WITH_UNITS = re.compile(rf"(?:({_AMOUNT}) ?{_HOURS})? ?(?:(?:and|e|et|y|und|,) )?(?:({_AMOUNT}) ?(?:{_MINUTES})?)?")
_CLOCK = re.compile(rf"(\d{{1,3}}):([0-5]\d)(?::([0-5]\d))? ?(?:{_HOURS})?")
_IN_WORDS = {"half an hour": 30, "half hour": 30, "meia hora": 30, "an hour": 60, "one hour": 60, "uma hora": 60}
_DEGREES = re.compile(
    rf"([nsewo])? ?(-?{_AMOUNT}) ?(?:°(?: ?({_AMOUNT}) ?'?(?: ?({_AMOUNT}) ?(?:\"|''|”)?)?)?)? ?([nsewo])?"
)


def parse_decimal(text: str) -> float:
    """A number in which a lone point or comma is the decimal mark."""
    text = fold(text)
    if _PLAIN.fullmatch(text):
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


def parse_minutes(text: str, unit: float = 1, keep_fractions: bool = False) -> float:
    """`45`, `45 min`, `1h15`, `1.5 h` or `00:45`. A bare number counts `unit` minutes."""
    text = fold(text)
    sign, body = (-1, text[1:].strip()) if text.startswith("-") else (1, text.removeprefix("+"))
    if _PLAIN.fullmatch(body) or _GROUPED.fullmatch(body):
        minutes = _bare_minutes(body, unit, keep_fractions)
    elif clock := _CLOCK.fullmatch(body):
        minutes = int(clock[1]) * 60 + int(clock[2]) + int(clock[3] or 0) / 60
    elif body and (parts := _WITH_UNITS.fullmatch(body)) and (parts[1] or parts[2]):
        minutes = _hours_as_minutes(parts[1] or "0") + _parse_count(parts[2] or "0")
    elif body in _IN_WORDS:
        minutes = _IN_WORDS[body]
    else:
        raise Unreadable("This is not a length of time.", "Write minutes, such as 45, or 1h15.")
    if abs(minutes - round(minutes)) < 0.001:
        return sign * round(minutes)
    if keep_fractions:
        return sign * round(minutes, 3)
    raise Unreadable("This is not a whole number of minutes; it may be hours.", "Write 90 or 1h30 for 1.5 hours.")


def _bare_minutes(text: str, unit: float, keep_fractions: bool) -> float:
    if unit == 60:
        return _hours_as_minutes(text)
    if keep_fractions:
        return parse_decimal(text)
    number = _parse_count(text)
    return round(number * unit) if unit != 1 else day_fraction(text) or number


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


def parse_degrees(text: str) -> float:
    """`-9.2312`, `9,2312 W` or `9°13'52"W`."""
    text = fold(text.replace("º", "°"))
    if _PLAIN.fullmatch(text):
        return parse_decimal(text)
    found = _DEGREES.fullmatch(text)
    if not found:
        raise Unreadable("This is not a coordinate.", "Write degrees, such as 38.7223, or leave it blank.")
    degrees, minutes, seconds = (parse_decimal(part or "0") for part in found.group(2, 3, 4))
    side = found[1] or found[5]
    if side == "o":
        raise Unreadable("O is west in some languages and east in others.", "Write W or E, or a minus sign for west.")
    size = abs(degrees) + minutes / 60 + seconds / 3600
    return round(-size if side in ("s", "w") or found[2].startswith("-") else size, 7)


def parse_point(text: str) -> tuple[float, float]:
    """Latitude and longitude in one cell."""
    text = " ".join(text.strip("()[] ").split())
    if commas_only := re.fullmatch(r"(-?\d+,\d+),(-?\d+,\d+)", text):
        text = ";".join(commas_only.groups())
    for separator in (r" ?[;/|] ?", r" ?, ", r"(?<=[NSns]),? ?", " ", ","):
        parts = re.split(separator, text)
        if len(parts) == 2 and all(re.search(r"[.,°º]|^0$", part) for part in parts):
            return parse_degrees(parts[0]), parse_degrees(parts[1])
    raise Unreadable("This is not a pair of coordinates.", "Write latitude, then longitude: 38.7223, -9.1393.")
