"""Planning as a choice of rounds: the fleets that make them, and the rows that a choice must meet."""

import math
from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hhc_core.solvers.exact.bound.aim import Aim
from hhc_core.solvers.exact.bound.fleet import Fleet
from hhc_core.solvers.exact.bound.pricing.records import Label
from hhc_core.solvers.jit.records import Table


class Column(NamedTuple):
    """A round."""

    fleet: int
    stops: tuple[int, ...]  # nodes, between leaving and returning
    cost: float
    workload: float


@dataclass
class Choice:
    """A whole number besides the rounds, such as whether a job is planned."""

    most: int
    cost: float = 0
    entries: dict[int, float] = field(default_factory=dict)  # by row


class Relaxation:
    """A row is an equation or has only an upper limit. The first rows are the fleets', in their order."""

    def __init__(self, aim: Aim, fleets: list[Fleet]) -> None:
        self.aim, self.problem, self.fleets = aim, aim.problem, fleets
        self.rows: list[tuple[float, float]] = [(-math.inf, len(fleet.shifts)) for fleet in fleets]
        self.choices: list[Choice] = []
        self.floor = 0.0  # what every plan costs besides
        self.expected: set[int] = set()  # jobs that every plan in question has, but for `most_missing` of them
        self.most_missing = 0
        self.job_row: dict[int, int] = {}
        self.fleets_of: dict[int, list[int]] = {}  # by job
        self._rows_of: list[dict[int, list[int]]] = []  # by fleet and job
        for number, fleet in enumerate(fleets):
            self._rows_of.append({job: [] for job in fleet.jobs})
            for job in fleet.jobs:
                self.fleets_of.setdefault(job, []).append(number)

    def row(self, least: float, most: float, *entries: tuple[Choice, float]) -> int:
        for choice, factor in entries:
            choice.entries[len(self.rows)] = factor
        self.rows.append((least, most))
        return len(self.rows) - 1

    def choice(self, most: int, cost: float = 0) -> Choice:
        self.choices.append(Choice(most, cost))
        return self.choices[-1]

    def count(self, fleet: int, job: int, row: int) -> None:
        """From now on the row counts this fleet's attendances at this job."""
        self._rows_of[fleet][job].append(row)

    def jobs(self, column: Column) -> list[int]:
        spots = self.fleets[column.fleet].spots
        return [spots[node].job for node in column.stops if spots[node].kind == "visit"]

    def entries(self, column: Column) -> Counter[int]:
        rows_of = self._rows_of[column.fleet]
        return Counter([column.fleet, *(row for job in self.jobs(column) for row in rows_of[job])])

    def prices(self, fleet: int, duals: NDArray[np.float64]) -> NDArray[np.float64]:
        """What each of the fleet's visits is worth to it."""
        visits, rows = self._visits_and_rows[fleet]
        return np.bincount(visits, weights=duals[rows]).astype(np.float64)

    def lagrangian(self, duals: NDArray[np.float64], cheapest: list[float]) -> float:
        """A lower bound at any duals of the right signs, given each fleet's least cost less prices (at most 0)."""
        prices = duals.tolist()
        bound = self.floor + sum(len(fleet.shifts) * cost for fleet, cost in zip(self.fleets, cheapest, strict=True))
        bound += sum(prices[row] * self.rows[row][1] for row in range(len(self.fleets), len(self.rows)))
        for choice in self.choices:
            worth = sum(prices[row] * factor for row, factor in choice.entries.items())
            bound += choice.most * min(0, choice.cost - worth)
        return float(bound)

    @cached_property
    def _visits_and_rows(self) -> list[NDArray[np.intp]]:
        return [
            np.array([(visit, row) for visit, rows in enumerate(own.values()) for row in rows], dtype=np.intp).T
            for own in self._rows_of
        ]


def finished(fleet: Fleet, labels: Table[Label]) -> NDArray[np.intp]:
    """The labels that are back home, cheapest first."""
    home = np.flatnonzero(labels["stop"] == len(fleet.graph.nodes) - 1)
    return home[np.argsort(labels["cost"][home], kind="stable")]


def columns_of(number: int, fleet: Fleet, labels: Table[Label], ends: NDArray[np.intp]) -> list[Column]:
    """Rounds with their own costs: the prices that the fleet's graph holds are put back."""
    steps, at = [], labels["parent"][ends]
    while at.any():  # the first label is the departure, and its own parent
        steps.append(labels["stop"][at])
        at = labels["parent"][at]
    paths = np.array(steps[::-1], dtype=np.intp).reshape(len(steps), len(ends)).T
    costs = labels["cost"][ends] + (fleet.costs - fleet.graph.nodes["cost"])[paths].sum(axis=1)
    loads = labels["load"][ends] / fleet.ticks(1)
    return [
        Column(number, tuple(filter(None, path)), cost, load)
        for path, cost, load in zip(paths.tolist(), costs.tolist(), loads.tolist(), strict=True)
    ]
