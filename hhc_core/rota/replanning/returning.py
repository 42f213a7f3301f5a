"""When an exception is taken back or a package begins, a week that was already planned goes back to the usual rota."""

from hhc_core import rules
from hhc_core.model.caseload import Caseload
from hhc_core.model.differences import caseload_has
from hhc_core.model.plan import Occurrence, Plan
from hhc_core.rota.naming import original_id
from hhc_core.rota.proposal import State
from hhc_core.rota.replanning.carrying import rebuilt, with_days_of


def with_usual_places(kept: State, caseload: Caseload, usual: Plan, *, whole_days: bool) -> Plan:
    """Visits that are wanted anew take their usual place where it is free.

    With `whole_days`, a day on which an absence has been taken back starts from the usual rota altogether.
    """
    plan = kept.plan
    if whole_days:
        relieved = [day for day in caseload.days if _absences(kept.caseload, day) - _absences(caseload, day)]
        plan = with_days_of(plan, usual, [day for day in relieved if not is_under_way(kept, day)])
    before = {(day, original_id(visit.id)) for visit in kept.caseload.visits for day in kept.caseload.days_of(visit)}
    anew = {
        (day, name): crew
        for (day, name), crew in usual.attendances.items()
        if (day, original_id(name)) not in before
        and (day, name) not in plan.attendances
        and caseload_has(caseload, day, name)
        and not kept.has_begun(day, min(crew.values()))
        and not is_under_way(kept, day)  # whoever is out already may be too far away
    }
    if not anew:
        return plan
    faults = rules.check(caseload, rebuilt(caseload, plan, added=anew)).faults
    troubled: set[Occurrence] = {(fault.day, name) for fault in faults for name in (fault.staff, fault.visit)}
    fitting = {key: crew for key, crew in anew.items() if not troubled & {key, *((key[0], staff) for staff in crew)}}
    return rebuilt(caseload, plan, added=fitting)


def is_under_way(state: State, day: str) -> bool:
    """Whether anyone has set off on that day."""
    routes = (route for route in state.plan.routes if route.day == day)
    return state.is_over(day) or any(state.has_begun(day, route.stops[0].start) for route in routes)


def _absences(caseload: Caseload, day: str) -> set[object]:
    week = caseload.week
    return {(who, span) for who in week.absences for span, _ in week.away(day, who)}
