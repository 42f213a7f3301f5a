"""Every caseload packs into arrays of the same types, so the smallest compiles a search for all."""

import threading
from collections.abc import Callable
from functools import cache

from hhc_core.model.caseload import Caseload
from hhc_core.model.rows import Patient, Visit
from hhc_core.solvers.problem import Problem


def once_on_smallest(run: Callable[[Problem], object]) -> Callable[[], None]:
    """A second thread that calls the result waits until the first has finished."""
    lock = threading.Lock()

    @cache
    def load() -> None:
        visit = Visit(id="visit", patient="patient", minutes=1)
        run(Problem(Caseload(visits=(visit,), patients=(Patient(id="patient"),))))

    def warm_up() -> None:
        with lock:
            load()

    return warm_up
