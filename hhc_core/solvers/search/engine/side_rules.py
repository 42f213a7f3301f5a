"""The rules that are no edge: absences, breaks, waits, unbroken stretches, weekly limits, and going on from now.

Each is met by holding a stop back or adding a break, which may upset another, so they are gone through until all hold.
"""

from hhc_core.solvers.jit.compiled import inner
from hhc_core.solvers.search.engine.breaks import add_break, meet_owed_break, mends_otherwise
from hhc_core.solvers.search.engine.case import NEVER, NONE, Case, breaks_of
from hhc_core.solvers.search.engine.measure import measure
from hhc_core.solvers.search.engine.state import EXCUSED_ALL, State
from hhc_core.solvers.search.engine.timing import postpone


@inner
def _resume(case: Case, state: State, number: int) -> bool:
    """A carer who is sent somewhere new sets off no earlier than now. One who is on the way arrives no sooner."""
    shift = case.shifts[number]
    last = state.stops[shift.leave]
    while last.next != shift.back and state.stops[last.next].ceiling < shift.resumes:
        last = state.stops[last.next]
    target = case.nodes[last.next].job if last.next < case.rules.tasks else -last.next
    from_the_end = case.travel[shift.mode, state.stops[shift.back].site, state.stops[last.next].site]
    way = max(last.leg, from_the_end if shift.is_back else 0)
    arrival = min(shift.resumes + way, shift.expected if target == shift.heading else NEVER)
    return last.next == shift.back or postpone(case, state, last.next, arrival)


@inner
def _avoid_absences(case: Case, state: State, number: int) -> bool:
    """Postpones the first visit that overlaps an absence of the carer until it is over."""
    shift = case.shifts[number]
    for index in range(shift.first_absence, shift.end_absence):
        absence, node = case.absences[index], state.stops[shift.leave].next
        while node != shift.back and state.stops[node].start < absence.ends:
            if node < case.rules.tasks and state.stops[node].start + state.stops[node].minutes > absence.begins:
                return postpone(case, state, node, absence.ends)
            node = state.stops[node].next
    return True


@inner
def _mend_wait(case: Case, state: State, number: int) -> bool:
    """Makes the first forbidden wait short, by holding back the stop before it, or else long."""
    shift = case.shifts[number]
    node = shift.leave if case.rules.fixed_departure else state.stops[shift.leave].next
    while state.stops[node].next != shift.back:
        stop = state.stops[node]
        after, busy = state.stops[stop.next], stop.minutes + stop.leg
        if shift.short_wait < after.start - stop.start - busy < shift.long_wait:
            to_shorten, to_lengthen = after.start - busy - shift.short_wait, stop.start + busy + shift.long_wait
            can_shorten = to_shorten <= stop.latest and stop.gap - busy <= shift.short_wait
            prefers_long = to_shorten > stop.latest_free or mends_otherwise(state)
            if can_shorten and not (prefers_long and to_lengthen <= after.latest_free):
                return postpone(case, state, node, to_shorten)
            return postpone(case, state, stop.next, to_lengthen)
        node = stop.next
    return True


@inner
def _add_any_break(case: Case, state: State, number: int) -> bool:
    for node in breaks_of(case, number):  # noqa: SIM110 (numba has no `any`)
        if state.stops[node].round == NONE and add_break(case, state, node, number):
            return True
    return False


@inner
def _mend_stretch(case: Case, state: State, number: int) -> bool:
    """Shortens the first stretch that is too long by starting it later, or else splits it with a break."""
    shift, longest = case.shifts[number], case.rules.max_unbroken
    leave = state.stops[shift.leave]
    rest, node = shift.leave, leave.next
    rested = leave.start if case.rules.fixed_departure else state.stops[node].start - leave.gap
    while node != NONE:
        stop, before = state.stops[node], state.stops[rest]
        if node >= case.rules.tasks:
            if stop.start - rested > longest:
                start = stop.start - longest - before.minutes
                if stop.elapsed - before.elapsed - before.minutes > longest or start > before.latest:
                    return _add_any_break(case, state, number)
                if rest == shift.leave:
                    return postpone(case, state, leave.next, start + leave.gap)
                return postpone(case, state, rest, start)
            rest, rested = node, stop.start + stop.minutes
        node = stop.next
    return True


@inner
def _keeps_weekly_limits(case: Case, state: State, staff: int) -> bool:
    paid = days = 0
    for day in range(len(case.days)):
        if case.week[staff, day] != NONE:
            paid += state.rounds[case.week[staff, day]].paid
            days += state.rounds[case.week[staff, day]].visits > 0
    return bool(paid <= case.people[staff].max_minutes and days <= case.people[staff].max_days)


@inner
def _mend(case: Case, state: State, number: int) -> bool:
    """Mends one thing. Whatever it changes leaves the round dirty, so it is measured before the next."""
    rules, round_ = case.rules, state.rounds[number]
    if case.shifts[number].resumes != NONE and not _resume(case, state, number):
        return False
    if rules.has_absences and not round_.dirty and not _avoid_absences(case, state, number):
        return False
    if rules.has_breaks and not round_.dirty and not round_.excused and not meet_owed_break(case, state, number):
        return False
    if rules.has_waits and not round_.dirty and not _mend_wait(case, state, number):
        return False
    return bool(rules.max_unbroken == NEVER or round_.dirty or round_.excused or _mend_stretch(case, state, number))


@inner
def enforce_side_rules(case: Case, state: State, level: int) -> bool:
    """Measures and mends every round touched since the checkpoint. On failure the caller must undo."""
    first = state.checkpoints[level].rounds
    for _ in range(state.params.most_passes):
        entry, mended = first, False
        while entry < state.counts.rounds:
            number = state.old_round_numbers[entry]
            round_ = state.rounds[number]
            entry += 1
            if round_.dirty:
                measure(case, state, number)
                if case.rules.has_side_rules and round_.visits > 0 and round_.excused != EXCUSED_ALL:
                    if not _mend(case, state, number):
                        return False
                    mended |= round_.dirty
        if not mended:
            for entry in range(first, state.counts.rounds if case.rules.has_weekly_limits else first):
                number = state.old_round_numbers[entry]
                checked = state.rounds[number].visits > 0 and state.rounds[number].excused != EXCUSED_ALL
                if checked and not _keeps_weekly_limits(case, state, case.shifts[number].staff):
                    return False
            return True
    return False
