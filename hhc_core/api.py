"""The Python API, which `hhc_core` exports: read, plan, check and write."""

import warnings
from collections.abc import Iterable, Sequence
from datetime import date
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING
from weakref import WeakValueDictionary

from hhc_core import explain, files, rules, schedules
from hhc_core.model.caseload import Caseload as Caseload
from hhc_core.model.errors import InputError as InputError
from hhc_core.model.errors import Notice
from hhc_core.model.errors import PlannerError as PlannerError
from hhc_core.model.plan import Plan as Plan
from hhc_core.model.report import Report as Report
from hhc_core.model.report import Result as Result
from hhc_core.solvers.contract import Budget

if TYPE_CHECKING:
    from hhc_core.rota.series import RotaRun

AnyPath = str | PathLike[str]
_warned_of: WeakValueDictionary[int, Caseload] = WeakValueDictionary()


class InputWarning(UserWarning):
    """Something doubtful in a caseload or schedule that could still be read."""


def read_caseload(
    source: AnyPath | Sequence[AnyPath], *, recipe: AnyPath | None = None, strict: bool = False, **settings: object
) -> Caseload:
    """Reads a folder, zip, workbook or one or more tables. Settings are given as for `--set`, or as Python values.

    Raises `InputError` with every problem found. Doubts are issued as `InputWarning`; with `strict`, an open question
    is an error. `recipe` is the file that `hhc read` writes.
    """
    paths = [source] if isinstance(source, str | PathLike) else source
    reading = files.read_caseload(
        [Path(path) for path in paths],
        {name: _text(value) for name, value in settings.items()},
        recipe=files.load_recipe(Path(recipe)) if recipe else None,
        strict=strict,
    )
    _issue(reading.warnings)
    _warned_of[id(reading.caseload)] = reading.caseload
    return reading.caseload


def read_schedule(source: AnyPath, caseload: Caseload) -> Plan:
    """Reads a `schedule.csv` or a hand-made plan, and works out the departures, breaks and returns that it lacks."""
    doubts: list[Notice] = []
    appointments = files.read_schedule(Path(source), caseload, warn=doubts.extend)
    _issue(doubts)
    return schedules.complete(caseload, appointments)


def plan(
    caseload: Caseload,
    *,
    seconds: float = 10,
    method: str = "auto",
    seed: int = 0,
    workers: int | None = None,
    iterations: int | None = None,
) -> Result:
    """Plans the caseload, with the options of `hhc plan`. The first call on a computer compiles for about a minute."""
    from hhc_core.solvers import planner

    _issue(_new_cautions(caseload))
    return planner.plan(
        caseload, Budget(seconds=seconds, seed=seed, workers=workers, iterations=iterations), method=method
    )


def plan_rota(
    caseload: Caseload,
    weeks: int,
    *,
    usual: AnyPath | Plan | None = None,
    seconds: float = 10,
    seed: int = 0,
    workers: int | None = None,
    iterations: int | None = None,
) -> "RotaRun":
    """Plans so many weeks from the usual rota, with the options of `hhc rota`. `usual` is what `--from` takes."""
    from hhc_core.rota import series

    _issue(_new_cautions(caseload))
    if isinstance(usual, str | PathLike):
        doubts: list[Notice] = []
        usual = series.read_usual(Path(usual), caseload, doubts.extend)
        _issue(doubts)
    budget = Budget(seconds=seconds, seed=seed, workers=workers, iterations=iterations)
    return series.plan_rota(caseload, weeks, usual, budget)


def check(caseload: Caseload, plan: Plan) -> Report:
    """The plan's faults and indicators."""
    return rules.check(caseload, plan)


def write_result(result: Result, folder: AnyPath) -> None:
    """Writes the files of `hhc plan`."""
    files.write_result(result, folder)


def write_rota(rota: "RotaRun", folder: AnyPath, *, timesheets: bool | tuple[date, date] = False) -> None:
    """Writes the files of `hhc rota`, with timesheets for all of its weeks or from one date to another."""
    from hhc_core.rota import writing

    span = () if isinstance(timesheets, bool) else timesheets
    writing.write_rota(rota, Path(folder), rota.timesheets(*span) if timesheets else None)


def _new_cautions(caseload: Caseload) -> tuple[Notice, ...]:
    """Reading has warned of a caseload already, but not of a copy with other settings."""
    return () if id(caseload) in _warned_of else explain.cautions(caseload)


def _issue(doubts: Iterable[Notice]) -> None:
    for notice in doubts:
        warnings.warn(str(notice), InputWarning, stacklevel=3)


def _text(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list | tuple):
        return ";".join(map(str, value))
    return "" if value is None else str(value)
