"""Godinho and Lopes: least travel and least waiting, with and without a threshold, and how waiting fakes balance."""

from collections.abc import Iterator
from statistics import fmean
from typing import Any

from benchmarks.studies.bench import Bench
from benchmarks.studies.recipes import icc
from benchmarks.studies.tables import Row, Table
from hhc_core.model.report import Result

INSTANCES = 3
LEAST_WAITING = {"objective": "waiting", "weight_travel": 0}
ON_DURATION = {"balance": 30, "balance_on": "duration"}
MODELS: dict[str, dict[str, Any]] = {
    "least travel": {},
    "least travel, durations within 30": ON_DURATION,
    "least waiting": LEAST_WAITING,
    "least waiting, durations within 30": LEAST_WAITING | ON_DURATION,
    "least travel, workloads within 30": {"balance": 30},
}
FIGURES = ("travel", "waiting", "rounds", "gap in duration", "gap without first waits", "gap in workload", "left out")
# Means over the paper's instances, in the order of FIGURES.
PUBLISHED: dict[str, dict[str, Row]] = {
    "least travel": {"paper, table 1": (691, 886, 8.7, 252, 354, None, 0)},
    "least travel, durations within 30": {"paper, table 1": (712, 1093, 8.3, 30, 143, None, 0)},
    "least waiting, durations within 30": {
        "paper, table 2": (1584, 5, 8, 27, None, None, 0),
        "paper, table 3": (1154, 5, 7.2, 28, None, None, 0),
    },
}


def run(bench: Bench) -> Iterator[Table]:
    days = [icc.caseload(seed) for seed in range(1, INSTANCES + 1)]
    rows: list[Row] = []
    for model, settings in MODELS.items():
        rows += [(model, source, *figures) for source, figures in PUBLISHED.get(model, {}).items()]
        for method in ("milp", "auto"):
            figures = [_figures(bench.solve(day.with_settings(**settings), method)) for day in days]
            means = [fmean(column) for column in zip(*figures, strict=True)]
            rows.append((model, f"`{method}`", *(mean if mean < 20 else round(mean) for mean in means)))
    yield Table("icc", ("model", "solved by", *FIGURES), rows)


def _figures(result: Result) -> tuple[float, ...]:
    found = result.report.indicators
    needed = [route.duration - route.stops[1].wait for route in result.report.routes]
    gaps = found["duration_gap"], max(needed) - min(needed), found["workload_gap"]
    return found["travel"], found["waiting"], found["routes"], *gaps, found["unplanned"]
