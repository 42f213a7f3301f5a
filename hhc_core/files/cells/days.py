"""Days of the week in the languages that services use, and how often a visit recurs."""

import re
from collections.abc import Collection, Sequence
from contextlib import suppress
from functools import cache, lru_cache
from itertools import combinations
from typing import NamedTuple

from babel.dates import get_day_names
from rapidfuzz import fuzz, process

from hhc_core.files.cells.words import WORDS, Unreadable, any_of, fold, meanings, word_set
from hhc_core.model.clock import WEEK

# Where a short form could be from several, the earlier group of languages counts.
_USUAL = ("en", "pt", "es", "fr", "de", "it", "nl", "pl", "sv")
LANGUAGES = (*_USUAL, *sorted(word_set("ca cs cy da el et fi hr hu is ja ko nb ro ru sk sl tr uk zh")))
_UNCLEAR = -1  # in place of a day, for a letter that could be several
_DAILY, _ONCE, _WEEK_WORD = any_of("daily"), any_of("once"), any_of("week")
_A_DAY = " ?(?:/|a|per|por|ao|al|par|pro|am)? ?(?:day|dia|jour|j|tag|giorno|die|dag)"
_GROUPS = {
    any_of("weekdays"): range(5),
    any_of("weekend"): range(5, 7),
    f"(?:{_ONCE} ?)?{_DAILY}|{_ONCE}{_A_DAY}|{any_of('whole_week')}": range(7),
}
_GROUP = re.compile("|".join(rf"\b({words})\b" for words in _GROUPS))
_RANGE_WORDS, _FILLERS = word_set(WORDS["small"]["in_ranges"]), word_set(WORDS["small"]["in_days"])
_EXCEPT = re.compile(rf"\b{any_of('except')}\b")
COUNTS = {word: int(count) for word, count in meanings(WORDS["counts"]).items() if word.isalpha()}
_TIMES = re.compile(
    rf"\b([0-9]{{1,2}}|{'|'.join(COUNTS)}) ?(?:{any_of('times')}"
    rf"(?: ?(?:/|a la|alla|a|per|por|par|pro|na|p/|die|i|w|om)? ?{_WEEK_WORD})?|(?:/|a|per|por)? ?{_WEEK_WORD})\b"
)
PER_DAY = re.compile(
    rf"\b([2-6]|twice|two|three|four) ?(?:x|times|calls|visits|vezes|veces|fois|mal|volte|keer|ggr)?"
    rf"(?:{_A_DAY}| ?{_DAILY})\b(?!s)\.?(?! ?(?:/|a|per|por|par|pro) ?{_WEEK_WORD})"
)
TICKS = re.compile(r"(?i)[01]{7}|[yjn]{7}|[sn]{7}|[x._0-]{7}")  # one for each day of the week
_CYCLES = (tuple("abcd"), tuple("1234"), ("odd", "even"))
_PARITIES = meanings(WORDS["parities"])
_WEEK_OF_CYCLE = re.compile(
    rf"(?:(?:.* )?{_WEEK_WORD}s? ?)?([a-d1-4]|{'|'.join(_PARITIES)})(?: {_WEEK_WORD}[a-z]*)?(?: [(-].*| rota| visits)?"
)


class Recurrence(NamedTuple):
    days: tuple[str, ...]
    times: int | None = None

    @property
    def facts(self) -> dict[str, object]:
        return {name: value for name, value in (("days", self.days), ("times_per_week", self.times)) if value}


def parse_recurrence(text: str, languages: Collection[str] = LANGUAGES) -> Recurrence:
    """`Mon-Fri`, `seg, qua`, `M/W/F`, `daily` or `3x/week`. `languages` settle words such as `do` and `ma`."""
    text = fold(text)
    times = None
    if PER_DAY.search(text):
        raise Unreadable("This is more than one visit a day.", "Give each of the day's visits a row.")
    if (found := _TIMES.search(text) or re.fullmatch("([1-6]) ?j?/7", text)) and not _GROUP.match(text, found.start()):
        times = COUNTS.get(found[1]) or int(found[1])
        text = text.replace(found[0], " ", 1).strip(" .,;:-()") or ("daily" if times == len(WEEK) else "")
    return Recurrence(_parse_days(text, languages) if text else (), times)


def week_of_cycle(text: str) -> tuple[tuple[str, ...], str] | None:
    """For `Week B`, the letters and `b`."""
    found = _WEEK_OF_CYCLE.fullmatch(fold(text[:60]))
    week = _PARITIES.get(found[1], found[1]) if found else ""
    return next(((cycle, week) for cycle in _CYCLES if week in cycle), None)


def is_cycle(names: Collection[str]) -> bool:
    """Week 1 and Week 2 are one. Week 3 and Week 4 are weeks of the year, and A and B may be rounds."""
    weeks = {week for name in names if len(name) > 2 and (week := week_of_cycle(name))}
    return len(weeks) > 1 and any(cycle[0] == week for cycle, week in weeks)


def languages_of(texts: Collection[str]) -> list[str]:
    """The languages that can read the most of a column's cells."""
    if all(re.fullmatch(rf"({'|'.join(WEEK)}|;)+", text) for text in texts):
        return ["en"]
    readable = [_readings(fold(text)) or _initials(text) for text in texts]
    counts = {language: sum(language in readings for readings in readable) for language in LANGUAGES}
    return [language for language, count in counts.items() if count == max(counts.values())]


def from_initials(text: str, languages: Collection[str]) -> list[tuple[str, ...]]:
    """Each set of days that `LMXJV` or `MoMiFr` may be."""
    found = {language: runs for language, runs in _initials(text).items() if language in languages}
    likely = [runs for language, runs in found.items() if language in _USUAL] or found.values()
    return list(dict.fromkeys(tuple(WEEK[day] for day in sorted(run)) for runs in likely for run in runs))


@lru_cache(maxsize=4096)
def _initials(text: str) -> dict[str, list[tuple[int, ...]]]:
    """By language. Capitals in the order of the week tell such a run from a word."""
    parts = [fold(it) for it in re.findall(r"\w[a-z]{0,2}", text[:22]) if it[0].isupper()]
    is_run = 1 < len(parts) <= len(WEEK) and "".join(parts) == fold(text)
    return {it: runs for it in LANGUAGES if is_run and (runs := _runs([_candidates(part, it) for part in parts]))}


def day_run(words: Sequence[str]) -> tuple[str, ...]:
    """The day of each word, if all are different days in one language, as the headers of tick columns are."""
    for language in LANGUAGES:
        with suppress(Unreadable):
            days = _resolve([_candidates("".join(_tokens(fold(word))), language) for word in words])
            if len(set(days) - {_UNCLEAR}) == len(words):
                return tuple(WEEK[day] for day in days)
    return ()


@lru_cache(maxsize=20_000)
def lone_day(text: str) -> str:
    """The day that a heading or a sheet is named after. Short forms count in two languages only: Sam is a name."""
    word = " ".join(_tokens(fold(without_day_number(text))))
    languages = LANGUAGES if len(word) >= 5 else ("en", "pt") if len(word) >= 3 else ()
    days = next(filter(None, (_candidates(word, language) for language in languages)), ())
    return WEEK[days[0]] if len(days) == 1 else ""


def without_day_number(text: str) -> str:
    """`Mon 16/03` is Monday."""
    return re.sub(r"(?i)[\s,(]+\d[\d/.()-]*(?:st|nd|rd|th)?$", "", text[:60])


def misspelt_day(text: str) -> str:
    """The day that a word such as Wendsday or Thrus is closest to."""
    names = {word: days[0] for it in _USUAL for word, days in _spellings(it).items() if len(word) >= len(text)}
    close = process.extractOne(fold(text), list(names), scorer=fuzz.ratio, score_cutoff=75) if len(text) > 3 else None
    return WEEK[names[close[0]]] if close else ""


def is_day_word(word: str) -> bool:
    tokens = _tokens(fold(word))
    return len(tokens) == 1 and any(_candidates(tokens[0], language) for language in LANGUAGES)


def _parse_days(text: str, languages: Collection[str]) -> tuple[str, ...]:
    readings = _readings(text, tuple(languages)) or _readings(text)
    likely = {language: days for language, days in readings.items() if language in _USUAL} or readings
    options = {likely["en"]} if "en" in likely else set(likely.values())
    if len(options) == 1 and (days := options.pop()):
        return tuple(day for number, day in enumerate(WEEK) if number in days)
    if readings:
        raise Unreadable("This could mean different days.", "Write more of each name, such as Tue or Thu.")
    if re.fullmatch(r"[\d\W]+", text):
        message = "Numbers could count days, or name them from Sunday or from Monday."
        raise Unreadable(message, "Write names, such as Mon;Wed, or 3x/week.")
    raise Unreadable("These are not days of the week.", "Write them like Mon;Wed;Fri, Mon-Fri, daily or 3x/week.")


@lru_cache(maxsize=4096)
def _readings(text: str, languages: tuple[str, ...] = LANGUAGES) -> dict[str, frozenset[int]]:
    """The days in each language that knows all the words; an empty set where its letters could mean several."""
    if TICKS.fullmatch(text):  # X.X.X.. is not the Spanish Wednesday
        return {}
    wanted, unwanted = [*_EXCEPT.split(re.sub(r"(?<=sauf )(le )?we\b", "weekend", text), maxsplit=1), ""][:2]
    readings = {}
    for language in languages:
        with suppress(Unreadable):
            days, others = _days_in(wanted, language) if wanted else set(range(7)), _days_in(unwanted, language)
            readings[language] = frozenset(() if _UNCLEAR in days | others else days - others)
    # Nobody names a day twice, so L-M-M-J-V is not Spanish.
    letters = len(re.findall(r"\b[a-z]\b", text))
    return {language: days for language, days in readings.items() if len(days) >= letters or not days} or readings


def _days_in(text: str, language: str) -> set[int]:
    if masked := _in_mask(text, language):
        return masked
    if language in ("fr", "de", "nl"):
        text = re.sub(r"\bw-?e\b", "weekend", text)
    grouped, words = _without_groups(text)
    days, own = set(grouped), {word for word in words if len(word) > 1 and _candidates(word, language)}
    tokens = [token for token in words if token in own or token not in _FILLERS]
    if language == "en":
        tokens = [letter for token in tokens for letter in _split_initials(token)]
    while tokens and tokens[0] == "a":  # the Portuguese "à segunda"
        tokens.pop(0)
    ranges = _RANGE_WORDS | {"do"} if language == "pl" else _RANGE_WORDS - own
    names = [token for token in tokens if token not in ranges]
    if tokens and (tokens[0] in ranges or tokens[-1] in ranges):
        raise Unreadable("", "")
    numbers = _resolve([_candidates(name, language) for name in names])
    marks = "".join("-" if token in ranges else "d" for token in tokens)
    for pair in re.finditer(r"(?<!-)d-+d(?!-)", marks):  # Mon-Wed-Fri is a list
        position = marks.count("d", 0, pair.start())
        first, last = numbers[position : position + 2]
        days.update(day % 7 for day in range(first, first + (last - first) % 7))
    return days.union(numbers)


@lru_cache(maxsize=64)
def _without_groups(text: str) -> tuple[list[int], list[str]]:
    """The days of words such as `weekdays`, and the other words."""
    groups = list(_GROUPS.values())
    days = [day for found in _GROUP.finditer(text) for day in groups[(found.lastindex or 1) - 1]]
    return days, _tokens(_GROUP.sub(" ", text))


def _in_mask(text: str, language: str) -> set[int]:
    """`M-W-F--`: a place for each day. `M-W-F-S` is a list, which may mean other days."""
    if not re.fullmatch(r"[a-z._-]{7}", text) or not re.search(r"^[._-]|[._-]$|[._-]{2}|[a-z]{2}[_-]", text):
        return set()
    for first in (0, 6):
        days = {(first + place) % 7: letter for place, letter in enumerate(text) if letter.isalpha()}
        if all(day in _candidates(letter, language) for day, letter in days.items()):
            return set(days)
    return set()


def _tokens(text: str) -> list[str]:
    text = re.sub(r"[- ]?feiras?\b", "", re.sub(r"t/m|\.\.|[~至]", "-", text))
    return re.findall(r"[^\W_]+|[^\s,;/|+&.()_・、·]", re.sub(r"(?<=[2-6])(\.a|o|°|as)(?!\w)", "a", text))


def _split_initials(token: str) -> list[str]:
    """`MWF` and `TuTh` are several days."""
    parts = re.findall("th|tu|sa|su|mo|we|fr|[mtwrfsu]", token)
    return parts if "".join(parts) == token and not _candidates(token, "en") else [token]


def _candidates(word: str, language: str) -> tuple[int, ...]:
    return _spellings(language).get(word, ())


@cache
def _spellings(language: str) -> dict[str, tuple[int, ...]]:
    """Any beginning of a name will do, and so will its plural."""
    found: dict[str, tuple[int, ...]] = {}
    forms = [get_day_names(width, locale=language) for width in ("wide", "abbreviated")]
    for day in range(7):
        name, short = ("".join(_tokens(fold(names[day]))) for names in forms)
        beginnings = {name[:size] for size in range(1, len(name) + 1)}
        for word in beginnings | {short, *(name + it for it in ("s", "ar", "er"))}:
            found[word] = (*found.get(word, ()), day)
    found |= {fold(short): (day,) for day, short in forms[1].items() if len(short) > 2}  # Cum also begins Cumartesi
    found |= {fold(name): (day,) for day, name in forms[0].items()}  # and so does Cuma
    return found | {word: (day,) for word, day in WORDS["days"].get(language, {}).items()}


def _resolve(candidates: list[tuple[int, ...]]) -> tuple[int, ...]:
    """One day for each word. Letters such as T and S are settled by their place in the week."""
    if all(len(days) == 1 for days in candidates):
        return tuple(days[0] for days in candidates)
    if not (fitting := _runs(candidates)):
        raise Unreadable("", "")
    return fitting[0] if len(fitting) == 1 else (_UNCLEAR,) * len(candidates)


def _runs(candidates: list[tuple[int, ...]]) -> list[tuple[int, ...]]:
    """The ways to give each word one of its days, in the order of the week."""
    weeks = [range(7), [6, *range(6)]] if len(candidates) == 7 else [range(7)]
    runs = (run for week in weeks for run in combinations(week, len(candidates)) if all(candidates))
    return [run for run in runs if all(day in days for day, days in zip(run, candidates, strict=True))]
