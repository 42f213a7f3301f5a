"""Yes and no, crews, states, and the words for a column's fixed choices."""

import re
from functools import lru_cache

from hhc_core.files.cells.words import WORDS, Unreadable, any_of, fold, meanings, squash, word_set, words_in
from hhc_core.model.settings import OBJECTIVES

_YES, _NO = (word_set(WORDS["cells"][name]) for name in ("yes", "no"))
_CHOICES = meanings(WORDS["choices"]) | meanings({name: label for name, (label, _) in OBJECTIVES.items()})
PRIORITIES = meanings(WORDS["priorities"])
_ENDING = re.compile(r"(?<=[a-z]{5})(?:[aeio]{1,3}s?|s)$")  # so that sospesi is sospeso, and annulées annulé
_STATES = {_ENDING.sub("", word): state for word, state in meanings(WORDS["states"]).items()}
_CARERS = f"(?:{any_of('carers')}|(?:{'|'.join(map(fold, WORDS['concepts']['carer'].split(',')))})(?:e?s|n|r|e)?)"
_CREWS = {
    1: rf"single(?:[ -]handed)?|solo|one|enkel|einzeln?|seule?|(?:1|one)[ -]?{_CARERS}|1:1",
    2: rf"doubles?(?:[ -]?(?:up|handed|call))?|dbl?|d/?u|d/?h|pair|two|x ?2|2:1|"
    rf"(?:2|two|tva|zwei|twee|deux|dos|duas|due|kaksi)[ -]?x? ?{_CARERS}|to (?:ansatte|pleiere|hj\w+|medarb\w+)|"
    rf"{_CARERS} ?x ?2|"
    "(?:needs|requires) (?:2|two)|assist(?:ance)? of (?:2|two)|dupla|doble|binome|a deux|zu zweit|in coppia|parikaynti|"
    "d[ou]bbelt?(?:beman+[a-z]+)?",
    3: rf"triple|(?:3|three)[ -]?{_CARERS}|3:1",
}


@lru_cache(maxsize=20_000)
def crew_of(text: str) -> int:
    """The number of carers in `2 carers` or `double up`; 0 for any other text."""
    return next((size for size, words in _CREWS.items() if re.fullmatch(words, fold(text))), 0)


@lru_cache(maxsize=20_000)
def state_in(text: str) -> tuple[str, bool]:
    """What a word such as Deceased says of its row, and whether the text says nothing else."""
    words = words_in(text[:200])
    phrases = ("".join(words[first : first + size]) for size in (3, 2, 1) for first in range(len(words) - size + 1))
    states = [state for phrase in phrases if (state := _STATES.get(_ENDING.sub("", phrase)))]
    whole = _STATES.get(_ENDING.sub("", "".join(words)))
    return whole or min(states, key=lambda state: state in ("plan", "off"), default=""), bool(whole)


def is_tick(text: str) -> bool | None:
    """None for what is neither yes nor no."""
    word = fold(text).strip("\ufe0f")
    return word in _YES if word in _YES or word in _NO else None


def parse_choice(text: str, choices: tuple[str, ...]) -> str:
    word = squash(text)
    for choice in choices:
        if word == squash(choice) or _CHOICES.get(word) == choice:
            return choice
    raise Unreadable("This is not one of the choices.", f"Write one of: {', '.join(choices)}.")


def parse_list(text: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, (part.strip() for part in re.split(r"[;\n]", text)))))
