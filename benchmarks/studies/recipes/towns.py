"""Invented people, living around real inland towns so that they draw on a map."""

import math
from dataclasses import dataclass
from itertools import product
from random import Random

from hhc_core.model.rows import Patient

Point = tuple[float, float]
KM_PER_DEGREE = 111.2


@dataclass(frozen=True)
class Language:
    """Words are separated by commas."""

    given_names: str
    surnames: str
    streets: str
    address: str


ENGLISH = Language(
    "Ada,Albert,Beryl,Cyril,Doris,Edwin,Freda,Gurdev,Hilda,Ivor,Joyce,Kamala,Leslie,Mabel,Norman,Olive,Percy,Winston",
    "Ashby,Bains,Corbett,Dunmore,Ellery,Fenwick,Gosling,Hartley,Ingram,Jessop,Kendal,Lomax,Mistry,Norcott,Okafor",
    "Larkspur Close,Tanners Row,Quince Walk,Weavers Rise,Old Kiln Lane,Medlar Way,Bellfounder Street,Teasel Road",
    "{number} {street}",
)
FRENCH = Language(
    "Aimé,Bernadette,Colette,Denis,Éliane,Fernand,Gisèle,Henri,Irène,Jacques,Lucette,Marcel,Noëlle,Odile,Raymond",
    "Aubert,Besson,Chabrol,Delorme,Estival,Faure,Giraud,Jourde,Lacombe,Mallet,Noirot,Pradier,Roche,Tixier,Vidal",
    "rue des Cognassiers,allée des Sorbiers,rue du Vieux Four,impasse des Mésanges,chemin des Néfliers",
    "{number} {street}",
)
ITALIAN = Language(
    "Assunta,Bruno,Carmela,Donato,Elvira,Filomena,Gaetano,Ida,Leonardo,Michele,Nunzia,Pasquale,Rosa,Saverio",
    "Altieri,Bucci,Caputo,De Santis,Ferrara,Grieco,Lombardi,Marino,Palumbo,Ricciardi,Santoro,Tedesco,Valente",
    "Via dei Cotogni,Vico del Forno Vecchio,Via delle Cinciallegre,Viale dei Sorbi,Via dei Nespoli",
    "{street} {number}",
)
PORTUGUESE = Language(
    "Adélia,Amílcar,Benvinda,Custódio,Deolinda,Ermelinda,Firmino,Graça,Hermínio,Idalina,Joaquim,Lurdes,Otília,Simão",
    "Baião,Caeiro,Carrasco,Espada,Fialho,Galvão,Janeiro,Lança,Mestre,Palma,Raposo,Serrano,Tavares,Valente,Zambujo",
    "Rua dos Marmeleiros,Travessa do Forno Velho,Rua das Cotovias,Largo da Nora,Rua dos Medronheiros,Beco do Tear",
    "{street} {number}",
)


def near(rng: Random, centre: Point, radius_km: float) -> Point:
    """Anywhere in the disc, evenly."""
    degrees, angle = radius_km * math.sqrt(rng.random()) / KM_PER_DEGREE, rng.uniform(0, math.tau)
    north, east = degrees * math.sin(angle), degrees * math.cos(angle) / math.cos(math.radians(centre[0]))
    return round(centre[0] + north, 5), round(centre[1] + east, 5)


def invent_patients(rng: Random, language: Language, homes: list[Point]) -> tuple[Patient, ...]:
    """One for each home, no two with the same name or address."""
    names = rng.sample(list(product(language.given_names.split(","), language.surnames.split(","))), len(homes))
    doors = rng.sample(list(product(language.streets.split(","), range(1, 90))), len(homes))
    return tuple(
        Patient(
            id=f"P{row:02}",
            name=" ".join(name),
            address=language.address.format(street=street, number=number),
            lat=lat,
            lon=lon,
        )
        for row, (name, (street, number), (lat, lon)) in enumerate(zip(names, doors, homes, strict=True), 1)
    )


def invent_carers(rng: Random, count: int) -> list[str]:
    """First names, with an initial once they run out."""
    names = ["Alice", "Bruno", "Clara", "David", "Elena", "Farid", "Gloria", "Hugo", "Irene", "Jonas", "Karina", "Leo"]
    more = [f"{name} {initial}." for name, initial in product(names, "BCDFGLMRST")]
    return [*names, *rng.sample(more, max(0, count - len(names)))][:count]
