"""What would make a left-out visit fit. A remedy is offered only after a plan with it has passed the rules."""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import replace

from hhc_core import rules
from hhc_core.explain.relaxations import ALTERNATIVES, STRETCHES, Change, Fit
from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import DAY_NAMES
from hhc_core.model.commitments import Commitments
from hhc_core.model.plan import Plan
from hhc_core.model.report import LeftOut
from hhc_core.shifts import default_hours, legs_of, staff_rows

MOST_TRIED = 200  # left-out visits, where no clock ends the trying

# Fits what is missing into a plan of the changed caseload. Raises `TimeoutError` once there is no time for that.
Repair = Callable[[Caseload, Plan, Commitments], Plan]


class Remedies:
    def __init__(self, caseload: Caseload, plan: Plan, commitments: Commitments, repair: Repair) -> None:
        self._caseload, self._plan, self._commitments, self._repair = caseload, plan, commitments, repair
        self.was_cut_short = False

    def added_to(self, left_out: tuple[LeftOut, ...]) -> tuple[LeftOut, ...]:
        """The most urgent are tried first."""
        visits, unlocated, found = self._caseload.visit_by_id, legs_of(self._caseload).unlocated, {}
        located = {entry for entry in left_out if entry.patient not in unlocated}
        queue = sorted(located, key=lambda entry: (visits[entry.visit].priority, entry.visit, entry.day))
        self.was_cut_short = len(queue) > MOST_TRIED
        try:
            for entry in queue[:MOST_TRIED]:
                found[entry] = self._first_that_works(entry)
        except TimeoutError:
            self.was_cut_short = True
        return tuple(replace(entry, remedy=found.get(entry, "")) for entry in left_out)

    def _first_that_works(self, entry: LeftOut) -> str:
        """Changes are sifted on the visit's day alone, which is quick; the one found is tried on the whole week."""
        week = self._without_other_left_out(entry)
        visit = week.visit_by_id[entry.visit]
        day = week.with_settings(plan_days=(entry.day,)) if entry.day and not visit.times_per_week else week
        days_plan = Plan(tuple(route for route in self._plan.routes if route.day in day.days))

        def works(change: Change) -> bool:
            return self._try(change.caseload, days_plan, entry) is not None

        for kind in (*STRETCHES, *ALTERNATIVES):
            changes = list(kind(day, visit))
            if kind in ALTERNATIVES:
                first = next((number for number, change in enumerate(changes) if works(change)), None)
            else:  # the widest rules out all the others, and bisection finds the least
                first = bisect_left(changes[:-1], True, key=works) if changes and works(changes[-1]) else None
            for change in list(kind(week, visit))[first:] if first is not None else ():
                if fit := self._try(change.caseload, self._plan, entry):
                    return change.describe(fit)
        return ""

    def _without_other_left_out(self, entry: LeftOut) -> Caseload:
        """Or one of those might take the room that a change makes. Linked visits stay, as they may need each other."""
        caseload = self._caseload
        kept = {visit for _, visit in self._plan.attendances} | {entry.visit}
        kept |= {visit for link in caseload.links for visit in link.ends}
        visits = (replace(row, priority=1 if row.id == entry.visit else 2) for row in caseload.visits if row.id in kept)
        opens, closes = default_hours(caseload)
        return replace(caseload, visits=tuple(visits), staff=staff_rows(caseload)).with_settings(
            plan_days=tuple(filter(None, caseload.days)), shift_start=opens, shift_end=closes
        )

    def _try(self, changed: Caseload, plan: Plan, entry: LeftOut) -> Fit | None:
        commitments = self._commitments if changed.days == self._caseload.days else Commitments()
        found = self._repair(changed, plan, commitments)
        added = [key for key in found.attendances if key[1] == entry.visit and key not in plan.attendances]
        day = next((day for day, _ in added if entry.day in ("", day)), None)
        if day is None or not found.attendances.keys() >= plan.attendances.keys():
            return None
        if rules.check(changed, found, commitments).faults:
            return None
        starts = found.attendances[day, entry.visit]
        routes = [route for route in found.routes if route.day == day and route.staff in starts]
        names = " and ".join(changed.staff_label(staff) for staff in starts)
        return Fit(min(starts.values()), routes, names + (f" on {DAY_NAMES[day]}" if day != entry.day else ""))
