"""A week's jobs, shifts and sites, numbered, and the travel between the sites. Rules are stated in these terms."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from hhc_core.model.caseload import Caseload
from hhc_core.model.commitments import Commitments
from hhc_core.model.demand import end_site
from hhc_core.model.grouping import grouped
from hhc_core.model.plan import Occurrence
from hhc_core.model.rows import Visit
from hhc_core.shifts import Shift, legs_of, roster
from hhc_core.travel.legs import CELLS_PER_BLOCK, Figures, Indices


@dataclass(frozen=True, slots=True)
class Job:
    """A visit on one day. One with `times_per_week` has a job on each day that might be picked."""

    number: int
    visit: Visit
    day: str
    site: int  # its row and column in `travel`
    door: int  # the site at which it starts; this and `exit` differ from `site` only for an escort
    exit: int


class Work:
    """Everything is worked out on first use. Times are minutes, but those in arrays are ticks."""

    def __init__(self, caseload: Caseload, commitments: Commitments | None = None) -> None:
        self.caseload = caseload
        self.settings = caseload.settings
        self.weights = caseload.settings.weights
        self.commitments = commitments or Commitments()
        self.is_replan = self.commitments != Commitments()
        self.legs = legs_of(caseload)
        self.ticks_per_minute = 1000 if caseload.is_benchmark else 1

    @cached_property
    def shifts(self) -> tuple[Shift, ...]:
        return tuple(roster(self.caseload).values())

    @cached_property
    def shift_index(self) -> dict[tuple[str, str], int]:
        return {(shift.day, shift.staff): number for number, shift in enumerate(self.shifts)}

    @cached_property
    def shifts_of(self) -> dict[str, tuple[int, ...]]:
        """Each carer's shifts, in the order of the days."""
        return grouped((shift.staff, number) for number, shift in enumerate(self.shifts))

    @cached_property
    def peers(self) -> tuple[tuple[int, ...], ...]:
        """The shifts of each day and group, whose loads are compared."""
        return tuple(grouped(((shift.day, shift.group), number) for number, shift in enumerate(self.shifts)).values())

    @cached_property
    def scales(self) -> tuple[float, ...]:
        """By how much each shift's minutes are multiplied when loads are compared."""
        scales = [1.0] * len(self.shifts)
        for peers in self.peers:
            widest = max(self.shifts[number].duty_minutes for number in peers)
            for number in peers:
                scales[number] = widest / (self.shifts[number].duty_minutes or 1)
        return tuple(scales)

    @cached_property
    def jobs(self) -> tuple[Job, ...]:
        """The jobs of one visit follow each other, in the order of the days."""
        jobs: list[Job] = []
        for visit in self.caseload.visits:
            ends = self._ends(visit)
            for day in self.caseload.days_of(visit):
                jobs.append(Job(len(jobs), visit, day, self.sites[ends], *ends))
        return tuple(jobs)

    @cached_property
    def job_index(self) -> dict[Occurrence, int]:
        return {(job.day, job.visit.id): job.number for job in self.jobs}

    @cached_property
    def visits(self) -> tuple[tuple[Visit, range], ...]:
        """Every visit of the caseload, with its jobs."""
        own = grouped((job.visit.id, job.number) for job in self.jobs)
        spans = {name: range(jobs[0], jobs[-1] + 1) for name, jobs in own.items()}
        return tuple((visit, spans.get(visit.id, range(0))) for visit in self.caseload.visits)

    @cached_property
    def jobs_on(self) -> dict[str, tuple[int, ...]]:
        return grouped((job.day, job.number) for job in self.jobs)

    @cached_property
    def jobs_at(self) -> dict[str, tuple[int, ...]]:
        """Each patient's jobs in the week. Duties at a place are not here."""
        patients = self.caseload.patient_by_id
        return grouped((job.visit.patient, job.number) for job in self.jobs if job.visit.patient in patients)

    @cached_property
    def diaries(self) -> tuple[tuple[int, ...], ...]:
        """The jobs of each patient's day, where there are several."""
        days = grouped(((patient, self.jobs[job].day), job) for patient, jobs in self.jobs_at.items() for job in jobs)
        return tuple(diary for diary in days.values() if len(diary) > 1)

    @cached_property
    def sites(self) -> dict[tuple[int, int], int]:
        """Each site's number, by where one enters and leaves it.

        The caseload's own come first. An escort gets a site that is entered at the patient's door and left where the
        escort ends, so no solver needs to know about escorts.
        """
        own = ((site, site) for site in range(len(self.legs.index)))
        ways = dict.fromkeys((*own, *map(self._ends, self.caseload.visits)))
        return {ends: number for number, ends in enumerate(ways)}

    @cached_property
    def modes(self) -> tuple[str, ...]:
        return tuple(sorted({shift.mode for shift in self.shifts})) or ("car",)

    @cached_property
    def travel(self) -> NDArray[np.int32]:
        """Ticks by mode, origin and destination."""
        ticks = np.empty((len(self.modes), len(self.sites), len(self.sites)), np.int32)
        self._fill(ticks, lambda *leg: np.rint(self.legs.minutes_between(*leg) * self.ticks_per_minute))
        return ticks

    @cached_property
    def km(self) -> NDArray[np.float32]:
        """Kilometres by mode, origin and destination."""
        km = np.empty(self.travel.shape, np.float32)
        self._fill(km, self.legs.km_between)
        return km

    def minutes(self, ticks: int) -> float:
        """Whole minutes stay whole numbers."""
        return ticks if self.ticks_per_minute == 1 else ticks / self.ticks_per_minute

    def reuse_travel(self, other: "Work") -> None:
        """Takes the travel times of a caseload with the same places and speeds, if its sites and modes are the same."""
        if self.modes == other.modes and self.sites == other.sites:
            self.travel = other.travel

    def _ends(self, visit: Visit) -> tuple[int, int]:
        return self.legs.index[visit.patient], self.legs.index[end_site(visit)]

    def _fill(self, matrices: NDArray[np.number], measure: Callable[[Indices, Indices, str], Figures]) -> None:
        """In blocks of rows, so that a large matrix needs no copy."""
        doors, exits = np.array(list(self.sites), np.intp).T
        step = max(1, CELLS_PER_BLOCK // len(doors))
        for matrix, mode in zip(matrices, self.modes, strict=True):
            for first in range(0, len(doors), step):
                matrix[first : first + step] = measure(exits[first : first + step, None], doors[None, :], mode)
