"""Gives a job, a stretch of its round or the whole round to another carer, who gives back what is in its way."""

from typing import NamedTuple

from hhc_core.solvers.jit.compiled import inlined, inner
from hhc_core.solvers.jit.rng import below, uniform
from hhc_core.solvers.weeks.kernel.bands import is_frozen, seat_in
from hhc_core.solvers.weeks.kernel.forecast import place_of
from hhc_core.solvers.weeks.kernel.integers import unsigned, wide
from hhc_core.solvers.weeks.kernel.moves.other_days import counterpart, day_after, day_count, same_carer, whereabouts
from hhc_core.solvers.weeks.kernel.moves.partners import partner
from hhc_core.solvers.weeks.kernel.proposals import is_hopeful, propose_exchange
from hhc_core.solvers.weeks.kernel.timetable import Timetable
from hhc_core.solvers.weeks.kernel.week import NEVER, NONE, Week

# Minutes.
MARGIN = 15  # at most, by which a span reaches beyond its job at each end
LONGEST_STRETCH = 150
SHORT_SPAN = 120  # with a shorter one, the patient's other visits may go along


class Span(NamedTuple):
    """What two rounds swap: the jobs whose middle lies so many minutes after the time of the move's own job."""

    begins: int
    ends: int


@inlined
def whole_round() -> Span:
    return Span(-NEVER, NEVER)


@inlined
def any_span(table: Timetable, job: int) -> Span:
    lot, minutes, mix = uniform(table.random), table.slots[unsigned(job)].minutes, table.mix
    begins, ends = -below(table.random, MARGIN), minutes + below(table.random, MARGIN)
    if lot < mix.single_until:
        begins, ends = minutes // 2, minutes // 2 + 1
    elif mix.swap_until <= lot < mix.stretch_until:
        ends += below(table.random, LONGEST_STRETCH)
    elif mix.stretch_until <= lot < mix.tail_until:
        ends = NEVER
    elif lot >= mix.tail_until:
        begins, ends = -NEVER, ends if lot < mix.head_until else NEVER
    return Span(begins, ends)


@inlined
def _can_trade(week: Week, table: Timetable, source: int, target: int) -> bool:
    if min(source, target) == NONE or source == target or is_frozen(week, source) or is_frozen(week, target):
        return False
    return bool(table.is_open[unsigned(source)] and table.is_open[unsigned(target)])


@inner
def _hand_over_patient(week: Week, table: Timetable, job: int, source: int, target: int) -> bool:
    """The patient's other visits that day follow the job, and what is in their way goes to the carer who had them."""
    diary = week.diaries[week.jobs[job].diary]
    for member in range(diary.first_member, diary.end_member):
        other = week.members[member]
        if other != job and seat_in(week, table, other, source) != NONE:
            slot = table.slots[other]
            span = slot.time - MARGIN // 3, slot.time + slot.minutes + MARGIN // 3
            if not propose_exchange(week, table, source, target, span):
                return False
    return True


@inner
def hand_over(week: Week, table: Timetable, job: int, source: int, span: Span, keeps_pattern: bool) -> bool:
    """On other days it is made between whoever has the same visits if it `keeps_pattern`, or else the same carers."""
    target = partner(week, table, job)
    if not _can_trade(week, table, source, target):
        return False
    own, time, seat = week.jobs[unsigned(job)], table.slots[unsigned(job)].time, seat_in(week, table, job, source)
    is_short = span.ends - span.begins < SHORT_SPAN
    takes_patient = is_short and own.diary != NONE and uniform(table.random) < table.mix.patient_share
    for step in range(day_count(week, table)):
        day = day_after(week, own.day, step)
        today, _, old = whereabouts(week, table, job, seat, day)
        new = wide(target)
        if step > 0 and keeps_pattern:
            new = counterpart(week, table, target, place_of(table, target, time), day)
        elif step > 0:
            old, new = same_carer(week, source, day), same_carer(week, target, day)
        has_it = today != NONE and seat_in(week, table, today, old) != NONE
        if not _can_trade(week, table, old, new):
            continue
        at = table.slots[unsigned(today)].time if has_it else time
        if not propose_exchange(week, table, old, new, (at + span.begins, at + span.ends)):
            return False
        has_diary = has_it and week.jobs[unsigned(today)].diary != NONE
        if takes_patient and has_diary and not _hand_over_patient(week, table, today, old, new):
            return False
        if not is_hopeful(table):
            return False
    return True
