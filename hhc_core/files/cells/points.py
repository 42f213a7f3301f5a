"""Latitudes and longitudes."""

import re

from hhc_core.files.cells.numbers import AMOUNT, PLAIN, parse_decimal
from hhc_core.files.cells.words import Unreadable, fold

_DECIMAL = re.compile(rf"{PLAIN.pattern}|-?\d{{1,3}}'\d{{3,}}", re.ASCII)  # Spain writes 40'4168
_DEGREES = re.compile(
    rf"([nsewo])? ?(-?{AMOUNT}) ?(?:°(?: ?({AMOUNT}) ?'?(?: ?({AMOUNT}) ?(?:\"|''|”)?)?)?)? ?([nsewo])?"
)
_PAIR = r"(-?\d+\.\d+)(?:,|%2C|!4d)[+ ]?(-?\d+\.\d+)"
# In a link to a map, the pin comes before the middle of the view.
_IN_LINK = [re.compile(lead + _PAIR) for lead in ("!3d", r"(?:[?&](?:q|query|ll|destination)=|geo:)", "[@/]")]


class EastOrWest(float):
    """A longitude marked O: Ost and oost are east, but oeste, ouest and ovest are west."""

    def at(self, lat: float) -> float:
        """East only where German or Dutch is spoken."""
        is_east = 2.5 < self < 17.5 and lat > (45.8 if self > 5.5 else 49.8)
        return float(self) if is_east else -float(self)


def parse_degrees(text: str) -> float:
    """`-9.2312`, `9,2312 W` or `9°13'52"W`."""
    text = fold(text.replace("º", "°").replace("´", "'"))
    if _DECIMAL.fullmatch(text):
        return parse_decimal(text.replace("'", "."))
    found = _DEGREES.fullmatch(text)
    if not found:
        raise Unreadable("This is not a coordinate.", "Write degrees, such as 38.7223, or leave it blank.")
    degrees, minutes, seconds = (parse_decimal(part or "0") for part in found.group(2, 3, 4))
    if max(minutes, seconds) > 60:
        raise Unreadable("A degree has 60 minutes, and a minute 60 seconds.", "Write degrees, such as 38.7223.")
    side, size = found[1] or found[5], round(abs(degrees) + minutes / 60 + seconds / 3600, 7)
    if side in ("s", "w") or found[2].startswith("-"):
        return -size
    return EastOrWest(size) if side == "o" else size


def parse_point(text: str) -> tuple[float, float]:
    """Latitude and longitude in one cell, or in a link to a map."""
    text = " ".join(text.strip("()[] ").split())
    if text.startswith(("http", "geo:", "www.")):
        if link := next(filter(None, (pattern.search(text) for pattern in _IN_LINK)), None):
            return parse_degrees(link[1]), parse_degrees(link[2])
        raise Unreadable("This link holds no coordinates.", "Open it, and copy them: 38.7223, -9.1393.")
    if well_known := re.fullmatch(r"(?i)point ?\((\S+) (\S+)", text):
        return parse_degrees(well_known[2]), parse_degrees(well_known[1])
    if commas_only := re.fullmatch(r"(-?\d+,\d+),(-?\d+,\d+)", text):
        text = ";".join(commas_only.groups())
    if after_address := re.search(r"[ (\[](-?\d+\.\d{3,}), ?(-?\d+\.\d{3,})$", text):
        return parse_degrees(after_address[1]), parse_degrees(after_address[2])
    for separator in (r" ?[;/|] ?", r" ?, ", r"(?<=[NSns]),? ?", r" (?=[EWOewo] ?\d)", " ", ","):
        parts = re.split(separator, text)
        if len(parts) == 2 and all(re.search(r"[.,°º]|^0$", part) for part in parts):
            return parse_degrees(parts[0]), parse_degrees(parts[1])
    raise Unreadable("This is not a pair of coordinates.", "Write latitude, then longitude: 38.7223, -9.1393.")
