"""Where one visit can go on its day, and what that costs."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import islice

from hhc_core.explain.obstacles import unsuited
from hhc_core.model.demand import preferred_start
from hhc_core.model.rows import Appointment
from hhc_core.rota.locks import without_lock
from hhc_core.rota.moves.extracts import Judge
from hhc_core.rota.moves.moving import MINUTE_OFF_TIME, MINUTE_OVERTIME, MINUTE_SLID, Fit, Move
from hhc_core.rota.moves.sketches import Item, Sketch, Sketcher
from hhc_core.rota.naming import find_visit
from hhc_core.rota.proposal import State
from hhc_core.rota.replanning.settling import settled

QUICK_TRIES = 2  # for each round, while all are being marked
THOROUGH_TRIES = 40  # for the one round that she has chosen
PARTNERS_TRIED = 2
TIME_IN_HAND = (15, 10)  # minutes, the best first
CHOICE_ENOUGH = 4  # rounds with room, from which on no exchange is looked for
SWAPS_TRIED = 16  # the nearest visits at that time, on rounds that have no room


class Fitter:
    def __init__(self, state: State, day: str, visit: str) -> None:
        self.caseload = settled(state.caseload, state.plan)
        self.visit = find_visit(state.caseload, day, visit)
        self.crew = state.plan.attendances.get((day, visit), {})
        self._state, self._day, self._faces = state, day, cache(self._faces_known_to)
        self._sketcher = Sketcher(self.caseload, state.result.report.routes, day)
        self._judge = Judge(self.caseload, state.plan, without_lock(state.commitments, day, visit), day)
        self._item = self._sketcher.item(visit)
        self._empty = self._sketcher.as_planned.without(self._item)
        self._suited = [
            who for who, shift in self._sketcher.shifts.items() if not unsuited(self.caseload, shift, self.visit)
        ]
        usual = (start for on in self.caseload.days for start in state.plan.attendances.get((on, visit), {}).values())
        opening = (opens for opens, _ in self._item.starts)
        times = (*self.crew.values(), preferred_start(self.caseload, self.visit), *usual, *opening, 0)
        self._wanted = next(time for time in times if time is not None)

    def everywhere(self, instead_of: str = "") -> dict[str, Fit]:
        """The best fit of each other round that can take it, if need be in exchange. Best first."""
        moves = [Move(self.visit.id, staff, instead_of) for staff in self._suited if staff not in self.crew]
        fits = {move.to: fit for move in moves if (fit := self.nearest(move, QUICK_TRIES))}
        full = [move for move in moves if move.to not in fits] if len(fits) < CHOICE_ENOUGH else []
        for move in self.swaps(full)[:SWAPS_TRIED]:
            if move.to not in fits and (fit := self.nearest(move, 1)):
                fits[move.to] = fit
        return dict(sorted(fits.items(), key=lambda item: (bool(item[1].swap), item[1].price)))

    def swaps(self, moves: Iterable[Move]) -> list[Move]:
        """In exchange for a visit that the round has at that time, the nearest first."""
        start, sketch, found = self._wanted, self._empty, []
        for move in (move for move in moves if move.instead_of and move.to not in self.crew):
            for other in sketch.rounds.get(move.to, ()):
                is_then = start - other.minutes < sketch.start(other) < start + self._item.minutes
                if is_then and other.kind == "visit" and move.instead_of not in self._sketcher.crews[other]:
                    found.append(
                        (self._sketcher.leg(move.to, self._item.door, other.door), replace(move, swap=other.id))
                    )
        return [move for _, move in sorted(found, key=lambda pair: pair[0])]

    def nearest(self, move: Move, tries: int = THOROUGH_TRIES) -> Fit | None:
        """On that round, as near to the time asked for as is allowed."""
        fits = (self._judged(sketch, move) for sketch in islice(self._sketches(move), tries))
        return next((fit for fit in fits if not fit.broken), None)

    def earlier(self, staff: str) -> Fit | None:
        """On the round that it has, with some time in hand."""
        moves = (Move(self.visit.id, staff, staff, self._wanted - by, is_exact=True) for by in TIME_IN_HAND)
        return next((fit for fit in map(self.as_asked, moves) if not fit.broken), None)

    def as_asked(self, move: Move) -> Fit:
        """The fit, or else the rules that stand in its way."""
        if not move.is_exact and (fit := self.nearest(move)):
            return fit
        start, crew, move = self._start_of(move), self.crew_of(move), replace(move, swap="")
        sketches = [*islice(self._with_colleagues(self._empty, crew, start), PARTNERS_TRIED)]
        sketches = sketches or [self._empty.squeezed_in(self._item, crew, start)]
        return min((self._judged(sketch, move) for sketch in sketches), key=lambda fit: len(fit.broken))

    def could_make_room(self, move: Move) -> bool:
        """Whether the carer could take it on an empty round, so that other visits may be all that is in the way."""
        if move.to not in self._suited:
            return False
        edges, _ = self._sketcher.starts_for(self._empty, self._item, move.to, self._start_of(move))
        return move.start in edges if move.is_exact else bool(edges)

    def left_out(self) -> Fit:
        return self._judged(self._empty, Move(self.visit.id, ""))

    def crew_of(self, move: Move) -> tuple[str, ...]:
        staying = [staff for staff in self.crew if staff != move.instead_of or move.to in self.crew]
        return tuple(dict.fromkeys([*staying, move.to]))

    def _start_of(self, move: Move) -> float:
        return self._wanted if move.start is None else move.start

    def _sketches(self, move: Move) -> Iterator[Sketch]:
        """The likeliest first."""
        crew, other = self.crew_of(move), self._sketcher.item(move.swap) if move.swap else None
        base = self._empty.without(other) if other else self._empty
        for sketch in self._placings(base, self._item, crew, move.to, self._start_of(move)):
            if other:
                theirs = [move.instead_of if who == move.to else who for who in self._sketcher.crews[other]]
                yield from islice(self._placings(sketch, other, theirs, move.instead_of, base.planned[other]), 1)
            else:
                yield from islice(self._with_colleagues(base, crew, sketch.start(self._item)), PARTNERS_TRIED)

    def _placings(self, base: Sketch, item: Item, crew: Sequence[str], staff: str, wanted: float) -> Iterator[Sketch]:
        for starts in self._sketcher.starts_for(base, item, staff, wanted) if staff in self._sketcher.shifts else ():
            ahead = (start for start in starts if not self._state.has_begun(self._day, start))
            found = filter(None, (self._sketcher.sliding(base, item, crew, start) for start in ahead))
            yield from sorted(
                found, key=lambda it: MINUTE_SLID * it.slid + MINUTE_OFF_TIME * abs(it.start(item) - wanted)
            )

    def _with_colleagues(self, base: Sketch, crew: Sequence[str], start: float) -> Iterator[Sketch]:
        """As many as the visit needs. Those who are free then, and know the patient, come first."""
        if (sketch := self._sketcher.sliding(base, self._item, crew, start)) is None:
            return
        if len(crew) >= self.visit.staff_needed:
            yield sketch
            return
        shifts, end, known = self._sketcher.shifts, start + self.visit.minutes, self._faces(self.visit.patient)
        on_duty = (
            who for who in self._suited if who not in crew and shifts[who].opens <= start <= end <= shifts[who].closes
        )
        free = {who: it.slid for who in on_duty if (it := self._sketcher.sliding(base, self._item, [who], start))}
        for staff in sorted(free, key=lambda who: (who not in self.visit.fixed_staff, free[who], who not in known)):
            yield from self._with_colleagues(base, [*crew, staff], start)

    def _judged(self, sketch: Sketch, move: Move) -> Fit:
        crews = {item: tuple(who for who, own in sketch.rounds.items() if item in own) for item in sketch.placed}
        crew, start = crews.get(self._item, ()), sketch.times.get(self._item, self._wanted)
        others = (item for item in sketch.times if item.kind == "visit" and item is not self._item)
        slid = {item.id: by for item in others if (by := sketch.start(item) - sketch.planned[item])}
        carers = frozenset(self.crew).union(crew, *(self._sketcher.crews.get(item, ()) for item in sketch.times))
        rows = [
            row
            for staff in sorted(carers)
            for row in self._rows(sketch, staff, staff in self.crew and staff not in crew)
        ]
        verdict = self._judge.verdict(carers, {self.visit.id, *slid, *(item.id for item in crews)}, rows)
        is_patient = self.caseload.patient_by_id.__contains__
        new_faces = sum(len(set(own) - self._faces(item.door)) for item, own in crews.items() if is_patient(item.door))
        price = (
            verdict.travel + MINUTE_OVERTIME * verdict.overtime + self.caseload.settings.continuity_penalty * new_faces
        )
        return Fit(
            crew=tuple(sorted(crew, key=lambda who: who != move.to)),
            start=start,
            swap=move.swap,
            broken=tuple(fault.message for fault in verdict.faults),
            carers=carers,
            routes=verdict.routes,
            travel=verdict.travel,
            overtime=verdict.overtime,
            slid=slid,
            new_faces=new_faces,
            price=price + MINUTE_SLID * sketch.slid + MINUTE_OFF_TIME * abs(start - self._start_of(move)),
        )

    def _rows(self, sketch: Sketch, staff: str, is_shorter: bool) -> Iterator[Appointment]:
        """A round that gets shorter may no longer owe its breaks, so those that have not begun are worked out again."""
        own = sketch.rounds.get(staff, ())
        for item in own if any(item.kind == "visit" for item in own) else ():
            if item.kind == "visit" or not is_shorter or self._state.has_begun(self._day, sketch.start(item)):
                yield Appointment(day=self._day, staff=staff, kind=item.kind, visit=item.id, start=sketch.start(item))

    def _faces_known_to(self, patient: str) -> set[str]:
        own = (visit.id for visit in self.caseload.visits if visit.patient == patient)
        crews = (self._state.plan.attendances.get((day, name), ()) for name in own for day in self.caseload.days)
        return set(self.caseload.past_visits.get(patient, ())).union(*crews)
