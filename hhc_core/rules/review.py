"""A plan under review: the facts that rules and indicators share, each worked out once."""

from collections import Counter
from copy import copy
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

from hhc_core.model.caseload import Caseload
from hhc_core.model.commitments import Commitments
from hhc_core.model.demand import times_wanted
from hhc_core.model.differences import caseload_has
from hhc_core.model.grouping import grouped
from hhc_core.model.plan import Occurrence, Plan, Route
from hhc_core.model.report import Fault, LeftOut, StopFigures
from hhc_core.model.rows import Link, Visit
from hhc_core.model.words import site_name, visit_name
from hhc_core.replan import Replan
from hhc_core.rules.balance import Load, scaled_loads
from hhc_core.rules.rounds import Round, measure, shifts_of
from hhc_core.rules.timing import tolerance
from hhc_core.shifts import Shift, legs_of
from hhc_core.travel.doors import Doors


class Booking(NamedTuple):
    """A planned visit on one day."""

    day: str
    visit: Visit
    starts: dict[str, float]  # by carer
    start: float  # the earliest of them
    late: float

    @property
    def end(self) -> float:
        return self.start + self.visit.minutes

    def fault(self, message: str, staff: str = "") -> Fault:
        return Fault("", message, self.day, staff or next(iter(self.starts)), self.visit.id)


class Review:
    def __init__(self, caseload: Caseload, plan: Plan, commitments: Commitments | None = None) -> None:
        self.caseload = caseload
        self.settings = caseload.settings
        self.plan = plan
        self.commitments = commitments or Commitments()
        self.tolerance = tolerance(caseload)
        self.legs = legs_of(caseload)
        self.shifts = shifts_of(caseload, (route.staff for route in plan.routes))
        self.replan = Replan(caseload, self.commitments)
        self.doors = Doors(self.legs)
        self._for_any_plan = {*vars(self), "_for_any_plan"}

    def of(self, plan: Plan) -> "Review":
        """A review of other rounds by the same carers. It costs in proportion to those rounds, not to the caseload."""
        other = copy(self)
        for name in vars(self).keys() - self._for_any_plan:
            delattr(other, name)
        other.plan = plan
        return other

    @cached_property
    def rounds(self) -> list[Round]:
        return measure(self.caseload, self.shifts, self.plan.routes)

    @cached_property
    def bookings(self) -> dict[Occurrence, Booking]:
        found: dict[Occurrence, Booking] = {}
        for round_ in self.rounds:
            day, staff = round_.shift.day, round_.shift.staff
            for stop in round_.figures.visits:
                known = found.get((day, stop.id))
                starts = known.starts if known else {}
                starts.setdefault(staff, stop.start)
                if known is None or stop.start < known.start:
                    visit = self.caseload.visit_by_id[stop.id]
                    found[day, stop.id] = Booking(day, visit, starts, stop.start, stop.late)
        return found

    @cached_property
    def unmet(self) -> list[LeftOut]:
        """One entry for each time that a visit is wanted and not planned, those of the waiting list included."""
        caseload, found = self.caseload, []
        for visit in caseload.visits:
            days = [day for day in caseload.days_of(visit) if (day, visit.id) not in self.bookings]
            wanted, choices = times_wanted(caseload, visit), len(caseload.days_of(visit))
            if wanted != choices:  # the planner was to pick the days
                days = [""] * (wanted - (choices - len(days)))
            found += [LeftOut(day, visit.id, visit.patient) for day in days]
        return found

    @cached_property
    def left_out(self) -> list[LeftOut]:
        return [entry for entry in self.unmet if entry.patient not in self.caseload.waiting_list]

    @cached_property
    def declined(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(it.patient for it in self.unmet if it.patient in self.caseload.waiting_list))

    @cached_property
    def diaries(self) -> dict[tuple[str, str], tuple[Booking, ...]]:
        """Each patient's visits by day and patient, in order of time. Duties at a place have no diary."""
        in_order = sorted(self.at_patients, key=lambda booking: (booking.start, booking.visit.id))
        return grouped(((booking.day, booking.visit.patient), booking) for booking in in_order)

    @cached_property
    def at_patients(self) -> list[Booking]:
        return [booking for booking in self.bookings.values() if booking.visit.patient in self.caseload.patient_by_id]

    @cached_property
    def faces(self) -> dict[str, Counter[str]]:
        """How often each carer comes, for each patient who has a visit."""
        found: dict[str, Counter[str]] = {}
        for (_, patient), diary in self.diaries.items():
            found.setdefault(patient, Counter()).update(staff for booking in diary for staff in booking.starts)
        return found

    @cached_property
    def unlinked_pairs(self) -> list[tuple[Booking, Booking]]:
        """Each two visits of a patient's day that no link ties, the earlier first."""
        pairs = (pair for diary in self.diaries.values() for pair in combinations(diary, 2))
        linked = self.caseload.links_of
        return [(a, b) for a, b in pairs if a.visit.id not in linked or not self.links_between(a.visit.id, b.visit.id)]

    @cached_property
    def bookings_of(self) -> dict[str, tuple[Booking, ...]]:
        """By visit."""
        return grouped((visit, booking) for (_, visit), booking in self.bookings.items())

    @cached_property
    def weeks(self) -> dict[str, tuple[Round, ...]]:
        """Each carer's rounds, in the order of the days."""
        in_order = sorted(self.rounds, key=lambda round_: self.caseload.day_number(round_.shift.day))
        return grouped((round_.shift.staff, round_) for round_ in in_order)

    @cached_property
    def round_of(self) -> dict[tuple[str, str], Round]:
        return {(round_.shift.day, round_.shift.staff): round_ for round_ in self.rounds}

    @cached_property
    def loads(self) -> tuple[Load, ...]:
        return scaled_loads(self.caseload, self.shifts, [round_.figures for round_ in self.rounds])

    def links_between(self, first: str, second: str) -> list[Link]:
        return [link for link in self.caseload.links_of.get(first, ()) if link.other_than(first) == second]

    def partners(self, day: str, visit: str) -> list[str]:
        """The visits without which this one is not planned on this day."""
        others = [link.other_than(visit) for link in self.caseload.links_of.get(visit, ()) if link.is_all_or_none]
        return [other for other in others if self.is_asked_for(day, other) and self.is_asked_for(day, visit)]

    def overlap(self, earlier: Booking, later: Booking) -> bool:
        return later.start < earlier.end - self.tolerance

    def days_planned(self, visit: Visit) -> list[str]:
        """Those of the visit's own days on which it is planned."""
        return [day for day in self.caseload.days_of(visit) if (day, visit.id) in self.bookings]

    def is_asked_for(self, day: str, visit_id: str) -> bool:
        return caseload_has(self.caseload, day, visit_id)

    def carer(self, staff: str) -> str:
        return self.caseload.staff_label(staff)

    def visit(self, visit_id: str) -> str:
        return visit_name(self.caseload, visit_id)

    def stop(self, stop: StopFigures) -> str:
        """How a message names a stop."""
        if stop.kind == "visit":
            return self.visit(stop.id)
        return f"the break '{stop.id}'" if stop.kind == "break" else site_name(self.caseload, stop.site)

    def carer_fault(self, whose: Shift | Route, predicate: str, stop: str = "") -> Fault:
        """A fault whose sentence starts with the carer's name."""
        return Fault("", f"{self.carer(whose.staff)} {predicate}", whose.day, whose.staff, stop)
