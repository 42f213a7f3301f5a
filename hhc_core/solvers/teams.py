"""Chooses the number of teams where the caseload leaves it open."""

from dataclasses import replace

from hhc_core.model.caseload import Caseload
from hhc_core.model.plan import Plan, Route
from hhc_core.model.settings import Settings
from hhc_core.solvers import search
from hhc_core.solvers.contract import Budget
from hhc_core.solvers.problem import Problem
from hhc_core.travel.roster import staff_rows

TIME_SHARE = 0.15


def with_enough_teams(caseload: Caseload, budget: Budget) -> tuple[Caseload, Plan]:
    """As many as a quick plan for least travel needs: with no limit, balance would give each visit its own team."""
    no_weights = {f"weight_{name}": None for name in Settings().weights}
    plain = caseload.with_settings(objective="travel", balance=None, **no_weights)
    if caseload.settings.late_minutes:  # or one team would do it all, ever later
        plain = plain.with_settings(weight_late=100)
    quick = replace(budget.share(TIME_SHARE), on_plan=None)
    if budget.iterations:
        quick = replace(quick, iterations=max(1, round(budget.iterations * TIME_SHARE)))
    plan = _packed_into_first_teams(plain, search.solve(Problem(plain), quick).plan)
    names = [row.id for row in staff_rows(caseload)]
    teams = max((names.index(staff) + 1 for staff in {route.staff for route in plan.routes}), default=1)
    return caseload.with_settings(teams=teams, balance_over=caseload.balance_over), plan


def _packed_into_first_teams(caseload: Caseload, plan: Plan) -> Plan:
    """Renames the teams so that none in between is idle, unless a table names some of them."""
    names = [row.id for row in staff_rows(caseload)]
    named = [visit.fixed_staff for visit in caseload.visits] + [rule.staff for rule in caseload.breaks]
    named += [patient.excluded_staff + patient.preferred_staff for patient in caseload.patients]
    if any(named) or caseload.history:
        return plan
    by_day = not caseload.settings.weekly_loyalty and not caseload.settings.min_rest
    renamed: dict[str, dict[str, str]] = {}
    routes = []
    for route in plan.routes:
        taken = renamed.setdefault(route.day if by_day else "", {})
        name = taken.get(route.staff) or taken.setdefault(route.staff, names[len(taken)])
        routes.append(Route(route.day, name, route.stops))
    return Plan(tuple(routes))
