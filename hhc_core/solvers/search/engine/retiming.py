"""A move that changes no round: a few recurring visits in a row get earlier or later, on all their days at once."""

from hhc_core.solvers.jit.compiled import inner
from hhc_core.solvers.jit.rng import below, uniform
from hhc_core.solvers.search.engine.case import NONE, Case, members_of
from hhc_core.solvers.search.engine.place import close_up
from hhc_core.solvers.search.engine.requests import draw_seed
from hhc_core.solvers.search.engine.state import State
from hhc_core.solvers.search.engine.steady import set_usual_time
from hhc_core.solvers.search.engine.timing import release


@inner
def _shift(case: Case, state: State, task_set: int, step: int) -> None:
    usual = max(0, state.tallies[case.task_sets[task_set].tally] + step)
    set_usual_time(case, state, task_set, usual)
    for member in members_of(case, task_set):
        stop = state.stops[member]
        if stop.round != NONE:
            stop.floor = max(case.windows[stop.window].opens, min(usual - case.rules.tolerance, stop.latest))
            release(state, member)


@inner
def shift_usual_times(case: Case, state: State) -> bool:
    """Moves a visit and some before it later, or it and some after it earlier. On failure the caller must undo."""
    node, step = draw_seed(case, state), 1 + int(state.params.longest_step * uniform(state.random) ** 2)
    goes_back, shifted = uniform(state.random) < 0.5, False
    step = step if goes_back == (uniform(state.random) < state.params.closing_share) else -step
    for _ in range(1 + below(state.random, state.params.longest_string) if state.stops[node].round != NONE else 0):
        task_set = case.nodes[node].steady
        if task_set != NONE and case.task_sets[task_set].preferred == NONE:
            _shift(case, state, task_set, step)
            shifted = True
        node = state.stops[node].prev if goes_back else state.stops[node].next
        if node == NONE:
            break
    return shifted and close_up(case, state)
