"""Each carer's week against their contract and their fair share of the work."""

from typing import NamedTuple

from hhc_core.model.grouping import grouped
from hhc_core.model.remembering import once
from hhc_core.rules.review import Review
from hhc_core.shifts import Shift, fair_shares


class CarerWeek(NamedTuple):
    workload: float
    fair_workload: float
    unused_contract: float
    hourly_cost: float  # at which unused minutes are paid: the lowest of their shifts


@once
def carer_weeks(review: Review) -> list[CarerWeek]:
    """Everyone who is on duty in the week. Teams that the planner may use or not count only if they work."""
    is_optional = not review.caseload.staff and review.settings.teams is None
    shifts = grouped((it.staff, it) for it in review.shifts.values() if it.staff in review.weeks or not is_optional)
    workloads = {staff: sum(it.figures.workload for it in review.weeks.get(staff, ())) for staff in shifts}
    fair: dict[str, float] = {}
    for shares in fair_shares(shift for own in shifts.values() for shift in own).values():
        total = sum(workloads[staff] for staff in shares)
        fair |= {staff: total * share for staff, share in shares.items()}
    return [_week(review, own, workloads[staff], fair[staff]) for staff, own in shifts.items()]


def _week(review: Review, shifts: tuple[Shift, ...], workload: float, fair: float) -> CarerWeek:
    staff, contract = shifts[0].staff, shifts[0].contract_minutes
    unused = max(0, contract - sum(round_.paid for round_ in review.weeks.get(staff, ())))
    return CarerWeek(workload, fair, unused, min(shift.hourly_cost for shift in shifts))
