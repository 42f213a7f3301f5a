"""A plan that was made, or a scenario, becomes the plan in use."""

from dataclasses import replace
from datetime import date

from hhc_core.model.calendar import in_week
from hhc_core.model.caseload import Caseload
from hhc_core.model.commitments import Commitments
from hhc_core.model.errors import PlannerError
from hhc_core.model.report import Result
from hhc_core.model.variations import Variation, vary
from hhc_core.rota.dates import ONE_WEEK, first_date, is_weekly
from hhc_core.rota.in_use import Draft, Rota, Week
from hhc_core.rota.proposal import State
from hhc_core.rota.reach import Reach
from hhc_core.rota.replanning.carrying import with_days_of
from hhc_core.rota.replanning.mending import mend
from hhc_core.rota.replanning.returning import is_under_way
from hhc_core.rota.replanning.settling import with_teams_settled
from hhc_core.rota.weeks.usual import following_itself, has_absences, usual_caseload
from hhc_core.solvers import planner
from hhc_core.solvers.contract import Budget
from hhc_core.workspace.book import Book, Entry

REPLANNING = Budget(seconds=5)


def adopt(
    rota: Rota,
    result: Result,
    title: str,
    reach: Reach = Reach.ONWARD,
    variations: tuple[Variation, ...] = (),
    scenario_id: str | None = None,
    on: date | None = None,
) -> Draft:
    """For the week that it was made for, or that of `on`. Days that are under way stay as they are."""
    week_of = on or result.caseload.settings.week_of or rota.start()
    caseload = in_week(result.caseload, week_of)
    result, first = replace(result, caseload=with_teams_settled(caseload, result.plan)), first_date(caseload)
    is_alike = rota.has_plan and is_weekly(caseload) and rota.is_weekly and rota.start(first) == first
    before = rota.week(first) if is_alike or not is_weekly(caseload) else None
    if before and before.is_past:
        raise PlannerError("That week is over, and is kept as it was worked. Make a plan for this week or a later one.")
    entry = Entry(first=first, anchor=first, label=title, scenario_id=scenario_id, source=result)
    if is_alike and not reach.is_lasting:
        entry = replace(entry, variations=variations)
        after = rota.having(rota.weeks.book)
    else:
        after = _as_usual(rota, entry, _with_what_if(rota.caseload, caseload, variations))
        entry = _no_worse_than_usual(after, entry)
    state = _keeping_the_past(after, entry, before)
    book = after.weeks.book.with_week(entry)
    book = book.with_week(after.having(book).weeks.entry_of(first, state))
    notes = () if state.result is result else state.result.notes
    return Draft(title=title, week=after.having(book).as_week(first, state), before=before, notes=notes)


def _with_what_if(standing: Caseload, planned: Caseload, variations: tuple[Variation, ...]) -> Caseload:
    """The record takes the plan's settings, but not its week, nor a number of teams that the planner chose."""
    own = standing.settings
    settings = replace(planned.settings, week_of=own.week_of)
    if not standing.staff and own.teams is None:
        settings = replace(settings, teams=None, balance_over=own.balance_over)
    if not is_weekly(planned) and own.week_of:
        settings = replace(settings, week_of=planned.settings.week_of)
    return standing if (settings, variations) == (own, ()) else replace(vary(standing, variations), settings=settings)


def _as_usual(rota: Rota, entry: Entry, standing: Caseload) -> Rota:
    """The usual rota from that week on. Later weeks start from it afresh."""
    first, result = entry.first, entry.result
    if rota.has_plan and is_weekly(result.caseload) and rota.is_weekly:
        old = rota.weeks.book
        kept = tuple(week for week in old.weeks if week.is_worked or week.first + ONE_WEEK <= first)
        book = replace(old, weeks=kept).with_usual(entry)
    else:
        book = Book(usuals=(entry,), since=rota.now.date())
    weeks = rota.having(book, standing).weeks
    caseload = usual_caseload(weeks.caseload_in(first, entry), first)
    usual = State(result=result)
    if is_weekly(caseload) and has_absences(result.caseload):
        # Whoever is away in this week has no visits in the plan, which is no pattern to keep.
        usual = State(result=planner.plan(caseload, REPLANNING, method="search", start=result.plan, explain=False))
    usual = following_itself(weeks.refitted(usual, caseload))
    return rota.having(book.with_usual(replace(entry, source=usual.result)), standing)


def _no_worse_than_usual(rota: Rota, entry: Entry) -> Entry:
    """Making the plan the usual rota searches again, and may find room for what it left out."""
    if not entry.result.left_out or not is_weekly(entry.result.caseload):
        return entry
    weeks, first = rota.weeks, entry.first
    own, from_usual = weeks.followed(entry, None, retry=False).result, weeks.week(first).result
    is_better = from_usual.report.rank.left_out < own.report.rank.left_out
    return replace(entry, source=from_usual, scenario_id=None) if is_better else entry


def _keeping_the_past(rota: Rota, entry: Entry, before: Week | None) -> State:
    """On the day of the very first plan nothing has been worked to it yet, unless it was published."""
    weeks = rota.weeks
    is_in_use = before is not None and rota.is_weekly and (rota.now.date() > weeks.book.since or bool(before.versions))
    begun = [day for day in before.caseload.days if is_under_way(before, day)] if before and is_in_use else []
    state = weeks.followed(entry, None, retry=False)
    if before is None or not begun:
        return state.at(weeks.now_in(entry.first))
    plan = with_days_of(state.plan, before.plan, begun)
    after = mend(state.caseload, plan, Commitments(now=before.commitments.now), retry=False)
    note = "The days that are over or under way stay as they were."
    return replace(after, result=replace(after.result, notes=(note, *after.result.notes)))
