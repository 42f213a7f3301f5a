"""Sheets that are each for one week of the calendar, by their names, their titles or the dates over their columns."""

import re
from collections.abc import Iterator
from datetime import date, timedelta

from hhc_core.files.applying.layout import Layout
from hhc_core.files.cells import dates, days
from hhc_core.files.cells.words import fold, words_in
from hhc_core.files.schema import is_in_our_words
from hhc_core.files.vocabulary import mentions

_SHORT = re.compile(r"\b(?:w/?[cbe]|kw|[wvs])(?![a-z])")  # w/c 18 Jan, KW 3, v.3
_DATE_START = re.compile(r"(?<![\d/.-])\d(?!\d?[:,]? \(?\d)")  # not the 3 of `Week 3, 18 Jan`
_ENDING = re.compile(r"\b(?:w/?e|ending)\b")


def weeks_of(layouts: list[Layout]) -> dict[Layout, date]:
    """The first date of each, if they show several weeks. Week 1 and Week 2 with no dates are a cycle."""
    foreign = (it for it in layouts if not (it.sheet.is_edited or is_in_our_words("visits", it.headers)))
    lists = [it for it in foreign if len(layouts) > 1 and not it.bands and _has_days(it)]
    is_cycle = days.is_cycle([it.sheet.stem for it in lists]) and all(_number(it) < 5 for it in lists)
    dated = {it: first for it in lists if (first := next(_first_dates(it), None))}
    numbered = {it: monday_of(number, it.near) for it in lists if not is_cycle and (number := _number(it))}
    shown = (it for it in (numbered | dated, numbered) if len(set(it.values())) > 1)
    return next((it for it in shown if len({first.weekday() for first in it.values()}) == 1), {})


def _has_days(layout: Layout) -> bool:
    """A list with no days is for one day, whatever it is called."""
    texts = (text for it in layout.fields[:40] for text in [it.title, *it.sample[:3]])
    words = (word for text in texts for word in words_in(text)[:1])
    return layout.says("day", "date", "frequency") or any(it[1:] and days.is_day_word(it) for it in words)


def _speaks_of_a_week(text: str) -> bool:
    return mentions(text, "week") or bool(_SHORT.search(fold(text)))


def _number(layout: Layout) -> int:
    found = re.fullmatch(r"(\D+)(\d\d?)(?:\W+20\d\d)?(?: \D*)?", layout.sheet.stem)
    is_week = found and _speaks_of_a_week(found[1].rstrip(" .-_").rpartition(" ")[2]) and int(found[2]) < 54
    return int(found[2]) if found and is_week and not dates.is_date(layout.sheet.stem[found.start(2) :]) else 0


def monday_of(number: int, near: date) -> date:
    """Of the nearest week of a year that has this number."""
    firsts = (date.fromisocalendar(near.year + step, 1, 1) + timedelta(weeks=number - 1) for step in (-1, 0, 1))
    return min(firsts, key=lambda it: abs(it - near))


def _first_dates(layout: Layout) -> Iterator[date]:
    """Of `04/01`, the reading that is a Monday is the likelier."""
    over_columns = [it.title for it in layout.columns if dates.is_date(it.title)]
    for title in map(fold, [*layout.titles, *over_columns[:1]]):
        is_meant = _speaks_of_a_week(title) or dates.is_date(title)
        before = timedelta(6 if _ENDING.search(title) else 0)
        for start in _DATE_START.finditer(title):
            periods = list(dates.periods_by_order(title[start.start() :].split(")")[0], "", layout.near))
            firsts = [first for first, last in periods if 3 < (last - first).days < 7]
            firsts += [first - before for first, last in periods if is_meant and first == last]
            yield from sorted(firsts, key=lambda it: (it.weekday() > 0, abs(it - layout.near)))
