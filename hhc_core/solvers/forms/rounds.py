"""Rules on one carer's day."""

import math
from collections.abc import Iterator

from hhc_core.model.clock import window
from hhc_core.replan import Replan
from hhc_core.solvers.forms.kinds import (
    Away,
    Buffer,
    FixedDeparture,
    LateDeparture,
    Measure,
    Overtime,
    Pause,
    RoundLimit,
    Spread,
    Waits,
)
from hhc_core.solvers.forms.statements import states
from hhc_core.solvers.work import Work


@states(FixedDeparture)
def leaves_at_shift_start(work: Work) -> Iterator[FixedDeparture]:
    """In a re-plan, a carer who has not set off by now does so now."""
    replan = Replan(work.caseload, work.commitments)
    for number, shift in enumerate(work.shifts) if work.settings.departure == "fixed" else ():
        left = replan.left_at(shift)
        yield FixedDeparture("departure", number, max(shift.opens, replan.now_on(shift.day) if left is None else left))


@states(LateDeparture)
def rested_after_last_week(work: Work) -> Iterator[LateDeparture]:
    for number, shift in enumerate(work.shifts):
        if shift.earliest_leave > shift.opens:
            yield LateDeparture("min_rest", number, shift.earliest_leave)


@states(Overtime)
def overtime(work: Work) -> Iterator[Overtime]:
    premium = work.weights["cost"] * (work.settings.overtime_factor - 1) / 60
    for number, shift in enumerate(work.shifts):
        if shift.latest_back > shift.closes:
            price = work.weights["overtime"] + premium * shift.hourly_cost
            yield Overtime("overtime_minutes", number, shift.closes, shift.latest_back, price)


@states(Away)
def absent_for_a_while(work: Work) -> Iterator[Away]:
    for number, shift in enumerate(work.shifts):
        yield from (Away("absences", number, *span) for span in shift.away)


@states(RoundLimit)
def not_too_many_visits(work: Work) -> Iterator[RoundLimit]:
    for number, shift in enumerate(work.shifts):
        if shift.max_visits < math.inf:
            yield RoundLimit("max_visits", number, Measure.VISITS, shift.max_visits)


@states(RoundLimit)
def round_is_not_too_long(work: Work) -> Iterator[RoundLimit]:
    for number, shift in enumerate(work.shifts):
        if shift.max_minutes < shift.latest_back - shift.opens:
            yield RoundLimit("max_minutes", number, Measure.DURATION, shift.max_minutes)


@states(RoundLimit)
def stretch_is_not_too_long(work: Work) -> Iterator[RoundLimit]:
    if (most := work.settings.max_unbroken) is not None:
        yield from (RoundLimit("max_unbroken", number, Measure.STRETCH, most) for number in range(len(work.shifts)))


@states(Pause)
def breaks(work: Work) -> Iterator[Pause]:
    """A break that the shift has no room for is never owed. It is left out unless it could be taken in overtime."""
    for number, shift in enumerate(work.shifts):
        for rule in shift.breaks:
            opens, closes = window(rule.earliest, rule.latest)
            place = shift.office if rule.place == "office" else rule.place
            site, is_off = work.legs.index[place] if place else None, rule.kind == "off"
            has_room = max(opens, shift.opens) <= min(closes, shift.closes - rule.minutes)
            if is_off or max(opens, shift.opens) <= min(closes, shift.latest_back - rule.minutes):
                owed_after = rule.after_minutes if has_room else math.inf
                yield Pause("breaks", number, rule.id, site, rule.minutes, opens, closes, owed_after, is_off)


@states(Waits)
def waits_are_short_or_long(work: Work) -> Iterator[Waits]:
    for number, shift in enumerate(work.shifts):
        if shift.short_wait < shift.long_wait:
            yield Waits("short_wait", number, shift.short_wait, shift.long_wait)


@states(Buffer)
def buffer_between_visits(work: Work) -> Iterator[Buffer]:
    if work.settings.buffer_minutes:
        yield Buffer("buffer_minutes", work.settings.buffer_minutes)


@states(Spread)
def balance_threshold(work: Work) -> Iterator[Spread]:
    if (most := work.settings.balance) is not None:
        measure, counts_idle = Measure[work.settings.balance_on.upper()], work.caseload.balance_over == "on_duty"
        yield from (Spread("balance", peers, measure, most, counts_idle) for peers in work.peers)
