"""Tells a scan what each carer would cost in continuity, now and for the patient's visits still to be inserted.

`familiarity` holds a discount for each carer, and in its last cell the cost of one who has none.
"""

import math

from hhc_core.solvers.jit.compiled import inner
from hhc_core.solvers.search.engine.candidates import LOOKAHEAD_STAFF, NEAR
from hhc_core.solvers.search.engine.case import NONE, Case, members_of
from hhc_core.solvers.search.engine.continuity import clear_staff_counts, count_staff, is_begun, take_most_frequent
from hhc_core.solvers.search.engine.scan import scan
from hhc_core.solvers.search.engine.state import State

LOOKAHEAD = 2  # the row of `positions` used for looking ahead


@inner
def _favour_known(case: Case, state: State, task: int, task_set: int, penalty: float) -> None:
    """A new face costs nothing until the set has as many as it may have, or as the visit needs."""
    faces = count_staff(case, state, task_set)[1]
    has_regulars = task_set == case.nodes[task].series or task_set == case.nodes[task].capped
    needed = case.task_sets[task_set].most_carers or case.nodes[task].crew
    if faces >= needed:
        state.familiarity[-1] += penalty
    if faces > needed and has_regulars:
        least = 0
        for rank in range(faces):
            staff, attendances = take_most_frequent(state, faces)
            least = attendances if rank < needed else least
            state.familiarity[staff] -= penalty * (attendances >= least)
    for face in range(faces):
        staff = state.faces[face]
        state.familiarity[staff] -= penalty * (faces >= needed and state.staff_counts[staff] > 0)
    clear_staff_counts(state, faces)


@inner
def _cost_of_parting(case: Case, state: State, task: int, other: int) -> float:
    one, two, rules = case.nodes[task], case.nodes[other], case.rules
    if one.series != NONE and one.series == two.series:
        return float(state.params.per_stand_in)
    if one.capped != NONE and one.capped == two.capped:
        return state.params.per_stand_in / case.task_sets[one.capped].most_carers
    hands_over = two.diary != NONE and (one.diary == two.diary or one.series != NONE)
    return float(rules.per_extra_carer + rules.per_handover * hands_over)


@inner
def _choose_lookahead_staff(case: Case, state: State, task: int) -> None:
    """Fills `lookahead_staff` with the carers for whom the task is cheapest."""
    counts = state.counts
    counts.lookahead_staff = 0
    for row in range(scan(case, state, task, LOOKAHEAD, state.params.lookahead_shortlist, math.inf, NEAR)):
        staff, is_new = case.shifts[state.positions[LOOKAHEAD, row].round].staff, True
        for index in range(counts.lookahead_staff):
            is_new &= state.lookahead_staff[index] != staff
        if is_new and counts.lookahead_staff < state.params.most_lookahead_staff * case.nodes[task].crew:
            state.lookahead_staff[counts.lookahead_staff] = staff
            counts.lookahead_staff += 1


@inner
def _look_ahead(case: Case, state: State, task: int, task_set: int) -> None:
    """Prices each carer by their regret on the set's other waiting visits, so the first one picks well for all."""
    has_staff = False
    for other in members_of(case, task_set):
        unit = case.nodes[other].unit
        if unit == case.nodes[task].unit or not case.nodes[other].leads or not state.is_requested[unit]:
            continue
        if not has_staff:
            _choose_lookahead_staff(case, state, task)
            has_staff = True
        penalty = _cost_of_parting(case, state, task, other)
        listed = scan(case, state, other, LOOKAHEAD, state.params.lookahead_shortlist, math.inf, LOOKAHEAD_STAFF)
        for row in range(listed):
            position = state.positions[LOOKAHEAD, row]
            staff = case.shifts[position.round].staff
            if state.staff_counts[staff] == 0:
                state.staff_counts[staff] = 1
                state.regret[staff] -= max(0.0, penalty - position.cost + state.positions[LOOKAHEAD, 0].cost)
        for row in range(listed):
            state.staff_counts[case.shifts[state.positions[LOOKAHEAD, row].round].staff] = 0
    least = 0.0
    for staff in range(len(case.people)):
        least = min(least, state.regret[staff])
    for staff in range(len(case.people)):
        state.lookahead[staff], state.regret[staff] = state.regret[staff] - least, 0.0


@inner
def prepare_familiarity(case: Case, state: State, task: int, looks_ahead: bool) -> None:
    node, rules = case.nodes[task], case.rules
    state.familiarity[:] = state.lookahead[:] = 0.0
    own = node.series if node.series != NONE else node.patient
    if looks_ahead and own != NONE and not is_begun(case, state, own):
        _look_ahead(case, state, task, node.patient if node.patient != NONE else own)
    if node.series != NONE:
        _favour_known(case, state, task, node.series, state.params.per_stand_in)
    if node.capped != NONE:
        _favour_known(case, state, task, node.capped, state.params.per_stand_in)
    if node.patient != NONE and rules.per_extra_carer > 0:
        _favour_known(case, state, task, node.patient, rules.per_extra_carer)
    if node.diary != NONE:
        _favour_known(case, state, task, node.diary, rules.per_handover / case.nodes[task].crew)
