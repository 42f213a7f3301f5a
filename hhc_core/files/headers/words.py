"""Looks headers and sheet names up in the vocabulary."""

import re
from functools import cache, lru_cache

from hhc_core.files.cells.words import fold
from hhc_core.files.headers.layouts import TABLE_NAMES, accepted
from hhc_core.files.headers.vocabulary import COLUMN_WORDS, IN_ONE_TABLE, TABLE_WORDS

_SMALL_WORDS = frozenset(["of", "the", "de", "do", "da", "dos", "das"])
_NUMBER_SIGN = re.compile(r"^n\.? ?o\b|^n\.? ?°|^n\.? (?=\w)")
_BRACKETS = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_UNIT = re.compile(r"(?:[ _](?:in|em))?[ _](?:min|mins|minutes|minutos|h|hrs|hours|horas|hh:mm|sec|seconds)\.?$")
_DATA = re.compile(r"^[^(\[]*\d[\d.,:]{3}")  # spares the look-up for most cells that are no header
_LONGEST_HEADER = 200


def key_of(text: str) -> str:
    """What is left of a header without case, accents, punctuation and small words."""
    return _keys(text[:_LONGEST_HEADER])[0]


def bare_key_of(text: str) -> str:
    """Likewise, and without a remark in brackets or a unit."""
    return _keys(text[:_LONGEST_HEADER])[-1]


def meanings_of(header: str, table: str) -> list[str]:
    """The columns that a header may mean, likeliest first."""
    if _DATA.search(header[:_LONGEST_HEADER]):
        return []
    words = column_words(table)
    found = next((words[key] for key in _keys(header[:_LONGEST_HEADER]) if key in words), [])
    says_minutes = "minutes" in found and re.search(r"\bmin", fold(header[:_LONGEST_HEADER]))
    return ["minutes"] if says_minutes else found


def unit_of(header: str) -> float:
    """The minutes in a bare number under this header."""
    words = set(re.findall("[a-z]+", fold(header[:_LONGEST_HEADER])))
    if words & {"h", "hr", "hrs", "hour", "hours", "horas"} and not words & {"min", "mm", "minutes", "minutos"}:
        return 60
    return 1 / 60 if words & {"s", "sec", "secs", "seconds", "segundos"} else 1


def is_known_header(text: str) -> bool:
    key = "" if _DATA.search(text[:_LONGEST_HEADER]) else bare_key_of(text)
    return len(key) > 3 and key in _every_word()


@cache
def _every_word() -> frozenset[str]:
    return frozenset(key for table in TABLE_NAMES for key in column_words(table))


@cache
def column_words(table: str) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    spellings = [(name, name) for name in accepted(table)]
    spellings += [(column.label, name) for name, column in accepted(table).items()]
    for words in (IN_ONE_TABLE.get(table, {}), COLUMN_WORDS):
        spellings += [(word, name) for name in words if name in accepted(table) for word in words[name].split(",")]
    for word, name in spellings:
        names = found.setdefault(_key(fold(word)), [])
        if name not in names:
            names.append(name)
    found.get("time", []).sort(key=lambda name: name == "minutes")  # 09:00 would pass for nine hours
    return found


@cache
def table_words() -> dict[str, str]:
    return {_key(fold(word)): table for table, words in TABLE_WORDS.items() for word in [table, *words.split(",")]}


@lru_cache(maxsize=20_000)
def _keys(text: str) -> tuple[str, str, str]:
    whole = fold(text)
    bare = _BRACKETS.sub("", whole).strip(" *:")
    return _key(whole), _key(bare), _key(_UNIT.sub("", bare))


def _key(folded: str) -> str:
    words = re.findall(r"[^\W_]+", _NUMBER_SIGN.sub("no ", folded))
    return "".join([word for word in words if word not in _SMALL_WORDS] or words)
