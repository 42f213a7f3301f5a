"""The one queue of runs. It belongs to the process and not to a tab, so a run goes on when its tab is closed."""

import logging
import threading
import time
from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from queue import SimpleQueue

from hhc_core.model.caseload import Caseload
from hhc_core.model.errors import PlannerError, without_message
from hhc_core.model.plan import Plan
from hhc_core.model.report import Result
from hhc_core.model.variations import Variation
from hhc_core.scenarios.run import Run
from hhc_core.solvers import compilation, planner
from hhc_core.solvers.contract import Budget
from hhc_core.workspace import Workspace
from hhc_core.workspace.records import SavedCaseload

FINISHED_KEPT = 50

_log = logging.getLogger(__name__)
_lock = threading.Lock()
_runs: dict[str, Run] = {}


def submit(
    workspace: Workspace,
    saved: SavedCaseload,
    name: str,
    caseload: Caseload | None = None,
    *,
    budget: Budget | None = None,
    method: str = "auto",
    start: Plan | Run | None = None,
    variations: tuple[Variation, ...] = (),
    then: Callable[[Result, str], None] | None = None,
) -> Run:
    """Plans `caseload`, which is `saved` with other settings or `variations`, and saves the result as a scenario.

    An earlier run as `start` stands for the plan that it will have found. `then` gets the result and the scenario's
    id as soon as it is saved, in the queue's thread, so that it happens with the tab closed too.
    """
    chosen = caseload or saved.caseload

    def keep(run: Run, result: Result) -> None:
        if result is run.result:
            return
        run.result, run.best = result, result.plan
        if run.scenario_id:
            workspace.complete_scenario(run.scenario_id, result)
        else:
            run.scenario_id = workspace.add_scenario(saved, name, result, variations).id
            if then:
                then(result, run.scenario_id)
        run.state = "bounding"

    def work(run: Run) -> None:
        (planned, first), on_result = _starting_point(chosen, start), partial(keep, run)
        keep(run, planner.plan(planned, run.budget, method=method, start=first, on_result=on_result))

    return _enqueue(Run(label=name, caseload_id=saved.id, budget=budget or Budget(), work=work))


def submit_task(
    label: str, work: Callable[[Budget], object], budget: Budget | None = None, caseload_id: str | None = None
) -> Run:
    """Any other work that needs the cores."""
    return _enqueue(
        Run(label=label, caseload_id=caseload_id, budget=budget or Budget(), work=lambda it: work(it.budget))
    )


def runs(caseload_id: str | None = None) -> list[Run]:
    """Oldest first, the latest finished ones included."""
    with _lock:
        return [run for run in _runs.values() if caseload_id in (None, run.caseload_id)]


def dismiss(run_id: str) -> None:
    """Stops it and takes it off the list."""
    with _lock:
        if run := _runs.pop(run_id, None):
            run.stop()


def forget_all() -> None:
    for run in runs():
        dismiss(run.id)


def _starting_point(caseload: Caseload, start: Plan | Run | None) -> tuple[Caseload, Plan | None]:
    has_crew = bool(caseload.staff) or caseload.settings.teams is not None
    if not isinstance(start, Run):
        return caseload, start if has_crew else None  # the planner first has to choose the number of teams
    if start.result is None:
        return caseload, None
    if not has_crew:  # the plan comes with the teams chosen for it
        earlier = start.result.caseload
        caseload = caseload.with_settings(teams=earlier.settings.teams, balance_over=earlier.balance_over)
    return caseload, start.result.plan


def _enqueue(run: Run) -> Run:
    with _lock:
        for old in [other for other in _runs.values() if other.is_over][:-FINISHED_KEPT]:
            del _runs[old.id]
        _runs[run.id] = run
        _queue().put(run)
    return run


@cache
def _queue() -> SimpleQueue[Run]:
    """One run at a time, since each uses every core."""
    queue: SimpleQueue[Run] = SimpleQueue()

    def work() -> None:
        while True:
            _perform(queue.get())

    threading.Thread(target=work, name="hhc-runs", daemon=True).start()
    return queue


def _perform(run: Run) -> None:
    if not run.begin():
        return
    try:
        run.is_compiling = not compilation.is_compiled()
        compilation.warm_up()  # which does not count against the run's seconds
        run.is_compiling = False
        run.budget = _started_now(run)
        if run.work:
            run.work(run)
    except PlannerError as error:
        run.end("failed", str(error))
    except MemoryError:
        run.end("failed", "The computer ran out of memory. Close other programs, or plan fewer days at a time.")
    except Exception as error:
        _log.error("A run failed: %s", without_message(error))
        run.end("failed", "Planning failed because of a fault in HHC Planner. Nothing saved is lost. Please try again.")
    else:
        run.end("done")


def _started_now(run: Run) -> Budget:
    asked = run.budget

    def should_stop() -> bool:
        # A bound is worth less than the next plan, and one that is cut short is still valid.
        gives_way = run.state == "bounding" and any(other.state == "waiting" for other in runs())
        return run.is_stopping or gives_way or asked.should_stop()

    def on_plan(plan: Plan) -> None:
        run.best = plan

    return replace(asked, started=time.monotonic(), should_stop=should_stop, on_plan=on_plan)
