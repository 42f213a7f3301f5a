"""Inserts what a plan lacks, without taking anything else out."""

import math

from hhc_core.solvers.jit.compiled import inner
from hhc_core.solvers.search.engine.case import NONE, OPTIONAL, Case
from hhc_core.solvers.search.engine.chain import reset_floors
from hhc_core.solvers.search.engine.demand import is_wanted
from hhc_core.solvers.search.engine.insert import insert
from hhc_core.solvers.search.engine.journal import begin, undo
from hhc_core.solvers.search.engine.packages import is_whole, request_package, withdraw_partial
from hhc_core.solvers.search.engine.place import close_up
from hhc_core.solvers.search.engine.recreate import fulfil, put_back, restore_times
from hhc_core.solvers.search.engine.requests import clear_requests
from hhc_core.solvers.search.engine.state import REBUILD, State
from hhc_core.solvers.search.engine.steady import holds_by_default


@inner
def _let_visits_start_early(case: Case, state: State, first_round: int, end_round: int) -> bool:
    state.counts.holds = False
    for number in range(first_round, end_round):
        reset_floors(case, state, number)
    return close_up(case, state)


@inner
def _add_unit(case: Case, state: State, unit: int) -> None:
    """Steady times give way if that is what it takes."""
    begin(state)
    state.counts.holds = holds_by_default(state)
    is_added = fulfil(case, state, unit, math.inf)
    if not is_added and case.rules.has_steady and is_wanted(case, state, unit, False):
        day = case.days[case.units[unit].day]
        is_added = _let_visits_start_early(case, state, day.first_round, day.end_round)
        is_added = is_added and fulfil(case, state, unit, math.inf)
        if is_added:
            restore_times(case, state)
    if not is_added:
        undo(state, REBUILD)
    state.is_requested[unit] = False


@inner
def _add_package(case: Case, state: State, package: int) -> None:
    """Not at the cost of a stand-in or an unmerged task, which rank higher."""
    for attempt in range(1 + case.rules.has_steady):
        begin(state)
        old, new = state.totals_at[REBUILD], state.totals
        state.counts.holds = holds_by_default(state)
        request_package(case, state, package)
        has_room = attempt == 0 or _let_visits_start_early(case, state, 0, len(state.rounds))
        fits = has_room and put_back(case, state, math.inf, False) and new.missing <= old.missing
        clear_requests(case, state)
        if fits and (new.missing < old.missing or (new.stand_ins <= old.stand_ins and new.unmerged <= old.unmerged)):
            return
        undo(state, REBUILD)


@inner
def build(case: Case, state: State) -> None:
    state.counts.blink = 0.0
    for unit in range(len(case.units)):
        is_missing = state.stops[case.units[unit].first_task].round == NONE
        state.is_requested[unit] = is_missing and case.units[unit].tier != OPTIONAL
    for unit in state.unit_order:
        if case.units[unit].tier != OPTIONAL:
            _add_unit(case, state, unit)
    for package in range(len(case.packages)):
        if not is_whole(case, state, package):
            _add_package(case, state, package)
    begin(state)
    if not withdraw_partial(case, state):
        undo(state, REBUILD)


@inner
def probe(case: Case, state: State) -> None:
    """In an empty plan, tries each unit that is marked as infeasible alone. Clears the mark of those that fit."""
    state.counts.blink, state.counts.holds = 0.0, False
    for unit in range(len(case.units)):
        begin(state)
        state.infeasible[unit] = state.infeasible[unit] and not insert(case, state, unit, math.inf)
        undo(state, REBUILD)
