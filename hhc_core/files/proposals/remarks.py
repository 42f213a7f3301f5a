"""Text outside the tables: titles, footnotes, comments and sheets of notes. It is set beside the rows it is about."""

import re

from hhc_core.files.applying.grid import ABOVE, COLOURED, REMARK, Field
from hhc_core.files.applying.labels import labels_in
from hhc_core.files.applying.layout import Layout
from hhc_core.files.cells import choices, dates, days, phrases
from hhc_core.files.cells.words import TOTAL, WORDS, fold, meanings, word_set, words_in
from hhc_core.files.directory import TITLES
from hhc_core.files.recipe import NO_VISIT, STOPS, TABLE
from hhc_core.files.schema import HELP_SHEET
from hhc_core.files.vocabulary import is_known_header

_MOST_ASIDES, _MOST_RULES, _MOST_CELLS, _LONGEST = 300, 10, 3, 200  # a row with more cells is data
_HINTS = word_set(WORDS["cells"]["hints"])
_COLOURS = meanings(WORDS["colours"])
_DATE = re.compile(r"\b(?=(\d\d?(?:st|nd|rd|th|\.)? (?:de )?[a-z]{3,}|[a-z]{3,} \d\d?\b|\d+(?:[-.]\d\d?[-.]|/)[\d/]+))")
_KEY = re.compile(r"=|^(?!NB|NO\b|ALL\b)[A-Z/]{1,3}\b[:\s-]+[A-Z]?[a-z]")
_AMOUNT = re.compile(
    r"(?<![\w.,])\d\d?(?:[:./]\d\d?\b|[.,]?\d* ?(?:[ap]m|min[a-z]*|h|hrs?|hours?)\b)|\bx ?[23]\b|\b[23] ?x\b"
)


def is_hint(text: str) -> bool:
    """Whether free text holds a day, a date, a time, a length or a word such as `until`."""
    text = fold(text[:_LONGEST])
    return bool(_AMOUNT.search(text)) or _has_date(text) or names_a_day(text) or not _HINTS.isdisjoint(words_in(text))


def _has_date(text: str) -> bool:
    return any(map(dates.is_date, _DATE.findall(text)))


def names_a_day(text: str) -> bool:
    return any(map(days.lone_day, words_in(text[:_LONGEST])))


def add_remarks(layouts: list[Layout]) -> None:
    """Gives each table of visits or people a column of what is said about its rows. An aside goes to one table."""
    asides = {aside: "" for layout in layouts for aside in _asides_in(layout)}
    for table in ("visits", "patients", "staff"):
        for layout in (it for it in layouts if it.table == table and (asides or it.sheet.comments)):
            names = [
                " ".join(it.cells[n] for it in layout.naming) * (n not in layout.lone) for n in range(len(layout.rows))
            ]
            words, about = {name: _name_words(name) for name in dict.fromkeys(names)}, dict[str, list[str]]()
            for aside in [it for it, owner in asides.items() if owner in ("", table)][:_MOST_ASIDES]:
                for name in _named_in(aside, words):
                    about.setdefault(name, []).append(aside)
                    asides[aside] = table
            comments = (layout.sheet.comments.get(number, "")[:_LONGEST] for number in layout.numbers)
            remarks = ([*about.get(name, ()), comment] for name, comment in zip(names, comments, strict=True))
            layout.fields.append(Field(REMARK, ["; ".join(filter(None, texts)) for texts in remarks]))
    for layout in (it for it in layouts if it.table in ("visits", "patients", "staff")):
        unclaimed = [aside for it in layouts if it is layout or not it.table for aside in _asides_in(it, False)]
        rules = [it for it in unclaimed if colour_in(it) or (layout.table == "visits" and _is_rule(it))]
        for number, aside in enumerate([it for it in rules if not asides[it]][:_MOST_RULES], 2):
            layout.fields.append(Field(f"{REMARK} [{number}]", _rows_under(aside, layout)))


def _is_rule(aside: str) -> bool:
    """`All calls are double-handed` or `No visits on Friday`, but not a key, nor a title with its dates."""
    text = fold(aside)
    is_timed = (_AMOUNT.search(text) or names_a_day(text)) and not _has_date(text)
    is_telling = is_timed or re.search(r"\d ?(min|hour|hr)|(?<![\d.,:/-])2 [a-z]{4}", text)
    is_sentence = len(words_in(text)) > 3 and (is_telling or choices.state_in(text)[0] in STOPS)
    return not (_KEY.search(aside) or TOTAL.match(text)) and bool(is_sentence or phrases.remark_in(text, False))


def colour_in(aside: str) -> str:
    """The one that a key such as `Grey = on hold` or `Doubles are in yellow` explains."""
    words = words_in(aside)
    return next((_COLOURS[it] for it in (*words[:2], *words[-1:]) if it in _COLOURS and words[1:]), "")


def _rows_in(colour: str, layout: Layout) -> set[int]:
    """Their numbers. A colour in the cells of a grid is about those cells, and not about the row."""
    body, in_grid = set(layout.numbers) - {layout.numbers[n] for n in layout.lone}, {it.position for it in layout.slots}
    painted = [(row, it.split()[0]) for (row, n), it in layout.sheet.styles.items() if row in body and n not in in_grid]
    named = {row for row, name in painted if name == colour}
    found = named or {row for row, name in painted if COLOURED in (name, colour) and name != "struck"}
    return found if found != body else set()


def _rows_under(aside: str, layout: Layout) -> list[str]:
    """A remark about a colour, a star, a task or a call is for the rows that have it, and any other is for all."""
    if colour := colour_in(aside):
        rows = _rows_in(colour, layout)
        return [aside * (number in rows) for number in layout.numbers]
    if aside.startswith("*"):
        return [aside * any("*" in cell for cell in row) for row in layout.rows]
    for column in layout.used("task", "part"):
        said = {word.removesuffix("s") for word in words_in(aside)}
        own = {text: {it.removesuffix("s") for it in words_in(text)} - {"call", "visit"} for text in column.distinct}
        if named := {text for text in own if own[text] and own[text] <= said}:
            return [aside * (cell in named) for cell in column.cells]
    return [aside] * len(layout.rows)


def _asides_in(layout: Layout, with_headings: bool = True) -> list[str]:
    """An unused sheet that is asked about as a whole gives none."""
    last = next((n for n in reversed(range(len(layout.rows))) if n not in layout.lone), -1)
    read = {it.header.removesuffix(ABOVE) for it in layout.fields if it in layout.roles or it.is_status_label}
    around = layout.above + [row for number, row in layout.bands.items() if number > layout.header_number]
    rows = [row for row in around if not (layout.bands and (found := labels_in(row)) and found.keys() <= read)]
    rows += [layout.rows[n] for n in layout.lone if with_headings or n > last]
    if not layout.table:
        is_asked = TABLE not in layout.decisions or layout.decisions[TABLE].is_doubtful
        is_quiet = not (is_asked or layout.sheet.stem == HELP_SHEET or layout.sheet.hidden)
        rows = list(layout.sheet.rows.values()) if is_quiet else []
    lines = (list(filter(None, dict.fromkeys(row))) for row in rows[:_MOST_ASIDES] if not layout.sheet.is_edited)
    return [" ".join(cells)[:_LONGEST] for cells in lines if len(cells) <= _MOST_CELLS]


def _name_words(name: str) -> set[str]:
    return {word for word in words_in(name) if len(word) > 2 and word.isalpha()} - TITLES


def _named_in(aside: str, words: dict[str, set[str]]) -> list[str]:
    """By a footnote's star or a whole name. A part of a name counts after Mrs, or beside a day or a state."""
    if aside.startswith("*") and (starred := [name for name in words if "*" in name]):
        return starred
    said, bears = _name_words(aside), is_hint(aside) or choices.state_in(aside)[0] in NO_VISIT
    if whole := [name for name, own in words.items() if len(own) > 1 and own <= said]:
        rest = " ".join(said.difference(*(words[name] for name in whole)))
        return whole if bears or (rest and not is_known_header(rest)) else []
    capitals = {fold(word) for word in re.findall(r"[^\W\d]+", aside) if word[0].isupper()}
    return [name for name, own in words.items() if own & capitals] if bears or TITLES & capitals else []
