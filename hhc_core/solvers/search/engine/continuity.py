"""What depends on who attends: loyalty, handovers, different faces, preferences and changes to the plan in use."""

from hhc_core.solvers.jit.compiled import inlined, inner
from hhc_core.solvers.search.engine.case import DIFFERENT_STAFF, NONE, REPLACEMENT, STRANGER, Case, edges_of, members_of
from hhc_core.solvers.search.engine.journal import set_tally
from hhc_core.solvers.search.engine.state import State


@inlined
def is_begun(case: Case, state: State, task_set: int) -> bool:
    """Whether any of its tasks is planned."""
    for task in members_of(case, task_set):  # noqa: SIM110 (numba has no `any`)
        if state.stops[task].round != NONE:
            return True
    return False


@inner
def count_staff(case: Case, state: State, task_set: int) -> tuple[int, int, int]:
    """Lists its carers in `faces`, and how often in `staff_counts`. Returns attendances, faces, largest crew."""
    attendances = faces = largest = 0
    for task in members_of(case, task_set):
        if state.stops[task].round != NONE:
            staff = case.shifts[state.stops[task].round].staff
            state.faces[faces] = staff
            faces += state.staff_counts[staff] == 0
            state.staff_counts[staff] += 1
            attendances += 1
            largest = max(largest, case.nodes[task].crew)
    return attendances, faces, largest


@inlined
def take_most_frequent(state: State, faces: int) -> tuple[int, int]:
    """Takes the carer with most attendances out of `staff_counts`. Returns them and their count."""
    regular = state.faces[0]
    for face in range(1, faces):
        if state.staff_counts[state.faces[face]] > state.staff_counts[regular]:
            regular = state.faces[face]
    most, state.staff_counts[regular] = state.staff_counts[regular], 0
    return regular, most


@inlined
def clear_staff_counts(state: State, faces: int) -> None:
    for face in range(faces):
        state.staff_counts[state.faces[face]] = 0


@inner
def _stand_ins(case: Case, state: State, task_set: int) -> int:
    attendances, faces, largest = count_staff(case, state, task_set)
    regulars = case.task_sets[task_set].most_carers or largest
    for _ in range(regulars if faces > regulars else 0):
        attendances -= take_most_frequent(state, faces)[1]
    clear_staff_counts(state, faces)
    return attendances if faces > regulars else 0


@inner
def count_extra_carers(case: Case, state: State, patient: int) -> int:
    _, faces, largest = count_staff(case, state, patient)
    clear_staff_counts(state, faces)
    return max(0, faces - largest)


@inner
def _are_one_call(case: Case, state: State, earlier: int, later: int) -> bool:
    if state.stops[later].start < state.stops[earlier].start + state.stops[earlier].minutes:
        return True
    for edge in edges_of(case, earlier):  # noqa: SIM110 (numba has no `any`)
        if edge.other == later and edge.staff == DIFFERENT_STAFF:
            return True
    return False


@inner
def _sort_into_calls(case: Case, state: State, diary: int) -> int:
    """Fills `calls` with the planned tasks by start, each beside the first row of its call. Returns how many."""
    calls, count = state.calls, 0
    for task in members_of(case, diary):
        row = count
        if state.stops[task].round != NONE:
            while row > 0 and state.stops[calls[row - 1, 0]].start > state.stops[task].start:
                calls[row, 0] = calls[row - 1, 0]
                row -= 1
            calls[row, 0] = task
            count += 1
    for later in range(count):
        calls[later, 1] = later
        for earlier in range(later):
            if _are_one_call(case, state, calls[earlier, 0], calls[later, 0]):
                kept, merged = min(calls[earlier, 1], calls[later, 1]), max(calls[earlier, 1], calls[later, 1])
                for row in range(later + 1):
                    calls[row, 1] = kept if calls[row, 1] == merged else calls[row, 1]
    return count


@inner
def count_handovers(case: Case, state: State, diary: int) -> int:
    calls, count, handovers, previous = state.calls, _sort_into_calls(case, state, diary), 0, 0
    for call in range(1, count):
        if calls[call, 1] == call:
            shared = False
            for one in range(previous, count):
                for other in range(call, count):
                    if calls[one, 1] == previous and calls[other, 1] == call:
                        shared |= state.stops[calls[one, 0]].round == state.stops[calls[other, 0]].round
            handovers += not shared
            previous = call
    return handovers


@inner
def _is_changed(case: Case, state: State, job: int) -> int:
    for task in range(case.jobs[job].first_task, case.jobs[job].end_task):
        stop = state.stops[task]
        if stop.round != NONE:
            flags = case.flags[case.nodes[task].profile, case.shifts[stop.round].slot]
            if flags & REPLACEMENT or case.windows[stop.window].moved:
                return 1
    return 0


@inner
def recount(case: Case, state: State, task: int, number: int, sign: int) -> None:
    """Updates the totals for a task that has just joined (+1) or left (-1) round `number`."""
    node, totals, rules = case.nodes[task], state.totals, case.rules
    slot = case.shifts[number].slot
    totals.score += sign * case.prices[node.profile, slot]
    totals.stand_ins += sign * (case.flags[node.profile, slot] & STRANGER != 0)
    if node.series != NONE:
        totals.stand_ins += set_tally(state, case.task_sets[node.series].tally, _stand_ins(case, state, node.series))
    if node.capped != NONE:
        totals.stand_ins += set_tally(state, case.task_sets[node.capped].tally, _stand_ins(case, state, node.capped))
    if node.patient != NONE and rules.per_extra_carer > 0:
        extra = count_extra_carers(case, state, node.patient)
        totals.score += rules.per_extra_carer * set_tally(state, case.task_sets[node.patient].tally, extra)
    if node.diary != NONE:
        handovers = count_handovers(case, state, node.diary)
        totals.score += rules.per_handover * set_tally(state, case.task_sets[node.diary].tally, handovers)
    if case.jobs[node.job].in_reference:
        totals.changes += set_tally(state, rules.first_job_tally + node.job, _is_changed(case, state, node.job))


@inner
def may_share_staff(case: Case, state: State, job: int, other: int) -> bool:
    """Whether two crews have someone in common, or are not both complete."""
    for one in range(case.jobs[job].first_task, case.jobs[job].end_task):
        for two in range(case.jobs[other].first_task, case.jobs[other].end_task):
            first, second = state.stops[one].round, state.stops[two].round
            if first == second or min(first, second) == NONE:
                return True
    return False
