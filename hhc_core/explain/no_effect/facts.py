"""What a caseload has and lacks. These go by the standing rows, so that a quiet week raises no warning."""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import combinations
from math import isfinite
from typing import Any, NamedTuple

import numpy as np

from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import DAY, WEEK
from hhc_core.model.demand import is_timed, spacing_between, windows_of
from hhc_core.model.rows import Break, Link, Staff, Visit
from hhc_core.rules.timing import is_owed
from hhc_core.shifts import Shift, shift_of, staff_rows


class Idle(NamedTuple):
    """When a value other than the default changes nothing."""

    table: str
    columns: str  # separated by spaces
    applies: Callable[["Facts", Any], object]  # given the row, which for settings is the settings
    why: str
    remedy: str = ""
    how: str = "has no effect"


class Facts:
    def __init__(self, caseload: Caseload) -> None:
        self.caseload, self.settings, self.visits = caseload, caseload.settings, caseload.visits
        self.modes = {row.mode for row in caseload.staff} or {"car"}
        self.rows_in_series = Counter(visit.series for visit in self.visits)

    def anyone_has(self, attribute: str) -> bool:
        return any(getattr(row, attribute) for row in self.caseload.staff)

    def everyone_gives(self, attribute: str) -> bool:
        return bool(self.caseload.staff) and all(getattr(row, attribute) is not None for row in self.caseload.staff)

    def days(self, visit: Visit) -> set[str]:
        return set(visit.days or self.caseload.days)

    @cached_property
    def has_closing_windows(self) -> bool:
        return any(isfinite(closes) for visit in self.visits for _, closes in windows_of(self.caseload, visit))

    @cached_property
    def has_recurring_visits(self) -> bool:
        in_series = any(name and rows > 1 for name, rows in self.rows_in_series.items())
        return in_series or any(min(visit.times_per_week or 7, len(self.days(visit))) > 1 for visit in self.visits)

    @cached_property
    def has_costs(self) -> bool:
        return bool(self.anyone_has("hourly_cost") or self.settings.travel_cost or self.settings.km_cost)

    @cached_property
    def has_short_wait(self) -> bool:
        return self.settings.short_wait is not None or any(row.short_wait is not None for row in self.caseload.staff)

    @cached_property
    def has_colleagues(self) -> bool:
        """Whether any group has two carers."""
        groups = Counter(group for group, _ in {(row.group, row.id) for row in staff_rows(self.caseload)})
        return max(groups.values(), default=0) > 1

    @cached_property
    def visits_of(self) -> dict[str, tuple[Visit, ...]]:
        return {site: own for site, own in self.caseload.visits_at.items() if site in self.caseload.patient_by_id}

    def pairs(self) -> Iterator[tuple[Visit, Visit]]:
        """Two visits that one patient can have on one day."""
        every = (pair for visits in self.visits_of.values() for pair in combinations(visits, 2))
        return ((one, other) for one, other in every if self.days(one) & self.days(other))

    def has_tasks_to_merge(self) -> bool:
        return any(is_timed(one) != is_timed(other) for one, other in self.pairs())

    def is_spaced(self, visit: Visit) -> bool:
        """Whether some spacing holds between it and another of its patient's visits."""
        others = (other for other in self.visits_of.get(visit.patient, ()) if other is not visit)
        return any(spacing_between(self.caseload, visit, other) for other in others)

    def is_spaced_overnight(self, visit: Visit) -> bool:
        """Whether it can end so late that the spacing to one of the next day's visits would matter."""
        if not spacing_between(self.caseload, visit, visit):
            return False
        ends = max(closes for _, closes in windows_of(self.caseload, visit)) + visit.minutes
        return isfinite(ends) and any(
            (spacing := spacing_between(self.caseload, visit, other))
            and is_timed(other)
            and min(windows_of(self.caseload, other))[0] + DAY < ends + spacing
            for other in self.visits_of.get(visit.patient, ())
            if other is not visit
        )

    def ends_of(self, link: Link) -> list[Visit]:
        return [self.caseload.visit_by_id[end] for end in link.ends]

    def can_meet(self, link: Link) -> bool:
        first, second = self.ends_of(link)
        firsts = [visit.first_date for visit in (first, second) if visit.first_date]
        lasts = [visit.last_date for visit in (first, second) if visit.last_date]
        dates_meet = all(start <= end for start in firsts for end in lasts)
        return dates_meet and bool(set(first.days or WEEK) & set(second.days or WEEK))

    def is_ever_owed(self, row: Break) -> bool:
        takers = (it for it in staff_rows(self.caseload) if not row.staff or it.id in row.staff)
        shifts = (self._shift(it) for it in takers if set(it.days or WEEK) & set(row.days or WEEK))
        return any(is_owed(row, shift, shift.opens, shift.latest_back) for shift in shifts)

    def leaves_no_time_over(self, row: Staff) -> bool:
        shift = self._shift(row)
        return self.settings.departure == "fixed" and shift.opens + shift.max_minutes <= shift.closes

    def spans_days(self, row: Staff) -> bool:
        shift = self._shift(row)
        return shift.closes - shift.opens > 1.5 * DAY

    def _shift(self, row: Staff) -> Shift:
        return shift_of(self.caseload, self.caseload.days[0], row)

    def is_tabled(self, mode: str) -> bool:
        """Whether a travel table gives every leg by this mode."""
        table, sites = self.caseload.travel.get(mode) or self.caseload.travel.get("car"), self.caseload.sites
        return table is not None and len(table.rows_for(sites)) == len(sites) and not np.isnan(table.minutes).any()
