"""Comparing words whatever their case, accents and spacing."""

import re
import tomllib
import unicodedata
from functools import lru_cache
from pathlib import Path

WORDS = tomllib.loads((Path(__file__).parents[1] / "words.toml").read_text(encoding="utf-8"))

_INVISIBLE = re.compile(
    r"\x1b\[[0-9;]{0,20}m|"  # colour codes
    r"[\x00-\x08\x0e-\x1f\x7f-\x84\x86-\x9f\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff\ud800-\udfff\ufffe\uffff]"
)
_DASHES = str.maketrans(dict.fromkeys("‐‑‒–—―−", "-") | {"’": "'", "′": "'", "ł": "l", "ø": "o", "æ": "ae", "×": "x"})

# What people type in a cell that does not apply.
NOTHING = frozenset(["", *WORDS["cells"]["nothing"].split()])
EVERY = frozenset(WORDS["cells"]["all"].split())
TOTAL = re.compile(
    r"(grand |sub-? ?|sous-|zwischen|weekly |daily )?(?:(sum|soma|suma|summa|somme):?( ?\(?\d+\D*)?|"
    r"(totals?|totais|total[eit][sn]?|totali|totaux|totaal|summe|gesamt[a-z]*|insgesamt|yhteensa|razem|i alt)"
    r"\b.*)|.* totals?:?"
)


class Unreadable(ValueError):
    """A cell whose text has no meaning, or more than one."""

    def __init__(self, message: str, remedy: str) -> None:
        super().__init__(message)
        self.message, self.remedy = message, remedy


def tidy(text: str) -> str:
    """As typed, but for stray spaces, empty lines and invisible characters."""
    if text.isascii() and text.isprintable():
        return " ".join(text.split())
    lines = unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).splitlines()
    return "\n".join(filter(None, (" ".join(line.split()) for line in lines)))


@lru_cache(maxsize=50_000)
def fold(text: str) -> str:
    """Lower case on one line, without accents, and with plain dashes."""
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text.casefold().translate(_DASHES))
        text = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " ".join(text.lower().split())


def squash(text: str) -> str:
    """Folded letters and digits only."""
    return re.sub(r"[\W_]+", "", fold(text))


def words_in(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", fold(text))


def meanings(spellings: dict[str, str]) -> dict[str, str]:
    """From `{meaning: "spelling, other spelling"}` to the meaning of each squashed spelling."""
    return {squash(word): meaning for meaning, words in spellings.items() for word in [meaning, *words.split(",")]}


def any_of(name: str) -> str:
    """One of the `patterns` in words.toml, as a group."""
    return "(?:" + str(WORDS["patterns"][name]).replace("\n", "") + ")"


def word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())
