"""One day of the plan in use, as rows."""

import math
from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from hhc_core.model.clock import Span
from hhc_core.model.report import LeftOut, Result, RouteFigures
from hhc_core.rota.going_home import as_worked
from hhc_core.rota.proposal import State
from hhc_core.rota.replanning.settling import settled
from hhc_core.shifts import Shift, roster, staff_rows
from hhc_core.views.colours import MUTED, carer_colours

USUAL_HOURS = (8 * 60, 17 * 60)


@dataclass(frozen=True)
class Row:
    staff: str
    name: str
    colour: str
    shift: Shift | None  # None for someone who is off all day
    route: RouteFigures | None
    away: tuple[tuple[Span, str], ...]  # when they are off, and why
    is_pinned: bool


class BoardDay:
    def __init__(self, state: State, day: str) -> None:
        self.state, self.day = state, day
        self.caseload = settled(state.caseload, state.plan)
        self.result: Result = as_worked(state.result)
        self.colours = carer_colours(self.caseload)
        self.shifts = roster(self.caseload)
        self.routes = self.result.report.route_of
        self.pinned = {lock.visit for lock in state.commitments.locks if lock.day == day}

    @cached_property
    def rows(self) -> dict[str, Row]:
        """Everyone on the rota that day: early shifts first, and those who are off last."""
        rostered = (row.id for row in staff_rows(self.caseload) if self.day in self.caseload.days_of(row))
        working = (staff for day, staff in self.routes if day == self.day)
        rows = map(self._row, dict.fromkeys([*rostered, *working]))
        return {row.staff: row for row in sorted(rows, key=lambda row: row.shift.opens if row.shift else math.inf)}

    @cached_property
    def visits_by_day(self) -> Counter[str]:
        return Counter(day for day, _ in self.result.plan.attendances)

    @cached_property
    def places(self) -> dict[str, int]:
        return {staff: number for number, staff in enumerate(self.rows)}

    @cached_property
    def hours(self) -> Span:
        """Half hours that hold every shift and round."""
        times = [time for row in self.rows.values() if row.shift for time in (row.shift.opens, row.shift.closes)]
        times += [stop.end for row in self.rows.values() if row.route for stop in row.route.stops]
        first, last = (min(times), max(times)) if times else USUAL_HOURS
        return math.floor(first / 30) * 30, math.floor(last / 30) * 30 + 30

    @cached_property
    def left_out(self) -> list[LeftOut]:
        """With the visits whose day is free, if this one could be it."""
        entries = {entry.visit: entry for entry in self.result.left_out if entry.day in ("", self.day)}
        return [entry for visit, entry in entries.items() if self.is_wanted(visit) and not self.crew(visit)]

    @property
    def now(self) -> float | None:
        """Up to when the day is past."""
        now = self.state.commitments.now
        if now is None or self.state.is_over(self.day):
            return now and self.hours[1]
        return now[1] if now[0] == self.day else None

    def is_wanted(self, visit: str) -> bool:
        return visit in self.caseload.visit_by_id and self.day in self.caseload.days_of(
            self.caseload.visit_by_id[visit]
        )

    def crew(self, visit: str) -> dict[str, float]:
        return self.result.plan.attendances.get((self.day, visit), {})

    def colour(self, staff: str) -> str:
        return self.colours.get(staff, MUTED)

    def away(self, day: str, kind: str, name: str) -> tuple[tuple[Span, str], ...]:
        return tuple((span, absence.reason) for span, absence in self.caseload.week.away(day, (kind, name)))

    def clipped(self, span: Span) -> Span:
        opens, closes = self.hours
        return min(max(span[0], opens), closes), max(min(span[1], closes), opens)

    def _row(self, staff: str) -> Row:
        key = self.day, staff
        return Row(
            staff=staff,
            name=self.caseload.staff_label(staff),
            colour=self.colour(staff),
            shift=self.shifts.get(key),
            route=self.routes.get(key),
            away=self.away(self.day, "staff", staff),
            is_pinned=key in self.state.commitments.locked_rounds,
        )
