"""Which problems the week search takes. Any other goes to the general search whole."""

from hhc_core.solvers.contract import Budget
from hhc_core.solvers.forms import kinds
from hhc_core.solvers.forms.kinds import Measure
from hhc_core.solvers.methods import Support, unsupported
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.weeks import parameters
from hhc_core.solvers.weeks.packing.commitments import frozen_shifts, is_at_stake

# The kernel prices all of these, or their breach.
WITHIN_A_DAY: Support = Support().union(
    (kinds.Demand, kinds.Starts, kinds.ChoiceOfStarts, kinds.Gap, kinds.Apart, kinds.Eligible, kinds.Carers),
    (kinds.Known, kinds.FixedDeparture, kinds.LateDeparture, kinds.Overtime, kinds.Away, kinds.Pause, kinds.Waits),
    (kinds.Buffer, kinds.Wage, kinds.Attendance, kinds.Handovers, kinds.Busiest, kinds.Merge),
    [(kinds.RoundLimit, measure) for measure in (Measure.DURATION, Measure.VISITS, Measure.STRETCH)],
    [(kinds.Spread, measure) for measure in (Measure.WORKLOAD, Measure.CARE, Measure.DURATION)],
    [(kinds.Price, measure) for measure in (Measure.TRAVEL, Measure.KM, Measure.WAITING, Measure.LATE, Measure.ROUNDS)],
)
IN_THE_KERNEL: Support = WITHIN_A_DAY.union(
    (kinds.PickedDays, kinds.Regulars, kinds.Rest, kinds.Faces, kinds.Steady, kinds.FairShares, kinds.Contract),
    [kinds.Replan],
    [(kinds.Price, Measure.MAX_LATE)],
    [(kinds.WeekLimit, measure) for measure in (Measure.PAID, Measure.ROUNDS)],
)
# These say only which jobs are planned. The general search sees to them when it takes the timetable over.
AT_THE_HAND_OVER: Support = Support((kinds.Together, kinds.Package))


def suits(problem: Problem) -> bool:
    """Whether it is a week that gains by being planned from its pattern, with no form but those listed here."""
    is_week = len(problem.jobs_on) > 1 and len(problem.jobs) >= parameters.FEWEST_JOBS and bool(problem.shifts)
    if not is_week or problem.ticks_per_minute != 1 or unsupported(problem, IN_THE_KERNEL | AT_THE_HAND_OVER):
        return False
    return (has_steady_times(problem) or _mean_days(problem) >= parameters.FEWEST_DAYS) and not _merges_wait(problem)


def suits_replan(problem: Problem, budget: Budget) -> bool:
    """Moves on all days need several days that may change. A short time or a low limit is not worth sharing."""
    days = {shift.day for shift, is_frozen in zip(problem.shifts, frozen_shifts(problem), strict=True) if not is_frozen}
    limit = problem.commitments.max_changes
    is_tight = limit is not None and limit < parameters.FEWEST_CHANGES * len(problem.jobs)
    if len(days) < 2 or is_tight or not suits(problem):
        return False
    return has_time(problem, budget) and (has_steady_times(problem) or keeps_changes_few(problem))


def keeps_changes_few(problem: Problem) -> bool:
    return problem.commitments.max_changes is None and is_at_stake(problem)


def has_time(problem: Problem, budget: Budget) -> bool:
    """For more than passing a plan between the two searches."""
    return budget.iterations is not None or budget.remaining > 4 * parameters.HAND_OVER_SECONDS * len(problem.jobs)


def has_steady_times(problem: Problem) -> bool:
    return bool(problem.forms(kinds.Steady))


def ties_days(problem: Problem) -> bool:
    return bool(unsupported(problem, WITHIN_A_DAY))


def _merges_wait(problem: Problem) -> bool:
    """Whether spacing puts a wait between a task and the call that it joins. The moves seldom find such a place."""
    if not (merges := problem.forms(kinds.Merge)):
        return False
    spaced = {frozenset((form.first, form.second)) for form in problem.forms(kinds.Apart) if form.rule == "min_spacing"}
    return any(all({form.task, job} in spaced for job in form.timed) for form in merges)


def _mean_days(problem: Problem) -> float:
    """Over all visits of the week: on how many days that visit comes."""
    counts = [demand.wanted for demand in problem.demands]
    return sum(count * count for count in counts) / max(1, sum(counts))
