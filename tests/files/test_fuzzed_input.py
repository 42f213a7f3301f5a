"""No input gives a traceback."""

import random

import pytest

from tests.files import fuzzing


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
        "<table><![x[ ]]><tr><td>Ana</td></tr>",
        "<table><![<!-- <tr><td rowspan/tr>",
    ],
)
def test_what_fuzzing_found(text):
    fuzzing.survives(("upload", text.encode()))
