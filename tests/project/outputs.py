import csv
import json
from pathlib import Path

ROOT = Path(__file__).parents[2]
QUICK = ("--iterations", "200", "--workers", "1")


def table(path):
    with Path(path).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def summary(folder):
    return json.loads(Path(folder, "summary.json").read_text(encoding="utf-8"))
