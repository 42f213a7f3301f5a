"""`hhc plan`, `check` and `replan`. All input is read and checked before anything is planned or written."""

import json
from argparse import Namespace

from hhc_core import files, rules, schedules
from hhc_core.cli import progress, reporting
from hhc_core.cli.inputs import load_caseload
from hhc_core.cli.terminal import Status, show, warn
from hhc_core.explain import remarks
from hhc_core.files.cells.times import parse_time
from hhc_core.files.cells.words import Unreadable
from hhc_core.files.exports.disk import require_writable
from hhc_core.files.exports.results import ResultWriter, result_names
from hhc_core.model.caseload import Caseload
from hhc_core.model.errors import InputError, Notice
from hhc_core.rota.calls import call_rows
from hhc_core.scenarios.baseline import baseline_of
from hhc_core.scenarios.best_changes import best_within
from hhc_core.solvers import planner
from hhc_core.views.headline import cautions, plan_summary


def plan(options: Namespace) -> Status:
    caseload = load_caseload(options)
    require_writable(options.out, result_names(caseload), [options.caseload])
    if options.max_changes is not None:
        return _best_changes(options, caseload)
    write = ResultWriter(options.out)
    with progress.solving(options, describe=lambda best: plan_summary(rules.check(caseload, best))) as budget:
        # The plan is written as soon as it exists, and again with its bound.
        result = planner.plan(caseload, budget, method=options.method, on_result=write)
        write(result)
    warn(cautions(result))
    baseline = baseline_of(caseload)
    show(*reporting.result_lines(result, baseline), f"Written to {options.out}")
    return Status.DONE


def _best_changes(options: Namespace, caseload: Caseload) -> Status:
    from hhc_core.views.best_changes import step_lines

    baseline = baseline_of(caseload)
    if baseline is None:
        remedy = "Add a current_plan table, or give the schedule to `hhc replan` with --max-changes."
        raise InputError([Notice("The caseload has no current plan to change.", remedy, table="--max-changes")])
    if options.method not in ("auto", "search"):
        raise InputError([Notice("Only the search can count changes.", "Leave out --method.", table="--max-changes")])
    with progress.solving(options) as budget:
        result = best_within(caseload, baseline.result.plan, options.max_changes, budget, options.method)
        files.write_result(result, options.out)
    warn(cautions(result))
    show(*reporting.result_lines(result, baseline), *step_lines(result, baseline.result.plan))
    show(f"Written to {options.out}")
    return Status.DONE


def check(options: Namespace) -> Status:
    caseload = load_caseload(options)
    schedule = files.read_schedule(options.schedule, caseload, warn=warn)
    report = rules.check(caseload, schedules.complete(caseload, schedule))
    warn(remarks(caseload, report))
    if options.json:
        show(*json.dumps(reporting.check_json(report), indent=2).splitlines())
    else:
        show(*reporting.check_lines(caseload, report))
    return Status.FAULTS if report.faults else Status.DONE


def replan(options: Namespace) -> Status:
    from hhc_core.rota.replanning.from_file import replan as replanned

    now = None if options.now is None else _time_now(options.now)
    caseload = load_caseload(options)
    schedule = files.read_schedule(options.schedule, caseload, warn=warn)
    require_writable(options.out, [*result_names(caseload), "calls.csv"], [options.caseload])
    flags = {name: getattr(options, name) for name in ("absent", "day", "max_changes")}
    with progress.solving(options) as budget:
        after = replanned(caseload, schedule, now=now, budget=budget, **flags)
        calls = {"calls.csv": files.csv_bytes(call_rows(after.calls))}
        files.write_result(after.result, options.out, extra_files=calls)
    warn(cautions(after.result))
    show(*reporting.result_lines(after.result), *reporting.call_lines(after.calls), f"Written to {options.out}")
    return Status.DONE


def _time_now(text: str) -> float:
    try:
        return parse_time(text)
    except Unreadable as error:
        raise InputError([Notice("That is not a time.", "Write it as 10:30.", table="--now", value=text)]) from error
