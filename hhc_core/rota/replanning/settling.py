"""Fixes what a caseload leaves open, so that a re-plan works with the days, office and teams of the plan in use."""

from dataclasses import replace

from hhc_core.model.caseload import Caseload
from hhc_core.model.plan import Plan
from hhc_core.shifts import default_hours, staff_rows


def settled(caseload: Caseload, plan: Plan) -> Caseload:
    """Writes down what was worked out from the visits, so that changing one moves no day, office, hours or team."""
    caseload = with_teams_settled(caseload, plan)
    caseload = caseload if caseload.days == ("",) else caseload.with_settings(plan_days=caseload.days)
    return replace(caseload, places=caseload.places or (caseload.main_office,))


def with_teams_settled(caseload: Caseload, plan: Plan) -> Caseload:
    """Without a staff table, the teams and their hours stay those of this plan."""
    if caseload.staff:
        return caseload
    opens, closes = default_hours(caseload)
    fixed = caseload.with_settings(shift_start=opens, shift_end=closes)
    if caseload.settings.teams is not None:
        return fixed
    working = {route.staff for route in plan.routes}
    numbers = [number for number, row in enumerate(staff_rows(caseload), 1) if row.id in working]
    return fixed.with_settings(teams=max(numbers, default=1), balance_over=caseload.balance_over)
