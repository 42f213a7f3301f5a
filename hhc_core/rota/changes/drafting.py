"""The step that every change to the caseload shares: the week follows it, and the two become a draft."""

from collections.abc import Iterable
from dataclasses import replace

from hhc_core.model.calendar import in_week
from hhc_core.model.caseload import Caseload
from hhc_core.model.errors import PlannerError
from hhc_core.rota.in_use import Draft, Rota, Week
from hhc_core.rota.proposal import State
from hhc_core.rota.replanning.settling import settled


def edit(week: Week, title: str, caseload: Caseload, notes: Iterable[str] = ()) -> Draft:
    """`caseload` becomes the standing record. The week is mended as it stands, and the others when they are opened."""
    weeks, entry = week.rota.weeks, week.rota.weeks.entry_of(week.first, week)
    rota = week.rota.having(weeks.book, anchored(week, caseload))
    after = rota.weeks.followed(entry, week.commitments.now)
    if after.plan == week.plan and weeks.book.week(week.first) is None:  # it goes on following the usual rota
        return Draft(title=title, week=rota.as_week(week.first, after), before=week, notes=tuple(notes))
    said = () if after.result is week.result else after.result.notes
    return drafted(week, title, rota, after, (*notes, *said))


def record_only(week: Week, title: str, caseload: Caseload) -> Draft:
    """Like `edit`, but a week that nobody has changed, published or begun starts from the usual rota again."""
    if week.rota.weeks.book.week(week.first):
        return edit(week, title, caseload)
    rota = week.rota.having(week.rota.weeks.book, anchored(week, caseload))
    return Draft(title=title, week=rota.as_week(week.first, rota.weeks.week(week.first)), before=week)


def drafted(week: Week, title: str, rota: Rota, after: State, notes: Iterable[str] = ()) -> Draft:
    """`after` goes into the book of `rota` as this week's plan."""
    if after.caseload == settled(week.caseload, week.plan):  # or it would pass for an edit, and be planned again
        after = replace(after, result=replace(after.result, caseload=week.caseload))
    entry = rota.weeks.entry_of(week.first, after)
    entry = entry if after.plan == week.plan else replace(entry, scenario_id=None)
    rota = rota.having(rota.weeks.book.with_week(entry))
    return Draft(title=title, week=rota.as_week(week.first, after), before=week, notes=tuple(dict.fromkeys(notes)))


def anchored(week: Week, caseload: Caseload) -> Caseload:
    """Dates need a week, and a first dated row must not change which days are planned."""
    if caseload.has_dates and caseload.settings.week_of is None:
        caseload = caseload.with_settings(week_of=week.first)
    if not set(in_week(caseload, week.first).days) >= set(week.caseload.days) and caseload.visits:
        is_by_default = not any(visit.days for visit in week.rota.caseload.visits) and week.rota.is_weekly
        caseload = caseload.with_settings(plan_days=week.caseload.days) if is_by_default else caseload
    return caseload


def require_open(week: Week, day: str) -> None:
    if week.is_past:
        raise PlannerError("That week is over, and is kept as it was worked. Choose this week or a later one.")
    week.days_ahead([day])
