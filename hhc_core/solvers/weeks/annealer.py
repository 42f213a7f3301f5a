"""One thread's timetable, as Python drives it."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hhc_core.solvers.jit.records import Table, blank, numbers, zeros
from hhc_core.solvers.jit.rng import new_stream
from hhc_core.solvers.weeks.kernel import run as kernel
from hhc_core.solvers.weeks.kernel.mix import Mix
from hhc_core.solvers.weeks.kernel.stretches import Stretch
from hhc_core.solvers.weeks.kernel.timetable import (
    Aim,
    Change,
    Heat,
    Hours,
    OldCost,
    Outline,
    Progress,
    Proposal,
    Reseating,
    RoundSums,
    Timetable,
)
from hhc_core.solvers.weeks.kernel.week import NONE, Slot, Week

MOST_STOPS = 48  # in a round
NO_ROWS, NO_PRICES = zeros(int, 1, 0), zeros(float, 1, 0)


@dataclass(frozen=True, eq=False)
class Choices:
    """All that a timetable decides: the round in each seat, each job's time and each series' usual time."""

    seats: NDArray[np.int32]
    times: NDArray[np.int32]
    usual: NDArray[np.int32]

    def merged(self, versions: list["Choices"]) -> "Choices":
        """With all that each version has changed. No two may have changed the same thing."""
        merged = Choices(self.seats.copy(), self.times.copy(), self.usual.copy())
        for version in versions:
            for name, old in vars(self).items():
                np.copyto(getattr(merged, name), getattr(version, name), where=getattr(version, name) != old)
        return merged


class Annealer:
    def __init__(self, week: Week, seed: np.random.SeedSequence) -> None:
        self.week, self.table = week, _blank_timetable(week, seed)

    @property
    def choices(self) -> Choices:
        table = self.table
        return Choices(table.seats.copy(), table.slots["time"][: len(self.week.jobs)].copy(), table.usual.copy())

    @property
    def planned(self) -> NDArray[np.bool_]:
        return np.asarray(self.table.seats[self.week.jobs["first_seat"]] != NONE)

    def load(self, choices: Choices) -> None:
        table = self.table
        table.seats[:], table.usual[:] = choices.seats, choices.usual
        table.slots["time"][: len(self.week.jobs)] = choices.times
        self.refresh()

    def take_settings(self, other: "Annealer") -> None:
        own, theirs = self.table, other.table
        own.fair_loads[:], own.aims[:] = theirs.fair_loads, theirs.aims
        for field in Heat.__annotations__:
            setattr(own.heat, field, getattr(theirs.heat, field))
        own.slots["weight"] = theirs.slots["weight"]

    def refresh(self) -> None:
        """Needed after any change to `heat`, `fair_loads` or `aims`."""
        for derived in (self.table.rounds, self.table.faces, self.table.costs):
            derived.view(np.uint8).fill(0)
        self.table.slots["excess"] = self.table.slots["is_changed"] = 0
        self._run(kernel.REFRESH)

    def anneal(self, moves: int, focus: NDArray[Any]) -> None:
        """The moves start from the rounds in `focus`, and may reach any that is open."""
        self._run(kernel.ANNEAL, moves, numbers(focus[None, :]))

    def insert(self, jobs: NDArray[Any]) -> None:
        self._run(kernel.INSERT, rows=numbers(jobs[None, :]))

    def strained_rounds(self) -> NDArray[np.intp]:
        """Just after `refresh`: those with excess, or with a job that has any. Failing that, all that have jobs."""
        jobs, table = self.week.jobs, self.table
        seats = table.seats[np.repeat(table.slots["excess"][: len(jobs)] > 0, jobs["end_seat"] - jobs["first_seat"])]
        strained = np.union1d(seats[seats != NONE], np.flatnonzero(table.rounds["excess"]))
        return strained if len(strained) else np.flatnonzero(table.rounds["size"])

    def shed(self) -> None:
        self._run(kernel.SHED)

    def price_for_each_carer(self, day: int, rounds: NDArray[Any]) -> NDArray[np.float64]:
        """By row of jobs and by shift of the day, on which nothing may be planned."""
        prices = zeros(float, len(rounds), self.week.first_shift[day + 1] - self.week.first_shift[day])
        self._run(kernel.PRICE_ROUNDS, day, numbers(rounds), prices)
        return prices

    def starts(self) -> NDArray[np.int32]:
        """By slot; NONE for a job that is not planned or a break that is not taken."""
        self.table.starts[:] = NONE
        self._run(kernel.WRITE_STARTS)
        return self.table.starts.copy()

    def _run(self, command: int, number: int = 0, rows: Table[int] = NO_ROWS, prices: Table[float] = NO_PRICES) -> None:
        kernel.run(self.week, self.table, command, number, rows, prices)


def _blank_timetable(week: Week, seed: np.random.SeedSequence) -> Timetable:
    jobs, shifts, people, days = week.jobs, len(week.shifts), len(week.people), week.job_on.shape[1]
    width = MOST_STOPS + _longest(week.shifts, "pause")
    # No move reseats or retimes more than two rounds a day, once for each job of a diary.
    steps = 2 * width * days * (1 + _longest(week.diaries, "member")) + _longest(jobs, "seat")
    saves = 2 * steps * (2 + _longest(jobs, "gap"))
    return Timetable(
        seats=numbers(np.full(jobs["end_seat"][-1], NONE)),
        slots=week.slots.copy(),
        usual=zeros(int, len(week.series)),
        rounds=zeros(RoundSums, shifts),
        stops=zeros(int, shifts + 1, width),
        faces=zeros(int, len(week.circles), people),
        costs=zeros(float, len(jobs) + len(week.circles) + len(week.diaries) + people),
        progress=blank(Progress),
        heat=blank(Heat),
        mix=blank(Mix),
        is_open=np.ones(shifts, np.bool_),
        fair_loads=zeros(float, people),
        aims=zeros(Aim, shifts),
        random=new_stream(seed),
        outlines=zeros(Outline, shifts),
        stretches=zeros(int, shifts, width + 1, 2, len(Stretch._fields)),
        orders=np.zeros((shifts, width), np.int64),
        places=zeros(int, jobs["end_seat"][-1]),
        proposal=blank(Proposal),
        changes=zeros(Change, steps * _longest(jobs, "seat")),
        added_hours=zeros(Hours, 2 * steps * _longest(jobs, "seat")),
        new_usuals=zeros(int, width, 2),
        old_round_numbers=zeros(int, shifts),
        old_rounds=zeros(RoundSums, shifts),
        old_stops=zeros(int, shifts, width),
        stale=zeros(int, shifts),
        old_slot_numbers=zeros(int, saves),
        old_slots=zeros(Slot, saves),
        old_usuals=zeros(int, width, 2),
        reseatings=zeros(Reseating, steps),
        old_costs=zeros(OldCost, 2 * saves + steps * (1 + _longest(jobs, "circle")) + shifts),
        arrivals=zeros(int, 2 * width),
        starts=zeros(int, len(week.slots)),
        counts=zeros(int, people),
    )


def _longest(table: NDArray[Any], name: str) -> int:
    return int((table[f"end_{name}"] - table[f"first_{name}"]).max(initial=0))
