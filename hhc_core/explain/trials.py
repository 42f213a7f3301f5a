"""Puts a visit into a gap and asks the checker. So any rule, however new, can be the reason given."""

from collections.abc import Iterable
from typing import NamedTuple

from hhc_core.model.plan import Plan, Route, Stop
from hhc_core.model.report import Fault
from hhc_core.model.rows import Visit
from hhc_core.rules import RULES
from hhc_core.rules.checker import faults_of
from hhc_core.rules.link_rules import partner_visits_are_both_planned, waiting_patients_get_all_or_nothing
from hhc_core.rules.review import Review
from hhc_core.schedules.completion import Completion

# One visit is tried at a time, so the rules that want several at once would always object.
ALL_OR_NONE = (partner_visits_are_both_planned, waiting_patients_get_all_or_nothing)
RULES_TRIED = tuple(rule for rule in RULES if rule not in ALL_OR_NONE)


class Opening(NamedTuple):
    """Enough carers with a gap for a visit at one time, their other stops staying where they are."""

    day: str
    crew: tuple[str, ...]
    start: float


class Trials:
    def __init__(self, review: Review) -> None:
        # What a re-plan must respect has ruled out carers and times already.
        self._plain = Review(review.caseload, Plan())
        self._completion = Completion(review.caseload, review.shifts)

    def rounds_with(self, review: Review, visit: Visit, opening: Opening) -> list[Route]:
        """The crew's rounds with the visit in them."""
        day, added = opening.day, Stop("visit", visit.id, opening.start)
        agendas = review.plan.agendas
        return [self._completion.route(day, it, [*agendas.get((day, it), ()), added]) for it in opening.crew]

    def first_fault(self, review: Review, visit: Visit, opening: Opening) -> Fault | None:
        """Checks only the rounds that the visit could disturb."""
        day, attendances = opening.day, review.plan.attendances
        linked = [end for link in review.caseload.links_of.get(visit.id, ()) for end in link.ends]
        nearby = [*linked, *(other.visit.id for other in review.diaries.get((day, visit.patient), ()))]
        others = {staff for other in nearby for staff in attendances.get((day, other), ())}
        before = [it for it in review.plan.routes if it.staff in opening.crew or (it.day == day and it.staff in others)]
        after = self._faults(replaced(before, self.rounds_with(review, visit, opening)))
        known = self._faults(before) if after else ()
        return next((fault for fault in after if fault not in known), None)

    def _faults(self, routes: list[Route]) -> tuple[Fault, ...]:
        return faults_of(self._plain.of(Plan(tuple(routes))), RULES_TRIED)


def replaced(routes: Iterable[Route], by: list[Route]) -> list[Route]:
    return list({(route.day, route.staff): route for route in (*routes, *by)}.values())
