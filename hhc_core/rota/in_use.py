"""The plan in use for a caseload and a week. Every page gets it here, and changes it through `changes`."""

import secrets
from contextlib import suppress
from copy import copy
from dataclasses import dataclass, field, replace
from datetime import date, datetime, timedelta
from functools import cached_property

from hhc_core.model.calendar import in_week, with_default_week
from hhc_core.model.caseload import Caseload
from hhc_core.model.errors import PlannerError
from hhc_core.model.plan import Plan
from hhc_core.model.week import first_date_of
from hhc_core.rota.calls import Call, whom_to_tell
from hhc_core.rota.dates import ONE_WEEK, date_of, is_weekly
from hhc_core.rota.proposal import State
from hhc_core.rota.reach import Reach
from hhc_core.rota.replanning.carrying import renamed
from hhc_core.rota.weeks.differences import Difference, differences
from hhc_core.rota.weeks.usual import without_exceptions
from hhc_core.rota.weeks.working_out import LAST_NIGHT, Weeks
from hhc_core.workspace import Conflict, Workspace
from hhc_core.workspace.book import Book
from hhc_core.workspace.records import Published, SavedCaseload, Step
from hhc_core.workspace.storage.errors import DiskFull


class Rota:
    """A caseload's plans as they are at this moment. It is cheap to make, and a change saved later is not seen."""

    def __init__(self, workspace: Workspace, saved: SavedCaseload, now: datetime | None = None) -> None:
        self.workspace, self.now = workspace, now or datetime.now()
        with workspace.store.reading():
            self.saved = workspace.caseload(saved.id) or saved
            self._steps, self._published = workspace.steps(saved.id), workspace.publications(saved.id)
        self.history = [step for step in self._steps if not step.is_undone]  # newest first
        self.caseload = self.saved.caseload  # the standing record
        self._weeks: Weeks | None = None
        self.key = ""
        if self.history:
            self._open(self.history[0].book)

    @property
    def has_plan(self) -> bool:
        return self._weeks is not None

    @property
    def weeks(self) -> Weeks:
        if self._weeks is None:
            raise PlannerError("No plan is in use yet. Make one on the Plan page.")
        return self._weeks

    @property
    def is_weekly(self) -> bool:
        return self._weeks.is_weekly if self._weeks else is_weekly(self.caseload)

    @property
    def revision(self) -> int:
        return self.history[0].revision if self.history else 0

    def start(self, on: date | None = None) -> date:
        """The first date of the week that holds `on`, or of the week to open on."""
        today = self.now.date()
        if self._weeks is None:
            on = on or self._first_week(today)
            return first_date_of(on, self.caseload.settings.week_starts) if self.is_weekly else on
        earliest = self._weeks.earliest
        if on is None and not _goes_on(self.caseload, self._weeks.start(today)):
            return self._weeks.start(self._weeks.book.usuals[-1].first)
        return self._weeks.start(on or max(today, earliest))

    def week(self, on: date | None = None) -> "Week | None":
        if self._weeks is None:
            return None
        first = self.start(on)
        state = self._weeks.week(first)
        return self.as_week(first, state.at(self._weeks.now_or_later(first, state.commitments.now)))

    def as_week(self, first: date, state: State) -> "Week":
        return Week(result=state.result, commitments=state.commitments, rota=self, first=first)

    def to_plan(self, on: date | None = None, reach: Reach = Reach.WEEK) -> Caseload:
        """What to hand to the planner. A plan that is to last is made as if nobody were away."""
        worked = self._weeks.book.worked if self._weeks else ()
        first = self.start(on)
        week = in_week(replace(self.caseload, history=self.caseload.history + worked), first)
        return without_exceptions(week) if reach.is_lasting and is_weekly(week) else week

    def versions(self, first: date) -> tuple[Published, ...]:
        return tuple(version for version in self._published if version.first == first)

    @property
    def undo_label(self) -> str | None:
        return self.history[0].label if len(self.history) > 1 else None

    @property
    def redo_label(self) -> str | None:
        return self._next_step.label if self._next_step else None

    def undo(self) -> None:
        if len(self.history) > 1:
            self._go_to(self.history[1])

    def redo(self) -> None:
        if self._next_step:
            self._go_to(self._next_step)

    def having(self, book: Book, caseload: Caseload | None = None) -> "Rota":
        """As it would be with this book and caseload. Nothing is saved."""
        rota = copy(self)
        rota.caseload, rota.key = caseload or self.caseload, secrets.token_hex(8)
        rota._weeks = self._new_weeks(rota.caseload, book)
        return rota

    def require_current(self) -> None:
        """Publishing is no step of the history, yet it changes what a tab's change must start from."""
        if len(self.workspace.publications(self.saved.id)) != len(self._published):
            raise Conflict("The plan in use")

    def _go_to(self, step: Step) -> None:
        """Weeks that are over stay as they were worked."""
        book = self.workspace.store.book(step.book).with_past_of(self.weeks.book)
        self.workspace.go_to_step(self.saved.id, step.revision, book, self.revision)

    @property
    def _next_step(self) -> Step | None:
        return next((step for step in reversed(self._steps) if step.is_undone), None)

    def _first_week(self, today: date) -> date:
        """The one that the caseload names unless it is long past, or else the coming one."""
        caseload = with_default_week(self.caseload, today)[0]
        named = caseload.settings.week_of
        if not is_weekly(caseload):
            return named or today
        this_week = first_date_of(today, caseload.settings.week_starts)
        return named if named and (named >= this_week or not _goes_on(caseload, this_week)) else today + timedelta(6)

    def _new_weeks(self, caseload: Caseload, book: Book) -> Weeks:
        published = frozenset(version.first for version in self._published)
        return Weeks(caseload, book, self.now, self.workspace.store.remembered, published)

    def _open(self, digest: str) -> None:
        """Weeks that have begun or passed since the last look are written into the book."""
        store = self.workspace.store

        def caught_up() -> Weeks:
            book = store.book(digest)
            weeks = self._new_weeks(self.caseload, book).caught_up()
            if weeks.book is not book:
                with suppress(Conflict, DiskFull):  # she can still look, and the next look tries again
                    self.workspace.update_book(self.saved.id, weeks.book, self.revision)
            return weeks

        self.key = f"{self.saved.id}.{self.saved.digest}.{digest}"
        days = self.now.date(), (self.now - LAST_NIGHT).date()
        self._weeks = copy(store.remembered((self.key, len(self._published), days), caught_up))
        self._weeks.clock = self.now


def _goes_on(caseload: Caseload, first: date) -> bool:
    """Whether any visit is still to come from that date. An export of weeks gone by has none."""
    return any((visit.last_date or first) >= first for visit in caseload.visits) or not caseload.visits


@dataclass(frozen=True, kw_only=True)
class Week(State):
    rota: Rota = field(repr=False, compare=False)
    first: date

    @property
    def key(self) -> str:
        """Differs whenever the plan does."""
        return f"{self.rota.key}.{self.first}"

    @property
    def label(self) -> str:
        """The name of the plan that was adopted."""
        book = self.rota.weeks.book
        return (book.week(self.first) or book.usual(self.first)).label

    @property
    def scenario_id(self) -> str | None:
        """Of the scenario that this is, unchanged."""
        entry = self.rota.weeks.book.week(self.first)
        return entry.scenario_id if entry and entry.result.plan == self.plan else None

    def date_of(self, day: str) -> date:
        return date_of(self.caseload, day)

    @property
    def today(self) -> str | None:
        return next((day for day in self.caseload.days if day and self.date_of(day) == self.rota.now.date()), None)

    @property
    def is_past(self) -> bool:
        """It is kept as it was worked, whatever becomes of the caseload."""
        entry = self.rota.weeks.book.week(self.first)
        return entry is not None and entry.is_worked

    @cached_property
    def usual(self) -> Plan:
        return renamed(self.caseload, self.rota.weeks.usual(self.first).plan)

    @cached_property
    def differences(self) -> tuple[Difference, ...]:
        """From the usual rota as it stood before this week, so that a package that begins or ends is among them."""
        weeks = self.rota.weeks
        is_new = self.first <= weeks.book.usual(self.first).anchor  # a plan made afresh has no earlier one
        earlier = self.first if is_new else self.first - ONE_WEEK
        return differences(self, weeks.usual(earlier).plan, self.usual)

    @property
    def versions(self) -> tuple[Published, ...]:
        """Oldest first."""
        return self.rota.versions(self.first)

    @cached_property
    def untold(self) -> tuple[Call, ...]:
        """What has changed since the last version. Nothing, until there is one."""
        return whom_to_tell(self.versions[-1].result, self.result, self.commitments.now) if self.versions else ()

    def publish(self) -> None:
        """Fixes the week as what people have been told."""
        rota = self.rota
        book = rota.weeks.book.with_week(rota.weeks.entry_of(self.first, self))
        with rota.workspace.store.writing():
            rota.require_current()
            rota.workspace.update_book(rota.saved.id, book, rota.revision)
            rota.workspace.publish(rota.saved.id, self.first, self.result, rota.revision)


@dataclass(frozen=True, kw_only=True)
class Draft:
    """A change that has been worked out, and is not saved yet."""

    title: str
    week: Week  # after it
    before: Week | None = None
    notes: tuple[str, ...] = ()
    broken: tuple[str, ...] = ()  # why it cannot be made; the week is then as before

    @cached_property
    def calls(self) -> tuple[Call, ...]:
        if self.before is None:
            return ()
        return whom_to_tell(self.before.result, self.week.result, self.before.commitments.now)

    def save(self) -> None:
        """Raises `Conflict`, and writes nothing, if another tab has changed the plan since this was worked out."""
        if self.broken:
            raise PlannerError(f"Not possible: {self.title}. {' '.join(self.broken)}")
        rota = self.week.rota
        caseload = None if rota.caseload is rota.saved.caseload else rota.caseload
        with rota.workspace.store.writing():
            rota.require_current()
            rota.workspace.add_step(rota.saved, self.title, rota.weeks.book, rota.revision, caseload)
