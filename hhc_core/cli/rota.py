"""`hhc rota`: the usual rota and its weeks, with timesheets and the question of leave."""

from argparse import Namespace
from collections.abc import Iterator
from datetime import date

from hhc_core.cli import progress
from hhc_core.cli.inputs import load_caseload
from hhc_core.cli.terminal import Status, show, warn
from hhc_core.model.caseload import Caseload
from hhc_core.model.errors import InputError, Notice
from hhc_core.model.rows import Away
from hhc_core.model.words import counted, on_date, visit_name
from hhc_core.rota import writing
from hhc_core.rota.absences import check_absence
from hhc_core.rota.dates import ONE_WEEK
from hhc_core.rota.naming import find_carers
from hhc_core.rota.reports import leave
from hhc_core.rota.series import RotaRun, RotaWeek, first_dates, plan_rota, read_usual, span_within, with_first_week
from hhc_core.views.headline import cautions


def rota(options: Namespace) -> Status:
    caseload, notes = with_first_week(load_caseload(options), date.today())
    warn(notes)
    dates = first_dates(caseload, options.weeks)
    span = None if options.timesheets is None else _span(options.timesheets, dates)
    asked = options.leave and _leave(caseload, *options.leave)
    usual = read_usual(options.usual, caseload, warn) if options.usual else None
    writing.require_room(options.out, caseload, dates, writing.TIMESHEETS if span else (), [options.caseload])
    with progress.solving(options) as budget:
        run = plan_rota(caseload, options.weeks, usual, budget)
    if span and span[1] >= run.weeks[-1].first_date + ONE_WEEK:
        span = None
        warn(["No timesheets are written, as some of their weeks were not planned."])
    writing.write_rota(run, options.out, span and run.timesheets(*span))
    warn([*run.notes, *dict.fromkeys(note for week in run.weeks for note in cautions(week.result))])
    show(*map(_line, run.weeks), *(_answer(run, asked) if asked else ()), f"Written to {options.out}")
    return Status.DONE


def _line(week: RotaWeek) -> str:
    figures = week.result.report.indicators
    left_out = f"{figures['unplanned']} left out (see unplanned.csv)" if figures["unplanned"] else "none left out"
    changes = counted(int(figures["changes"]), "change") if week.differences else "as usual"
    return f"{week.first_date}: {counted(int(figures['visits']), 'visit')}, {left_out}, {changes}."


def _answer(run: RotaRun, asked: Away) -> Iterator[str]:
    answer = leave.ask(run.source, asked)
    caseload = answer.caseload
    yield answer.sentence
    yield from (f"  {line}" for line in answer.details)
    for on, entry in answer.left_out:
        yield f"  Left out on {on_date(on)}: {visit_name(caseload, entry.visit)}. {entry.reason}"
    easier = list(leave.easier(run.source, answer))
    yield from (f"  Easier: {other.dates}, with {other.cost}." for other in easier)
    if answer.visits and not easier:
        yield f"  {leave.NONE_EASIER}"


def _leave(caseload: Caseload, staff: str, first: str, last: str) -> Away:
    (who,) = find_carers(caseload, [staff])
    absence = Away(staff=who, first_date=_date(first, "--leave"), last_date=_date(last, "--leave"))
    check_absence(caseload, absence)
    leave.check_length(absence)
    return absence


def _span(typed: list[str], dates: list[date]) -> tuple[date, date]:
    if len(typed) not in (0, 2):
        remedy = "Give a first and a last date, or none for all of the weeks."
        raise InputError([Notice("That is not two dates.", remedy, "--timesheets", value=" ".join(typed))])
    return span_within(dates, *(_date(text, "--timesheets") for text in typed))


def _date(text: str, flag: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError as error:
        raise InputError([Notice("That is not a date.", "Write it as 2027-03-08.", flag, value=text)]) from error
