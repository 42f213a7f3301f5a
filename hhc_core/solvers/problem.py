"""The caseload as solvers see it: numbered work, and the forms that its rules take."""

import math
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from functools import cache, cached_property
from typing import TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from hhc_core.model.grouping import grouped
from hhc_core.model.rows import Visit
from hhc_core.shifts import Shift
from hhc_core.solvers.forms import kinds
from hhc_core.solvers.forms.kinds import Apart, Demand, Form, Measure, Window
from hhc_core.solvers.forms.prices import recurring_visits
from hhc_core.solvers.forms.statements import STATEMENTS
from hhc_core.solvers.terms import Duty, Staffing, common_starts, duty_of, staffing_of
from hhc_core.solvers.work import Job as Job
from hhc_core.solvers.work import Work

Kind = TypeVar("Kind", bound=Form)
OnJobs = TypeVar("OnJobs", bound=kinds.Starts | kinds.Eligible | kinds.Known | kinds.Attendance)
Terms = TypeVar("Terms")


class Problem(Work):
    """Solvers read the forms, or the records that gather them by job and shift, and never the caseload's rules."""

    def forms(self, kind: type[Kind]) -> tuple[Kind, ...]:
        if kind not in self._stated:
            self._stated[kind] = tuple(form for statement in STATEMENTS.get(kind, ()) for form in statement(self))
        return cast(tuple[Kind, ...], self._stated[kind])

    def all_forms(self) -> list[Form]:
        return [form for kind in STATEMENTS for form in self.forms(kind)]

    def price(self, measure: Measure) -> float:
        return math.fsum(form.price for form in self.forms(kinds.Price) if form.measure is measure)

    @property
    def demands(self) -> tuple[Demand, ...]:
        return self.forms(Demand)

    @cached_property
    def starts(self) -> tuple[tuple[Window, ...], ...]:
        """By job: when it may start. Windows may overlap, and a job that has none cannot be planned."""
        return self._by_job(self.forms(kinds.Starts), lambda _, forms: common_starts(form.windows for form in forms))

    @cached_property
    def staffing(self) -> tuple[Staffing, ...]:
        """By job."""
        forms: list[kinds.Eligible | kinds.Known | kinds.Attendance]
        forms = [*self.forms(kinds.Eligible), *self.forms(kinds.Known), *self.forms(kinds.Attendance)]
        return self._by_job(forms, lambda visit, own: staffing_of(visit.staff_needed, own))

    @cached_property
    def duties(self) -> tuple[Duty, ...]:
        """By shift."""
        forms = [form for kind in kinds.ShiftForm.__subclasses__() for form in self.forms(kind)]
        own = grouped((form.shift, form) for form in forms)
        return tuple(duty_of(self, shift, own.get(number, ())) for number, shift in enumerate(self.shifts))

    @cached_property
    def units(self) -> tuple[tuple[int, ...], ...]:
        """Every job, in the sets that `Together` makes."""
        unit_of = [[job] for job in range(len(self.jobs))]
        for form in self.forms(kinds.Together):
            for other in form.jobs[1:]:
                if (kept := unit_of[form.jobs[0]]) is not (merged := unit_of[other]):
                    kept += merged
                    for job in merged:
                        unit_of[job] = kept
        return tuple(tuple(unit) for job, unit in enumerate(unit_of) if unit[0] == job)

    @cached_property
    def twins(self) -> list[tuple[int, ...]]:
        """Every shift, in groups that differ only in the carer's name, and could swap rounds if the day stood alone."""
        standings: dict[str, list[Hashable]] = {}  # how each job treats a carer otherwise than someone unnamed
        for number, staffing in enumerate(dict.fromkeys(self.staffing)):
            for staff in staffing.named:
                terms = staff in staffing.required, staff in staffing.barred, staffing.is_stranger(staff)
                standings.setdefault(staff, []).append((number, *terms, staffing.cost(staff)))
        likenesses = (
            (replace(shift, staff=""), duty, *standings.get(shift.staff, ()))
            for shift, duty in zip(self.shifts, self.duties, strict=True)
        )
        return list(grouped((likeness, number) for number, likeness in enumerate(likenesses)).values())

    @cached_property
    def recurring(self) -> tuple[kinds.Steady, ...]:
        """The `Steady` forms even where they have no price: they still break ties."""
        return tuple(recurring_visits(self))

    @cached_property
    def buffer(self) -> float:
        return max((form.minutes for form in self.forms(kinds.Buffer)), default=0)

    @cached_property
    def slack(self) -> NDArray[np.int32]:
        """By origin and destination: the least ticks of waiting between two visits in a row."""
        index, door_of = self.legs.index, self.caseload.door_of
        points = np.array([index[door_of.get(site, site)] for site in index])
        doors, exits = points[np.array(list(self.sites)).T]
        slack: NDArray[np.int32] = (exits[:, None] != doors) * np.int32(round(self.buffer * self.ticks_per_minute))
        return slack

    def may_attend(self, job: Job, shift: Shift) -> bool:
        """By day and staffing. Times and commitments are not looked at."""
        return job.day == shift.day and self.staffing[job.number].admits(shift)

    def can_clash(self, form: Apart) -> bool:
        """Whether the two jobs' windows allow starts that break it."""
        return any(
            second.opens - first.closes < form.ahead and first.opens - second.closes < form.behind
            for first in self.starts[form.first]
            for second in self.starts[form.second]
        )

    @cached_property
    def _stated(self) -> dict[type[Form], tuple[Form, ...]]:
        return {}

    def _by_job(self, forms: Sequence[OnJobs], gather: Callable[[Visit, list[OnJobs]], Terms]) -> tuple[Terms, ...]:
        """The jobs of a visit mostly have the same forms, which are then gathered once."""
        own = grouped((job, place) for place, form in enumerate(forms) for job in form.jobs)

        @cache
        def gathered(visit: str, places: tuple[int, ...]) -> Terms:
            return gather(self.caseload.visit_by_id[visit], [forms[place] for place in places])

        return tuple(gathered(job.visit.id, own.get(job.number, ())) for job in self.jobs)
