"""Feeds the readers damaged input. Anything but an `InputError` is a fault.

The tests run a few seeded rounds. For a long, coverage-guided run: `pip install atheris`, then
`python -m tests.files.fuzzing -max_total_time=300`.
"""

import csv
import inspect
import io
import json
import random
import sys
from contextlib import suppress

from hhc_core import files
from hhc_core.model.errors import InputError
from hhc_core.travel.roster import roster
from tests.files.helpers import CLEAN, DATA
from tests.files.test_benchmark_files import instance

CELLS = [
    "",
    "-",
    "0",
    "-1",
    "1",
    "x",
    "9",
    "9-11",
    "1-3 PM",
    "23:00-01:00",
    "01:00+1",
    "09:00+99",
    "24:00",
    "9;10",
    "after 9",
    "before 9",
    "morning",
    "any",
    "1e308",
    "1e-300",
    "nan",
    "²",
    "٣",
    "1,234",
    "0.5",
    "99999999999999",
    "Mon",
    "Mon-Fri",
    "daily",
    "3x",
    "0x",
    "T",
    "not Mon",
    "2026-03-02",
    "02/03/2026",
    "2026-03-09 09:00",
    "9999-12-31",
    "P1",
    "P2",
    "office",
    "Ana",
    "Team 1",
    "Total",
    "off",
    "same",
    "break",
    "leave",
    "=1+1",
    "'",
    '"',
    ";",
    ",",
    "+",
    "\n",
    "38.7, -9.2",
    "(",
    "yes",
    "benchmark",
    "week_of",
    "teams",
    "plan_days",
]
HEADERS = sorted({name for table in files.TABLE_NAMES for name in files.column_choices(table)} | {"ID", "Time", ""})
JSON_VALUES = [None, True, -1, 1e308, 10**400, float("nan"), "", "p1", "\ud800", [], [[]], {}, [1, 2, 3], ["a", "b"]]


def _grids(paths):
    return {path.name: list(csv.reader(io.StringIO(path.read_text("utf-8")))) for path in paths}


FOLDERS = [_grids(sorted(folder.glob("*.csv"))) for folder in sorted((DATA / "small").iterdir())] + [_grids([CLEAN])]


def survives(source):
    """What is accepted must be whole, and must come back from its own text form."""
    try:
        caseload = files.read_caseload(source).caseload
    except InputError as error:
        assert error.problems
        return
    assert len(caseload.visit_by_id) == len(caseload.visits) > 0
    assert all(visit.patient in caseload.sites for visit in caseload.visits)
    assert all(shift.origin in caseload.sites for shift in roster(caseload).values())
    assert len(files.from_tables(files.to_tables(caseload, travel=False), caseload).caseload.visits) == len(
        caseload.visits
    )
    for file in source if isinstance(source, list) else [source]:
        with suppress(InputError):
            files.read_schedule(file, caseload)


def damaged_tables(rng, cells=CELLS):
    grids = {name: [list(row) for row in grid] for name, grid in rng.choice(FOLDERS).items()}
    if "witness.csv" in grids:
        grids["current_plan.csv"] = grids.pop("witness.csv")
    for _ in range(rng.randint(1, 4)):
        grid = rng.choice([*grids.values(), next(reversed(grids.values())), grids.get("visits.csv", [[]])])
        row, change = rng.choice(grid), rng.random()
        if change < 0.55:
            filler = rng.choice(cells)
            for other in grid:
                other.append(rng.choice(HEADERS) if other is grid[0] else rng.choice([filler, filler, ""]))
        elif change < 0.85 and row:
            row[rng.randrange(len(row))] = rng.choice(HEADERS if row is grid[0] else cells)
        else:
            grid.insert(rng.randint(0, len(grid)), rng.choice([list(row), row[:1], [rng.choice(cells)]]))
    return [(name, files.csv_bytes(grid)) for name, grid in grids.items()]


def damaged_json(rng):
    name, content = instance()
    holder = data = json.loads(content)
    while True:
        key = rng.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
        if not isinstance(holder[key], dict | list) or rng.random() < 0.25:
            holder[key] = rng.choice(JSON_VALUES)
            return name, json.dumps(data).encode()
        holder = holder[key]


def damaged_bytes(rng, data):
    data = bytearray(data)
    for _ in range(rng.randint(1, 4)):
        position = rng.randrange(len(data))
        data[position : position + rng.randint(0, 3)] = rng.randbytes(rng.randint(0, 3))
    return "upload", bytes(data)


def one_round(seed):
    rng = random.Random(seed)
    survives(damaged_tables(rng))
    survives(damaged_json(rng))
    survives(damaged_bytes(rng, CLEAN.read_bytes()))
    survives(damaged_bytes(rng, files.zip_bytes({"visits.csv": CLEAN.read_bytes()})))


def _guided_round(data):
    rng = random.Random(data[:4])
    survives(("upload", data))
    survives(damaged_tables(rng, [data[4:].decode(errors="replace"), *rng.sample(CELLS, 1)]))


if __name__ == "__main__":
    import atheris

    for name, module in list(sys.modules.items()):
        for member in vars(module).values() if name.startswith("hhc_core.files.") else ():
            if inspect.isfunction(member) and member.__module__ == name:
                atheris.instrument_func(member)
    atheris.Setup(sys.argv, _guided_round)
    atheris.Fuzz()
