"""`hhc compare`: plans several scenarios of one caseload and writes them to a folder."""

import re
from argparse import Namespace
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import count

from hhc_core import files
from hhc_core.cli import progress
from hhc_core.cli.inputs import read_with, warn_of_reading, with_travel
from hhc_core.cli.terminal import Status, show, tell
from hhc_core.files.exports.disk import require_writable
from hhc_core.files.exports.results import result_names
from hhc_core.model.caseload import TABLES, Caseload
from hhc_core.model.errors import InputError, Notice
from hhc_core.scenarios.baseline import baseline_of
from hhc_core.scenarios.comparison import MEASURES, Comparison, Contender, Figures
from hhc_core.scenarios.comparison.sentences import summary
from hhc_core.solvers import planner

CURRENT = "current"
TABLE_FILE = "comparison.csv"
# A program may read these by position, so any other measure comes after them.
_FIRST_COLUMNS = """visits unplanned care_share travel waiting care km routes calls shortest_route mean_route
    longest_route busiest workload_gap duration_gap over_balance stand_ins late max_late handovers unfamiliar
    extra_carers unpreferred cost loyalty_breaks on_time"""
_COLUMNS = tuple(dict.fromkeys([*_FIRST_COLUMNS.split(), *MEASURES]))
# A name may hold colons and equals signs, and a time holds a colon: the name ends where a setting begins.
_END_OF_NAME = re.compile(r":(?=\s*[A-Za-z][\w -]*=|\s*$)")
_LAST_COLON = re.compile(r":(?!\d)(?=[^:]*$)")
EXAMPLE = 'Write it as "Even: objective=balance, weekly_loyalty=yes".'


def compare(options: Namespace) -> Status:
    """Each scenario gets the whole budget. All input is checked before the first is planned."""
    base, caseloads = _read(options, parse_scenarios(options.scenario))
    current = baseline_of(base)
    if current and CURRENT in caseloads:
        raise _mistake(f"The name '{CURRENT}' is taken by the caseload's current plan.", "Rename that scenario.")
    contenders = [Contender(CURRENT, current.figures)] if current else []
    folders = {name: options.out / folder for name, folder in zip(caseloads, folder_names(caseloads), strict=True)}
    require_writable(options.out, [TABLE_FILE], [options.caseload])
    for name, caseload in caseloads.items():
        require_writable(folders[name], result_names(caseload), [options.caseload])
    with progress.solving(options, solves=len(caseloads)) as budget:
        for name, caseload in caseloads.items():
            result = planner.plan(caseload, budget, method=options.method)
            files.write_result(result, folders[name])
            contenders.append(Contender(name, Figures(result)))
            tell(f"{name}: {result.report.indicators['unplanned']} left out. Written to {folders[name]}")
            if budget.should_stop():
                break
        rows = [{"scenario": it.name} | {name: it.figures.value(name) for name in _COLUMNS} for it in contenders]
        files.write_files(options.out, {TABLE_FILE: files.csv_bytes(rows)})
    show(summary(Comparison(contenders[0], tuple(contenders[1:]))), f"Written to {options.out}")
    return Status.DONE


def parse_scenarios(texts: Sequence[str]) -> dict[str, dict[str, str]]:
    """Each scenario's settings as text, by its name. Raises one `InputError` for all that is wrong."""
    parsed: dict[str, dict[str, str]] = {}
    problems = [] if texts else [Notice("No scenario was given.", EXAMPLE, "--scenario")]
    for text in texts:
        try:
            name, settings = _parse(text)
            if name in parsed:
                raise _mistake(f"The name '{name}' is taken.", "Give each a name of its own.")
            parsed[name] = settings
            files.parse_settings(settings)
        except InputError as error:
            problems += [replace(problem, table=f'--scenario "{text}"') for problem in error.problems]
    if problems:
        raise InputError(problems)
    return parsed


def folder_names(names: Iterable[str]) -> list[str]:
    """Distinct also where the file system ignores case."""
    taken, folders = {TABLE_FILE}, []
    for stem in map(files.safe_file_name, names):
        options = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
        folders.append(next(option for option in options if option.casefold() not in taken))
        taken.add(folders[-1].casefold())
    return folders


def _read(options: Namespace, asked: Mapping[str, Mapping[str, str]]) -> tuple[Caseload, dict[str, Caseload]]:
    """The caseload as it is, and each scenario's. It is read for each, since `week_of` can pick other rows."""
    base, readings = read_with(options), {name: read_with(options, **settings) for name, settings in asked.items()}
    warn_of_reading(options, dict.fromkeys(notice for one in (base, *readings.values()) for notice in one.warnings))
    prepared = with_travel(options, base.caseload)

    def ready(own: Caseload) -> Caseload:
        has_same_rows = all(getattr(own, table) == getattr(base.caseload, table) for table in TABLES)
        return replace(prepared if has_same_rows else with_travel(options, own), settings=own.settings)

    return prepared, {name: ready(reading.caseload) for name, reading in readings.items()}


def _parse(text: str) -> tuple[str, dict[str, str]]:
    if colon := _END_OF_NAME.search(text) or _LAST_COLON.search(text):
        name, rest = text[: colon.start()], text[colon.end() :]
    else:
        name, rest = "" if "=" in text else text, ""
    if not name.strip():
        raise _mistake("It has no name.")
    settings: dict[str, str] = {}
    for part in filter(str.strip, rest.split(",")):
        key, has_value, value = (piece.strip() for piece in part.partition("="))
        if has_value and key in settings:
            raise _mistake(f"'{key}' is set twice.", "Keep one.")
        if has_value:
            settings[key] = value
        elif settings:  # the comma was part of a value: plan_days=Mon,Tue or detour=1,5
            settings[next(reversed(settings))] += f",{key}"
        else:
            raise _mistake(f"'{key}' has no value.")
    return name.strip(), settings


def _mistake(message: str, remedy: str = EXAMPLE) -> InputError:
    return InputError([Notice(message, remedy)])
