"""Between chromosomes and plans. A gene is one carer's attendance at a job, and its value is that carer's shift."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from hhc_core.model.plan import Plan
from hhc_core.solvers.forms.kinds import Gap, Window
from hhc_core.solvers.jit.records import numbers
from hhc_core.solvers.problem import Job, Problem
from hhc_core.solvers.search.allocation import empty_state
from hhc_core.solvers.search.engine.case import NONE, Case
from hhc_core.solvers.search.engine.state import State
from hhc_core.solvers.search.packing import pack
from hhc_core.solvers.search.packing.node_index import NodeIndex
from hhc_core.solvers.search.translation import read_plan
from hhc_core.solvers.studies.genetic import decoding
from hhc_core.solvers.studies.genetic.decoding import Genes, Order, Reals
from hhc_core.solvers.studies.genetic.operators import Repair
from hhc_core.solvers.terms import Staffing

NEVER = Window(opens=1, closes=0)


class Encoding:
    """Genes lie in the order of decoding, and a job that no one on duty could do has none."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._index = problem, NodeIndex(problem)
        seats = [_seats(problem, *pair) for pair in zip(problem.jobs, _able_shifts(problem), strict=True)]
        opens, staffable = _openings(problem), (job for job, own in enumerate(seats) if all(own))
        self._jobs = sorted(staffable, key=lambda job: (opens[job], problem.starts[job][0].due))
        qualified = [shifts for job in self._jobs for shifts in seats[job]]
        self.jobs, self.genes, self.shifts = len(self._jobs), len(qualified), len(problem.shifts)
        self.repair = Repair(qualified, self.shifts)

    def evaluate(self, chromosomes: Genes) -> tuple[Reals, Reals]:
        """Each row's score, and its penalties in minutes."""
        scores, penalties = np.empty(len(chromosomes)), np.empty(len(chromosomes))
        decoding.evaluate(*self._arrays, chromosomes, scores, penalties)
        return scores, penalties

    def encode(self, plan: Plan) -> Genes:
        """Who attends in this plan; a chromosome has no room for its order and times. It may need repair."""
        genes: list[int] = []
        for job in (self._problem.jobs[number] for number in self._jobs):
            crew, seats = plan.attendances.get((job.day, job.visit.id), {}), job.visit.staff_needed
            genes += ([self._problem.shift_index.get((job.day, staff), 0) for staff in crew] + [0] * seats)[:seats]
        return np.array(genes, np.int32)

    def decode(self, genes: Genes) -> Plan:
        """A valid plan if the chromosome has no penalty."""
        self.evaluate(genes[None, :])
        return read_plan(self._index, self._arrays[1])

    @cached_property
    def _arrays(self) -> tuple[Case, State, Order]:
        case, tasks = pack(self._index), numbers(task for job in self._jobs for task in self._index.tasks_of[job])
        genes = np.full(len(case.nodes), len(tasks))
        genes[tasks] = range(len(tasks))
        diaries, patients = (numbers(set(case.nodes[field].tolist()) - {NONE}) for field in ("diary", "patient"))
        order = Order(tasks, numbers(genes), diaries, patients, self._problem.ticks_per_minute)
        return case, empty_state(case, np.random.SeedSequence(0), 0), order


def _seats(problem: Problem, job: Job, able_shifts: list[int]) -> list[list[int]]:
    """For each carer that the job needs, the shifts that qualify. A hard job takes carers whom its patient knows."""
    able, staffing = {problem.shifts[number].staff: number for number in able_shifts}, problem.staffing[job.number]
    seats = [[able.pop(staff)] if staff in able else [] for staff in staffing.required]
    wanted = staffing.size - len(seats)
    if len(able) < wanted:
        return [[]]
    known = [number for staff, number in able.items() if not staffing.is_stranger(staff)]
    if len(known) >= wanted:
        return seats + [known] * wanted
    strangers = [number for number in able.values() if number not in known]
    return seats + [[number] for number in known] + [strangers] * (wanted - len(known))


def _able_shifts(problem: Problem) -> Iterator[list[int]]:
    """For each job, the shifts that may attend, and would have time if they had nothing else to do."""
    duties, ticks = problem.duties, problem.ticks_per_minute
    places = [(duty.mode, duty.origin, duty.destination) for duty in duties]
    modes, origins, destinations = np.array(places, dtype=np.intp).reshape(-1, 3).T
    leaves, due_back = np.array([(duty.opens, duty.closes) for duty in duties]).reshape(-1, 2).T
    masks: dict[tuple[str, Staffing], NDArray[np.bool_]] = {}
    for job, staffing, windows in zip(problem.jobs, problem.staffing, problem.starts, strict=True):
        if (job.day, staffing) not in masks:
            masks[job.day, staffing] = np.array([problem.may_attend(job, shift) for shift in problem.shifts], np.bool_)
        opens, _, closes = windows[0] if windows else NEVER
        start = np.maximum(opens, leaves + problem.travel[modes, origins, job.site] / ticks)
        back = start + job.visit.minutes + problem.travel[modes, job.site, destinations] / ticks
        yield np.flatnonzero(masks[job.day, staffing] & (start <= closes) & (back <= due_back)).tolist()


def _openings(problem: Problem) -> list[float]:
    """When each window opens, or later where a gap says so: that sorts a job after its prerequisite."""
    opens = [windows[0].opens if windows else 0 for windows in problem.starts]
    for _ in problem.forms(Gap):  # enough rounds for the longest chain, and an end to a contradictory cycle
        before = opens.copy()
        for gap in problem.forms(Gap):
            opens[gap.second] = max(opens[gap.second], opens[gap.first] + gap.least)
            opens[gap.first] = max(opens[gap.first], opens[gap.second] - gap.most)
        if opens == before:
            break
    return opens
