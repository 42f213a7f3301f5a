"""Looks up what a cell refers to, forgiving what a person would forgive."""

import re
from collections import defaultdict
from collections.abc import Iterable

from hhc_core.files.cells.words import fold
from hhc_core.files.exports.spreadsheets import unguard


class Directory:
    """Finds an id as typed; failing that, the only one that fits but for case, accents or leading zeros, or by name."""

    def __init__(self, ids: Iterable[str] = (), names: Iterable[tuple[str, str]] = ()) -> None:
        self.ids: dict[str, None] = {}
        self._loosely: dict[str, set[str]] = defaultdict(set)
        self._by_name: dict[str, set[str]] = defaultdict(set)
        for known in ids:
            self.add(known)
        for known, name in names:
            if name:
                self._by_name[_loose(name)].add(known)

    def add(self, known: str) -> None:
        self.ids[known] = None
        self._loosely[_loose(known)].add(known)

    def find(self, text: str) -> str | None:
        if text in self.ids:
            return text
        fitting = self._loosely.get(_loose(text)) or self._by_name.get(_loose(text), set())
        return next(iter(fitting)) if len(fitting) == 1 else None

    def split(self, items: Iterable[str]) -> list[str]:
        """The items of a list, also where commas or `and` part them. `Silva, Ana` stays whole if she is known."""
        parts = ([item] if self.find(item) else re.split(r" ?[,/+&|] ?| (?:and|e) ", item) for item in items)
        return [part for several in parts for part in several if part]


def _loose(text: str) -> str:
    """Excel turns 007 into 7."""
    text = fold(unguard(text))
    return re.sub(r"^0+(?=\d)|\.0$", "", text) if re.fullmatch(r"\d+(\.0)?", text) else text
