"""No input gives a traceback."""

import random

import pytest

from tests.files import fuzzing
from tests.files.helpers import DATA


@pytest.mark.parametrize("seed", range(60))
def test_damaged_tables_json_and_bytes(seed):
    fuzzing.one_round(seed)


@pytest.mark.parametrize("path", ["as-typed/same/workbook.xlsx", "workbooks/merged.xls", "workbooks/merged.ods"])
def test_damaged_workbooks(path):
    for seed in range(3):
        fuzzing.survives(fuzzing.damaged_bytes(random.Random(seed), (DATA / path).read_bytes()))
