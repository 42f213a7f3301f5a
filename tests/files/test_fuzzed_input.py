"""No input gives a traceback."""

import random

import pytest

from tests.files import fuzzing


@pytest.mark.parametrize("target", fuzzing.TARGETS)
def test_seeded_rounds(target):
    for seed in range(9 if target == "workbooks" else 60):
        rng = random.Random(seed)
        fuzzing.TARGETS[target](rng, rng.choice(fuzzing.CELLS))
