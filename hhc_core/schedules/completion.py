"""Makes a plan of a schedule that lists only visits, by working out its departures, breaks and returns."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import islice, pairwise

from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import DAY, NIGHT_ENDS
from hhc_core.model.grouping import grouped
from hhc_core.model.plan import Plan, Route, Stop
from hhc_core.model.rows import Appointment, Break
from hhc_core.rules.rounds import Placed, place_stops, shift_for
from hhc_core.rules.timing import break_starts, is_owed
from hhc_core.shifts import Shift, Shifts, legs_of, roster
from hhc_core.travel.legs import UNREACHABLE

MOST_TRIES = 2000  # per round; only a round that owes many breaks comes near it


def complete(caseload: Caseload, appointments: Iterable[Appointment]) -> Plan:
    """Rows that are given stay as they are. An owed break that fits nowhere is not added, so `check` reports it."""
    rows = list(appointments)
    # A schedule of one day may name it where the caseload does not, or the other way round.
    is_one_day = len(caseload.days) == 1 and len({row.day for row in rows}) == 1
    days = (caseload.days[0] if is_one_day and "" in (row.day, caseload.days[0]) else row.day for row in rows)
    given = grouped(((day, row.staff), _stop(row)) for day, row in zip(days, rows, strict=True))
    completion = Completion(caseload, roster(caseload))
    return Plan(tuple(completion.route(day, staff, stops) for (day, staff), stops in given.items()))


class Completion:
    """Completes many rounds of one caseload."""

    def __init__(self, caseload: Caseload, shifts: Shifts) -> None:
        self._caseload, self._shifts, self._minutes = caseload, shifts, cache(legs_of(caseload).minutes)

    def route(self, day: str, staff: str, stops: Sequence[Stop]) -> Route:
        if day in self._caseload.days:
            shift = shift_for(self._caseload, self._shifts, day, staff)
            stops = _Draft(self._caseload, shift, self._minutes).completed(stops)
        return Route(day, staff, tuple(stops))


def _stop(row: Appointment) -> Stop:
    if row.kind in ("leave", "return"):
        return Stop("leave" if row.kind == "leave" else "return", "", row.start)
    return Stop("break" if row.kind == "break" else "visit", row.visit, row.start)


@dataclass(frozen=True)
class _Draft:
    """Completes one round."""

    caseload: Caseload
    shift: Shift
    minutes: Callable[[str, str, str], float]  # by origin, destination and mode

    def completed(self, given: Sequence[Stop]) -> list[Stop]:
        order = {"leave": -1, "return": 1}
        stops = sorted(map(self._in_the_night, given), key=lambda stop: (order.get(stop.kind, 0), stop.start))
        if not self._path(stops):
            return stops
        return self._with_ends(min(islice(self._with_breaks(stops, self.shift.breaks), MOST_TRIES), key=self._flaws))

    def _in_the_night(self, stop: Stop) -> Stop:
        """On a night shift, 02:00 is the morning after."""
        early = stop.start < self.shift.opens and self.shift.latest_back > DAY
        if early and stop.start + DAY <= max(self.shift.latest_back + 60, DAY + NIGHT_ENDS):
            return Stop(stop.kind, stop.id, stop.start + DAY)
        return stop

    def _with_breaks(self, stops: list[Stop], rules: tuple[Break, ...]) -> Iterator[list[Stop]]:
        """The stops as they are, and with each choice of the breaks that they owe, in each place where one fits."""
        yield stops
        for rule in self._owed_and_untaken(stops, rules):
            others = tuple(other for other in rules if other is not rule)
            for longer in self._insertions(stops, rule):
                yield from self._with_breaks(longer, others)

    def _owed_and_untaken(self, stops: list[Stop], rules: tuple[Break, ...]) -> list[Break]:
        taken = {stop.id for stop in stops if stop.kind == "break"}
        untaken = [rule for rule in rules if rule.id not in taken]
        whole = self._with_ends(stops) if untaken else stops
        return [rule for rule in untaken if is_owed(rule, self.shift, whole[0].start, whole[-1].start)]

    def _insertions(self, stops: list[Stop], rule: Break) -> Iterator[list[Stop]]:
        """In each gap where it fits, as early and as late as it can start."""
        first, last = break_starts(rule)
        for position in range(stops[0].kind == "leave", len(stops) + (stops[-1].kind != "return")):
            trial = Stop("break", rule.id, first)
            path = self._whole_path([*stops[:position], trial, *stops[position:]])
            at = next(number for number, placed in enumerate(path) if placed.stop is trial)
            before, here, after = path[at - 1 : at + 2]
            soonest = max(first, before.end + self._leg(before, here))
            latest = min(last, after.stop.start - self._leg(here, after) - rule.minutes)
            for start in dict.fromkeys((soonest, latest)) if soonest <= latest else ():
                yield [*stops[:position], Stop("break", rule.id, start), *stops[position:]]

    def _flaws(self, stops: list[Stop]) -> tuple[float, ...]:
        """Lower is better: breaks missed, other rules broken, the round's length, travel."""
        if not self.shift.breaks:
            return ()
        whole = self._with_ends(stops)
        path = self._whole_path(whole)
        legs = [self._leg(before, after) for before, after in pairwise(path)]
        waits = [after.stop.start - before.end - leg for (before, after), leg in zip(pairwise(path), legs, strict=True)]
        broken = sum(wait < 0 or self.shift.short_wait < wait < self.shift.long_wait for wait in waits)
        if (most := self.caseload.settings.max_unbroken) is not None:
            rests = pairwise(placed for placed in path if placed.stop.kind != "visit")
            broken += sum(after.stop.start - before.end > most for before, after in rests)
        missed = len(self._owed_and_untaken(stops, self.shift.breaks))
        return missed, broken, whole[-1].start - whole[0].start, sum(legs)

    def _with_ends(self, stops: list[Stop]) -> list[Stop]:
        origin, first, *_ = path = self._whole_path(stops)
        last, destination = path[-2:]
        just_in_time = first.stop.start - self._leg(origin, first)
        left = self.shift.opens if self.caseload.settings.departure == "fixed" else just_in_time
        back = last.end + self._leg(last, destination)
        leave = [] if stops[0].kind == "leave" else [Stop("leave", "", round(min(left, just_in_time), 6))]
        return [*leave, *stops, *([] if stops[-1].kind == "return" else [Stop("return", "", round(back, 6))])]

    def _whole_path(self, stops: list[Stop]) -> list[Placed]:
        """From the start place to the end place, at the times given or else at the ends of the shift."""
        leave = stops[0] if stops[0].kind == "leave" else Stop("leave", "", self.shift.opens)
        back = stops[-1] if stops[-1].kind == "return" else Stop("return", "", self.shift.latest_back)
        return [Placed(leave, self.shift.origin, 0), *self._path(stops), Placed(back, self.shift.destination, 0)]

    def _path(self, stops: list[Stop]) -> list[Placed]:
        return place_stops(self.caseload, self.shift, stops)

    def _leg(self, origin: Placed, destination: Placed) -> float:
        """One that is not known counts as 0, as it does in `check`."""
        ends = origin.end_site, destination.site
        leg = 0 if ends[0] == ends[1] else self.minutes(*ends, self.shift.mode)
        return leg if leg < UNREACHABLE else 0
