"""What the words of a header or a sheet's name are about, by `words.toml`."""

import re
from collections import defaultdict
from functools import cache, lru_cache

from rapidfuzz import process
from rapidfuzz.distance import DamerauLevenshtein

from hhc_core.files.cells.words import WORDS, word_set, words_in

Word = frozenset[str]  # the concepts that it may stand for, and the word itself
FILLER, OTHER, UNKNOWN, SLIP = "filler", "other", "(unknown)", "(slip)"

_SMALL_WORDS = word_set(WORDS["small"]["in_headers"])
_NOISE = re.compile(r"(?i)['’]s\b|(?<=\w)\(s\)|(?<=\w{4})[/*:](?:a|as|e|in|innen)\b")  # Client's, Day(s), Usuario/a
_SIGNS = {r"(?i)\bn\.? ?[º°]|#|^n\. ": " no ", r"\+/?-|±": " tolerance ", r"(?<=[a-z])(?=[A-Z])|(?<=\D)(?=\d)": " "}
_SIGNS[r"(?i)\bd/c\b"] = " discharge "
_BRACKETS = re.compile(r"\(([^()]*)\)|\[([^\[\]]*)\]")
_ENDINGS = ("", "s", "es", "n", "e", "en", "er", "ar")
_LONGEST_HEADER, _LONGEST_PHRASE = 120, 4


@lru_cache(maxsize=20_000)
def concepts_of(header: str) -> tuple[Word, ...]:
    """Numbers are left out. What stands in brackets may add to the meaning, and otherwise does no harm."""
    text = _NOISE.sub("", header[:_LONGEST_HEADER])
    for sign, word in _SIGNS.items():
        text = re.sub(sign, word, text)
    remarks = _phrases(" ".join(map("".join, _BRACKETS.findall(text))))
    harmless = [word | {FILLER} for word in remarks if SLIP not in word and (OTHER not in word or "actual" in word)]
    return (*_phrases(_BRACKETS.sub(" ", text)), *(word - {FILLER} if OTHER in word else word for word in harmless))


@lru_cache(maxsize=20_000)
def mentions(header: str, *concepts: str) -> bool:
    return any(not word.isdisjoint(concepts) for word in concepts_of(header))


def is_beside_the_point(header: str) -> bool:
    """`Review date` is. `Except` and `Dialysis days` head no column of ours either, but bear on the visits."""
    return any(OTHER in word and "caveat" not in word for word in concepts_of(header))


@lru_cache(maxsize=20_000)
def is_known_header(text: str) -> bool:
    """Whether most of its words are ours. A cell with a time or a long number in it is data."""
    if not text or len(text) > 60 or re.search(r"^[^(\[]*\d[\d.,:]{2}|^\d+ ?\w{0,4}$", text):
        return False
    words = concepts_of(text)
    telling = [word for word in words if word.isdisjoint([UNKNOWN, SLIP]) and (FILLER not in word or len(word) > 2)]
    return len(text) > 1 and bool(telling) and 2 * sum(UNKNOWN in word for word in words) <= len(words)


def _phrases(text: str) -> list[Word]:
    words = _without_small_words(text)
    found, first = [], 0
    while first < len(words):
        sizes = range(min(_LONGEST_PHRASE, len(words) - first), 1, -1)
        size = next((size for size in sizes if _known("".join(words[first : first + size]))), 1)
        word = "".join(words[first : first + size])
        found += [] if word.isdigit() else _parts(word)
        first += size
    return found


def _without_small_words(text: str) -> list[str]:
    words = words_in(text)
    return [word for word in words if word not in _SMALL_WORDS] or words


def _known(word: str) -> Word:
    stems = (word.removesuffix(ending) for ending in _ENDINGS if not ending or len(word) - len(ending) > 2)
    return next((frozenset({word, *_concepts()[stem]}) for stem in stems if stem in _concepts()), frozenset())


@lru_cache(maxsize=20_000)
def _parts(word: str) -> list[Word]:
    """A word that we know, two in one (Einsatzdauer), a slip of the finger, or one that we know the half of."""
    if whole := _known(word):
        return [whole]
    cuts = range(3, min(len(word), 30) - 1)
    halves = [(_known(word[:cut]), _known(word[cut:]), len(word) - cut) for cut in cuts]
    both = next(([head, tail] for head, tail, _ in halves if head and tail), None)
    if both and not any(OTHER in half for half in both):
        return both
    near = process.extract(word, _spellings(word[0]), scorer=DamerauLevenshtein.distance, score_cutoff=1, limit=3)
    if slips := [known for known, _, _ in near if len(word) > 4 or sorted(word) == sorted(known)]:
        return [_known(slips[0]) | {SLIP}]
    unknown = frozenset([word, UNKNOWN])
    tails = ([unknown, tail] for _, tail, size in halves if tail and size > 3)
    heads = ([head, unknown] for head, _, size in reversed(halves) if head and len(word) - size > 4 and size > 2)
    return both or next(tails, None) or next(heads, [unknown])


@cache
def _spellings(initial: str) -> list[str]:
    return [word for word in _concepts() if word[0] == initial and len(word) > 3]


@cache
def _concepts() -> dict[str, set[str]]:
    found = defaultdict(set)
    for concept, words in WORDS["concepts"].items():
        for word in [concept, *words.split(",")]:
            found["".join(_without_small_words(word))].add(concept)
    return dict(found)
