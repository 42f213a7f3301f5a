"""Looks up what a cell refers to, forgiving what a person would forgive."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache

from rapidfuzz import fuzz, process

from hhc_core.files.cells.words import NOTHING, WORDS, fold, word_set, words_in
from hhc_core.files.exports.spreadsheets import unguard

TITLES = word_set(WORDS["small"]["titles"])


class Directory:
    """Finds an id as typed; failing that, the only one that fits but for case, accents, zeros or the order of names."""

    def __init__(self, names: Iterable[tuple[str, str]] = ()) -> None:
        """`names` holds each id, with a name for it or a blank."""
        self._unindexed = list(names)  # most look-ups are exact, and need no index
        self.ids = dict.fromkeys(known for known, _ in self._unindexed)
        self._loosely: dict[str, set[str]] = defaultdict(set)
        self._by_name: dict[str, set[str]] = defaultdict(set)

    def add(self, known: str, name: str = "") -> None:
        self.ids[known] = None
        self._unindexed.append((known, name))

    def find(self, text: str) -> str | None:
        if text in self.ids:
            return text
        while self._unindexed:
            known, name = self._unindexed.pop()
            self._loosely[loose(known)].add(known)
            self._by_name[loose(name or known)].add(known)
        fitting = self._loosely.get(loose(text)) or self._by_name.get(loose(text), set())
        return min(fitting) if len(fitting) == 1 else None

    def like(self, text: str) -> list[str]:
        """Those whom `Mrs Pollard`, `E. Pollard`, `Edna Pollard (hoist)` or `Edna Polard` could be."""
        if known := self.find(text):
            return [known]
        spellings, words = self._by_name | self._loosely, set(loose(text).split()) - TITLES
        found = [name for name in spellings if _is_part(words, set(name.split()) - TITLES)]
        if not found and len(text) > 4 and not re.search(r"\d", text):
            found = [it[0] for it in process.extract(loose(text), list(spellings), scorer=fuzz.ratio, score_cutoff=84)]
        if not found and len(words) == 2:  # Betty Pollard may be the only Pollard
            found = [name for name in spellings if words_in(text)[-1] in name.split()]
        return sorted({known for name in found for known in spellings[name]})

    def split(self, items: Iterable[str]) -> list[str]:
        """The items of a list, also where commas or `and` part them. `Silva, Ana` stays whole if she is known."""
        parts = ([item] if self.find(item) else re.split(r" ?[,/+&|] ?| (?:and|e) ", item) for item in items)
        return [part for several in parts for part in several if part]


@lru_cache(maxsize=50_000)
def loose(text: str) -> str:
    """Excel turns 007 into 7, and people write `Pollard, Edna` for Edna Pollard."""
    text = fold(unguard(text)).removeprefix("patient/")  # as FHIR refers to one
    if re.fullmatch(r"\d+(\.0)?", text):
        return re.sub(r"^0+(?=\d)|\.0$", "", text)
    return " ".join(sorted(words_in(text))) if re.fullmatch(r"[^\W\d][^\d<>{}]*", text) else text


def names_in(text: str) -> list[str]:
    """The people in `Kim Marsh & Jo` or `Kim Marsh, Jo Oake`. `Marsh, Kim` is one."""
    pieces = re.split(r" ?[;/+&] ?| (?:and|und|et|e|y|och|og|en) ", text)
    parts = (it.split(", ") if all(" " in part for part in it.split(", ")) else [it] for it in pieces)
    return [name for several in parts for name in several if fold(name) not in NOTHING]


def _is_part(words: set[str], name: set[str]) -> bool:
    """Whether one has all the words of the other, some perhaps cut short."""
    if not any(len(word) > 1 for word in words & name):
        return False
    return name <= words or all(any(whole.startswith(word) for whole in name) for word in words)
