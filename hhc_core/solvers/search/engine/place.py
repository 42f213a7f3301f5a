"""Puts a task at a position, or takes a unit out, and keeps all the totals true."""

from hhc_core.solvers.jit.compiled import inner
from hhc_core.solvers.search.engine.case import NONE, SHARED_STAFF, Case, breaks_of, edges_of, tasks_of
from hhc_core.solvers.search.engine.chain import close_round, link, reset_floors, unlink
from hhc_core.solvers.search.engine.continuity import may_share_staff, recount
from hhc_core.solvers.search.engine.demand import book
from hhc_core.solvers.search.engine.side_rules import enforce_side_rules
from hhc_core.solvers.search.engine.state import REBUILD, State
from hhc_core.solvers.search.engine.timing import retime


@inner
def place(
    case: Case, state: State, task: int, number: int, after: int, window: int, floor: int, allowance: float
) -> bool:
    """`enforce_side_rules` must follow. On failure the caller must undo."""
    if not link(case, state, task, number, after, window, floor, allowance):
        return False
    if case.rules.has_carer_costs:
        job = case.nodes[task].job
        for edge in edges_of(case, case.jobs[job].first_task):
            if edge.staff == SHARED_STAFF and not may_share_staff(case, state, job, case.nodes[edge.other].job):
                return False
        recount(case, state, task, number, 1)
    return True


@inner
def drop_breaks(case: Case, state: State, number: int) -> None:
    for node in breaks_of(case, number):
        if state.stops[node].round != NONE and (not case.nodes[node].pinned or state.rounds[number].visits == 0):
            unlink(case, state, node)


@inner
def take_out(case: Case, state: State, unit: int) -> None:
    """`close_up` must follow."""
    for task in tasks_of(case, unit):
        number = state.stops[task].round
        unlink(case, state, task)
        if case.rules.has_carer_costs:
            recount(case, state, task, number, -1)
        if state.rounds[number].visits == 0:
            drop_breaks(case, state, number)
            close_round(case, state, number)
        elif case.rules.has_side_rules or case.rules.has_steady:
            reset_floors(case, state, number)
    book(case, state, unit, -1)


@inner
def close_up(case: Case, state: State) -> bool:
    """Makes the plan valid again after removals. On failure the caller must undo."""
    return retime(case, state) and enforce_side_rules(case, state, REBUILD)
