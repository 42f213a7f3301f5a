"""The plan in use, and a change to it that has been worked out but not yet accepted."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Self

from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import DAY, DAY_NAMES
from hhc_core.model.commitments import Commitments, Lock
from hhc_core.model.errors import PlannerError
from hhc_core.model.plan import Occurrence, Plan
from hhc_core.model.report import Result
from hhc_core.rota.naming import find_day

Moment = tuple[str, float]  # a day, and a time on it


@dataclass(frozen=True, kw_only=True)
class State:
    """A plan with the absences and locks that every later change must respect, and the time now."""

    result: Result
    commitments: Commitments = field(default_factory=Commitments)

    @property
    def caseload(self) -> Caseload:
        return self.result.caseload

    @property
    def plan(self) -> Plan:
        return self.result.plan

    def at(self, now: Moment | None) -> Self:
        return replace(self, commitments=replace(self.commitments, now=now))

    def has_begun(self, day: str, start: float) -> bool:
        return is_before_now(self.caseload, self.commitments, day, start)

    def start_of(self, occurrence: Occurrence) -> float:
        return min(self.plan.attendances[occurrence].values())

    def is_over(self, day: str) -> bool:
        return is_over(self.caseload, self.commitments, day)

    def days_ahead(self, days: Iterable[str]) -> tuple[str, ...]:
        """The given days in order, once it is sure that each is in the plan and not yet over."""
        found = sorted({find_day(self.caseload, day) for day in days}, key=self.caseload.day_number)
        if not found:
            raise PlannerError("Choose at least one day.")
        if self.is_over(found[0]):
            raise PlannerError(f"{DAY_NAMES[found[0]]} is over. Choose a later day, or change the time now.")
        return tuple(found)


@dataclass(frozen=True, kw_only=True)
class Proposal(State):
    """The state after a change, so that one change can follow another."""

    title: str
    # Rules that the change itself breaks. The state is then the one before it, and there is nothing to accept.
    broken: tuple[str, ...] = ()


def lasting(state: State) -> Commitments:
    """Those that outlast one re-plan."""
    return replace(state.commitments, reference=None, open_days=(), now=None, max_changes=None)


def is_before_now(caseload: Caseload, commitments: Commitments, day: str, start: float) -> bool:
    if commitments.now is None:
        return False
    today, now = commitments.now
    return caseload.day_number(day) * DAY + start < caseload.day_number(today) * DAY + now


def is_over(caseload: Caseload, commitments: Commitments, day: str) -> bool:
    return commitments.now is not None and caseload.day_number(day) < caseload.day_number(commitments.now[0])


def holds(lock: Lock, plan: Plan) -> bool:
    crew = plan.attendances.get((lock.day, lock.visit), {})
    return bool(crew) and crew.keys() >= set(lock.staff) and lock.start in (None, min(crew.values()))
