"""The prices on a person's whole week: distance from a fair share of the work, and contracted minutes left unused."""

from hhc_core.solvers.jit.compiled import inner
from hhc_core.solvers.search.engine.case import NONE, Case
from hhc_core.solvers.search.engine.state import State


@inner
def week_cost(case: Case, state: State, staff: int, more_work: int, more_paid: int) -> float:
    """With so many ticks added to the week, and against the fair share of the plan that was last weighed."""
    person, workload, paid = case.people[staff], more_work, more_paid
    for day in range(len(case.days)):
        if case.week[staff, day] != NONE:
            round_ = state.rounds[case.week[staff, day]]
            workload += round_.travel + round_.care
            paid += round_.paid - round_.saved
    distance = abs(workload - person.share * state.shared_work[person.sharing])
    return person.per_uneven * distance + person.per_unused * max(0, person.contract - paid)


@inner
def weigh_weeks(case: Case, state: State) -> None:
    state.shared_work[:] = 0
    for number in range(len(state.rounds)):
        sharing = case.people[case.shifts[number].staff].sharing
        state.shared_work[sharing] += state.rounds[number].travel + state.rounds[number].care
    state.totals.weeks = 0.0
    for staff in range(len(case.people)):
        state.totals.weeks += week_cost(case, state, staff, 0, 0)
