"""Yes and no, and the words for a column's fixed choices."""

import re

from hhc_core.files.cells.words import NOTHING, Unreadable, fold, meanings, squash, word_set
from hhc_core.model.settings import OBJECTIVES

_YES = word_set(
    "yes y true 1 1.0 x on ok sim s verdadeiro si oui ja j wahr vrai v vero waar verdadero ✓ ✔ ✅ ☑ ☒ ✗ ✘ √ • ● *"
)
_NO = word_set("no n false 0 0.0 off nao falso non nein nee falsch faux ☐ onwaar")
_NO |= word_set("folga ferias baixa holiday leave sick a/l pto repos conge frei urlaub krank libre riposo ferie vrij")
_NO |= word_set("cancelled canceled cancelado annule abgesagt hospital internado hopital away absent ausente respite")
_CHOICES = meanings(
    {
        "car": "drive, driving, van, carro, automóvel, viatura, carrinha, coche, voiture, auto, PKW, macchina",
        "bike": "bicycle, cycle, cycling, e-bike, bicicleta, vélo, Fahrrad, bici, fiets",
        "walk": "walking, foot, on foot, a pé, pé, a pie, à pied, zu Fuß, a piedi, lopend, te voet",
        "walk_or_car": "car or walk, walk/car, a pé ou carro",
        "hard": "strict, required, obrigatória",
        "soft": "preferred, preferível",
        "none": "no, nenhuma, não",
        "same": "mesmo, mesma, igual",
        "different": "diferente, diferentes",
        "visit": "visita",
        "break": "pausa",
        "leave": "saída, partida",
        "return": "regresso",
        "travel": "deslocação, deslocações",
        "waiting": "espera",
        "balance": "equilíbrio",
        "continuity": "continuidade",
        "cost": "custo",
    }
) | meanings({name: label for name, (label, _) in OBJECTIVES.items()})
PRIORITIES = meanings(
    {
        "1": "high, urgent, critical, alta, urgente, haute, élevée, hoch, hoog",
        "2": "medium, normal, standard, média, moyenne, normale, mittel, normaal, gemiddeld",
        "3": "low, baixa, baja, basse, niedrig, bassa, laag",
    }
)
CREWS = {
    word: str(size)
    for size, words in enumerate(["single, solo, one, x1", "double, double up, pair, two, x2, 2:1, dupla, binome"], 1)
    for word in words.split(", ")
}


def parse_yes_no(text: str) -> bool:
    word = fold(text).strip("\ufe0f")
    if word not in _YES | _NO:
        raise Unreadable("This is neither yes nor no.", "Write yes or no.")
    return word in _YES


def says_no(text: str) -> bool:
    return fold(text) in _NO or fold(text) in NOTHING


def parse_choice(text: str, choices: tuple[str, ...]) -> str:
    word = squash(text)
    for choice in choices:
        if word == squash(choice) or _CHOICES.get(word) == choice:
            return choice
    raise Unreadable("This is not one of the choices.", f"Write one of: {', '.join(choices)}.")


def parse_list(text: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, (part.strip() for part in re.split(r"[;\n]", text)))))
