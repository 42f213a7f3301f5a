"""Headers that say when: a day, a date, a part of the day, a time, or the number of a call."""

import re
from functools import lru_cache
from itertools import groupby, pairwise
from typing import NamedTuple

from hhc_core.files.applying.grid import Field, Grid
from hhc_core.files.cells import days, phrases, times
from hhc_core.files.cells.dates import is_date
from hhc_core.files.cells.words import fold
from hhc_core.files.grouping import grouped
from hhc_core.files.proposals.shapes import looks_like
from hhc_core.files.recipe import DAY_OF_MONTH
from hhc_core.files.vocabulary import OTHER, UNKNOWN, concepts_of, mentions
from hhc_core.model.clock import WEEK

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth")
_NUMBER = re.compile(
    rf"(?i)(?<![\d/:.-])([1-9])(?:st|nd|rd|th|\.?[ºª°]|\.|e|er)?(?![^\W_]|[/:.-])|\b({'|'.join(_ORDINALS)})\b"
)
_MEALS = {"noon": "midday", "dinner": "evening"}  # as headers. In a cell, one is a time and the other unclear
_OF_A_CALL = ("visit", "time", "start", "end", "length", "minute", "from", "to", "shift")


class Slot(NamedTuple):
    day: str = ""  # or days, or a date
    call: str = ""  # a part of the day, a time, or `#2`
    rest: str = ""  # what else the header says, such as Mins
    is_slip: bool = False

    def __str__(self) -> str:
        return " | ".join(filter(None, (self.day, self.call)))


def slots_of(grid: Grid, fields: list[Field], wants_dates: bool) -> dict[Field, Slot]:
    """It takes two different ones of a kind: one day alone could be Sex or Mar, and one date a title."""
    if dates := _days_of_month(grid, fields):
        return dates
    named = {} if wants_dates else _day_columns(grid.columns) or _days_beside_a_word(grid.columns)
    named = {} if sum(is_date(it.title) for it in fields) > len(named) else named  # dates of more than a week
    headers = {it: named.get(it, it.title) for it in fields}
    found = {it: slot for it in fields if str(slot := _slot_in(headers[it]))}
    if len({slot.day for slot in found.values()} - {""}) < 2:
        found = {it: slot for it, slot in found.items() if not slot.day}
        if len({slot.call for slot in found.values()}) < 2:
            found = {it: slot for it, slot in found.items() if slot.call == "morning" and looks_like(it, "schedule")}
    if 0 < len(named) < len(WEEK):
        slips = {it: days.misspelt_day(it.title) for it in fields if it not in found and it.mentions(UNKNOWN)}
        taken = {header.split()[0] for header in named.values()}
        found |= {it: Slot(day, is_slip=True) for it, day in slips.items() if day and day not in taken}
    return _with_followers(fields, found | _parts_told_apart(found))


def _parts_told_apart(found: dict[Field, Slot]) -> dict[Field, Slot]:
    """Middag and Dinner are at noon or later, by the region. Beside Eftermiddag or Tea, their place tells."""
    parts = [it for it in found if found[it].call in times.PARTS_IN_ORDER[1:-1] and not found[it].day]
    runs = [list(run) for _, run in groupby(parts, lambda it: (found[it].call, it.title.split()[0]))]
    moved, taken = dict[Field, Slot](), {slot.call for slot in found.values()}
    for left, right in (pair for pair in pairwise(runs) if found[pair[0][0]].call == found[pair[1][0]].call):
        later = times.PARTS_IN_ORDER[times.PARTS_IN_ORDER.index(found[left[0]].call) + 1]
        run, call = (right, later) if "midday" in taken else (left, "midday")
        moved |= {it: found[it]._replace(call=call, is_slip=True) for it in run if call not in taken}
    return moved


def _days_beside_a_word(fields: list[Field]) -> dict[Field, str]:
    """`Mo (Min.)`, `Di (Min.)` or `Tid ma`, `Tid ti`, with each day as we call it."""
    found: dict[Field, str] = {}
    for pattern in (r"(?P<day>[^\W\d]+)\.?[ _-]+(?P<rest>.+)", r"(?P<rest>.+?)[ _-]+(?P<day>[^\W\d]+)\.?"):
        parts = [(it, match) for it in fields if (match := re.fullmatch(pattern, it.title))]
        for rest, group in grouped(parts, lambda it: it[1]["rest"]).items():
            run = days.day_run([match["day"] for _, match in group]) if 2 < len(group) <= len(WEEK) else ()
            found |= {it: f"{day} {rest}" for (it, _), day in zip(group, run, strict=False)}
    return found


def calls_of(fields: list[Field], legend: dict[str, str]) -> dict[Field, Slot]:
    """A column for each kind of call: a key gives its hours and its length, or its cells give its days."""
    keyed = {it: phrases.scan(legend.get(fold(it.title), ""), False) for it in fields}
    found = {it: Slot(call=phrase.understood) for it, phrase in keyed.items() if phrase.names & {"start", "minutes"}}
    services = (it for it in fields if it.mentions(UNKNOWN, "task") and not it.mentions(OTHER, "day"))
    weekly = [it for it in services if looks_like(it, "days")]
    return found if len(found) > 1 else {it: Slot(call=f"#{it.title}") for it in weekly if weekly[1:]}


def is_month(titles: list[str]) -> bool:
    """Whether headers count up, such as 18 to 24."""
    run = [int(it) for it in titles if len(it) < 3 and it.isdecimal()]
    return len(run) > 4 and 7 < max(run) < 32 and all(after in (day + 1, 1) for day, after in pairwise(run))


def _days_of_month(grid: Grid, fields: list[Field]) -> dict[Field, Slot]:
    """A title may name the month; otherwise it is the nearest."""
    numbered = {it: int(it.title) for it in fields if len(it.title) < 3 and it.title.isdecimal()}
    run = list(numbered.values())
    if not is_month([it.title for it in fields]):
        return {}
    months = re.findall(r"[^\W\d]{3,} \d{4}\b", "\n".join(grid.titles))
    if month := next((it for it in months if is_date(f"1 {it}") and run == sorted(run)), ""):
        return {it: Slot(f"{day} {month}") for it, day in numbered.items() if is_date(f"{day} {month}")}
    return {it: Slot(f"{DAY_OF_MONTH}{day}", is_slip=True) for it, day in numbered.items()}


def _day_columns(fields: list[Field]) -> dict[Field, str]:
    """The headers that are different days in one language. Initials are settled by their place in the week."""
    words = {it: days.without_day_number(it.title) for it in fields}
    runs = [list(run) for is_day, run in groupby(words, key=lambda it: days.is_day_word(words[it])) if is_day]
    scattered = [it for run in runs for it in run if len(run) > 1 or len(words[it]) > 3 or words[it].title() in WEEK]
    singles = [it for run in runs for it in run]
    parts = [singles if len(singles) > 4 else [], scattered, *(it for run in runs for it in (run, run[1:], run[:-1]))]
    for part in sorted(parts, key=len, reverse=True):
        if 1 < len(part) <= len(WEEK) and (found := days.day_run([words[it] for it in part])):
            return dict(zip(part, found, strict=True))
    return {}


@lru_cache(maxsize=5_000)
def _slot_in(header: str) -> Slot:
    words, day = re.sub(r"(?<=[a-z])(?=[A-Z\d])|_", " ", header if len(header) <= 60 else "").split(), ""
    named = {word: found for word in words if (found := days.lone_day(word.strip("()-,")))}
    if size := next((size for size in range(len(words), 0, -1) if _is_only_date(" ".join(words[:size]))), 0):
        day, words = " ".join(words[:size]), words[size:]
    elif len(named) == 1:
        day, words = min(named.values()), [word for word in words if word not in named]
    calls, _, rest = phrases.scan(text := " ".join(_MEALS.get(it.lower(), it) for it in words), has_days=not day)
    facts = calls[0] if calls else {}
    day = " ".join(facts["days"]) if 1 < len(facts.get("days", ())) < len(WEEK) else day
    is_timed = "start" in facts and None not in facts["start"][0] and re.search(r"\d\D{1,4}\d|[ap]m", header.lower())
    call = f"{facts.get('part', '')} {times.format_span(facts['start'][0]) if is_timed else ''}".strip()
    if day and "rotation" in facts:
        return Slot(day, f"{call} week {facts['rotation'][1]}".strip(), rest)
    if not call and len(numbers := _NUMBER.findall(text)) == 1 and mentions(text, *_OF_A_CALL):
        return Slot(day, f"#{numbers[0][0] or _ORDINALS.index(numbers[0][1].lower()) + 1}", _NUMBER.sub(" ", text))
    return Slot(day, f"{call} {facts['minutes']} min".strip() if "minutes" in facts and (call or day) else call, rest)


def _is_only_date(text: str) -> bool:
    """Not `18 Jan AM`, though that holds one."""
    return is_date(text) and (not text[-1].isalpha() or text[-3:-2].isdecimal() or is_date(f"1 {text.split()[-1]}"))


def _with_followers(fields: list[Field], found: dict[Field, Slot]) -> dict[Field, Slot]:
    """In `AM, Mins, Tea, Mins` a repeated header belongs to the slot before it. Without slots, each round is a call."""
    titles, slot = [it.title for it in fields], None
    twins = [it for it in fields if titles.count(it.title) > 1 and it not in found and concepts_of(it.title)]
    if not found and len({it.title for it in twins}) > 1 and any(it.mentions(*_OF_A_CALL) for it in twins):
        return {it: Slot("", f"#{titles[: it.position].count(it.title) + 1}", it.title) for it in twins}
    for it in fields:
        if (slot := found.get(it, slot)) and it in twins:
            found[it] = slot._replace(rest=it.title)
    return found
