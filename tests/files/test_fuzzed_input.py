"""No input gives a traceback."""

import random
from contextlib import suppress

import pytest

from hhc_core import files
from hhc_core.model.errors import InputError
from tests.files import fuzzing
from tests.files.helpers import DATA


@pytest.mark.parametrize("target", fuzzing.TARGETS)
def test_seeded_rounds(target):
    for seed in range(9 if target == "workbooks" else 60):
        rng = random.Random(seed)
        fuzzing.TARGETS[target](rng, rng.choice(fuzzing.CELLS))


@pytest.mark.parametrize(
    "text",
    [
        "Client,Address,Mins\nAna,Rua A,30\n\x03\x19\nRui,Rua B,30",
        'Client,Address,Mins\nAna,Rua A,30\n=""',
        "Client,Lat,Lon,Days,AM,Tea\nAna,52.4,-1.5,Mon,30 min,51722 min",
        "<table><![x[ ]]><tr><td>Ana</td></tr>",
        "<table><![<!-- <tr><td rowspan/tr>",
    ],
)
def test_what_fuzzing_found(text):
    fuzzing.survives(("upload", text.encode()))


ODD_ANSWERS = [
    "",
    "?",
    "0",
    "-1",
    "99999",
    "off",
    "x",
    "Mon",
    "8:00",
    "9-",
    "2 carers",
    "until 1/1",
    "day 40",
    "in turn",
]


@pytest.mark.parametrize(
    "name", ["swedish-recurring.csv", "three-files-with-offsets", "french-with-carers", "na-in-day-grid.csv"]
)
def test_any_answer_gives_a_caseload_or_a_refusal_in_words(name):
    rng, source = random.Random(name), DATA / "real-files" / name
    understood = files.read_caseload(source).understood
    for decision in rng.sample(understood.decisions, 10):
        answer = rng.choice([*ODD_ANSWERS, *understood.choices(decision)])
        with suppress(files.ReadingError):
            recipe = understood.with_answer(decision.sheet, decision.topic, answer)
            assert files.read_caseload(source, recipe=recipe).summary


def test_a_schedule_whose_start_is_more_than_a_time_is_refused_for_that():
    caseload = files.read_caseload(("visits.csv", b"patient,lat,lon,minutes\nAna,52.4,-1.5,45")).caseload
    with pytest.raises(InputError, match="'8am 45 mins': This is not a time of day"):
        files.read_schedule(("plan.csv", b"staff,patient,start\nTeam 1,Ana,8am 45 mins"), caseload)
