"""Chooses what a rebuild takes out: strings of stops near one task (Christiaens and Vanden Berghe, 2020)."""

from hhc_core.solvers.jit.compiled import inner
from hhc_core.solvers.jit.rng import below, uniform
from hhc_core.solvers.search.engine.case import NONE, OPTIONAL, Case, jobs_of, members_of
from hhc_core.solvers.search.engine.demand import days_lacking, is_wanted
from hhc_core.solvers.search.engine.exchange import request_exchange
from hhc_core.solvers.search.engine.packages import draw_package, request_package, withdraw
from hhc_core.solvers.search.engine.requests import draw_seed, request, requested
from hhc_core.solvers.search.engine.state import State


@inner
def _request_string(case: Case, state: State, task: int, length: int) -> int:
    shift, node, taken = case.shifts[state.stops[task].round], task, 0
    is_split = length > 1 and uniform(state.random) < state.params.split_share
    spared = 1 + below(state.random, length - 1) if is_split else NONE
    length += is_split
    for _ in range(below(state.random, length)):
        node = node if state.stops[node].prev == shift.leave else state.stops[node].prev
    for step in range(length):
        if node < case.rules.tasks and step != spared:
            taken += request(case, state, node)
        node = node if node == shift.back else state.stops[node].next
    return taken


@inner
def request_strings(case: Case, state: State, seed: int, wanted: int) -> None:
    """At most one string from each round, going through the seed's neighbours from the nearest on."""
    longest = 1 + below(state.random, state.params.longest_string)
    state.counts.sweep += 1
    for rank in range(-1, case.neighbours.shape[1]):
        task = seed if rank < 0 else case.neighbours[seed, rank]
        if task == NONE or wanted <= 0:
            return
        number = state.stops[task].round
        if number != NONE and state.seen_rounds[number] != state.counts.sweep:
            if longest > 1:
                state.seen_rounds[number] = state.counts.sweep
            length = 1 + below(state.random, min(longest + 1, state.rounds[number].visits, wanted))
            wanted -= _request_string(case, state, task, length)


@inner
def request_round(case: Case, state: State, number: int) -> None:
    node = case.shifts[number].leave
    while node != NONE:
        if node < case.rules.tasks:
            request(case, state, node)
        node = state.stops[node].next


@inner
def request_other_days(case: Case, state: State) -> None:
    """Adds the rest of each queued visit's week, and often of its patient's: they change carer as a whole."""
    whole_patient = uniform(state.random) < state.params.patient_share
    for unit in requested(state):
        node = case.nodes[case.units[unit].first_task]
        own = node.series if node.series != NONE else node.steady
        task_set = node.patient if node.patient != NONE and (whole_patient or own == NONE) else own
        if task_set != NONE:
            for member in members_of(case, task_set):
                if state.stops[member].round != NONE:
                    request(case, state, member)
        if case.demands[case.jobs[node.job].demand].picks_days:
            for job in jobs_of(case, case.jobs[node.job].demand):
                if state.stops[job.first_task].round != NONE:
                    request(case, state, job.first_task)


@inner
def request_left_out(case: Case, state: State) -> int:
    """Queues a few units that are left out. Returns a task of the first, or NONE if there are none."""
    seed, units, found = NONE, len(case.units), 0
    offset, most = below(state.random, units), 1 + below(state.random, state.params.most_rescued)
    retries_infeasible = uniform(state.random) < state.params.retry_share
    for step in range(units):
        unit = (offset + step) % units
        task = case.units[unit].first_task
        is_missing = state.stops[task].round == NONE and case.units[unit].tier != OPTIONAL
        if is_missing and (retries_infeasible or not state.infeasible[unit]):
            demand = case.jobs[case.nodes[task].job].demand
            # The days that a visit has may leave no room for those that it lacks.
            is_short = case.demands[demand].picks_days and days_lacking(case, state, demand) > 0
            if is_short or is_wanted(case, state, unit, False):
                request(case, state, task)
                seed, found = task if seed == NONE else seed, found + 1
                if found == most:
                    break
    return seed


@inner
def worst_task(case: Case, state: State, fallback: int) -> int:
    """The first of a few tasks drawn at random that is late or has a handover."""
    for _ in range(state.params.worst_draws):
        task = case.movable[below(state.random, len(case.movable))]
        stop, diary = state.stops[task], case.nodes[task].diary
        if stop.round != NONE and (
            stop.start > stop.due or (diary != NONE and state.tallies[case.task_sets[diary].tally])
        ):
            return int(task)
    return fallback


@inner
def request_admission(case: Case, state: State) -> None:
    """Queues a declined package and some stops in its way. Now and then another package makes room for it."""
    package = draw_package(case, state, False)
    rival = draw_package(case, state, True) if uniform(state.random) < state.params.replace_share else NONE
    if rival != NONE:
        withdraw(case, state, rival)
    request_package(case, state, package)
    density = uniform(state.random) ** 2
    for unit in requested(state):
        if uniform(state.random) < density:
            seed = case.units[unit].first_task
            request_strings(case, state, seed, 1 + below(state.random, state.params.least_removed + 1))


@inner
def choose_ruin(case: Case, state: State) -> bool:
    """Fills the queue. Returns whether it holds units that were left out."""
    params, seed = state.params, NONE
    if state.totals.missing > 0 and uniform(state.random) < params.rescue_share:
        seed = request_left_out(case, state)
    rescues, lot = seed != NONE, uniform(state.random)
    all_week = case.rules.ties_days and uniform(state.random) < params.week_share
    wanted = params.least_removed + below(state.random, params.most_removed - params.least_removed + 1)
    if not rescues:
        seed = draw_seed(case, state)
        if (state.totals.max_late > 0 or case.rules.per_handover > 0) and uniform(state.random) < params.worst_share:
            seed = worst_task(case, state, seed)
    cut = request_exchange(case, state, all_week) if lot < params.exchange_share and not rescues else NONE
    if cut != NONE:
        if uniform(state.random) < params.mend_share:
            request_strings(case, state, cut, 1 + wanted // 3)
        return False
    if state.stops[seed].round != NONE and lot > 1 - params.clear_share:
        request_round(case, state, state.stops[seed].round)
    request_strings(case, state, seed, 1 + int(wanted * params.week_ruin) if all_week else wanted)
    if all_week:
        request_other_days(case, state)
    return rescues
