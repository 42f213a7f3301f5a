"""Yes and no, and the words for a column's fixed choices."""

import re

from hhc_core.files.cells.words import Unreadable, fold, meanings, squash, word_set
from hhc_core.model.settings import OBJECTIVES

_YES = word_set("yes y true 1 1.0 x on ok sim s verdadeiro si oui ja j wahr vrai v ✓ ✔ ✅ ☑ ☒ ✗ ✘ √ • ● *")
_NO = word_set("no n false 0 0.0 off nao falso non nein nee falsch faux ☐ folga ferias baixa holiday leave sick")
_CHOICES = meanings(
    {
        "car": "drive, driving, van, carro, automóvel, viatura, carrinha, coche, voiture, auto",
        "bike": "bicycle, cycle, cycling, e-bike, bicicleta, vélo, Fahrrad, bici, fiets",
        "walk": "walking, foot, on foot, a pé, pé, a pie, à pied, zu Fuß, a piedi",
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
    }
    | {name: label for name, (label, _) in OBJECTIVES.items()}
)
PRIORITIES = meanings(
    {
        "1": "high, urgent, critical, alta, urgente",
        "2": "medium, normal, standard, média",
        "3": "low, baixa",
    }
)


def parse_yes_no(text: str) -> bool:
    word = fold(text).strip("\ufe0f")
    if word not in _YES | _NO:
        raise Unreadable("This is neither yes nor no.", "Write yes or no.")
    return word in _YES


def parse_choice(text: str, choices: tuple[str, ...]) -> str:
    word = squash(text)
    for choice in choices:
        if word == squash(choice) or _CHOICES.get(word) == choice:
            return choice
    raise Unreadable("This is not one of the choices.", f"Write one of: {', '.join(choices)}.")


def parse_list(text: str, separators: str = ";\n") -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, (part.strip() for part in re.split(f"[{separators}]", text)))))
