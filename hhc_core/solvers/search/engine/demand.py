"""Which days of a visit are planned, and which more it may have. A demand's tally has a bit for each day planned."""

from hhc_core.solvers.jit.compiled import inlined, inner
from hhc_core.solvers.search.engine.case import NONE, Case, jobs_of, tasks_of
from hhc_core.solvers.search.engine.journal import set_tally
from hhc_core.solvers.search.engine.state import TIER_WEIGHT, State


@inlined
def _count_days(days: int) -> int:
    count = 0
    for day in range(7):
        count += days >> day & 1
    return count


@inlined
def _is_clear(days: int, day: int, apart: int) -> bool:
    """Whether none of `days` is nearer to `day` than `apart`."""
    return (((1 << 2 * apart - 1) - 1) << day >> apart - 1) & days == 0


@inner
def _most_days(case: Case, demand: int, planned: int) -> int:
    """How many days the visit can still reach; taking the earliest free day each time is the best there is."""
    rule = case.demands[demand]
    for day in range(7):
        if rule.days >> day & 1 and _is_clear(planned, day, rule.apart):
            planned |= 1 << day
    return min(int(rule.wanted), _count_days(planned))


@inner
def is_wanted(case: Case, state: State, unit: int, keeps_room: bool) -> bool:
    """Whether the unit may be added. `keeps_room` also refuses a day that would rule out a later one."""
    if state.stops[case.units[unit].first_task].round != NONE:
        return False
    for task in tasks_of(case, unit):
        job = case.jobs[case.nodes[task].job]
        rule, planned = case.demands[job.demand], state.tallies[job.demand]
        if rule.picks_days:
            if _count_days(planned) >= rule.wanted or not _is_clear(planned, job.day, rule.apart):
                return False
            with_it = planned | 1 << job.day
            if keeps_room and _most_days(case, job.demand, with_it) < _most_days(case, job.demand, planned):
                return False
    return True


@inner
def days_lacking(case: Case, state: State, demand: int) -> int:
    lacking: int = case.demands[demand].wanted
    for job in jobs_of(case, demand):
        lacking -= state.stops[job.first_task].round != NONE
    return lacking


@inlined
def _book_package(case: Case, state: State, number: int, sign: int) -> None:
    """A package that is planned in part breaks a rule, and so weighs as much as a locked job left out."""
    package = case.packages[number]
    old = state.tallies[package.tally]
    new = old + set_tally(state, package.tally, old + sign)
    state.totals.declined += int(new < package.wanted) - int(old < package.wanted)
    state.totals.missing += TIER_WEIGHT[0] * (int(0 < new < package.wanted) - int(0 < old < package.wanted))


@inner
def book(case: Case, state: State, unit: int, sign: int) -> None:
    """Counts a unit as planned (+1) or as left out (-1)."""
    for task in tasks_of(case, unit):
        if case.nodes[task].leads:
            job = case.jobs[case.nodes[task].job]
            state.totals.missing -= sign * TIER_WEIGHT[job.tier]
            state.totals.dropped -= sign * job.in_reference
            if job.package != NONE:
                _book_package(case, state, job.package, sign)
            if case.demands[job.demand].picks_days:
                set_tally(state, job.demand, state.tallies[job.demand] ^ 1 << job.day)
