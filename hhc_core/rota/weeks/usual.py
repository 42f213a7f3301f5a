"""The usual rota: who comes when if nothing is out of the ordinary."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date, timedelta
from typing import TypeVar

from hhc_core.explain import why_declined
from hhc_core.model.calendar import in_week
from hhc_core.model.caseload import Caseload
from hhc_core.model.commitments import Commitments
from hhc_core.model.plan import Plan
from hhc_core.model.remembering import once
from hhc_core.model.report import LeftOut
from hhc_core.model.rows import Break, Recurring, Staff, Visit
from hhc_core.model.week import days_from, first_date_of
from hhc_core.rota.dates import ONE_WEEK, first_date, is_weekly
from hhc_core.rota.proposal import State
from hhc_core.rota.replanning.joins import join_can_bind
from hhc_core.rota.replanning.mending import mend
from hhc_core.rota.replanning.rework import judged

Pattern = TypeVar("Pattern", Staff, Break)

LAST_PRIORITY = 3
# Where the week is cut open to look at its joins, as days after its first. The first cut has its end in the middle.
CUTS = (3, 0, 4, 0)


@once
def without_exceptions(week: Caseload) -> Caseload:
    return replace(week, absences=(), holidays=(), carry_over=None)


def is_ordinary(week: Caseload) -> bool:
    """Whether it has just what the usual rota has, so that what is left out of that would not fit now either."""
    rows: tuple[Recurring, ...] = (*week.visits, *week.staff, *week.breaks)
    return not has_absences(week) and not any(
        (row.every_weeks or 1) > 1 or (_is_passing(row) and week.days_of(row)) for row in rows
    )


def has_absences(week: Caseload) -> bool:
    """Or holidays."""
    return bool(week.week.runs_as) or any(week.week.away(day, *week.week.absences) for day in week.days)


def usual_caseload(week: Caseload, anchor: date, *, as_it_ends: bool = False) -> Caseload:
    """The packages and working patterns in force in that week, with no dates left to depend on.

    A visit that comes every few weeks has a slot in every week. Shifts and breaks that alternate are as in the week
    of `anchor`. `as_it_ends` gives whole weeks to the rows that go on after this one, and drops the others.
    """
    ordinary = without_exceptions(week)
    if not is_weekly(week) or not ordinary.has_dates:
        return ordinary
    usual = _Usual(ordinary, anchor, as_it_ends)
    return replace(
        ordinary.with_settings(plan_days=ordinary.days),
        visits=tuple(map(usual.visit, week.visits)),
        staff=tuple(map(usual.shift, week.staff)),
        breaks=tuple(map(usual.shift, week.breaks)),
    )


def turning_points(caseload: Caseload) -> list[date]:
    """The first dates of the weeks in which the usual caseload may differ from the week before."""
    rows: tuple[Recurring, ...] = (*caseload.visits, *caseload.staff, *caseload.breaks)
    dates = {on for row in rows if not _is_passing(row) for on in (row.first_date, row.last_date) if on}
    dates |= {on for row in caseload.visits if (on := _slot_opens(row))}
    weeks = {first_date_of(on, caseload.settings.week_starts) for on in dates if on < date.max - 2 * ONE_WEEK}
    return sorted(weeks | {first + ONE_WEEK for first in weeks})


def fit(usual: Caseload, plan: Plan, commitments: Commitments, tried: Iterable[LeftOut] = ()) -> State:
    """The plan as a usual rota: what is new is fitted in with the fewest changes."""
    state = following_itself(mend(usual, plan, commitments, takes_on=True, tried=tried))
    return replace(state, result=replace(state.result, declined=why_declined(usual, state.plan, state.result.report)))


def no_easier_in(usual: Caseload, before: State) -> tuple[LeftOut, ...]:
    """What was left out, where packages have only joined: its own row, the others and the carers are as they were."""
    old = before.caseload
    wanted = {row for row in old.visits if old.days_of(row)}
    has_only_grown = _but_for_visits(usual) == _but_for_visits(old) and wanted <= set(usual.visits)
    return before.result.report.missing if has_only_grown else ()


def _but_for_visits(usual: Caseload) -> object:
    return usual.staff, usual.breaks, usual.links, replace(usual.settings, week_of=None)


def with_reasons_of(usual: State, week: State) -> State:
    """Who stays on the waiting list does so for the usual rota's reasons."""
    reasons = {entry.patient: entry for entry in usual.result.declined}
    declined = tuple(reasons.get(entry.patient, entry) for entry in week.result.declined)
    return replace(week, result=replace(week.result, declined=declined))


def following_itself(state: State) -> State:
    """Mended so that rest and spacing hold from its end into its own beginning, or every week would need changes."""
    usual = state.caseload
    if not is_weekly(usual) or not join_can_bind(usual):
        return state
    order, given = days_from(usual.settings.week_starts), state
    for cut in CUTS:
        turned = usual.with_settings(week_starts=order[cut])
        before = state.plan
        state = mend(in_week(turned, first_date(usual), after=before), before, state.commitments, retry=False)
        if cut == 0 and state.plan.attendances == before.attendances:
            break
    return (
        given if state.plan == given.plan else with_reasons_of(given, replace(state, result=judged(usual, state.plan)))
    )


class _Usual:
    def __init__(self, week: Caseload, anchor: date, as_it_ends: bool) -> None:
        self.week, self.anchor, self.as_it_ends = week, anchor, as_it_ends
        self.first = first_date(week)

    def visit(self, row: Visit) -> Visit:
        days = self._days(replace(row, first_date=_slot_opens(row) or row.first_date))
        undated = replace(row, first_date=None, last_date=None, every_weeks=None)
        if not days:
            return replace(undated, status="paused")
        # A slot that is only kept free must not cost a weekly visit its place.
        return replace(undated, days=days, priority=LAST_PRIORITY if _slot_opens(row) else row.priority)

    def shift(self, row: Pattern) -> Pattern:
        days = self._days(row)
        if row.first_date and row.every_weeks:
            since = self.anchor - first_date_of(row.first_date, self.week.settings.week_starts)
            days = () if since.days // 7 % row.every_weeks else days
        # One that does not hold stays as ended, since it has the carer's name and an empty table means any teams.
        return replace(row, days=days, first_date=None, last_date=None if days else date.min, every_weeks=None)

    def _days(self, row: Recurring) -> tuple[str, ...]:
        if _is_passing(row):
            return ()
        weekly = replace(row, every_weeks=None)
        if self.as_it_ends:
            end = self.first + timedelta(6)
            if not (row.first_date or end) <= end < (row.last_date or date.max):
                return ()
            weekly = replace(weekly, first_date=None, last_date=None)
        return tuple(day for day in self.week.days if self.week.week.holds(weekly, day))


def _is_passing(row: Recurring) -> bool:
    """A row for one week or less is an exception, and no part of the usual rota."""
    return bool(row.first_date and row.last_date and row.last_date - row.first_date < ONE_WEEK)


def _slot_opens(row: Visit) -> date | None:
    """A visit that comes every few weeks has its slot from the start of the cycle that ends with its first time."""
    if not row.first_date or (row.every_weeks or 1) == 1 or _is_passing(row):
        return None
    return date.fromordinal(max(8, row.first_date.toordinal() - 7 * (row.every_weeks or 1) + 1))
