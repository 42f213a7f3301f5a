"""Changes to who comes when: on a day, for the rest of a week, or in the usual rota."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date

from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import DAY_NAMES
from hhc_core.model.errors import PlannerError
from hhc_core.rota.changes import record
from hhc_core.rota.changes.drafting import anchored, drafted, edit, require_open
from hhc_core.rota.dates import dates_in_words
from hhc_core.rota.in_use import Draft, Rota, Week
from hhc_core.rota.proposal import Proposal, State, lasting
from hhc_core.rota.reach import Reach
from hhc_core.rota.replanning.carrying import with_days_of
from hhc_core.rota.replanning.mending import mend
from hhc_core.rota.replanning.returning import is_under_way, with_usual_places
from hhc_core.rota.weeks.usual import usual_caseload
from hhc_core.workspace.book import Book

Change = Callable[[State, str], Proposal]  # of a plan, on one of its days


def rearrange(week: Week, day: str, reach: Reach, change: Change, visit: str = "") -> Draft:
    """Makes the change on that day, and then wherever else it reaches and `visit` is wanted."""
    require_open(week, day)
    proposal = change(week, day)
    if proposal.broken:
        return Draft(title=proposal.title, week=week, before=week, broken=proposal.broken)
    after, notes = _repeated(proposal, reach.days(week.caseload, day)[1:], change, visit)
    rota, title = week.rota, proposal.title
    if reach is not Reach.DAY and day:
        title = f"{title} ({reach.label(day).lower().replace(DAY_NAMES[day].lower(), DAY_NAMES[day])})"
    if reach.is_lasting and day:
        days = (day,) if reach is Reach.WEEKDAY else week.caseload.days
        book, refusals = _from_now_on(rota, week.first, days, change, visit)
        rota, notes = rota.having(book), [*notes, *refusals]
    return drafted(week, title, rota, after, (*proposal.result.notes, *notes))


def add_visits(week: Week, caseload: Caseload, day: str, reach: Reach, offer: Proposal | None = None) -> Draft:
    """`caseload` is the standing one with new visits, which get their dates here. `offer` says where they go."""
    require_open(week, day)
    known = week.rota.caseload.visit_by_id
    visits = (row if row.id in known else record.dated(row, week.caseload, day, reach) for row in caseload.visits)
    caseload = anchored(week, replace(caseload, visits=tuple(visits)))
    if offer is None:
        names = dict.fromkeys(caseload.sites[row.patient].label for row in caseload.visits if row.id not in known)
        return edit(week, f"New visit: {', '.join(names)}", caseload)
    rota = week.rota.having(week.rota.weeks.book, caseload)
    entry = rota.weeks.entry_of(week.first, offer)
    after = rota.weeks.followed(entry, week.commitments.now)
    if reach.is_lasting and day:
        rota = rota.having(_with_offer(week, rota, after))
    return drafted(week, offer.title, rota, after, offer.result.notes)


def back_to_usual(week: Week, day: str, reach: Reach) -> Draft:
    """Forgets her own changes and earlier cover on these days. Absences still hold."""
    require_open(week, day)
    days = [one for one in reach.days(week.caseload, day) if not is_under_way(week, one)]
    if not days:
        raise PlannerError("That day is under way, so it cannot go back to the usual rota. Choose a later one.")
    usual, own = week.rota.weeks.usual(week.first), week.commitments
    commitments = replace(
        own,
        locks=(*(x for x in own.locks if x.day not in days), *(x for x in usual.commitments.locks if x.day in days)),
        locked_rounds=tuple(key for key in own.locked_rounds if key[0] not in days),
    )
    after = mend(week.caseload, with_days_of(week.plan, usual.plan, days), commitments, usual=usual)
    phrase = (Reach.DAY if len(days) == 1 else Reach.WEEK).phrase(days[0])
    return drafted(week, f"Back to the usual rota{phrase}", week.rota, after, after.result.notes)


def follow_the_clock(week: Week) -> Draft:
    """Forgets a time now that she set, and that was saved with a change."""
    commitments = replace(week.commitments, now=week.rota.weeks.now_in(week.first))
    after = mend(week.caseload, week.plan, commitments, retry=False)
    return drafted(week, "The time now follows the clock", week.rota, after, after.result.notes)


def _repeated(state: State, days: Sequence[str], change: Change, visit: str) -> tuple[State, list[str]]:
    refusals = []
    for day in days:
        is_left_out = any((entry.day, entry.visit) == (day, visit) for entry in state.result.left_out)
        if day in state.caseload.days and (not visit or is_left_out or (day, visit) in state.plan.attendances):
            try:
                proposal = change(state, day)
            except PlannerError as error:
                refusals.append(f"Not on {DAY_NAMES[day]}: {error}")
                continue
            if proposal.broken:
                refusals.append(f"Not on {DAY_NAMES[day]}: {' '.join(proposal.broken)}")
            else:
                state = proposal
    return state, refusals


def _from_now_on(rota: Rota, first: date, days: Sequence[str], change: Change, visit: str) -> tuple[Book, list[str]]:
    """The usual rota from this week on, and the later plans that the book holds already."""
    weeks, book = rota.weeks, rota.weeks.book
    usuals, notes = [entry for entry in book.usuals if entry.first < first], []
    for start in sorted({first, *(entry.first for entry in book.usuals if entry.first > first)}):
        usual, refusals = _repeated(weeks.usual(start), days, change, visit)
        usuals.append(weeks.usual_entry(start, usual))
        notes += [f"In the usual rota: {text}" for text in refusals]
    if visit and all(name != visit for _, name in weeks.usual(first).plan.attendances):
        notes.append("This visit is not in the usual rota, so later weeks stay as they are.")
    book = replace(book, usuals=tuple(usuals))
    for entry in book.weeks:
        if entry.first > first:
            later, refusals = _repeated(weeks.week(entry.first), days, change, visit)
            book = book.with_week(replace(weeks.entry_of(entry.first, later), scenario_id=None))
            notes += [f"In the week of {dates_in_words(entry.first, entry.first)}: {text}" for text in refusals]
    return book, notes


def _with_offer(week: Week, rota: Rota, offered: State) -> Book:
    """What was offered for this week is the usual too, wherever the usual rota has room for it."""
    weeks, before = rota.weeks, week.rota.weeks.usual(week.first)
    entry = weeks.book.usual(week.first)
    caseload = usual_caseload(weeks.caseload_in(week.first, entry), entry.anchor)
    plan = with_usual_places(before, caseload, offered.plan, whole_days=False)
    usual = weeks.refitted(State(result=replace(before.result, plan=plan), commitments=lasting(before)), caseload)
    return weeks.book.with_usual_amended(weeks.usual_entry(week.first, usual))
