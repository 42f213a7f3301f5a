"""Every week of a caseload, worked out from its book: the usual rota with as few changes as the exceptions need."""

from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from datetime import date, datetime, time, timedelta

from hhc_core.model.calendar import in_week
from hhc_core.model.caseload import TABLES, Caseload
from hhc_core.model.clock import DAY
from hhc_core.model.remembering import once
from hhc_core.model.rows import History, Recurring, has_dates
from hhc_core.model.variations import vary
from hhc_core.model.week import days_from, first_date_of
from hhc_core.rota.dates import ONE_WEEK, is_weekly, weeks_between
from hhc_core.rota.proposal import Moment, State, lasting
from hhc_core.rota.replanning.cover import attendances
from hhc_core.rota.replanning.joins import join_can_bind
from hhc_core.rota.replanning.mending import mend
from hhc_core.rota.replanning.returning import with_usual_places
from hhc_core.rota.weeks.usual import (
    fit,
    has_absences,
    is_ordinary,
    no_easier_in,
    turning_points,
    usual_caseload,
    with_reasons_of,
)
from hhc_core.workspace.book import Book, Entry
from hhc_core.workspace.memory import Memory

PLANS_REMEMBERED = 64  # where there is no workspace to remember them
LAST_NIGHT = timedelta(hours=12)  # a week is not over while its last night shift may still be out


@dataclass(eq=False)
class Weeks:
    """The tables come from the standing caseload, and the settings from the plan that was adopted."""

    caseload: Caseload
    book: Book
    clock: datetime | None = None
    memory: Memory = field(default_factory=lambda: Memory(PLANS_REMEMBERED))
    published: frozenset[date] = frozenset()

    def __post_init__(self) -> None:
        newest = self.book.usuals[-1].result.caseload
        self.is_weekly, self.week_starts = is_weekly(newest), newest.settings.week_starts
        self._weeks: dict[date, State] = {}
        self._usuals: dict[date, State] = {}

    def having(self, book: Book, caseload: Caseload | None = None) -> "Weeks":
        return replace(self, book=book, caseload=caseload or self.caseload)

    def start(self, on: date) -> date:
        return first_date_of(on, self.week_starts) if self.is_weekly else self.book.usuals[-1].first

    @property
    def earliest(self) -> date:
        return min(entry.first for entry in (self.book.usuals[0], *self.book.weeks[:1]))

    def week(self, first: date) -> State:
        if first not in self._weeks:
            for earlier in reversed(self._needed_before(first)):
                self._weeks[earlier] = self._work_out(earlier)
            self._weeks[first] = self._work_out(first)
        return self._weeks[first]

    def usual(self, first: date) -> State:
        """The usual rota as it stands in that week. Packages join it and leave it in the order of their dates."""
        entry = self.book.usual(first)
        state = State(result=entry.result, commitments=entry.commitments)
        points = [point for point in turning_points(self.caseload) if entry.first < point <= first]
        for point in [entry.first, *points] if first >= entry.first else [first]:
            if point not in self._usuals:
                self._usuals[point] = self.refitted(state, usual_caseload(self.caseload_in(point, entry), entry.anchor))
            state = self._usuals[point]
        return state

    def refitted(self, state: State, usual: Caseload) -> State:
        if _standing(usual) == _standing(state.caseload):
            return state
        key = "usual", _standing(usual), usual.history, state.plan, state.commitments
        return self.memory(key, lambda: fit(usual, state.plan, state.commitments, no_easier_in(usual, state)))

    def caseload_in(self, first: date, entry: Entry) -> Caseload:
        """As that entry's plan sees the week, with the weeks worked as history."""
        settings = replace(entry.result.caseload.settings, plan_days=self.caseload.settings.plan_days)
        standing, worked = self.caseload, self.book.worked

        def seen() -> tuple[Caseload, Caseload]:
            caseload = replace(standing, settings=settings, history=standing.history + worked)
            return in_week(vary(caseload, entry.variations), first), standing  # kept, so that its id is not used again

        # A caseload remembers what has been worked out from it, so the same object should serve each time.
        return self.memory((id(standing), first, settings, worked, entry.variations), seen)[0]

    def now_in(self, first: date) -> Moment | None:
        """None before the week, and for one that was over before there was any plan."""
        if not self.is_weekly or self.clock is None or self.clock.date() < first or first + ONE_WEEK <= self.book.since:
            return None
        days = min((self.clock.date() - first).days, 6)
        minutes = (self.clock - datetime.combine(first + timedelta(days), time())).total_seconds() // 60
        return days_from(self.week_starts)[days], min(int(minutes), 3 * DAY)

    def now_or_later(self, first: date, given: Moment | None) -> Moment | None:
        """A time that she has set holds until the clock has passed it."""
        moments, order = filter(None, (self.now_in(first), given)), ["", *days_from(self.week_starts)]
        return max(moments, key=lambda now: order.index(now[0]) * DAY + now[1], default=None)

    def followed(self, entry: Entry, now: Moment | None, *, retry: bool = True) -> State:
        """A week of the book, mended for whatever has changed in the caseload since."""
        kept = State(result=entry.result, commitments=replace(entry.commitments, now=now))
        if entry.is_worked:
            return kept
        caseload = self._joined(entry.first, self.caseload_in(entry.first, entry))
        if _identity(caseload) == _identity(kept.caseload) and caseload.week.dates == kept.caseload.week.dates:
            return kept
        usual = self.usual(entry.first)
        plan = with_usual_places(kept, caseload, usual.plan, whole_days=entry.first not in self.published)
        state = mend(caseload, plan, kept.commitments, retry=retry, usual=usual)
        return _with_old_reasons(kept, with_reasons_of(usual, state))

    def entry_of(self, first: date, state: State) -> Entry:
        """The state as that week's entry in the book. The time now is kept only where the clock does not give it."""
        entry = self.book.week(first) or replace(self.book.usual(first), first=first, scenario_id=None)
        now = self.now_or_later(first, state.commitments.now)
        commitments = replace(lasting(state), now=None if now == self.now_in(first) else now)
        source = entry.source if state.result is entry.result else state.result
        return replace(entry, commitments=commitments, source=source)

    def usual_entry(self, first: date, state: State) -> Entry:
        """The state as the usual rota from that week on."""
        entry = self.book.usual(first)
        return replace(entry, first=first, scenario_id=None, commitments=lasting(state), source=state.result)

    def caught_up(self) -> "Weeks":
        """With the weeks that are published or have begun in the book, and those that are over closed."""
        begun: list[date] = []
        if self.is_weekly and self.clock:
            begun = list(weeks_between(max(self.earliest, self.start(self.book.since)), self.clock.date()))
        open_weeks = {entry.first for entry in self.book.weeks if not entry.is_worked and self.now_in(entry.first)}
        weeks = self._keeping_usual(self.book.usuals[0].first) if not begun else self
        for first in sorted({*begun, *self.published, *open_weeks}):
            kept = weeks.book.week(first)
            if first == weeks.start(first) and not (kept and kept.is_worked):
                weeks = weeks._keeping_usual(first)._keeping(first)
        return weeks

    def _keeping_usual(self, first: date) -> "Weeks":
        """A package that has joined the usual rota goes into the book, or the next edit might fit it in elsewhere."""
        entry, usual = self.book.usual(first), self.usual(first)
        if (
            not self.is_weekly
            or first < entry.first
            or usual.plan.attendances.keys() <= entry.result.plan.attendances.keys()
        ):
            return self
        return self.having(self.book.with_usual_amended(self.usual_entry(first, usual)))

    def _keeping(self, first: date) -> "Weeks":
        kept = self.book.week(first)
        if self.clock and self.now_in(first) and self.clock >= datetime.combine(first + ONE_WEEK, time()) + LAST_NIGHT:
            entry = replace(kept or self.entry_of(first, self.week(first)), is_worked=True)
            counts = Counter({(row.patient, row.staff): row.visits for row in self.book.worked})
            counts.update(attendances(entry.result.caseload, entry.result.plan))
            worked = (History(patient=patient, staff=staff, visits=n) for (patient, staff), n in sorted(counts.items()))
            return self.having(replace(self.book.with_week(entry), worked=tuple(worked)))
        state = self.week(first)
        is_current = kept is not None and kept.result is state.result
        return self if is_current else self.having(self.book.with_week(self.entry_of(first, state)))

    def _work_out(self, first: date) -> State:
        if entry := self.book.week(first):
            return self.followed(entry, self.now_or_later(first, entry.commitments.now))
        caseload, usual = self._joined(first, self.caseload_in(first, self.book.usual(first))), self.usual(first)
        state = self.memory(
            ("week", _identity(caseload), usual.plan, usual.commitments),
            lambda: mend(caseload, usual.plan, usual.commitments, retry=not is_ordinary(caseload), usual=usual),
        )
        return with_reasons_of(usual, replace(state, result=replace(state.result, caseload=caseload)))

    def _follows_another(self, first: date) -> bool:
        if not self.is_weekly or first <= self.earliest:
            return False
        return join_can_bind(self.caseload_in(first, self.book.week(first) or self.book.usual(first)))

    def _needed_before(self, first: date) -> list[date]:
        """Latest first. Without this a week far ahead would be a recursion as deep."""
        needed = []
        while self._follows_another(first) and (first := first - ONE_WEEK) not in self._weeks:
            needed.append(first)
            if (entry := self.book.week(first)) and entry.is_worked:
                break
        return needed

    def _joined(self, first: date, caseload: Caseload) -> Caseload:
        is_bound = self._follows_another(first)
        return in_week(caseload, first, after=self.week(first - ONE_WEEK).plan) if is_bound else caseload


def _with_old_reasons(before: State, after: State) -> State:
    """What was left out on a day that is over keeps the reason that it had then."""
    old = {
        (entry.day, entry.visit): entry for entry in before.result.left_out if entry.day and before.is_over(entry.day)
    }
    left_out = tuple(old.get((entry.day, entry.visit), entry) for entry in after.result.left_out)
    return replace(after, result=replace(after.result, left_out=left_out))


def _standing(caseload: Caseload) -> Hashable:
    """All that a usual rota depends on. Travel tables count as the same only if they are one object."""
    tables = tuple(getattr(caseload, name) for name in TABLES if name not in ("absences", "history", "current_plan"))
    return tables, tuple(sorted(caseload.travel.items())), replace(caseload.settings, week_of=None)


@once
def _identity(week: Caseload) -> Hashable:
    """All that a week's plan depends on. Leave in another month is not, and nor is the date of an ordinary week."""
    rows: tuple[Recurring, ...] = (*week.visits, *week.staff, *week.breaks)
    in_force = week.days, tuple(week.days_of(row) for row in rows if has_dates(row))
    absences = tuple(row for rows in week.week.absences.values() for row in rows)
    exceptions = (week.settings.week_of, absences) if has_absences(week) or week.carry_over else None
    return _standing(week), week.history, in_force, exceptions, week.carry_over
