"""Which columns the words of a header may stand for."""

import re
from functools import cache, lru_cache
from itertools import permutations

from rapidfuzz import distance, process

from hhc_core.files.cells.choices import state_in
from hhc_core.files.cells.words import WORDS, squash, word_set
from hhc_core.files.questions import CERTAIN, FAINT, LIKELY, POSSIBLE
from hhc_core.files.schema import accepted
from hhc_core.files.vocabulary import FILLER, OTHER, SLIP, UNKNOWN, Word, concepts_of
from hhc_core.model.columns import Kind

# Any cells would fit these, and a wrong one does harm, so every word of the header must be known.
_STRICT = word_set(
    "patient staff name surname visit place break fixed_staff excluded_staff preferred_staff series office home group "
    "ends_at first second setting value pair house_number town"
)
# What goes without saying in a header, by its table and by its kind of cell.
_IMPLIED = {"visits": "patient", "patients": "patient", "staff": "carer shift", "absences": "away", "places": "place"}
_IMPLIED |= {Kind.MINUTES: "minute hour second", Kind.TIME: "time", Kind.WINDOWS: "time", Kind.DATE: "date"}
_UNIT = re.compile(r"(?i)\((in )?(min(s|utes)?|h|h(ou)?rs?|y/n)\)")
# Beside these, a header may still mean what its other words say.
_LOOSE = {UNKNOWN, SLIP, "shift", "pattern", "frequency"}
_VAGUE = 0.75


@lru_cache(maxsize=20_000)
def meanings_of(header: str, table: str) -> dict[str, float]:
    """A score for each column that the header may mean."""
    if header in accepted(table):
        return {header: CERTAIN}
    words, found = concepts_of(header)[:10], _by_spelling(squash(_UNIT.sub("", header)), _spellings(table))
    concepts = frozenset().union(*words)
    for rank, (name, pattern, is_vague) in enumerate(_patterns(table)):
        if concepts.issuperset(pattern) and (score := _score(words, pattern, name, table)):
            score = min(score, _VAGUE if score >= 1 else score - FAINT) if is_vague else score
            found[name] = max(found.get(name, 0), score + 0.03 * len(pattern) - rank / 50_000)
    return found


def state_of_header(header: str) -> tuple[str, bool]:
    """What a tick under `Cancelled` or `VisitOnHold` says of its row, and whether the header says nothing else."""
    state, is_whole = state_in(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header))
    return state, is_whole or all(word & {FILLER, "status"} for word in concepts_of(header))


def _by_spelling(key: str, known: dict[str, tuple[str, float]]) -> dict[str, float]:
    """A column's own name, label and other names, or a slip of one letter in them."""
    near = key[7:] and process.extractOne(key, list(known), scorer=distance.DamerauLevenshtein.distance, score_cutoff=1)
    return dict([known[key]]) if key in known else {known[near[0]][0]: LIKELY - 0.05} if near else {}


def _score(words: tuple[Word, ...], pattern: tuple[str, ...], name: str, table: str) -> float:
    """1 where the pattern accounts for every word, less where words are left over, and 0 for none."""
    implied = (_IMPLIED.get(it, "") for it in (accepted(table)[name].kind, table if name != "visit" else ""))
    idle, scores = {FILLER, *" ".join(implied).split()}, [0.0]
    for places in permutations(range(len(words)), len(pattern)):
        if all(concept in words[place] for concept, place in zip(pattern, places, strict=True)):
            rest = [word for place, word in enumerate(words) if place not in places and word.isdisjoint(idle)]
            is_loose = name == "status" or (name not in _STRICT and all(word & _LOOSE for word in rest))
            if not rest:
                scores.append(POSSIBLE + 0.1 if any(SLIP in word for word in words) else 1)
            elif not any(OTHER in word or ("week" in word and name == "minutes") for word in rest):
                scores.append(POSSIBLE if is_loose else FAINT - 0.1)
    return max(scores)


@cache
def _patterns(table: str) -> list[tuple[str, tuple[str, ...], bool]]:
    """The column, the concepts that make up a header for it, and whether the cells must bear that out."""
    lists = [*WORDS["columns"].items(), *WORDS["columns"]["for"].get(table, {}).items()]
    lists += [(name, name) for name in WORDS["concepts"]]
    texts = [(name, it.strip()) for name, listed in lists if name in accepted(table) for it in listed.split(",")]
    return [(name, tuple(it.strip("?").split()), (name, f"?{it.strip('?')}") in texts) for name, it in texts]


@cache
def _spellings(table: str) -> dict[str, tuple[str, float]]:
    """A name of one word, such as Visit or From, may as well mean another column: that is left to the concepts."""
    found = {}
    for column in accepted(table).values():
        for name in (*column.also_called, column.label, column.name.replace("_", " ")):
            is_concept = len(words := concepts_of(name)) == 1 and UNKNOWN not in words[0]
            found[squash(name)] = column.name, 0.72 if is_concept and column.kind != Kind.CHOICE else 1.07
    return {name: meaning for name, meaning in found.items() if meaning[0] not in ("mark", "entry", "hours", "skill")}
