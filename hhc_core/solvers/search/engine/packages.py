"""Patients on the waiting list, whose visits are planned all or none. A package's tally counts its planned jobs."""

from hhc_core.solvers.jit.compiled import inlined, inner
from hhc_core.solvers.jit.rng import below
from hhc_core.solvers.search.engine.case import NONE, Case, jobs_of
from hhc_core.solvers.search.engine.demand import days_lacking
from hhc_core.solvers.search.engine.place import close_up, take_out
from hhc_core.solvers.search.engine.requests import is_pinned, request
from hhc_core.solvers.search.engine.state import State


@inlined
def is_whole(case: Case, state: State, package: int) -> bool:
    return state.tallies[case.packages[package].tally] == case.packages[package].wanted


@inner
def draw_package(case: Case, state: State, whole: bool) -> int:
    """One that is taken on, or one that is not; NONE if there is no such."""
    offset = below(state.random, len(case.packages))
    for step in range(len(case.packages)):
        if is_whole(case, state, (offset + step) % len(case.packages)) == whole:
            return (offset + step) % len(case.packages)
    return NONE


@inner
def request_package(case: Case, state: State, package: int) -> None:
    """Queues a unit for each job that it lacks. Where the planner picks the days, any day stands for the best."""
    for member in range(case.packages[package].first_member, case.packages[package].end_member):
        lacking = days_lacking(case, state, case.members[member])
        for job in jobs_of(case, case.members[member]):
            if lacking > 0 and state.stops[job.first_task].round == NONE:
                request(case, state, job.first_task)
                lacking -= 1


@inner
def withdraw(case: Case, state: State, package: int) -> bool:
    """Takes out all of it that is not pinned. Returns whether that was anything; `close_up` must then follow."""
    took = False
    for member in range(case.packages[package].first_member, case.packages[package].end_member):
        for job in jobs_of(case, case.members[member]):
            unit = case.nodes[job.first_task].unit
            if state.stops[job.first_task].round != NONE and not is_pinned(case, state, unit):
                take_out(case, state, unit)
                took = True
    return took


@inner
def withdraw_partial(case: Case, state: State) -> bool:
    """A link may tie two packages, so that withdrawing one breaks the other. On failure the caller must undo."""
    again = True
    while again:
        again = False
        for package in range(len(case.packages)):
            if state.tallies[case.packages[package].tally] > 0 and not is_whole(case, state, package):
                again |= withdraw(case, state, package)
    return close_up(case, state)
