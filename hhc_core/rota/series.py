"""A run of weeks from a caseload alone, as `hhc rota` makes it. Nothing is saved."""

import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from pathlib import Path

from hhc_core import files, schedules
from hhc_core.model.calendar import in_week, with_default_week
from hhc_core.model.caseload import Caseload
from hhc_core.model.commitments import Commitments
from hhc_core.model.differences import changes
from hhc_core.model.errors import InputError, Notice
from hhc_core.model.plan import Plan
from hhc_core.model.report import Result
from hhc_core.model.week import first_date_of
from hhc_core.model.words import listing
from hhc_core.rota.dates import ONE_WEEK, first_date, is_weekly
from hhc_core.rota.proposal import State
from hhc_core.rota.replanning.carrying import renamed
from hhc_core.rota.replanning.settling import with_teams_settled
from hhc_core.rota.reports.timesheets import Timesheets, timesheets
from hhc_core.rota.weeks.differences import Difference, differences
from hhc_core.rota.weeks.usual import fit, following_itself, usual_caseload
from hhc_core.rota.weeks.working_out import Weeks
from hhc_core.rules.as_it_stands import counting
from hhc_core.solvers import planner
from hhc_core.solvers.contract import Budget
from hhc_core.workspace.book import Book, Entry

MOST_WEEKS = 520


@dataclass(frozen=True)
class RotaWeek:
    first_date: date
    result: Result  # its `changes` count against the usual rota as it stood before that week
    differences: tuple[Difference, ...]


@dataclass(frozen=True)
class RotaRun:
    weeks: tuple[RotaWeek, ...]
    usual: Result  # as it stands after the last week
    notes: tuple[str, ...]
    source: Weeks = field(repr=False, compare=False)  # for asking about leave

    def timesheets(self, first: date | None = None, last: date | None = None) -> Timesheets:
        """From one date to another, both included. By default they cover all of its weeks."""
        dates = [week.first_date for week in self.weeks]
        return timesheets((week.result for week in self.weeks), *span_within(dates, first, last))


def span_within(dates: list[date], first: date | None = None, last: date | None = None) -> tuple[date, date]:
    """`dates` are those on which the weeks begin."""
    opens, closes = dates[0], dates[-1] + timedelta(6)
    first, last = first or opens, last or closes
    if not opens <= first <= last <= closes:
        remedy = f"Give a first and a last date from {opens} to {closes}, or none for all of the weeks."
        raise InputError([Notice("These dates do not fit.", remedy, "timesheets", value=f"{first} {last}")])
    return first, last


def read_usual(path: Path, caseload: Caseload, warn: Callable[[Iterable[Notice]], None]) -> Plan:
    """A schedule file as the usual rota. Any dates in it are set aside."""
    caseload = with_first_week(caseload, date.today())[0]
    rows = files.read_schedule(path, caseload, warn=warn)
    return schedules.complete(usual_caseload(caseload, first_date(caseload)), rows)


def with_first_week(caseload: Caseload, today: date) -> tuple[Caseload, list[str]]:
    """A rota needs a week to begin in, even where the caseload has no dates."""
    caseload, notice = with_default_week(caseload, today)
    notes = [str(notice)] if notice else []
    if caseload.settings.week_of is None:
        coming = first_date_of(today + timedelta(6), caseload.settings.week_starts)
        caseload = in_week(caseload, coming)
        notes.append(
            f"The caseload names no week, so the rota begins in the coming one, on {coming}. Set week_of for another."
        )
    if not is_weekly(caseload):
        notes.append("The caseload names no days, so each week has one. Set plan_days to repeat it, such as Mon-Fri.")
    return caseload, notes


def first_dates(caseload: Caseload, count: int) -> list[date]:
    first = first_date(caseload)
    if not 1 <= count <= MOST_WEEKS or (date.max - first).days < 7 * (count + 2):
        raise InputError(
            [Notice("That many weeks cannot be planned.", f"Ask for 1 to {MOST_WEEKS}.", value=str(count))]
        )
    return [first + ONE_WEEK * number for number in range(count)]


def plan_rota(caseload: Caseload, count: int, usual: Plan | None = None, budget: Budget | None = None) -> RotaRun:
    """The usual rota is `usual`, else the caseload's current plan, else it is planned within the budget.

    Stop cuts that planning short. If it comes later, the run ends with the week in hand.
    """
    caseload, notes = with_first_week(caseload, date.today())
    dates = first_dates(caseload, count)
    ordinary = usual_caseload(in_week(caseload, dates[0]), dates[0])
    if usual is None and caseload.current_plan:
        usual = schedules.complete(ordinary, caseload.current_plan)
    if usual is None:
        made = planner.plan(ordinary, budget)
        state = following_itself(State(result=replace(made, caseload=with_teams_settled(made.caseload, made.plan))))
    else:
        notes += _strangers(ordinary, usual)
        state = fit(with_teams_settled(ordinary, usual), usual, Commitments())
    book = Book(usuals=(Entry(first=dates[0], anchor=dates[0], source=state.result),), since=dates[0])
    weeks = Weeks(caseload, book)
    stoppable = budget if budget and not budget.should_stop() else Budget()
    found = tuple(_weeks(weeks, dates, usual or state.plan, stoppable.should_stop))
    if len(found) < count:
        notes.append(f"Stopped after {len(found)} of {count} weeks.")
    final = found[-1].first_date
    last = usual_caseload(weeks.caseload_in(final, book.usuals[0]), dates[0], as_it_ends=True)
    return RotaRun(found, weeks.refitted(weeks.usual(final), last).result, tuple(notes), weeks)


def _weeks(weeks: Weeks, dates: list[date], before: Plan, should_stop: Callable[[], bool]) -> Iterator[RotaWeek]:
    for first in dates:
        started = time.monotonic()
        state = weeks.week(first)
        count = len(changes(renamed(state.caseload, before), state.plan, state.caseload))
        result = replace(state.result, report=counting(state.result.report, count), seconds=time.monotonic() - started)
        usual = weeks.usual(first).plan
        yield RotaWeek(first, result, differences(state, before, usual))
        if should_stop():
            return
        before = usual


def _strangers(caseload: Caseload, usual: Plan) -> list[str]:
    unknown = sorted({visit for _, visit in usual.attendances} - caseload.visit_by_id.keys())
    if not any(visit in caseload.visit_by_id and day in caseload.days for day, visit in usual.attendances):
        remedy = "Correct it, or use the caseload that it was made for."
        raise InputError([Notice("It has none of the caseload's visits.", remedy, "usual rota")])
    return [f"The caseload has no visit {listing(unknown)}, so the usual rota goes on without."] if unknown else []
