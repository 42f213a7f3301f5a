"""Why a visit that some carers could make has no place in this plan."""

from collections.abc import Iterator
from functools import partial
from math import inf
from typing import NamedTuple

from hhc_core.explain.impossible import Candidates
from hhc_core.explain.obstacles import Gap, at_limit, gaps_in
from hhc_core.explain.trials import Opening
from hhc_core.model.clock import Span, clear_of, format_time
from hhc_core.model.demand import end_site, spacing_between
from hhc_core.model.rows import Visit
from hhc_core.model.words import hours, length, listing, on_day
from hhc_core.rules.review import Booking, Review
from hhc_core.shifts import Shift

LIVE_IN = 8 * 60  # a visit this long is a night or a day in the home, during which others are meant to call


class Tie(NamedTuple):
    closed: list[Span]
    other: Booking
    terms: str


class Crowding:
    def __init__(self, candidates: Candidates, review: Review) -> None:
        self.candidates, self.review = candidates, review
        self._gaps_by_shift: dict[tuple[str, str], list[Gap]] = {}

    def openings(self, day: str, visit: Visit, able: list[Shift]) -> Iterator[Opening]:
        """The carers who work that day come first, since they need no new round."""
        allowed, round_of = self._allowed(day, visit), self.review.round_of
        gaps: list[tuple[str, float, float]] = []
        for shift in sorted(able, key=lambda it: (it.staff not in visit.fixed_staff, (day, it.staff) not in round_of)):
            own = [(shift.staff, *span) for span in self._starts(visit, shift, allowed)]
            if not own or at_limit(self.review, shift, visit):
                continue
            gaps += own
            for start in sorted({time for _, *ends in gaps for time in ends if time < inf}):
                free = list(dict.fromkeys(staff for staff, first, last in gaps if first <= start <= last))
                crew = (*free[: visit.staff_needed - 1], shift.staff)
                if shift.staff in free and len(set(crew)) == visit.staff_needed and set(visit.fixed_staff) <= set(crew):
                    yield Opening(day, crew, start)

    def why_no_opening(self, day: str, visit: Visit, able: list[Shift]) -> str:
        limits = {shift.staff: limit for shift in able if (limit := at_limit(self.review, shift, visit))}
        left = [shift for shift in able if shift.staff not in limits]
        if len(left) < visit.staff_needed or limits.keys() & visit.fixed_staff:
            who = listing((f"{self.review.carer(staff)} {limit}" for staff, limit in limits.items()), most=4)
            return f"The hours, days or visits of those who could make it are used up: {who}."
        return self._tied_down(day, visit) or self._busy(day, visit, left, others_at_limit=bool(limits))

    def _allowed(self, day: str, visit: Visit) -> list[Span]:
        return self.candidates.starts(day, visit, (span for tie in self._ties(day, visit) for span in tie.closed))

    def _ties(self, day: str, visit: Visit) -> Iterator[Tie]:
        """What the patient's other visits, and those linked to this one, rule out."""
        review = self.review
        for other in review.diaries.get((day, visit.patient), ()):
            if not review.links_between(visit.id, other.visit.id):
                spacing = spacing_between(review.caseload, visit, other.visit)
                terms = f" and must be {length(spacing)} apart from it" if spacing else ""
                yield Tie([(other.start - spacing, other.end + spacing)], other, terms)
        for link in review.caseload.links_of.get(visit.id, ()):
            is_first = link.first == visit.id
            if linked := review.bookings.get((day, link.other_than(visit.id))):
                first, last = sorted(linked.start + (-gap if is_first else gap) for gap in link.gaps)
                terms = f", so their link has it start {hours([(max(0, first), last)])}"
                yield Tie([(-inf, first), (last + visit.minutes, inf)], linked, terms)

    def _tied_down(self, day: str, visit: Visit) -> str:
        starts = partial(self.candidates.starts, day, visit)
        ties = [tie for tie in self._ties(day, visit) if starts(tie.closed) != starts()]
        if not ties or starts(span for tie in ties for span in tie.closed):
            return ""
        others = listing(
            f"{self.review.visit(it.visit.id)} is at {format_time(it.start)}{terms}" for _, it, terms in ties
        )
        longest = max(it.minutes for it in (visit, *(tie.other.visit for tie in ties)))
        advice = " A link between two visits lets them overlap." if longest >= LIVE_IN else ""
        return f"No time is left in its window{on_day(day)}: {others}.{advice}"

    def _starts(self, visit: Visit, shift: Shift, allowed: list[Span]) -> Iterator[Span]:
        doors, minutes = self.review.doors, visit.minutes
        for opens, last in clear_of(allowed, shift.away, minutes):
            for here, free, there, due in self._gaps(shift):
                if free <= last and due - minutes >= opens and due - minutes >= free:
                    first = max(opens, free + doors.to(visit.patient, here, shift.mode))
                    latest = min(last, due - minutes - doors.onward(end_site(visit), there, shift.mode))
                    if first <= latest:
                        yield first, latest

    def _gaps(self, shift: Shift) -> list[Gap]:
        key = shift.day, shift.staff
        if key not in self._gaps_by_shift:
            now, gaps = self.review.replan.now_on(shift.day), gaps_in(self.review, shift)
            self._gaps_by_shift[key] = [(here, max(free, now), there, due) for here, free, there, due in gaps]
        return self._gaps_by_shift[key]

    def _busy(self, day: str, visit: Visit, able: list[Shift], others_at_limit: bool) -> str:
        allowed = self._allowed(day, visit)
        shown = [(shift.staff, rival) for shift in able[:3] if (rival := self._rival(visit, shift, allowed))]
        details = listing(
            f"{self.review.carer(staff)} has {self.review.visit(rival.visit.id)} at {format_time(rival.start)}"
            + (", which is more urgent" if rival.visit.priority < visit.priority else "")
            for staff, rival in shown
        )
        busy = "busy with other visits" + (" or at a limit" if others_at_limit else "")
        if visit.staff_needed > 1:
            sentence = f"It needs {visit.staff_needed} carers, and too few are free at the same time{on_day(day)}"
        else:
            sentence = f"Everyone who could make it{on_day(day)} is {busy}"
        return f"{sentence}{'; for example, ' if len(able) > 3 else ': '}{details}." if details else f"{sentence}."

    def _rival(self, visit: Visit, shift: Shift, spans: list[Span]) -> Booking | None:
        """The carer's visit that is nearest to the window, the most urgent of those inside it."""
        own = self.review.round_of.get((shift.day, shift.staff))

        def distance(other: Booking) -> tuple[float, int]:
            apart = min(max(0, opens - other.end, other.start - last - visit.minutes) for opens, last in spans)
            return apart, other.visit.priority

        stops = own.figures.visits if own else ()
        others = (self.review.bookings[shift.day, stop.id] for stop in stops)
        others = (other for other in others if not self.review.links_between(visit.id, other.visit.id))
        return min(others, key=distance, default=None)
