"""The engine's only entry point. Each further one would compile the whole engine again."""

from hhc_core.solvers.jit.compiled import by_reference, entry, inner
from hhc_core.solvers.search.engine.anneal import anneal
from hhc_core.solvers.search.engine.best import keep_as_best
from hhc_core.solvers.search.engine.build import build, probe
from hhc_core.solvers.search.engine.case import NEVER, Case
from hhc_core.solvers.search.engine.energy import weigh
from hhc_core.solvers.search.engine.finish import finish
from hhc_core.solvers.search.engine.journal import begin_with_all
from hhc_core.solvers.search.engine.load import load
from hhc_core.solvers.search.engine.pool import collect_all
from hhc_core.solvers.search.engine.state import State

PROBE, LOAD, BUILD, ADOPT, ANNEAL, FINISH, COLLECT = range(7)


@entry
def run(case_arrays: Case, state_arrays: State, command: int, rebuilds: int) -> None:
    _dispatch(by_reference(case_arrays), by_reference(state_arrays), command, rebuilds)


@inner
def _dispatch(case: Case, state: State, command: int, rebuilds: int) -> None:
    if command == ANNEAL:
        anneal(case, state, rebuilds)
    elif command == LOAD:
        load(case, state)
    elif command == FINISH:
        finish(case, state)
    elif command == ADOPT:
        _adopt(case, state)
    elif command == COLLECT:
        collect_all(case, state)
    elif command == PROBE:
        probe(case, state)
    else:
        build(case, state)


@inner
def _adopt(case: Case, state: State) -> None:
    """Weighs the plan as a whole, and takes it as the best so far."""
    begin_with_all(state)
    weigh(case, state)
    state.counts.unsaved = NEVER
    keep_as_best(state)
