"""The reason why one visit is not in a plan on one day."""

from collections.abc import Callable
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from hhc_core.explain.clashes import clashes, describe
from hhc_core.explain.crowded import Crowding
from hhc_core.explain.impossible import Candidates, Impossible
from hhc_core.explain.trials import Opening, Trials, replaced
from hhc_core.model.clock import format_time
from hhc_core.model.demand import days_apart
from hhc_core.model.plan import Plan
from hhc_core.model.rows import Visit
from hhc_core.model.words import carers, listing, on_day
from hhc_core.rules.review import Review
from hhc_core.shifts import Shift

MOST_TRIALS = 400  # for one plan; after that a reason names no rule
OPENINGS_TRIED = 4  # for one visit
TRIALS_FOR_A_PARTNER = 20  # supposing a visit planned costs about as much
ALWAYS_EXPLAINED = 20  # however late it is: they cost less than measuring the plan
NO_TIME = "No room was found for it, and there was no time to work out why."


class Verdict(NamedTuple):
    reason: str
    opening: Opening | None = None  # where the visit fits after all


class Reasons:
    def __init__(self, review: Review, is_out_of_time: Callable[[], bool]) -> None:
        self.review, self.caseload, self._is_out_of_time = review, review.caseload, is_out_of_time
        self._candidates = Candidates(review)
        self._crowding = Crowding(self._candidates, review)
        self._clashes = {(day, visit): clash for day, clash in clashes(self.caseload) for visit in clash.visits}
        self._trials_left, self._asked = MOST_TRIALS, 0

    def of(self, day: str, visit: Visit) -> Verdict:
        """The day is blank where the planner was to pick it."""
        days, apart = self.caseload.days_of(visit), days_apart(self.caseload, visit)
        taken, number = self.review.days_planned(visit), self.caseload.day_number
        free = [it for it in ([day] if day else days) if all(abs(number(it) - number(on)) >= apart for on in taken)]
        if not free:
            wanted = f"It is wanted {visit.times_per_week} times a week" + (f", {apart} days apart" * (apart > 1))
            beside = f"its days ({listing(days, most=7)}) leave no room beside {listing(taken, most=7)}"
            return Verdict(f"{wanted}, and {beside}.")
        reasons: dict[str, None] = {}
        for one in free:
            if (verdict := self._on(one, visit)).opening:
                return verdict
            reasons[verdict.reason] = None
        return Verdict(" ".join(islice(reasons, 2)) + " Its other days were not used either." * (len(reasons) > 2))

    def suppose(self, review: Review) -> None:
        """From here on, reasons are about this plan."""
        self.review, self._crowding = review, Crowding(self._candidates, review)

    def with_visit(self, visit: Visit, opening: Opening) -> Review:
        rounds = self._trials.rounds_with(self.review, visit, opening)
        return self.review.of(Plan(tuple(replaced(self.review.plan.routes, rounds))))

    @cached_property
    def _trials(self) -> Trials:
        return Trials(self.review)

    def _on(self, day: str, visit: Visit) -> Verdict:
        self._asked += 1
        try:
            if self._asked > ALWAYS_EXPLAINED and self._is_out_of_time():
                self._candidates.check_the_visit(day, visit)
                return Verdict(NO_TIME)
            verdict = self._among(day, visit, self._candidates.of(day, visit))
        except Impossible as reason:
            verdict = Verdict(str(reason))
        absent = "" if verdict.opening else self._candidates.absent(day, visit)
        return Verdict(f"{verdict.reason} {absent}".strip(), verdict.opening)

    def _among(self, day: str, visit: Visit, able: list[Shift]) -> Verdict:
        if clash := self._clashes.get((day, visit.id)):
            return Verdict(describe(self.caseload, clash))
        # A waiting patient's partner visit is absent with all the rest, and gets a trial of its own.
        partners = [] if visit.patient in self.caseload.waiting_list else self._partners(day, visit)
        reason = self._together(day, visit, able, partners) if partners else ""
        return Verdict(f"It is planned only together with {reason}") if reason else self._alone(day, visit, able)

    def _partners(self, day: str, visit: Visit) -> list[Visit]:
        """The unplanned visits that must be planned with this one, by its own links or through theirs."""
        found = [visit.id]
        for name in found:
            unplanned = (it for it in self.review.partners(day, name) if (day, it) not in self.review.bookings)
            found += [it for it in dict.fromkeys(unplanned) if it not in found]
        return [self.caseload.visit_by_id[name] for name in found[1:]]

    def _alone(self, day: str, visit: Visit, able: list[Shift]) -> Verdict:
        return self._tried(day, visit, able) or Verdict(self._crowding.why_no_opening(day, visit, able))

    def _tried(self, day: str, visit: Visit, able: list[Shift]) -> Verdict | None:
        refused = None
        for opening in islice(self._crowding.openings(day, visit, able), OPENINGS_TRIED):
            have, at = "has" if len(opening.crew) == 1 else "have", f"at {format_time(opening.start)}"
            gap = f"{carers(self.caseload, opening.crew)} {have} a gap{on_day(day)}"
            self._trials_left -= 1
            if self._trials_left < 0:
                return refused or Verdict(f"{gap} {at}, but it was not fitted in with the other visits and rules.")
            if not (fault := self._trials.first_fault(self.review, visit, opening)):
                return Verdict(f"It is not in this plan, though {gap} for it {at}.", opening)
            refused = refused or Verdict(f"{gap} {at}, but putting it there would break a rule: {fault.message}")
        return refused

    def _together(self, day: str, visit: Visit, able: list[Shift], partners: list[Visit]) -> str:
        """The partners' names and the end of a sentence, or nothing if the visit has no place even alone."""
        able_for = {visit: able}
        for partner in partners:
            name = self.review.visit(partner.id)
            try:
                able_for[partner] = self._candidates.of(day, partner)
            except Impossible as impossible:
                return f"{name}, which cannot be planned. {impossible}"
            must_differ = any(link.staff == "different" for link in self.review.links_between(visit.id, partner.id))
            if must_differ and len({shift.staff for shift in (*able, *able_for[partner])}) < 2:
                return f"{name} and by a different carer, but only {self.review.carer(able[0].staff)} could come."
        names = listing(self.review.visit(partner.id) for partner in partners)
        self._trials_left -= TRIALS_FOR_A_PARTNER * len(partners)
        if self._trials_left < 0:
            return f"{names}, and no room was found for them together."
        placed, stuck, reason = self._one_after_another(day, able_for)
        if stuck is None:
            return f"{names}. They are not in this plan, though each has a gap."
        if placed:
            return f"{names}. With {listing(placed)}, {self.review.visit(stuck.id)} has no place. {reason}"
        return "" if stuck is visit else f"{self.review.visit(stuck.id)}, which has no place. {reason}"

    def _one_after_another(self, day: str, able_for: dict[Visit, list[Shift]]) -> tuple[list[str], Visit | None, str]:
        """Puts them in, those with less choice of time first. Gives where they went, the first that sticks, and why."""
        review, placed = self.review, list[str]()
        try:
            for visit in sorted(able_for, key=lambda it: self._leeway(day, it)):
                reason, opening = self._alone(day, visit, able_for[visit])
                if not opening:
                    return placed, visit, reason
                placed.append(f"{review.visit(visit.id)} at {format_time(opening.start)}")
                self.suppose(self.with_visit(visit, opening))
            return placed, None, ""
        finally:
            self.suppose(review)

    def _leeway(self, day: str, visit: Visit) -> tuple[float, str]:
        return sum(last - first for first, last in self._candidates.starts(day, visit)), visit.id
